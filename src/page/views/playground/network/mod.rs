//! The pictures and controls of a neural network.

mod arrangement;
mod boundaries;
mod confusion;
mod controls;
mod diagram;
mod fit;
mod outputs;
mod stage;

pub use arrangement::{all_panels, shown_panels};
pub use controls::in_view;
pub use stage::Stage;

use super::step;
use crate::page::plots::Figure;
use crate::page::views::panel::NetworkPanel;

impl Stage<'_> {
    pub fn figure(&self, panel: NetworkPanel) -> Figure {
        match panel {
            NetworkPanel::Fit if self.network.is_classifier() => boundaries::figure(self),
            NetworkPanel::Fit => fit::figure(self),
            NetworkPanel::Confusion => confusion::figure(self),
            NetworkPanel::Diagram => diagram::figure(self),
            NetworkPanel::Outputs if self.replay.has_batches() || self.network.layers.outputs().len() > 1 => {
                step::side_by_side(self.replay, 1.0)
            }
            NetworkPanel::Outputs => outputs::figure(self),
        }
    }
}
