//! Two products with one factor in common: a window of M·F, and then H·M for an H that depends on it.
//!
//! That is one level of an approximant basis. Where M fills about half of a cyclic transform, it is
//! transformed once for both. F is cut into overlapping pieces of that size, whose upper halves are
//! exact. A few coefficients may wrap around, and scalars put them right.

use super::{Product, multiply};
use crate::cost::Costs;
use crate::field::Kernels;
use crate::interrupt::checkpoint;
use crate::parallel::is_worth_splitting;
use crate::scratch::with_scratch;
use crate::transform::{Ntt, RingField, SLACK, Transform};
use crate::{Field, poly};

/// Coefficients of a factor that may lie beyond half the transform.
const MOST_WRAPPED: usize = 3;
/// If M fills less of its half than this, truncated transforms do better.
const LEAST_FILL: f64 = 0.8;

/// Gives H, row-major, from the entries of the first product.
pub type Next<'a, E> = &'a mut dyn FnMut(Vec<Vec<E>>) -> Vec<Vec<E>>;

fn longest<E>(entries: &[&[E]]) -> usize {
    entries.iter().map(|entry| entry.len()).max().unwrap_or(0)
}

/// All of H·M.
pub(super) fn second_product<'a, E: Sync>(
    high: &'a [&'a [E]],
    first: &Product<'a, E>,
) -> Product<'a, E> {
    let length = (longest(high) + longest(first.left)).saturating_sub(1);
    let inner = first.rows().max(1);
    Product {
        left: &high[..high.len() - high.len() % inner],
        right: first.left,
        inner,
        window: 0..length,
    }
}

/// [`Kernels::multiply_chained`] as two separate products.
pub(crate) fn one_by_one<F: Field>(
    field: &F,
    first: &Product<'_, F::Elem>,
    next: Next<'_, F::Elem>,
) -> Vec<Vec<F::Elem>> {
    let high = next(multiply(field, first));
    multiply(field, &second_product(&poly::views(&high), first))
}

/// The size of the cyclic transforms that would serve both products, if sharing them pays.
pub(super) fn shared_size<E: Sync>(first: &Product<'_, E>, costs: &Costs) -> Option<usize> {
    let length = longest(first.left);
    let half = length.saturating_sub(MOST_WRAPPED).next_power_of_two();
    let shape = first.shape();
    let pays = length as f64 >= LEAST_FILL * half as f64
        && !shape.prefers_schoolbook(costs)
        && !is_worth_splitting(shape.cost(costs));
    (pays && first.window.start >= half).then_some(2 * half)
}

/// [`Kernels::multiply_chained`] on the field's own transform.
pub(crate) fn chained<F: RingField>(
    field: &F,
    ntt: &Ntt<F>,
    first: &Product<'_, F::Elem>,
    next: Next<'_, F::Elem>,
) -> Vec<Vec<F::Elem>> {
    let size = shared_size(first, &field.kernels().path_costs());
    let Some(chain) = size.and_then(|size| Chain::new(field, ntt, size)) else {
        return one_by_one(field, first, next);
    };
    chain.with_spectra(first.left, |shared| {
        let high = next(chain.middle(first, shared));
        let high = poly::views(&high);
        let second = second_product(&high, first);
        if chain.fits(&second) { chain.whole(&second, shared) } else { multiply(field, &second) }
    })
}

pub(super) struct Chain<'a, F: Field> {
    field: &'a F,
    ntt: &'a Ntt<F>,
    size: usize,
}

impl<'a, F: RingField> Chain<'a, F> {
    /// `None` if there is no transform of this size.
    pub fn new(field: &'a F, ntt: &'a Ntt<F>, size: usize) -> Option<Self> {
        (Ntt::<F>::MIN_SIZE..=ntt.max_size()).contains(&size).then_some(Self { field, ntt, size })
    }

    /// Whether the second product suits the transforms.
    pub fn fits<E>(&self, second: &Product<'_, E>) -> bool {
        let half = self.size / 2;
        longest(second.left) <= half + MOST_WRAPPED && second.window.end >= half
    }

    fn transform(&self, entries: &[&[F::Elem]], memory: &mut [F::Elem]) {
        for (entry, buffer) in entries.iter().zip(memory.chunks_mut(self.size + SLACK)) {
            if entry.is_empty() {
                buffer.fill(self.field.zero());
            } else {
                self.ntt.forward(entry, buffer, self.size);
            }
        }
    }

    /// The transforms of some entries, in one buffer.
    pub fn spectra(&self, entries: &[&[F::Elem]]) -> Vec<F::Elem> {
        let mut memory = vec![self.field.zero(); entries.len() * (self.size + SLACK)];
        self.transform(entries, &mut memory);
        memory
    }

    /// Each transform in such a buffer.
    pub fn views<'m>(&self, memory: &'m [F::Elem]) -> Vec<&'m [F::Elem]> {
        memory.chunks(self.size + SLACK).map(|buffer| &buffer[..self.size]).collect()
    }

    fn with_spectra<R>(&self, entries: &[&[F::Elem]], run: impl FnOnce(&[&[F::Elem]]) -> R) -> R {
        with_scratch(entries.len() * (self.size + SLACK), self.field.zero(), |memory| {
            self.transform(entries, memory);
            run(&self.views(memory))
        })
    }

    /// Adds to each entry, from `offset` on, the coefficients of the cyclic product from `start` on.
    fn add_cyclic(
        &self,
        [left, right]: [&[&[F::Elem]]; 2],
        inner: usize,
        start: usize,
        entries: &mut [Vec<F::Elem>],
        offset: usize,
    ) {
        let columns = right.len() / inner;
        let mut terms = Vec::with_capacity(inner);
        with_scratch(self.size + SLACK, self.field.zero(), |buffer| {
            for (index, entry) in entries.iter_mut().enumerate() {
                checkpoint();
                terms.clear();
                terms.extend((0..inner).map(|i| {
                    [left[index / columns * inner + i], right[i * columns + index % columns]]
                }));
                self.ntt.sum_of_products(&mut buffer[..self.size], &terms);
                self.ntt.add_inverse(buffer, self.size, start, &mut entry[offset..]);
            }
        });
    }

    /// The part of one coefficient of a product that comes from the left entries' degrees from `lowest` on.
    fn top_terms(
        &self,
        product: &Product<'_, F::Elem>,
        index: usize,
        degree: usize,
        lowest: usize,
    ) -> F::Elem {
        let columns = product.columns();
        let mut sum = self.field.zero();
        for i in 0..product.inner {
            let left = product.left[index / columns * product.inner + i];
            let right = product.right[i * columns + index % columns];
            for own in
                lowest.max((degree + 1).saturating_sub(right.len()))..left.len().min(degree + 1)
            {
                sum = self.field.add(sum, self.field.mul(left[own], right[degree - own]));
            }
        }
        sum
    }

    pub fn middle(&self, product: &Product<'_, F::Elem>, left: &[&[F::Elem]]) -> Vec<Vec<F::Elem>> {
        let field = self.field;
        let half = self.size / 2;
        let window = &product.window;
        let mut entries =
            vec![vec![field.zero(); window.len()]; product.rows() * product.columns()];
        for offset in (0..window.len()).step_by(half) {
            let lowest = window.start + offset - half;
            let pieces: Vec<_> = product
                .right
                .iter()
                .map(|entry| poly::head(entry.get(lowest..).unwrap_or_default(), self.size))
                .collect();
            self.with_spectra(&pieces, |right| {
                self.add_cyclic([left, right], product.inner, half, &mut entries, offset)
            });

            // The left coefficients above a place have met the end of the piece, not what precedes it.
            for (index, entry) in entries.iter_mut().enumerate() {
                for (place, sum) in (half..half + MOST_WRAPPED).zip(&mut entry[offset..]) {
                    let missed = self.top_terms(product, index, lowest + place, place + 1);
                    let wrapped =
                        self.top_terms(product, index, lowest + place + self.size, place + 1);
                    *sum = field.add(*sum, field.sub(missed, wrapped));
                }
            }
        }
        entries
    }

    pub fn whole(&self, product: &Product<'_, F::Elem>, right: &[&[F::Elem]]) -> Vec<Vec<F::Elem>> {
        let mut entries = Vec::new();
        for row in product.left.chunks(product.inner) {
            let first = entries.len();
            entries.resize(first + product.columns(), vec![self.field.zero(); product.window.end]);
            self.with_spectra(row, |left| {
                self.add_cyclic([left, right], product.inner, 0, &mut entries[first..], 0)
            });
        }

        for (index, entry) in entries.iter_mut().enumerate() {
            for degree in self.size..product.window.end {
                entry[degree] = self.top_terms(product, index, degree, 0);
                entry[degree - self.size] =
                    self.field.sub(entry[degree - self.size], entry[degree]);
            }
        }
        entries
    }
}
