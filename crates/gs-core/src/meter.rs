//! The one count of the work and the memory that a search uses.
//!
//! The planner admits a search by an estimate, which assumes a typical code and a typical word. Dependent columns
//! or a long list can make the real search far larger. So every search also reports each step that it takes to a
//! [`Meter`], at the cost model's price for that step, and ends when the meter says so. The count does not depend on
//! the machine or on the threads, so neither does a refusal.

use crate::Error;
use crate::flow::{Flow, or_stop};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// A decoder's search may pass its budget by this factor, since a plan that only just fits is an estimate too.
const TOLERANCE: f64 = 1.25;
/// However small the budget, a decoder's search may take this many seconds, and hold this many bytes.
const LEAST_SECONDS: f64 = 1e-3;
const LEAST_BYTES: u64 = 1 << 20;
/// No single count is larger, so the sums of all threads do not overflow before they stop.
const MAX_COUNT: f64 = (1u64 << 53) as f64;

/// Counts the work and the memory of one search against its budget. Threads share it.
#[derive(Debug)]
pub struct Meter {
    /// The budget as it was given, which a refusal quotes.
    max_seconds: f64,
    max_bytes: u64,
    allowed_nanoseconds: f64,
    allowed_bytes: u64,
    nanoseconds: AtomicU64,
    bytes: AtomicU64,
}

impl Meter {
    /// A meter that allows exactly this many estimated seconds of one core, and this many bytes.
    pub fn new(max_seconds: f64, max_bytes: u64) -> Self {
        Self {
            max_seconds,
            max_bytes,
            allowed_nanoseconds: 1e9 * max_seconds,
            allowed_bytes: max_bytes,
            nanoseconds: AtomicU64::new(0),
            bytes: AtomicU64::new(0),
        }
    }

    /// The meter of a decoder, for an input of so many words that each have this budget of work.
    pub(crate) fn for_words(words: usize, max_seconds: f64, max_bytes: u64) -> Self {
        Self {
            allowed_nanoseconds: 1e9 * words as f64 * LEAST_SECONDS.max(TOLERANCE * max_seconds),
            allowed_bytes: max_bytes.max(LEAST_BYTES),
            ..Self::new(max_seconds, max_bytes)
        }
    }

    /// The estimated seconds of all that has been counted.
    pub fn seconds(&self) -> f64 {
        1e-9 * self.nanoseconds.load(Relaxed) as f64
    }

    pub(crate) fn max_seconds(&self) -> f64 {
        self.max_seconds
    }

    pub(crate) fn max_bytes(&self) -> u64 {
        self.max_bytes
    }

    /// Whether so many further nanoseconds would be within the budget.
    pub(crate) fn affords(&self, nanoseconds: f64) -> bool {
        self.nanoseconds.load(Relaxed) as f64 + nanoseconds <= self.allowed_nanoseconds
    }

    /// Counts some work, and tells whether the total is still within the budget.
    #[inline]
    pub(crate) fn count(&self, nanoseconds: f64) -> bool {
        let count = nanoseconds.min(MAX_COUNT) as u64;
        self.nanoseconds.fetch_add(count, Relaxed).saturating_add(count) as f64
            <= self.allowed_nanoseconds
    }

    /// Counts work that is about to be done, and ends the search if it is over the budget.
    #[inline]
    pub(crate) fn charge(&self, nanoseconds: f64) -> Flow {
        if self.count(nanoseconds) { Flow::Continue(()) } else { or_stop(Err(self.out_of_time())) }
    }

    #[cold]
    pub(crate) fn out_of_time(&self) -> Error {
        Error::OutOfTime { max_seconds: self.max_seconds }
    }

    /// Starts to count some memory, which is given back when the holding is dropped.
    pub(crate) fn holding(&self) -> Holding<'_> {
        Holding { meter: self, bytes: AtomicU64::new(0), is_over: AtomicBool::new(false) }
    }
}

/// The memory of one collection that grows during a search.
pub(crate) struct Holding<'a> {
    meter: &'a Meter,
    bytes: AtomicU64,
    /// It stays set when another holding gives its memory back, since a task may have stopped short by then.
    is_over: AtomicBool,
}

impl Holding<'_> {
    /// Counts some more bytes, and tells whether all holdings together have been within the budget at every count.
    pub fn count(&self, bytes: usize) -> bool {
        self.bytes.fetch_add(bytes as u64, Relaxed);
        let total = self.meter.bytes.fetch_add(bytes as u64, Relaxed) + bytes as u64;
        if total > self.meter.allowed_bytes {
            self.is_over.store(true, Relaxed);
        }
        !self.is_over.load(Relaxed)
    }

    /// Counts some more bytes, and ends the search if they are over the budget.
    pub fn grow(&self, bytes: usize) -> Flow {
        if self.count(bytes) {
            return Flow::Continue(());
        }
        or_stop(Err(Error::OutOfMemory { max_bytes: self.meter.max_bytes }))
    }
}

impl Drop for Holding<'_> {
    fn drop(&mut self) {
        self.meter.bytes.fetch_sub(*self.bytes.get_mut(), Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_holding_that_was_over_the_budget_stays_so() {
        let meter = Meter::new(1.0, 100);
        let (first, second) = (meter.holding(), meter.holding());
        assert!(first.count(80) && !second.count(30));
        drop(first);
        assert!(second.grow(0).is_break());
        assert!(meter.holding().count(70));
    }
}
