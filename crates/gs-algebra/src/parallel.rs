//! Optional threads. Work is split only when it outweighs the hand-over, and results keep their order.

/// Estimated nanoseconds below which a second thread costs more than it saves.
#[cfg(feature = "parallel")]
const WORTH_SPLITTING: f64 = 25_000.0;

#[cfg(feature = "parallel")]
fn worth_splitting(work: f64) -> bool {
    work >= WORTH_SPLITTING && rayon::current_num_threads() > 1
}

/// Runs both closures, which together take about `work` nanoseconds.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn join<A: Send, B: Send>(
    work: f64,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if worth_splitting(work) {
        return rayon::join(a, b);
    }
    (a(), b())
}

/// Maps `run` over tasks that together take about `work` nanoseconds.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn map_tasks<T: Send, R: Send>(
    work: f64,
    tasks: impl IntoIterator<Item = T>,
    run: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if worth_splitting(work) {
        use rayon::prelude::*;
        return tasks.into_iter().collect::<Vec<_>>().into_par_iter().map(&run).collect();
    }
    tasks.into_iter().map(run).collect()
}
