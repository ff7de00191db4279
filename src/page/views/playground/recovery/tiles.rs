//! Each run's pictures, side by side.

use crate::page::plots::{Axis, Figure, Fit, Grid, Ink, Mark, Paint, Pen};
use crate::page::views::RunLabel;
use crate::problems::Image;

/// One run's pictures.
pub struct Pictures<'a> {
    pub label: &'a RunLabel,
    pub images: Vec<Image>,
    pub has_diverged: bool,
}

/// Lays out each image's reference and estimates in whichever number of columns makes them largest.
pub fn draw(figure: &mut Figure, pictures: &[Pictures], aspect: f64) {
    const GAP: f64 = 0.1;
    let (mut tiles, kinds) = (Vec::new(), pictures[0].images.len());
    for kind in 0..kinds {
        let Image { reference, shading, .. } = &pictures[0].images[kind];
        tiles.extend(reference.iter().map(|(name, values)| (*name, Ink::Text, Some(values), *shading)));
        for Pictures { label, images, has_diverged } in pictures {
            let values = Some(&images[kind].estimate).filter(|_| !has_diverged);
            tiles.push((&label.name, label.ink(), values, *shading));
        }
    }
    let shape = &pictures[0].images[0].estimate;
    let (height, each) =
        ((shape.rows() as f64 / shape.columns() as f64).clamp(0.25, 2.0), tiles.len() / kinds);
    let rows = |columns: usize| tiles.len().div_ceil(columns) as f64;
    let size = |columns: &usize| (aspect / *columns as f64).min(1.0 / (rows(*columns) * (height + 0.2)));
    let columns =
        [each, each.div_ceil(2), 1].into_iter().max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(each);
    // Panels differ more in height than in width, so a line of type is reckoned from the width.
    let label = ((0.055 * aspect).clamp(0.06, 0.11) / size(&columns)).min(0.45);
    for (k, (name, ink, values, shading)) in tiles.iter().enumerate() {
        let (left, top) =
            ((k % columns) as f64 * (1.0 + GAP), -((k / columns) as f64) * (height + label) - label);
        let (top_left, bottom_right) = ([left, top], [left + 1.0, top - height]);
        figure.marks.push(Mark::text([left + 0.5, top], name, *ink, [0.0, -0.65]));
        let border = vec![top_left, [left + 1.0, top], bottom_right, [left, top - height], top_left];
        figure.marks.push(Mark::Line(Pen::new(*ink, 1.5), border));
        match values {
            Some(values) => {
                let name = if kinds > 1 { format!("{name} {}", k / each + 1) } else { name.to_string() };
                figure.grids.push(Grid {
                    name,
                    top_left,
                    bottom_right,
                    values: (*values).clone(),
                    paint: Paint::Picture(*shading),
                });
            }
            None => figure.marks.extend([
                Mark::rectangle(Ink::Faint, 1.0, top_left, bottom_right),
                Mark::text([left + 0.5, top - height / 2.0], "blows up", *ink, [0.0; 2]),
            ]),
        }
    }
    figure.x = Axis::linear("", 0.0, columns as f64 * (1.0 + GAP) - GAP);
    figure.y = Axis::linear("", -rows(columns) * (height + label), 0.0);
    (figure.fit, figure.key) = (Fit::Shrink, Vec::new());
}
