//! From one of the article's figures to the same experiment with all its panels and controls.

use super::losses;
use crate::core::text::exact;
use crate::inputs::schema::{Illustration, Key, ProblemId, Setting, ViewId};
use crate::settings::Settings;

/// A figure that was made for the article opens in the playground.
pub fn in_full_view(settings: &Settings) -> Settings {
    use Key::*;
    let (values, mut full) = (settings.values(), settings.clone());
    full.forget(&[Illustration, Controls, Panel, StepRange, LambdaRange, At, Curvature, Reading]);
    if values.view != ViewId::Article {
        return full;
    }
    full.forget(&[View, Probe, Centre]);
    let formula =
        |text: String| [Setting::Problem(ProblemId::Formula), Setting::Formula(text.into())].to_vec();
    let changes = match values.illustration {
        Some(self::Illustration::Losses) => {
            formula(losses::readings(settings).map(|b| format!("|x^2 - {}|", exact(b))).join(" + "))
        }
        Some(self::Illustration::Chord) => {
            formula(format!("{} + {}x^2", values.formula, values.curvature / 2.0))
        }
        _ => values.probe.iter().map(|x| Setting::X0(Some(x.clone()))).collect(),
    };
    // A formula that has become too long stays as it was.
    full.choose_all(&changes).ok();
    full
}
