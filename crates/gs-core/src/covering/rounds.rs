//! Cuts a walk into tasks for the threads, and the tasks into rounds.
//!
//! Between rounds a search looks at what was found, so little has to be held, and it can stop early.
//! The cuts rest on estimates alone, so the outcome does not depend on the threads.

use super::{Covering, Positions};
use crate::Part;
use gs_algebra::low_level::{map_tasks, report_progress};
use std::ops::Range;

/// The nanoseconds that a task should take.
const TASK_WORK: f64 = 4e6;
/// Each task walks down to its first set anew, which should be a small share of its work.
const LEAST_TASK_SETS: f64 = 32.0;
/// The rounds double in size, up to this many tasks.
pub(crate) const MOST_TASKS: usize = 128;
/// A search of fewer nanoseconds reports no progress.
const WORTH_REPORTING: f64 = 1e8;

pub(crate) struct Rounds {
    left: Range<u128>,
    sets: f64,
    set_work: f64,
    tasks: usize,
    /// The most tasks that may run at the same time.
    side_by_side: usize,
}

impl Covering {
    /// The rounds of one part of a walk, where the whole takes about `work` nanoseconds.
    pub fn rounds(&self, part: Part, work: f64) -> Rounds {
        let left = part.of(self.system.sets);
        let sets = (left.end - left.start) as f64;
        Rounds { left, sets, set_work: work / self.effort.sets, tasks: 1, side_by_side: MOST_TASKS }
    }
}

impl Rounds {
    /// Runs no more tasks at a time than fit in this much memory, since each has its own.
    pub fn within(self, task_bytes: f64, max_bytes: u64) -> Self {
        Self {
            side_by_side: ((max_bytes as f64 / task_bytes) as usize).clamp(1, MOST_TASKS),
            ..self
        }
    }

    /// Runs `task` on the sets of the next round, if there is one, and joins what it finds.
    pub fn run_next(
        &mut self,
        task: &(dyn Fn(Range<u128>) -> Vec<Positions> + Sync),
    ) -> Option<Vec<Positions>> {
        if self.left.is_empty() {
            return None;
        }
        let task_sets = (TASK_WORK / self.set_work).max(LEAST_TASK_SETS) as u128;
        self.tasks = MOST_TASKS.min(2 * self.tasks);
        let mut tasks = Vec::new();
        while tasks.len() < self.tasks && !self.left.is_empty() {
            let end = self.left.end.min(self.left.start.saturating_add(task_sets));
            tasks.push(self.left.start..end);
            self.left.start = end;
        }

        let mut found = Vec::new();
        for wave in tasks.chunks(self.side_by_side) {
            let sets = (wave[wave.len() - 1].end - wave[0].start) as f64;
            found
                .extend(map_tasks(sets * self.set_work, wave.to_vec(), task).into_iter().flatten());
        }
        if self.sets * self.set_work >= WORTH_REPORTING {
            report_progress(1.0 - (self.left.end - self.left.start) as f64 / self.sets);
        }
        Some(found)
    }
}
