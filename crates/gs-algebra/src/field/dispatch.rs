//! Which run-time field a field is, and a look at its representation. A [`Job`](super::Job) needs neither.

use super::{BigElem, BigGf, Field, Gf, Kernels};
use crate::VectorPath;

/// A job that can run on a field itself, or on the run-time field with the same numbering.
/// [`Field::dispatch`] picks one way, and the others are not even compiled.
pub trait Dispatch<F: Field> {
    /// What the job returns.
    type Output;

    /// Runs it on a field that has no faster representation.
    fn on_itself(self, field: &F) -> Self::Output;

    /// Runs it on `runtime`, whose element with a number is the field's element with that number.
    fn on_runtime(self, field: &F, runtime: &Gf) -> Self::Output;

    /// Runs it on a field that is `big` under another type. By default the job makes no use of that.
    fn on_big(
        self,
        field: &F,
        _big: &BigGf,
        _translation: Translation<F::Elem, BigElem>,
    ) -> Self::Output
    where
        Self: Sized,
    {
        self.on_itself(field)
    }
}

/// An algorithm for [`Gf::visit_representation`].
pub trait RepresentationVisitor {
    /// What it returns.
    type Output;

    /// Runs it. [`Field::element`] and [`Field::number`] convert from and to the elements of `Gf`.
    fn visit<K: Field>(self, field: &K) -> Self::Output;
}

/// The same elements under two types.
#[derive(Debug)]
pub struct Translation<Outer, Inner> {
    /// To the type that the work is done in.
    pub down: fn(Outer) -> Inner,
    /// Back.
    pub up: fn(Inner) -> Outer,
}

impl<E> Translation<E, E> {
    pub(super) const IDENTITY: Self = Self { down: |element| element, up: |element| element };
}

/// An algorithm for [`BigGf::visit_representation`].
pub trait BigVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<K: Field>(self, field: &K, translation: Translation<BigElem, K::Elem>)
    -> Self::Output;
}

/// What a run-time field has besides its arithmetic.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RuntimeFacts {
    /// The modulus of an extension field, constant term first.
    pub modulus: Option<Vec<u64>>,
    /// The kernels that it runs on.
    pub vector_path: Option<VectorPath>,
}

/// Asks for the run-time field with the same numbering.
struct Twin;

impl<F: Field> Dispatch<F> for Twin {
    type Output = (Option<Gf>, Option<BigGf>);

    fn on_itself(self, _: &F) -> Self::Output {
        (None, None)
    }

    fn on_runtime(self, _: &F, runtime: &Gf) -> Self::Output {
        (Some(runtime.clone()), None)
    }

    fn on_big(self, _: &F, big: &BigGf, _: Translation<F::Elem, BigElem>) -> Self::Output {
        (None, Some(big.clone()))
    }
}

/// The facts of the [`Gf`] or [`BigGf`] with the same numbering as `field`. Other fields have none.
pub fn runtime_facts<F: Field>(field: &F) -> RuntimeFacts {
    let twin = field.dispatch(Twin);
    let (modulus, path) = match &twin {
        Ok((Some(small), _)) => (small.modulus(), small.vector_path()),
        Ok((_, Some(big))) => (big.modulus(), big.vector_path()),
        _ => return RuntimeFacts::default(),
    };
    RuntimeFacts { modulus: modulus.map(<[u64]>::to_vec), vector_path: Some(path) }
}

/// The [`Gf`] with the same numbering as `field`, if there is one.
pub fn runtime_field<F: Field>(field: &F) -> Option<Gf> {
    field.dispatch(Twin).ok()?.0
}

/// The number of each element, in a field of at most 2^64 elements.
pub fn numbers<F: Field>(field: &F, elements: &[F::Elem]) -> Vec<u64> {
    elements.iter().map(|&element| field.number(element).unwrap_or_default()).collect()
}

/// The element with each number. A number from q on, which no element has, gives zero.
pub fn elements<F: Field>(field: &F, numbers: &[u64]) -> Vec<F::Elem> {
    let mut elements = vec![field.zero(); numbers.len()];
    field.kernels().read_numbers(numbers, &mut elements);
    elements
}

/// The elements in the order of their numbers, as far as those fit 64 bits.
pub fn every_element<F: Field>(field: &F) -> impl Iterator<Item = F::Elem> + Clone {
    (0..=u64::MAX).map_while(|number| field.element(number))
}
