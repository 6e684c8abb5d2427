//! Optional threads. Work is split only when it outweighs the hand-over, and results keep their order.

#[cfg(feature = "parallel")]
mod eager;

#[cfg(feature = "parallel")]
pub(crate) use eager::is_worth_splitting;

#[cfg(not(feature = "parallel"))]
pub(crate) fn is_worth_splitting(_work: f64) -> bool {
    false
}

/// Runs both closures, which together take about `work` nanoseconds.
#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
pub fn join<A: Send, B: Send>(
    work: f64,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if is_worth_splitting(work) {
        return eager::join(a, b);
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
    if is_worth_splitting(work) {
        return eager::map(work, tasks.into_iter().collect(), &run);
    }
    tasks.into_iter().map(run).collect()
}
