//! What is left for the scripts in `www` once the module has trapped: the cause, and the user's work.
//!
//! The page's own state may be half changed by then, so nothing here touches it.

use super::inbox;
use super::script::convert::to_js;
use crate::inputs::schema::Value;
use crate::settings::{Settings, saved};
use std::cell::Cell;
use wasm_bindgen::prelude::*;

/// Set aside, so that there is room to write the experiment when memory has run out.
const RESERVE_BYTES: usize = 1 << 20;

thread_local! {
    static PANIC: Cell<Option<String>> = const { Cell::new(None) };
    static LAST_GOOD: Cell<Option<Settings>> = const { Cell::new(None) };
    static RESERVE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

pub fn record_panics() {
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        RESERVE.set(Vec::with_capacity(RESERVE_BYTES));
        std::panic::set_hook(Box::new(|info| {
            PANIC.set(Some(info.to_string().replace('\n', " ")));
            console_error_panic_hook::hook(info);
        }));
    });
}

/// Notes settings that have made a working scene.
pub fn keep(settings: &Settings) {
    LAST_GOOD.set(Some(settings.outside_slides()));
}

/// Whether an exception has left an input half handled. Ask it from outside any handler.
#[wasm_bindgen]
pub fn has_stopped() -> bool {
    inbox::between_inputs(|| ()).is_none()
}

/// A clause that says what went wrong, given the message of the exception.
#[wasm_bindgen]
pub fn cause_of_failure(message: JsValue) -> String {
    drop(RESERVE.take());
    let message = message.as_string().unwrap_or_default();
    let says = |words: &str| message.to_lowercase().contains(words);
    match PANIC.take() {
        Some(panic) => format!("it met a fault of its own ({panic})"),
        // A failed allocation is the one thing that traps without a panic.
        None if says("unreachable") || says("out of memory") || says("allocation") => {
            "it ran out of memory; a smaller problem needs less".into()
        }
        None => format!("the browser interrupted it ({message})"),
    }
}

/// Stops the page, and gives `{ link, experiment }` of the last working scene. The experiment is there only with data.
#[wasm_bindgen]
pub fn rescue() -> JsValue {
    inbox::close();
    let Some(settings) = LAST_GOOD.take() else { return JsValue::NULL };
    let experiment = if settings.data.is_some() { saved::write(&settings) } else { Value::Null };
    to_js(&Value::record([("link", Value::Text(settings.to_link())), ("experiment", experiment)]))
}
