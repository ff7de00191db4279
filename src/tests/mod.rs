//! Tests that cross the layers, and what they share.

mod allocation;
mod applications;
mod colours;
mod envelope;
mod gallery;
mod listed;
mod mechanism;
mod network;
mod own_work;
mod page;
mod race;
mod rivals;
pub mod rules;
mod runs;
mod safety;
mod scenes;
mod slides;
mod steps;
mod study;
mod suggesting;
mod theory;
mod tracks;
mod undo;
mod verdict;

use crate::core::kernels::{Random, axpy, dot, squared_distance};
use crate::core::methods::{METHODS, MethodKind, Step};
pub use crate::core::methods::{PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT};
use crate::core::oracle::{Instance, Model};
use crate::core::solver::{Plan, RunSpec};
use crate::core::steps::Linearization;
use crate::inputs::schema::{Key, ProblemId, Setting, Value};
use crate::settings::{Settings, read_dataset};
use std::sync::Arc;
use strum::VariantArray;

pub const PAPER_METHODS: [MethodKind; 3] = [SUBGRADIENT, PROX_LINEAR, PROXIMAL_POINT];

/// Makes any listed problem small. Each reads only the sizes that it has.
const SMALL_SIZES: &str = "d=2&m=6&rank=1&atoms=2&sparsity=1&side=16&masks=1&noise=0.4&level=0.7&layers=2";

/// The listed methods that run on the instance. The only excuse for refusing is a loss with no known lower bound.
pub fn applicable_methods(instance: &Instance) -> Vec<MethodKind> {
    let applies = |method: &MethodKind| {
        let checked =
            RunSpec { method: method.with_defaults().create(), plan: Plan::new(1.0) }.check(instance);
        let may_refuse =
            method.paper_model().is_none() && instance.problem.constants().lower_bound().is_none();
        assert!(checked.is_ok() || may_refuse, "{method:?}: {checked:?}");
        checked.is_ok()
    };
    METHODS.iter().copied().filter(applies).collect()
}

/// The applicable methods that state a model, as the paper's three must.
pub fn modelled_methods(instance: &Instance) -> Vec<MethodKind> {
    let step = Step::new(instance, &[0], 1.0);
    let mut methods = applicable_methods(instance);
    methods.retain(|method| method.with_defaults().create().model(&step, &instance.start).is_some());
    assert!(methods.starts_with(&PAPER_METHODS), "{methods:?}");
    methods
}

pub fn settings(query: &str) -> Settings {
    Settings::parse(query).unwrap()
}

pub fn instance(query: &str) -> Arc<Instance> {
    Arc::new(settings(query).instance().unwrap())
}

pub fn from_json(json: &serde_json::Value) -> Value {
    match json {
        serde_json::Value::Null => Value::Null,
        serde_json::Value::Bool(flag) => Value::Flag(*flag),
        serde_json::Value::Number(number) => number.as_f64().into(),
        serde_json::Value::String(text) => text.as_str().into(),
        serde_json::Value::Array(items) => Value::list(items.iter().map(from_json).collect()),
        serde_json::Value::Object(fields) => {
            Value::record(fields.iter().map(|(key, value)| (&**key, from_json(value))))
        }
    }
}

/// The entries of a file in `tests/reference`.
pub fn reference(name: &str) -> Vec<Value> {
    let text =
        std::fs::read_to_string(format!("{}/tests/reference/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    from_json(&serde_json::from_str(&text).unwrap()).items().to_vec()
}

pub fn from_spec(spec: &Value) -> Settings {
    let mut settings = Settings::default();
    for (key, value) in spec.fields().iter().filter(|(key, _)| key != "data" && key != "regularizer") {
        settings.choose(Setting::from_value(Key::named(key).unwrap(), value).unwrap()).unwrap();
    }
    for (key, value) in spec.get("regularizer").fields() {
        let key = if key == "kind" { Key::Regularizer } else { Key::named(key).unwrap() };
        settings.choose(Setting::from_value(key, value).unwrap()).unwrap();
    }
    settings.data = Some(Arc::new(read_dataset(settings.values().problem, spec.get("data")).unwrap()));
    settings
}

/// The method's model of sample i around x, as a function of y. The paper's are written out here.
pub fn model<'a>(
    instance: &'a Instance,
    method: MethodKind,
    i: usize,
    x: &'a [f64],
) -> impl Fn(&[f64]) -> f64 + 'a {
    let (mut tangent, mut multipliers, mut gradient) =
        (Linearization::default(), Vec::new(), vec![0.0; x.len()]);
    instance.problem.linearize(i, x, &mut tangent);
    tangent.subgradient_multipliers(&mut multipliers);
    tangent.add_gradients(1.0, &multipliers, &mut gradient);
    let (paper_model, stated) = (method.paper_model(), stated_model(instance, method, i, x));
    move |y| {
        let mut shift = y.to_vec();
        axpy(-1.0, x, &mut shift);
        match paper_model {
            None => stated(y),
            Some(Model::Tangent) => tangent.loss() + dot(&gradient, &shift),
            Some(Model::ProxLinear) => tangent.model(&shift, &mut Vec::new()),
            Some(Model::Exact) => instance.problem.loss(i, y),
        }
    }
}

fn stated_model<'a>(
    instance: &'a Instance,
    method: MethodKind,
    i: usize,
    x: &'a [f64],
) -> impl Fn(&[f64]) -> f64 + 'a {
    move |y| method.with_defaults().create().model(&Step::new(instance, &[i], 1.0), x).unwrap()(y)
}

/// What a step from x minimizes.
pub fn subproblem<'a>(
    instance: &'a Instance,
    method: MethodKind,
    i: usize,
    alpha: f64,
    x: &'a [f64],
) -> impl Fn(&[f64]) -> f64 + 'a {
    let model = model(instance, method, i, x);
    move |y| model(y) + instance.penalty().value(y) + squared_distance(x, y) / (2.0 * alpha)
}

pub fn stepped(instance: &Instance, method: MethodKind, i: usize, alpha: f64, x: &[f64]) -> Vec<f64> {
    let mut y = x.to_vec();
    method.with_defaults().create().step(&Step::new(instance, &[i], alpha), &mut y);
    y
}

/// The least value found on ever finer grids in the plane, each centred on the best point of the last.
pub fn brute_force(function: &dyn Fn(&[f64]) -> f64, mut centre: [f64; 2], mut reach: f64) -> f64 {
    let mut least = f64::INFINITY;
    for cells in [60i32].into_iter().chain([6; 16]) {
        let [x, y] = centre;
        for (i, j) in (-cells..=cells).flat_map(|i| (-cells..=cells).map(move |j| (i, j))) {
            let point =
                [x + reach * f64::from(i) / f64::from(cells), y + reach * f64::from(j) / f64::from(cells)];
            let value = function(&point);
            if value < least {
                (least, centre) = (value, point);
            }
        }
        reach *= 3.0 / f64::from(cells);
    }
    least
}

fn feasible(instance: &Instance, x: &[f64]) -> Vec<f64> {
    let mut x = x.to_vec();
    instance.penalty().make_feasible(&mut x);
    x
}

fn random_point(instance: &Instance, random: &mut Random) -> Vec<f64> {
    feasible(instance, &random.normals(instance.problem.dimension()))
}

fn is_convex(instance: &Instance, method: MethodKind, i: usize, alpha: f64) -> bool {
    let eta = if method == PROXIMAL_POINT { instance.sample_weak_convexity(i) } else { 0.0 };
    method == SUBGRADIENT || alpha * (eta + instance.penalty().weak_convexity()) < 1.0
}

/// The least value that random search finds from `best`. Its reach grows on success and shrinks on failure.
fn search(function: &dyn Fn(&[f64]) -> f64, mut best: Vec<f64>, random: &mut Random) -> f64 {
    let (mut least, mut reach) = (function(&best), 1.0);
    for _ in 0..800 {
        let mut trial = best.clone();
        axpy(reach, &random.normals(best.len()), &mut trial);
        let value = function(&trial);
        reach *= if value < least { 1.5 } else { 0.96 };
        if value < least {
            (least, best) = (value, trial);
        }
    }
    least
}

/// By how much a step misses the best of searches from its own answer, from x and from two random points.
fn excess(
    instance: &Instance,
    method: MethodKind,
    i: usize,
    alpha: f64,
    x: &[f64],
    random: &mut Random,
) -> f64 {
    let (y, value) = (stepped(instance, method, i, alpha, x), subproblem(instance, method, i, alpha, x));
    let starts = [y.clone(), x.to_vec(), random.normals(x.len()), random.normals(x.len())];
    let found = starts.map(|start| search(&|y| value(&feasible(instance, y)), start, random));
    value(&y) - found.into_iter().fold(f64::INFINITY, f64::min)
}
