//! The settings that suit a typed function.

mod framing;
mod pilot;
mod start;
mod tuning;

use super::problem::{TypedFunction, parse, point_of};
use super::samples::typical_slope;
use crate::core::error::{Result, refuse};
use crate::core::kernels::first_two;
use crate::core::solver::{Batch, Schedule};
use crate::core::steps::{Penalty, Regularizer};
use crate::inputs::schema::{FormulaSampling, Key, RegularizerKind, ScheduleKind, Setting, StartKind};
use crate::problems::formula::minima::Minima;
use crate::problems::formula::objective::Objective;
use crate::problems::shared::suggestion::{Suggestion, tidy_step};
use framing::{Subject, box_at_domain_edge};
use pilot::Pilot;
use start::choose_start;
use std::sync::Arc;
use tuning::{Tuning, tune, tune_without_minimum};

pub fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    let formula = parse(&suggestion.values)?;
    let dimension = formula.dimension();
    // A start left over from a function of another number of variables means nothing here.
    suggestion.values.x0.take_if(|x0| x0.len() != dimension);
    let has_own_start = suggestion.values.x0.is_some() || suggestion.is_kept(Key::Start);
    suggestion.propose(Setting::Sampling(FormulaSampling::Whole));
    suggestion.propose(Setting::GaussNewton(true));
    suggestion.propose(Setting::TrueGap(true));

    let objective = Objective::new(&formula, suggestion.values.regularizer()?);
    let Some(minima) = Minima::find(&objective, None) else {
        refuse!("formula", "formula has no finite value at any point that was tried");
    };
    let mut subject = Subject::new(&objective, &minima);
    if formula.bounds.is_none()
        && ![Key::Regularizer, Key::Lower, Key::Upper].into_iter().any(|key| suggestion.is_kept(key))
        && let Some(Regularizer::Box { lower, upper }) = box_at_domain_edge(&objective, &subject)
    {
        suggestion.propose(Setting::Regularizer(RegularizerKind::Box));
        suggestion.propose(Setting::Lower(lower));
        suggestion.propose(Setting::Upper(upper));
    }
    match &suggestion.values.x0 {
        Some(x0) => subject.points.push(first_two(x0).map(|entry| entry.clamp(-1e14, 1e14))),
        None if suggestion.values.start == StartKind::Zero => subject.points.push([0.0; 2]),
        None => {}
    }
    suggestion.propose(Setting::Centre(Some(subject.centre()[..dimension].to_vec())));
    let centre = point_of(suggestion.values.centre.as_deref().unwrap_or_default(), dimension);
    suggestion.propose(Setting::Window(subject.reach_from(centre)));

    let framed = suggestion.recipe();
    let function = Arc::new(TypedFunction::new(&framed)?);
    let instance = framed.instance(function.clone())?;
    let objective = Objective::new(&formula, instance.regularizer);
    suggestion.propose(Setting::GaussNewton(function.has_squares()));

    // From a start that no run would leave, the steps are fitted to one that the user might try next.
    let own = has_own_start.then(|| Pilot::new(&function, &objective, &instance, first_two(&instance.start)));
    let pilot = own.flatten().or_else(|| choose_start(&function, &objective, &instance, &subject));
    let mut start = first_two(&instance.start);
    if let Some(pilot) = &pilot {
        if !has_own_start {
            start = pilot.start();
            suggestion.propose(Setting::X0(Some(start[..dimension].to_vec())));
        }
        let has_minimum_below = subject.target.is_some()
            && (!minima.looks_unbounded() || function.window.is_within(3.0, &pilot.nearest_minimum));
        let tuning = if has_minimum_below { tune(pilot, suggestion) } else { tune_without_minimum(pilot) };
        propose_steps(suggestion, tuning, function.models.len() as u64);
    }
    propose_envelope(suggestion, &function, &instance.regularizer);
    suggestion.propose(Setting::EnvelopeAt(start[0].clamp(-1e15, 1e15)));
    suggestion.propose(Setting::ModelsAt(start[0].clamp(-1e15, 1e15)));
    Ok(())
}

fn propose_steps(suggestion: &mut Suggestion, tuning: Tuning, samples: u64) {
    suggestion.propose(Setting::StepSize(tuning.step_size));
    let one_batch = if let Batch::Of(size) = suggestion.values.batch { size as u64 } else { 1 };
    suggestion.propose(Setting::Epochs(tuning.epochs.max(one_batch.div_ceil(samples)).min(100_000)));
    if let Schedule::Geometric { decay } = tuning.schedule {
        suggestion.propose(Setting::Schedule(ScheduleKind::Geometric));
        suggestion.propose(Setting::Decay(decay));
    } else {
        suggestion.propose(Setting::Schedule(ScheduleKind::Constant));
    }
    // From steps too short to arrive to steps that blow the subgradient method up.
    suggestion.propose_step_range(tuning.step_size, [-2.0, 3.0]);
}

/// λ stays below 1/ρ, and moves the proximal point a visible part of the window.
fn propose_envelope(suggestion: &mut Suggestion, function: &TypedFunction, regularizer: &Regularizer) {
    let visible = 0.3 * function.window.reach / typical_slope(&function.whole, &function.window);
    let rho = function.rho + regularizer.weak_convexity();
    let lambda = if rho.is_finite() { visible.min(0.5 / rho) } else { visible };
    suggestion.propose(Setting::Lambda(tidy_step(lambda)));
    suggestion.propose(Setting::LambdaRange(Some(vec![tidy_step(lambda / 25.0), tidy_step(4.0 * lambda)])));
}
