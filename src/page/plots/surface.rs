//! The few strokes that figures are made of, on a plotters back end.

use super::Shape;
use super::style::Rgb;
use super::{Box2, Lettering, Point};
use plotters::prelude::{Color, DrawingBackend, FontStyle, FontTransform, IntoFont, RGBColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// plotters takes whole coordinates, so it is given this many to a device pixel and curves stay smooth.
pub const OVERSAMPLING: f64 = 8.0;

const FONT: &str = "proxlab-text, proxlab-math, Helvetica, Arial, Liberation Sans, sans-serif";

pub trait Surface {
    fn line(&mut self, points: &[Point], colour: Rgb, opacity: f64, width: f64);

    fn polygon(&mut self, points: &[Point], colour: Rgb, opacity: f64);

    /// Centred on `at` across the direction of writing.
    fn text(&mut self, at: Point, text: &str, lettering: Lettering);

    /// Fills the box with cells of these colours, row by row.
    fn cells(&mut self, area: Box2, columns: usize, colours: &[Rgb]);

    /// Fills the box with a picture whose pixels have these colours, row by row.
    fn picture(&mut self, area: Box2, columns: usize, colours: &[Rgb]);

    /// Many lines in one stroke, where that is quicker.
    fn lines(&mut self, lines: &[Vec<Point>], colour: Rgb, opacity: f64, width: f64) {
        lines.iter().for_each(|line| self.line(line, colour, opacity, width));
    }

    fn discs(&mut self, centres: &[Point], colour: Rgb, radius: f64) {
        centres.iter().for_each(|at| self.polygon(&Shape::Circle.outline(*at, radius), colour, 1.0));
    }

    /// Small squares around these points.
    fn dots(&mut self, points: &[Point], colour: Rgb, opacity: f64, radius: f64) {
        for [x, y] in points {
            let square = Box2 { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius };
            self.polygon(&square.corners(), colour, opacity);
        }
    }
}

pub struct Plotter<B> {
    pub backend: B,
    /// The back end's units to a unit of length.
    pub factor: f64,
    /// Makes up for a back end that shrinks type.
    pub type_factor: f64,
    /// The pictures that were asked for, which plotters cannot draw.
    pub pictures: Vec<(Box2, usize, Vec<Rgb>)>,
}

fn whole(point: &Point, factor: f64) -> (i32, i32) {
    ((point[0] * factor).round() as i32, (point[1] * factor).round() as i32)
}

// A stroke fails only when the canvas is lost, and then there is nowhere to show anything.
impl<B: DrawingBackend> Surface for Plotter<B> {
    fn line(&mut self, points: &[Point], (red, green, blue): Rgb, opacity: f64, width: f64) {
        let style =
            RGBColor(red, green, blue).mix(opacity).stroke_width((width * self.factor).round() as u32);
        self.backend.draw_path(points.iter().map(|point| whole(point, self.factor)), &style).ok();
    }

    fn polygon(&mut self, points: &[Point], (red, green, blue): Rgb, opacity: f64) {
        let style = RGBColor(red, green, blue).mix(opacity).filled();
        self.backend.fill_polygon(points.iter().map(|point| whole(point, self.factor)), &style).ok();
    }

    fn text(&mut self, at: Point, text: &str, lettering: Lettering) {
        let Lettering { colour: (red, green, blue), size, align, is_upright, is_bold } = lettering;
        let font = (FONT, (size * self.factor * self.type_factor).round()).into_font();
        let font = font.style(if is_bold { FontStyle::Bold } else { FontStyle::Normal });
        let font = font.transform(if is_upright { FontTransform::Rotate270 } else { FontTransform::None });
        let anchor = Pos::new([HPos::Left, HPos::Center, HPos::Right][align as usize], VPos::Center);
        let style = font.color(&RGBColor(red, green, blue)).pos(anchor);
        self.backend.draw_text(&printable(text), &style, whole(&at, self.factor)).ok();
    }

    fn picture(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        self.pictures.push((area, columns, colours.to_vec()));
    }

    fn cells(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        let [left, top, right, bottom] =
            [area.left, area.top, area.right, area.bottom].map(|side| side * self.factor);
        let rows = (colours.len() / columns) as f64;
        let corner = |row: usize, column: usize| {
            whole(
                &[
                    left + (right - left) * column as f64 / columns as f64,
                    top + (bottom - top) * row as f64 / rows,
                ],
                1.0,
            )
        };
        for (k, &(red, green, blue)) in colours.iter().enumerate() {
            let (row, column) = (k / columns, k % columns);
            self.backend
                .draw_rect(
                    corner(row, column),
                    corner(row + 1, column + 1),
                    &RGBColor(red, green, blue),
                    true,
                )
                .ok();
        }
    }
}

/// XML cannot hold control characters, even escaped.
pub(super) fn printable(text: &str) -> String {
    text.replace(|symbol: char| symbol.is_control() || matches!(symbol, '\u{fffe}' | '\u{ffff}'), " ")
}
