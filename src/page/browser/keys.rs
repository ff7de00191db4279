//! What each key does.

use super::app::App;
use super::panels::pointer::KeyUse;
use super::{actions, dom};
use crate::page::state::{Direction, Message, SceneId};
use crate::page::views::Action;
use web_sys::{Element, KeyboardEvent};

const ONE_LINE_BOX: &str = "input:not([type=range], [type=checkbox])";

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
    // Enter ends the typing in a box, after which the arrows are the clicker's again.
    match event.key().as_str() {
        "Tab" => app.is_focus_from_pointer = false,
        "Enter"
            if app.page.is_presenting()
                && app.is_focus_from_pointer
                && target.matches(ONE_LINE_BOX) == Ok(true) =>
        {
            dom::html(target).blur().ok();
        }
        _ => {}
    }
    if let Some(direction) = turn_of(&event.key(), target, app).filter(|_| id == SceneId::MAIN) {
        event.prevent_default();
        return app.send(Message::Turn(direction));
    }
    // These keys would otherwise pick an entry of a closed menu of actions, and so carry it out.
    let picks_entry = event.key().starts_with("Arrow")
        || ["Home", "End", "PageUp", "PageDown"].contains(&&*event.key())
        || event.key().trim().chars().count() == 1;
    if picks_entry && target.matches("select[data-menu]") == Ok(true) && dom::input(target).value().is_empty()
    {
        event.prevent_default();
        return dom::open_menu(target);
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

/// A clicker sends Page Down and Page Up or the arrows. A control that the keyboard has reached keeps its arrows.
fn turn_of(key: &str, target: &Element, app: &App) -> Option<Direction> {
    let within = |selector| dom::closest(target, selector).is_some();
    let is_presenting = app.page.is_presenting();
    let is_on_slide = app.page.place().is_some() && !within("#drawer");
    let is_typing = within(ONE_LINE_BOX) || within("textarea");
    let uses_arrows = within("input, select, canvas, .handle, .cells");
    let has_arrows = !is_typing && (!uses_arrows || is_presenting && app.is_focus_from_pointer);
    match key {
        _ if !is_presenting && !is_on_slide => None,
        "PageDown" => Some(Direction::Forward),
        "PageUp" => Some(Direction::Back),
        _ if !has_arrows => None,
        "ArrowRight" => Some(Direction::Forward),
        "ArrowLeft" => Some(Direction::Back),
        "ArrowDown" if is_presenting => Some(Direction::Forward),
        "ArrowUp" if is_presenting => Some(Direction::Back),
        _ => None,
    }
}

/// A clicker's third button sends B or a full stop.
fn action_of(key: &str, target: &Element, is_presenting: bool) -> Option<Action> {
    let within = |selector| dom::closest(target, selector).is_some();
    let is_typing = within("input:not([type=range], [type=checkbox]), textarea, select");
    Some(match key {
        " " if !is_typing && !within("button, summary, [type=checkbox]") => Action::Play,
        "Escape" if within("#drawer, #open-drawer[aria-expanded=true]") => Action::Drawer,
        "Escape" if !is_presenting => Action::Dismiss,
        _ if !is_presenting => return None,
        "Escape" => Action::Present,
        _ if is_typing => return None,
        "b" | "B" | "." | "p" | "P" => Action::Play,
        "s" | "S" => Action::Step,
        "a" | "A" => Action::StepBack,
        "r" | "R" => Action::Reset,
        _ => return None,
    })
}
