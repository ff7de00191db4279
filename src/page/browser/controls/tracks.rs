//! What changes on the step-size sliders without new markup: each track's shade, its verdict, and the line
//! through thumbs that move together.

use crate::page::browser::dom;
use crate::page::browser::shown::Shown;
use crate::page::plots::Axis;
use crate::page::state::Scene;
use crate::page::views::{Ending, Shade, StepSliders};
use std::rc::Rc;
use web_sys::Element;

struct Row {
    /// The run's place in the race.
    run: usize,
    shade: Element,
    verdict: Element,
    shades: Rc<[Shade]>,
    ending: Shown<Option<Ending>>,
}

pub struct TrackElements {
    axis: Axis,
    rows: Vec<Row>,
    scale: Element,
    shared_step_size: Shown<f64>,
}

impl TrackElements {
    /// `element` shows these sliders.
    pub fn new(sliders: &StepSliders, element: &Element) -> Self {
        let part = |parent: &Element, selector| dom::find(parent, selector).expect("the markup has the part");
        let row = |((run, _), row): (&(usize, _), Element)| Row {
            run: *run,
            shade: part(&row, ".shade"),
            verdict: part(&row, ".verdict"),
            shades: Rc::default(),
            ending: Shown::default(),
        };
        Self {
            axis: Axis::log("", sliders.ends.from, sliders.ends.to),
            rows: sliders.runs.iter().zip(dom::find_all(element, ".step")).map(row).collect(),
            scale: part(element, ".scale"),
            shared_step_size: Shown::default(),
        }
    }

    pub fn show(&mut self, scene: &Scene) {
        if let Some(step_size) = self.shared_step_size.change_to(scene.settings.values().step_size) {
            dom::set_style(&self.scale, "--at", &format!("{:.4}", self.axis.share(*step_size).min(1.0)));
        }
        let tracks = scene.tracks();
        for row in &mut self.rows {
            let track = tracks.get(row.run).cloned().unwrap_or_default();
            if track.shades != row.shades {
                dom::set_style(&row.shade, "--shade", &gradient(&track.shades, &self.axis));
            }
            row.shades = track.shades;
            if let Some(ending) = row.ending.change_to(track.verdict) {
                dom::set_text(&row.verdict, &ending.map(Ending::words).unwrap_or_default());
            }
        }
    }
}

/// The colour stops of a CSS gradient. Where a run blows up it is clear, and the hatching under it shows.
fn gradient(shades: &[Shade], axis: &Axis) -> String {
    let stop = |shade: &Shade| {
        let place = 100.0 * axis.share(shade.step_size);
        let place = format!("calc(var(--thumb) * {:.3} + {place:.1}%)", 0.5 - place / 100.0);
        match shade.ending {
            Some(Ending::BlowsUp) => format!("transparent {place}"),
            _ => format!("color-mix(in srgb, var(--ink) {:.0}%, var(--ground)) {place}", 100.0 * shade.ink),
        }
    };
    let stops: Vec<String> = shades.iter().map(stop).collect();
    if stops.len() < 2 { "var(--ground) 0 0".into() } else { stops.join(",") }
}
