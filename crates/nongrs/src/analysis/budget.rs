//! Every estimate of the analysis, and the work that a search may still do. Times are nanoseconds.

use crate::{Code, Field};
use gs_algebra::low_level::cost::{self, Costs};

/// Nanoseconds for starting a row operation, its allocation included.
const ROW_OVERHEAD: f64 = 70.0;
/// Converting a scalar, and one element of a row, to the field's representation and back.
const SCALAR_CONVERSION: f64 = 3.0;
const ELEMENT_CONVERSION: f64 = 1.0;
/// A look-up in a hash table.
const LOOKUP: f64 = 15.0;
/// One word of a bit set.
const BIT_SET_WORD: f64 = 3.0;
/// What an encoding adds to the evaluation, for each symbol and for each operation of the family's.
const ENCODING_STEP: f64 = 5.0;

/// One encoding.
pub(super) fn encoding_work<C: Code>(code: &C) -> f64 {
    let evaluation = cost::domain(&Costs::of(code.field()), code.length()).evaluation;
    evaluation + ENCODING_STEP * (code.length() + code.polynomial_work()) as f64
}

pub(crate) struct Budget {
    left: f64,
    /// One scalar operation, and one element of a row operation.
    scalar: f64,
    element: f64,
}

impl Budget {
    pub fn new<F: Field>(field: &F, seconds: f64) -> Self {
        let costs = Costs::of(field);
        Self {
            left: seconds * 1e9,
            scalar: costs.scalar + SCALAR_CONVERSION,
            element: costs.row + ELEMENT_CONVERSION,
        }
    }

    /// Nanoseconds for `count` row operations of this length.
    pub fn rows(&self, count: f64, length: usize) -> f64 {
        count * (ROW_OVERHEAD + length as f64 * self.element)
    }

    /// Nanoseconds for `count` scalar operations, each with a look-up in a hash table.
    pub fn lookups(&self, count: usize) -> f64 {
        count as f64 * (self.scalar + LOOKUP)
    }

    /// Nanoseconds for a pass over `words` words of bit sets.
    pub fn bit_sets(&self, words: usize) -> f64 {
        words as f64 * BIT_SET_WORD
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
