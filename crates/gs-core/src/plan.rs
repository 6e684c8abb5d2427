//! What the planner decided.

use crate::Method;
use crate::engine::{Solver, Step};
use std::fmt;

/// Estimated resources.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Estimate {
    pub nanoseconds: f64,
    pub bytes: f64,
}

/// How a decoder works at one radius and one pattern of erasures, and what that costs.
///
/// The estimates come from a fixed cost model of one core with AVX-512, so a plan is the same on
/// every machine. Later releases may refine the model.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) method: Method,
    pub(crate) radius: usize,
    pub(crate) erasures: usize,
    /// The GRS decodings that the method is made of.
    pub(crate) steps: Vec<Step>,
    pub(crate) estimate: Estimate,
    pub(crate) list_bound: f64,
}

impl Plan {
    /// The method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// τ: the most errors among the symbols that are not erased.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// The number of erasures.
    pub fn erasures(&self) -> usize {
        self.erasures
    }

    /// The multiplicity s, if Guruswami–Sudan runs, on its own or inside another method.
    pub fn multiplicity(&self) -> Option<usize> {
        let multiplicity = |step: &Step| match step.solver {
            Solver::GuruswamiSudan { interpolation, .. } => Some(interpolation.multiplicity),
            _ => None,
        };
        self.steps.iter().filter_map(multiplicity).max()
    }

    /// No word's list is longer than this. It saturates at `u64::MAX`.
    pub fn list_bound(&self) -> u64 {
        self.list_bound as u64
    }

    /// The estimated work for one word, in seconds.
    pub fn estimated_seconds(&self) -> f64 {
        self.estimate.nanoseconds * 1e-9
    }

    /// The estimated peak memory for one word, the code's tables included, in bytes.
    pub fn estimated_bytes(&self) -> f64 {
        self.estimate.bytes
    }
}

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.method)?;
        if let Some(multiplicity) = self.multiplicity() {
            write!(f, " (s = {multiplicity})")?;
        }
        let time = describe_seconds(self.estimated_seconds());
        let memory = describe_bytes(self.estimate.bytes);
        match self.list_bound() {
            bound @ ..1_000_000 => write!(f, ", list of at most {bound}")?,
            _ => write!(f, ", list of at most {:.1e}", self.list_bound.min(f64::MAX))?,
        }
        write!(f, ", about {time} and {memory}")
    }
}

/// `value` in the largest of the units, which are `step` apart, that it fills.
fn describe(mut value: f64, step: f64, units: &[&str]) -> String {
    let mut unit = 0;
    while value >= step && unit + 1 < units.len() {
        (value, unit) = (value / step, unit + 1);
    }
    match value {
        ..10.0 => format!("{value:.1} {}", units[unit]),
        ..1e6 => format!("{value:.0} {}", units[unit]),
        _ => format!("{:.0e} {}", value.clamp(0.0, 1e308), units[unit]),
    }
}

pub(crate) fn describe_seconds(seconds: f64) -> String {
    describe(seconds * 1e6, 1000.0, &["µs", "ms", "s"])
}

pub(crate) fn describe_bytes(bytes: f64) -> String {
    describe(bytes / 1024.0, 1024.0, &["KiB", "MiB", "GiB"])
}

/// ln C(n, k), to about twelve digits.
pub(crate) fn log_binomial(n: usize, k: usize) -> f64 {
    /// Where Stirling's series takes over from the sum.
    const SUMMED: usize = 24;
    let log_factorial = |n: usize| {
        let x = n as f64;
        match n {
            ..SUMMED => (2..=n).map(|i| i as f64).product::<f64>().ln(),
            _ => {
                x * x.ln() - x + (std::f64::consts::TAU * x).ln() / 2.0 + 1.0 / (12.0 * x)
                    - 1.0 / (360.0 * x.powi(3))
            }
        }
    };
    n.checked_sub(k)
        .map_or(f64::NEG_INFINITY, |rest| log_factorial(n) - log_factorial(k) - log_factorial(rest))
}

/// A count from its logarithm, rounded so that it never falls below the true whole number.
pub(crate) fn count_from_log(logarithm: f64) -> f64 {
    (logarithm.exp() * (1.0 + 1e-6)).floor()
}
