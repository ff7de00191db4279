//! The study's panels, and the run behind each of their points.

use super::{curves, heat};
use crate::core::error::{Result, refuse};
use crate::core::text::exact;
use crate::inputs::schema::{Group, Key, Setting, StudyFigures};
use crate::page::plots::Figure;
use crate::page::views::panel::{Layout, Measure, StudyPanel};
use crate::page::views::{Panel, PanelId, RunLabel};
use crate::page::work::study::{Case, StudyJob};
use crate::settings::Settings;
use std::rc::Rc;
use strum::VariantArray;

#[derive(Clone)]
pub struct StudyView {
    pub study: Rc<StudyJob>,
    labels: Vec<RunLabel>,
    figures: StudyFigures,
}

/// The run behind a point.
pub struct Pick {
    pub description: String,
    pub settings: Settings,
}

impl StudyView {
    pub fn new(settings: &Settings) -> Result<Self> {
        let figures = settings.values().figures;
        let sized = |size: &&[Setting]| {
            let mut sized = settings.clone();
            sized.forget(curves::SIZES);
            sized.choose_all(size).map(|()| sized)
        };
        let sizes = settings.kind().study_sizes;
        let cases = match figures {
            StudyFigures::Heat => heat::rows(settings)?,
            StudyFigures::Grid if settings.data.is_none() && !sizes.is_empty() => {
                sizes.iter().map(sized).collect::<Result<_>>()?
            }
            StudyFigures::Size | StudyFigures::Grid | StudyFigures::Cost => vec![settings.clone()],
        };
        let study = Rc::new(StudyJob::new(cases)?);
        if figures == StudyFigures::Heat && !study.cases[0].has_target {
            refuse!(
                "figures",
                "There is no heat map here: no minimum is known, so no run can be called solved."
            );
        }
        Ok(Self { labels: RunLabel::of_runs(&study.cases[0].runs), study, figures })
    }

    pub fn still_holds(old: &Settings, new: &Settings) -> bool {
        old.values().figures == new.values().figures
            && old.agrees_with(new, &[Group::INSTANCE, &[Group::Plan, Group::Runs, Group::Study]].concat())
    }

    pub fn layout(&self) -> Layout {
        match self.study.cases.len() {
            _ if self.figures == StudyFigures::Heat => Layout::Row,
            _ if !self.study.cases[0].has_target => Layout::Square,
            1 => Layout::Lead,
            _ => Layout::Rows,
        }
    }

    pub fn panels(&self) -> Vec<Panel> {
        if self.figures == StudyFigures::Heat {
            let panel = |(run, label): (usize, &RunLabel)| {
                Panel::new(
                    PanelId::Study(StudyPanel::Heat { run }),
                    &format!("heat-{}", label.id),
                    &label.name,
                )
            };
            return self.labels.iter().enumerate().map(panel).collect();
        }
        let mut panels = Vec::new();
        for (index, case) in self.study.cases.iter().enumerate() {
            let number = if index == 0 { String::new() } else { format!("-{}", index + 1) };
            let size = if self.study.cases.len() > 1 { curves::size_name(case) } else { String::new() };
            for (measure, name, tab) in [
                (Measure::FinalGap, "final", "Final"),
                (Measure::Epochs, "epochs", "Epochs"),
                (Measure::Share, "share", "Solved"),
            ] {
                // Where no run can be solved, only the final value is shown.
                if case.has_target || measure == Measure::FinalGap {
                    let id = PanelId::Study(StudyPanel::Curves { case: index, measure });
                    panels.push(Panel::new(id, &format!("{name}{number}"), &format!("{tab}{size}")));
                }
            }
        }
        panels
    }

    pub fn figure(&self, panel: StudyPanel, settings: &Settings) -> Figure {
        match panel {
            StudyPanel::Heat { run } => {
                heat::figure(&self.study, run, &self.labels[run], settings.values().heat_colour)
            }
            StudyPanel::Curves { case, measure } => {
                curves::figure(&self.study, &self.labels, case, measure, settings.values().statistic)
            }
        }
    }

    /// The run that the `point`-th point of a panel's `series`-th series stands for.
    pub fn pick(&self, panel: PanelId, settings: &Settings, series: usize, point: usize) -> Option<Pick> {
        let (case, run, measure) = match panel {
            PanelId::Study(StudyPanel::Heat { run }) => (series, run, Measure::Share),
            PanelId::Study(StudyPanel::Curves { case, measure }) => (case, series, measure),
            _ => return None,
        };
        let case = self.study.cases.get(case)?;
        let label = self.labels.get(run)?;
        let column = self
            .study
            .columns(case, run)
            .into_iter()
            .nth(point)
            .filter(|column| !column.rounds.is_empty())?;
        let picked = curves::representative(measure, &column, settings.values().statistic);
        let failures = |values: &[f64]| values.iter().filter(|value| value.is_infinite()).count();
        let rounds = column.rounds.len();
        let round = column.rounds[picked];
        let description = format!(
            "{}: {} of {rounds} solved, {} diverged\nClick to open round {round}, which ends at {}",
            label.name,
            rounds - failures(&column.epochs_to_target),
            failures(&column.final_gaps),
            exact(column.final_gaps[picked]),
        );
        Some(Pick {
            description,
            settings: in_playground(case, settings, round, case.step_sizes[point]).ok()?,
        })
    }
}

/// The playground, paused at the end of one round at one step size.
fn in_playground(case: &Case, page: &Settings, round: usize, step_size: f64) -> Result<Settings> {
    let mut settings = case.settings.clone();
    settings.forget_where(&|key| matches!(key.field().group, Group::Run | Group::Page) && key != Key::Source);
    settings.copy_chosen(page, &[Key::Theme, Key::Embed]);
    // The study has defaults of its own, which the playground must be told.
    for &key in Key::VARIANTS {
        let shapes_runs = Group::INSTANCE.contains(&key.field().group) || key.field().group == Group::Plan;
        let in_study = case.settings.values().get(key);
        if shapes_runs && settings.values().get(key) != in_study {
            settings.choose(in_study)?;
        }
    }
    settings.share_step_size(step_size)?;
    settings.choose_all(&[Setting::Round(round as u64), Setting::At(Some(case.draws))])?;
    Ok(settings)
}
