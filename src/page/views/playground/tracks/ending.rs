//! How a run ended, in a few words.

use crate::core::oracle::Accuracies;
use crate::core::text::whole_percent;
use crate::page::views::playground::runs::trace::BLOWN_UP;
use crate::page::work::track::Course;

/// The shares of its initial gap that a run may leave to have converged, and to have come close.
const CONVERGED: f64 = 1e-6;
const CLOSE: f64 = 1e-2;
/// Without a known minimum, no run can be said to have left a smaller share than this.
const LEAST_UNPROVEN_SHARE: f64 = 1e-3;

/// The value that gaps are measured from.
#[derive(Clone, Copy)]
pub struct Floor {
    pub value: f64,
    /// Whether it is the minimum, and not only the lowest value that any run has reached.
    pub is_minimum: bool,
}

impl Floor {
    /// The share of its initial gap that a run has left.
    pub fn share_left(self, course: &Course) -> f64 {
        if course.last.is_infinite() {
            return f64::INFINITY;
        }
        // A run may start at the optimum.
        let initial_gap = (course.initial - self.value).max(1e-9 * self.value.abs()).max(1e-300);
        let least = if self.is_minimum { 1e-300 } else { LEAST_UNPROVEN_SHARE };
        ((course.last - self.value) / initial_gap).max(least)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Converges,
    GetsClose,
    EndsLow,
    TooSlow,
    Stalls,
    Bounces,
    BlowsUp,
    Fits,
    /// A classifier gets this many points in a hundred right, which is too few to fit.
    GetsRight(u8),
}

impl Ending {
    pub(super) fn of(course: &Course, floor: Floor) -> Self {
        match course.accuracy.filter(|_| course.last.is_finite()) {
            Some(Accuracies::FITTING..) => return Self::Fits,
            Some(accuracy) => return Self::GetsRight(whole_percent(accuracy)),
            None => {}
        }
        let share = floor.share_left(course);
        let [earlier, late] = [course.earlier, course.late].map(|value| value - floor.value);
        let is_falling_fast = late < 0.5 * earlier;
        let has_bounced = course.largest_rise > if is_falling_fast { 0.5 * earlier } else { 0.1 * late };
        let is_still_falling = earlier - late > 0.02 * (course.initial - course.late).abs();
        match share {
            BLOWN_UP.. => Self::BlowsUp,
            ..=CONVERGED => Self::Converges,
            ..=CLOSE if !floor.is_minimum => Self::EndsLow,
            _ if has_bounced && share > 0.1 * CLOSE => Self::Bounces,
            ..=CLOSE => Self::GetsClose,
            _ if is_falling_fast || is_still_falling => Self::TooSlow,
            _ => Self::Stalls,
        }
    }

    pub fn words(self) -> String {
        let words = match self {
            Self::Converges => "converges",
            Self::GetsClose => "gets close",
            Self::EndsLow => "ends low",
            Self::TooSlow => "too slow",
            Self::Stalls => "stalls",
            Self::Bounces => "keeps bouncing",
            Self::BlowsUp => "blows up",
            Self::Fits => "fits the data",
            Self::GetsRight(percent) => &format!("ends {percent}% right"),
        };
        words.into()
    }
}
