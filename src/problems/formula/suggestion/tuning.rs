//! Chooses one step size, schedule and length for every method, by trial runs.
//!
//! The subgradient method is the first to blow up, so it sets the step size. Prox-linear then sets the length.
//! Proximal point descends at any step size and costs far more, so it is tried only on a short run.

use super::pilot::Pilot;
use crate::core::methods::{Adam, ProxLinear, ProximalPoint, Subgradient};
use crate::core::solver::{Batch, Length, Plan, Schedule};
use crate::core::text::round_to;
use crate::inputs::schema::{Key, ScheduleKind};
use crate::problems::shared::suggestion::{Suggestion, pilot_schedule, tidy_step};

/// The share of the gap that prox-linear may leave: a tenth of what is promised, as a margin for proximal point.
const GOAL: f64 = 1e-4;
/// Still good enough, where there is no time to do better.
const NEAR_GOAL: f64 = 3e-4;
/// The lengths that are tried, in steps.
const EXACT_LENGTHS: [u64; 5] = [60, 200, 600, 2000, 6000];
const RANDOM_LENGTHS: [u64; 2] = [2400, 8000];
const LONGEST: u64 = 20_000;
/// The work of all trial runs together, in the units of [`Pilot::tangent_work`].
const MOST_WORK: f64 = 2e7;

#[derive(Clone, Copy)]
pub struct Tuning {
    pub step_size: f64,
    pub schedule: Schedule,
    pub epochs: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Pace {
    /// The longest constant step that is safe.
    Constant,
    /// A shorter one, for where that oscillates.
    Cautious,
    /// Geometric decay, for noise and for kinks that the models miss.
    Decaying,
    /// A faster decay, for cusps such as that of √|x|.
    Vanishing,
}

#[derive(Clone, Copy)]
struct TriedTuning {
    tuning: Tuning,
    pace: Pace,
    share_left: f64,
    /// The value of the local minimum that prox-linear heads for.
    bottom: f64,
    is_monotone: bool,
}

struct Tuner<'a> {
    pilot: &'a Pilot<'a>,
    suggestion: &'a Suggestion<'a>,
    /// Whether Adam must be safe too.
    minds_adam: bool,
    work: f64,
}

pub fn tune(pilot: &Pilot, suggestion: &Suggestion) -> Tuning {
    let mut tuner = Tuner { pilot, suggestion, minds_adam: false, work: 0.0 };
    let best = tuner.search();
    let tuning = tuner.completed(best);
    if tuner.suits_adam(tuning) {
        return tuning;
    }
    // Adam moves by about α whatever the slope, so on a shallow function it needs a shorter step or a decay.
    let mut tuner =
        Tuner { minds_adam: true, work: tuner.work.clamp(0.4 * MOST_WORK, 0.8 * MOST_WORK), ..tuner };
    let careful = tuner.search();
    if careful.share_left <= NEAR_GOAL { tuner.completed(careful) } else { tuning }
}

/// With no minimum to reach, a run that ends about when it leaves the window.
pub fn tune_without_minimum(pilot: &Pilot) -> Tuning {
    let window = pilot.function.window;
    let step_size = tidy_step(0.01 * window.reach / pilot.slope);
    let stays = |epochs: &u64| {
        let plan = Plan::new(step_size).with_length(Length::Epochs(*epochs));
        let course = pilot.run(Subgradient::default(), plan, f64::MAX);
        course.last.is_finite() && window.is_within(1.4, &course.end)
    };
    let epochs = [2, 5, 10, 20, 30, 50, 100].into_iter().take_while(stays).last().unwrap_or(1);
    Tuning { step_size, schedule: Schedule::Constant, epochs }
}

impl Tuner<'_> {
    fn samples(&self) -> u64 {
        self.pilot.function.models.len() as u64
    }

    /// The epochs that this many steps take, within the longest run.
    fn epochs_of(&self, steps: u64) -> u64 {
        let batch = self.suggestion.values.batch.size(self.samples() as usize) as u64;
        (steps * batch).min(LONGEST.max(batch)).div_ceil(self.samples()).min(LONGEST)
    }

    fn is_random(&self) -> bool {
        self.samples() > 1 && self.suggestion.values.batch != Batch::All
    }

    /// Whether the function has kinks that the prox-linear model misses.
    fn is_rough(&self) -> bool {
        self.pilot.function.rho.is_infinite() || self.pilot.function.whole.hides_kinks()
    }

    /// The first trial that reaches the goal, or the best when the work runs out.
    fn search(&mut self) -> TriedTuning {
        let steps: &[u64] = if self.is_random() { &RANDOM_LENGTHS } else { &EXACT_LENGTHS };
        let mut lengths: Vec<u64> = steps.iter().map(|steps| self.epochs_of(*steps)).collect();
        if self.suggestion.is_kept(Key::Epochs) {
            lengths = vec![self.suggestion.values.epochs.clamp(1, LONGEST.div_ceil(self.samples()))];
        }
        let is_rough = self.is_rough();
        let paces: &[Pace] = match (self.is_random(), is_rough) {
            (true, false) => &[Pace::Decaying],
            (true, true) => &[Pace::Decaying, Pace::Vanishing],
            (false, false) => &[Pace::Constant, Pace::Cautious, Pace::Decaying],
            (false, true) => &[Pace::Constant, Pace::Decaying, Pace::Vanishing],
        };
        // A gentle step shows more of the path, so it is preferred where it is enough.
        let gentle = self.pilot.gentle_step();
        let mut best = self.trial(paces[0], lengths[0], gentle);
        let gentle_bottom = best.bottom;
        for epochs in lengths {
            for &pace in paces {
                let cost = (epochs * self.samples()) as f64 * self.pilot.model_work();
                if best.share_left <= GOAL || self.work + cost > MOST_WORK {
                    return best;
                }
                let mut trial = self.trial(pace, epochs, 16.0 * gentle);
                // A long first step can leap into a worse valley.
                while !self.suggestion.is_kept(Key::StepSize)
                    && trial.bottom > gentle_bottom + GOAL * self.pilot.gap
                    && self.first_step(trial.tuning) > gentle
                    && self.work + cost <= MOST_WORK
                {
                    trial = self.trial(pace, epochs, 0.5 * self.first_step(trial.tuning));
                }
                // Near a cusp the slope has no bound, and one step size may be thrown far where the next is not.
                if is_rough && pace != Pace::Constant && !self.suggestion.is_kept(Key::StepSize) {
                    trial = self.best_of_shorter_steps(trial, cost);
                }
                if trial.share_left < best.share_left {
                    best = trial;
                }
                // A steady descent needs only more time.
                if trial.is_monotone && !is_rough && !self.minds_adam {
                    break;
                }
            }
        }
        best
    }

    fn trial(&mut self, pace: Pace, epochs: u64, alpha: f64) -> TriedTuning {
        let tuning = self.safe_tuning(pace, epochs, alpha);
        let course = self.pilot.run(ProxLinear::default(), self.plan(tuning), self.ceiling());
        self.work += course.draws as f64 * self.pilot.model_work() + 300.0 * self.pilot.tangent_work();
        let bottom = self.pilot.bottom(&course);
        let share_left = self.pilot.share_left(&course, bottom);
        TriedTuning { tuning, pace, share_left, bottom, is_monotone: course.is_monotone }
    }

    fn best_of_shorter_steps(&mut self, mut best: TriedTuning, cost: f64) -> TriedTuning {
        let mut last = best;
        for _ in 0..6 {
            if best.share_left <= GOAL || last.is_monotone || self.work + cost > MOST_WORK {
                break;
            }
            last = self.trial(last.pace, last.tuning.epochs, 0.9 * self.first_step(last.tuning));
            if last.share_left < best.share_left {
                best = last;
            }
        }
        best
    }

    /// The trial's tuning, made longer if either prox-linear or proximal point needs that.
    fn completed(&mut self, mut trial: TriedTuning) -> Tuning {
        let cost = (trial.tuning.epochs * self.samples()) as f64 * self.pilot.exact_work();
        if trial.share_left <= NEAR_GOAL && cost < 0.6 * MOST_WORK {
            let course = self.pilot.run(ProximalPoint::default(), self.plan(trial.tuning), f64::MAX);
            trial.share_left = self.pilot.share_left(&course, self.pilot.bottom(&course));
        }
        if trial.share_left <= NEAR_GOAL { trial.tuning } else { self.lengthened(trial) }
    }

    /// A longer run than the search had time for.
    fn lengthened(&mut self, trial: TriedTuning) -> Tuning {
        if self.suggestion.is_kept(Key::Epochs) {
            return trial.tuning;
        }
        // With no finite ρ every proximal point step searches the window.
        let longest = if self.pilot.function.rho.is_finite() { LONGEST } else { LONGEST / 5 };
        let factor = if trial.share_left < 1e-3 { 2 } else { 6 };
        let epochs = (factor * trial.tuning.epochs).min(longest / self.samples()).max(trial.tuning.epochs);
        let pace = if trial.pace == Pace::Cautious { Pace::Constant } else { trial.pace };
        if self.is_rough() && pace != Pace::Constant {
            // Here a longer run can be the worse one.
            let longer = self.trial(pace, epochs, self.first_step(trial.tuning));
            return if longer.share_left < trial.share_left { longer.tuning } else { trial.tuning };
        }
        self.safe_tuning(pace, epochs, self.first_step(trial.tuning))
    }

    /// With the longest first step, up to `alpha`, that blows nothing up.
    fn safe_tuning(&mut self, pace: Pace, epochs: u64, alpha: f64) -> Tuning {
        let mut tuning = Tuning { step_size: 1.0, schedule: self.schedule(pace, epochs), epochs };
        if self.suggestion.is_kept(Key::StepSize) {
            return Tuning { step_size: self.suggestion.values.step_size, ..tuning };
        }
        tuning.step_size = tidy_step(alpha / self.first_step(tuning));
        let mut needs_margin = pace == Pace::Cautious;
        for _ in 0..60 {
            if !self.is_safe(tuning) {
                // Out of time, it is better to err on the short side.
                tuning.step_size *= if self.work > 1.5 * MOST_WORK { 0.1 } else { 0.65 };
            } else if std::mem::take(&mut needs_margin) {
                tuning.step_size *= 0.45;
            } else {
                break;
            }
            tuning.step_size = tidy_step(tuning.step_size);
        }
        tuning
    }

    fn schedule(&self, pace: Pace, epochs: u64) -> Schedule {
        let overall = match pace {
            Pace::Vanishing => 1e-15,
            _ if self.is_random() => 1e-4,
            _ => 1e-6,
        };
        let fitted = 1.0 - round_to(1.0 - libm::pow(overall, 1.0 / epochs.max(10) as f64), 2);
        let decay = if self.suggestion.is_kept(Key::Decay) {
            self.suggestion.values.decay
        } else {
            round_to(fitted, 8)
        };
        let own = match pace {
            Pace::Constant | Pace::Cautious => ScheduleKind::Constant,
            Pace::Decaying | Pace::Vanishing => ScheduleKind::Geometric,
        };
        pilot_schedule(
            if self.suggestion.is_kept(Key::Schedule) { self.suggestion.values.schedule } else { own },
            decay,
        )
    }

    fn plan(&self, tuning: Tuning) -> Plan {
        Plan::new(tuning.step_size)
            .with_schedule(tuning.schedule)
            .with_length(Length::Epochs(tuning.epochs))
            .with_momentum(self.suggestion.values.momentum)
            .with_batch(self.suggestion.values.batch)
    }

    fn first_step(&self, tuning: Tuning) -> f64 {
        self.plan(tuning).alpha(0, self.samples() as usize)
    }

    fn ceiling(&self) -> f64 {
        self.pilot.initial + self.pilot.gap
    }

    /// Whether the subgradient method never climbs far, and keeps most of what it gains.
    fn is_safe(&mut self, tuning: Tuning) -> bool {
        if self.minds_adam && !self.suits_adam(tuning) {
            return false;
        }
        let course = self.pilot.run(Subgradient::default(), self.plan(tuning), self.ceiling());
        self.work += course.draws as f64 * self.pilot.tangent_work();
        let gain = self.pilot.initial - course.lowest;
        course.late_peak <= course.lowest + 0.25 * gain
    }

    fn suits_adam(&mut self, tuning: Tuning) -> bool {
        // Moves this short cannot carry it far.
        if tuning.step_size < 1e-3 * self.pilot.function.window.reach && tuning.epochs > 1000 {
            return true;
        }
        let course = self.pilot.run(Adam::default(), self.plan(tuning).with_momentum(0.0), f64::MAX);
        self.work += course.draws as f64 * self.pilot.tangent_work();
        course.late_peak <= self.pilot.initial
    }
}
