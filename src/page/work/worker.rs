//! A worker's side of the work: reads a message, performs its task and writes the reply.

use super::cache::Cache;
use super::choosing::{MinimumTask, SuggestTask};
use super::message::{DataUpdate, Header, Message, decode, encode};
use super::recording::StretchTask;
use super::script::{EnvelopeTask, FitTask, RunTask};
use super::study::SweepTask;
use super::swarm::SwarmTask;
use super::table::TableTask;
use super::task::{Task, TaskKind};
use super::theory::{CalibrationTask, DescentTask, EnvelopeGridTask, RateTask, StationarityTask};
use super::timing::TimingTask;
use super::track::TrackTask;
use crate::core::error::Result;
use crate::inputs::data::Dataset;
use crate::settings::{Settings, saved};
use std::sync::Arc;

pub struct Worker {
    cache: Cache,
    data: Option<Arc<Dataset>>,
}

impl Worker {
    /// `clock` gives milliseconds.
    pub fn new(clock: fn() -> f64) -> Self {
        Self { cache: Cache::new(clock), data: None }
    }

    /// With a clock that moves ten milliseconds at each look.
    #[cfg(test)]
    pub fn for_test() -> Self {
        thread_local!(static NOW: std::cell::Cell<f64> = const { std::cell::Cell::new(0.0) });
        Self::new(|| NOW.replace(NOW.get() + 10.0))
    }

    pub fn answer(&mut self, message: Message) -> Vec<u8> {
        // An error is written in the same way whatever the output would have been.
        self.perform(message).unwrap_or_else(|error| encode(&Result::<()>::Err(error)))
    }

    fn perform(&mut self, Message { header, data, task }: Message) -> Result<Vec<u8>> {
        let header: Header = decode(&header)?;
        match header.data {
            DataUpdate::NoData => self.data = None,
            DataUpdate::SameAsLast => {}
            DataUpdate::New => self.data = Some(decode(&data)?),
        }
        drop(data);
        let mut settings = saved::read_settings(&header.settings)?;
        settings.data.clone_from(&self.data);
        let perform = match header.kind {
            TaskKind::Run => perform_as::<RunTask>,
            TaskKind::Fit => perform_as::<FitTask>,
            TaskKind::Envelope => perform_as::<EnvelopeTask>,
            TaskKind::Table => perform_as::<TableTask>,
            TaskKind::Sweep => perform_as::<SweepTask>,
            TaskKind::Calibration => perform_as::<CalibrationTask>,
            TaskKind::Stationarity => perform_as::<StationarityTask>,
            TaskKind::Rate => perform_as::<RateTask>,
            TaskKind::Descent => perform_as::<DescentTask>,
            TaskKind::EnvelopeGrid => perform_as::<EnvelopeGridTask>,
            TaskKind::Suggest => perform_as::<SuggestTask>,
            TaskKind::Minimum => perform_as::<MinimumTask>,
            TaskKind::Stretch => perform_as::<StretchTask>,
            TaskKind::Swarm => perform_as::<SwarmTask>,
            TaskKind::Track => perform_as::<TrackTask>,
            TaskKind::Timing => perform_as::<TimingTask>,
        };
        perform(task, &settings, &mut self.cache)
    }

    /// Performs a job's tasks here and now while it `has_time`, through the same messages as in the background.
    pub fn work_through(&mut self, job: &mut super::Job, has_time: &dyn Fn() -> bool) {
        let mut data = std::sync::Weak::new();
        while let Some(index) = has_time().then(|| job.issue()).flatten() {
            let reply = self.answer(job.message(index, &mut data));
            job.accept(index, Ok(reply));
        }
    }

    #[cfg(test)]
    pub fn complete(job: &mut super::Job) {
        Self::for_test().work_through(job, &|| true);
    }
}

fn perform_as<T: Task>(
    bytes: std::rc::Rc<Vec<u8>>,
    settings: &Settings,
    cache: &mut Cache,
) -> Result<Vec<u8>> {
    let task: T = decode(&bytes)?;
    // A table's bytes are large, and the task has its own copy.
    drop(bytes);
    Ok(encode(&task.perform(settings, cache)))
}
