//! What is chosen along with a guarantee. Unlike a default, that leaves older links as they are.

use super::Settings;
use crate::core::error::Result;
use crate::inputs::schema::Setting::{self, *};
use crate::inputs::schema::{self, FormulaSampling, Key, ProblemId};
use std::borrow::Cow;

/// The settings chosen along with a guarantee. The last is there to be varied, and a change to any other makes them
/// all the user's own.
fn when_picked(guarantee: schema::Guarantee) -> &'static [Setting] {
    match guarantee {
        // On x²/2, σ is finite though L is not, and the noise sets it. On the smooth regression σ = L, which shows nothing.
        schema::Guarantee::Smooth => &[
            Formula(Cow::Borrowed("x^2/2")),
            Problem(ProblemId::Formula),
            Sampling(FormulaSampling::Noise),
            GradientNoise(2.0),
        ],
        // The strongly convex scheme, and those of several rounds, take longer than the others to settle into their rates.
        schema::Guarantee::StronglyConvex => &[Horizon(300_000), Repeats(12)],
        schema::Guarantee::TwoRound => &[Horizon(200_000), Repeats(24)],
        schema::Guarantee::MultiRound => &[Horizon(200_000), Repeats(12)],
        _ => &[],
    }
}

impl Settings {
    fn holds(&self, setting: &Setting) -> bool {
        self.values().get(setting.key()) == *setting
    }

    /// Brings in the guarantee's example. A problem, a formula or a length of run that the user chose stays.
    pub(super) fn pick_guarantee(&mut self, guarantee: schema::Guarantee) -> Result<()> {
        let old = when_picked(self.values().guarantee);
        if old.iter().rev().skip(1).all(|setting| self.holds(setting)) {
            self.forget_where(&|key| old.iter().any(|setting| setting.key() == key));
        }
        let new = when_picked(guarantee);
        let conflicts = |setting: &Setting| self.is_chosen(setting.key()) && !self.holds(setting);
        if self.is_chosen(Key::Problem) || new.iter().any(conflicts) {
            return Ok(());
        }
        self.choose_all(new)
    }
}
