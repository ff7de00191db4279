//! Each run's decision boundary over the points, side by side.

use super::stage::{Stage, as_part, ring};
use crate::core::oracle::{Accuracies, Problem};
use crate::core::text::whole_percent;
use crate::page::plots::PointerUse;
use crate::page::plots::{Figure, Ink, KeyEntry, Mark, Pen, Point, Region, RegionMap, Series, Shape};
use crate::page::views::playground::runs::trace::Trace;
use crate::problems::Network;
use std::cell::RefCell;
use std::rc::Rc;

/// The pixels of one run's picture in motion and at rest, for a network of up to the usual number of weights.
const PIXELS: [f64; 2] = [7e4, 3e5];
const USUAL_WEIGHTS: f64 = 150.0;

pub fn figure(stage: &Stage) -> Figure {
    let network = stage.network;
    let (plane, rows) = (stage.plane(), stage.dotted_rows());
    let mut parts: Vec<Figure> =
        stage.replay.traces.iter().map(|trace| part(stage, trace, &plane, &rows)).collect();
    // An export lists the points once, by class.
    let names = network.samples.class_names.iter().enumerate();
    parts[0].series.extend(names.clone().map(|(class, name)| {
        let own = rows.iter().filter(|i| network.samples.class(**i) == class);
        Series::new(name, Pen::new(Ink::Class(class as u8), 0.0), own.map(|i| stage.place(*i)).collect())
    }));
    let named_classes = names.filter(|_| stage.settings.data.is_some());
    let key = named_classes.map(|(class, name)| {
        KeyEntry::Marker(name.chars().take(24).collect(), Ink::Class(class as u8), Shape::Circle)
    });
    let (title, view) = match network.layers.inputs() {
        1 | 2 if stage.settings.data.is_none() => ("Decision boundaries", String::new()),
        1 | 2 => ("Decision boundaries", format!("Across: {}. Up: {}. ", plane.x.title, plane.y.title)),
        count => ("The points", format!("{count} inputs, seen along two principal components. ")),
    };
    let held_out =
        if network.samples() < network.samples.b.len() { " A hollow one is held out." } else { "" };
    Figure {
        title: title.into(),
        caption: format!("{view}An outlined point is wrong.{held_out} {}", stage.thinning()).trim().into(),
        key: key.collect(),
        parts,
        part_aspect: 0.9,
        pointer_use: stage.is_drawn_by_hand().then_some(PointerUse::Draws),
        ..Figure::default()
    }
}

fn part(stage: &Stage, trace: &Trace, plane: &Figure, rows: &[usize]) -> Figure {
    let network = stage.network;
    let mut part = plane.clone();
    // A plane through more inputs misses the points, so its regions would not be theirs.
    if network.layers.inputs() <= 2 && !trace.has_diverged() {
        part.backdrop = vec![Mark::Regions(Rc::new(regions(stage, trace)))].into();
    }
    let predictions = network.predictions(rows.iter().copied(), trace.run.tracked());
    let radius = if rows.len() > 300 { 3.2 } else { 4.2 };
    // Wrong points come last, so that no right one hides them.
    for is_wrong in [false, true] {
        let mut holes = Vec::new();
        for class in 0..network.samples.class_names.len() {
            let belongs = |(i, predicted): &(&usize, &Option<usize>)| {
                network.samples.class(**i) == class && (**predicted != Some(class)) == is_wrong
            };
            let own: Vec<usize> = rows.iter().zip(&predictions).filter(belongs).map(|(i, _)| *i).collect();
            let places: Vec<Point> = own.iter().map(|i| stage.place(*i)).collect();
            holes
                .extend(own.iter().zip(&places).filter(|(i, _)| **i >= network.samples()).map(|(_, at)| *at));
            part.marks.extend(is_wrong.then(|| Mark::Discs(Ink::Text, radius + 3.0, places.clone())));
            part.marks.push(Mark::Discs(Ink::Paper, radius + 1.2, places.clone()));
            part.marks.push(Mark::Discs(Ink::Class(class as u8), radius, places));
        }
        part.marks.push(Mark::Discs(Ink::Paper, 0.52 * radius, holes));
    }
    part.marks.extend(stage.drawn_rows(trace).iter().map(|i| ring(stage.place(*i))));
    part.status = stage.can_score().then(|| trace.accuracies()).flatten().map_or("training…".into(), scores);
    as_part(part, trace)
}

fn scores(Accuracies { training, held_out }: Accuracies) -> String {
    let held_out = held_out.map_or(String::new(), |share| format!(", held out {}%", whole_percent(share)));
    format!("{}% right{held_out}", whole_percent(training))
}

fn regions(stage: &Stage, trace: &Trace) -> RegionMap {
    let problem = stage.replay.problem.clone();
    let x = trace.run.instance.in_user_units(trace.run.tracked());
    let values = RefCell::new(vec![0.0; stage.network.layers.buffer_length()]);
    let region_at = move |place: Point| {
        let layers = &problem.network().expect("the problem is a network").layers;
        let mut values = values.borrow_mut();
        layers.forward(&x, &place[..layers.inputs()], &mut values);
        let (class, lead) = Network::prediction(&values[layers.outputs()]).unwrap_or_default();
        Region { class: class as u8, confidence: lead.min(1.0) as f32 }
    };
    let slowness = (stage.network.dimension() as f64 / USUAL_WEIGHTS).max(1.0);
    RegionMap {
        region_at: Box::new(region_at),
        classes: stage.network.samples.class_names.len(),
        most_pixels: PIXELS[usize::from(!stage.is_moving())] / slowness.sqrt(),
    }
}
