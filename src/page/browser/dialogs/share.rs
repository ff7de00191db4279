//! The Share dialog: the link, its QR code, an iframe of one panel, and the page itself.

use super::export::{chosen_panel, fill_panel_menu};
use crate::core::text::escape;
use crate::inputs::schema::{Key, Setting};
use crate::page::browser::{address, dom};
use crate::page::state::Scene;
use qrcodegen::{QrCode, QrCodeEcc};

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

pub fn open(scene: &Scene) {
    let link = address::with_link(&scene.settings.to_link());
    dom::input(&dom::by_id("share-link")).set_value(&link);
    dom::by_id("share-code").set_inner_html(&qr_code(&link));
    fill_panel_menu("share-panel", scene, None);
    let is_local = ["file:", "http://127.", "http://localhost"].iter().any(|start| link.starts_with(start));
    dom::show(&dom::by_id("share-local"), is_local);
    dom::show(&dom::by_id("share-data"), scene.settings.data.is_some());
    write_snippet(scene);
    dom::open_dialog("share");
}

pub fn write_snippet(scene: &Scene) {
    let Some(panel) = chosen_panel("share-panel", scene) else { return };
    let mut settings = scene.settings.clone();
    settings.forget(&[Key::Lesson, Key::Revealed]);
    settings.choose_all(&[Setting::Panel(Some(panel.name.into())), Setting::Embed(true)]).ok();
    let snippet = format!(
        "<iframe src=\"{}\" title=\"proxlab: {}\" width=\"760\" height=\"540\" style=\"border:0;max-width:100%\" \
         allowfullscreen></iframe>",
        escape(&address::with_link(&settings.to_link())),
        escape(&scene.figure(panel.id, 1.5).title),
    );
    dom::input(&dom::by_id("share-snippet")).set_value(&snippet);
}
