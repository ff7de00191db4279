//! The elements that show one scene: its panels, its controls and the bars under them.

use super::controls::bars::Bars;
use super::controls::fields::Fields;
use super::controls::list::ControlList;
use super::dom;
use super::inbox::{self, Input};
use super::panels::grid::PanelGrid;
use super::panels::panel::PanelView;
use super::shown::Shown;
use super::slides::editor::Editor;
use super::slides::view::SlideView;
use crate::inputs::schema::{Choice, ColourTheme};
use crate::page::state::Command;
use crate::page::state::Scene;
use crate::page::state::{Page, SceneId, Screen};
use crate::page::views::{Budget, Control, ControlGroups, gallery};
use wasm_bindgen::prelude::*;
use web_sys::{Element, IntersectionObserver, IntersectionObserverEntry, MediaQueryList};

/// The value of the header's button for the slides, which are not a view of their own.
pub const SLIDES_TAB: &str = "slides";

/// Under a moving slider, the other controls' words and numbers change no faster than they can be read.
const MOVING_CONTROLS_MS: f64 = 120.0;

pub struct Display {
    pub id: SceneId,
    pub root: Element,
    pub grid: PanelGrid,
    pub bars: Bars,
    /// Whether the scene is on screen. None until the browser has said.
    pub is_in_view: Option<bool>,
    /// The controls in view. The main scene also has those under the panels and those in the drawer, in that order.
    pub controls: Vec<ControlList>,
    pub fields: Fields,
    pub editor: Editor,
    slide: SlideView,
    gallery_title: Shown<&'static str>,
    surroundings: Shown<Surroundings>,
    controls_shown_at: f64,
    /// When the controls last missed a change, if they are behind.
    controls_skipped_at: Option<f64>,
}

/// What the header and the theme depend on.
#[derive(PartialEq)]
struct Surroundings {
    /// A view's id, or [`SLIDES_TAB`].
    place: &'static str,
    is_dark: bool,
    is_embedded: bool,
    is_presenting: bool,
    is_drawer_open: bool,
    /// Whether there is a step to undo, and one to redo.
    undo: [bool; 2],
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
            controls: ["controls", "steps", "drawer-controls"]
                .map(|id| ControlList::new(dom::by_id(id), ""))
                .into(),
            fields: Fields::under(root.clone()),
            editor: Editor::default(),
            slide: SlideView::default(),
            gallery_title: Shown::default(),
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
            controls: vec![ControlList::new(part(".controls"), &id_prefix)],
            fields: Fields::under(root.clone()),
            editor: Editor::default(),
            slide: SlideView::default(),
            gallery_title: Shown::default(),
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

    /// Takes back the plots that have stopped, and shows what the controls have missed once the slider has.
    pub fn end_finished_motion(&mut self, page: &Page) {
        let is_playing = self.is_playing(page);
        let is_resting =
            |view: &&mut PanelView| view.may_come_to_rest(is_playing) && view.canvas.has_stopped();
        self.grid.panels.iter_mut().filter(is_resting).for_each(PanelView::end_motion);
        let has_stopped = |then: f64| !self.is_moving() || dom::now() - then > MOVING_CONTROLS_MS / 2.0;
        if let Some(scene) = page.scene(self.id).filter(|_| self.controls_skipped_at.is_some_and(has_stopped))
        {
            self.show_controls(page, scene);
        }
    }

    fn show_controls(&mut self, page: &Page, scene: &Scene) {
        (self.controls_shown_at, self.controls_skipped_at) = (dom::now(), None);
        self.show_control_groups(page);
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

    /// What the `index`-th entry of a menu, or a button in a control or a panel's notice, asks for.
    pub fn command_at(&self, element: &Element, index: usize) -> Option<Command> {
        let mut lists = self.controls.iter().chain(self.grid.panels.iter().map(|view| &view.controls));
        match lists.find_map(|list| list.control_at(element)) {
            Some(tabs @ Control::Tabs(..)) => tabs.edits(index).map(Command::Adjust),
            Some(control) => control.edits(index).map(Command::Apply),
            None => self.grid.panel_at(element)?.remedy().map(Command::Apply),
        }
    }

    /// The header and the theme, which belong to the main scene.
    fn show_surroundings(&mut self, page: &Page) {
        let values = page.main().settings.values();
        let wanted = Surroundings {
            place: if page.place().is_some() { SLIDES_TAB } else { values.view.id() },
            is_dark: is_dark(page),
            is_embedded: values.embed,
            is_presenting: page.is_presenting(),
            is_drawer_open: page.is_drawer_open(),
            undo: page.undo_is_available(),
        };
        let Some(wanted) = self.surroundings.change_to(wanted) else { return };
        let root = dom::root();
        dom::show(&dom::by_id("slide"), wanted.place == SLIDES_TAB);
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
        dom::toggle(&root, "data-drawer", wanted.is_drawer_open);
        dom::show(&dom::by_id("drawer"), wanted.is_drawer_open);
        dom::set_attribute(&dom::by_id("open-drawer"), "aria-expanded", &wanted.is_drawer_open.to_string());
        dom::toggle(&dom::by_id("undoing"), "data-idle", wanted.undo == [false; 2]);
        for (id, is_available) in ["undo", "redo"].into_iter().zip(wanted.undo) {
            // A disabled button would drop the keyboard's focus at the last step.
            dom::set_attribute(&dom::by_id(id), "aria-disabled", &(!is_available).to_string());
        }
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
            self.slide.show(page);
            self.editor.show(page);
        }
        if self.grid.arrange(scene, is_dark(page)) {
            self.fields.forget();
        }
        let now = dom::now();
        if self.is_moving() && self.fields.are_known() && now - self.controls_shown_at < MOVING_CONTROLS_MS {
            self.controls_skipped_at = Some(now);
            self.fields.show_sliders(page.awaited_settings(self.id).unwrap_or(&scene.settings));
        } else {
            self.show_controls(page, scene);
        }
    }

    fn show_control_groups(&mut self, page: &Page) {
        let ControlGroups { in_view, steps, drawer } = page.control_groups(self.id);
        let mut has_new_field = false;
        for (list, controls) in self.controls.iter_mut().zip([in_view, steps, drawer]) {
            has_new_field |= list.render(controls);
            page.scene(self.id).inspect(|scene| list.show_tracks(scene));
        }
        if self.id == SceneId::MAIN
            && let Some(title) = self.gallery_title.change_to(gallery::title(&page.main().settings))
        {
            dom::set_text(&dom::by_id("gallery-name"), title);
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
        self.controls.iter_mut().for_each(|list| list.show_tracks(scene));
    }

    fn write_summaries(&mut self, scene: &Scene) {
        self.grid.panels.iter_mut().for_each(|view| view.write_summary(scene.is_playing()));
    }
}
