//! A figure of the article or of a slide, in the view that has all its controls.

use super::{braking, losses};
use crate::core::text::exact;
use crate::inputs::schema::{Illustration, Key, OtherPanels, ProblemId, Setting, ViewId};
use crate::settings::Settings;

/// The figure stays the large picture. One that was made for the article stands in the playground, beside a race on
/// its function.
pub fn in_full_view(settings: &Settings) -> Settings {
    let (values, mut full) = (settings.values(), settings.outside_slides());
    full.forget(&[Key::Controls, Key::Panel, Key::At]);
    let typed = |text: String| vec![Setting::Problem(ProblemId::Formula), Setting::Formula(text.into())];
    let changes = match (values.view, values.illustration) {
        (ViewId::Article, Some(Illustration::Losses)) => {
            typed(losses::readings(settings).map(|b| format!("|x^2 - {}|", exact(b))).join(" + "))
        }
        (ViewId::Article, Some(Illustration::Braking)) => {
            [typed("|x|".into()), vec![Setting::X0(Some(vec![braking::START]))]].concat()
        }
        (ViewId::Article, _) => values.probe.iter().map(|x| Setting::X0(Some(x.clone()))).collect(),
        _ => match values.panel.as_deref() {
            Some("envelope" | "models") => vec![Setting::Panels(OtherPanels::Models)],
            panel => panel.and_then(|name| Setting::from_text(Key::Lead, name).ok()).into_iter().collect(),
        },
    };
    full.forget(&[if values.view == ViewId::Article { Key::View } else { Key::Illustration }]);
    full.choose_all(&changes).ok();
    full
}
