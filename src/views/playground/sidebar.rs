//! The playground's controls.

use super::Playground;
use crate::analysis::constants::Constants;
use crate::settings::Settings;
use crate::steps::Method;
use crate::text::brief;
use crate::views::Control::{self, *};
use crate::views::{Sidebar, controls};

impl Playground {
    pub fn sidebar(&self, settings: &Settings) -> Sidebar {
        let (kind, schedule) = (settings.kind(), settings.text("schedule"));
        let presets = kind
            .presets
            .iter()
            .map(|(name, query)| (name.to_string(), format!("problem={}&{query}", kind.id)));
        let uses_gamma = ["horizon", "damped-horizon", "diminishing"].contains(&schedule);
        let mut steps = vec![Heading(if uses_gamma { "Step parameter γ" } else { "Step size α" }.into())];
        match schedule {
            "strongly-convex" => steps.push(Note("The schedule takes its steps from μ.".into())),
            _ if settings.flag("optimalGamma") => {
                let gamma = |method| {
                    Constants::of(&self.instance, method)
                        .optimal_gamma(&self.instance)
                        .map_or(String::new(), brief)
                };
                steps.push(Quantities(Method::ALL.map(|method| (method.name(), gamma(method))).into()));
            }
            _ => steps.extend(Method::ALL.map(Step).into_iter().chain([Setting("linked")])),
        }
        let prominent: &[&str] = match kind.id {
            "picture" => &["outliers"],
            "cvar" => &["level"],
            _ => &[],
        };
        let main = [
            controls::problem(settings),
            // A preset is a generated instance, which would replace the user's data.
            settings.data.is_none().then(|| Menu("Presets", presets.collect())).into_iter().collect(),
            prominent.iter().map(|key| Setting(key)).collect(),
            steps.clone(),
            uses_gamma.then_some(Setting("optimalGamma")).into_iter().collect(),
            self.theory_note().into_iter().collect(),
            self.instance.problem.remark().map(Note).into_iter().collect(),
            if self.exhibits.is_empty() {
                Vec::new()
            } else {
                vec![Heading("Other panels".into()), Segments("panels")]
            },
        ];
        let more = [
            controls::instance(settings, prominent),
            ["start", "epochs", "seed", "round"].map(Setting).into(),
            if self.instance.problem.own_penalty().is_some() {
                Vec::new()
            } else {
                controls::regularizer(settings)
            },
            controls::plan(settings),
        ];
        Sidebar {
            main: [main.concat(), controls::own_data(settings)].concat(),
            more: more.concat(),
            essential: if settings.text("panel") == "envelope" { Vec::new() } else { steps },
        }
    }

    /// Says whether the general theorem, which needs α < 1/(τ + η) and a Lipschitz bound, covers these runs.
    fn theory_note(&self) -> Option<Control> {
        if self.instance.weak_convexity().is_infinite() {
            return None;
        }
        let constants = Method::ALL.map(|method| Constants::of(&self.instance, method));
        let limit = |method: Method| 1.0 / (constants[method as usize].tau + constants[method as usize].eta);
        let too_long =
            Method::ALL.into_iter().filter(|method| self.first_steps()[*method as usize] >= limit(*method));
        let limits: Vec<String> =
            too_long.map(|method| format!("{} for {}", brief(limit(method)), method.name())).collect();
        let estimated = if self.instance.problem.constants_are_estimates() {
            format!(" ρ ≈ {} is an estimate over the window.", brief(self.instance.loss_weak_convexity()))
        } else {
            String::new()
        };
        Some(Note(match (limits.is_empty(), constants[0].lipschitz.is_infinite()) {
            (false, _) => format!(
                "The paper’s general theorem needs shorter steps: below {}.{estimated}",
                limits.join(", ")
            ),
            (_, true) => {
                format!("α is in the theorems’ range, but they also need a bounded domain.{estimated}")
            }
            _ => format!("These steps are within the theorems’ range.{estimated}"),
        }))
    }
}
