//! From a link to a scene, with the lesson and the data that the link only names.

use super::history::History;
use super::lesson::APPEARANCE;
use super::{Lesson, Scene};
use crate::core::text::quoted;
use crate::inputs::schema::{Group, Key};
use crate::settings::{Settings, link};

pub fn lesson_index(lessons: &[Lesson], settings: &Settings) -> Option<usize> {
    let id = settings.values().lesson.as_ref()?;
    lessons.iter().position(|lesson| lesson.id == *id)
}

/// The scene that a link describes, and a notice for whatever fell back.
pub fn open_link(link: &str, lessons: &[Lesson], history: &History, animates: bool) -> (Scene, Vec<String>) {
    let (mut settings, mut notices) = link::read_with_notices(link);
    match (lesson_index(lessons, &settings), &settings.values().lesson) {
        (Some(index), _) if !is_complete(link, &settings) => {
            settings = lessons[index].completing(&settings, &mut notices)
        }
        (None, Some(unknown)) => {
            notices.push(format!("This page has no lesson {}.", quoted(unknown)));
            settings.forget(&[Key::Lesson]);
        }
        _ => {}
    }
    if let Some(file) = settings.values().source.as_deref().map(quoted) {
        settings.data = history.find_source(&settings).and_then(|kept| kept.data.clone());
        if settings.data.is_none() {
            notices.push(format!(
                "This link was made with the data {file}, which a link cannot hold. Open its saved experiment under \
                 Export, or load that data again. A generated instance is shown instead."
            ));
            settings.forget(&[Key::Source]);
        }
    }
    (nearest_scene(settings, animates, &mut notices), notices)
}

/// The page writes a version and every setting of its lesson. Any other link is taken to be written by hand.
fn is_complete(link: &str, settings: &Settings) -> bool {
    let has_version = link.trim_start_matches('#').split('&').any(|field| field.starts_with("v="));
    let is_about_the_page = |key| [Key::Lesson, Key::Revealed].contains(&key) || APPEARANCE.contains(&key);
    has_version && !settings.chosen().all(|chosen| is_about_the_page(chosen.key()))
}

/// The nearest scene that works: settings that do not fit together fall back one at a time, with a notice.
pub fn nearest_scene(mut settings: Settings, animates: bool, notices: &mut Vec<String>) -> Scene {
    let had_start = settings.is_chosen(Key::X0);
    loop {
        let error = match Scene::new(settings.clone(), animates) {
            Ok(scene) => {
                if had_start && !scene.settings.is_chosen(Key::X0) {
                    notices.push("In the link, x0 does not fit the problem. The default is used.".into());
                }
                return scene;
            }
            Err(error) => error,
        };
        notices.push(link::notice(&error));
        let before = settings.clone();
        settings.forget_where(&|key| key.name() == error.field());
        if settings == before {
            settings.forget_where(&|key| {
                key.field().group != Group::Page && ![Key::Problem, Key::Seed].contains(&key)
            });
        }
        if settings == before {
            settings = Settings::default();
        }
    }
}
