//! The values under a pointer.

use super::{Figure, Frame, Ink, Point};
use crate::core::text::brief;

/// The series and index of the drawn point nearest to a place, among the series that `wanted` picks.
pub fn nearest(
    figure: &Figure,
    frame: &Frame,
    [x, y]: Point,
    wanted: impl Fn(usize) -> bool,
) -> Option<(usize, usize)> {
    let mut best = (f64::INFINITY, None);
    for (order, series) in figure.series.iter().enumerate().filter(|(order, _)| wanted(*order)) {
        for (index, point) in series.points.iter().enumerate() {
            let [across, down] = frame.place_of_series(order, *point);
            // A function is read at the pointer's x, so height only chooses between series.
            let distance = if figure.traces_paths {
                libm::hypot(across - x, down - y)
            } else {
                1e4 * (across - x).abs() + (down - y).abs().min(1e3)
            };
            if distance < best.0 {
                best = (distance, Some((order, index)));
            }
        }
    }
    best.1
}

/// Lines of text for a place in the frame. None outside the plot.
pub fn readout(figure: &Figure, frame: &Frame, place: Point) -> Option<Vec<String>> {
    if !figure.parts.is_empty() {
        return figure.parts.iter().zip(&frame.parts).find_map(|(part, frame)| readout(part, frame, place));
    }
    if !frame.area.contains([place[0], place[1].max(frame.area.top)])
        || place[1] < frame.area.top - frame.strip
    {
        return None;
    }
    let [x, y] = frame.data(place);
    let named = |name: &str, value: f64| format!("{name}: {}", brief(value));
    let coordinates =
        [(&figure.x.title, x), (&figure.y.title, y)].into_iter().filter(|(title, _)| !title.is_empty());
    let mut lines: Vec<String> = coordinates.map(|(title, value)| named(title, value)).collect();
    for grid in figure.named_grids() {
        let (first, last) = (frame.place(grid.top_left), frame.place(grid.bottom_right));
        let [across, down] = [0, 1].map(|axis| (place[axis] - first[axis]) / (last[axis] - first[axis]));
        if (0.0..1.0).contains(&across) && (0.0..1.0).contains(&down) {
            let row = grid.values.row((down * grid.values.rows() as f64) as usize);
            lines.push(named(&grid.name, row[(across * row.len() as f64) as usize]));
        }
    }
    let column = nearest(figure, frame, place, |_| !figure.traces_paths)
        .map(|(order, index)| figure.series[order].points[index][0]);
    if let Some(column) = column {
        let category = figure.x.categories.get(column as usize).cloned();
        lines = vec![category.unwrap_or_else(|| named(&figure.x.title, column))];
        let at = [frame.place([column, y])[0], place[1]];
        for (order, series) in figure.series.iter().enumerate() {
            let Some((_, index)) = nearest(figure, frame, at, |other| other == order) else { continue };
            let point = series.points[index];
            let is_level = series.points.len() == 2 && series.points[0][1] == series.points[1][1];
            if is_level || (frame.place(point)[0] - at[0]).abs() < 3.0 {
                let failure = figure.y.overflow.filter(|_| point[1] == f64::INFINITY);
                lines.push(failure.map_or_else(
                    || named(&series.name, point[1]),
                    |word| format!("{}: {word}", series.name),
                ));
            } else if matches!(series.pen.ink, Ink::Run(_))
                && index + 1 == series.points.len()
                && point[0] < column
            {
                lines.push(format!("{}: ended at {}", series.name, brief(point[1])));
            }
        }
    }
    Some(lines).filter(|lines| !lines.is_empty())
}
