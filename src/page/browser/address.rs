//! The address bar.

use super::dom;
use wasm_bindgen::JsValue;
use web_sys::History;

/// The part from the `#` on.
pub fn current() -> String {
    dom::window().location().hash().unwrap_or_default()
}

/// The page's own address, with this link in place of its state.
pub fn with_link(link: &str) -> String {
    let href = dom::window().location().href().unwrap_or_default();
    format!("{}#{link}", href.split('#').next().unwrap_or_default())
}

pub fn write(link: &str, is_new_entry: bool) {
    let Ok(history) = dom::window().history() else { return };
    // A frame's history is its host's.
    let enter = if is_new_entry && !dom::is_framed() {
        History::push_state_with_url
    } else {
        History::replace_state_with_url
    };
    enter(&history, &JsValue::NULL, "", Some(&with_link(link))).ok();
}
