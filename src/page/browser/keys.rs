//! What each key does.

use super::app::App;
use super::panels::pointer::KeyUse;
use super::{actions, dom};
use crate::page::state::{Message, SceneId};
use crate::page::views::Action;
use web_sys::{Element, KeyboardEvent};

pub fn handle(app: &mut App, id: SceneId, target: &Element, event: &KeyboardEvent) {
    if event.alt_key() || dom::find(&dom::root(), "dialog[open]").is_some() {
        return;
    } else if event.ctrl_key() || event.meta_key() {
        if let Some(action) = shortcut(event, target).filter(|_| !app.article.is_open()) {
            event.prevent_default();
            actions::perform(app, SceneId::MAIN, action, target);
        }
        return;
    }
    // In the article's text the keys scroll.
    if id == SceneId::MAIN && app.article.is_open() && event.key() != "Escape" {
        return;
    }
    let Some((display, scene)) = app.display_with_scene(id) else { return };
    match display.grid.key(scene, target, event) {
        KeyUse::MovedCursor => {}
        KeyUse::Gesture(command) => app.send(Message::Gesture(id, command)),
        KeyUse::Command(command) => app.send(Message::Command(id, command)),
        KeyUse::NotForThePlot => match action_of(&event.key(), target, app.page.is_presenting()) {
            Some(action) => actions::perform(app, id, action, target),
            None => return,
        },
    }
    event.prevent_default();
}

/// In a box of text, these keys undo the typing.
fn shortcut(event: &KeyboardEvent, target: &Element) -> Option<Action> {
    match event.key().to_lowercase().as_str() {
        _ if dom::closest(target, "input:not([type=range], [type=checkbox]), textarea").is_some() => None,
        "z" if event.shift_key() => Some(Action::Redo),
        "z" => Some(Action::Undo),
        "y" if event.ctrl_key() => Some(Action::Redo),
        _ => None,
    }
}

/// A clicker sends Page Down and Page Up or the arrows, and its third button sends B or a full stop.
fn action_of(key: &str, target: &Element, is_presenting: bool) -> Option<Action> {
    let within = |selector| dom::closest(target, selector).is_some();
    let is_typing = within("input:not([type=range], [type=checkbox]), textarea, select");
    Some(match key {
        " " if !is_typing && !within("button, summary, [type=checkbox]") => Action::Play,
        "Escape" if within("#drawer, #open-drawer[aria-expanded=true]") => Action::Drawer,
        "Escape" if !is_presenting => Action::Dismiss,
        _ if !is_presenting => return None,
        "Escape" => Action::Present,
        "PageDown" => Action::Next,
        "PageUp" => Action::Previous,
        _ if is_typing => return None,
        "ArrowRight" | "ArrowDown" if !within("input") => Action::Next,
        "ArrowLeft" | "ArrowUp" if !within("input") => Action::Previous,
        "b" | "B" | "." | "p" | "P" => Action::Play,
        "s" | "S" => Action::Step,
        "a" | "A" => Action::StepBack,
        "r" | "R" => Action::Reset,
        _ => return None,
    })
}
