//! The settings that the solver has types of its own for.

use super::{RegularizerKind, StartKind, Values};
use crate::core::error::Result;
use crate::core::methods::{MethodChoice, RULE};
use crate::core::oracle::Start;
use crate::core::steps::Regularizer;
use crate::inputs::formula::UpdateRule;

impl Values {
    pub fn method_choice(&self) -> Result<MethodChoice> {
        if self.method == RULE {
            let rule = UpdateRule::parse(&self.rule).map_err(|error| error.of_setting("rule"))?;
            return rule.with_values(&self.parameters.0);
        }
        self.method.with_defaults().with_values(&self.parameters.0)
    }

    pub fn regularizer(&self) -> Result<Regularizer> {
        let &Self { radius, lower, upper, weight, theta, .. } = self;
        let regularizer = match self.regularizer {
            RegularizerKind::None => Regularizer::None,
            RegularizerKind::Ball => Regularizer::Ball { radius },
            RegularizerKind::Box => Regularizer::Box { lower, upper },
            RegularizerKind::Simplex => Regularizer::Simplex,
            RegularizerKind::L1 => Regularizer::L1 { weight },
            RegularizerKind::SquaredL2 => Regularizer::SquaredL2 { weight },
            RegularizerKind::Mcp => Regularizer::Mcp { weight, theta },
        };
        regularizer.check().map(|()| regularizer)
    }

    pub fn start(&self) -> Start {
        match (&self.x0, self.start) {
            (Some(x0), _) => Start::Given(x0.clone()),
            (None, StartKind::Random) => Start::Random,
            (None, StartKind::Near) => Start::Near,
            (None, StartKind::Spectral) => Start::Spectral,
            (None, StartKind::Zero) => Start::Zero,
        }
    }
}
