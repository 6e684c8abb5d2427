//! Watching long work from outside, and stopping it, as a notebook's Ctrl-C has to.
//!
//! Long loops pass [`checkpoint`]s. Under a [`Supervisor`] these ask now and then whether to stop,
//! and if so they unwind to it. Nothing that is shared is left half done: a table is only stored
//! once it is whole. The question may wait for a lock of the caller's, so no lock is held across a checkpoint.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;

/// Checkpoints between two questions. They are from nanoseconds to a few milliseconds apart.
const PERIOD: u32 = 32;

thread_local! {
    static COUNTDOWN: Cell<u32> = const { Cell::new(PERIOD) };
    static CURRENT: RefCell<Option<Supervisor>> = const { RefCell::new(None) };
}

/// What a stopped job unwinds with.
struct Stopped;

/// Runs jobs of any of the crates so that they can be stopped. It needs a build that unwinds.
///
/// ```
/// use gs_algebra::{Domain, Gf, Supervisor};
///
/// let domain = Domain::new(Gf::new(65537)?, (0..5000).collect())?;
/// assert!(Supervisor::new(|| true).run(|| domain.evaluate(&[1, 2])).is_none());
/// assert!(Supervisor::new(|| false).run(|| domain.evaluate(&[1, 2])).is_some());
/// # Ok::<(), gs_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct Supervisor {
    should_stop: Arc<dyn Fn() -> bool + Send + Sync>,
    progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    allows_threads: bool,
}

/// Puts a thread's earlier supervisor back.
struct Restore(Option<Supervisor>);

impl Drop for Restore {
    fn drop(&mut self) {
        let _ = CURRENT.try_with(|current| current.replace(self.0.take()));
    }
}

impl Supervisor {
    /// Every thread of a job calls `should_stop` often, so it has to be cheap.
    pub fn new(should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { should_stop: Arc::new(should_stop), progress: None, allows_threads: true }
    }

    /// A long search calls `progress` about once a second or more often, with the share of it that is
    /// done, from 0 to 1. A job that runs several searches starts again with each.
    #[must_use]
    pub fn with_progress(self, progress: impl Fn(f64) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }

    /// Keeps each job on the calling thread, and away from rayon's pools.
    #[must_use]
    pub fn on_one_thread(self) -> Self {
        Self { allows_threads: false, ..self }
    }

    /// The job's result, or `None` if it was stopped.
    pub fn run<R>(&self, job: impl FnOnce() -> R) -> Option<R> {
        match catch_unwind(AssertUnwindSafe(|| under(Some(self.clone()), job))) {
            Ok(result) => Some(result),
            Err(payload) if payload.is::<Stopped>() => None,
            Err(payload) => resume_unwind(payload),
        }
    }
}

impl fmt::Debug for Supervisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Supervisor")
            .field("allows_threads", &self.allows_threads)
            .finish_non_exhaustive()
    }
}

/// The supervisor of this thread's job.
pub(crate) fn current() -> Option<Supervisor> {
    CURRENT.try_with(|current| current.borrow().clone()).ok().flatten()
}

/// Runs a part of a job, perhaps on another thread, under the job's supervisor.
pub(crate) fn under<R>(supervisor: Option<Supervisor>, part: impl FnOnce() -> R) -> R {
    let _restore = Restore(CURRENT.try_with(|current| current.replace(supervisor)).ok().flatten());
    part()
}

#[cfg(feature = "parallel")]
pub(crate) fn allows_threads() -> bool {
    current().is_none_or(|supervisor| supervisor.allows_threads)
}

/// A place where a [`Supervisor`] may stop the job. It takes about a nanosecond.
#[inline]
pub fn checkpoint() {
    match COUNTDOWN.get() {
        0 => ask(),
        left => COUNTDOWN.set(left - 1),
    }
}

/// Tells the job's [`Supervisor`], if it has one, what share of a long search is done.
pub fn report_progress(share: f64) {
    if let Some(progress) = current().and_then(|supervisor| supervisor.progress) {
        progress(share);
    }
}

#[cold]
fn ask() {
    COUNTDOWN.set(PERIOD);
    if current().is_some_and(|supervisor| (supervisor.should_stop)()) {
        resume_unwind(Box::new(Stopped));
    }
}
