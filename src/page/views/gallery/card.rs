//! One example in the gallery: what picking it does, and whether it is the one on show.

use crate::core::error::Result;
use crate::inputs::schema::{Group, Key, ProblemId, Setting, ViewId};
use crate::problems::Topic;
use crate::settings::{Edit, Settings};
use strum::VariantArray;

/// What a reader may change without leaving an example.
const FREE: &[Key] = &[Key::StepSize, Key::X0, Key::Seed, Key::OutlierAt, Key::Points];

pub struct Card {
    pub topic: Topic,
    pub name: &'static str,
    /// What it shows, in one sentence.
    pub point: &'static str,
    pub problem: ProblemId,
    pub settings: Vec<Setting>,
}

impl Card {
    /// What picking it applies. The study and the theory stay open, and take the card's problem.
    pub fn edits(&self, page: &Settings) -> Vec<Edit> {
        let stays =
            page.values().lesson.is_none() && matches!(page.values().view, ViewId::Study | ViewId::Theory);
        let view = match self.topic {
            Topic::Studies => ViewId::Study,
            _ if stays => page.values().view,
            _ => ViewId::Playground,
        };
        let is_taken = |setting: &&Setting| match setting.key().field().group {
            _ if view == ViewId::Playground || self.topic == Topic::Studies => true,
            Group::Problem | Group::Regularizer | Group::Runs => true,
            _ => setting.key() == Key::Start,
        };
        // The user's data would otherwise follow them to the card's problem.
        let fresh =
            [Setting::View(view), Setting::Source(None), Setting::Problem(self.problem), Setting::Runs(None)];
        let own = self.settings.iter().filter(is_taken).cloned();
        [Edit::Forget(&[Key::Seed, Key::Figures, Key::HeatColour])]
            .into_iter()
            .chain(fresh.into_iter().chain(own).map(Edit::Set))
            .collect()
    }

    /// The settings that picking it gives, before any are suggested for a typed function.
    pub fn applied_to(&self, page: &Settings) -> Result<Settings> {
        let mut settings = page.clone();
        self.edits(page).into_iter().try_for_each(|edit| settings.edit(edit))?;
        Ok(settings)
    }

    /// Whether picking it would change no run, but for its step size and its start.
    pub(super) fn is_loaded(&self, settings: &Settings) -> bool {
        let matters = |key: &Key| {
            let shapes_runs =
                ![Group::Page, Group::Envelope, Group::Theory, Group::Runs].contains(&key.field().group);
            let is_shown = key.field().group != Group::Study || self.topic == Topic::Studies;
            (shapes_runs && is_shown || *key == Key::Figures && self.topic == Topic::Studies)
                && !FREE.contains(key)
        };
        // Most cards are told apart by this much, which is quick enough for every move of a slider.
        let holds =
            |setting: &Setting| !matters(&setting.key()) || settings.values().get(setting.key()) == *setting;
        if !self.settings.iter().all(holds) {
            return false;
        } else if settings.is_typed() {
            // The rest of a typed function's settings are chosen for it, and are no part of the card.
            return true;
        }
        let Ok(picked) = self.applied_to(settings) else { return false };
        let race = |settings: &Settings| {
            let mut race = settings.race();
            race.0.iter_mut().for_each(|entry| entry.forget(Key::StepSize));
            race
        };
        let agrees = |key: &Key| picked.values().get(*key) == settings.values().get(*key);
        race(&picked) == race(settings) && Key::VARIANTS.iter().filter(|key| matters(key)).all(agrees)
    }
}
