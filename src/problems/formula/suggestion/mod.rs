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
use crate::inputs::schema::{
    FormulaSampling, Key, RegularizerKind, ScheduleKind, Setting, StartKind, StepSpacing, Values,
};
use crate::problems::Recipe;
use crate::problems::formula::minima::Minima;
use crate::problems::formula::objective::Objective;
use framing::{Subject, box_at_domain_edge};
use pilot::Pilot;
use start::choose_start;
use std::sync::Arc;
use tuning::{Tuning, tidy, tune, tune_without_minimum};

/// The suggestions so far, and the values that they and the user's choices make together.
struct Draft<'a> {
    values: Values,
    kept: &'a [Key],
    suggestions: Vec<Setting>,
}

impl Draft<'_> {
    fn offer(&mut self, setting: Setting) {
        if !self.kept.contains(&setting.key()) {
            self.suggestions.retain(|earlier| earlier.key() != setting.key());
            self.values.put(setting.clone());
            self.suggestions.push(setting);
        }
    }

    fn is_any_kept(&self, keys: &[Key]) -> bool {
        keys.iter().any(|key| self.kept.contains(key))
    }
}

pub fn suggest(recipe: &Recipe, kept: &[Key]) -> Result<Vec<Setting>> {
    let formula = parse(recipe.values)?;
    let dimension = formula.dimension();
    let mut draft = Draft { values: recipe.values.clone(), kept, suggestions: Vec::new() };
    // A start left over from a function of another number of variables means nothing here.
    draft.values.x0.take_if(|x0| x0.len() != dimension);
    let has_own_start = draft.values.x0.is_some() || draft.is_any_kept(&[Key::Start]);
    draft.offer(Setting::Sampling(FormulaSampling::Whole));
    draft.offer(Setting::GaussNewton(true));
    draft.offer(Setting::TrueGap(true));

    let objective = Objective::new(&formula, draft.values.regularizer()?);
    let Some(minima) = Minima::find(&objective, None) else {
        refuse!("formula", "formula has no finite value at any point that was tried");
    };
    let mut subject = Subject::new(&objective, &minima);
    if !draft.is_any_kept(&[Key::Regularizer, Key::Lower, Key::Upper])
        && let Some(Regularizer::Box { lower, upper }) = box_at_domain_edge(&objective, &subject)
    {
        draft.offer(Setting::Regularizer(RegularizerKind::Box));
        draft.offer(Setting::Lower(lower));
        draft.offer(Setting::Upper(upper));
    }
    match &draft.values.x0 {
        Some(x0) => subject.points.push(first_two(x0).map(|entry| entry.clamp(-1e14, 1e14))),
        None if draft.values.start == StartKind::Zero => subject.points.push([0.0; 2]),
        None => {}
    }
    draft.offer(Setting::Centre(Some(subject.centre()[..dimension].to_vec())));
    let centre = point_of(draft.values.centre.as_deref().unwrap_or_default(), dimension);
    draft.offer(Setting::Window(subject.reach_from(centre)));

    let framed = Recipe { values: &draft.values, data: None };
    let function = Arc::new(TypedFunction::new(&framed)?);
    let instance = framed.instance(function.clone())?;
    let objective = Objective::new(&formula, instance.regularizer);
    draft.offer(Setting::GaussNewton(function.has_squares()));

    // From a start that no run would leave, the steps are fitted to one that the user might try next.
    let own = has_own_start.then(|| Pilot::new(&function, &objective, &instance, first_two(&instance.start)));
    let pilot = own.flatten().or_else(|| choose_start(&function, &objective, &instance, &subject));
    let mut start = first_two(&instance.start);
    if let Some(pilot) = &pilot {
        if !has_own_start {
            start = pilot.start();
            draft.offer(Setting::X0(Some(start[..dimension].to_vec())));
        }
        let has_minimum_below = subject.target.is_some()
            && (!minima.looks_unbounded() || function.window.is_within(3.0, &pilot.nearest_minimum));
        let tuning =
            if has_minimum_below { tune(pilot, &draft.values, kept) } else { tune_without_minimum(pilot) };
        offer_steps(&mut draft, tuning, function.models.len() as u64);
    }
    offer_envelope(&mut draft, &function, &instance.regularizer);
    draft.offer(Setting::EnvelopeAt(start[0].clamp(-1e15, 1e15)));
    draft.offer(Setting::ModelsAt(start[0].clamp(-1e15, 1e15)));
    Ok(draft.suggestions)
}

fn offer_steps(draft: &mut Draft, tuning: Tuning, samples: u64) {
    draft.offer(Setting::StepSize(tuning.step_size));
    let one_batch = if let Batch::Of(size) = draft.values.batch { size as u64 } else { 1 };
    draft.offer(Setting::Epochs(tuning.epochs.max(one_batch.div_ceil(samples)).min(100_000)));
    if let Schedule::Geometric { decay } = tuning.schedule {
        draft.offer(Setting::Schedule(ScheduleKind::Geometric));
        draft.offer(Setting::Decay(decay));
    } else {
        draft.offer(Setting::Schedule(ScheduleKind::Constant));
    }
    // Whole decades, from steps too short to arrive to steps that blow the subgradient method up.
    let decade = libm::log10(tuning.step_size).round();
    let [shortest, longest] = [-2.0, 3.0].map(|shift| tidy(libm::exp10(decade + shift)));
    draft.offer(Setting::StepRange(Some(vec![shortest, longest])));
    if !draft.is_any_kept(&[Key::MinStep, Key::MaxStep]) {
        draft.offer(Setting::MinStep(shortest));
        draft.offer(Setting::MaxStep(longest));
    }
    draft.offer(Setting::Spacing(StepSpacing::Log));
}

/// λ stays below 1/ρ, and moves the proximal point a visible part of the window.
fn offer_envelope(draft: &mut Draft, function: &TypedFunction, regularizer: &Regularizer) {
    let visible = 0.3 * function.window.reach / typical_slope(&function.whole, &function.window);
    let rho = function.rho + regularizer.weak_convexity();
    let lambda = if rho.is_finite() { visible.min(0.5 / rho) } else { visible };
    draft.offer(Setting::Lambda(tidy(lambda)));
    draft.offer(Setting::LambdaRange(Some(vec![tidy(lambda / 25.0), tidy(4.0 * lambda)])));
}
