//! A parsed formula, as the rest of the crate sees it.

use super::syntax::error::SyntaxError;
use super::syntax::{mathml, reading};
use super::{Node, Op, Point};

#[derive(Clone, Debug, PartialEq)]
pub struct Formula(pub Node);

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        reading::read(text).map(Self)
    }

    /// A whole `<math>` element. Its children are an `<mrow>` for each summand and the signs between them.
    pub fn mathml(&self) -> String {
        mathml::write(&self.0)
    }

    pub fn dimension(&self) -> usize {
        1 + usize::from(self.0.contains(&|node| node.op == Op::Y))
    }

    /// The rough cost of one evaluation, in additions.
    pub fn work(&self) -> usize {
        self.0.work()
    }

    /// This function plus ‖y − centre‖²/(2λ).
    pub fn with_parabola(&self, centre: Point, lambda: f64) -> Self {
        let offsets = Node::offsets_from(centre).into_iter().take(self.dimension());
        let squares =
            offsets.map(|offset| Op::Power.of([offset, Op::Number(2.0).of([])]).times(0.5 / lambda));
        Self(Op::Sum.of(squares.chain([self.0.clone()]).collect::<Vec<_>>()))
    }
}
