//! The settings together with the view that they describe. A change is taken whole or not at all.

use super::playground::Playground;
use super::study::StudyView;
use super::theory::TheoryView;
use super::{Budget, Control, Sidebar, editing};
use crate::error::{Error, Result};
use crate::plots::Figure;
use crate::settings::{Group, Settings, pairs};
use crate::work::SharedJob;

pub struct Panel {
    pub id: String,
    /// A word or two, for the tabs on a phone.
    pub tab: String,
    /// Whether it changes with the playhead or with arriving results.
    pub live: bool,
    pub controls: Vec<Control>,
}

impl Panel {
    pub fn new(id: &str, tab: &str, controls: Vec<Control>) -> Self {
        Self { id: id.into(), tab: tab.into(), live: true, controls }
    }
}

pub enum View {
    Playground(Box<Playground>),
    Study(StudyView),
    Theory(Box<TheoryView>),
    /// The settings are past this view's limits, which the view then says in place of its figures.
    Refused(Error),
}

pub struct Scene {
    pub settings: Settings,
    pub view: View,
    /// Whether a new run plays. If not, it shows its end.
    pub animates: bool,
}

impl Scene {
    pub fn new(mut settings: Settings, animates: bool) -> Result<Self> {
        let view = View::new(&mut settings, None, animates)?;
        Ok(Self { settings, view, animates })
    }

    /// Changes a setting as a control does, with what follows from it.
    pub fn edit(&mut self, key: &str, text: &str) -> Result<()> {
        let mut draft = self.settings.clone();
        editing::edit(&mut draft, key, text)?;
        self.change(draft, ["problem", "seed"].contains(&key))
    }

    /// Several edits as one, written as in a link. The run starts again.
    pub fn apply(&mut self, query: &str) -> Result<()> {
        let mut draft = self.settings.clone();
        draft.forget(|field| field.key == "at");
        pairs(query).try_for_each(|(key, text)| editing::edit(&mut draft, key, text))?;
        self.change(draft, true)
    }

    pub fn change(&mut self, mut settings: Settings, restart: bool) -> Result<()> {
        let mut view = View::new(&mut settings, Some(self), self.animates)?;
        let same_place = ["view", "problem"].iter().all(|key| settings.get(key) == self.settings.get(key));
        match (&mut view, &self.view) {
            (View::Refused(error), View::Study(_)) if same_place && !restart => return Err(error.clone()),
            (View::Playground(playground), _) if restart => playground.restart(&settings, self.animates),
            _ => {}
        }
        (self.settings, self.view) = (settings, view);
        Ok(())
    }

    /// Every panel of the view, whether or not one is enlarged.
    pub fn panels(&self) -> Vec<Panel> {
        match &self.view {
            View::Playground(view) => view.panels(&self.settings),
            View::Study(view) => view.panels(),
            View::Theory(view) => view.panels(),
            View::Refused(_) => vec![Panel::new("refusal", "Refused", Vec::new())],
        }
    }

    /// The name of the panels' arrangement in the style sheet.
    pub fn layout(&self) -> &'static str {
        match &self.view {
            View::Playground(view) if view.shows_recovery(&self.settings) => "recovery",
            View::Study(view) => view.layout(),
            _ => "square",
        }
    }

    /// `id` must be one of [`Self::panels`]. `aspect` is the panel's width over its height.
    pub fn figure(&self, id: &str, aspect: f64) -> Figure {
        match &self.view {
            View::Playground(view) => view.figure(id, &self.settings, aspect),
            View::Study(view) => view.figure(id, &self.settings),
            View::Theory(view) => view.figure(id, &self.settings),
            View::Refused(error) => Figure::blank(
                "Not computed",
                &error.to_string(),
                Some(("Use this view’s defaults".into(), editing::RESET.into())),
            ),
        }
    }

    pub fn sidebar(&self) -> Sidebar {
        match (&self.view, self.settings.text("view")) {
            (View::Playground(view), _) => view.sidebar(&self.settings),
            (View::Study(view), _) => StudyView::sidebar(Some(view), &self.settings),
            (View::Theory(view), _) => TheoryView::sidebar(Some(view), &self.settings),
            (_, "theory") => TheoryView::sidebar(None, &self.settings),
            _ => StudyView::sidebar(None, &self.settings),
        }
    }

    /// The view's work for the workers. The first job is the long one.
    pub fn jobs(&self) -> Vec<SharedJob> {
        match &self.view {
            View::Study(view) => vec![view.study.job.clone()],
            View::Theory(view) => view.jobs(),
            _ => Vec::new(),
        }
    }

    pub fn is_computing(&self) -> bool {
        self.jobs().iter().any(|job| job.borrow().is_running())
    }

    /// Moves on by `seconds`. Returns whether anything changed, in which case more may follow.
    pub fn advance(&mut self, seconds: f64, budget: Budget) -> bool {
        match &mut self.view {
            View::Playground(view) => view.advance(&self.settings, seconds, budget),
            View::Theory(view) => view.advance(budget),
            _ => false,
        }
    }

    pub fn playground(&self) -> Option<&Playground> {
        if let View::Playground(view) = &self.view { Some(view) } else { None }
    }
}

impl View {
    /// Reuses what still holds of the scene `before`. May mend a start that no longer fits.
    fn new(settings: &mut Settings, before: Option<&Scene>, animates: bool) -> Result<Self> {
        let old = before.map(|scene| (&scene.settings, &scene.view));
        if settings.text("view") == "playground" {
            let old = before.and_then(|scene| Some((&scene.settings, scene.playground()?)));
            return Ok(Self::Playground(Box::new(Playground::new(settings, old, animates)?)));
        }
        // The other views start from the seed, since a dragged point belongs to one instance.
        let mut seeded = settings.clone();
        seeded.forget(|field| field.key == "x0");
        settings.regularizer()?;
        let view = match (settings.text("view"), old) {
            ("study", Some((old, Self::Study(view)))) if StudyView::still_holds(old, settings) => {
                Ok(Self::Study(view.clone()))
            }
            ("study", _) => StudyView::new(&seeded).map(Self::Study),
            (_, old) => {
                let groups = [Group::INSTANCE, &[Group::Theory]].concat();
                let holds =
                    |old: &Settings| old.agrees_with(settings, &groups) && old.method() == settings.method();
                let kept = old.and_then(|(old, view)| {
                    if let Self::Theory(view) = view { holds(old).then_some(&**view) } else { None }
                });
                TheoryView::new(seeded, kept).map(|view| Self::Theory(Box::new(view)))
            }
        };
        Ok(view.unwrap_or_else(Self::Refused))
    }
}
