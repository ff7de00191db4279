//! Which controls the page shows with a scene.

use super::Page;
use crate::inputs::schema::{Key, ViewId};
use crate::page::state::{Scene, SceneId};
use crate::page::views::{Action, Control, ControlGroups, Offer, STEPS, Wanted};
use crate::page::views::{control_label, control_name, named_controls};

impl Page {
    /// A slide's drawer holds its editor, and an embedded panel has none.
    pub fn is_drawer_open(&self) -> bool {
        let values = self.main.settings.values();
        match self.place() {
            Some(_) => self.is_editing(),
            None => self.is_drawer_open && !values.embed && values.view != ViewId::Article,
        }
    }

    pub fn control_groups(&self, id: SceneId) -> ControlGroups {
        let Some(scene) = self.scene(id) else { return ControlGroups::default() };
        let values = scene.settings.values();
        let is_whole_page = id == SceneId::MAIN && !values.embed;
        let mut groups = match &values.controls {
            _ if id == SceneId::MAIN && self.place().is_some() => offered_controls(scene, self.is_editing()),
            Some(_) => {
                let ControlGroups { in_view, steps, .. } = offered_controls(scene, false);
                ControlGroups { in_view: [steps, in_view].concat(), ..ControlGroups::default() }
            }
            None if !is_whole_page => scene.control_groups(Wanted::Embedded),
            None if self.is_drawer_open => scene.control_groups(Wanted::DrawerOpen),
            None => scene.control_groups(Wanted::DrawerClosed),
        };
        if is_whole_page && self.place().is_none() && self.history.set_aside(&scene.settings).is_some() {
            groups.in_view.push(Control::Button("Return to your data", Action::Restore));
        }
        if scene.study.is_some() {
            groups.in_view.push(Control::Button("Back to the study", Action::BackToStudy));
        }
        groups
    }

    /// The controls that the slide offers, and the others that its figure has.
    pub fn offers(&self) -> Vec<Offer> {
        if self.main.panels().is_empty() {
            return Vec::new();
        }
        let offered = offered_names(&self.main);
        let own = self.main.control_groups(Wanted::DrawerOpen);
        let mut offers: Vec<Offer> = Vec::new();
        for name in
            names_of(&[own.steps, own.in_view, own.drawer].concat()).into_iter().chain(offered.clone())
        {
            if let Some(label) =
                control_label(&name).filter(|_| offers.iter().all(|offer| offer.name != name))
            {
                offers.push(Offer { is_offered: offered.contains(&name), name, label });
            }
        }
        offers
    }
}

/// Those that a slide or a link offers. A slide's editor has all the others in its drawer.
fn offered_controls(scene: &Scene, is_editing: bool) -> ControlGroups {
    let names = offered_names(scene);
    let own = scene.control_groups(if is_editing { Wanted::DrawerOpen } else { Wanted::DrawerClosed });
    let mut groups = ControlGroups::default();
    for name in &names {
        // These have a form of their own in the view, which they keep.
        let own_form = own.in_view.iter().find(|control| {
            matches!(control, Control::Options(..) | Control::Segments(_) | Control::DataPictures(..))
                && control_name(control) == Some(name)
        });
        match own_form {
            Some(control) => groups.in_view.push(control.clone()),
            None if name == STEPS && !own.steps.is_empty() => groups.steps.clone_from(&own.steps),
            None => groups.in_view.extend(named_controls(name, &scene.settings)),
        }
    }
    if is_editing && !scene.panels().is_empty() {
        let is_offered = |control: &Control| {
            groups.in_view.contains(control)
                || control_name(control).is_some_and(|name| names.contains(&name.into()))
        };
        let others = [own.steps, own.in_view, own.drawer].concat().into_iter();
        groups.drawer =
            others.filter(|control| !is_offered(control) && !matches!(control, Control::Point(_))).collect();
    }
    groups
}

fn names_of(controls: &[Control]) -> Vec<String> {
    controls.iter().filter_map(control_name).map(String::from).collect()
}

/// A slide that lists no controls offers those that its figure has in view elsewhere.
fn offered_names(scene: &Scene) -> Vec<String> {
    match &scene.settings.values().controls {
        Some(names) => names.split(',').map(String::from).collect(),
        None if scene.panels().is_empty() => Vec::new(),
        None => {
            let own = scene.control_groups(Wanted::DrawerClosed);
            let mut names = names_of(&[own.steps, own.in_view].concat());
            // These would change which figure the slide is about, or belong with text that it does not have.
            names.retain(|name| {
                ![Key::Figures, Key::Guarantee, Key::Epsilon].iter().any(|key| key.name() == name)
            });
            names
        }
    }
}
