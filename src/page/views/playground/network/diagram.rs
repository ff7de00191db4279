//! One run's network: a small picture of each unit over the plane, joined by its weights.

use super::stage::Stage;
use crate::core::kernels::Matrix;
use crate::core::text::brief;
use crate::page::plots::{Axis, Figure, Fit, Grid, Ink, Mark, Paint, Pen, Point, Table, TableColumn};
use crate::problems::Shading;
use std::ops::Range;

/// A larger layer shows its first units.
const MOST_UNITS: usize = 8;
/// The pixels along a unit's picture, and half its side where units are 1 apart.
const PIXELS: usize = 24;
const HALF_SIDE: f64 = 0.42;
const WIDTH: f64 = 9.5;
const WIDEST_LINE: f64 = 4.0;

/// Where the units of each layer stand, from the inputs to the outputs.
struct Placing {
    /// Each layer's places in a buffer of values.
    layers: Vec<Range<usize>>,
}

impl Placing {
    fn shown(&self, layer: usize) -> usize {
        self.layers[layer].len().min(MOST_UNITS)
    }

    fn centre(&self, layer: usize, unit: usize) -> Point {
        let across = WIDTH * layer as f64 / (self.layers.len() - 1) as f64;
        [across, (self.shown(layer) - 1) as f64 / 2.0 - unit as f64]
    }
}

pub fn figure(stage: &Stage) -> Figure {
    let (layers, x) = (&stage.network.layers, stage.shown_run().run.tracked());
    let units = layers.all.iter().map(|layer| layer.units.clone());
    let placing = Placing { layers: std::iter::once(0..layers.inputs()).chain(units).collect() };
    let reach = MOST_UNITS as f64 / 2.0;
    let (across, up) = (Axis::linear("", -0.5, WIDTH + 0.5), Axis::linear("", -reach - 0.6, reach));
    let mut figure = Figure { fit: Fit::Shrink, ..Figure::new("The network", "", across, up) };
    let largest = x.iter().fold(1.0, |most: f64, weight| most.max(weight.abs()));
    let mut lines = Vec::new();
    for (below, layer) in layers.all.iter().enumerate() {
        let units = x[layer.weights.clone()].chunks(layer.below.len()).take(MOST_UNITS);
        for (unit, weights) in units.enumerate() {
            for (input, weight) in weights[..placing.shown(below)].iter().enumerate() {
                let ([left, from], [right, to]) =
                    (placing.centre(below, input), placing.centre(below + 1, unit));
                let share = weight.abs() / largest;
                let ink = if *weight > 0.0 { Ink::Accent } else { Ink::Counter };
                let pen = Pen::new(ink, 0.3 + WIDEST_LINE * share).faded(0.35 + 0.6 * share);
                lines.extend(
                    share
                        .is_finite()
                        .then(|| Mark::Line(pen, vec![[left + HALF_SIDE, from], [right - HALF_SIDE, to]])),
                );
            }
        }
    }
    figure.backdrop = lines.into();
    add_pictures(&mut figure, stage, &placing);
    let sizes: Vec<String> = placing.layers.iter().map(|layer| layer.len().to_string()).collect();
    figure.description =
        format!("Layers of {} units, with weights up to {} in size", sizes.join(", "), brief(largest));
    figure.caption =
        "Each square is a unit’s value over the plane, and each line a weight. Purple is positive.".into();
    figure
}

fn add_pictures(figure: &mut Figure, stage: &Stage, placing: &Placing) {
    let (network, plane) = (stage.network, stage.plane());
    let mut input = vec![0.0; network.layers.inputs()];
    let values_at = |pixel: usize| {
        let [across, down] =
            [pixel % PIXELS, pixel / PIXELS].map(|index| (index as f64 + 0.5) / PIXELS as f64);
        network.projection().input_at([plane.x.value(across), plane.y.value(1.0 - down)], &mut input);
        input
            .iter_mut()
            .zip(&network.standardizing.inputs)
            .for_each(|(entry, column)| *entry = column.apply(*entry));
        let mut values = vec![0.0; network.layers.buffer_length()];
        network.layers.forward(stage.shown_run().run.tracked(), &input, &mut values);
        values
    };
    let pixels: Vec<Vec<f64>> = (0..PIXELS * PIXELS).map(values_at).collect();
    for (layer, places) in placing.layers.iter().enumerate() {
        for (unit, place) in places.clone().take(MOST_UNITS).enumerate() {
            let [x, y] = placing.centre(layer, unit);
            let values: Vec<f64> = pixels.iter().map(|values| values[place]).collect();
            let largest = values.iter().fold(1.0, |most: f64, value| most.max(value.abs()));
            // An output's sign is what counts, however large it grows elsewhere.
            let limit = if layer + 1 == placing.layers.len() { 1.5 } else { largest };
            figure.grids.push(Grid {
                name: String::new(),
                top_left: [x - HALF_SIDE, y + HALF_SIDE],
                bottom_right: [x + HALF_SIDE, y - HALF_SIDE],
                values: Matrix::new(PIXELS, PIXELS, values),
                paint: Paint::Picture(Shading::Signed { limit }),
            });
        }
        if places.len() > MOST_UNITS {
            let more = format!("+{}", places.len() - MOST_UNITS);
            figure.marks.push(Mark::text(
                placing.centre(layer, MOST_UNITS - 1),
                &more,
                Ink::Muted,
                [0.0, 1.7],
            ));
        }
    }
}

impl Stage<'_> {
    /// Every run's weights and biases in the user's units, for a CSV file.
    pub fn weights(&self) -> Table {
        let mut row_names = Vec::new();
        for (layer, depth) in self.network.layers.all.iter().zip(1..) {
            for unit in 1..=layer.units.len() {
                row_names.extend(
                    (1..layer.below.len()).map(|input| format!("layer {depth} unit {unit} weight {input}")),
                );
                row_names.push(format!("layer {depth} unit {unit} bias"));
            }
        }
        let columns = self.replay.traces.iter().map(|trace| TableColumn {
            name: trace.label.name.clone(),
            ink: trace.label.ink(),
            values: trace.run.instance.in_user_units(trace.run.answer()),
        });
        Table { row_names, columns: columns.collect() }
    }
}
