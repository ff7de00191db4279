//! The theory view's controls, and the constants of its bound.

use super::{TheoryView, wording};
use crate::core::analysis::guarantee::Guarantee;
use crate::core::analysis::theorem::Hypothesis;
use crate::core::text::brief;
use crate::inputs::schema::{FormulaSampling, Key};
use crate::page::views::Control::*;
use crate::page::views::{Sidebar, controls};
use crate::settings::Settings;

/// `view` is None where the measurements were refused.
pub fn sidebar(view: Option<&TheoryView>, settings: &Settings) -> Sidebar {
    let guarantee = settings.values().guarantee;
    let mut essential = vec![Field(Key::Guarantee), Math(guarantee.statement())];
    essential.extend(guarantee.covers_every_model().then_some(Field(Key::Method)));

    let mut main = essential.clone();
    main.insert(1, Note(wording::statement(guarantee).into()));
    // The constants are those of the paper's models.
    if let Some(view) = view.filter(|view| view.theorem.unmet != Some(Hypothesis::PaperMethod)) {
        main.extend([
            Constants(wording::constants(&view.theorem, view.measurements.calibration())),
            Field(Key::Epsilon),
            Note(steps_needed(view, settings.values().epsilon)),
        ]);
    }
    let has_gradient_noise = settings.is_typed() && settings.values().sampling == FormulaSampling::Noise;
    main.extend(has_gradient_noise.then_some(Field(Key::GradientNoise)));
    main.extend(controls::problem(settings).into_iter().filter(|control| !matches!(control, Math(_))));
    let has_own_penalty = view.is_some_and(|view| view.instance.problem.own_penalty().is_some());
    main.extend(controls::regularizer(settings, has_own_penalty));

    let mut keys = controls::instance_keys(settings);
    keys.retain(|key| *key != Key::GradientNoise);
    let has_gamma = !matches!(guarantee, Guarantee::StronglyConvex | Guarantee::TwoRound);
    keys.extend(has_gamma.then_some(Key::Gamma));
    keys.extend([Key::Horizon, Key::Repeats, Key::Start, Key::Seed]);
    let mut more = controls::fields(&keys);
    more.extend(controls::own_data(settings));

    Sidebar { main, more, essential }
}

fn steps_needed(view: &TheoryView, epsilon: f64) -> String {
    let theorem = &view.theorem;
    if theorem.unmet.is_some() {
        return "A hypothesis fails, so the theory promises nothing here.".into();
    }
    let Some(steps) =
        view.measurements.calibration().and_then(|calibration| theorem.steps_for(&calibration, epsilon))
    else {
        return "Computing the constants…".into();
    };
    let goal = if theorem.guarantee.bounds_the_gap() { "E gap" } else { "E‖∇φ_λ‖" };
    format!("For {goal} ≤ ε the theory asks for {} steps.", brief(steps))
}
