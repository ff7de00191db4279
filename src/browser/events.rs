//! The listeners. Each sits on the document and finds its control by attribute, so controls can come and go.

use super::address::Address;
use super::app::{self, App};
use super::{dom, files, stage, widgets};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, KeyboardEvent};

type Listener = fn(Event);

fn target(event: &Event) -> Element {
    event.target().and_then(|target| target.dyn_into().ok()).unwrap_or_else(dom::root)
}

fn with_app(event: &Event, action: fn(&mut App, &Element, &Event)) {
    app::with(|app| action(app, &target(event), event));
}

pub fn listen() {
    let (window, document) = (dom::window(), dom::document());
    let on_document: [(&str, Listener); 13] = [
        ("click", |event| with_app(&event, click)),
        ("input", |event| with_app(&event, edit)),
        ("change", |event| with_app(&event, edit)),
        ("keydown", |event| with_app(&event, key)),
        ("pointerdown", |event| {
            with_app(&event, |app, target, event| app.pointer_down(target, event.unchecked_ref()))
        }),
        ("pointermove", |event| {
            with_app(&event, |app, target, event| app.pointer_move(target, event.unchecked_ref()))
        }),
        ("pointerup", |event| with_app(&event, |app, _, _| app.stage.dragging = None)),
        ("pointercancel", |event| with_app(&event, |app, _, _| app.stage.dragging = None)),
        ("focusout", |event| {
            with_app(&event, |app, target, _| {
                if target.tag_name() == "CANVAS" {
                    app.pointer_leave()
                }
            })
        }),
        ("fullscreenchange", |event| {
            with_app(&event, |app, _, _| app.set_presenting(dom::document().fullscreen_element().is_some()))
        }),
        ("dragover", |event| {
            if dropped_files(&event) {
                event.prevent_default()
            }
        }),
        ("drop", |event| {
            let files =
                event.unchecked_ref::<DragEvent>().data_transfer().and_then(|transfer| transfer.files());
            take_file(&event, files);
        }),
        ("paste", paste),
    ];
    on_document.into_iter().for_each(|(name, handler)| dom::listen(&document, name, handler));
    dom::listen(&dom::by_id("panels"), "scroll", |_| stage::mark_tab());
    dom::listen(&window, "popstate", |_| app::update(|app| app.open_link(&Address::current())));
    dom::listen(&window, "resize", |_| stage::note_resize());
    if let Ok(Some(scheme)) = window.match_media("(prefers-color-scheme: dark)") {
        dom::listen(&scheme, "change", |_| app::update(App::note_settings));
    }
    watch_pixel_ratio();
}

/// Moving the window to another screen changes the ratio without a resize.
fn watch_pixel_ratio() {
    let window = dom::window();
    if let Ok(Some(query)) = window.match_media(&format!("(resolution: {}dppx)", window.device_pixel_ratio()))
    {
        dom::listen(&query, "change", |event| {
            if !event
                .target()
                .is_some_and(|query| query.unchecked_into::<web_sys::MediaQueryList>().matches())
            {
                stage::note_resize();
                watch_pixel_ratio();
            }
        });
    }
}

fn dropped_files(event: &Event) -> bool {
    event
        .unchecked_ref::<DragEvent>()
        .data_transfer()
        .is_some_and(|transfer| transfer.types().includes(&"Files".into(), 0))
}

fn take_file(event: &Event, files: Option<web_sys::FileList>) {
    if let Some(file) = files.and_then(|files| files.get(0)) {
        event.prevent_default();
        files::take_file(file);
    }
}

/// A table pasted outside any other box is data. It never goes into the text area, which a large one would stall.
fn paste(event: Event) {
    let Some(clipboard) = event.unchecked_ref::<ClipboardEvent>().clipboard_data() else { return };
    let (text, target) = (clipboard.get_data("text/plain").unwrap_or_default(), target(&event));
    if target.id() == "paste" || dom::closest(&target, "input, textarea").is_none() {
        if text.trim().contains(['\n', '\r']) {
            event.prevent_default();
            app::with(|app| app.take_table("pasted table", text.as_bytes()));
        } else if text.is_empty() {
            take_file(&event, clipboard.files());
        }
    }
}

fn click(app: &mut App, target: &Element, _: &Event) {
    let Some(button) = dom::closest(target, "button") else {
        if target.tag_name() == "CANVAS" {
            app.open_pick(target);
        }
        return;
    };
    if let Some(action) = button.get_attribute("data-action") {
        app.act(&action, &button);
    } else if let Some(edits) = button.get_attribute("data-edits") {
        app.apply(&edits);
    } else if let Some(key) = button.get_attribute("data-key") {
        app.edit(&key, &dom::attribute(&button, "value"));
    }
}

/// Sliders and the formula answer every `input`. The rest wait for `change`.
fn edit(app: &mut App, target: &Element, event: &Event) {
    let (key, input) = (dom::attribute(target, "data-key"), dom::input(target));
    let follows_the_hand = input.type_() == "range" || key == "formula";
    if follows_the_hand != (event.type_() == "input") {
        return;
    }
    if !key.is_empty() {
        let text = widgets::value_of(target);
        let change = app.scene.edit(&key, &text);
        match &change {
            Ok(()) => widgets::clear_invalid(key == "formula"),
            Err(_) => {
                widgets::clear_invalid(false);
                if input.type_() == "text" {
                    dom::set_attribute(target, "aria-invalid", "true");
                }
                widgets::show_values(&app.scene.settings);
            }
        }
        match change {
            Err(error) if key == "formula" => widgets::show_formula_error(&text, &error.to_string()),
            change => app.conclude(change.map_err(widgets::in_the_controls_words), follows_the_hand),
        }
    } else if target.has_attribute("data-menu") {
        app.apply(&input.value());
        input.set_value("");
    } else if let Some(action) = target.get_attribute("data-change") {
        app.act(&action, target);
    }
}

fn key(app: &mut App, target: &Element, event: &Event) {
    let event: &KeyboardEvent = event.unchecked_ref();
    if event.ctrl_key()
        || event.meta_key()
        || event.alt_key()
        || dom::find(&dom::root(), "dialog[open]").is_some()
    {
        return;
    }
    let within = |selector| dom::closest(target, selector).is_some();
    let typing = within("input:not([type=range], [type=checkbox]), textarea, select");
    // A clicker sends Page Down and Page Up or the arrows, and its third button sends B or a full stop.
    let action = match event.key().as_str() {
        _ if app.plot_key(target, event) => "",
        " " if !typing && !within("button, summary, [type=checkbox]") => "play",
        "Escape" if !app.presenting => "dismiss",
        _ if !app.presenting => return,
        "Escape" => "present",
        "PageDown" => "next",
        "PageUp" => "previous",
        _ if typing => return,
        "ArrowRight" | "ArrowDown" if !within("input") => "next",
        "ArrowLeft" | "ArrowUp" if !within("input") => "previous",
        "b" | "B" | "." | "p" | "P" => "play",
        "s" | "S" => "step",
        "r" | "R" => "reset",
        _ => return,
    };
    event.prevent_default();
    app.act(action, target);
}
