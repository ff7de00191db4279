//! Writes data as a table that reads back to the same bits.

use crate::core::kernels::Matrix;
use crate::core::text::exact;
use crate::inputs::data::Part;

/// `parts` has a matrix for each part of the layout.
pub fn sample_csv(layout: &[Part], parts: &[Matrix]) -> String {
    let names = layout.iter().zip(parts).flat_map(|(part, matrix)| {
        (1..=matrix.columns())
            .map(|number| if part.is_single() { part.name.into() } else { format!("{}{number}", part.name) })
    });
    let mut text = line(names);
    for row in 0..parts.first().map_or(0, Matrix::rows) {
        text += &line(parts.iter().flat_map(|matrix| matrix.row(row)).copied().map(exact));
    }
    text
}

fn line(cells: impl Iterator<Item = String>) -> String {
    cells.collect::<Vec<_>>().join(",") + "\n"
}
