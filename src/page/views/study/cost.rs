//! What a step of each method costs, timed in the viewer's browser.

use crate::core::analysis::statistics::lower_quantile;
use crate::core::error::Result;
use crate::core::methods::METHODS;
use crate::core::text::{brief, round_to};
use crate::inputs::schema::{Group, Race, RaceEntry, Setting};
use crate::page::plots::{Axis, Figure, Mark, Series, extent};
use crate::page::views::RunLabel;
use crate::page::work::timing::TimingTask;
use crate::page::work::{Job, SharedJob, Ticket};
use crate::settings::Settings;
use std::rc::Rc;

/// The runs take turns, so that a busy moment does not fall on one of them.
const TURNS: usize = 7;

#[derive(Clone)]
pub struct CostView {
    pub job: SharedJob,
    runs: Vec<(RunLabel, Vec<Ticket<f64>>)>,
}

impl CostView {
    /// Of the user's own race, or else of every method that applies.
    pub fn new(settings: &Settings) -> Result<Self> {
        let instance = settings.instance()?;
        let mut settings = settings.clone();
        if settings.values().runs.is_none() {
            let methods =
                METHODS.iter().filter(|method| method.with_defaults().create().check(&instance).is_ok());
            let race = Race(methods.take(Race::MOST_RUNS).copied().map(RaceEntry::new).collect());
            settings.choose(Setting::Runs(Some(race)))?;
        }
        let race = settings.race_runs()?;
        let mut timed = Vec::new();
        for run in &race {
            run.settings.run_spec(&instance)?;
            timed.push(Rc::new(run.settings.clone()));
        }
        let mut runs: Vec<_> =
            RunLabel::of_runs(&race).into_iter().map(|label| (label, Vec::new())).collect();
        let mut job = Job::default();
        job.most_workers = Some(1);
        for _ in 0..TURNS {
            for ((_, tickets), settings) in runs.iter_mut().zip(&timed) {
                tickets.push(job.add(&TimingTask, settings, 1.0));
            }
        }
        Ok(Self { job: job.shared(), runs })
    }

    pub fn still_holds(old: &Settings, new: &Settings) -> bool {
        old.agrees_with(new, &[Group::INSTANCE, &[Group::Plan, Group::Run, Group::Runs]].concat())
    }

    pub fn figure(&self) -> Figure {
        let job = self.job.borrow();
        let mut series = Vec::new();
        let mut marks = Vec::new();
        for (index, (label, tickets)) in self.runs.iter().enumerate() {
            let times: Vec<f64> = tickets.iter().filter_map(|ticket| job.output(*ticket)).copied().collect();
            if times.is_empty() {
                continue;
            }
            let time = lower_quantile(&times, 0.5);
            let level = (self.runs.len() - index) as f64;
            marks.push(Mark::rectangle(label.ink(), 1.0, [0.0, level - 0.45], [time, level - 0.05]));
            let text = format!("{}: {} ns", label.name, brief(round_to(time, 2)));
            marks.push(Mark::text([0.0, level], &text, label.ink(), [0.3, -0.45]));
            series.push(Series::new(&label.name, label.pen().with_width(0.0), vec![[time, level]]));
        }
        let (fastest, slowest) = extent(series.iter().map(|series| series.points[0][0]));
        let status = match series.len() {
            0 | 1 => String::new(),
            _ => format!(
                "The slowest takes {} times as long as the fastest.",
                brief(round_to(slowest / fastest, 2))
            ),
        };
        let caption = format!("Timed in this browser on the opening steps; the median of {TURNS} turns.");
        let x = Axis::linear("nanoseconds for each sample", 0.0, 1.05 * slowest);
        let y = Axis::linear("", 0.4, self.runs.len() as f64 + 0.5);
        Figure {
            series,
            marks,
            status,
            traces_paths: true,
            ..Figure::new("The cost of a step", &caption, x, y)
        }
    }
}
