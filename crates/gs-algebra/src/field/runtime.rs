//! Which run-time field a field is, and the numbers of its elements.

use super::{BigElem, BigGf, Field, Gf, Job, Kernels, WidePrime};
use crate::VectorPath;

/// What a run-time field has besides its arithmetic.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RuntimeFacts {
    /// The modulus of an extension field, constant term first.
    pub modulus: Option<Vec<u64>>,
    /// The kernels that it runs on.
    pub vector_path: Option<VectorPath>,
}

/// Asks for the facts of the run-time field with the same numbering, and for that field if it is a [`Gf`].
struct Identify;

type Identity = (RuntimeFacts, Option<Gf>);

fn facts(modulus: Option<&[u64]>, path: VectorPath) -> RuntimeFacts {
    RuntimeFacts { modulus: modulus.map(<[u64]>::to_vec), vector_path: Some(path) }
}

impl Job for Identify {
    crate::plain_output!(Identity);

    fn run<K: Field>(self, _: &K, _: &[Vec<K::Elem>]) -> Identity {
        (RuntimeFacts::default(), None)
    }

    fn on_words(self, field: &Gf, _: &[Vec<u64>]) -> Identity {
        (facts(field.modulus(), field.vector_path()), Some(field.clone()))
    }

    fn on_wide_prime(self, field: &WidePrime, _: &[Vec<<WidePrime as Field>::Elem>]) -> Identity {
        (facts(None, field.0.path), None)
    }

    fn on_big(self, field: &BigGf, _: &[Vec<BigElem>]) -> Identity {
        (facts(field.modulus(), field.vector_path()), None)
    }
}

/// The facts of the [`Gf`] or [`BigGf`] with the same numbering as `field`. Other fields have none.
pub fn runtime_facts<F: Field>(field: &F) -> RuntimeFacts {
    field.run_job(Identify, &[]).unwrap_or_default().0
}

/// The [`Gf`] with the same numbering as `field`, if there is one.
pub fn runtime_field<F: Field>(field: &F) -> Option<Gf> {
    field.run_job(Identify, &[]).ok()?.1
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
