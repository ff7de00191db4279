//! The neural network: its steps, what its examples claim, and its pictures.

mod claims;
mod pictures;
mod steps;

use super::settings;
use crate::core::kernels::Random;
use crate::settings::Settings;

/// 60 rows of inputs in very different units. With `classes` above 1 the response is a class that the first input
/// decides, and otherwise a number.
fn table(query: &str, inputs: usize, classes: usize) -> Settings {
    let mut random = Random::for_test(7);
    let mut entries = Vec::new();
    for row in 0..60 {
        let mut point = random.normals(inputs);
        point[0] = 0.2 * point[0] + (row % classes.max(3)) as f64;
        let response =
            if classes > 1 { (row % classes.max(3)).min(classes - 1) as f64 } else { 50.0 * point[0].sin() };
        entries.extend(
            point.iter().zip(0..).map(|(entry, column)| 1.0 + entry * 3f64.powi(column)).chain([response]),
        );
    }
    let mut settings = settings(&format!("problem=network&{query}"));
    settings.set_data(inputs + 1, &entries).unwrap();
    settings
}
