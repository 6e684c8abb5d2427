//! How the searches run: on the field's fastest representation, and in tasks for all threads.

use crate::Budget;
use gs_algebra::low_level::map_tasks;
use std::ops::ControlFlow;

/// The nanoseconds that one task should take, and one batch of tasks.
pub(crate) const TASK_WORK: f64 = 2e6;
const BATCH_WORK: f64 = 5e7;

/// Makes a job of a search on the rows of a matrix, whose result holds no elements.
macro_rules! search_job {
    ($search:ty => $output:ty) => {
        impl gs_algebra::low_level::Job for $search {
            gs_algebra::plain_output!($output);
            gs_algebra::precompile!();

            fn run<K: Field>(self, field: &K, rows: &[Vec<K::Elem>]) -> $output {
                self.search(field, rows)
            }
        }
    };
}
pub(crate) use search_job;

/// Runs tasks, each given with its nanoseconds, until `collect` breaks or `limit` nanoseconds are used.
/// It tells whether all were run and collected. Results keep their order, and batches do not depend
/// on the threads, so neither does the outcome.
pub(crate) fn run_tasks<T: Send, R: Send>(
    budget: &mut Budget,
    limit: f64,
    tasks: &mut dyn Iterator<Item = (T, f64)>,
    run: &(dyn Fn(T) -> R + Sync),
    collect: &mut dyn FnMut(R) -> ControlFlow<()>,
) -> bool {
    let mut used = 0.0;
    loop {
        let mut batch = Vec::new();
        let mut work = 0.0;
        while work < BATCH_WORK.min(limit - used)
            && let Some((task, task_work)) = tasks.next()
        {
            batch.push(task);
            work += task_work;
        }
        if batch.is_empty() {
            return tasks.next().is_none();
        }
        let results = map_tasks(work, batch, run);
        budget.charge(work);
        used += work;
        if results.into_iter().try_for_each(&mut *collect).is_break() {
            return false;
        }
    }
}

/// Adds counts to others of the same length.
pub(crate) fn add_counts(totals: &mut [u64], counts: &[u64]) -> ControlFlow<()> {
    for (total, count) in totals.iter_mut().zip(counts) {
        *total += count;
    }
    ControlFlow::Continue(())
}
