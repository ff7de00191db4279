//! Markdown with TeX as HTML. `www/markdown.js` does the work, and lets no markup of the text's own through.

use js_sys::Function;
use std::cell::OnceCell;
use wasm_bindgen::JsValue;

thread_local!(static TYPESET: OnceCell<Function> = const { OnceCell::new() });

pub fn prepare(typeset: Function) {
    TYPESET.with(|cell| cell.set(typeset).ok());
}

pub fn paragraphs(markdown: &str) -> String {
    call(markdown, false)
}

pub fn line(markdown: &str) -> String {
    call(markdown, true)
}

fn call(markdown: &str, is_inline: bool) -> String {
    let html =
        TYPESET.with(|cell| cell.get()?.call2(&JsValue::NULL, &markdown.into(), &is_inline.into()).ok());
    html.and_then(|html| html.as_string()).unwrap_or_else(|| crate::core::text::escape(markdown))
}
