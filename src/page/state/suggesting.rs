//! Edits that wait for a worker to choose the settings that go with them.

use crate::core::error::Result;
use crate::inputs::schema::{Group, Key, Setting};
use crate::page::views::Language;
use crate::page::work::Pending;
use crate::page::work::choosing::{SuggestTask, Suggestions};
use crate::settings::{Edit, Settings};
use std::rc::Rc;

pub struct Suggesting {
    /// The edits that are held back, since the old window and steps might not fit them.
    pub edits: Vec<Edit>,
    /// The settings with the held edits made.
    pub draft: Rc<Settings>,
    /// Whether the run starts again once the edits are made.
    pub restarts: bool,
    pub suggestions: Pending<Suggestions>,
}

fn edited(settings: &Settings, edits: &[Edit]) -> Result<Settings> {
    let mut draft = settings.clone();
    // A start or a window that suited the last function could spoil the next one's frame.
    if settings.is_typed() && edits.iter().any(|edit| matches!(edit, Edit::Set(Setting::Formula(_)))) {
        draft.forget(&[Key::X0, Key::Centre, Key::Window]);
    }
    edits.iter().try_for_each(|edit| draft.edit(edit.clone()))?;
    Ok(draft)
}

impl Suggesting {
    pub fn new(settings: &Settings, edits: Vec<Edit>, restarts: bool) -> Result<Self> {
        let draft = Rc::new(edited(settings, &edits)?);
        let suggestions = Pending::new(&SuggestTask, &draft);
        Ok(Self { edits, draft, restarts, suggestions })
    }

    /// Whether these edits make another function, or change one for which the page has been choosing.
    pub fn is_called_for(settings: &Settings, edits: &[Edit]) -> bool {
        let reshapes = |key: Key| {
            Group::INSTANCE.contains(&key.field().group)
                && ![Key::Seed, Key::Round, Key::Window, Key::Centre, Key::X0].contains(&key)
        };
        let has_suggestions = settings.values().suggested.is_some();
        let is_relevant = |edit: &Edit| match edit {
            Edit::Suggest | Edit::Set(Setting::Formula(_) | Setting::Problem(_)) => true,
            Edit::Set(setting) => has_suggestions && reshapes(setting.key()),
            _ => false,
        };
        edits.iter().any(is_relevant)
            && edited(settings, edits).is_ok_and(|draft| {
                match Language::of_formula(&draft) {
                    // A classic model comes with its settings.
                    Some(Language::Model) if !draft.is_chosen(Key::Formula) => false,
                    Some(language) => language.read(&draft.values().formula, &draft).is_ok(),
                    None => draft.data.is_some(),
                }
            })
    }

    /// The settings as they are now, with the edits and the suggestions. Without a worker's answer the edits are
    /// still made, and whatever is wrong with them shows then.
    pub fn conclude(&self, settings: &Settings) -> Result<Settings> {
        let mut draft = edited(settings, &self.edits)?;
        if let Ok(suggestions) = self.suggestions.take() {
            draft.adopt_suggestions(&suggestions.settings()?)?;
            if let Some(data) = &self.draft.data {
                suggestions.whitened.into_iter().for_each(|part| data.whitened.keep(part));
            }
        }
        Ok(draft)
    }
}
