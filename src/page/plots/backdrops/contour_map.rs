//! A function of the plane as a lit contour map. Bands show its height, and the light shows its kinks as creases.

use crate::page::plots::style::blend;
use crate::page::plots::viewport::{Pixels, Viewport};
use crate::page::plots::{Ink, Lattice, Look, Rgb};
use std::cell::RefCell;
use std::rc::Rc;

const BANDS: usize = 16;
/// The most by which a slope toward the light, or away from it, changes the brightness.
const LIGHTING: [f32; 2] = [0.07, 0.26];
/// The pixels of one picture on the page and in an export.
const MOST_PIXELS: [f64; 2] = [1.1e6, 3e6];
/// More pixels than this across a cell would show nothing more of a lattice that is about to be replaced.
const MOST_DRAFT_PIXELS_A_CELL: f64 = 6.0;

/// How values are cut into bands.
#[derive(Clone, Copy, PartialEq)]
pub enum Banding {
    /// From the lowest ground in the window to the highest, closest together at the bottom.
    FittedToWindow,
    /// At the powers of √2, so that around a minimum of zero the same curves stay as the window closes in.
    PowersOfRootTwo,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// The height in bands. NaN outside the function's domain.
    level: f32,
    /// The bands crossed in one cell.
    steepness: f32,
    /// From −1 on a slope that faces away from the light to 1 on one that faces it.
    light: f32,
}

impl Node {
    #[inline(always)]
    fn toward(self, other: Self, share: f32) -> Self {
        Self {
            level: self.level + share * (other.level - self.level),
            steepness: self.steepness + share * (other.steepness - self.steepness),
            light: self.light + share * (other.light - self.light),
        }
    }
}

pub struct ContourMap {
    lattice: Lattice,
    nodes: Vec<Node>,
    /// The level that gets the lightest tint.
    top: f32,
    /// Whether a finer map will follow, so that this one should be quick to draw.
    is_draft: bool,
    /// Kept, since the page and the painter's worker each ask for the same picture.
    last_drawn: RefCell<Option<(Viewport, Rc<Pixels>)>>,
}

impl PartialEq for ContourMap {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Each value's height in bands, and the height that gets the lightest tint.
fn levels(lattice: Lattice, values: &[f64], banding: Banding) -> (Vec<f32>, f32) {
    let is_defined = |value: &f64| value.abs() < 1e150;
    let usually_seen = values.iter().enumerate().filter(|(index, _)| lattice.is_usually_in_view(*index));
    let usually_seen: Vec<f64> = usually_seen.map(|(_, value)| *value).filter(is_defined).collect();
    let mut sorted: Vec<f64> =
        usually_seen.iter().step_by(1 + usually_seen.len() / 3000 * 2).copied().collect();
    sorted.sort_unstable_by(f64::total_cmp);
    let quantile = |share: f64| sorted.get((share * sorted.len() as f64) as usize).copied().unwrap_or(0.0);
    let [bottom, middle, high] = [0.003, 0.2, 0.95].map(quantile);
    let least = usually_seen.iter().copied().fold(bottom, f64::min);
    // A pole would flatten everything else.
    let low = least.max(2.0 * bottom - middle);
    let of_each = |level: &dyn Fn(f64) -> f32| {
        values.iter().map(|value| if is_defined(value) { level(*value) } else { f32::NAN }).collect()
    };
    if banding == Banding::PowersOfRootTwo && low >= 0.0 && low < 0.1 * high {
        let top = 2.0 * libm::log2(high);
        let base = top.floor() - BANDS as f64;
        return (of_each(&|value| (2.0 * libm::log2(value) - base).max(0.0) as f32), (top - base) as f32);
    }
    let range = (high - low).max(1e-300);
    // The power that gives the lowest fifth of the ground nearly half of the bands.
    let power = (libm::log(0.46) / libm::log((middle - low) / range)).abs().clamp(0.12, 1.0) as f32;
    let level = |value: f64| BANDS as f32 * libm::powf(((value - low) / range).clamp(0.0, 1e6) as f32, power);
    (of_each(&level), BANDS as f32)
}

impl ContourMap {
    /// `values` are those at the lattice's nodes.
    pub fn new(lattice: Lattice, values: &[f64], banding: Banding, is_draft: bool) -> Self {
        let (levels, top) = levels(lattice, values, banding);
        let [columns, rows] = lattice.counts;
        // The steepness of ground that rises through every band from the middle of the window to its side.
        let usual = 2.0 * BANDS as f32 / rows as f32;
        let mut nodes = vec![Node::default(); levels.len()];
        for (index, node) in nodes.iter_mut().enumerate() {
            let slope = |stride: usize| {
                let [before, after] = [index.wrapping_sub(stride), index + stride].map(|at| levels.get(at));
                let rise = before.zip(after).map(|(before, after)| (after - before) / 2.0);
                rise.filter(|rise| rise.is_finite()).unwrap_or(0.0)
            };
            let [east, north] = [slope(1), slope(columns)];
            let steepness = (east * east + north * north).sqrt();
            // The light comes from the upper left.
            let light = (0.8 * east - 0.6 * north) / (steepness * steepness + 0.5 * usual * usual).sqrt();
            *node = Node { level: levels[index], steepness, light };
        }
        Self { lattice, nodes, top, is_draft, last_drawn: RefCell::default() }
    }

    pub fn pixels(&self, viewport: &Viewport) -> Rc<Pixels> {
        let mut kept = self.last_drawn.borrow_mut();
        kept.take_if(|(old, _)| old != viewport);
        kept.get_or_insert_with(|| (viewport.clone(), Rc::new(self.render(viewport)))).1.clone()
    }

    fn render(&self, Viewport { area, x, y, look }: &Viewport) -> Pixels {
        let cells_a_unit = (x.high - x.low) / self.lattice.spacing / area.width();
        let most = MOST_PIXELS[usize::from(look.titled)];
        let mut density = look.pixel_ratio.min((most / (area.width() * area.height())).sqrt());
        if self.is_draft {
            density = density.min(MOST_DRAFT_PIXELS_A_CELL * cells_a_unit);
        }
        let [columns, rows] =
            [area.width(), area.height()].map(|side| ((side * density).round() as usize).max(1));
        let cell_at = |axis: usize, value: f64| {
            let place = (value - self.lattice.first(axis)) / self.lattice.spacing;
            let place = place.clamp(1.0, self.lattice.counts[axis] as f64 - 2.0);
            (place as usize, place.fract() as f32)
        };
        let cells: Vec<_> =
            (0..columns).map(|column| cell_at(0, x.value((column as f64 + 0.5) / columns as f64))).collect();
        let painter = BandPainter::new(*look, self.top, (cells_a_unit / density) as f32, density as f32);

        let mut colours = Vec::with_capacity(columns * rows);
        let mut line = Vec::new();
        for row in 0..rows {
            let (cell, share) = cell_at(1, y.value(1.0 - (row as f64 + 0.5) / rows as f64));
            let (lower, upper) = self.nodes[cell * self.lattice.counts[0]..].split_at(self.lattice.counts[0]);
            line.clear();
            line.extend(lower.iter().zip(upper).map(|(lower, upper)| lower.toward(*upper, share)));
            colours.extend(
                cells.iter().map(|&(cell, share)| painter.colour(line[cell].toward(line[cell + 1], share))),
            );
        }
        Pixels { columns, colours }
    }
}

/// Gives a point of the ground its colour.
struct BandPainter {
    /// The tint of each band, and of the contour on it.
    tints: [[[f32; 3]; 2]; BANDS + 2],
    outside: Rgb,
    lighting: f32,
    /// How far from its middle a contour fades out, in cells.
    half_width: f32,
    /// Contours closer together than three pixels would only blur, so they fade out at this steepness.
    steepest: f32,
}

impl BandPainter {
    fn new(look: Look, top: f32, cells_a_pixel: f32, pixels_a_unit: f32) -> Self {
        let tint = |band: usize| {
            let depth = (top - band as f32) / BANDS as f32;
            let ground = look.colour(Ink::Depth((255.0 * depth) as u8));
            let contour = blend(ground, (255, 255, 255), if look.dark { 0.13 } else { 0.7 });
            [ground, contour].map(|(red, green, blue)| [red, green, blue].map(f32::from))
        };
        Self {
            tints: std::array::from_fn(tint),
            outside: look.colour(Ink::Paper),
            lighting: LIGHTING[usize::from(look.dark)],
            half_width: cells_a_pixel * (0.5 + 0.45 * pixels_a_unit * look.scale as f32),
            steepest: 1.0 / (3.0 * cells_a_pixel),
        }
    }

    #[inline(always)]
    fn colour(&self, Node { level, steepness, light }: Node) -> Rgb {
        if level.is_nan() {
            return self.outside;
        }
        let band = level as usize;
        let [ground, contour] = self.tints[band.min(BANDS + 1)];
        let within = level - band as f32;
        let to_contour = if within < 0.5 && band > 0 { within } else { 1.0 - within };
        let reach = self.half_width * steepness;
        let is_on_contour = to_contour < reach && steepness < self.steepest;
        let cover =
            if is_on_contour { (1.0 - to_contour / reach) * (1.0 - steepness / self.steepest) } else { 0.0 };
        let brightness = 1.0 + self.lighting * (light - 0.4);
        let channel = |k: usize| ((ground[k] + cover * (contour[k] - ground[k])) * brightness) as u8;
        (channel(0), channel(1), channel(2))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::plots::{Axis, Figure, Fit, Point};

    /// The brightness of the function's map at each point of [−1, 1]².
    fn brightness_of(function: fn(Point) -> f64) -> impl Fn(Point) -> f64 {
        let lattice = Lattice::square([0.0; 2], 1.0, 100);
        let values: Vec<f64> = lattice.nodes().into_iter().map(function).collect();
        let axis = Axis::linear("", -1.0, 1.0);
        let figure = Figure { fit: Fit::Shrink, ..Figure::new("", "", axis.clone(), axis) };
        let look = Look { dark: false, scale: 1.0, pixel_ratio: 1.0, titled: false };
        let map = ContourMap::new(lattice, &values, Banding::FittedToWindow, false);
        let pixels = map.pixels(&crate::page::plots::Frame::new(&figure, [400.0; 2], look).viewport());
        move |[x, y]| {
            let [column, row] =
                [1.0 + x, 1.0 - y].map(|share| (share / 2.0 * pixels.columns as f64) as usize);
            let (red, green, blue) = pixels.colours[row * pixels.columns + column];
            (f64::from(red) + f64::from(green) + f64::from(blue)) / 3.0
        }
    }

    #[test]
    fn the_darkest_place_is_the_minimum() {
        let brightness = brightness_of(|[x, y]| (x - 0.3).powi(2) + (y + 0.5).powi(2));
        let places = Lattice::square([0.0; 2], 0.9, 60).nodes();
        let darkest = places.into_iter().min_by(|a, b| brightness(*a).total_cmp(&brightness(*b))).unwrap();
        assert!(f64::hypot(darkest[0] - 0.3, darkest[1] + 0.5) < 0.12, "{darkest:?}");
    }

    #[test]
    fn the_light_changes_across_a_kink_and_not_across_a_smooth_valley() {
        let contrast = |function| {
            let brightness = brightness_of(function);
            let heights = (0..50).map(|k| 0.2 + 0.01 * f64::from(k));
            heights.map(|y| brightness([0.04, y]) - brightness([-0.04, y])).sum::<f64>() / 50.0
        };
        let [kinked, smooth] = [contrast(|[x, y]| x.abs() + y), contrast(|[x, y]| x * x + y)];
        assert!(kinked > 10.0 && smooth.abs() < 3.0, "{kinked} and {smooth}");
    }
}
