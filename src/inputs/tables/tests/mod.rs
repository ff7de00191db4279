mod arrays;
mod classes;
mod dialects;
mod finance;
mod gaps;
mod predictors;
mod properties;
mod quotes;
mod reference;
mod refusals;
mod roles;
mod shapes;
mod suffixes;
mod suits;
mod workbooks;

use crate::inputs::data::Part;
use crate::inputs::tables::reading::Quantity;
use crate::inputs::tables::{Choices, Reading, read};

const LINEAR: &[Part] = &[Part::vectors("a"), Part::numbers("b")];
const REGRESSION: &[Part] = &[Part::vectors("a"), Part::response("b")];
const LABELLED: &[Part] = &[Part::vectors("a"), Part::labels("b")];
const BILINEAR: &[Part] = &[Part::vectors("u"), Part::vectors("v"), Part::numbers("b")];
const RETURNS: &[Part] = &[Part::vectors("returns")];
const MATRIX: &[Part] = &[Part::vectors("matrix")];

fn reading(layout: &[Part], file: impl AsRef<[u8]>) -> Reading {
    chosen(layout, file, Choices::default())
}

fn chosen(layout: &[Part], file: impl AsRef<[u8]>, choices: Choices) -> Reading {
    let file = file.as_ref();
    read(layout, file, &choices).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file)))
}

impl Reading {
    /// The entries of each part, by rows.
    #[track_caller]
    fn parts(&self) -> Vec<Vec<f64>> {
        let dataset = self.dataset.as_ref().unwrap_or_else(|error| panic!("{error}\n{self:?}"));
        dataset.parts.iter().map(|matrix| matrix.entries().to_vec()).collect()
    }

    #[track_caller]
    fn data_names(&self) -> &[String] {
        &self.dataset.as_ref().unwrap().names
    }

    #[track_caller]
    fn assert_noted(&self, words: &str) {
        assert!(self.notes.iter().any(|note| note.contains(words)), "no {words:?} in {:?}", self.notes);
    }
}

#[track_caller]
fn assert_refused(layout: &[Part], file: impl AsRef<[u8]>, words: &str) {
    match read(layout, file.as_ref(), &Choices::default()).and_then(|reading| reading.dataset) {
        Err(error) => assert!(error.to_string().contains(words), "no {words:?} in: {error}"),
        Ok(dataset) => panic!("expected {words:?}, but read {dataset:?}"),
    }
}
