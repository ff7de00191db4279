//! From a link to a scene, with the slide and the data that the link only names.

use super::Scene;
use super::decks::{APPEARANCE, DeckId, Decks, Place, slide_settings};
use super::history::History;
use crate::core::error::Result;
use crate::core::text::quoted;
use crate::inputs::schema::{Group, Key, Setting};
use crate::page::slides::{Deck, packed};
use crate::settings::{Settings, link};

/// The settings of the page's address, whose slide `decks` then has on show. Refuses a deck that cannot be read.
pub fn read_address(address: &str, decks: &mut Decks) -> Result<(Settings, Vec<String>)> {
    let (packed, link) = link::take_field(address, packed::FIELD);
    let id = match packed {
        Some(packed) => decks.recognize(packed::read(packed)?),
        None if link::take_field(&link, Key::Lesson.name()).0.is_some_and(|name| is_figure(name, decks)) => {
            DeckId::Figures
        }
        None => DeckId::Lessons,
    };
    let Some(deck) = decks.get(id).cloned() else { return Ok(link::read_with_notices(&link)) };
    let (settings, notices) = read_link(&link, &deck, packed.is_some());
    if let Some(index) = settings.values().lesson.as_ref().and_then(|name| deck.find(name)) {
        decks.go_to(Place { deck: id, index });
    }
    Ok((settings, notices))
}

fn is_figure(name: &str, decks: &Decks) -> bool {
    decks.figures().slides.iter().any(|slide| slide.name == name && !name.is_empty())
}

/// A link's settings, completed from the slide of `deck` that it names, or that `needs_slide` calls for.
pub fn read_link(link: &str, deck: &Deck, needs_slide: bool) -> (Settings, Vec<String>) {
    let (mut linked, mut notices) = link::read_with_notices(link);
    let name = linked.values().lesson.clone();
    let named = name.as_ref().and_then(|name| deck.find(name));
    if let Some(unknown) = name.filter(|_| named.is_none()) {
        notices.push(format!("There is no slide {}.", quoted(&unknown)));
        linked.forget(&[Key::Lesson]);
    }
    let Some(index) = named.or(needs_slide.then_some(0)) else { return (linked, notices) };

    let (mut settings, faults) = slide_settings(deck, index, linked.values().revealed, &linked);
    let own = settings.clone();
    if named.is_some() && is_complete(link, &linked) {
        // The links of earlier releases do not list their lesson's controls.
        settings.forget_where(&|key| ![Key::Controls, Key::Lesson, Key::Revealed].contains(&key));
    } else {
        notices.extend(faults);
    }
    settings.copy_chosen(&linked, &linked.chosen().map(Setting::key).collect::<Vec<_>>());
    let names_same_data = |key| settings.values().get(key) == own.values().get(key);
    settings.data = own.data.clone().filter(|_| [Key::Problem, Key::Source].into_iter().all(names_same_data));
    (settings, notices)
}

/// The scene of these settings, with the data that they name if the page still has it.
pub fn open_scene(
    mut settings: Settings,
    history: &History,
    animates: bool,
    notices: &mut Vec<String>,
) -> Scene {
    if let Some(file) = settings.values().source.as_deref().map(quoted).filter(|_| settings.data.is_none()) {
        settings.data = history.find_source(&settings).and_then(|kept| kept.data.clone());
        if settings.data.is_none() {
            let file_to_open =
                if settings.is_chosen(Key::Lesson) { "the slides’ file" } else { "its saved experiment" };
            notices.push(format!(
                "This link was made with the data {file}, which a link cannot hold. Open {file_to_open} under \
                 Export, or load that data again. A generated instance is shown instead."
            ));
            settings.forget(&[Key::Source]);
        }
    }
    nearest_scene(settings, animates, notices)
}

/// The page writes a version and every setting of its slide. Any other link is taken to be written by hand.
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
            settings.copy_chosen(&before, &[Key::Lesson]);
        }
    }
}
