//! The controls that stay in view with a network: its data, its layers and its loss.

use super::stage::Stage;
use crate::core::kernels::{Random, Stream};
use crate::core::methods::PROXIMAL_POINT;
use crate::inputs::schema::{Choice, DataShape, Key, LossKind, Setting};
use crate::page::views::Control::{self, *};
use crate::page::views::controls::{self, DataPicture};
use crate::page::views::typed;
use crate::page::views::{Action, MenuEntry, gallery, suggested};
use crate::problems::shapes;
use crate::settings::Settings;
use strum::VariantArray;

pub fn in_view(stage: &Stage) -> Vec<Control> {
    let settings = stage.settings;
    let mut in_view = typed::rule(settings);
    in_view.push(sentence(stage, typed::idea(settings, &in_view)));
    in_view.extend(offer_for_spiral(settings));
    if stage.is_drawn_by_hand() {
        in_view.push(Segments(Key::Brush));
    }
    in_view.extend(typed::own_input(settings));
    in_view.extend([data_sets(settings), Button("Your table…", Action::Data)]);
    in_view.extend(controls::fields(&[Key::Layers, Key::Activation, Key::Loss]));
    in_view
}

/// A warning, if one is due, and otherwise what there is to see.
fn sentence(stage: &Stage, about_rule: Option<Control>) -> Control {
    let races_proximal_point =
        stage.replay.traces.iter().any(|trace| trace.label.method.kind == PROXIMAL_POINT);
    let warnings = [
        (
            stage.network.has_kinks(),
            "ReLU has a kink, so the paper’s assumptions fail. The methods still run.",
        ),
        (races_proximal_point && !stage.network.is_linear(), "Proximal point’s step is a local search here."),
    ];
    let warnings: Vec<&str> =
        warnings.into_iter().filter(|(is_due, _)| *is_due).map(|(_, text)| text).collect();
    match (gallery::loaded(stage.settings), about_rule.or_else(|| suggested::note(stage.settings))) {
        _ if !warnings.is_empty() => Point(warnings.join(" ")),
        (Some(card), _) => Point(card.point.into()),
        (None, Some(note)) => note,
        _ if stage.is_drawn_by_hand() => Point("Click or drag on a picture to draw.".into()),
        _ => Point("Each run trains the same network, from the same weights and on the same samples.".into()),
    }
}

/// The usual network does not fit the spiral.
fn offer_for_spiral(settings: &Settings) -> Option<Control> {
    let spiral = Setting::Shape(DataShape::Spiral);
    let is_usual = settings.values().shape == DataShape::Spiral && !settings.is_chosen(Key::Layers);
    let card = gallery::cards().iter().find(|card| is_usual && card.settings.contains(&spiral))?;
    Some(Buttons(vec![MenuEntry {
        label: "Settings that fit the spiral".into(),
        edits: card.edits(settings),
    }]))
}

fn data_sets(settings: &Settings) -> Control {
    let values = settings.values();
    let picture = |&shape: &DataShape| {
        let mut rest = vec![Setting::Shape(shape)];
        match (values.shape == DataShape::Wave && settings.data.is_none(), shape == DataShape::Wave) {
            (_, true) if values.loss.needs_classes() => rest.push(Setting::Loss(LossKind::Square)),
            (true, false) => rest.push(Setting::Loss(LossKind::Hinge)),
            _ => {}
        }
        DataPicture {
            entry: MenuEntry::of_settings(shape.label(), Setting::Source(None), &rest),
            dots: dots(shape),
        }
    };
    let current =
        DataShape::VARIANTS.iter().position(|shape| *shape == values.shape && settings.data.is_none());
    DataPictures(DataShape::VARIANTS.iter().map(picture).collect(), current)
}

/// The gold points and the violet ones. A drawing has none.
fn dots(shape: DataShape) -> [Vec<[f64; 2]>; 2] {
    let mut random = Random::new(1, 0, Stream::Measurements);
    let mut dots = [Vec::new(), Vec::new()];
    for index in 0..if shape == DataShape::Drawn { 0 } else { 120 } {
        let point = shapes::point(shape, index, 0.0, &mut random);
        dots[usize::from(point.get(2) != Some(&-1.0))].push([point[0], point[1]]);
    }
    dots
}
