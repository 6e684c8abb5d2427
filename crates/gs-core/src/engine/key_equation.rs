//! The key equation Λ·S = Ω mod u^N, in O(M(n) log n).
//!
//! Its solutions have a reduced basis of two rows, whose degrees add up to N + 1. A locator of at
//! most τ errors is a solution of degree at most τ. So once the upper row's degree exceeds τ, as it
//! does for 2τ ≤ N, every such locator is a multiple of the lower row and gives the same codeword.

use super::syndromes::Syndromes;
use super::{Model, Problem, Sink};
use crate::plan::Estimate;
use crate::{Error, Field};
use gs_algebra::internal::{ApproximantProblem, Wanted, approximant_cost, poly};

/// Syndromes beyond 2τ that are used, to reject most far words before any division.
const SPARE_SYNDROMES: usize = 4;

/// The Λ of a basis row.
pub(super) struct Row<E> {
    pub locator: Vec<E>,
    /// The number of errors that the row stands for. It exceeds the degree of Λ if 0 is among them.
    pub degree: usize,
}

/// The rows of the basis for the first `order` syndromes, lowest first.
pub(super) fn basis<K: Field>(
    syndromes: &Syndromes<'_, K>,
    order: usize,
    wanted: Wanted,
) -> Vec<Row<K::Elem>> {
    let series = [&syndromes.series[..order], &[syndromes.field.one()]];
    let basis = ApproximantProblem { series: &series, orders: &[order], shifts: &[0, 1] }
        .solve(syndromes.field, wanted);
    let rows = basis.entries.into_iter().step_by(2).zip(basis.degrees);
    let mut rows: Vec<_> = rows.map(|(locator, degree)| Row { locator, degree }).collect();
    rows.sort_by_key(|row| row.degree);
    rows
}

impl<E: Copy + Eq> Row<E> {
    /// The values at the live points of Λ in x, whose roots are the error positions.
    pub fn values<K: Field<Elem = E>>(&self, syndromes: &Syndromes<'_, K>) -> Vec<E> {
        let locator = poly::reversed(syndromes.field, &self.locator, self.degree + 1);
        syndromes.live(syndromes.domain.values(&locator))
    }

    /// Passes on the row's codeword, unless the row cannot be a locator within the radius.
    pub fn offer<K: Field<Elem = E>>(
        &self,
        syndromes: &Syndromes<'_, K>,
        problem: Problem,
        sink: Sink<'_, E>,
    ) -> Result<(), Error> {
        let is_locator =
            self.locator.first().is_some_and(|&constant| constant != syndromes.field.zero());
        if is_locator && self.degree <= problem.radius {
            sink(syndromes.corrected(&self.locator, problem.dimension))
        } else {
            Ok(())
        }
    }
}

fn order(problem: Problem) -> usize {
    problem.redundancy().min(2 * problem.radius + SPARE_SYNDROMES)
}

pub(super) fn solve<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    sink: Sink<'_, K::Elem>,
) -> Result<(), Error> {
    basis(syndromes, order(problem), Wanted::Lowest)[0].offer(syndromes, problem, sink)
}

/// Nanoseconds for [`Syndromes::corrected`].
pub(super) fn correction_work(model: &Model, Problem { dimension, radius, .. }: Problem) -> f64 {
    let products = model.product(radius, dimension + radius, dimension)
        + model.product(dimension, dimension, dimension);
    products + model.division(radius + 1, dimension)
}

pub(super) fn estimate(model: &Model, problem: Problem) -> Estimate {
    let basis = 300.0 + approximant_cost(&model.costs, 2, 1, order(problem) as f64);
    Estimate {
        nanoseconds: model.syndromes(problem.length) + basis + correction_work(model, problem),
        bytes: 16.0 * problem.length as f64 * model.costs.working_bytes,
    }
}
