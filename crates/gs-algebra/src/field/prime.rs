//! GF(p) for an odd word-size prime. Elements are canonical; only constants enter Montgomery form.

use super::kernels::with_rows_in;
use super::{Field, Kernels, Symbol, Word, bulk, numbered_elements};
use crate::cost::Costs;
use crate::kernels::{Ring, Rows, VectorPath};
use crate::product::{self, Integers, Next, Product};
use crate::transform::{Ntt, RingField, Transform};
use num_bigint::BigUint;
use std::fmt;
use std::sync::Arc;

/// Primes up to here keep a table of inverses.
const INVERSE_TABLE_LIMIT: u64 = 1 << 17;
/// The field's own NTT is used while the shorter factor is at most this many of its largest size.
const MAX_CHUNKS: usize = 4;

/// The word that holds a prime field's elements.
pub trait PrimeWord: Word {
    const COSTS: Costs;
    fn costs(path: VectorPath) -> Costs;
    fn ring(prime: u64, path: VectorPath) -> Ring<Self>;
    /// The constant that [`PrimeWord::product`] reduces with.
    fn reducer(prime: u64) -> u64;
    fn product(field: &Prime<Self>, a: Self, b: Self) -> Self;
}

impl PrimeWord for u32 {
    const COSTS: Costs = Costs::NARROW_PRIME;

    fn costs(path: VectorPath) -> Costs {
        Costs::narrow_prime(path)
    }

    fn ring(prime: u64, path: VectorPath) -> Ring<u32> {
        Ring::narrow(prime as u32, path)
    }

    fn reducer(prime: u64) -> u64 {
        u64::MAX / prime
    }

    /// Barrett's reduction: the quotient is short by at most one.
    #[inline]
    fn product(field: &Prime<u32>, a: u32, b: u32) -> u32 {
        let product = u64::from(a) * u64::from(b);
        let quotient = ((u128::from(product) * u128::from(field.reducer)) >> 64) as u64;
        let remainder = (product - quotient * field.prime) as u32;
        remainder.min(remainder.wrapping_sub(field.prime as u32))
    }
}

impl PrimeWord for u64 {
    const COSTS: Costs = Costs::WIDE_PRIME;

    fn costs(path: VectorPath) -> Costs {
        Costs::wide_prime(path)
    }

    #[cfg_attr(not(feature = "all-fields"), inline)]
    fn ring(prime: u64, path: VectorPath) -> Ring<u64> {
        Ring::wide(prime, path)
    }

    /// 2^128 mod p.
    fn reducer(prime: u64) -> u64 {
        ((u128::MAX % u128::from(prime) + 1) % u128::from(prime)) as u64
    }

    #[inline]
    fn product(field: &Prime<u64>, a: u64, b: u64) -> u64 {
        field.ring.montgomery_product(a, field.ring.montgomery_product(b, field.reducer))
    }
}

/// GF(p), with `u32` elements for p < 2^31 and `u64` elements above.
#[derive(Clone)]
pub struct Prime<W: PrimeWord> {
    prime: u64,
    reducer: u64,
    /// The kernels' radix R, modulo p. A kernel's product is divided by it.
    radix: W,
    radix_squared: W,
    ring: Ring<W>,
    path: VectorPath,
    inverses: Arc<[W]>,
    ntt: Option<Arc<Ntt<Self>>>,
    path_costs: Costs,
}

impl<W: PrimeWord> Prime<W> {
    pub(crate) fn new(prime: u64, path: VectorPath) -> Self {
        let ring = W::ring(prime, path);
        let mut field = Self {
            prime,
            reducer: W::reducer(prime),
            radix: W::default(),
            radix_squared: W::default(),
            ring,
            path,
            inverses: Arc::new([]),
            ntt: None,
            path_costs: W::COSTS,
        };
        let radix = field.pow(W::truncate(2), ring.radix_bits().into());
        field.radix = radix;
        field.radix_squared = field.mul(radix, radix);
        if prime <= INVERSE_TABLE_LIMIT {
            let mut inverses: Vec<W> = (0..prime).map(W::truncate).collect();
            bulk::invert_in_batch(&field, &mut inverses);
            field.inverses = inverses.into();
        }
        field.ntt = Ntt::new(field.clone()).map(Arc::new);
        field.path_costs = field.costs_on(path);
        field
    }

    #[inline]
    pub(crate) fn size(&self) -> u64 {
        self.prime
    }

    pub(crate) fn ntt(&self) -> Option<&Ntt<Self>> {
        self.ntt.as_deref()
    }

    /// Reduces any number.
    pub(crate) fn residue(&self, number: u64) -> W {
        W::truncate(number % self.prime)
    }

    pub(super) fn costs_on(&self, path: VectorPath) -> Costs {
        let longest_transform = self.ntt.as_ref().map_or(0, |ntt| ntt.max_size());
        Costs::prime(W::costs(path), self.prime, !self.inverses.is_empty(), longest_transform, path)
    }

    /// The inverse of a non-zero value, by the extended Euclidean algorithm.
    fn euclid_inverse(&self, value: u64) -> W {
        // Invariant: `remainder = ±factor * value` modulo p, and the signs alternate.
        let mut previous_remainder = self.prime;
        let mut previous_factor = 0;
        let mut remainder = value;
        let mut factor = 1;
        let mut is_negative = false;
        while remainder > 1 {
            let quotient = previous_remainder / remainder;
            let next_remainder = previous_remainder - quotient * remainder;
            let next_factor = previous_factor + quotient * factor;
            previous_remainder = std::mem::replace(&mut remainder, next_remainder);
            previous_factor = std::mem::replace(&mut factor, next_factor);
            is_negative = !is_negative;
        }
        W::truncate(if is_negative { self.prime - factor } else { factor })
    }
}

impl<W: PrimeWord> fmt::Debug for Prime<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime)
    }
}

impl<W: PrimeWord> PartialEq for Prime<W> {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl<W: PrimeWord> Field for Prime<W> {
    numbered_elements!(W);

    fn characteristic(&self) -> BigUint {
        self.prime.into()
    }

    fn degree(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, a: W, b: W) -> W {
        self.sub(a, W::truncate(self.prime - b.into()))
    }

    #[inline]
    fn sub(&self, a: W, b: W) -> W {
        let (difference, borrow) = a.into().overflowing_sub(b.into());
        W::truncate(difference.wrapping_add(std::hint::select_unpredictable(borrow, self.prime, 0)))
    }

    #[inline]
    fn mul(&self, a: W, b: W) -> W {
        W::product(self, a, b)
    }

    #[inline]
    fn inverse(&self, a: W) -> Option<W> {
        let compute = || self.euclid_inverse(a.into());
        (a != W::default()).then(|| self.inverses.get(a.index()).copied().unwrap_or_else(compute))
    }

    #[inline]
    fn add_scaled(&self, target: &mut [W], factor: W, source: &[W]) {
        self.ring.add_scaled(target, self.to_montgomery(factor), source);
    }

    #[inline]
    fn scale(&self, target: &mut [W], factor: W) {
        self.ring.scale(target, self.to_montgomery(factor));
    }

    #[inline]
    fn mul_pointwise(&self, target: &mut [W], source: &[W]) {
        self.ring.multiply(target, self.radix_squared, source);
    }

    #[inline]
    fn add_pointwise(&self, target: &mut [W], source: &[W]) {
        self.ring.add_scaled(target, self.radix, source);
    }

    #[inline]
    fn invert_pointwise(&self, target: &mut [W]) {
        if self.inverses.is_empty() {
            return bulk::invert_in_batch(self, target);
        }
        for element in target {
            *element = self.inverses[element.index()];
        }
    }
}

impl<W: PrimeWord> RingField for Prime<W> {
    const TRANSFORM_COST: f64 = W::COSTS.transform;

    fn ring(&self) -> &Ring<W> {
        &self.ring
    }

    #[inline]
    fn to_montgomery(&self, value: W) -> W {
        self.mul(value, self.radix)
    }
}

impl<W: PrimeWord> Integers for Prime<W> {
    #[inline]
    fn cut(&self, element: W, limbs: &mut [u32], stride: usize) {
        product::cut_into_limbs(&[element.into()], limbs, stride);
    }

    /// The kernels reduce it.
    #[inline]
    fn embed(&self, digit: u32) -> W {
        W::truncate(digit.into())
    }
}

impl<W: PrimeWord> Kernels for &Prime<W> {
    crate::field::own_kernels!(Prime<W>, self => self.path_costs);

    #[inline]
    fn eliminate(&self, target: &mut [W], target_lead: W, source: &[W], source_lead: W) {
        self.ring.blend(target, [source_lead, self.neg(target_lead)], source);
    }

    fn add_products(&self, target: &mut [W], a: &[W], b: &[W]) {
        let mut products = [W::default(); 256];
        let length = a.len().min(b.len());
        let factors = a[..length].chunks(products.len()).zip(b.chunks(products.len()));
        for (sums, (a, b)) in target.chunks_mut(products.len()).zip(factors) {
            let products = &mut products[..a.len()];
            products.copy_from_slice(a);
            self.mul_pointwise(products, b);
            self.add_pointwise(sums, products);
        }
    }

    fn read_numbers<S: Symbol>(&self, numbers: &[S], elements: &mut [W]) {
        super::word::read_own_numbers(self.size(), numbers, elements);
    }

    fn combine(&self, target: &mut [W], weights: &[W], matrix: &[W], stride: usize) {
        let weights = with_rows_in(weights, matrix.len(), stride, target.len());
        let rows = Rows::of_matrix(matrix, stride);
        self.ring.combine(target, self.radix_squared, weights, rows);
    }

    fn convolve(&self, target: &mut [W], start: usize, short: &[W], long: &[W]) {
        product::convolve_by_kernel(target, start, short, long, |target, weights, rows| {
            self.ring.combine(target, self.radix_squared, weights, rows);
        });
    }

    fn multiply_long(&self, product: &Product<'_, W>) -> Vec<Vec<W>> {
        match &self.ntt {
            Some(ntt) if product.shape().shorter() / MAX_CHUNKS <= ntt.max_size() => {
                product::spectral(&**ntt, product)
            }
            _ => product::multimodular(*self, self.path, product),
        }
    }

    fn multiply_chained(&self, first: &Product<'_, W>, next: Next<'_, W>) -> Vec<Vec<W>> {
        match &self.ntt {
            Some(ntt) => product::chained(*self, ntt, first, next),
            _ => product::multimodular_chained(*self, self.path, first, next),
        }
    }

    fn fourier(&self, data: &mut [W], forward: bool) -> bool {
        self.ntt.as_ref().is_some_and(|ntt| ntt.in_place(data, forward))
    }
}
