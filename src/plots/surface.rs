//! The few strokes that figures are made of, on a plotters back end.

use super::style::Rgb;
use super::{Align, Figure, Frame, Look, Point, draw_backdrop, draw_content};
use crate::text::escape;
use plotters::prelude::{Color, DrawingBackend, FontTransform, IntoFont, RGBColor, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// plotters takes whole coordinates, so it is given this many to a device pixel and curves stay smooth.
pub const OVERSAMPLING: f64 = 8.0;

const FONT: &str = "proxlab-text, proxlab-math, Helvetica, Arial, Liberation Sans, sans-serif";

/// plotters divides an SVG's type sizes by 1.24. Most of that is undone, and the rest makes room for the reader's
/// typeface, which is wider than the page's.
const SVG_TYPE_FACTOR: f64 = 1.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Box2 {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Box2 {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn contains(&self, [x, y]: Point) -> bool {
        (self.left - 0.01..=self.right + 0.01).contains(&x)
            && (self.top - 0.01..=self.bottom + 0.01).contains(&y)
    }

    pub fn corners(&self) -> [Point; 4] {
        [[self.left, self.top], [self.right, self.top], [self.right, self.bottom], [self.left, self.bottom]]
    }
}

pub trait Surface {
    fn line(&mut self, points: &[Point], colour: Rgb, opacity: f64, width: f64);

    fn polygon(&mut self, points: &[Point], colour: Rgb, opacity: f64);

    /// Centred on `at` across the direction of writing. Upright text is read from below.
    fn text(&mut self, at: Point, text: &str, colour: Rgb, size: f64, align: Align, upright: bool);

    /// Fills the box with cells of these colours, row by row.
    fn cells(&mut self, area: Box2, columns: usize, colours: &[Rgb]);
}

/// Paints cells, given a box in the back end's units.
pub type CellPainter<'a> = &'a dyn Fn(Box2, usize, &[Rgb]);

pub struct Plotter<'a, B> {
    pub backend: B,
    /// The back end's units to a unit of length.
    pub factor: f64,
    /// Makes up for a back end that shrinks type.
    pub type_factor: f64,
    /// A faster way to paint a picture than one rectangle at a time.
    pub cell_painter: Option<CellPainter<'a>>,
}

fn whole(point: &Point, factor: f64) -> (i32, i32) {
    ((point[0] * factor).round() as i32, (point[1] * factor).round() as i32)
}

// A stroke fails only when the canvas is lost, and then there is nowhere to show anything.
impl<B: DrawingBackend> Surface for Plotter<'_, B> {
    fn line(&mut self, points: &[Point], (red, green, blue): Rgb, opacity: f64, width: f64) {
        let style =
            RGBColor(red, green, blue).mix(opacity).stroke_width((width * self.factor).round() as u32);
        self.backend.draw_path(points.iter().map(|point| whole(point, self.factor)), &style).ok();
    }

    fn polygon(&mut self, points: &[Point], (red, green, blue): Rgb, opacity: f64) {
        let style = RGBColor(red, green, blue).mix(opacity).filled();
        self.backend.fill_polygon(points.iter().map(|point| whole(point, self.factor)), &style).ok();
    }

    fn text(
        &mut self,
        at: Point,
        text: &str,
        (red, green, blue): Rgb,
        size: f64,
        align: Align,
        upright: bool,
    ) {
        let font = (FONT, (size * self.factor * self.type_factor).round()).into_font();
        let font = font.transform(if upright { FontTransform::Rotate270 } else { FontTransform::None });
        let anchor = Pos::new([HPos::Left, HPos::Center, HPos::Right][align as usize], VPos::Center);
        let style = font.color(&RGBColor(red, green, blue)).pos(anchor);
        self.backend.draw_text(&printable(text), &style, whole(&at, self.factor)).ok();
    }

    fn cells(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        let [left, top, right, bottom] =
            [area.left, area.top, area.right, area.bottom].map(|side| side * self.factor);
        if let Some(painter) = self.cell_painter {
            return painter(Box2 { left, top, right, bottom }, columns, colours);
        }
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
fn printable(text: &str) -> String {
    text.replace(|symbol: char| symbol.is_control() || matches!(symbol, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The figure as an SVG file, with `description` as its metadata.
pub fn svg(figure: &Figure, size: [f64; 2], look: Look, description: &str) -> String {
    let (frame, mut text) = (Frame::new(figure, size, look), String::new());
    let [width, height] = size.map(|side| (side * OVERSAMPLING) as u32);
    let backend = SVGBackend::with_string(&mut text, (width, height));
    let mut plotter =
        Plotter { backend, factor: OVERSAMPLING, type_factor: SVG_TYPE_FACTOR, cell_painter: None };
    draw_backdrop(figure, &frame, &mut plotter);
    draw_content(figure, &frame, &mut plotter);
    drop(plotter);
    let body = text.split_once('>').map_or("", |(_, body)| body);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {height}\" \
         stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>{}</title>\n<desc>{}</desc>\n\
         <style>rect{{shape-rendering:crispEdges}}</style>{body}",
        size[0],
        size[1],
        escape(&printable(&figure.title)),
        escape(&printable(description)),
    )
}
