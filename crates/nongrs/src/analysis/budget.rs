//! Work that a search may still do, in estimated nanoseconds.

use crate::Field;

/// Nanoseconds for starting a row operation, its allocation included.
const ROW_OVERHEAD: f64 = 70.0;

pub(crate) struct Budget {
    left: f64,
    /// One scalar operation, and one element of a row operation.
    scalar: f64,
    element: f64,
}

impl Budget {
    pub fn new<F: Field>(field: &F, seconds: f64) -> Self {
        let costs = field.costs();
        Self { left: seconds * 1e9, scalar: costs.scalar + 3.0, element: costs.row + 1.0 }
    }

    /// Nanoseconds for `count` row operations of this length.
    pub fn rows(&self, count: f64, length: usize) -> f64 {
        count * (ROW_OVERHEAD + length as f64 * self.element)
    }

    /// Nanoseconds for `count` scalar operations, each with a look-up in a hash table.
    pub fn lookups(&self, count: usize) -> f64 {
        count as f64 * (self.scalar + 15.0)
    }

    /// Takes the work out of the budget if it fits. Otherwise nothing is taken.
    pub fn spend(&mut self, work: f64) -> bool {
        let fits = work <= self.left;
        self.left -= if fits { work } else { 0.0 };
        fits
    }

    pub fn spend_rows(&mut self, count: f64, length: usize) -> bool {
        self.spend(self.rows(count, length))
    }

    /// Lends a fraction of what is left, and takes back what goes unused.
    pub fn share<R>(&mut self, fraction: f64, run: impl FnOnce(&mut Self) -> R) -> R {
        let mut part = Self { left: self.left * fraction, ..*self };
        let result = run(&mut part);
        self.left = self.left * (1.0 - fraction) + part.left;
        result
    }
}
