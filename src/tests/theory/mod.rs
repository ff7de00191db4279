//! The paper's assumptions, lemmas and theorems, as properties of every problem and method.

mod assumptions;
mod bounds;
mod descent;
mod hypotheses;
mod many_rounds;

use super::steps::REGULARIZERS;
use super::*;
use crate::core::analysis::constants::ModelConstants;
use crate::core::analysis::envelope::{Envelope, EnvelopeSolver};
use crate::core::analysis::guarantee::Guarantee;
use crate::core::analysis::theorem::Theorem;
use crate::core::kernels::{Random, distance, scale};
use crate::inputs::schema::Choice;

/// With one sample in few dimensions, random points come close to attaining the constants.
fn small_sizes(problem: &str) -> &'static [&'static str] {
    match problem {
        "phase-retrieval" | "least-absolute-deviations" | "smooth-regression" => &["d=1&m=1", "d=3&m=6"],
        "blind-deconvolution" => &["d=1&m=1", "d1=2&d2=3&m=6"],
        "picture" => &["side=16&masks=1"],
        "covariance" => &["d=2&rank=1&m=2", "d=3&rank=2&m=8"],
        "robust-pca" => &["d=1&rank=1", "d1=2&d2=3&rank=2"],
        "dictionary" => &["d=1&atoms=1&sparsity=1&m=1", "d=3&atoms=2&m=4"],
        "cvar" => &["d=3&m=9&level=0.7"],
        _ => &[SMALL_SIZES],
    }
}

/// Every problem with every regularizer that it takes, each with its settings.
fn cases() -> Vec<(String, Arc<Instance>)> {
    let mut queries = Vec::new();
    for problem in ProblemId::VARIANTS {
        for size in small_sizes(problem.id()) {
            let query = format!("problem={}&{size}&noise=0.3&regularizer=", problem.id());
            let regularizers = match instance(&format!("{query}none")) {
                plain
                    if plain.problem.constants().are_estimates() || plain.weak_convexity().is_infinite() =>
                {
                    &[][..]
                }
                plain if plain.problem.own_penalty().is_some() => &REGULARIZERS[..1],
                plain if is_large(&plain) => &["ball&radius=8", "mcp&weight=0.01&theta=100"],
                _ => &REGULARIZERS,
            };
            queries.extend(regularizers.iter().map(|regularizer| format!("{query}{regularizer}")));
        }
    }
    queries.into_iter().map(|query| (query.clone(), instance(&query))).collect()
}

fn constants_of(instance: &Instance, method: MethodKind) -> ModelConstants {
    ModelConstants::of(instance, method.paper_model().unwrap())
}

/// The smallest picture has 256 pixels.
fn is_large(instance: &Instance) -> bool {
    instance.problem.dimension() > 100
}

fn trials(instance: &Instance, usual: usize) -> usize {
    if is_large(instance) { 1 } else { usual }
}

fn log_uniform(low: f64, high: f64, random: &mut Random) -> f64 {
    low * (high / low).powf(random.uniform())
}

/// A point of the domain of r, from close by the centre to far from it.
fn point_around(instance: &Instance, centre: &[f64], random: &mut Random) -> Vec<f64> {
    let mut x = centre.to_vec();
    axpy(log_uniform(0.03, 3.0, random), &random.normals(centre.len()), &mut x);
    instance.penalty().prox(0.0, &mut x);
    x
}

fn point(instance: &Instance, random: &mut Random) -> Vec<f64> {
    point_around(instance, &vec![0.0; instance.problem.dimension()], random)
}

fn expectation(instance: &Instance, of_sample: impl FnMut(usize) -> f64) -> f64 {
    (0..instance.problem.samples()).map(of_sample).sum::<f64>() / instance.problem.samples() as f64
}

fn envelope(instance: &Instance, lambda: f64, x: &[f64]) -> Envelope {
    EnvelopeSolver::new(instance, lambda, 1e-12).unwrap().evaluate(x)
}

/// The theory view's example of each guarantee that has a bound, with each method that it covers.
fn examples() -> Vec<(Instance, Theorem)> {
    let mut examples = Vec::new();
    for (id, _) in
        Key::Guarantee.field().choices().into_iter().filter(|(id, _)| *id != Guarantee::MultiRound.id())
    {
        for method in PAPER_METHODS {
            let settings = settings(&format!("view=theory&guarantee={id}&method={}", method.id));
            let instance = settings.instance().unwrap();
            let theorem = settings.theorem(&instance).unwrap();
            examples.extend((theorem.method.kind == method).then_some((instance, theorem)));
        }
    }
    examples
}

#[track_caller]
fn assert_at_most(left: f64, right: f64, context: impl std::fmt::Debug) {
    assert!(left <= right + 1e-9 * (1.0 + right.abs()), "{left} exceeds {right}: {context:?}");
}
