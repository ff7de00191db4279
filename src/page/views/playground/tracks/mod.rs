//! The shade on each step-size slider's track, and the verdict at its thumb.

mod ending;
mod sweep;

pub use ending::Ending;

use super::Replay;
use super::progress;
use super::runs::trace::Trace;
use crate::page::work::SharedJob;
use crate::page::work::recording::Measurement;
use crate::page::work::track::Course;
use crate::problems::Network;
use crate::settings::Settings;
use ending::Floor;
use std::cell::RefCell;
use std::rc::Rc;
use sweep::Sweep;

/// Full ink means a fall by the most decades that any run gains, but by no fewer and no more than these.
const DECADES_OF_FULL_INK: [f64; 2] = [2.0, 12.0];
/// A classifier has full ink at the best accuracy of any run, or at this if that is less, and none so far below it.
const LEAST_ACCURACY_OF_FULL_INK: f64 = 0.8;
const ACCURACY_OF_NO_INK: f64 = 0.2;
/// A run of the sweep within this many decades of the thumb speaks for it.
const NEAR_DECADES: f64 = 0.04;

/// How a run ends at one step size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shade {
    pub step_size: f64,
    /// From 0, for a run that gains nothing, to 1.
    pub ink: f64,
    /// None if the step size is refused.
    pub ending: Option<Ending>,
}

/// What one slider shows.
#[derive(Clone, Default, PartialEq)]
pub struct Track {
    /// In order of step size.
    pub shades: Rc<[Shade]>,
    pub verdict: Option<Ending>,
}

/// The shades that were last worked out, since a slider's move changes none.
#[derive(Clone)]
struct Shading {
    /// The number of finished tasks and the known minimum that they were worked out from.
    made_from: (usize, Option<f64>),
    floor: Floor,
    shades: Vec<Rc<[Shade]>>,
}

#[derive(Clone)]
pub struct Tracks {
    sweep: Rc<Sweep>,
    /// Until the new sweep's first results come, an earlier one's shades stay, so that a dragged start does not
    /// make the tracks flicker.
    shading: RefCell<Option<Shading>>,
}

impl Tracks {
    /// Keeps what still holds of the tracks `before`.
    pub fn new(settings: &Settings, replay: &Replay, before: Option<&Self>) -> Self {
        if let Some(kept) = before.filter(|old| old.sweep.still_holds(settings, replay)) {
            return kept.clone();
        }
        let sweep = Sweep::new(settings, replay);
        let similar = before.filter(|old| old.sweep.is_like(&sweep));
        let shading = similar.and_then(|old| old.shading.borrow().clone());
        let shading = shading.map(|shading| Shading { made_from: (0, None), ..shading });
        Self { sweep: Rc::new(sweep), shading: RefCell::new(shading) }
    }

    pub fn job(&self) -> SharedJob {
        self.sweep.job.clone()
    }

    /// Says what the shade means, or why there is none.
    pub fn legend(&self, replay: &Replay) -> &'static str {
        match self.sweep.follows_distance {
            _ if self.sweep.job.borrow().task_count() == 0 => "These runs are too long to shade.",
            _ if replay.problem.network().is_some_and(Network::is_classifier) => "Colour: more points right.",
            true => "Colour: ends near the truth. Hatching: blows up.",
            false if replay.instance.has_known_minimum() || replay.search.is_some() => {
                "Colour: a small final gap. Hatching: blows up."
            }
            false => "Colour: ends low. Hatching: blows up.",
        }
    }

    /// One for each run.
    pub fn tracks(&self, replay: &Replay, settings: &Settings) -> Vec<Track> {
        let minimum = progress::least_value(replay, settings);
        let made_from = (self.sweep.job.borrow().finished, minimum);
        let mut kept = self.shading.borrow_mut();
        let is_current = self.sweep.covers_every_run();
        kept.take_if(|kept| is_current && kept.made_from != made_from);
        let shading = kept.get_or_insert_with(|| self.shade(made_from));
        let track = |(trace, shades): (&Trace, &Rc<[Shade]>)| {
            // A run that has ended speaks for itself.
            let own = trace.run.status().filter(|_| is_current || shading.floor.is_minimum).map(|_| {
                let quantity = Measurement::reader(self.sweep.follows_distance);
                let course = Course::of(&trace.record.history, quantity, trace.accuracies());
                Ending::of(&course, shading.floor)
            });
            let verdict =
                own.or_else(|| foreseen(shades, trace.run.spec.plan.step_size).filter(|_| is_current));
            Track { shades: shades.clone(), verdict }
        };
        replay.traces.iter().zip(&shading.shades).map(track).collect()
    }

    fn shade(&self, made_from: (usize, Option<f64>)) -> Shading {
        let (_, minimum) = made_from;
        let runs = self.sweep.courses();
        let courses = || runs.iter().flatten().filter_map(|(_, course)| *course);
        let lowest = courses().map(|course| course.last).fold(f64::INFINITY, f64::min);
        let floor = Floor { value: minimum.unwrap_or(lowest), is_minimum: minimum.is_some() };
        let decades = |course: &Course| -libm::log10(floor.share_left(course));
        let [fewest, most] = DECADES_OF_FULL_INK;
        let full = courses().map(|course| decades(&course)).fold(fewest, f64::max).min(most);
        let best_accuracy =
            courses().filter_map(|course| course.accuracy).fold(LEAST_ACCURACY_OF_FULL_INK, f64::max);
        let ink = |course: Course| match course.accuracy {
            Some(accuracy) => (1.0 - (best_accuracy - accuracy) / ACCURACY_OF_NO_INK).max(0.0).powi(2),
            // The first decades count for a little more, so that a method which gains only one still shows.
            None => libm::pow((decades(&course) / full).clamp(0.0, 1.0), 0.75),
        };
        let shade = |&(step_size, course): &(f64, Option<Course>)| Shade {
            step_size,
            ink: course.map_or(0.0, ink),
            ending: course.map(|course| Ending::of(&course, floor)),
        };
        Shading { made_from, floor, shades: runs.iter().map(|run| run.iter().map(shade).collect()).collect() }
    }
}

/// How a run at this step size will end, if a run very near it or those on both sides of it tell.
fn foreseen(shades: &[Shade], step_size: f64) -> Option<Ending> {
    let apart = |shade: &&Shade| libm::log10(shade.step_size / step_size).abs();
    let nearest = shades.iter().min_by(|a, b| apart(a).total_cmp(&apart(b)))?;
    if apart(&nearest) <= NEAR_DECADES {
        return nearest.ending;
    }
    let next = shades.partition_point(|shade| shade.step_size < step_size);
    let [shorter, longer] = [shades.get(next.checked_sub(1)?)?, shades.get(next)?];
    shorter.ending.filter(|_| shorter.ending == longer.ending)
}
