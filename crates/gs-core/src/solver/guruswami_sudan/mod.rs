//! Guruswami–Sudan decoding, as the planned decoders run it. [`crate::paper`] has the plain form.
//!
//! Both stages work on reversed polynomials in u = 1/x, the variable of the syndromes. Reversing
//! the coefficient of y^j at its degree bound turns each root f into f reversed.

pub(crate) mod interpolation;
pub(crate) mod root_finding;
#[cfg(test)]
mod tests;

use super::{Sink, Syndromes, key_equation};
use crate::flow::Flow;
use crate::problem::{InterpolationSizes, Problem};
use crate::{Field, Interpolation};

pub(super) fn solve<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    parameters: Interpolation,
    as_written: bool,
    sink: Sink<'_, K::Elem>,
) -> Flow {
    let field = syndromes.field();
    if !as_written && key_equation::settle(syndromes, problem, sink)? {
        return Flow::Continue(());
    }

    let bivariate =
        interpolation::interpolate(syndromes, InterpolationSizes::new(problem, parameters));
    for mut root in root_finding::roots(field, bivariate, problem.dimension) {
        root.reverse();
        sink(root)?;
    }
    Flow::Continue(())
}
