//! The address bar.

use super::dom;
use wasm_bindgen::JsValue;
use web_sys::History;

/// The part from the `#` on.
pub fn current() -> String {
    dom::window().location().hash().unwrap_or_default()
}

/// A page that another holds whole, as a `srcdoc` or a `data:` address, has no address that leads back to it.
pub fn can_be_shared() -> bool {
    !matches!(dom::window().location().protocol().as_deref(), Ok("about:" | "data:" | "blob:"))
}

/// The page's own address if it can be shared, with this link in place of its state.
pub fn with_link(link: &str) -> String {
    let href =
        if can_be_shared() { dom::window().location().href().unwrap_or_default() } else { String::new() };
    format!("{}#{link}", href.split('#').next().unwrap_or_default())
}

pub fn write(link: &str, is_new_entry: bool) {
    let Some(history) = dom::window().history().ok().filter(|_| can_be_shared()) else { return };
    // A frame's history is its host's.
    let enter = if is_new_entry && !dom::is_framed() {
        History::push_state_with_url
    } else {
        History::replace_state_with_url
    };
    enter(&history, &JsValue::NULL, "", Some(&with_link(link))).ok();
}
