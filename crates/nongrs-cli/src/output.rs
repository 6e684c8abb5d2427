//! What the command prints besides symbols.

use crate::Error;
use crate::batch::Output;
use indicatif::ProgressBar;
use serde::Serialize;
use std::fmt::Display;
use std::io::Write;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// Work that takes longer says what it is.
const PATIENCE: Duration = Duration::from_secs(3);
/// How often it then shows that it goes on: on a terminal, and in a log.
const SPINNER_PERIOD: Duration = Duration::from_millis(200);
const LOG_PERIOD: Duration = Duration::from_secs(30);

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn note(message: std::fmt::Arguments<'_>) {
    let _ = writeln!(std::io::stderr(), "nongrs: {message}");
}

/// One line of JSON, or the report's own lines.
pub fn print_report(
    out: Output<'_>,
    report: &(impl Serialize + Display),
    is_json: bool,
) -> Result<(), Error> {
    if !is_json {
        return Ok(write!(out, "{report}")?);
    }
    serde_json::to_writer(&mut *out, report).map_err(std::io::Error::from)?;
    Ok(writeln!(out)?)
}

/// Runs work that has no steps to count, and shows its progress in time if it turns out to be long.
pub fn announcing<R>(what: &str, estimated_seconds: Option<f64>, work: impl FnOnce() -> R) -> R {
    let (running, watch) = channel::<()>();
    let estimate = estimated_seconds.filter(|&seconds| seconds > PATIENCE.as_secs_f64());
    let estimate = estimate.map(|seconds| format!(", which should take about {seconds:.0} s"));
    let message = format!("{what}{}", estimate.unwrap_or_default());
    // Without a thread to tell of it, the work is only silent.
    let watcher = std::thread::Builder::new().spawn(move || show_time(&message, &watch));

    let result = work();
    drop(running);
    drop(watcher.map(std::thread::JoinHandle::join));
    result
}

/// Returns when the sender of `watch` is dropped.
fn show_time(message: &str, watch: &Receiver<()>) {
    let start = Instant::now();
    let spinner = ProgressBar::new_spinner();
    let mut wait = PATIENCE;
    while watch.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        let text = format!("{message} ({} s so far)", start.elapsed().as_secs());
        if spinner.is_hidden() {
            note(format_args!("{text}"));
            wait = LOG_PERIOD;
        } else {
            spinner.set_message(text);
            spinner.tick();
            wait = SPINNER_PERIOD;
        }
    }
    spinner.finish_and_clear();
}
