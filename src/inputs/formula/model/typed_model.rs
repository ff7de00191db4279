//! A parsed model, as the rest of the crate sees it.

use super::columns::{listing, not_a_column, resembled};
use super::tape::{Source, Tape};
use crate::core::text::{listed, quoted};
use crate::inputs::formula::function::{Binder, Parts};
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::mathml;
use crate::inputs::formula::syntax::name::Mention;
use crate::inputs::formula::syntax::reading::{Reader, column_name};
use crate::inputs::formula::{Node, Op};

pub struct TypedModel {
    /// The left side, which reads only columns.
    pub response: Tape,
    /// The left side as it was typed.
    pub left_side: String,
    /// The right side.
    pub prediction: Tape,
    /// The unknowns as they were typed, in the order in which they first appear.
    pub unknowns: Vec<String>,
    /// The columns that the right side reads.
    pub predictors: Vec<usize>,
    pub has_kinks: bool,
    /// A sentence for each place that could be read in two ways.
    pub warnings: Vec<String>,
    /// Both sides as they were read, with a `<math>` element for each term.
    pub mathml: String,
}

impl TypedModel {
    pub const MOST_UNKNOWNS: usize = 12;

    /// `columns` are the names of a row's entries.
    pub fn parse(text: &str, columns: &[&str]) -> Result<Self, SyntaxError> {
        let (reader, sign) = Reader::of_model(text, columns)?;
        let mut others = reader.statements.clone();
        let Some((sign, main)) =
            sign.and_then(|sign| Some((sign, others.iter().position(|it| it.at.contains(&sign))?)))
        else {
            let whole = reader.trimmed(0..reader.text.len());
            return fail(
                whole,
                format!(
                    "a model has the form response ~ expression, as in y ~ a x + b; {}",
                    listing(columns)
                ),
            );
        };
        let main = others.remove(main).at;
        let mut parts = Parts::new(reader, sign + 1..main.end, Vec::new(), &others)?;
        let left = parts.reader.expression(main.start..sign)?;

        let mut binder = Binder::new(&parts);
        let response = binder.bind(&left)?;
        let in_response = binder.free.len();
        let prediction = binder.bind(&parts.function)?;
        if !binder.domain.is_empty() || !parts.conditions.is_empty() {
            return fail(
                parts.body.clone(),
                "a model takes no conditions on its own; for pieces write {x < c: a, b}",
            );
        }
        let names = Names::sort(&parts, &binder.free, columns, in_response)?;
        let predictors = names.predictors(&prediction);
        if in_response == 0 {
            return fail(
                parts.reader.trimmed(main.start..sign),
                format!("the left side is a column; {}", listing(columns)),
            );
        } else if names.unknowns.is_empty() {
            return fail(
                parts.body.clone(),
                "this has no unknown to fit; any name that is not a column is one",
            );
        } else if predictors.is_empty() && names.unknowns.len() > 1 {
            let unknowns: Vec<String> = names.unknowns.iter().map(|name| quoted(name)).collect();
            return fail(
                parts.body.clone(),
                format!("none of {} is a column; {}", listed(&unknowns), listing(columns)),
            );
        }
        let typed = parts.reader.names();
        Ok(Self {
            response: Tape::new(&response, &names.sources),
            left_side: text
                .chars()
                .take(sign)
                .skip(main.start)
                .filter(|symbol| *symbol != '`')
                .collect::<String>()
                .trim()
                .into(),
            prediction: Tape::new(&prediction, &names.sources),
            unknowns: names.unknowns,
            predictors,
            has_kinks: prediction.has_kinks(),
            warnings: parts.reader.warnings.clone(),
            mathml: mathml::write("", &left, &typed)
                + &mathml::write(r#"<mo form="infix">∼</mo>"#, &parts.function, &typed),
        })
    }
}

/// What each free name of a model is.
struct Names {
    sources: Vec<Source>,
    unknowns: Vec<String>,
}

impl Names {
    /// The first `in_response` of the free names stand on the left side.
    fn sort(
        parts: &Parts,
        free: &[Mention],
        columns: &[&str],
        in_response: usize,
    ) -> Result<Self, SyntaxError> {
        let is_column = |mention: &Mention, column: &str| column_name(column) == mention.name;
        let unused: Vec<&str> = columns
            .iter()
            .copied()
            .filter(|column| !free.iter().any(|mention| is_column(mention, column)))
            .collect();
        let mut names = Self { sources: Vec::new(), unknowns: Vec::new() };
        for (place, mention) in free.iter().enumerate() {
            if let Some(column) = columns.iter().position(|column| is_column(mention, column)) {
                names.sources.push(Source::Column(column));
                continue;
            }
            let name = parts.reader.spelling(mention);
            // A in y ~ A exp(-t) is an unknown even beside a column a, but T in y ~ a T + b is the column t.
            let has_predictor =
                free[in_response..].iter().any(|other| columns.iter().any(|column| is_column(other, column)));
            let is_slip = resembled(&name, &unused).is_some() && (name.chars().count() > 1 || !has_predictor);
            if place < in_response || is_slip {
                return fail(mention.at.clone(), not_a_column(&name, columns));
            } else if names.unknowns.len() == TypedModel::MOST_UNKNOWNS {
                let most = TypedModel::MOST_UNKNOWNS;
                return fail(
                    mention.at.clone(),
                    format!("a model has at most {most} unknowns, and {} is one more", quoted(&name)),
                );
            }
            names.sources.push(Source::Unknown(names.unknowns.len()));
            names.unknowns.push(name);
        }
        Ok(names)
    }

    fn predictors(&self, prediction: &Node) -> Vec<usize> {
        let column = |(place, source): (usize, &Source)| match *source {
            Source::Column(column) if prediction.contains(&|node| node.op == Op::Name(place)) => Some(column),
            _ => None,
        };
        self.sources.iter().enumerate().filter_map(column).collect()
    }
}
