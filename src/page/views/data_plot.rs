//! A first look at a user's data, for the preview of a table.

use crate::core::text::shortened;
use crate::inputs::data::{Dataset, Part, class_code};
use crate::inputs::tables::takes_returns;
use crate::page::plots::{Axis, Figure, Ink, KeyEntry, Mark, Pen, Point, Series, Shape};

const MOST_ROWS: usize = 400;
const MOST_ASSETS: usize = 4;
const LONGEST_NAME: usize = 22;

/// A named column of numbers, which goes along one axis.
struct Variable {
    name: String,
    values: Vec<f64>,
}

/// Classes among the two most telling predictors, a response against the most telling one, the growth of assets,
/// or else the first two columns.
pub fn data_plot(layout: &[Part], data: &Dataset) -> Figure {
    if takes_returns(layout) {
        return growth(data);
    }
    let (first, last) = (&data.parts[0], &data.parts[layout.len() - 1]);
    let column = |index: usize| Variable {
        name: name(layout, data, index),
        values: first.each_row().map(|row| row[index]).collect(),
    };
    if !layout[layout.len() - 1].is_single() {
        let rows =
            Variable { name: "row".into(), values: (1..=first.rows()).map(|row| row as f64).collect() };
        return if first.columns() > 1 {
            scatter(column(0), column(1), data)
        } else {
            scatter(rows, column(0), data)
        };
    }
    let strengths = first.squared_correlations(last.entries());
    let mut ranked: Vec<usize> = (0..first.columns()).collect();
    ranked.sort_by(|&a, &b| strengths[b].total_cmp(&strengths[a]));
    if let (&[a, b, ..], false) = (&ranked[..], data.classes.is_empty()) {
        return scatter(column(a.min(b)), column(a.max(b)), data);
    }
    let name = data.response_name.as_deref().map_or("b".into(), label);
    scatter(column(ranked[0]), Variable { name, values: last.entries().into() }, data)
}

fn label(name: &str) -> String {
    shortened(name, LONGEST_NAME)
}

fn name(layout: &[Part], data: &Dataset, column: usize) -> String {
    data.names.get(column).map_or_else(|| format!("{}{}", layout[0].name, column + 1), |name| label(name))
}

fn drawn_rows(rows: usize) -> impl Iterator<Item = usize> + Clone {
    // An odd step does not skip a class whose rows alternate with another's.
    (0..rows).step_by(rows.div_ceil(MOST_ROWS) | 1)
}

fn scatter(x: Variable, y: Variable, data: &Dataset) -> Figure {
    let rows = drawn_rows(x.values.len());
    let axis = |variable: &Variable| {
        Axis::linear_around(&variable.name, rows.clone().map(|row| variable.values[row]))
    };
    let mut figure = Figure::new("The data", "", axis(&x), axis(&y));
    let classes = data.classes.len();
    let radius = if x.values.len() > 60 { 2.4 } else { 4.0 };
    for row in rows {
        let class = (0..classes).find(|&class| class_code(class, classes) == data.parts[1].row(row)[0]);
        let ink = class.map_or(Ink::Text, |class| Ink::Class(class as u8));
        figure.marks.push(Mark::Dot {
            at: [x.values[row], y.values[row]],
            ink,
            shape: Shape::Circle,
            radius,
        });
    }
    let entry = |(class, name): (usize, &String)| {
        KeyEntry::Marker(label(name), Ink::Class(class as u8), Shape::Circle)
    };
    figure.key = data.classes.iter().enumerate().map(entry).collect();
    figure
}

/// The sum of each asset's returns so far, which stays in range even where the numbers are no returns.
fn growth(data: &Dataset) -> Figure {
    let returns = &data.parts[0];
    let of_asset = |asset: usize| {
        let mut sums = vec![0.0];
        returns.each_row().for_each(|row| sums.push(sums[sums.len() - 1] + row[asset]));
        let points: Vec<Point> = drawn_rows(sums.len()).map(|period| [period as f64, sums[period]]).collect();
        let name = data.names.get(asset).map_or_else(|| format!("asset {}", asset + 1), |name| label(name));
        Series::new(&name, Pen::new(Ink::Class(asset as u8), 1.8), points)
    };
    let series: Vec<Series> = (0..returns.columns().min(MOST_ASSETS)).map(of_asset).collect();
    let heights = series.iter().flat_map(|series| &series.points).map(|point| point[1]);
    let (x, y) =
        (Axis::linear("period", 0.0, returns.rows() as f64), Axis::linear_around("sum of returns", heights));
    let key = series.iter().map(|series| KeyEntry::Line(series.name.clone(), series.pen)).collect();
    Figure { series, key, ..Figure::new("The data", "", x, y) }
}
