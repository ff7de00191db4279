//! Turns the document's events into messages and actions.

use super::app::App;
use super::controls::fields;
use super::controls::list::ControlList;
use super::controls::typed_box::TypedBox;
use super::inbox::{self, EventKind, Input};
use super::{actions, dom, keys, links};
use crate::page::state::{Command, Effect, Message, SceneId};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, FileList, KeyboardEvent, PointerEvent};

pub fn handle(app: &mut App, kind: EventKind, event: &Event) {
    let target: Element = event.target().and_then(|target| target.dyn_into().ok()).unwrap_or_else(dom::root);
    // A field that is taken off the page while it has the focus still fires `change`.
    if !target.is_connected() {
        return;
    }
    let id = app.scene_at(&target);
    // Whatever a click leads to, Back and Share find the article's reader where they were.
    if kind == EventKind::Click {
        app.note_reading();
    }
    match kind {
        EventKind::Scroll => app.await_reading_pause(),
        EventKind::Click if links::follow(app, &target, event.unchecked_ref()) => {}
        EventKind::Click => click(app, id, &target),
        EventKind::Input | EventKind::Change => change(app, id, &target, kind == EventKind::Input),
        EventKind::KeyDown => {
            app.send(Message::KeyHeld(event.unchecked_ref::<KeyboardEvent>().repeat()));
            keys::handle(app, id, &target, event.unchecked_ref());
        }
        EventKind::KeyUp => app.send(Message::KeyHeld(false)),
        // A phone may clear the canvases of a tab in the background, and not say so.
        EventKind::VisibilityChange => {
            app.repaint();
            // It may also close such a tab without a word.
            app.store_draft();
        }
        EventKind::PointerDown | EventKind::PointerMove => {
            app.is_focus_from_pointer |= kind == EventKind::PointerDown;
            // A menu that opens can swallow the pointer's release, which the next move then makes up for.
            app.send(Message::PointerHeld(event.unchecked_ref::<PointerEvent>().buttons() != 0));
            point(app, id, &target, kind, event);
        }
        EventKind::PointerUp | EventKind::PointerCancel => {
            app.send(Message::PointerHeld(false));
            app.displays.iter_mut().for_each(|display| display.grid.pointer_up(event.unchecked_ref()));
        }
        EventKind::Wheel => {
            let zoomed = app
                .display_with_scene(id)
                .and_then(|(display, scene)| display.grid.wheel(scene, &target, event.unchecked_ref()));
            zoomed.into_iter().for_each(|command| app.send(Message::Gesture(id, command)));
        }
        EventKind::FocusOut => {
            if let Some((display, scene)) = app.display_with_scene(id).filter(|_| is_canvas(&target)) {
                display.grid.hover(scene, None);
            }
        }
        EventKind::FullscreenChange => {
            app.send(Message::SetPresenting(dom::document().fullscreen_element().is_some()))
        }
        EventKind::DragOver => {
            let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
            if transfer.is_some_and(|transfer| transfer.types().includes(&"Files".into(), 0)) {
                event.prevent_default();
            }
        }
        EventKind::Drop => {
            offer_file(
                event,
                event.unchecked_ref::<DragEvent>().data_transfer().and_then(|transfer| transfer.files()),
            );
        }
        EventKind::Paste => paste(app, &target, event),
    }
}

fn is_canvas(element: &Element) -> bool {
    element.tag_name() == "CANVAS"
}

fn point(app: &mut App, id: SceneId, target: &Element, kind: EventKind, event: &Event) {
    // Every scene hears of it, so that the one that the pointer has left takes down its readout.
    let mut commands = Vec::new();
    for display in &mut app.displays {
        let Some(scene) = app.page.scene(display.id) else { continue };
        let command = if kind == EventKind::PointerDown && display.id == id {
            display.grid.pointer_down(scene, target, event.unchecked_ref())
        } else {
            display.grid.pointer_move(scene, target, event.unchecked_ref())
        };
        commands.extend(command.map(|command| Message::Gesture(display.id, command)));
    }
    commands.into_iter().for_each(|message| app.send(message));
}

fn click(app: &mut App, id: SceneId, target: &Element) {
    let Some(button) = dom::closest(target, "button") else {
        let shown = app.display_with_scene(id).filter(|_| is_canvas(target));
        if let Some(command) = shown.and_then(|(display, scene)| display.grid.open_pick(scene, target)) {
            app.send(Message::Command(id, command));
        }
        return;
    };
    if actions::perform_named(app, id, &button, "data-action") {
        return;
    }
    if button.has_attribute("data-edits") {
        apply_edits(app, id, &button, dom::attribute(&button, "value").parse().unwrap_or(0));
    } else if let Some(typed) = TypedBox::around(&button).filter(|_| button.has_attribute("data-offer")) {
        dom::input(&typed.field).set_value(&dom::attribute(&button, "value"));
        dom::html(&typed.field).focus().ok();
        edit(app, id, &typed.field, false);
    } else if button.has_attribute("data-key") {
        edit(app, id, &button, false);
    }
}

/// Sliders, a function, a rule and the boxes marked `data-live` answer every `input`. The rest wait for `change`.
fn change(app: &mut App, id: SceneId, target: &Element, is_input: bool) {
    let input = dom::input(target);
    let key = fields::key_of(target);
    let is_gesture =
        input.type_() == "range" || TypedBox::around(target).is_some() || target.has_attribute("data-live");
    if is_gesture != is_input {
        return;
    }
    if key.is_some() {
        edit(app, id, target, is_gesture);
    } else if target.has_attribute("data-menu") {
        input.value().parse().into_iter().for_each(|entry| apply_edits(app, id, target, entry));
        app.display(id).inspect(|display| display.controls.iter().for_each(ControlList::reset_menus));
    } else {
        actions::perform_named(app, id, target, "data-change");
    }
}

fn apply_edits(app: &mut App, id: SceneId, element: &Element, index: usize) {
    if let Some(command) = app.display(id).and_then(|display| display.command_at(element, index)) {
        app.send(Message::Command(id, command));
    }
}

fn edit(app: &mut App, id: SceneId, field: &Element, is_gesture: bool) {
    let message = if is_gesture { Message::Gesture } else { Message::Command };
    let Some(scene) = app.page.scene(id) else { return };
    let edit = fields::edit_of(field, app.page.awaited_settings(id).unwrap_or(&scene.settings));
    let result = edit.and_then(|edit| app.try_send(message(id, Command::Edit(edit))));
    let Some((display, scene)) = app.display_with_scene(id) else { return };
    let typed = TypedBox::around(field);
    display.fields.clear_refused(false);
    // What was typed may be another way to write the value in force.
    if !is_gesture || typed.is_some() {
        display.fields.forget();
    }
    match (result, typed) {
        (Ok(()), typed) => typed.iter().for_each(TypedBox::clear_refusal),
        (Err(error), Some(typed)) => typed.refuse(&error.to_string(), &scene.settings),
        (Err(error), None) => {
            display.fields.mark_refused(field);
            display.fields.show(&scene.settings);
            app.carry_out(vec![Effect::Tell(id, vec![fields::in_the_controls_words(&error)])]);
        }
    }
}

fn offer_file(event: &Event, files: Option<FileList>) {
    if let Some(file) = files.and_then(|files| files.get(0)) {
        event.prevent_default();
        inbox::post(Input::FileOffered(file));
    }
}

/// A table pasted outside any other box is data. The dialog's own box takes a small one, which can then be edited.
fn paste(app: &mut App, target: &Element, event: &Event) {
    /// More would stall a text area.
    const MOST_EDITABLE_BYTES: usize = 20_000;
    let Some(clipboard) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else { return };
    if target.id() != "paste" && dom::closest(target, "input, textarea").is_some() {
        return;
    }
    let text = clipboard.get_data("text/plain").unwrap_or_default();
    let is_editable = target.id() == "paste" && text.len() <= MOST_EDITABLE_BYTES;
    if text.trim().contains(['\n', '\r']) && !is_editable {
        event.prevent_default();
        app.upload.take_table(
            "pasted table",
            text.as_bytes().into(),
            app.page.main().settings.values().problem,
        );
    } else if text.is_empty() {
        offer_file(event, clipboard.files());
    }
}
