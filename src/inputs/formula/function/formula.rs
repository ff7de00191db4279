//! A parsed function, as the rest of the crate sees it.

use super::binding::{Binder, no_value};
use super::definitions::{Definition, Parts};
use super::domain::{box_of, common_interval};
use super::variables;
use crate::core::methods::Slider;
use crate::inputs::formula::constant::{Constant, symmetric_slider};
use crate::inputs::formula::recent::Recent;
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::mathml;
use crate::inputs::formula::syntax::name::{Mention, Name};
use crate::inputs::formula::{Node, Op, Point};
use std::sync::Arc;

#[derive(Clone)]
pub struct Formula {
    /// The function with its sums and constants written out. Its only names are the variables.
    pub tree: Node,
    variables: Vec<Name>,
    /// In the order in which they were typed.
    pub constants: Vec<Constant>,
    /// A sentence for each place that could be read in two ways.
    pub warnings: Vec<String>,
    /// The box that its domain is. The tree does not know it. Any other domain is part of the tree.
    pub bounds: Option<[f64; 2]>,
    typed: Arc<Parts>,
}

/// The tree with each name replaced.
fn renamed(node: &Node, place_of: &dyn Fn(usize) -> usize) -> Node {
    let op = if let Op::Name(place) = node.op { Op::Name(place_of(place)) } else { node.op };
    op.of(node.args.iter().map(|arg| renamed(arg, place_of)).collect::<Vec<_>>())
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        thread_local!(static RECENT: Recent<Result<Formula, SyntaxError>> = const { Recent::new() });
        RECENT.with(|recent| recent.get_or_read(text, Self::read))
    }

    fn read(text: &str) -> Result<Self, SyntaxError> {
        let parts = Parts::read(text)?;
        let mut binder = Binder::new(&parts);
        let tree = binder.bind(&parts.function)?;
        for condition in &parts.conditions {
            let condition = binder.bind(condition)?;
            binder.domain.push(condition);
        }
        let Binder { free, domain, limits, .. } = binder;

        // The x of {x ≥ 0} stands for both x₁ and x₂.
        let is_vector = |(place, whole): &(usize, &Mention)| {
            let is_entry =
                |entry: &Mention| entry.name.base == whole.name.base && entry.name.number().is_some();
            whole.name.index.is_empty()
                && free.iter().any(is_entry)
                && !tree.contains(&|node| node.op == Op::Name(*place))
        };
        let mut numbers: Vec<Mention> = free
            .iter()
            .enumerate()
            .filter(|found| !is_vector(found))
            .map(|(_, mention)| mention.clone())
            .collect();
        let stated: Vec<Name> = parts.variables.iter().map(|variable| variable.name.clone()).collect();
        let mut warnings = parts.reader.warnings.clone();
        let variables =
            variables::choose(&numbers, &stated, &|name| parts.definition(name).is_some(), &mut warnings)?;
        numbers.retain(|mention| !variables.contains(&mention.name));
        if !numbers.is_empty() {
            return no_value(&parts, &numbers, 1.0);
        }

        let axis_of = |place: usize| variables.iter().position(|variable| *variable == free[place].name);
        let mut conditions = Vec::new();
        for (condition, entry) in
            domain.iter().flat_map(|condition| (0..variables.len()).map(move |k| (condition, k)))
        {
            conditions.push(renamed(condition, &|place| axis_of(place).unwrap_or(entry)));
        }
        conditions.dedup();
        let mut formula = Self {
            tree: renamed(&tree, &|place| axis_of(place).unwrap_or(0)),
            constants: parts
                .definitions
                .iter()
                .filter_map(|definition| constant(&parts, definition, &limits))
                .collect(),
            variables,
            warnings,
            bounds: None,
            typed: Arc::new(parts),
        };
        formula.restrict(conditions)?;
        Ok(formula)
    }

    fn restrict(&mut self, conditions: Vec<Node>) -> Result<(), SyntaxError> {
        match common_interval(&conditions, self.dimension()) {
            Some([f64::NEG_INFINITY, f64::INFINITY]) => {}
            Some([lower, upper]) if lower >= upper => {
                let message = "these conditions leave no interval; for pieces write {x < 0: x^2, x}";
                return fail(self.typed.body.clone(), message);
            }
            Some(interval) => self.bounds = Some(box_of(interval, &self.tree)),
            None => {
                let indicator = Op::Cases.of([Op::And.of(conditions), Node::number(0)]);
                self.tree = Op::Sum.of([self.tree.terms(), &[indicator]].concat());
                self.warnings.push(
                    "The function is read as +∞ outside its domain, which most methods cannot see. For a box that \
                     holds them in, give every variable the same bounds, as in {0 ≤ x ≤ 1}{0 ≤ y ≤ 1}."
                        .into(),
                );
            }
        }
        Ok(())
    }

    /// The function as it was typed, with a `<math>` element for each summand, and then its conditions and the names
    /// that it defines. Constants are left to their sliders.
    pub fn mathml(&self) -> String {
        let Parts { reader, function, conditions, definitions, .. } = &*self.typed;
        let names = reader.names();
        let joint = r#"<mo>,</mo><mspace width="0.7em"></mspace>"#;
        let conditions = conditions.iter().map(|condition| mathml::write(joint, condition, &names));
        let definitions =
            definitions.iter().filter(|definition| definition.tree.constant().is_none()).map(|definition| {
                let lead = format!("{joint}{}<mo>=</mo>", mathml::identifier(&definition.target.name));
                mathml::write(&lead, &definition.tree, &names)
            });
        mathml::write("", function, &names) + &String::from_iter(conditions.chain(definitions))
    }

    /// A part of [`Self::tree`], with the variables' names.
    pub fn mathml_of(&self, part: &Node) -> String {
        mathml::write("", part, &self.variables)
    }

    /// The variables' names as they are shown, in the order of the axes.
    pub fn variables(&self) -> Vec<String> {
        self.variables.iter().map(Name::to_string).collect()
    }

    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// Whether both texts are functions, and the same apart from the values of their constants.
    pub fn differ_only_in_constants(first: &str, second: &str) -> bool {
        let without_values = |text: &str| {
            let constants = Self::parse(text).ok()?.constants;
            Some(constants.iter().rfold(text.to_string(), |text, constant| constant.rewritten(&text, 0.0)))
        };
        without_values(first).is_some_and(|first| Some(first) == without_values(second))
    }

    /// This function plus ‖y − centre‖²/(2λ).
    pub fn with_parabola(&self, centre: Point, lambda: f64) -> Self {
        let offsets = Node::offsets_from(centre).into_iter().take(self.dimension());
        let squares =
            offsets.map(|offset| Op::Power.of([offset, Op::Number(2.0).of([])]).times(0.5 / lambda));
        Self { tree: Op::Sum.of(squares.chain([self.tree.clone()]).collect::<Vec<_>>()), ..self.clone() }
    }
}

fn constant(parts: &Parts, definition: &Definition, limits: &[Name]) -> Option<Constant> {
    let Definition { target, body, tree, is_entry } = definition;
    let value = tree.constant().filter(|value| value.is_finite())?;
    let is_whole = limits.contains(&target.name);
    let slider = if is_whole {
        Slider::linear(value.min(1.0), (2.0 * value).clamp(10.0, 100.0).max(value))
    } else {
        symmetric_slider(value)
    };
    let mut constant =
        Constant { is_whole, ..Constant::new(&parts.reader, target, body.clone(), value, slider) };
    if *is_entry {
        constant.name = format!("{}_{}", target.name.base, target.name.index);
    }
    Some(constant)
}
