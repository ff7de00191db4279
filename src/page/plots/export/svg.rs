//! A figure as an SVG file.

use crate::core::text::escape;
use crate::page::plots::surface::{OVERSAMPLING, Plotter, printable};
use crate::page::plots::{Figure, Frame, Look, Rgb, draw_backdrop, draw_content};
use plotters::prelude::SVGBackend;

/// plotters divides an SVG's type sizes by 1.24. Most of that is undone, and the rest makes room for the reader's
/// typeface, which is wider than the page's.
const SVG_TYPE_FACTOR: f64 = 1.02;

/// Gives the `data:` address of a picture with this many columns.
pub type PictureEncoder<'a> = &'a dyn Fn(usize, &[Rgb]) -> String;

/// The figure as an SVG file, with `description` as its metadata.
pub fn svg(figure: &Figure, size: [f64; 2], look: Look, description: &str, encode: PictureEncoder) -> String {
    let (frame, mut text) = (Frame::new(figure, size, look), String::new());
    let [width, height] = size.map(|side| (side * OVERSAMPLING) as u32);
    let backend = SVGBackend::with_string(&mut text, (width, height));
    let mut plotter =
        Plotter { backend, factor: OVERSAMPLING, type_factor: SVG_TYPE_FACTOR, pictures: Vec::new() };
    draw_backdrop(figure, &frame, &mut plotter);
    draw_content(figure, &frame, &mut plotter);
    // Inkscape 1.2 finds a picture only under xlink:href.
    let mut images = String::new();
    for (area, columns, colours) in &plotter.pictures {
        let [x, y, width, height] =
            [area.left, area.top, area.width(), area.height()].map(|length| (length * OVERSAMPLING).round());
        let address = encode(*columns, colours);
        images += &format!(
            "\n<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" preserveAspectRatio=\"none\" xlink:href=\"{address}\"/>"
        );
    }
    drop(plotter);
    // Pictures lie on the paper, which is the first shape, and under all else.
    let body = text.split_once('>').map_or("", |(_, body)| body).replacen("/>", &format!("/>{images}"), 1);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{}\" height=\"{}\" viewBox=\"0 0 {width} {height}\" \
         stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>{}</title>\n<desc>{}</desc>\n\
         <style>rect{{shape-rendering:crispEdges}}</style>{body}",
        size[0],
        size[1],
        escape(&printable(&figure.title)),
        escape(&printable(description)),
    )
}
