//! The settings together with the view that they describe. A change is taken whole or not at all.

use crate::core::error::{Error, Result};
use crate::inputs::schema::{Group, Key, Setting, StudyFigures, ViewId};
use crate::page::plots::{Figure, Remedy, Table};
use crate::page::views::article::{self, ArticleView};
use crate::page::views::study::{self, CostView, StudyView};
use crate::page::views::theory::{self, TheoryView};
use crate::page::views::{
    Budget, Control, ControlGroups, Layout, OBJECTIVE, Panel, PanelId, Playground, Replay, Track, Wanted,
};
use crate::page::work::SharedJob;
use crate::settings::{Edit, Settings};

pub enum View {
    Playground(Box<Playground>),
    Study(StudyView),
    Cost(CostView),
    Theory(Box<TheoryView>),
    Article(ArticleView),
    /// The settings are past this view's limits, which the view then says in place of its figures.
    Refused(Error),
}

pub struct Scene {
    pub settings: Settings,
    pub view: View,
    /// Whether a new run plays. If not, it shows its end.
    pub animates: bool,
    /// A figure of the article that leads the playground's panels.
    illustration: Option<ArticleView>,
    /// The study whose run is on show.
    pub study: Option<Box<Settings>>,
}

impl Scene {
    pub fn new(mut settings: Settings, animates: bool) -> Result<Self> {
        let view = View::new(&mut settings, None, animates)?;
        let illustration = ArticleView::in_playground(&settings, None);
        Ok(Self { settings, view, animates, illustration, study: None })
    }

    /// Changes a setting as a control does, with what follows from it.
    pub fn edit(&mut self, edit: Edit) -> Result<()> {
        let restart = matches!(edit, Edit::Set(Setting::Problem(_) | Setting::Seed(_)));
        let mut draft = self.settings.clone();
        draft.edit(edit)?;
        self.change(draft, restart)
    }

    /// Several edits as one. The run starts again.
    pub fn apply(&mut self, edits: Vec<Edit>) -> Result<()> {
        let mut draft = self.settings.clone();
        draft.forget(&[Key::At]);
        edits.into_iter().try_for_each(|edit| draft.edit(edit))?;
        self.change(draft, true)
    }

    /// Several edits as one. The playhead stays, unless they move it.
    pub fn adjust(&mut self, edits: Vec<Edit>) -> Result<()> {
        let mut draft = self.settings.clone();
        edits.into_iter().try_for_each(|edit| draft.edit(edit))?;
        self.change(draft, false)
    }

    pub fn change(&mut self, mut settings: Settings, restart: bool) -> Result<()> {
        let mut view = View::new(&mut settings, Some(self), self.animates)?;
        let (old, new) = (self.settings.values(), settings.values());
        let same_place = old.view == new.view && old.problem == new.problem;
        match (&mut view, &self.view) {
            (View::Refused(error), View::Study(_)) if same_place && !restart => return Err(error.clone()),
            (View::Playground(playground), _) if restart => {
                playground.replay.restart(&settings, self.animates)
            }
            _ => {}
        }
        self.study.take_if(|_| !same_place);
        let kept = self.illustration.take().filter(|_| ArticleView::still_holds(&self.settings, &settings));
        self.illustration = ArticleView::in_playground(&settings, kept);
        self.settings = settings;
        self.view = view;
        Ok(())
    }

    /// Where the study is one figure among other things, its run takes no more room than it did.
    pub fn open_run(&mut self, mut run: Settings) -> Result<()> {
        let study = self.settings.clone();
        if study.values().embed || study.is_chosen(Key::Controls) || study.is_chosen(Key::Lesson) {
            run.copy_chosen(&study, &[Key::Lesson, Key::Revealed]);
            run.choose(Setting::Panel(Some("gap".into())))?;
        }
        self.change(run, true)?;
        self.study = Some(Box::new(study));
        Ok(())
    }

    /// Every panel of the view, whether or not one is enlarged.
    pub fn panels(&self) -> Vec<Panel> {
        match &self.view {
            View::Playground(view) => {
                self.illustration_panel().into_iter().chain(view.arrangement(&self.settings).all()).collect()
            }
            View::Study(view) => view.panels(),
            View::Theory(view) => view.panels(),
            View::Article(view) => view.panels(),
            View::Cost(_) => vec![Panel::new(PanelId::Cost, "cost", "Cost")],
            View::Refused(_) => vec![Panel::new(PanelId::Refusal, "refusal", "Refused")],
        }
    }

    /// The panels that the setting `panel` lists, or else those that the view opens on, and their arrangement.
    pub fn shown_panels(&self) -> (Vec<Panel>, Layout) {
        if self.settings.is_chosen(Key::Panel) {
            let mut listed = self.panels();
            listed.retain(|panel| self.settings.lists_panel(&panel.name));
            if !listed.is_empty() {
                return (listed, Layout::Enlarged);
            }
        }
        match &self.view {
            View::Playground(view) => {
                match (self.illustration_panel(), view.arrangement(&self.settings).shown()) {
                    (Some(first), (others, _)) => {
                        ([first].into_iter().chain(others).take(3).collect(), Layout::Lead)
                    }
                    (None, shown) => shown,
                }
            }
            View::Theory(view) => (vec![view.leading_panel(&self.settings)], Layout::Square),
            View::Study(view) => (view.panels(), view.layout()),
            _ => (self.panels(), Layout::Square),
        }
    }

    fn illustration_panel(&self) -> Option<Panel> {
        self.illustration.as_ref().map(|_| article::panel_in_playground(&self.settings))
    }

    /// The panels that a clicker enlarges in turn. In the playground those are the ones that it opens on.
    pub fn panels_to_present(&self) -> Vec<Panel> {
        match &self.view {
            View::Playground(view) => view.arrangement(&self.settings).shown().0,
            _ => self.panels(),
        }
    }

    /// The figure of one of [`Self::panels`]. `aspect` is the panel's width over its height.
    pub fn figure(&self, id: PanelId, aspect: f64) -> Figure {
        let figure = match (&self.view, id) {
            (View::Playground(view), PanelId::Playground(panel)) => {
                view.figure(panel, &self.settings, aspect)
            }
            (View::Study(view), PanelId::Study(panel)) => view.figure(panel, &self.settings),
            (View::Theory(view), PanelId::Theory(panel)) => view.figure(panel, &self.settings),
            (View::Article(view), PanelId::Illustration) => view.figure(&self.settings),
            (View::Playground(_), PanelId::Illustration) => {
                self.illustration.as_ref().map(|view| view.figure(&self.settings)).unwrap_or_default()
            }
            (View::Cost(view), PanelId::Cost) => view.figure(),
            (View::Refused(error), _) => {
                let remedy = Remedy { label: "Use this view’s defaults", edits: vec![Edit::Reset] };
                Figure::blank("Not computed", &error.to_string(), Some(remedy))
            }
            _ => Figure::default(),
        };
        article::add_notes(figure, &self.settings)
    }

    /// Whether the page shows the article in place of panels.
    pub fn is_article_text(&self) -> bool {
        matches!(self.view, View::Article(ArticleView::Text)) && !self.settings.is_chosen(Key::Lesson)
    }

    /// What a CSV file of the panel holds, where that is not what its figure draws.
    pub fn numbers(&self, id: PanelId) -> Option<Table> {
        match (&self.view, id) {
            (View::Playground(view), PanelId::Playground(panel)) => view.numbers(panel, &self.settings),
            _ => None,
        }
    }

    pub fn control_groups(&self, wanted: Wanted) -> ControlGroups {
        match &self.view {
            View::Playground(view) => view.control_groups(&self.settings, wanted),
            View::Study(view) => study::control_groups(Some(view), &self.settings, wanted),
            View::Theory(view) => theory::control_groups(Some(view), &self.settings, wanted),
            View::Article(_) if wanted == Wanted::Embedded => ControlGroups::default(),
            View::Article(_) => {
                ControlGroups { in_view: vec![Control::Field(Key::StepSize)], ..ControlGroups::default() }
            }
            View::Refused(_) if self.settings.values().view == ViewId::Theory => {
                theory::control_groups(None, &self.settings, wanted)
            }
            View::Cost(_) | View::Refused(_) => study::control_groups(None, &self.settings, wanted),
        }
    }

    /// What each run's slider shows, or nothing if the tracks are plain.
    pub fn tracks(&self) -> Vec<Track> {
        if let View::Playground(view) = &self.view { view.tracks(&self.settings) } else { Vec::new() }
    }

    /// Whether the controls change as results arrive.
    pub fn controls_show_results(&self) -> bool {
        matches!(self.view, View::Theory(_))
    }

    /// All the view's work for the workers. The first job is the long one.
    pub fn jobs(&self) -> Vec<SharedJob> {
        let tracks = if let View::Playground(view) = &self.view { view.tracks_job() } else { None };
        self.figure_jobs().into_iter().chain(tracks).collect()
    }

    /// The work that the figures need, for a scene that is drawn without its sliders.
    pub fn figure_jobs(&self) -> Vec<SharedJob> {
        match &self.view {
            View::Study(view) => vec![view.study.job.clone()],
            View::Cost(view) => vec![view.job.clone()],
            View::Theory(view) => view.jobs(),
            View::Playground(view) => view.jobs(),
            View::Article(_) | View::Refused(_) => Vec::new(),
        }
    }

    pub fn is_computing(&self) -> bool {
        self.jobs().iter().any(|job| job.borrow().is_running())
    }

    /// Moves on by `seconds`. Returns whether anything moved, in which case more may follow.
    pub fn advance(&mut self, seconds: f64, budget: Budget) -> bool {
        match &mut self.view {
            View::Playground(view) => view.advance(&self.settings, seconds, budget),
            View::Theory(view) => view.advance(budget),
            View::Study(_) | View::Cost(_) | View::Article(_) | View::Refused(_) => false,
        }
    }

    /// Whether it is known that nothing follows what [`Self::advance`] last changed.
    pub fn is_at_rest(&self) -> bool {
        matches!(&self.view, View::Playground(view) if view.is_at_rest(&self.settings))
    }

    /// The seconds to the next step, if [`Self::advance`] last moved only the clock.
    pub fn wait_for_step(&self) -> Option<f64> {
        if let View::Playground(view) = &self.view { view.wait_for_step } else { None }
    }

    /// The runs and their playhead, in a view that has them.
    pub fn replay(&self) -> Option<&Replay> {
        if let View::Playground(view) = &self.view { Some(&view.replay) } else { None }
    }

    pub fn is_playing(&self) -> bool {
        self.replay().is_some_and(|replay| replay.is_playing(&self.settings))
    }
}

impl View {
    /// Reuses what still holds of the scene `before`. May mend a start that no longer fits.
    fn new(settings: &mut Settings, before: Option<&Scene>, animates: bool) -> Result<Self> {
        let before = before.map(|scene| (&scene.settings, &scene.view));
        // The other views start from the seed, since a dragged point belongs to one instance.
        let seeded = |settings: &Settings| {
            let mut seeded = settings.clone();
            seeded.forget(&[Key::X0]);
            seeded
        };
        settings.values().regularizer()?;
        let view = match (settings.values().view, before) {
            (ViewId::Playground, _) => {
                let old = match before {
                    Some((old, Self::Playground(view))) => Some((old, &**view)),
                    _ => None,
                };
                let kept = |groups| {
                    let (_, view) = old.filter(|(old, _)| old.agrees_with(settings, groups))?;
                    Some((view.replay.instance.clone(), view.replay.problem.clone()))
                };
                let instance = match (kept(Group::INSTANCE), kept(OBJECTIVE)) {
                    (Some(instance), _) => instance,
                    (None, same_objective) => settings.instance_with_mended_start(same_objective.as_ref())?,
                };
                return Ok(Self::Playground(Box::new(Playground::new(settings, instance, old, animates)?)));
            }
            (ViewId::Study, _) if settings.values().figures == StudyFigures::Cost => match before {
                Some((old, Self::Cost(view))) if CostView::still_holds(old, settings) => {
                    Ok(Self::Cost(view.clone()))
                }
                _ => CostView::new(&seeded(settings)).map(Self::Cost),
            },
            (ViewId::Study, Some((old, Self::Study(view)))) if StudyView::still_holds(old, settings) => {
                Ok(Self::Study(view.clone()))
            }
            (ViewId::Study, _) => StudyView::new(&seeded(settings)).map(Self::Study),
            (ViewId::Article, Some((old, Self::Article(view))))
                if ArticleView::still_holds(old, settings) =>
            {
                Ok(Self::Article(view.clone()))
            }
            (ViewId::Article, _) => ArticleView::new(settings).map(Self::Article),
            (ViewId::Theory, _) => {
                let kept = match before {
                    Some((old, Self::Theory(view))) if TheoryView::still_holds(old, settings) => {
                        Some(&**view)
                    }
                    _ => None,
                };
                TheoryView::new(seeded(settings), kept).map(|view| Self::Theory(Box::new(view)))
            }
        };
        Ok(view.unwrap_or_else(Self::Refused))
    }
}
