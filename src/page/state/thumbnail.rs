//! A gallery card's picture: its leading figure at the end of its runs, worked out a little at a time.

use super::Scene;
use super::suggesting::Suggesting;
use crate::core::error::Result;
use crate::inputs::schema::{Setting, ViewId};
use crate::page::plots::Figure;
use crate::page::views::Budget;
use crate::page::views::gallery::Card;
use crate::page::work::SharedJob;
use crate::settings::Settings;

pub enum Thumbnail {
    /// A typed function waits for its settings.
    Choosing(Suggesting),
    Running(Box<Scene>),
}

impl Thumbnail {
    pub fn new(card: &Card) -> Result<Self> {
        let mut settings = card.applied_to(&Settings::default())?;
        if settings.values().view == ViewId::Study {
            settings.choose_all(&[Setting::Rounds(3), Setting::StepCount(13)])?;
        }
        match settings.is_typed() {
            true => Suggesting::new(&settings, Vec::new(), true).map(Self::Choosing),
            false => Scene::new(settings, false).map(|scene| Self::Running(Box::new(scene))),
        }
    }

    pub fn jobs(&self) -> Vec<SharedJob> {
        match self {
            Self::Choosing(waiting) => vec![waiting.suggestions.job.clone()],
            Self::Running(scene) => scene.figure_jobs(),
        }
    }

    /// Works on within the budget. Gives the figure once it is finished. `aspect` is its width over its height.
    pub fn advance(&mut self, aspect: f64, budget: Budget) -> Result<Option<Figure>> {
        let is_waiting = self.jobs().iter().any(|job| job.borrow().is_running());
        match self {
            Self::Choosing(_) if is_waiting => {}
            Self::Choosing(waiting) => {
                *self = Self::Running(Box::new(Scene::new(waiting.conclude(&waiting.draft)?, false)?))
            }
            Self::Running(scene) => {
                if !scene.advance(1.0, budget) && !is_waiting {
                    let (panels, _) = scene.shown_panels();
                    // The subgradient method's heat map, which comes first, is nearly empty.
                    let shown =
                        panels.iter().find(|panel| panel.name == "heat-prox-linear").unwrap_or(&panels[0]);
                    return Ok(Some(scene.figure(shown.id, aspect).into_thumbnail()));
                }
            }
        }
        Ok(None)
    }
}
