//! What the page shows, as a function of the settings and the playhead. Nothing here knows the browser.

mod action;
pub mod article;
mod coinciding;
mod controls;
mod data_plot;
pub mod gallery;
mod language;
mod named_controls;
mod objective_axis;
mod panel;
mod plane;
mod playground;
mod race_controls;
mod run_label;
pub mod study;
mod suggested;
pub mod theory;
mod typed;

pub use action::{Action, SlideAction};
pub use article::in_full_view;
pub use controls::{Constant, Control, ControlGroups, DataPicture, MenuEntry, StepSliders, Wanted};
pub use data_plot::data_plot;
pub use language::Language;
pub use named_controls::{Offer, STEPS, control_label, control_name, named_controls};
pub use panel::{Budget, Layout, Panel, PanelId};
pub use playground::{Ending, OBJECTIVE, Playground, Replay, Shade, Track};
pub use run_label::RunLabel;
pub use study::Pick;
