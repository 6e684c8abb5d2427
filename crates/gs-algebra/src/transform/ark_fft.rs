//! ark-poly's radix-2 domains, for prime fields wider than a word.

use super::{SLACK, Transform};
use crate::shared::Memo;
use ark_ff::PrimeField;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use std::any::{Any, TypeId};
use std::marker::PhantomData;
use std::sync::Arc;

const MAX_LOG_SIZE: u32 = 24;

pub(crate) struct ArkFft<P>(PhantomData<P>);

impl<P: PrimeField> ArkFft<P> {
    pub(crate) fn new() -> Self {
        Self(PhantomData)
    }

    /// Domains are kept, since making one costs two inversions. `None` if the field's declared
    /// generator gives no root of unity of this order.
    fn domain(size: usize) -> Option<Radix2EvaluationDomain<P>> {
        static DOMAINS: Memo<(TypeId, usize), Arc<dyn Any + Send + Sync>> = Memo::new();
        let make = || {
            let is_primitive = |domain: &Radix2EvaluationDomain<P>| {
                domain.group_gen.pow([size as u64 / 2]) == -P::ONE
            };
            Arc::new(Radix2EvaluationDomain::<P>::new(size).filter(is_primitive)) as Arc<_>
        };
        *DOMAINS.get((TypeId::of::<P>(), size), make).downcast_ref()?
    }

    /// See [`crate::field::Kernels::fourier`].
    pub(crate) fn in_place(&self, data: &mut Vec<P>, forward: bool) -> bool {
        let Some(domain) = data.len().is_power_of_two().then(|| Self::domain(data.len())).flatten()
        else {
            return false;
        };
        if forward {
            domain.fft_in_place(data)
        } else {
            domain.ifft_in_place(data)
        }
        true
    }

    fn sized(size: usize) -> Radix2EvaluationDomain<P> {
        Self::domain(size).expect("sizes up to max_size have a domain")
    }
}

impl<P: PrimeField> Transform for ArkFft<P> {
    type Word = P;
    const CYCLIC: bool = true;
    const MIN_SIZE: usize = 2;
    const COST: f64 = crate::cost::ARK_TRANSFORM_POINT;

    fn max_size(&self) -> usize {
        let size = 1 << P::TWO_ADICITY.min(MAX_LOG_SIZE);
        if Self::domain(size).is_some() { size } else { 0 }
    }

    fn points(&self, size: usize, _: usize) -> usize {
        size
    }

    fn forward(&self, coefficients: &[P], buffer: &mut [P], size: usize) {
        debug_assert_eq!(size + SLACK, buffer.len());
        buffer[..size].copy_from_slice(&Self::sized(size).fft(coefficients));
    }

    fn sum_of_products(&self, target: &mut [P], terms: &[[&[P]; 2]]) {
        let (pairs, last) = terms.as_chunks::<2>();
        for (i, value) in target.iter_mut().enumerate() {
            *value = last.first().map_or(P::ZERO, |[a, b]| a[i] * b[i]);
            for [[a, b], [c, d]] in pairs {
                *value += P::sum_of_products(&[a[i], c[i]], &[b[i], d[i]]);
            }
        }
    }

    fn add_inverse(&self, buffer: &mut [P], size: usize, start: usize, target: &mut [P]) {
        let coefficients = Self::sized(size).ifft(&buffer[..size]);
        for (sum, term) in target.iter_mut().zip(&coefficients[start..]) {
            *sum += term;
        }
    }
}
