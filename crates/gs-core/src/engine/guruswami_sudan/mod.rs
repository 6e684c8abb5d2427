//! Guruswami–Sudan decoding: the paper's Algorithm 1.
//!
//! Both stages work on reversed polynomials in u = 1/x, the variable of the syndromes. Reversing
//! the coefficient of y^j at its degree bound turns each root f into f reversed.

pub(super) mod interpolation;
pub(super) mod root_finding;
#[cfg(test)]
mod tests;

use super::syndromes::Syndromes;
use super::{Model, Problem, Sink, key_equation};
use crate::plan::Estimate;
use crate::{Error, Field, Interpolation};
use gs_algebra::internal::{Wanted, approximant_cost, join};
use std::sync::OnceLock;

/// Far beyond any budget: the matrices alone would have 16 million entries.
pub(crate) const MAX_MULTIPLICITY: usize = 4096;

pub(super) fn solve<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    interpolation: Interpolation,
    as_written: bool,
    sink: Sink<'_, K::Elem>,
) -> Result<(), Error> {
    // A codeword within n − k − τ is the only one within τ. On one thread the key equation runs
    // first; a second thread starts on the interpolation meanwhile.
    let settled = OnceLock::new();
    let try_key_equation = || {
        let lowest = key_equation::basis(syndromes, problem.redundancy(), Wanted::Lowest).pop();
        lowest
            .filter(|row| row.degree + problem.radius <= problem.redundancy())
            .map(|row| settled.set(row))
    };
    let work = approximant_cost(&syndromes.field.costs(), 2, 1, problem.redundancy() as f64);
    let (_, start) = join(
        work,
        || (!as_written).then(try_key_equation),
        || settled.get().is_none().then(|| interpolation::start(syndromes, problem, interpolation)),
    );
    let Some(start) = start.filter(|_| settled.get().is_none()) else {
        return settled.get().map_or(Ok(()), |row| row.offer(syndromes, problem, sink));
    };
    let bivariate = interpolation::interpolate(syndromes, start);
    root_finding::roots(syndromes.field, bivariate, problem.dimension).into_iter().try_for_each(
        |mut root| {
            root.reverse();
            sink(root)
        },
    )
}

pub(super) fn estimate(model: &Model, problem: Problem, parameters: Interpolation) -> Estimate {
    let mut estimate = interpolation::estimate(model, problem, parameters);
    estimate.nanoseconds += key_equation::estimate(model, problem).nanoseconds;
    estimate.nanoseconds += root_finding::work(model, parameters.list_bound, problem.dimension);
    estimate
}
