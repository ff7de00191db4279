//! A deck as one document, with its data. Files, downloaded pages, the stored draft and scripts use this form.

use super::{Deck, Slide, SlideField};
use crate::core::error::{Error, Result, refuse};
use crate::core::text::quoted;
use crate::inputs::data::Dataset;
use crate::inputs::schema::{ProblemId, Value};
use crate::settings::{read_dataset, saved, write_dataset};
use std::sync::Arc;
use strum::VariantArray;

const FORMAT: &str = "proxlab-slides";
pub const VERSION: f64 = 1.0;

/// Each data set that the slides use, once for each problem that reads it.
type DataSets = Vec<(ProblemId, Arc<Dataset>)>;

fn problem_of(slide: &Slide) -> ProblemId {
    slide.figure(false).0.values().problem
}

/// A slide's field `data` is a place in the document's list `data`.
pub fn write(deck: &Deck) -> Value {
    let mut data_sets = DataSets::new();
    let mut place_of = |problem: ProblemId, data: &Arc<Dataset>| {
        let known = data_sets.iter().position(|known| known.0 == problem && Arc::ptr_eq(&known.1, data));
        known.unwrap_or_else(|| {
            data_sets.push((problem, data.clone()));
            data_sets.len() - 1
        })
    };
    let write_slide = |slide: &Slide| {
        let place = slide.data.as_ref().map(|data| place_of(problem_of(slide), data) as f64);
        let texts = slide.fields().map(|(field, text)| (field.name(), text.into()));
        Value::record(texts.chain(place.map(|place| ("data", place.into()))))
    };
    let slides = deck.slides.iter().map(write_slide).collect();
    Value::record([
        ("format", FORMAT.into()),
        ("version", VERSION.into()),
        ("title", deck.title.as_str().into()),
        ("slides", Value::List(slides)),
        (
            "data",
            Value::List(data_sets.iter().map(|(problem, data)| write_dataset(*problem, data)).collect()),
        ),
    ])
}

pub fn is_deck(document: &Value) -> bool {
    document.get("format").text() == FORMAT
}

pub fn read(document: &Value) -> Result<Deck> {
    if !is_deck(document) {
        refuse!("file", "it is not a deck of proxlab slides");
    }
    saved::check_version(document.get("version").as_number(), VERSION)?;
    let mut deck = Deck::new(read_text(document, "title")?, read_slides(document.get("slides"))?)?;
    let mut data_sets: Vec<(usize, ProblemId, Arc<Dataset>)> = Vec::new();
    for (slide, written) in deck.slides.iter_mut().zip(document.get("slides").items()) {
        let Some(place) = written.get("data").as_number().map(|place| place as usize) else { continue };
        let problem = problem_of(slide);
        let known = data_sets.iter().find(|known| (known.0, known.1) == (place, problem));
        let data = match (known, document.get("data").items().get(place)) {
            (Some((.., data)), _) => data.clone(),
            (None, Some(written)) => Arc::new(read_dataset(problem, written)?),
            (None, None) => refuse!("file", "the data of the slide {} is missing", quoted(&slide.title)),
        };
        data_sets.push((place, problem, data.clone()));
        slide.data = Some(data);
    }
    Ok(deck)
}

/// A script gives a list of slides or a whole document. A fault in a slide's link refuses the call.
pub fn read_from_script(argument: &Value) -> Result<Deck> {
    let deck = match argument {
        _ if is_deck(argument) => read(argument)?,
        _ => Deck::new(String::new(), read_slides(argument)?)?,
    };
    for (slide, number) in deck.slides.iter().zip(1..) {
        if let Some(fault) = slide.figure(true).1.first() {
            refuse!(fault.field(), "in the link of slide {number}, {fault}");
        }
    }
    Ok(deck)
}

fn read_text(record: &Value, name: &str) -> Result<String> {
    match record.get(name) {
        text @ (Value::Null | Value::Text(_)) => Ok(text.text().into()),
        other => refuse!(name, "{name} must be text; got {}", other.described()),
    }
}

fn read_slides(list: &Value) -> Result<Vec<Slide>> {
    // An empty list arrives as one of numbers.
    if !matches!(list, Value::List(_)) && *list != Value::Numbers(Vec::new()) {
        refuse!(
            "slides",
            "slides must be a list such as [{{ title, text, link }}]; got {}",
            list.described()
        );
    }
    let read = |(written, number): (&Value, usize)| {
        read_slide(written).map_err(|error| Error::new(error.field(), format!("in slide {number}, {error}")))
    };
    list.items().iter().zip(1..).map(read).collect()
}

fn read_slide(written: &Value) -> Result<Slide> {
    let Value::Record(fields) = written else {
        refuse!("slides", "an object was expected; got {}", written.described())
    };
    let mut slide = Slide::default();
    for (name, value) in fields {
        match name.parse::<SlideField>() {
            Ok(field) => slide.set(field, read_text(written, name)?),
            Err(_) if name == "data" && value.as_number().is_some() => {}
            Err(_) => {
                let names: Vec<&str> = SlideField::VARIANTS.iter().map(|field| field.name()).collect();
                refuse!(name, "{} is not a field; a slide takes {}", quoted(name), names.join(", "));
            }
        }
    }
    Ok(slide)
}
