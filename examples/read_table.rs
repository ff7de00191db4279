//! Runs a problem on the table in a file, and prints the gap after each of a few epochs.
//!
//! ```sh
//! cargo run --example read_table -- phase-retrieval measurements.csv
//! ```
//!
//! What was skipped or assumed goes to standard error.

use std::error::Error;
use std::process::ExitCode;

fn run(problem: &str, path: &str) -> Result<(), Box<dyn Error>> {
    let mut settings = proxlab::Settings::parse("epochs=5")?;
    settings.set("problem", problem)?;
    let bytes = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
    for note in settings.read_table(&bytes)? {
        eprintln!("{note}");
    }
    let outcome = proxlab::run(&settings)?;
    let gaps: Vec<String> = outcome.gaps.iter().map(|gap| format!("{gap:e}")).collect();
    println!("{} {}", outcome.status.id(), gaps.join(" "));
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let result = match arguments.as_slice() {
        [problem, path] => run(problem, path),
        _ => Err("usage: read_table PROBLEM FILE".into()),
    };
    if let Err(error) = result {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
