//! A decoder's plans, one for each pattern of erasures that it has met.

use crate::Error;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

/// Plans that are kept for words with erasures.
const CACHED_PLANS: usize = 1024;

/// All that a plan depends on, of a word's erasures.
#[derive(PartialEq, Eq, Hash)]
struct Pattern {
    erasures: usize,
    in_tail: Vec<usize>,
}

pub(super) struct Plans<P> {
    expected: Arc<P>,
    expected_erasures: usize,
    others: Mutex<HashMap<Pattern, Arc<P>>>,
}

impl<P> Plans<P> {
    pub fn new(expected: P, expected_erasures: usize) -> Self {
        Self { expected: Arc::new(expected), expected_erasures, others: Mutex::default() }
    }

    pub fn expected(&self) -> &P {
        &self.expected
    }

    /// The plan for these erased positions, of which the first `points` are not in the tail.
    pub fn for_erasures(
        &self,
        erased: &[usize],
        points: usize,
        make: impl FnOnce() -> Result<P, Error>,
    ) -> Result<Arc<P>, Error> {
        if erased.is_empty() && self.expected_erasures == 0 {
            return Ok(self.expected.clone());
        }
        let in_tail = erased[erased.partition_point(|&position| position < points)..].to_vec();
        let pattern = Pattern { erasures: erased.len(), in_tail };
        let lock = || self.others.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(plan) = lock().get(&pattern) {
            return Ok(plan.clone());
        }
        // Planning passes checkpoints, so it runs outside the lock.
        let plan = Arc::new(make()?);
        let mut plans = lock();
        if plans.len() < CACHED_PLANS {
            plans.insert(pattern, plan.clone());
        }
        Ok(plan)
    }
}
