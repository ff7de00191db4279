//! Each run's picture, beside the one to compare it with.

use crate::core::kernels::Matrix;
use crate::page::plots::{Axis, Figure, Fit, Grid, Ink, Mark, Paint, Pen};
use crate::page::views::playground::runs::trace::Trace;
use crate::problems::{Image, Shading};

/// `images` has each run with its picture.
pub fn draw(figure: &mut Figure, images: Vec<(&Trace, Image)>) {
    let Image { reference, estimate, shading } = &images[0].1;
    let height = (estimate.rows() as f64 / estimate.columns() as f64).clamp(0.25, 2.0);
    let shading = *shading;
    let reference =
        reference.clone().map(|(name, values)| tile(name, Ink::Text, Some(values), shading, height));
    let of_run = |(trace, image): (&Trace, Image)| {
        let values = Some(image.estimate).filter(|_| !trace.has_diverged());
        tile(&trace.label.name, trace.label.ink(), values, shading, height)
    };
    figure.parts = reference.into_iter().chain(images.into_iter().map(of_run)).collect();
    (figure.part_aspect, figure.key) = (1.0 / height, Vec::new());
}

/// A picture one unit wide. It has no values if its run has overflowed.
fn tile(name: &str, ink: Ink, values: Option<Matrix>, shading: Shading, height: f64) -> Figure {
    let (top_left, bottom_right) = ([0.0, height], [1.0, 0.0]);
    let mut tile = Figure::new(name, "", Axis::linear("", 0.0, 1.0), Axis::linear("", 0.0, height));
    (tile.title_ink, tile.fit, tile.fills_panel) = (Some(ink), Fit::Shrink, true);
    match values {
        Some(values) => {
            let paint = Paint::Picture(shading);
            tile.grids.push(Grid { name: name.into(), top_left, bottom_right, values, paint });
        }
        None => tile.marks.extend([
            Mark::rectangle(Ink::Faint, 1.0, top_left, bottom_right),
            Mark::text([0.5, height / 2.0], "blows up", ink, [0.0; 2]),
        ]),
    }
    let border = vec![top_left, [1.0, height], bottom_right, [0.0; 2], top_left];
    tile.marks.push(Mark::Line(Pen::new(ink, 2.5), border));
    tile
}
