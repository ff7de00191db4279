//! Prints the objective after each epoch of a run, in full precision.
//!
//! ```sh
//! cargo run --example run -- "d=10&m=30&method=proximal-point&stepSize=0.5"
//! ```
//!
//! Each argument is one run, and gives one line.

use std::process::ExitCode;

fn main() -> ExitCode {
    for query in std::env::args().skip(1) {
        match proxlab::Settings::parse(&query).and_then(|settings| proxlab::run(&settings)) {
            Ok(outcome) => {
                let gaps: Vec<String> = outcome.gaps.iter().map(|gap| format!("{gap:e}")).collect();
                println!("{} {}", outcome.status.id(), gaps.join(" "));
            }
            Err(error) => {
                eprintln!("{error}");
                return ExitCode::FAILURE;
            }
        }
    }
    ExitCode::SUCCESS
}
