//! Short forms of the DOM calls that the page makes. Their failures would leave nothing to do, so none returns one.

use crate::core::text::escape;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, Document, Element, Event, EventTarget, HtmlDialogElement, HtmlElement};
use web_sys::{HtmlInputElement, HtmlTemplateElement, Url, Window};

pub fn window() -> Window {
    thread_local!(static WINDOW: Window = web_sys::window().expect("the page has a window"));
    WINDOW.with(Window::clone)
}

pub fn document() -> Document {
    thread_local!(static DOCUMENT: Document = window().document().expect("the page has a document"));
    DOCUMENT.with(Document::clone)
}

pub fn root() -> Element {
    by_id("page")
}

pub fn by_id(id: &str) -> Element {
    document().get_element_by_id(id).expect("index.html has the element")
}

pub fn find(parent: &Element, selector: &str) -> Option<Element> {
    parent.query_selector(selector).ok().flatten()
}

pub fn find_all(parent: &Element, selector: &str) -> Vec<Element> {
    let Ok(nodes) = parent.query_selector_all(selector) else { return Vec::new() };
    (0..nodes.length()).filter_map(|index| nodes.get(index)).map(JsCast::unchecked_into).collect()
}

pub fn closest(element: &Element, selector: &str) -> Option<Element> {
    element.closest(selector).ok().flatten()
}

/// The element that `html` describes. Any user's text in it must have gone through [`escape`].
pub fn parse(html: &str) -> Element {
    let holder: HtmlTemplateElement =
        document().create_element("template").expect("a valid tag").unchecked_into();
    holder.set_inner_html(html);
    document()
        .adopt_node(&holder.content().first_element_child().expect("one element"))
        .expect("a movable node")
        .unchecked_into()
}

/// Our own prose as HTML, with `_λ` as a subscript.
pub fn prose(text: &str) -> String {
    escape(text).replace("_λ", "<sub>λ</sub>")
}

pub fn set_prose(element: &Element, text: &str) {
    if text.contains("_λ") {
        element.set_inner_html(&prose(text));
    } else {
        replace_text(element, text);
    }
}

/// Keeps the element's text node if that is all it has, which spares the browser a new layout object.
pub fn replace_text(element: &Element, text: &str) {
    let only_text = element.first_child().filter(|_| element.child_element_count() == 0 && !text.is_empty());
    match only_text {
        Some(node) => node.set_node_value(Some(text)),
        None => element.set_text_content(Some(text)),
    }
}

pub fn attribute(element: &Element, name: &str) -> String {
    element.get_attribute(name).unwrap_or_default()
}

pub fn set_attribute(element: &Element, name: &str, value: &str) {
    if element.get_attribute(name).as_deref() != Some(value) {
        element.set_attribute(name, value).ok();
    }
}

pub fn toggle(element: &Element, name: &str, present: bool) {
    element.toggle_attribute_with_force(name, present).ok();
}

pub fn show(element: &Element, shown: bool) {
    toggle(element, "hidden", !shown);
}

pub fn set_text(element: &Element, text: &str) {
    if element.text_content().as_deref() != Some(text) {
        replace_text(element, text);
    }
}

/// Setting a slider costs a layout even if it does not move.
pub fn set_slider(slider: &Element, position: f64, tolerance: f64) {
    if (input(slider).value_as_number() - position).abs() > tolerance {
        input(slider).set_value_as_number(position);
    }
}

/// Selects and text areas have the same `value` property as inputs.
pub fn input(element: &Element) -> &HtmlInputElement {
    element.unchecked_ref()
}

pub fn html(element: &Element) -> &HtmlElement {
    element.unchecked_ref()
}

pub fn move_to(element: &Element, [x, y]: [f64; 2]) {
    set_style(element, "translate", &format!("{x:.1}px {y:.1}px"));
}

pub fn set_style(element: &Element, property: &str, value: &str) {
    html(element).style().set_property(property, value).ok();
}

/// Where the browser cannot, Space still opens it.
pub fn open_menu(select: &Element) {
    let show_picker = js_sys::Reflect::get(select, &"showPicker".into()).unwrap_or_default();
    show_picker.dyn_ref::<js_sys::Function>().inspect(|show| drop(show.call0(select)));
}

pub fn open_dialog(id: &str) {
    let dialog: HtmlDialogElement = by_id(id).unchecked_into();
    if !dialog.open() {
        close_dialogs();
        find(&dialog, ".problem").inspect(|problem| set_text(problem, ""));
        dialog.show_modal().ok();
    }
}

pub fn close_dialogs() {
    find_all(&root(), "dialog[open]")
        .iter()
        .for_each(|dialog| dialog.unchecked_ref::<HtmlDialogElement>().close());
}

/// Shows messages where the user is looking: in the open dialog, or over the page. None clears them.
pub fn tell(messages: &[String]) {
    let text = messages.iter().take(6).map(String::as_str).collect::<Vec<_>>().join("\n");
    match find(&root(), "dialog[open] .problem") {
        Some(problem) => set_text(&problem, &text),
        None => {
            set_text(&by_id("message-text"), &text);
            show(&by_id("message"), !text.is_empty());
        }
    }
}

pub fn now() -> f64 {
    // A worker has no window.
    thread_local!(static CLOCK: web_sys::Performance = js_sys::Reflect::get(&js_sys::global(), &"performance".into()).unwrap_or_default().unchecked_into());
    CLOCK.with(web_sys::Performance::now)
}

pub fn media_matches(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// Listens for as long as the page lives.
pub fn listen(target: &EventTarget, name: &str, handler: Box<dyn Fn(Event)>) {
    let closure = Closure::wrap(handler);
    target.add_event_listener_with_callback(name, closure.into_js_value().unchecked_ref()).ok();
}

pub fn after(milliseconds: i32, action: Box<dyn FnOnce()>) {
    let callback = Closure::once_into_js(action);
    window()
        .set_timeout_with_callback_and_timeout_and_arguments_0(callback.unchecked_ref(), milliseconds)
        .ok();
}

/// Lets the browser answer the user before the caller goes on.
pub async fn pause() {
    let timer = js_sys::Promise::new(&mut |resolve, _| _ = window().set_timeout_with_callback(&resolve));
    wasm_bindgen_futures::JsFuture::from(timer).await.ok();
}

pub fn blob_url(content: &JsValue, media_type: &str) -> String {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_blob_sequence_and_options(&js_sys::Array::of1(content), &options);
    blob.and_then(|blob| Url::create_object_url_with_blob(&blob)).unwrap_or_default()
}

/// `content` is a string or a blob.
pub fn download(name: &str, media_type: &str, content: &JsValue) {
    let url = blob_url(content, media_type);
    html(&parse(&format!("<a href=\"{url}\" download=\"{}\"></a>", escape(name)))).click();
    after(60_000, Box::new(move || drop(Url::revoke_object_url(&url))));
    // A frame cannot find out whether its sandbox has swallowed a download.
    if is_framed() {
        tell(&[format!(
            "If {name} did not arrive, the site around this page blocks downloads. Open the link under Share in a \
             tab of its own, or ask the site to add allow-downloads to the frame’s sandbox."
        )]);
    }
}

/// Whether the page is shown inside another.
pub fn is_framed() -> bool {
    window().parent().is_ok_and(|parent| parent.is_some_and(|parent| parent != window()))
}

/// The HTML of a menu's options, from values and their labels.
pub fn options(choices: impl Iterator<Item = (String, String)>, selected: &str) -> String {
    let option = |(value, label): (String, String)| {
        format!(
            "<option value=\"{}\"{}>{}</option>",
            escape(&value),
            if value == selected { " selected" } else { "" },
            escape(&label)
        )
    };
    choices.map(option).collect()
}
