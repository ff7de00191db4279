//! Tests that cross the layers, and what they share.

mod allocation;
mod applications;
mod envelope;
mod layers;
mod runs;
#[cfg(feature = "web")]
mod scenes;
mod steps;
mod study;
mod theory;

use crate::kernels::{axpy, dot, squared_distance};
use crate::settings::{Settings, Value, read_dataset};
use crate::solver::Instance;
use crate::steps::{Linearization, Method, Workspace};
use std::rc::Rc;

pub fn settings(query: &str) -> Settings {
    Settings::parse(query).unwrap()
}

pub fn instance(query: &str) -> Rc<Instance> {
    Rc::new(settings(query).instance().unwrap())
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
        settings.choose(key, value.clone()).unwrap();
    }
    for (key, value) in spec.get("regularizer").fields() {
        settings.choose(if key == "kind" { "regularizer" } else { key }, value.clone()).unwrap();
    }
    settings.data = Some(Rc::new(read_dataset(settings.kind(), spec.get("data")).unwrap()));
    settings
}

/// The method's model of sample i around x, as a function of y.
pub fn model<'a>(
    instance: &'a Instance,
    method: Method,
    i: usize,
    x: &'a [f64],
) -> impl Fn(&[f64]) -> f64 + 'a {
    let (mut tangent, mut multipliers, mut gradient) =
        (Linearization::default(), Vec::new(), vec![0.0; x.len()]);
    instance.problem.linearize(i, x, &mut tangent);
    tangent.subgradient_multipliers(&mut multipliers);
    tangent.add_gradients(1.0, &multipliers, &mut gradient);
    move |y| {
        let mut shift = y.to_vec();
        axpy(-1.0, x, &mut shift);
        match method {
            Method::Subgradient => tangent.loss() + dot(&gradient, &shift),
            Method::ProxLinear => tangent.model(&shift, &mut Vec::new()),
            Method::ProximalPoint => instance.problem.loss(i, y),
        }
    }
}

/// What a step from x minimizes.
pub fn subproblem<'a>(
    instance: &'a Instance,
    method: Method,
    i: usize,
    alpha: f64,
    x: &'a [f64],
) -> impl Fn(&[f64]) -> f64 + 'a {
    let model = model(instance, method, i, x);
    move |y| model(y) + instance.penalty().value(y) + squared_distance(x, y) / (2.0 * alpha)
}

pub fn stepped(instance: &Instance, method: Method, i: usize, alpha: f64, x: &[f64]) -> Vec<f64> {
    let mut y = x.to_vec();
    instance.step(method, i, alpha, &mut y, &mut Workspace::default());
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
