//! The answer on the user's data: named entries in their units, from the optimum and from each run.

use super::Replay;
use super::verdict;
use crate::core::oracle::Certainty;
use crate::core::text::grouped;
use crate::inputs::schema::Key;
use crate::page::plots::{Align, Figure, Ink, Mark, Table, TableColumn};
use crate::page::plots::{Notice, Remedy};
use crate::settings::Edit;
use crate::settings::Settings;

const MOST_IN_PICTURE: usize = 14;

/// `names` has one for each entry of the user's x.
pub fn figure(replay: &Replay, settings: &Settings, names: &[String]) -> Figure {
    let instance = &replay.instance;
    let column = |name: &str, ink, x: &[f64], objective: f64| {
        let mut values = instance.in_user_units(x);
        replay.problem.clear_rounding(&mut values);
        values.push(objective);
        TableColumn { name: name.into(), ink, values }
    };
    let mut columns = Vec::new();
    if let Some(minimum) = replay.minimum() {
        let name = match minimum.certainty {
            Certainty::Proven(_) => "optimum",
            _ if replay.problem.model().is_some() => "best fit",
            _ => "best found",
        };
        let objective = instance.objective_unit() * minimum.value;
        columns.extend(minimum.points.first().map(|x| column(name, Ink::Text, x, objective)));
    }
    for trace in &replay.traces {
        let latest = trace.between_epochs().unwrap_or(trace.latest());
        let mut of_run = column(&trace.label.name, trace.label.ink(), trace.run.answer(), latest.objective);
        if trace.has_diverged() {
            of_run.name += " diverged";
            of_run.values.fill(f64::NAN);
        }
        columns.push(of_run);
    }
    let table = Table {
        row_names: names.iter().cloned().chain([replay.problem.objective_name().into()]).collect(),
        columns,
    };

    let mut remarks = replay.found_minimum().map(|found| found.remarks).unwrap_or_default();
    remarks.extend(verdict::remarks(replay, settings));
    if replay.traces.iter().any(|trace| trace.run.status().is_none()) {
        remarks.push("The runs have not ended.".into());
    }
    let left_out = table.row_names.len() - table.rows_on_page().len();
    remarks.extend(
        (left_out > 0).then(|| format!("The copy and the file have {} more rows.", grouped(left_out))),
    );
    Figure {
        title: "The answer".into(),
        caption: "In your data’s own units.".into(),
        status: remarks.join(" "),
        notice: moved_points(settings).or_else(|| verdict::longer_run(replay, settings)),
        marks: marks(&table),
        table: Some(table),
        ..Figure::default()
    }
}

fn moved_points(settings: &Settings) -> Option<Notice> {
    let text = match settings.values().moved.len() / 2 {
        0 => return None,
        1 => "One point has been moved.".into(),
        count => format!("{count} points have been moved."),
    };
    Some(Notice {
        text,
        remedy: Some(Remedy { label: "Put back", edits: vec![Edit::Forget(&[Key::Moved])] }),
    })
}

/// Long names often differ only at their ends.
fn shortened_in_the_middle(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    match characters.len() {
        ..=20 => name.into(),
        count => characters[..9].iter().chain(&['…']).chain(&characters[count - 10..]).collect(),
    }
}

/// The table as text in the unit square, for a picture of it.
fn marks(table: &Table) -> Vec<Mark> {
    let rows = table.rows_within(MOST_IN_PICTURE);
    let write = |column: usize, line: usize, text: String, ink| {
        let at = [
            0.98 * (column + 1) as f64 / (table.columns.len() + 1) as f64,
            0.96 - line as f64 / (MOST_IN_PICTURE + 2) as f64,
        ];
        Mark::Text { at, text, ink, align: Align::Right, offset: [0.0; 2] }
    };
    let mut marks: Vec<Mark> = rows
        .iter()
        .zip(1..)
        .map(|(row, line)| write(0, line, shortened_in_the_middle(&table.row_names[*row]), Ink::Text))
        .collect();
    for (column, place) in table.columns.iter().zip(1..) {
        marks.push(write(place, 0, column.name.clone(), column.ink));
        marks.extend(
            rows.iter().zip(1..).map(|(row, line)| write(place, line, column.shown(*row), Ink::Text)),
        );
    }
    let left_out = table.row_names.len() - rows.len();
    marks.extend(
        (left_out > 0).then(|| write(0, MOST_IN_PICTURE + 1, format!("and {left_out} more"), Ink::Muted)),
    );
    marks
}
