//! The step-size study: at one size, at all the paper's sizes, or as a heat map over m/d.

mod curves;
mod heat;

use super::Control::*;
use super::{Panel, Sidebar, controls};
use crate::error::{Result, refuse};
use crate::plots::Figure;
use crate::settings::{FIELDS, Group, Settings, Value};
use crate::steps::Method;
use crate::text::exact;
use crate::work::study::{Sheet, Study};
use curves::Measure;
use std::rc::Rc;

#[derive(Clone)]
pub struct StudyView {
    pub study: Rc<Study>,
    is_heat: bool,
}

/// The run behind a point.
pub struct Pick {
    pub description: String,
    pub settings: Settings,
}

impl StudyView {
    pub fn new(settings: &Settings) -> Result<Self> {
        let is_heat = settings.text("figures") == "heat";
        let sized = |query: &&str| {
            let mut sized = settings.clone();
            sized.forget(|field| ["d", "d1", "d2", "m"].contains(&field.key));
            sized.apply(query).map(|()| sized)
        };
        let sizes = settings.kind().study_sizes;
        let sheets = match settings.text("figures") {
            "heat" => heat::sheets(settings)?,
            "grid" if settings.data.is_none() && !sizes.is_empty() => {
                sizes.iter().map(sized).collect::<Result<_>>()?
            }
            _ => vec![settings.clone()],
        };
        let study = Rc::new(Study::new(sheets)?);
        if is_heat && !study.sheets[0].has_target {
            refuse!(
                "figures",
                "There is no heat map here: no minimum is known, so no run can be called solved."
            );
        }
        Ok(Self { study, is_heat })
    }

    pub fn still_holds(old: &Settings, new: &Settings) -> bool {
        old.get("figures") == new.get("figures")
            && old.agrees_with(new, &[Group::INSTANCE, &[Group::Plan, Group::Study]].concat())
    }

    pub fn layout(&self) -> &'static str {
        match self.study.sheets.len() {
            _ if self.is_heat => "row",
            _ if !self.study.sheets[0].has_target => "square",
            1 => "lead",
            _ => "rows",
        }
    }

    /// The sheet and measure of each panel of curves. Where no run can be solved, only the final value is shown.
    fn curves(&self) -> Vec<(usize, Measure)> {
        let of_sheet = |(index, sheet): (usize, &Sheet)| {
            Measure::ALL.map(|measure| (index, measure)).into_iter().take(if sheet.has_target {
                3
            } else {
                1
            })
        };
        self.study.sheets.iter().enumerate().flat_map(of_sheet).collect()
    }

    pub fn panels(&self) -> Vec<Panel> {
        if self.is_heat {
            return Method::ALL
                .map(|method| Panel::new(&format!("heat-{}", method.id()), method.name(), Vec::new()))
                .into();
        }
        let panel = |(index, measure): (usize, Measure)| {
            let id = if index == 0 { measure.id().into() } else { format!("{}-{}", measure.id(), index + 1) };
            let size = if self.study.sheets.len() > 1 {
                curves::size_name(&self.study.sheets[index])
            } else {
                String::new()
            };
            Panel::new(&id, &format!("{}{size}", measure.tab()), Vec::new())
        };
        self.curves().into_iter().map(panel).collect()
    }

    fn position(&self, id: &str) -> usize {
        self.panels().iter().position(|panel| panel.id == id).unwrap_or(0)
    }

    pub fn figure(&self, id: &str, settings: &Settings) -> Figure {
        if self.is_heat {
            return heat::figure(&self.study, Method::ALL[self.position(id)]);
        }
        let (sheet, measure) = self.curves()[self.position(id)];
        curves::figure(&self.study, sheet, measure, settings.text("statistic") == "mean")
    }

    /// The run that the `index`-th point of the `order`-th series stands for.
    pub fn pick(&self, id: &str, settings: &Settings, order: usize, index: usize) -> Option<Pick> {
        let position = self.position(id);
        let (sheet, method, measure) = match self.is_heat {
            true => (order, Method::ALL[position], Measure::Share),
            false => (self.curves()[position].0, *Method::ALL.get(order)?, self.curves()[position].1),
        };
        let sheet = self.study.sheets.get(sheet)?;
        let column = self
            .study
            .columns(sheet, method)
            .into_iter()
            .nth(index)
            .filter(|column| !column.rounds.is_empty())?;
        let run = measure.representative(&column, settings.text("statistic") == "mean");
        let count = |values: &[f64]| values.iter().filter(|value| value.is_infinite()).count();
        let (rounds, round) = (column.rounds.len(), column.rounds[run]);
        let description = format!(
            "{}: {} of {rounds} solved, {} diverged\nClick to open round {round}, which ends at {}",
            method.name(),
            rounds - count(&column.epochs_to_target),
            count(&column.final_gaps),
            exact(column.final_gaps[run]),
        );
        Some(Pick {
            description,
            settings: as_single_run(sheet, settings, round, sheet.step_sizes[index]).ok()?,
        })
    }

    pub fn sidebar(view: Option<&Self>, settings: &Settings) -> Sidebar {
        let mut sizes = controls::instance(settings, &["noise", "outliers"]);
        let presets = settings
            .kind()
            .study_sizes
            .iter()
            .map(|query| (size_label(query), format!("figures=size&{query}")));
        let statistic = match settings.text("figures") {
            "heat" => Vec::new(),
            _ => vec![Segments("statistic")],
        };
        match settings.text("figures") {
            "grid" => sizes.retain(|control| !matches!(control, Setting("d" | "d1" | "d2" | "m"))),
            "heat" => sizes.retain(|control| *control != Setting("m")),
            _ => {}
        }
        let corruption = controls::instance(settings, &[])
            .into_iter()
            .filter(|control| matches!(control, Setting("noise" | "outliers")));
        let presets: Vec<_> = presets.filter(|_| settings.data.is_none()).collect();
        let main = [
            controls::problem(settings),
            vec![Segments("figures")],
            (!presets.is_empty()).then_some(Menu("Standard sizes", presets)).into_iter().collect(),
            sizes,
            ["rounds", "start"].map(Setting).into(),
            statistic.clone(),
        ];
        let more = [
            ["minStep", "maxStep", "stepCount", "spacing", "epochs", "seed"].map(Setting).into(),
            corruption.collect(),
            if view.is_some_and(|view| view.study.sheets[0].has_own_penalty) {
                Vec::new()
            } else {
                controls::regularizer(settings)
            },
            controls::plan(settings),
            controls::own_data(settings),
        ];
        Sidebar {
            main: main.concat(),
            more: more.concat(),
            essential: [statistic, ["rounds", "start"].map(Setting).into()].concat(),
        }
    }
}

fn size_label(query: &str) -> String {
    query.replace('=', " = ").replace('&', ", ")
}

/// The playground, paused at the end of one of the sheet's runs.
fn as_single_run(sheet: &Sheet, page: &Settings, round: usize, step_size: f64) -> Result<Settings> {
    let mut run = Settings::clone(&sheet.settings);
    run.forget(|field| matches!(field.group, Group::Run | Group::Page) && field.key != "source");
    for key in ["theme", "embed"].into_iter().filter(|key| page.is_chosen(key)) {
        run.choose(key, page.get(key).clone())?;
    }
    // The study has defaults of its own, which the playground must be told.
    for field in
        FIELDS.iter().filter(|field| Group::INSTANCE.contains(&field.group) || field.group == Group::Plan)
    {
        if run.get(field.key) != sheet.settings.get(field.key) {
            run.choose(field.key, sheet.settings.get(field.key).clone())?;
        }
    }
    run.choose("stepSize", Value::Number(step_size))?;
    run.set("round", round)?;
    run.set("at", sheet.steps)?;
    Ok(run)
}
