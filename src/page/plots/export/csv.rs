//! A figure's numbers as CSV, in full precision.

use crate::core::text::exact;
use crate::page::plots::Figure;
use crate::page::plots::table::cell;

/// A value that is undefined leaves its cell empty.
fn number(value: f64) -> String {
    if value.is_nan() { String::new() } else { exact(value) }
}

/// One row for each point or cell, under comment lines that hold the title and the `link`.
///
/// The link must be percent-encoded, which leaves nothing in it for a spreadsheet to split or run.
pub fn csv(figure: &Figure, link: &str) -> String {
    let title = figure.title.replace([',', ';'], "");
    let mut text = format!("\u{feff}# proxlab: {title}\n# settings: {link}\n");
    if let Some(table) = &figure.table {
        return text + &table.delimited(",");
    }
    let titles = [(&figure.x.title, "column"), (&figure.y.title, "row")]
        .map(|(title, other)| cell(if title.is_empty() { other } else { title }));
    let mut header = vec![cell("series"), titles[0].clone(), titles[1].clone()];
    let has_bands = figure.named_series().any(|series| !series.band.is_empty());
    let extras =
        [(has_bands, "lower"), (has_bands, "upper"), (figure.named_grids().next().is_some(), "value")];
    header.extend(extras.iter().filter(|(wanted, _)| *wanted).map(|(_, name)| cell(name)));
    let mut write = |mut row: Vec<String>| {
        row.resize(header.len(), String::new());
        text += &row.join(",");
        text.push('\n');
    };
    write(header.clone());
    for series in figure.named_series() {
        for (k, [x, y]) in series.points.iter().enumerate() {
            let x = figure.x.categories.get(*x as usize).map_or_else(|| number(*x), |name| cell(name));
            let band = series.band.get(k).into_iter().flatten().map(|end| number(*end));
            write([cell(&series.name), x, number(*y)].into_iter().chain(band).collect());
        }
    }
    for grid in figure.named_grids() {
        let (rows, columns) = (grid.values.rows(), grid.values.columns());
        let centre = |axis: usize, index: usize, count: usize| {
            let scale = [&figure.x, &figure.y][axis];
            let (from, to) = (scale.share(grid.top_left[axis]), scale.share(grid.bottom_right[axis]));
            let value = scale.value(from + (to - from) * (index as f64 + 0.5) / count as f64);
            exact(if scale.title.is_empty() {
                (index + 1) as f64
            } else {
                crate::core::text::round_to(value, 13)
            })
        };
        for (k, value) in grid.values.entries().iter().enumerate() {
            write(vec![
                cell(&grid.name),
                centre(0, k % columns, columns),
                centre(1, k / columns, rows),
                number(*value),
            ]);
        }
    }
    text
}
