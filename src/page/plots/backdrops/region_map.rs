//! The plane coloured by the class that a classifier gives each place, and paler where it is unsure.

use crate::page::plots::style::blend;
use crate::page::plots::viewport::{Pixels, Viewport};
use crate::page::plots::{Ink, Point, Rgb};

/// The classifier is asked at every so many pixels, and between those only where its answers differ.
const COARSEST: usize = 8;
/// Neighbours whose confidences differ by less than this are interpolated.
const SMOOTH: f32 = 0.2;
const SHADES: usize = 32;

#[derive(Clone, Copy, Default)]
pub struct Region {
    pub class: u8,
    /// From 0 on the boundary to 1.
    pub confidence: f32,
}

pub struct RegionMap {
    pub region_at: Box<dyn Fn(Point) -> Region>,
    pub classes: usize,
    /// The pixels of its picture on the page. An export has more.
    pub most_pixels: f64,
}

impl PartialEq for RegionMap {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl RegionMap {
    pub fn pixels(&self, Viewport { area, x, y, look }: &Viewport) -> Pixels {
        let most = if look.titled { 4.0 * self.most_pixels } else { self.most_pixels };
        let density = (2.0 * look.pixel_ratio).min((most / (area.width() * area.height())).sqrt());
        let [columns, rows] = [area.width(), area.height()]
            .map(|side| ((side * density) as usize).next_multiple_of(COARSEST) + 1);
        let regions = self.regions([columns, rows], |column, row| {
            [x.value((column as f64 + 0.5) / columns as f64), y.value(1.0 - (row as f64 + 0.5) / rows as f64)]
        });
        let shade = |class: usize, shade: usize| {
            let share = 0.04 + if look.dark { 0.22 } else { 0.3 } * shade as f64 / SHADES as f64;
            blend(look.colour(Ink::Paper), look.colour(Ink::Class(class as u8)), share)
        };
        let shades: Vec<[Rgb; SHADES + 1]> =
            (0..self.classes).map(|class| std::array::from_fn(|index| shade(class, index))).collect();
        let colour =
            |region: &Region| shades[usize::from(region.class)][(region.confidence * SHADES as f32) as usize];
        Pixels { columns, colours: regions.iter().map(colour).collect() }
    }

    /// Halves the spacing of the known pixels, first across and then down, until all are known.
    fn regions(&self, [columns, rows]: [usize; 2], place: impl Fn(usize, usize) -> Point) -> Vec<Region> {
        let ask = |index: usize| (self.region_at)(place(index % columns, index / columns));
        let mut regions = vec![Region::default(); columns * rows];
        for row in (0..rows).step_by(COARSEST) {
            (row * columns..(row + 1) * columns)
                .step_by(COARSEST)
                .for_each(|index| regions[index] = ask(index));
        }
        let mut fill_between = |index: usize, offset: usize| {
            let (before, after) = (regions[index - offset], regions[index + offset]);
            regions[index] =
                if before.class == after.class && (before.confidence - after.confidence).abs() < SMOOTH {
                    Region { confidence: (before.confidence + after.confidence) / 2.0, ..before }
                } else {
                    ask(index)
                };
        };
        for half in [COARSEST / 2, COARSEST / 4, COARSEST / 8] {
            for row in (0..rows).step_by(2 * half) {
                (half..columns)
                    .step_by(2 * half)
                    .for_each(|column| fill_between(row * columns + column, half));
            }
            for row in (half..rows).step_by(2 * half) {
                (0..columns)
                    .step_by(half)
                    .for_each(|column| fill_between(row * columns + column, half * columns));
            }
        }
        regions
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;
    use std::rc::Rc;

    #[test]
    fn every_pixel_of_a_disc_has_its_class_although_few_are_asked() {
        let is_inside = |[x, y]: Point| (x - 100.3).hypot(y - 90.6) < 60.0;
        let asked = Rc::new(Cell::new(0));
        let counter = asked.clone();
        let region_at = Box::new(move |point| {
            counter.set(counter.get() + 1);
            Region { class: is_inside(point).into(), confidence: 1.0 }
        });
        let map = RegionMap { region_at, classes: 2, most_pixels: 0.0 };
        let regions = map.regions([201, 201], |column, row| [column as f64, row as f64]);
        let is_wrong = |index: &usize| {
            (regions[*index].class == 1) != is_inside([(index % 201) as f64, (index / 201) as f64])
        };
        assert!((0..regions.len()).filter(is_wrong).count() < 5);
        assert!(asked.get() < regions.len() / 15, "{}", asked.get());
    }
}
