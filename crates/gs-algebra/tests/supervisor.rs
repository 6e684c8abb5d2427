//! A supervisor is asked under no lock, and only about its own job.

use gs_algebra::Supervisor;
use gs_algebra::low_level::{checkpoint, once};
use std::sync::OnceLock;

/// More checkpoints than lie between two questions.
fn work() {
    for _ in 0..1000 {
        checkpoint();
    }
}

#[test]
fn a_supervisor_may_need_the_table_that_its_job_is_building() {
    static TABLE: OnceLock<u8> = OnceLock::new();
    let supervisor = Supervisor::new(|| *once(&TABLE, || 1) == 0);
    let build = || {
        work();
        2
    };
    assert_eq!(supervisor.run(|| *once(&TABLE, build)), Some(1));
}

#[cfg(feature = "parallel")]
#[test]
fn work_that_a_waiting_thread_takes_on_is_not_supervised() {
    use gs_algebra::low_level::join;
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::sync::mpsc::channel;

    static WAS_ASKED: AtomicBool = AtomicBool::new(false);
    let supervisor = Supervisor::new(|| {
        WAS_ASKED.store(true, Ordering::Relaxed);
        false
    });
    let (started, has_started) = channel();
    let (finished, has_finished) = channel();

    // The second half keeps the other thread busy until the stranger has run, on the thread that waits.
    let first = move || {
        has_started.recv().unwrap();
        rayon::spawn(move || {
            work();
            finished.send(()).unwrap();
        });
    };
    let second = move || {
        started.send(()).unwrap();
        has_finished.recv().unwrap();
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    assert!(pool.install(|| supervisor.run(|| join(1e12, first, second))).is_some());
    assert!(!WAS_ASKED.load(Ordering::Relaxed));
}
