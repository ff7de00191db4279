//! The playground's panels: which one leads, which stand beside it, and the tabs that change the leading one.

use super::Replay;
use super::network::{self, Stage};
use crate::core::methods::Slider;
use crate::inputs::schema::Choice;
use crate::inputs::schema::{Key, LeadingPanel, OtherPanels, PathsPicture, ProblemId, Setting};
use crate::page::views::controls::slider;
use crate::page::views::panel::PlaygroundPanel::{self, *};
use crate::page::views::{Control, Layout, MenuEntry, Panel, PanelId};
use crate::problems::Gradient;
use crate::settings::{Edit, Settings};
use strum::VariantArray;

/// What there is to arrange.
pub struct Arrangement<'a> {
    pub replay: &'a Replay,
    pub settings: &'a Settings,
    /// A word or two for each of the problem's exhibits.
    pub exhibit_tabs: &'a [&'static str],
    pub has_answer: bool,
}

fn names_other_panels(settings: &Settings, named: OtherPanels) -> bool {
    settings.is_chosen(Key::Panels) && settings.values().panels == named
}

/// The one-sided bound is drawn in the models panel, so a link that asks for it names that panel.
pub fn shows_models(settings: &Settings) -> bool {
    names_other_panels(settings, OtherPanels::Models) || settings.values().overlay
}

/// Switches between the usual arrangement and four equal panels, with the envelope and the models.
pub fn models_switch(settings: &Settings) -> Control {
    let entries = vec![
        MenuEntry::new("One large picture", Edit::Forget(&[Key::Panels, Key::Overlay])),
        MenuEntry::new("With the models", Edit::Set(Setting::Panels(OtherPanels::Models))),
    ];
    Control::Tabs("Panels", entries, Some(usize::from(shows_models(settings))))
}

impl Arrangement<'_> {
    /// Every panel that a link or a script can name.
    pub fn all(&self) -> Vec<Panel> {
        if let Some(stage) = Stage::of(self.replay, self.settings) {
            return network::all_panels(&stage).into_iter().chain([self.panel(Progress)]).collect();
        }
        let exhibits = (0..self.exhibit_tabs.len()).map(Recovery);
        // The bare graph is there for a slide that asks for it.
        let function = self.settings.lists_panel("function").then_some(Function);
        let ids = [Paths, Progress].into_iter().chain(exhibits).chain(self.has_answer.then_some(Answer));
        ids.chain([Step, Envelope, Models]).chain(function).map(|id| self.panel(id)).collect()
    }

    /// The panels on show when the link lists none, the leading one first.
    pub fn shown(&self) -> (Vec<Panel>, Layout) {
        if let Some(stage) = Stage::of(self.replay, self.settings) {
            return (
                network::shown_panels(&stage).into_iter().chain([self.panel(Progress)]).collect(),
                Layout::Wide,
            );
        }
        let lead = self.lead();
        let (beside, layout) = match shows_models(self.settings) {
            true => (vec![Progress, Envelope, Models], Layout::Square),
            // A model's answer comes first, and with two unknowns its map.
            false if lead == Recovery(0) && self.replay.problem.model().is_some() => (
                vec![Answer, if self.replay.problem.dimension() == 2 { Paths } else { Progress }],
                Layout::Lead,
            ),
            false if lead == Progress => {
                (self.companion(Paths).into_iter().chain([Paths]).collect(), Layout::Lead)
            }
            false => ([Progress].into_iter().chain(self.companion(lead)).collect(), Layout::Lead),
        };
        let mut panels: Vec<Panel> = [lead].into_iter().chain(beside).map(|id| self.panel(id)).collect();
        panels[0].controls.push(self.tabs(lead));
        (panels, layout)
    }

    /// In the plane the map says more than a picture of two numbers, unless a link asks for that picture.
    fn offered_exhibits(&self) -> usize {
        let is_offered = self.replay.problem.dimension() > 2
            || self.replay.problem.model().is_some()
            || names_other_panels(self.settings, OtherPanels::Recovery);
        if is_offered { self.exhibit_tabs.len() } else { 0 }
    }

    fn lead(&self) -> PlaygroundPanel {
        let (settings, exhibits) = (self.settings, self.offered_exhibits());
        let shows_models = shows_models(settings);
        let names_paths =
            [Key::PathsAs, Key::Camera, Key::Follow].into_iter().any(|key| settings.is_chosen(key));
        match settings.values().lead {
            Some(LeadingPanel::Paths) => Paths,
            Some(LeadingPanel::Step) => Step,
            Some(LeadingPanel::Gap) if !shows_models => Progress,
            Some(LeadingPanel::Recovery) if !self.exhibit_tabs.is_empty() => Recovery(0),
            Some(LeadingPanel::SecondRecovery) if self.exhibit_tabs.len() > 1 => Recovery(1),
            Some(LeadingPanel::Answer) if self.has_answer => Answer,
            _ if settings.values().models_of.is_some() && !shows_models => Step,
            _ if exhibits == 0 || shows_models || names_paths => Paths,
            _ => Recovery(self.replay.problem.leading_exhibit()),
        }
    }

    /// The panel that stands under the gap.
    fn companion(&self, lead: PlaygroundPanel) -> Option<PlaygroundPanel> {
        // |x² − 1| is the loss of one sample of phase retrieval, and says nothing about the other problems.
        // A typed function has its own envelope, which is of interest if it has kinks.
        let has_kinks = (self.settings.kind().gradient)(self.settings.values()) == Gradient::Subgradient;
        let has_envelope = self.settings.is_typed() && has_kinks
            || self.settings.values().problem == ProblemId::PhaseRetrieval;
        match (lead, self.offered_exhibits()) {
            (Step, _) => Some(Paths),
            (Paths | Recovery(_), _) if self.has_answer => Some(Answer),
            (Paths, 0) => has_envelope.then_some(Envelope),
            (Paths | Answer, 1..) => Some(Recovery(self.replay.problem.leading_exhibit())),
            (Recovery(index), 2) if self.replay.problem.dimension() > 2 => Some(Recovery(1 - index)),
            _ => Some(Paths),
        }
    }

    fn tabs(&self, lead: PlaygroundPanel) -> Control {
        let leading = |label: &str, panel, rest: &[Setting]| {
            MenuEntry::of_settings(label, Setting::Lead(Some(panel)), rest)
        };
        // The gap is always in view, so it has a tab only where an example has made it large.
        let mut tabs =
            Vec::from_iter((lead == Progress).then(|| (leading("Gap", LeadingPanel::Gap, &[]), true)));
        let recoveries = [LeadingPanel::Recovery, LeadingPanel::SecondRecovery];
        for (index, panel) in recoveries.into_iter().enumerate().take(self.offered_exhibits()) {
            tabs.push((leading(self.exhibit_tabs[index], panel, &[]), lead == Recovery(index)));
        }
        tabs.extend(self.has_answer.then(|| (leading("Answer", LeadingPanel::Answer, &[]), lead == Answer)));
        if self.replay.problem.dimension() == 2 {
            for &picture in PathsPicture::VARIANTS {
                let entry = leading(picture.label(), LeadingPanel::Paths, &[Setting::PathsAs(picture)]);
                tabs.push((entry, lead == Paths && self.settings.values().paths_as == picture));
            }
        } else {
            tabs.push((leading("Paths", LeadingPanel::Paths, &[]), lead == Paths));
        }
        let at = Setting::At(Some(self.replay.step_to_show(self.settings)));
        tabs.push((
            leading("Step", LeadingPanel::Step, &[at, Setting::PathsAs(PathsPicture::Map)]),
            lead == Step,
        ));

        let current = tabs.iter().position(|(_, is_current)| *is_current);
        Control::Tabs("Large picture", tabs.into_iter().map(|(entry, _)| entry).collect(), current)
    }

    fn panel(&self, id: PlaygroundPanel) -> Panel {
        let values = self.settings.values();
        let named = |name: &str, tab: &str| Panel::new(PanelId::Playground(id), name, tab);
        match id {
            Paths => named("paths", "Paths").with_control(self.melt_slider()),
            Step => named("step", "Step").with_control(Some(self.run_menu("Side by side", ""))),
            Progress => named("gap", "Progress"),
            Answer => named("answer", "Answer"),
            Network(_) => unreachable!("a network arranges its own panels"),
            Recovery(0) => named("recovery", self.exhibit_tabs[0]),
            Recovery(index) => named(&format!("recovery-{}", index + 1), self.exhibit_tabs[index]),
            Function => named("function", "Function").without_runs(),
            Envelope => {
                let lambda =
                    slider(Key::Lambda, &values.lambda_range).map(|ends| Control::Brief(Key::Lambda, ends));
                named("envelope", "Envelope").without_runs().with_control(lambda)
            }
            Models => {
                let mut panel = named("models", "Models");
                if values.models_of.is_none_or(|run| run > self.replay.traces.len()) {
                    panel = panel.still().with_control(Some(Control::Field(Key::Overlay)));
                }
                let example = if self.settings.is_typed() { "First step" } else { "Example" };
                panel.with_control(Some(self.run_menu(example, "Follow ")))
            }
        }
    }

    /// The slider that melts the surface into its envelope.
    fn melt_slider(&self) -> Option<Control> {
        let values = self.settings.values();
        let is_surface = self.replay.problem.dimension() == 2 && values.paths_as == PathsPicture::Surface;
        let usual = Key::Melt.field().slider.filter(|_| is_surface)?;
        let longest = values.lambda_range.as_ref().and_then(|range| range.last().copied());
        Some(Control::Brief(Key::Melt, Slider { to: longest.unwrap_or(usual.to), ..usual }))
    }

    /// A menu of the run whose steps are shown. Its first entry, for none, has this label.
    fn run_menu(&self, none: &str, prefix: &str) -> Control {
        let runs = self.replay.traces.iter().zip(1..);
        let runs = runs.map(|(trace, place)| (format!("{place}"), format!("{prefix}{}", trace.label.name)));
        Control::Options(Key::ModelsOf, [(String::new(), none.into())].into_iter().chain(runs).collect())
    }
}
