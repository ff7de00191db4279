//! The elements that show one scene: its panels, its controls and the bars under them.

use super::controls::bars::Bars;
use super::controls::fields::Fields;
use super::controls::list::ControlList;
use super::inbox::{self, Input};
use super::panels::grid::PanelGrid;
use super::panels::panel::PanelView;
use super::shown::Shown;
use super::{dom, lessons};
use crate::inputs::schema::{Choice, ColourTheme};
use crate::page::state::Scene;
use crate::page::state::{Page, SceneId, Screen};
use crate::page::views::Budget;
use crate::settings::Edit;
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, MediaQueryList};

/// The value of the header's button for the lessons, which are not a view of their own.
pub const LESSONS_TAB: &str = "lessons";

/// Under a moving slider, the sidebar's words and numbers change no faster than they can be read.
const MOVING_SIDEBAR_MS: f64 = 120.0;

pub struct Display {
    pub id: SceneId,
    pub root: Element,
    pub grid: PanelGrid,
    pub bars: Bars,
    /// Whether the scene is on screen. None until the browser has said.
    pub is_in_view: Option<bool>,
    pub controls: ControlList,
    pub fields: Fields,
    /// Only the main scene has these.
    more_controls: Option<ControlList>,
    has_more: Shown<bool>,
    surroundings: Shown<Surroundings>,
    controls_shown_at: f64,
    /// When the sidebar last missed a change, if it is behind.
    controls_skipped_at: Option<f64>,
}

/// What the header, the lesson and the theme depend on.
#[derive(PartialEq)]
struct Surroundings {
    /// A view's id, or [`LESSONS_TAB`].
    place: &'static str,
    lesson: Option<String>,
    is_revealed: bool,
    is_dark: bool,
    is_embedded: bool,
    is_presenting: bool,
}

thread_local!(static VISIBILITY: IntersectionObserver = {
    let on_change = Closure::<dyn Fn(Vec<IntersectionObserverEntry>)>::new(|entries: Vec<IntersectionObserverEntry>| {
        entries.iter().for_each(|entry| inbox::post(Input::Visibility(entry.target(), entry.is_intersecting())));
    });
    IntersectionObserver::new(on_change.into_js_value().unchecked_ref()).expect("browsers with SIMD observe intersections")
});

/// Posts an [`Input::Visibility`] whenever the element comes into view or leaves it.
pub fn watch_visibility(element: &Element) {
    VISIBILITY.with(|observer| observer.observe(element));
}

thread_local!(static PREFERS_DARK: Option<MediaQueryList> = dom::window().match_media("(prefers-color-scheme: dark)").ok().flatten());

/// Whether the page is dark, which the main scene's settings decide for all.
pub fn is_dark(page: &Page) -> bool {
    match page.main().settings.values().theme {
        Some(theme) => theme == ColourTheme::Dark,
        None => PREFERS_DARK.with(|query| query.as_ref().is_some_and(MediaQueryList::matches)),
    }
}

impl Display {
    pub fn main() -> Self {
        let root = dom::by_id("app");
        Self {
            id: SceneId::MAIN,
            grid: PanelGrid::new(dom::by_id("panels"), Some(dom::by_id("tabs")), ""),
            bars: Bars::new(&root),
            is_in_view: Some(true),
            controls: ControlList::new(dom::by_id("controls"), ""),
            more_controls: Some(ControlList::new(dom::by_id("more-controls"), "")),
            fields: Fields::under(root.clone()),
            has_more: Shown::default(),
            surroundings: Shown::default(),
            controls_shown_at: 0.0,
            controls_skipped_at: None,
            root,
        }
    }

    pub fn mounted(id: SceneId, parent: &Element) -> Self {
        let root = dom::parse(&dom::by_id("mount-template").inner_html());
        let part = |selector| dom::find(&root, selector).expect("the template has the part");
        for bar in ["playback", "work"] {
            let copy = dom::parse(&dom::by_id(bar).outer_html());
            dom::find_all(&copy, "[id]")
                .iter()
                .chain([&copy])
                .for_each(|element| dom::toggle(element, "id", false));
            root.insert_before(&copy, Some(&part(".controls"))).ok();
        }
        parent.append_child(&root).ok();
        watch_visibility(&root);
        let id_prefix = format!("mount{}-", id.0);
        Self {
            id,
            grid: PanelGrid::new(part(".panels"), None, &id_prefix),
            bars: Bars::new(&root),
            is_in_view: None,
            controls: ControlList::new(part(".controls"), &id_prefix),
            more_controls: None,
            fields: Fields::under(root.clone()),
            has_more: Shown::default(),
            surroundings: Shown::default(),
            controls_shown_at: 0.0,
            controls_skipped_at: None,
            root,
        }
    }

    /// Takes a mounted scene's elements off the page.
    pub fn remove(self) {
        VISIBILITY.with(|observer| observer.unobserve(&self.root));
        self.grid.disconnect();
        self.root.remove();
    }

    /// Whether the painter has any of its plots.
    fn is_moving(&self) -> bool {
        self.grid.panels.iter().any(|view| view.canvas.is_covered())
    }

    /// A run that waits for its workers, or for its next step, will move again.
    fn is_playing(&self, page: &Page) -> bool {
        self.is_in_view() && page.scene(self.id).is_some_and(Scene::is_playing)
    }

    /// Whether anything is left for [`Self::end_finished_motion`].
    pub fn may_come_to_rest(&self, page: &Page) -> bool {
        let is_playing = self.is_playing(page);
        self.controls_skipped_at.is_some()
            || self.grid.panels.iter().any(|view| view.may_come_to_rest(is_playing))
    }

    /// Takes back the plots that have stopped, and shows what the sidebar has missed once the slider has.
    pub fn end_finished_motion(&mut self, page: &Page) {
        let is_playing = self.is_playing(page);
        let is_resting =
            |view: &&mut PanelView| view.may_come_to_rest(is_playing) && view.canvas.has_stopped();
        self.grid.panels.iter_mut().filter(is_resting).for_each(PanelView::end_motion);
        let has_stopped = |then: f64| !self.is_moving() || dom::now() - then > MOVING_SIDEBAR_MS / 2.0;
        if let Some(scene) = page.scene(self.id).filter(|_| self.controls_skipped_at.is_some_and(has_stopped))
        {
            self.show_controls(page, scene);
        }
    }

    fn show_controls(&mut self, page: &Page, scene: &Scene) {
        (self.controls_shown_at, self.controls_skipped_at) = (dom::now(), None);
        self.show_sidebar(page);
        self.fields.show(page.awaited_settings(self.id).unwrap_or(&scene.settings));
    }

    pub fn tell(&self, notices: &[String]) {
        match self.id {
            SceneId::MAIN => dom::tell(notices),
            _ => {
                _ = dom::find(&self.root, ".problem")
                    .inspect(|problem| dom::set_text(problem, &notices.join("\n")))
            }
        }
    }

    /// What the `index`-th entry of a menu, or a button in a control or a panel's notice, applies.
    pub fn edits_at(&self, element: &Element, index: usize) -> Option<Vec<Edit>> {
        let mut lists = [&self.controls].into_iter().chain(&self.more_controls);
        match lists.find_map(|list| list.control_at(element)) {
            Some(control) => control.edits(index),
            None => self.grid.panel_at(element)?.remedy(),
        }
    }

    /// The header, the lesson and the theme, which belong to the main scene.
    fn show_surroundings(&mut self, page: &Page) {
        let values = page.main().settings.values();
        let wanted = Surroundings {
            place: if page.lesson().is_some() { LESSONS_TAB } else { values.view.id() },
            lesson: page.lesson().map(|lesson| lesson.id.clone()),
            is_revealed: values.revealed,
            is_dark: is_dark(page),
            is_embedded: values.embed,
            is_presenting: page.is_presenting(),
        };
        let Some(wanted) = self.surroundings.change_to(wanted) else { return };
        let root = dom::root();
        lessons::show(page.lesson(), wanted.is_revealed);
        dom::set_attribute(&root, "data-theme", if wanted.is_dark { "dark" } else { "light" });
        // Scrolling costs a layout, which the page's first frame can do without.
        if root.get_attribute("data-view").is_some_and(|place| place != wanted.place) {
            dom::by_id("sidebar").set_scroll_top(0);
        }
        dom::set_attribute(&root, "data-view", wanted.place);
        dom::toggle(&root, "data-embedded", wanted.is_embedded);
        dom::toggle(&root, "data-presenting", wanted.is_presenting);
        for tab in dom::find_all(&self.root, "[data-action=view]") {
            let is_current = dom::attribute(&tab, "value") == wanted.place;
            dom::set_attribute(&tab, "aria-current", if is_current { "page" } else { "false" });
        }
        dom::set_attribute(&dom::by_id("present"), "aria-pressed", &wanted.is_presenting.to_string());
    }
}

impl Screen for Display {
    fn scene(&self) -> SceneId {
        self.id
    }

    fn is_in_view(&self) -> bool {
        self.is_in_view == Some(true)
    }

    fn show_settings(&mut self, page: &Page, scene: &Scene) {
        if self.id == SceneId::MAIN {
            self.show_surroundings(page);
        }
        if self.grid.arrange(scene, is_dark(page)) {
            self.fields.forget();
        }
        let now = dom::now();
        if self.is_moving() && self.fields.are_known() && now - self.controls_shown_at < MOVING_SIDEBAR_MS {
            self.controls_skipped_at = Some(now);
            self.fields.show_sliders(page.awaited_settings(self.id).unwrap_or(&scene.settings));
        } else {
            self.show_controls(page, scene);
        }
    }

    fn show_sidebar(&mut self, page: &Page) {
        let sidebar = page.sidebar(self.id);
        let mut has_new_field = self.controls.render(sidebar.main);
        if let Some(more_controls) = &mut self.more_controls {
            if let Some(has_more) = self.has_more.change_to(!sidebar.more.is_empty()) {
                dom::show(&dom::by_id("more"), *has_more);
            }
            has_new_field |= more_controls.render(sidebar.more);
        }
        if has_new_field {
            self.fields.forget();
        }
    }

    fn is_live(&self) -> bool {
        self.grid.panels.iter().any(|view| view.panel.live)
    }

    fn mark_live_panels(&mut self) {
        self.grid.panels.iter_mut().for_each(|view| view.stale |= view.panel.live);
    }

    fn is_stale(&self) -> bool {
        self.grid.panels.iter().any(|view| view.stale)
    }

    fn draw(&mut self, scene: &Scene, budget: Budget) -> bool {
        self.grid.draw(scene, budget)
    }

    fn show_progress(&mut self, scene: &Scene) {
        self.bars.show(scene, self.is_live());
    }

    fn write_summaries(&mut self, scene: &Scene) {
        self.grid.panels.iter_mut().for_each(|view| view.write_summary(scene.is_playing()));
    }
}
