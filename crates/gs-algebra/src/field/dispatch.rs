//! From a field that users hold to the representation that has the fastest kernels.

use super::{Field, Gf};
use crate::Error;

/// A job that can run on a field itself, or on the run-time field with the same numbering.
/// [`Field::dispatch`] picks one of the two, and the other is not even compiled.
pub trait Dispatch<F: Field> {
    /// What the job returns.
    type Output;

    /// Runs it on a field that has no faster representation.
    fn on_itself(self, field: &F) -> Self::Output;

    /// Runs it on `runtime`, whose element with a number is the field's element with that number.
    fn on_runtime(self, field: &F, runtime: &Gf) -> Self::Output;
}

/// An algorithm for [`Gf::visit_representation`].
pub trait RepresentationVisitor {
    /// What it returns.
    type Output;

    /// Runs it. [`Field::element`] and [`Field::number`] convert from and to the elements of `Gf`.
    fn visit<K: Field>(self, field: &K) -> Self::Output;
}

/// The run-time field with the same numbering as `field`, if there is one.
pub fn runtime_field<F: Field>(field: &F) -> Option<Gf> {
    struct Find;

    impl<F: Field> Dispatch<F> for Find {
        type Output = Option<Gf>;

        fn on_itself(self, _: &F) -> Option<Gf> {
            None
        }

        fn on_runtime(self, _: &F, runtime: &Gf) -> Option<Gf> {
            Some(runtime.clone())
        }
    }

    let found: Result<_, Error> = field.dispatch(Find);
    found.ok().flatten()
}

/// The number of each element, in a field of at most 2^64 elements.
pub fn numbers<F: Field>(field: &F, elements: &[F::Elem]) -> Vec<u64> {
    elements.iter().map(|&element| field.number(element).unwrap_or_default()).collect()
}

/// The element with each number. A number from q on, which no element has, gives zero.
pub fn elements<F: Field>(field: &F, numbers: &[u64]) -> Vec<F::Elem> {
    numbers.iter().map(|&number| field.element(number).unwrap_or(field.zero())).collect()
}
