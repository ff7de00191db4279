//! The Share dialog: the link, its QR code, an iframe of one panel, and the page itself.

use super::address::Address;
use super::app::App;
use super::dom;
use crate::settings::Settings;
use crate::text::escape;
use crate::views::link;
use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::Element;

fn full_link(settings: &Settings) -> String {
    format!("{}#{}", Address::page(), link::write(settings))
}

/// Black on white in either theme, with the quiet border that scanners need.
fn qr_code(text: &str) -> String {
    let Ok(code) = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low) else {
        return "<p>This link is too long for a QR code.</p>".into();
    };
    let (size, side) = (code.size(), code.size() + 8);
    let dark = (0..size * size).map(|k| (k % size, k / size)).filter(|(x, y)| code.get_module(*x, *y));
    let path: String = dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + 4, y + 4)).collect();
    format!(
        "<svg viewBox=\"0 0 {side} {side}\" role=\"img\" aria-label=\"QR code of the link\" shape-rendering=\"crispEdges\">\
         <path fill=\"#fff\" d=\"M0 0H{side}V{side}H0z\"/><path fill=\"#000\" d=\"{path}\"/></svg>"
    )
}

impl App {
    /// The options of a menu of the view's panels.
    pub fn panel_options(&self, selected: &str) -> String {
        let titled: Vec<_> = self
            .scene
            .panels()
            .into_iter()
            .map(|panel| (self.scene.figure(&panel.id, 1.5).title, panel.id))
            .collect();
        dom::options(titled.iter().map(|(title, id)| (id.as_str(), title.as_str())), selected)
    }

    pub fn share(&mut self, action: &str, source: &Element) {
        match action {
            "share" => self.open_share(),
            "share-panel" => self.write_snippet(),
            "download-page" => dom::download("proxlab.html", "text/html", &self.page_source),
            _ => copy(&dom::by_id(&dom::attribute(source, "value")), source.clone()),
        }
    }

    fn open_share(&self) {
        let (settings, link) = (&self.scene.settings, full_link(&self.scene.settings));
        dom::input(&dom::by_id("share-link")).set_value(&link);
        dom::by_id("share-code").set_inner_html(&qr_code(&link));
        dom::by_id("share-panel").set_inner_html(&self.panel_options(settings.text("panel")));
        let is_local =
            ["file:", "http://127.", "http://localhost"].iter().any(|start| link.starts_with(start));
        dom::show(&dom::by_id("share-local"), is_local);
        dom::show(&dom::by_id("share-data"), settings.data.is_some());
        self.write_snippet();
        dom::open_dialog("share");
    }

    fn write_snippet(&self) {
        let (mut settings, panel) =
            (self.scene.settings.clone(), dom::input(&dom::by_id("share-panel")).value());
        settings.forget(|field| ["lesson", "revealed"].contains(&field.key));
        settings.set("panel", &panel).and_then(|()| settings.set("embed", true)).ok();
        let snippet = format!(
            "<iframe src=\"{}\" title=\"proxlab: {}\" width=\"760\" height=\"540\" style=\"border:0;max-width:100%\" allowfullscreen></iframe>",
            escape(&full_link(&settings)),
            escape(&self.scene.figure(&panel, 1.5).title),
        );
        dom::input(&dom::by_id("share-snippet")).set_value(&snippet);
    }
}

/// Selects the box's text too, which is all that can be done where the clipboard is closed.
fn copy(text_box: &Element, button: Element) {
    dom::input(text_box).select();
    let clipboard = dom::window().navigator().clipboard();
    let writing = (!clipboard.is_undefined()).then(|| clipboard.write_text(&dom::input(text_box).value()));
    wasm_bindgen_futures::spawn_local(async move {
        let copied = match writing {
            Some(promise) => wasm_bindgen_futures::JsFuture::from(promise).await.is_ok(),
            None => false,
        };
        dom::set_text(&button, if copied { "Copied" } else { "Selected" });
        dom::after(1500, Box::new(move || dom::set_text(&button, "Copy")));
    });
}
