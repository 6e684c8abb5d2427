//! The GRS solvers, on the representation of the field that has the fastest kernels.
//!
//! A code holds its engine behind a trait object. A word is converted once on the way in, and each
//! polynomial once on the way out, so a word-size arkworks field runs the very same machine code as
//! the run-time field of its size.

mod converted;
mod guruswami_sudan;
mod key_equation;
mod line_search;
mod position_search;
pub mod stages;
mod step;
mod syndromes;

pub(crate) use guruswami_sudan::MAX_MULTIPLICITY;
pub(crate) use line_search::ConditionSizes;
pub(crate) use step::{Model, Problem, Solver, Step};

use crate::{Error, Field};
use gs_algebra::Domain;
use syndromes::Syndromes;

/// Takes each polynomial that a solver finds.
pub(crate) type Sink<'a, E> = &'a mut dyn FnMut(Vec<E>) -> Result<(), Error>;

/// A linear equation in a polynomial's top coefficients.
pub(crate) struct Condition<E> {
    /// From the top coefficient down.
    pub weights: Vec<E>,
    pub value: E,
}

/// The points and multipliers of a GRS code. Erased positions are in increasing order, and a word's
/// symbols there are ignored.
pub(crate) trait Engine<E>: Send + Sync {
    fn model(&self) -> Model;

    /// The codeword of a polynomial.
    fn evaluate(&self, polynomial: &[E]) -> Vec<E>;

    /// On the a live points: the a coefficients of the interpolant, and the a + 1 of the polynomial
    /// that vanishes there.
    fn interpolate(&self, word: &[E], erased: &[usize]) -> [Vec<E>; 2];

    /// Gives `sink` every polynomial within the step's radius that meets the conditions, and
    /// possibly more, each with exactly as many coefficients as the step's dimension.
    fn solve(
        &self,
        word: &[E],
        erased: &[usize],
        step: &Step,
        conditions: &[Condition<E>],
        sink: Sink<'_, E>,
    ) -> Result<(), Error>;
}

/// The points and the multipliers are in the field, and the multipliers are not zero.
pub(crate) fn build<F: Field>(
    field: &F,
    points: &[F::Elem],
    multipliers: &[F::Elem],
) -> Result<Box<dyn Engine<F::Elem>>, Error> {
    match field.runtime() {
        Some(runtime) => converted::on_runtime_field(field, &runtime, points, multipliers),
        None if const { F::ALWAYS_RUNTIME } => {
            unreachable!("this field promised a run-time engine")
        }
        None => Ok(Box::new(Native::new(field, points.to_vec(), multipliers.to_vec())?)),
    }
}

struct Native<K: Field> {
    domain: Domain<K>,
    /// The multipliers and their inverses, unless all are 1.
    multipliers: Option<[Vec<K::Elem>; 2]>,
    model: Model,
}

impl<K: Field> Native<K> {
    fn new(field: &K, points: Vec<K::Elem>, multipliers: Vec<K::Elem>) -> Result<Self, Error> {
        let domain = Domain::new(field.clone(), points)?;
        let multipliers =
            multipliers.iter().any(|&multiplier| multiplier != field.one()).then(|| {
                let mut inverses = multipliers.clone();
                field.invert_pointwise(&mut inverses);
                [multipliers, inverses]
            });
        Ok(Self { model: Model::new(field, domain.points().len()), domain, multipliers })
    }

    fn syndromes<'a>(&'a self, word: &[K::Elem], erased: &'a [usize]) -> Syndromes<'a, K> {
        let mut values = word.to_vec();
        if let Some([_, inverses]) = &self.multipliers {
            self.domain.field().mul_pointwise(&mut values, inverses);
        }
        Syndromes::new(&self.domain, values, erased)
    }
}

impl<K: Field> Engine<K::Elem> for Native<K> {
    fn model(&self) -> Model {
        self.model
    }

    fn evaluate(&self, polynomial: &[K::Elem]) -> Vec<K::Elem> {
        let mut values = self.domain.values(polynomial);
        if let Some([multipliers, _]) = &self.multipliers {
            self.domain.field().mul_pointwise(&mut values, multipliers);
        }
        values
    }

    fn interpolate(&self, word: &[K::Elem], erased: &[usize]) -> [Vec<K::Elem>; 2] {
        let syndromes = self.syndromes(word, erased);
        let mut polynomials = [syndromes.interpolant(), syndromes.locator().to_vec()];
        for polynomial in polynomials.iter_mut() {
            polynomial.reverse();
        }
        polynomials
    }

    fn solve(
        &self,
        word: &[K::Elem],
        erased: &[usize],
        step: &Step,
        conditions: &[Condition<K::Elem>],
        sink: Sink<'_, K::Elem>,
    ) -> Result<(), Error> {
        let syndromes = &self.syndromes(word, erased);
        let problem = step.problem;
        match step.solver {
            Solver::KeyEquation => key_equation::solve(syndromes, problem, sink),
            Solver::PositionSearch => position_search::solve(syndromes, problem, sink),
            Solver::LineSearch => line_search::solve(syndromes, problem, conditions, sink),
            Solver::GuruswamiSudan { interpolation, as_written } => {
                guruswami_sudan::solve(syndromes, problem, interpolation, as_written, sink)
            }
        }
    }
}
