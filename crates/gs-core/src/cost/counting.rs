//! Counts that are too large for integers.

use crate::problem::Problem;

/// Where Stirling's series takes over from the product.
const STIRLING_FROM: usize = 24;
/// More than the relative error of any count here.
const ROUNDING_MARGIN: f64 = 1e-6;

fn log_factorial(n: usize) -> f64 {
    if n < STIRLING_FROM {
        return (2..=n).map(|factor| factor as f64).product::<f64>().ln();
    }
    let x = n as f64;
    let leading = x * x.ln() - x + (std::f64::consts::TAU * x).ln() / 2.0;
    leading + 1.0 / (12.0 * x) - 1.0 / (360.0 * x.powi(3))
}

/// ln C(n, k), to about twelve digits.
pub(super) fn log_binomial(n: usize, k: usize) -> f64 {
    match n.checked_sub(k) {
        Some(rest) => log_factorial(n) - log_factorial(k) - log_factorial(rest),
        None => f64::NEG_INFINITY,
    }
}

/// A count from its logarithm, rounded so that it never falls below the true whole number.
pub(crate) fn count_from_log(logarithm: f64) -> f64 {
    (logarithm.exp() * (1.0 + ROUNDING_MARGIN)).floor()
}

/// The most codewords within the radius of one word. It is Johnson's bound where that holds, and
/// elsewhere it follows because no k points agree with two codewords.
pub(crate) fn list_bound(problem: Problem) -> f64 {
    let johnson = problem.bounds().and_then(|bounds| bounds.johnson_list_bound(problem.radius));
    if let Some(bound) = johnson {
        return bound as f64;
    }
    let information_sets = log_binomial(problem.length, problem.dimension);
    let for_each_codeword = log_binomial(problem.length - problem.radius, problem.dimension);
    count_from_log(information_sets - for_each_codeword)
}
