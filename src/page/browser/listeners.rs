//! Connects the browser's events to the inbox. Listeners sit on the document, so controls can come and go.

use super::inbox::{self, EventKind, Input};
use super::slides::storage;
use super::{address, dom};
use crate::page::state::Message;
use strum::VariantArray;
use wasm_bindgen::prelude::*;
use web_sys::{AddEventListenerOptions, Element, Event, ScrollRestoration, TouchEvent};

pub fn listen() {
    let window = dom::window();
    for &kind in EventKind::VARIANTS.iter().filter(|kind| **kind != EventKind::Wheel) {
        dom::listen(
            &dom::document(),
            kind.into(),
            Box::new(move |event| inbox::post(Input::Event(kind, event))),
        );
    }
    let navigated = |_| inbox::post(Input::Message(Message::Navigated(address::current())));
    dom::listen(&window, "popstate", Box::new(navigated));
    dom::listen(&window, "beforeunload", Box::new(|event| inbox::post(Input::Leaving(event))));
    dom::listen(&window, "beforeprint", Box::new(|_| inbox::post(Input::Printing)));
    let stored = |event: Event| {
        storage::draft_in(event.unchecked_ref())
            .into_iter()
            .for_each(|deck| inbox::post(Input::DraftStored(deck)))
    };
    dom::listen(&window, "storage", Box::new(stored));
    dom::listen(&window, "afterprint", Box::new(|_| inbox::post(Input::Printed)));
    // The address holds the place in the article, which the browser's own memory of it would contest.
    window.history().and_then(|history| history.set_scroll_restoration(ScrollRestoration::Manual)).ok();
    dom::listen(&window, "resize", Box::new(|_| inbox::post(Input::Resized)));
    if let Ok(Some(scheme)) = window.match_media("(prefers-color-scheme: dark)") {
        dom::listen(&scheme, "change", Box::new(|_| inbox::post(Input::ColourSchemeChanged)));
    }
    watch_pixel_ratio();
}

/// Moving the window to another screen changes the ratio without a resize. A query is about one ratio, so each
/// change replaces it with the next.
fn watch_pixel_ratio() {
    let window = dom::window();
    let Ok(Some(query)) = window.match_media(&format!("(resolution: {}dppx)", window.device_pixel_ratio()))
    else {
        return;
    };
    let watched = query.clone();
    let on_change = Closure::once_into_js(move || {
        watched.set_onchange(None);
        watch_pixel_ratio();
        inbox::post(Input::Resized);
    });
    query.set_onchange(Some(on_change.unchecked_ref()));
}

thread_local! {
    static ON_WHEEL: JsValue = Closure::<dyn Fn(Event)>::new(|event| inbox::post(Input::Event(EventKind::Wheel, event))).into_js_value();
    // Two fingers are the plot's, and one is left to scroll the page.
    static ON_TOUCH: JsValue = Closure::<dyn Fn(TouchEvent)>::new(|event: TouchEvent| {
        if event.target_touches().length() > 1 && event.cancelable() {
            event.prevent_default();
        }
    }).into_js_value();
}

/// Only a plot that can be steered listens, since the browser must ask these listeners before it scrolls.
pub fn listen_for_steering(plot: &Element) {
    let options = AddEventListenerOptions::new();
    options.set_passive(false);
    for (name, listener) in [("wheel", &ON_WHEEL), ("touchstart", &ON_TOUCH), ("touchmove", &ON_TOUCH)] {
        listener.with(|listener| {
            plot.add_event_listener_with_callback_and_add_event_listener_options(
                name,
                listener.unchecked_ref(),
                &options,
            )
            .ok()
        });
    }
}
