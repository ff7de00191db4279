//! The theory view's controls, and the constants of its bound.

use super::{TheoryView, wording};
use crate::core::analysis::constants::ModelConstants;
use crate::core::analysis::guarantee::Guarantee;
use crate::core::analysis::theorem::Hypothesis;
use crate::core::oracle::Instance;
use crate::core::text::{brief, listed};
use crate::inputs::schema::{FormulaSampling, Key};
use crate::page::views::Control::*;
use crate::page::views::typed;
use crate::page::views::{ControlGroups, Wanted, controls};
use crate::settings::Settings;

/// `view` is None where the measurements were refused.
pub fn control_groups(view: Option<&TheoryView>, settings: &Settings, wanted: Wanted) -> ControlGroups {
    let guarantee = settings.values().guarantee;
    let mut essential = vec![Field(Key::Guarantee), Math(guarantee.statement())];
    essential.extend(guarantee.covers_every_model().then_some(Field(Key::Method)));

    if wanted == Wanted::Embedded {
        return ControlGroups { in_view: essential, ..ControlGroups::default() };
    }

    let mut in_view = essential;
    in_view.insert(1, Point(wording::statement(guarantee).into()));
    // The constants are those of the paper's models.
    if let Some(view) = view.filter(|view| view.theorem.unmet != Some(Hypothesis::PaperMethod)) {
        in_view.push(Constants(wording::constants(&view.theorem, view.measurements.calibration())));
        in_view.extend(match guarantee {
            Guarantee::MultiRound => {
                vec![Note("No constant has been derived here, so no bound is drawn.".into())]
            }
            _ => vec![Field(Key::Epsilon), Note(steps_needed(view, settings.values().epsilon))],
        });
    }
    let has_gradient_noise = settings.is_typed() && settings.values().sampling == FormulaSampling::Noise;
    in_view.extend(has_gradient_noise.then_some(Field(Key::GradientNoise)));
    in_view.extend(typed::own_input(settings));

    let mut keys = controls::instance_keys(settings);
    keys.retain(|key| *key != Key::GradientNoise);
    let has_gamma =
        !matches!(guarantee, Guarantee::StronglyConvex | Guarantee::TwoRound | Guarantee::MultiRound);
    keys.extend(has_gamma.then_some(Key::Gamma));
    keys.extend([Key::Horizon, Key::Repeats, Key::Start]);
    let has_own_penalty = view.is_some_and(|view| view.instance.problem.own_penalty().is_some());
    let mut drawer = controls::problem(settings);
    drawer.extend(controls::regularizer(settings, has_own_penalty));
    drawer.extend(controls::fields(&keys));
    drawer.extend(controls::seed());
    drawer.extend(controls::own_data(settings));

    in_view.extend(view.and_then(|view| range_remark(&view.instance, settings)).map(Note));
    ControlGroups { in_view, steps: Vec::new(), drawer }
}

/// Says whether the general theorem, which needs α < 1/(τ + η), covers the steps of the playground's race.
fn range_remark(instance: &Instance, settings: &Settings) -> Option<String> {
    let mut sentences = Vec::new();
    let (mut limits, mut uncovered) = (Vec::new(), Vec::new());
    for run in settings.race_runs().ok().filter(|_| instance.weak_convexity().is_finite())? {
        let spec = run.settings.run_spec(instance).ok()?;
        let Some(model) = spec.paper_model() else {
            uncovered.push(run.title);
            continue;
        };
        let constants = ModelConstants::of(instance, model);
        let limit = 1.0 / (constants.tau + constants.eta);
        if spec.plan.alpha(0, instance.problem.samples()) >= limit {
            limits.push(format!("{} for {}", brief(limit), run.title));
        }
    }
    sentences.push(match limits.is_empty() {
        true => {
            "On this problem, the playground’s steps are short enough for the general theorem.".to_string()
        }
        false => format!(
            "On this problem the general theorem needs shorter steps than the playground’s: below {}.",
            limits.join(", ")
        ),
    });
    let uncovered: Vec<&str> = uncovered.iter().map(String::as_str).collect();
    sentences.extend(
        (!uncovered.is_empty()).then(|| format!("The theorems do not cover {}.", listed(&uncovered))),
    );
    Some(sentences.join(" "))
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
