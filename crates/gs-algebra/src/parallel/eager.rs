//! Rayon's `join`, with both threads kept awake.
//!
//! One long word is thousands of short splits with serial work between them. Rayon's threads fall
//! asleep within microseconds, and waking one can take longer than the product that it is woken
//! for. So a thread that would wait looks for work instead, for a bounded time.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// Estimated nanoseconds below which a second thread costs more than it saves.
const WORTH_SPLITTING: f64 = 15_000.0;
/// How long a thread looks for work without finding any.
const PATIENCE: Duration = Duration::from_millis(1);

thread_local! {
    /// Set at each of this thread's splits. Its standby task holds the only other reference.
    static HAS_SPLIT: Arc<AtomicBool> = Arc::default();
    static IS_ON_STANDBY: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn is_worth_splitting(work: f64) -> bool {
    work >= WORTH_SPLITTING && rayon::current_num_threads() > 1
}

/// Runs the pool's tasks until `is_done`, or until neither a task nor a sign of life has come for a while.
fn stay_busy(is_done: impl Fn() -> bool, sign_of_life: impl Fn() -> bool) {
    let mut since = Instant::now();
    while !is_done() && since.elapsed() < PATIENCE {
        if rayon::yield_now() == Some(rayon::Yield::Executed) || sign_of_life() {
            since = Instant::now();
        }
        std::hint::spin_loop();
    }
}

/// Keeps one other thread awake for as long as this one goes on splitting.
fn request_standby(has_split: &Arc<AtomicBool>) {
    has_split.store(true, Relaxed);
    if Arc::strong_count(has_split) > 1 || IS_ON_STANDBY.get() {
        return;
    }
    let has_split = has_split.clone();
    let owner = rayon::current_thread_index();
    rayon::spawn(move || {
        if rayon::current_thread_index() != owner && !IS_ON_STANDBY.replace(true) {
            stay_busy(|| false, || has_split.load(Relaxed) && has_split.swap(false, Relaxed));
            IS_ON_STANDBY.set(false);
        }
    });
}

pub(super) fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let _ = HAS_SPLIT.try_with(request_standby);
    let is_running = AtomicBool::new(false);
    let first = || {
        let result = a();
        stay_busy(|| !is_running.load(Relaxed), || false);
        result
    };
    let second = || {
        is_running.store(true, Relaxed);
        let result = b();
        is_running.store(false, Relaxed);
        result
    };
    rayon::join(first, second)
}

pub(super) fn map<T: Send, R: Send>(
    work: f64,
    mut tasks: Vec<T>,
    run: &(impl Fn(T) -> R + Sync),
) -> Vec<R> {
    if tasks.len() < 2 || work < WORTH_SPLITTING {
        return tasks.into_iter().map(run).collect();
    }
    let share = work / tasks.len() as f64;
    let upper = tasks.split_off(tasks.len() / 2);
    let part = |tasks: Vec<T>| map(share * tasks.len() as f64, tasks, run);
    let (mut results, rest) = join(|| part(tasks), || part(upper));
    results.extend(rest);
    results
}
