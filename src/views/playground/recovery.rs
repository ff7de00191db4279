//! The thing being recovered, as each method has it now.

use super::Playground;
use crate::kernels::linear_space;
use crate::plots::{Axis, Figure, Fit, Grid, Ink, KeyEntry, Mark, Paint, Pen, Point, Series};
use crate::problems::{Content, Image};
use crate::steps::Method;
use crate::text::brief;

/// Longer signals and portfolios are shown up to here.
const MOST_ENTRIES: usize = 200;
const BINS: usize = 48;

impl Playground {
    pub(super) fn recovery(&self, index: usize, aspect: f64) -> Figure {
        let mut figure = Figure { key: KeyEntry::methods(), ..Figure::default() };
        let (mut pictures, mut diverged) = (Vec::new(), Vec::new());
        for (method, trace) in self.each_trace() {
            let x = if trace.has_diverged() { &self.instance.start } else { trace.run.tracked() };
            let exhibit = self.instance.problem.exhibits(x).swap_remove(index);
            (figure.title, figure.caption) = (exhibit.title.into(), exhibit.caption.into());
            diverged.extend(trace.has_diverged().then_some(method));
            match exhibit.content {
                Content::Images(images) => pictures.push(images),
                _ if trace.has_diverged() => {}
                Content::Signal { truth, estimate } => signal(&mut figure, method, truth, &estimate),
                Content::Bars { axis, names, heights } => bars(&mut figure, method, axis, &names, &heights),
                Content::Losses { axis, losses, threshold, range } => {
                    histogram(&mut figure, method, axis, &losses, threshold, range)
                }
            }
        }
        if !pictures.is_empty() {
            tiles(&mut figure, pictures, &diverged, aspect);
        } else if !diverged.is_empty() {
            let names: Vec<&str> = diverged.iter().map(|method| method.name()).collect();
            figure.status += &format!(" Diverged, and not drawn: {}.", names.join(", "));
        }
        figure
    }
}

fn entries(figure: &mut Figure, values: &[f64], first: f64) -> Vec<Point> {
    if values.len() > MOST_ENTRIES {
        figure.status = format!("The first {MOST_ENTRIES} of {}.", values.len());
    }
    values.iter().take(MOST_ENTRIES).enumerate().map(|(k, value)| [first + k as f64, *value]).collect()
}

fn signal(figure: &mut Figure, method: Method, truth: Option<Vec<f64>>, estimate: &[f64]) {
    let points = entries(figure, estimate, 1.0);
    figure.x = Axis::linear("entry", 0.5, points.len() as f64 + 0.5);
    if points.len() <= 12 {
        figure.x.categories = (0..=points.len()).map(|k| k.to_string()).collect();
    }
    // Without a truth to go by, the last method sets the scale. It is the one least likely to have blown up.
    let size =
        1.4 * truth.as_deref().unwrap_or(estimate).iter().fold(0.0, |most, value| value.abs().max(most));
    figure.y = Axis::linear_around("value", [-size, size].into_iter());
    if let Some(truth) = truth.filter(|_| figure.series.is_empty()) {
        let pen = Pen::new(Ink::Muted, 9.0).faded(0.3);
        let points = entries(figure, &truth, 1.0);
        figure
            .marks
            .extend(points.first().filter(|_| points.len() == 1).map(|at| Mark::dot(*at, Ink::Muted)));
        figure.series.push(Series::new("truth", pen, points));
        figure.key.push(KeyEntry::Line("truth".into(), pen));
    }
    figure.series.push(Series::of(method, points));
}

fn bars(figure: &mut Figure, method: Method, axis: &str, names: &[String], heights: &[f64]) {
    let points = entries(figure, heights, 0.0);

    let categories = names.iter().take(MOST_ENTRIES).cloned().collect();
    figure.x = Axis { categories, ..Axis::linear("asset", -0.6, points.len() as f64 - 0.4) };
    let left = -0.42 + 0.28 * method as usize as f64;
    let bar = |&[x, height]: &Point| {
        Mark::rectangle(Ink::Method(method), 1.0, [x + left, 0.0], [x + left + 0.28, height])
    };
    figure.marks.extend(points.iter().map(bar));
    figure.series.push(Series::new(method.name(), Pen::of(method).with_width(0.0), points));
    figure.y = from_zero(axis, &figure.series);
}

fn from_zero(title: &str, series: &[Series]) -> Axis {
    let heights = series.iter().flat_map(|series| series.points.iter().map(|point| point[1]));
    Axis::linear(title, 0.0, Axis::linear_around(title, heights.chain([0.0])).high)
}

/// Losses beyond the range are counted in the outermost bins.
fn histogram(
    figure: &mut Figure,
    method: Method,
    axis: &str,
    losses: &[f64],
    threshold: f64,
    (low, high): (f64, f64),
) {
    figure.x = Axis::linear(axis, low, high);
    let (edges, mut counts, ink) =
        (linear_space(figure.x.low, figure.x.high, BINS + 1), [0.0; BINS], Ink::Method(method));
    losses
        .iter()
        .for_each(|loss| counts[((figure.x.share(*loss) * BINS as f64) as usize).min(BINS - 1)] += 1.0);
    let outline: Vec<Point> =
        (0..BINS).flat_map(|bin| [[edges[bin], counts[bin]], [edges[bin + 1], counts[bin]]]).collect();
    let tail = outline
        .iter()
        .map(|[x, count]| [x.max(threshold), *count])
        .chain([[high.max(threshold), 0.0], [threshold, 0.0]]);
    figure.marks.push(Mark::Area(ink, 0.3, tail.collect()));
    figure.series.push(Series::new(method.name(), Pen::of(method), outline));
    figure.y = from_zero("days", &figure.series);
    let top = [threshold, figure.y.high * (0.8 - 0.13 * method as usize as f64)];
    figure.marks.extend([
        Mark::Line(Pen::new(ink, 1.5).dashed(), vec![[threshold, 0.0], top]),
        Mark::dot(top, ink),
        Mark::text(top, &format!("γ = {}", brief(threshold)), ink, [0.7, 0.0]),
    ]);
}

/// Lays out each image's reference and estimates in whichever number of columns makes them largest.
fn tiles(figure: &mut Figure, pictures: Vec<Vec<Image>>, diverged: &[Method], aspect: f64) {
    const GAP: f64 = 0.1;
    let (mut tiles, kinds) = (Vec::new(), pictures[0].len());
    for kind in 0..kinds {
        let Image { reference, shading, .. } = &pictures[0][kind];
        tiles.extend(reference.iter().map(|(name, values)| (*name, Ink::Text, Some(values), *shading)));
        for (method, images) in Method::ALL.into_iter().zip(&pictures) {
            let values = Some(&images[kind].estimate).filter(|_| !diverged.contains(&method));
            tiles.push((method.name(), Ink::Method(method), values, *shading));
        }
    }
    let shape = &pictures[0][0].estimate;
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
                Mark::text([left + 0.5, top - height / 2.0], "diverged", *ink, [0.0; 2]),
            ]),
        }
    }
    figure.x = Axis::linear("", 0.0, columns as f64 * (1.0 + GAP) - GAP);
    figure.y = Axis::linear("", -rows(columns) * (height + label), 0.0);
    (figure.fit, figure.key) = (Fit::Shrink, Vec::new());
}
