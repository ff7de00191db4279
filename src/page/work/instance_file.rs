//! An instance with its start and its order of samples, so that a program of one's own can repeat a run.

use super::script::RUN;
use crate::core::error::{Result, refuse};
use crate::core::kernels::Stream;
use crate::core::solver::Batch;
use crate::core::text::grouped;
use crate::inputs::data::Dataset;
use crate::inputs::schema::{Key, Value};
use crate::settings::{Settings, write_dataset};
use std::sync::Arc;

const MOST_SAMPLES: u64 = 2_000_000;

/// A request that `proxlab.run` takes as it is, with the settings that all runs share.
pub fn write(settings: &Settings) -> Result<Value> {
    let (instance, problem) = settings.illustrated_instance()?;
    let (values, kind, m) = (settings.values(), settings.kind(), problem.samples());
    let draws = values.epochs * m as u64;
    if draws > MOST_SAMPLES {
        let [draws, most] = [draws, MOST_SAMPLES].map(|count| grouped(count as usize));
        refuse!(
            "epochs",
            "This run draws {draws} samples, and the file holds at most {most}. Lower the epochs."
        );
    }
    let shared =
        [Key::Regularizer, Key::StepSize, Key::Schedule, Key::Decay, Key::Output, Key::Momentum, Key::Batch];
    let keys = [&[Key::Problem, Key::Seed, Key::Round], kind.parameters, &shared].concat();
    let chosen: Vec<_> = keys.into_iter().map(|key| values.get(key)).collect();
    let mut fields = RUN.write(&chosen, settings)?.fields().to_vec();
    if !kind.layout.is_empty() {
        let generated = || {
            let mut names = problem.column_names().to_vec();
            let response_name = names.pop();
            let data = Dataset::new(kind.layout, problem.data().into_iter().map(Arc::new).collect(), names);
            data.map(|data| Dataset { response_name, ..data })
        };
        let data = settings.data.as_deref().cloned().map_or_else(generated, Ok)?;
        fields.push(("data".into(), write_dataset(values.problem, &data)));
    }
    fields.push(("x0".into(), Value::Numbers(instance.in_user_units(&instance.start))));
    fields.push(match values.batch {
        Batch::All => ("epochs".into(), (values.epochs as f64).into()),
        Batch::Of(size) => {
            let mut random = instance.seed.random(Stream::Samples);
            let whole_batches = draws - draws % size as u64;
            ("samples".into(), Value::Numbers((0..whole_batches).map(|_| random.index(m) as f64).collect()))
        }
    });
    Ok(Value::Record(fields))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::{distance, norm};
    use crate::inputs::schema::{Choice, ProblemId};
    use strum::VariantArray;

    #[test]
    fn the_file_repeats_the_run_on_every_problem() {
        for problem in ProblemId::VARIANTS {
            for rest in
                ["epochs=2", "epochs=3&batch=2&momentum=0.2&schedule=geometric&noise=0.1&stepSize=0.01"]
            {
                let settings = Settings::parse(&format!("problem={}&side=16&{rest}", problem.id())).unwrap();
                let repeated = RUN.read(&write(&settings).unwrap(), Settings::default()).unwrap();
                let [x, again] = [settings, repeated].map(|settings| crate::run(&settings).unwrap().x);
                assert!(
                    distance(&x, &again) < 1e-8 * norm(&x),
                    "{problem:?}, {rest}: {}",
                    distance(&x, &again)
                );
            }
        }
    }
}
