//! Links in the article and on slides that lead to a part of this page.

use crate::inputs::schema::{Choice, Setting};
use crate::page::browser::app::App;
use crate::page::browser::dom;
use crate::page::state::{Command, Message, SceneId};
use web_sys::{Element, MouseEvent};

/// Follows such a link, keeping the theme. Returns whether it was one.
pub fn follow(app: &mut App, target: &Element, event: &MouseEvent) -> bool {
    let opens_elsewhere = event.ctrl_key() || event.meta_key() || event.shift_key();
    let Some(link) = dom::closest(target, ":is(#reader, #slide) a[href^='#']").filter(|_| !opens_elsewhere)
    else {
        return false;
    };
    event.prevent_default();
    if let Some(section) = link.get_attribute("data-to") {
        app.send(Message::Command(SceneId::MAIN, Command::set(Setting::Section(Some(section.into())))));
    } else {
        open_in_theme(app, &dom::attribute(&link, "href"));
    }
    true
}

pub fn open_in_theme(app: &mut App, link: &str) {
    let theme = app.page.main().settings.values().theme;
    let theme = theme.map_or(String::new(), |theme| format!("&theme={}", theme.id()));
    app.send(Message::OpenLink(SceneId::MAIN, format!("{link}{theme}")));
}
