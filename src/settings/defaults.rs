//! The value of every setting: what was chosen, over the defaults of the view, the problem and the table.

use crate::inputs::formula;
use crate::inputs::schema::Setting::{self, *};
use crate::inputs::schema::{
    Guarantee, Key, LeadingPanel, PictureSide, PlaybackSpeed, ProblemId, RegularizerKind, StepSpacing,
    StudyFigures, Values, ViewId,
};
use crate::problems::Classic;

/// The heat map is easier to read with fewer steps, spread over decades.
const HEAT_MAP: &[Setting] = &[Spacing(StepSpacing::Log), StepCount(21)];

/// What a guarantee is shown on, until another problem is chosen.
fn example(guarantee: Guarantee) -> (ProblemId, Vec<Setting>) {
    use ProblemId::{LeastAbsoluteDeviations, PhaseRetrieval, SmoothRegression};
    use RegularizerKind::{Ball, L1, SquaredL2};
    match guarantee {
        Guarantee::Projected => (PhaseRetrieval, vec![Regularizer(Ball)]),
        Guarantee::Proximal => (SmoothRegression, vec![Noise(0.3), Regularizer(L1)]),
        Guarantee::Smooth => (SmoothRegression, vec![Noise(0.3)]),
        Guarantee::ModelBased => (PhaseRetrieval, vec![Noise(0.2), Regularizer(Ball)]),
        Guarantee::Convex => (LeastAbsoluteDeviations, vec![Noise(0.3)]),
        Guarantee::StronglyConvex => {
            (LeastAbsoluteDeviations, vec![Noise(0.3), Regularizer(SquaredL2), Weight(0.5)])
        }
        Guarantee::TwoRound => (LeastAbsoluteDeviations, vec![Noise(0.3), Regularizer(Ball)]),
        // With few samples the objective has long flat facets, on which no scheme's rate settles.
        Guarantee::MultiRound => (LeastAbsoluteDeviations, vec![M(100), Noise(0.3), Regularizer(Ball)]),
    }
}

/// Smaller instances for the theory view, which cannot afford these problems' usual ones.
fn theory_sizes(problem: ProblemId) -> &'static [Setting] {
    match problem {
        ProblemId::Picture => &[Side(PictureSide::Small), Masks(2), Repeats(2)],
        ProblemId::RobustPca => &[D(12)],
        _ => &[],
    }
}

/// `chosen` is indexed by key.
pub fn resolve(chosen: &[Option<Setting>], has_data: bool) -> Values {
    let is_chosen = |key: Key| chosen[key as usize].is_some();
    let mut values = Values::default();
    // A few settings decide which defaults apply to the rest.
    for key in [Key::View, Key::Problem, Key::Guarantee, Key::Figures, Key::Lead] {
        apply(&mut values, chosen[key as usize].as_slice());
    }
    if values.lead == Some(LeadingPanel::Step) {
        values.speed = PlaybackSpeed::Stepwise;
    }
    let (example_problem, example_settings) = example(values.guarantee);
    if values.view == ViewId::Theory && !is_chosen(Key::Problem) {
        values.problem = example_problem;
    }
    let kind = values.problem.kind();
    apply(&mut values, kind.defaults);
    if values.view == ViewId::Study {
        apply(&mut values, kind.study_defaults);
        if values.figures == StudyFigures::Heat {
            apply(&mut values, HEAT_MAP);
        }
    } else if values.view == ViewId::Theory && values.problem == example_problem {
        apply(&mut values, &example_settings);
    } else if values.view == ViewId::Theory && ![Key::D1, Key::D2, Key::Side].into_iter().any(is_chosen) {
        let sizes = theory_sizes(values.problem);
        apply(&mut values, sizes);
    }
    // The study of a generated instance has its own size, which the page's choices for the playground do not suit.
    let is_generated = !has_data && !is_chosen(Key::Source) && !kind.layout.is_empty();
    let left_out = match &chosen[Key::Suggested as usize] {
        Some(Suggested(Some(keys))) if is_generated && values.view == ViewId::Study => &keys[..],
        _ => &[],
    };
    for setting in chosen.iter().flatten().filter(|setting| !left_out.contains(&setting.key())) {
        apply(&mut values, std::slice::from_ref(setting));
    }

    if values.problem == ProblemId::Model && !is_chosen(Key::Formula) {
        let classic = Classic::of(values.curve);
        values.formula = classic.formula.into();
        if !has_data {
            values.scaled_at.get_or_insert_with(|| classic.truth.to_vec());
        }
    }
    // A typed function's domain is its box.
    if values.problem == ProblemId::Formula
        && let Some([lower, upper]) =
            formula::Formula::parse(&values.formula).ok().and_then(|formula| formula.bounds)
    {
        let mut bounds = vec![Regularizer(RegularizerKind::Box), Lower(lower), Upper(upper)];
        bounds.retain(|setting| !is_chosen(setting.key()));
        apply(&mut values, &bounds);
    }

    let sizes = [(Key::D, values.d), (Key::D1, values.d1), (Key::D2, values.d2)];
    let largest = sizes.into_iter().filter(|(key, _)| is_chosen(*key)).map(|(_, size)| size).max();
    if let Some(size) = largest.filter(|_| !is_chosen(Key::M)) {
        values.m = values.m.max(size * kind.samples_per_dimension);
    }
    values
}

fn apply(values: &mut Values, settings: &[Setting]) {
    for setting in settings {
        // d stands for both sizes. They come later in the table, so either still overrides it.
        if let D(size) = *setting {
            values.d1 = size;
            values.d2 = size;
        }
        values.put(setting.clone());
    }
}
