//! Optional threads. Work is split only when it outweighs the hand-over, and results keep their order.
//!
//! Nothing here spins or leaves a task behind: whatever is put into the caller's pool is a part of
//! the call that is running. Closures reach rayon as trait objects, so that its machinery is compiled
//! once rather than for every closure and field.

use crate::cost::WORTH_A_THREAD;
use crate::interrupt::checkpoint;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

type Closure<'a> = &'a mut (dyn FnMut() + Send);

#[cfg(feature = "parallel")]
mod pool {
    use crate::interrupt::{allows_threads, current, under};

    pub fn has_threads() -> bool {
        allows_threads() && rayon::current_num_threads() > 1
    }

    #[inline(never)]
    pub fn run_both(first: super::Closure<'_>, second: super::Closure<'_>) {
        let for_first = current();
        let for_second = current();
        // While this thread waits for the other, rayon gives it other callers' work.
        under(None, || rayon::join(|| under(for_first, first), || under(for_second, second)));
    }
}

#[cfg(not(feature = "parallel"))]
mod pool {
    pub const fn has_threads() -> bool {
        false
    }

    pub fn run_both(first: super::Closure<'_>, second: super::Closure<'_>) {
        first();
        second();
    }
}

#[inline]
pub(crate) fn is_worth_splitting(work: f64) -> bool {
    work >= WORTH_A_THREAD && pool::has_threads()
}

#[inline(never)]
fn run_pair(work: f64, first: Closure<'_>, second: Closure<'_>) {
    checkpoint();
    if is_worth_splitting(work) {
        pool::run_both(first, second);
    } else {
        first();
        second();
    }
}

/// Runs both closures, which together take about `work` nanoseconds.
///
/// With the `parallel` feature, long work is shared with rayon's current pool.
pub fn join<A: Send, B: Send>(
    work: f64,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let mut first = Some(first);
    let mut second = Some(second);
    let mut first_result = None;
    let mut second_result = None;
    let mut run_first = || first_result = first.take().map(|task| task());
    let mut run_second = || second_result = second.take().map(|task| task());
    run_pair(work, &mut run_first, &mut run_second);
    first_result.zip(second_result).expect("each task has run once")
}

/// Halves the range for as long as the halves are worth a thread.
fn run_range(work_each: f64, indices: Range<usize>, run: &(dyn Fn(usize) + Sync)) {
    if indices.len() < 2 || work_each * (indices.len() as f64) < WORTH_A_THREAD {
        for index in indices {
            checkpoint();
            run(index);
        }
        return;
    }
    let middle = indices.start + indices.len() / 2;
    let mut lower = || run_range(work_each, indices.start..middle, run);
    let mut upper = || run_range(work_each, middle..indices.end, run);
    pool::run_both(&mut lower, &mut upper);
}

/// A task before it has run, or its result afterwards.
struct Slot<T, R> {
    task: Option<T>,
    result: Option<R>,
}

/// Maps `run` over tasks that together take about `work` nanoseconds, and keeps their order.
///
/// With the `parallel` feature, long work is shared with rayon's current pool.
pub fn map_tasks<T: Send, R: Send>(
    work: f64,
    tasks: impl IntoIterator<Item = T>,
    run: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    map_erased(work, &mut tasks.into_iter(), &run)
}

/// It is compiled for each pair of types, and not for each closure.
#[inline(never)]
fn map_erased<T: Send, R: Send>(
    work: f64,
    tasks: &mut dyn Iterator<Item = T>,
    run: &(dyn Fn(T) -> R + Sync),
) -> Vec<R> {
    let mut results = Vec::with_capacity(tasks.size_hint().0);
    if !is_worth_splitting(work) {
        for task in tasks {
            checkpoint();
            results.push(run(task));
        }
        return results;
    }

    let mut slots = Vec::new();
    for task in tasks {
        slots.push(Mutex::new(Slot { task: Some(task), result: None }));
    }
    run_range(work / slots.len() as f64, 0..slots.len(), &|index| {
        let slot = || slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        let task = slot().task.take();
        let result = task.map(run);
        slot().result = result;
    });
    for slot in slots {
        let slot = slot.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.push(slot.result.expect("each task has run once"));
    }
    results
}
