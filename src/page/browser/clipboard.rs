//! Copying, also in a frame to which the clipboard's interface is closed.

use super::dom;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, HtmlDocument};

/// Leaves the box's text selected, which is all that can be done where copying is refused.
pub fn copy_box(text_box: &Element, button: Element) {
    dom::input(text_box).select();
    copy_selection(&dom::input(text_box).value(), button, "Selected");
}

pub fn copy_text(text: &str, button: Element) {
    // A box that does not keep its white space is copied with spaces for tabs.
    let text_box = dom::parse("<textarea class=\"unseen\" style=\"white-space: pre\" readonly></textarea>");
    button.after_with_node_1(&text_box).ok();
    dom::input(&text_box).set_value(text);
    dom::input(&text_box).select();
    copy_selection(text, button.clone(), "Not allowed");
    text_box.remove();
    dom::html(&button).focus().ok();
}

/// The old command comes first, since it needs no permission from a frame's host.
fn copy_selection(text: &str, button: Element, on_failure: &'static str) {
    let is_copied = dom::document().unchecked_ref::<HtmlDocument>().exec_command("copy") == Ok(true);
    let clipboard = dom::window().navigator().clipboard();
    let writing = (!is_copied && !clipboard.is_undefined()).then(|| clipboard.write_text(text));
    spawn_local(async move {
        let is_copied = match writing {
            Some(promise) => JsFuture::from(promise).await.is_ok(),
            None => is_copied,
        };
        dom::set_text(&button, if is_copied { "Copied" } else { on_failure });
        dom::after(1500, Box::new(move || dom::set_text(&button, "Copy")));
    });
}
