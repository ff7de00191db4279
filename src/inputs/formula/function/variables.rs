//! Decides which of a function's free names are its variables.

use crate::core::text::listed;
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::name::{IndexStyle, Mention, Name};

/// How much a name looks like a variable, from most to least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    /// x or y.
    Usual,
    /// x₁ and its kin.
    Numbered,
    /// θ, or a letter from s to z.
    Late,
    Letter,
    Word,
}

fn likeness(name: &Name) -> Likeness {
    match name.base.as_str() {
        _ if !name.is_one_letter() || !name.index.is_empty() && name.number().is_none() => Likeness::Word,
        "x" | "y" if name.index.is_empty() => Likeness::Usual,
        "x" => Likeness::Numbered,
        "s" | "t" | "u" | "v" | "w" | "y" | "z" | "θ" => Likeness::Late,
        _ => Likeness::Letter,
    }
}

/// The one or two variables, in the order of the axes. `stated` are those of the heading.
pub fn choose(
    free: &[Mention],
    stated: &[Name],
    is_defined: &dyn Fn(&Name) -> bool,
    warnings: &mut Vec<String>,
) -> Result<Vec<Name>, SyntaxError> {
    let is_used = |name: &Name| free.iter().any(|mention| mention.name == *name);
    let is_alone = |one: &Mention| free.iter().filter(|other| other.name.base == one.name.base).count() == 1;
    for mention in free.iter().filter(|mention| is_alone(mention) && !stated.contains(&mention.name)) {
        let Name { base, index } = &mention.name;
        match (mention.style, mention.name.number()) {
            (IndexStyle::Suffix, Some(2..)) if likeness(&mention.name) < Likeness::Letter => {
                let digits = mention.at.end - index.len()..mention.at.end;
                return fail(
                    digits,
                    format!("write * or ^ before this number, or _ for the variable {base}_{index}"),
                );
            }
            (IndexStyle::Square, Some(1)) => warnings.push(format!(
                "{base}[1] is read as the only variable. To make it the second of two, add 0*{base}[0]."
            )),
            _ => {}
        }
    }

    let mut variables: Vec<Name> = Vec::new();
    for name in stated.iter().filter(|name| !is_defined(name)) {
        // In f(x) = x₁ + x₂, x is a vector.
        let is_entry = |entry: &&Mention| entry.name.base == name.base && entry.name.number().is_some();
        let entries: Vec<Name> = free.iter().filter(is_entry).map(|entry| entry.name.clone()).collect();
        let is_vector = !entries.is_empty() && name.index.is_empty() && !is_used(name);
        variables.extend(if is_vector { in_order(entries) } else { vec![name.clone()] });
    }
    // A heading does not make x or y a constant: f(x) = x + y has two variables.
    let is_left_out = |mention: &Mention| {
        likeness(&mention.name) <= Likeness::Numbered && !variables.contains(&mention.name)
    };
    let is_about_x = variables.iter().all(|name| likeness(name) <= Likeness::Numbered);
    let has_both =
        free.iter().any(|mention| likeness(&mention.name) == Likeness::Usual && is_left_out(mention));
    if variables.is_empty()
        || is_about_x && (has_both || !variables.iter().any(is_used) && free.iter().any(is_left_out))
    {
        variables = inferred(free, is_defined, warnings);
    }
    if variables.len() > 2 {
        variables.retain(is_used);
    }
    if let Some(third) = variables.get(2).and_then(|third| free.iter().find(|mention| mention.name == *third))
    {
        let names: Vec<String> = variables.iter().take(4).map(Name::to_string).collect();
        return fail(
            third.at.clone(),
            format!("there are at most two variables, and this has {}", listed(&names)),
        );
    }
    variables.truncate(if variables.get(1).is_some_and(is_used) { 2 } else { 1 });
    Ok(if variables.is_empty() { vec![Name::new("x", "")] } else { variables })
}

/// Sorted, and with x₁ before an x₂ that stands alone.
fn in_order(mut names: Vec<Name>) -> Vec<Name> {
    names.sort_by_key(|name| (likeness(name), name.base.clone(), name.number()));
    if let [only] = &names[..]
        && only.number() == Some(2)
    {
        names.insert(0, only.with_index(1));
    }
    names
}

/// The variables of a function that has no heading.
fn inferred(free: &[Mention], is_defined: &dyn Fn(&Name) -> bool, warnings: &mut Vec<String>) -> Vec<Name> {
    let of = |wanted: Likeness| -> Vec<Name> {
        free.iter().map(|mention| mention.name.clone()).filter(|name| likeness(name) == wanted).collect()
    };
    let Some(best) =
        free.iter().map(|mention| likeness(&mention.name)).min().filter(|best| *best < Likeness::Word)
    else {
        return Vec::new();
    };
    let mut variables = in_order(of(best));
    let x = Name::new("x", "");
    if let [only] = &variables[..] {
        // With only one other letter, x² + z² has two variables and x² + a has a constant.
        let others = of(if best == Likeness::Late { Likeness::Letter } else { Likeness::Late });
        match &others[..] {
            [other] if free.len() == 2 && (other.index.is_empty() || other.base != only.base) => {
                warnings.push(format!(
                    "{other} is read as a second variable. To make it a constant, put “{other} = 1;” before the function."
                ));
                variables.push(other.clone());
            }
            _ if only.is("y") && !is_defined(&x) => variables.insert(0, x),
            _ => {}
        }
    }
    variables
}
