//! Giving the settings a user's data in place of a generated instance.

use super::Settings;
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::quoted;
use crate::inputs::data::{Dataset, LARGEST_ENTRY, MOST_CLASSES, Part, class_code, takes_classes};
use crate::inputs::schema::{Choice, ProblemId};
use crate::inputs::tables::{self, Classes};
use crate::problems::Kind;
use std::sync::Arc;

impl Settings {
    /// Uses a table with a row for each sample, `columns` wide, in place of a generated instance.
    /// Choose the problem first. Its parts take the columns from left to right; for blind deconvolution the
    /// setting `d1` says how many belong to u.
    pub fn set_data(&mut self, columns: usize, entries: &[f64]) -> Result<()> {
        self.data = Some(Arc::new(split_columns(self, columns, entries)?));
        Ok(())
    }

    /// Uses named columns of equal length in place of a generated instance. The last is the response, unless a
    /// typed model names another. Choose the problem first.
    pub fn set_columns(&mut self, columns: &[(&str, &[f64])]) -> Result<()> {
        self.data = Some(Arc::new(from_columns(self.values().problem, columns)?));
        Ok(())
    }

    /// Uses the table in a file's bytes in place of a generated instance, and returns notes on what was
    /// skipped or assumed. Choose the problem first. After an error nothing has changed.
    pub fn read_table(&mut self, bytes: &[u8]) -> Result<Vec<String>> {
        let reading = tables::read(self.kind().layout, bytes, &tables::Choices::default())?;
        self.data = Some(Arc::new(reading.dataset?));
        Ok(reading.notes)
    }

    /// Whether the user's data is loaded, and means something to that problem too.
    pub(crate) fn data_carries_over_to(&self, problem: ProblemId) -> bool {
        let (Some(data), from, to) = (&self.data, self.kind(), problem.kind()) else { return false };
        let shape = |kind: &Kind| kind.layout.iter().map(Part::is_single).collect::<Vec<_>>();
        let is_picture = |kind: &Kind| kind.picture_input.is_some_and(|input| input.is_required);
        problem == self.values().problem
            || (shape(from) == shape(to)
                && !(is_picture(from) || is_picture(to) || tables::takes_returns(to.layout))
                && class_numbers(data).is_some())
    }

    /// The user's data as that problem takes it. Numbers that name classes are coded or decoded on the way.
    pub(super) fn data_for(&self, problem: ProblemId) -> Option<Arc<Dataset>> {
        let data = self.data.as_ref().filter(|_| self.data_carries_over_to(problem))?;
        let (response, classes) =
            match (takes_classes(self.kind().layout), takes_classes(problem.kind().layout)) {
                (false, true) => match Classes::of_numbers(&data.parts[1], None)
                    .map(|classes| classes.encode(&data.parts[1]))
                {
                    Some((codes, names)) if (2..=MOST_CLASSES).contains(&names.len()) => (codes, names),
                    _ => return Some(data.clone()),
                },
                (true, false) if !data.classes.is_empty() => {
                    (decoded(&data.parts[1], &class_numbers(data)?), Vec::new())
                }
                _ => return Some(data.clone()),
            };
        Some(Arc::new(Dataset {
            parts: vec![data.parts[0].clone(), Arc::new(response)],
            classes,
            ..Dataset::clone(data)
        }))
    }
}

/// The numbers that name the classes, unless words do.
fn class_numbers(data: &Dataset) -> Option<Vec<f64>> {
    data.classes
        .iter()
        .map(|name| name.parse().ok().filter(|number: &f64| number.abs() <= LARGEST_ENTRY))
        .collect()
}

/// The response with each class's code replaced by its number.
fn decoded(codes: &Matrix, numbers: &[f64]) -> Matrix {
    let class = |code: f64| (0..numbers.len()).position(|class| class_code(class, numbers.len()) == code);
    Matrix::from_fn(codes.rows(), 1, |row, _| numbers[class(codes.row(row)[0]).unwrap_or_default()])
}

pub(super) fn layout(problem: ProblemId) -> Result<&'static [Part]> {
    if problem.kind().layout.is_empty() {
        refuse!("data", "data does not apply to the problem {}", problem.id());
    }
    Ok(problem.kind().layout)
}

pub(super) fn from_columns(problem: ProblemId, columns: &[(&str, &[f64])]) -> Result<Dataset> {
    let (layout @ [_, _], [predictors @ .., _, (response_name, response)]) = (layout(problem)?, columns)
    else {
        refuse!(
            "data",
            "data.columns needs two columns or more, and a problem with predictors and a response"
        );
    };
    let predictors = &columns[..=predictors.len()];
    for (name, column) in columns {
        let (name, length, rows) = (quoted(name), column.len(), response.len());
        if length != columns[0].1.len() {
            refuse!(
                "data",
                "data.columns: {name} has {length} numbers, but {} has {}",
                quoted(columns[0].0),
                columns[0].1.len()
            );
        } else if let Some(row) = column.iter().position(|entry| !entry.is_finite()) {
            refuse!("data", "data.columns: {name} has no finite number in row {} of {rows}", row + 1);
        }
    }
    let a = Matrix::from_fn(response.len(), predictors.len(), |i, j| predictors[j].1[i]);
    let names = predictors.iter().map(|(name, _)| name.to_string()).collect();
    let dataset = Dataset::new(layout, vec![a.into(), Matrix::column(response).into()], names)?;
    Ok(Dataset { response_name: Some(response_name.to_string()), ..dataset })
}

fn split_columns(settings: &Settings, columns: usize, entries: &[f64]) -> Result<Dataset> {
    let layout = layout(settings.values().problem)?;
    let vectors = layout.iter().filter(|part| !part.is_single()).count();
    let first = if vectors > 1 { settings.values().d1 } else { 0 };
    let fixed = layout.len() - vectors + first;
    if columns <= fixed || !entries.len().is_multiple_of(columns) {
        refuse!(
            "data",
            "data needs whole rows of more than {fixed} columns; got {} numbers in {columns}",
            entries.len()
        );
    }
    let mut left = 0;
    let parts = layout.iter().map(|part| {
        let width = if part.is_single() {
            1
        } else if left == 0 && first > 0 {
            first
        } else {
            columns - fixed
        };
        left += width;
        Arc::new(Matrix::from_fn(entries.len() / columns, width, |i, j| {
            entries[i * columns + left - width + j]
        }))
    });
    Dataset::new(layout, parts.collect(), Vec::new())
}
