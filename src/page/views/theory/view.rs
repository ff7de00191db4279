//! The theory view's panels, and the jobs behind them.

use super::morph::Morph;
use super::{figures, graph};
use crate::core::analysis::measure::ExpectedChange;
use crate::core::analysis::slice::Slice;
use crate::core::analysis::theorem::Theorem;
use crate::core::error::Result;
use crate::core::oracle::Instance;
use crate::inputs::schema::{Choice, Group, Key, LeadingPanel, Setting};
use crate::page::plots::Figure;
use crate::page::views::panel::TheoryPanel;
use crate::page::views::{Budget, Control, MenuEntry, Panel, PanelId};
use crate::page::work::theory::{DescentTask, Measurements};
use crate::page::work::{Pending, SharedJob};
use crate::settings::Settings;
use std::rc::Rc;
use std::sync::Arc;

/// Keeps the graph of a function of one variable within a few frames.
const MOST_GRAPHED_SAMPLES: usize = 100;

#[derive(Clone)]
pub struct TheoryView {
    pub(super) instance: Arc<Instance>,
    pub(super) theorem: Theorem,
    pub(super) measurements: Rc<Measurements>,
    probe: Probe,
    morph: Option<Morph>,
    /// The graph that takes the place of the morph in one dimension.
    slice: Option<Rc<Slice>>,
}

/// The point whose one-step descent is measured.
#[derive(Clone)]
struct Probe {
    x: Vec<f64>,
    changes: Pending<Vec<ExpectedChange>>,
}

impl Probe {
    fn new(settings: &Rc<Settings>, instance: &Instance, kept: Option<&Self>) -> Self {
        let dragged = settings.values().probe.as_ref().filter(|point| point.len() == instance.start.len());
        let mut x = dragged.unwrap_or(&instance.start).clone();
        instance.penalty().prox(0.0, &mut x);
        if let Some(kept) = kept.filter(|kept| kept.x == x) {
            return kept.clone();
        }
        let changes = Pending::new(&DescentTask { from: x.clone() }, settings);
        changes.job.borrow_mut().cancelled = !DescentTask::is_affordable(instance);
        Self { x, changes }
    }
}

impl TheoryView {
    /// Reuses the results of `kept`, a view for which they still hold.
    pub fn new(settings: Settings, kept: Option<&Self>) -> Result<Self> {
        let settings = Rc::new(settings);
        if let Some(view) = kept {
            return Ok(Self {
                probe: Probe::new(&settings, &view.instance, Some(&view.probe)),
                ..view.clone()
            });
        }
        let (instance, problem) = settings.illustrated_instance()?;
        let instance = Arc::new(instance);
        let theorem = settings.theorem(&instance)?;
        theorem.method.create().check(&instance)?;
        let values = settings.values();
        let centre = values.centre.iter().flatten().next().copied().unwrap_or(0.0);
        let is_line = instance.start.len() == 1 && instance.problem.samples() <= MOST_GRAPHED_SAMPLES;
        Ok(Self {
            measurements: Rc::new(Measurements::new(&settings, &instance, &theorem)?),
            probe: Probe::new(&settings, &instance, None),
            slice: is_line.then(|| {
                Rc::new(
                    Slice::new(instance.clone(), centre, values.window)
                        .with_variable(problem.variable_name()),
                )
            }),
            morph: Morph::new(&settings, &instance, problem),
            instance,
            theorem,
        })
    }

    pub fn still_holds(old: &Settings, new: &Settings) -> bool {
        old.agrees_with(new, &[Group::INSTANCE, &[Group::Theory]].concat())
            && old.values().method_choice() == new.values().method_choice()
    }

    pub fn jobs(&self) -> Vec<SharedJob> {
        let morph = self.morph.as_ref().map(|morph| morph.job.clone());
        [self.measurements.job.clone(), self.probe.changes.job.clone()].into_iter().chain(morph).collect()
    }

    pub fn advance(&mut self, budget: Budget) -> bool {
        self.morph.as_mut().is_some_and(|morph| morph.advance(budget))
    }

    pub fn panels(&self) -> Vec<Panel> {
        let panel = |id, name, tab| Panel::new(PanelId::Theory(id), name, tab);
        let morph = self.morph.as_ref().map(|_| Control::Field(Key::Morph));
        vec![
            panel(TheoryPanel::Stationarity, "stationarity", "Progress"),
            panel(TheoryPanel::Rate, "rate", "Rate"),
            panel(TheoryPanel::Landscape, "landscape", "Landscape").with_control(morph),
            panel(TheoryPanel::Descent, "descent", "Descent"),
        ]
    }

    /// The one panel on show, with tabs for the others. The bound beside its measurement comes first.
    pub fn leading_panel(&self, settings: &Settings) -> Panel {
        use LeadingPanel::*;
        const ORDER: [LeadingPanel; 4] = [Rate, Stationarity, Landscape, Descent];
        let current = ORDER.iter().position(|panel| Some(*panel) == settings.values().lead).unwrap_or(0);
        let entry =
            |panel: LeadingPanel| MenuEntry::of_settings(panel.label(), Setting::Lead(Some(panel)), &[]);
        let panel = self.panels().into_iter().find(|panel| panel.name == ORDER[current].id());
        let tabs = Control::Tabs("Figure", ORDER.map(entry).into(), Some(current));
        panel.expect("each tab names a panel").with_control(Some(tabs))
    }

    pub fn figure(&self, panel: TheoryPanel, settings: &Settings) -> Figure {
        let Self { instance, theorem, measurements, probe, morph, slice } = self;
        match (panel, morph) {
            (TheoryPanel::Stationarity, _) => figures::stationarity(theorem, measurements, settings),
            (TheoryPanel::Rate, _) => figures::rate(instance, theorem, measurements, settings),
            (TheoryPanel::Descent, _) => {
                let changes = probe.changes.output().unwrap_or_default();
                figures::descent(instance, theorem, &changes, morph.is_some() || slice.is_some())
            }
            (TheoryPanel::Landscape, Some(morph)) => {
                morph.figure(settings, instance, theorem.lambda(), &probe.x)
            }
            (TheoryPanel::Landscape, None) => match slice {
                Some(slice) => graph::figure(slice, theorem.lambda(), probe.x[0]),
                None => Morph::unavailable(),
            },
        }
    }
}
