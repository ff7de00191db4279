//! The whitened form of a user's table. A wide one takes seconds to make, so it is kept with the table.

use crate::core::kernels::{Basis, Matrix};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub struct Whitened {
    /// The index of the data's part.
    part: usize,
    /// The column that was taken first.
    first: usize,
    basis: Arc<Basis>,
    q: Arc<Matrix>,
}

/// The last that was made of each part.
#[derive(Default)]
pub struct WhitenedParts(Mutex<Vec<Whitened>>);

impl WhitenedParts {
    fn kept(&self) -> MutexGuard<'_, Vec<Whitened>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// As [`Basis::of`]. `a` is that part of the data, with or without a last column for the intercept.
    pub fn of(&self, part: usize, a: &Matrix, first: usize) -> (Arc<Basis>, Arc<Matrix>) {
        let is_same =
            |kept: &&Whitened| (kept.part, kept.first, kept.q.columns()) == (part, first, a.columns());
        if let Some(kept) = self.kept().iter().find(is_same) {
            return (kept.basis.clone(), kept.q.clone());
        }
        let (basis, q) = Basis::of(a, first, usize::MAX);
        let (basis, q) = (Arc::new(basis), Arc::new(q));
        self.keep(Whitened { part, first, basis: basis.clone(), q: q.clone() });
        (basis, q)
    }

    /// Remembers a whitening of this same data, which a worker may have made.
    pub fn keep(&self, whitened: Whitened) {
        let mut kept = self.kept();
        kept.retain(|old| old.part != whitened.part);
        kept.push(whitened);
    }

    pub fn all(&self) -> Vec<Whitened> {
        self.kept().clone()
    }
}

impl Clone for WhitenedParts {
    fn clone(&self) -> Self {
        Self(Mutex::new(self.all()))
    }
}

/// What has been computed makes no difference to the data.
impl PartialEq for WhitenedParts {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::fmt::Debug for WhitenedParts {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("..")
    }
}
