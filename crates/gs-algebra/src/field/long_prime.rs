//! GF(p) for a prime of several limbs. Elements are canonical; only constants enter Montgomery form.

use super::kernels::with_rows_in;
use super::{Field, Kernels, long_inverse};
use crate::cost::Costs;
use crate::kernels::{Ring, Rows, Scalar, VectorPath};
use crate::product::{self, Integers, Next, Product};
use crate::transform::{Ntt, RingField, Transform};
use ark_ff::{BigInt, BigInteger};
use num_bigint::BigUint;
use rand::RngCore;
use std::fmt;
use std::sync::Arc;

/// The low limbs of a number.
pub(super) fn limbs_of<const N: usize>(number: &BigUint) -> BigInt<N> {
    let mut digits = number.iter_u64_digits();
    BigInt(std::array::from_fn(|_| digits.next().unwrap_or(0)))
}

/// GF(p), for an odd p of more than one limb and at most N.
#[derive(Clone)]
pub struct LongPrime<const N: usize> {
    prime: BigInt<N>,
    scalar: Scalar<N>,
    /// The square of the scalars' Montgomery radix.
    scalar_radix_squared: BigInt<N>,
    ring: Ring<BigInt<N>>,
    /// The kernels' radix R, its square, and its product with the scalars' radix.
    radix: BigInt<N>,
    radix_squared: BigInt<N>,
    both_radices: BigInt<N>,
    ntt: Option<Arc<Ntt<Self>>>,
    pub(super) path: VectorPath,
    path_costs: Costs,
}

impl LongPrime<4> {
    pub(crate) fn new(prime: &BigUint, path: VectorPath) -> Self {
        Self::on_ring(prime, Ring::four_limbs(limbs_of(prime), path), path)
    }
}

impl LongPrime<9> {
    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub(crate) fn new(prime: &BigUint, path: VectorPath) -> Self {
        Self::on_ring(prime, Ring::nine_limbs(limbs_of(prime)), path)
    }
}

impl<const N: usize> LongPrime<N> {
    fn on_ring(prime: &BigUint, ring: Ring<BigInt<N>>, path: VectorPath) -> Self {
        let power_of_two = |exponent: u32| limbs_of(&((BigUint::from(1u8) << exponent) % prime));
        let scalar_bits = u64::BITS * N as u32;
        let mut field = Self {
            prime: limbs_of(prime),
            scalar: Scalar::modulo(limbs_of(prime)),
            scalar_radix_squared: power_of_two(2 * scalar_bits),
            radix: power_of_two(ring.radix_bits()),
            radix_squared: power_of_two(2 * ring.radix_bits()),
            both_radices: power_of_two(ring.radix_bits() + scalar_bits),
            ring,
            ntt: None,
            path,
            path_costs: Costs::UNKNOWN_FIELD,
        };
        field.ntt = Ntt::new(field.clone()).map(Arc::new);
        field.path_costs = field.costs_on(path);
        field
    }

    fn costs_on(&self, path: VectorPath) -> Costs {
        let longest_transform = self.ntt.as_ref().map_or(0, |ntt| ntt.max_size());
        Costs::long_prime(N, self.prime.num_bits(), longest_transform, path)
    }

    /// The field's own transform, where it beats the NTT primes.
    fn transform_for(&self, product: &Product<'_, BigInt<N>>) -> Option<&Ntt<Self>> {
        let fits = |ntt: &&Ntt<Self>| product.shape().shorter() <= ntt.max_size();
        self.ntt.as_deref().filter(|_| self.path_costs.planes == 1.0).filter(fits)
    }
}

impl<const N: usize> fmt::Debug for LongPrime<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime)
    }
}

impl<const N: usize> PartialEq for LongPrime<N> {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl<const N: usize> Field for LongPrime<N> {
    type Elem = BigInt<N>;

    fn characteristic(&self) -> BigUint {
        self.big_number(self.prime)
    }

    fn degree(&self) -> u32 {
        1
    }

    #[inline]
    fn contains(&self, element: BigInt<N>) -> bool {
        element < self.prime
    }

    #[inline]
    fn element(&self, number: u64) -> Option<BigInt<N>> {
        Some(number.into())
    }

    #[inline]
    fn number(&self, element: BigInt<N>) -> Option<u64> {
        element.0[1..].iter().all(|&limb| limb == 0).then_some(element.0[0])
    }

    fn element_from_big(&self, number: &BigUint) -> Option<BigInt<N>> {
        Some(limbs_of(number))
            .filter(|&limbs| number.iter_u64_digits().len() <= N && self.contains(limbs))
    }

    fn big_number(&self, element: BigInt<N>) -> BigUint {
        BigUint::from_slice(element.0.map(|limb| [limb as u32, (limb >> 32) as u32]).as_flattened())
    }

    #[inline]
    fn zero(&self) -> BigInt<N> {
        BigInt::zero()
    }

    #[inline]
    fn one(&self) -> BigInt<N> {
        BigInt::one()
    }

    #[inline]
    fn add(&self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        self.scalar.sum(a, b)
    }

    #[inline]
    fn sub(&self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        self.scalar.difference(a, b)
    }

    fn mul(&self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        self.scalar
            .montgomery_product(a, self.scalar.montgomery_product(b, self.scalar_radix_squared))
    }

    fn inverse(&self, a: BigInt<N>) -> Option<BigInt<N>> {
        if a == self.one() {
            return Some(a);
        }
        (!a.is_zero()).then(|| long_inverse::inverse(&self.scalar, self.prime, a))
    }

    /// The limbs that are drawn count as a Montgomery form. That is what arkworks does, so a seed
    /// gives the same elements in both.
    fn random(&self, rng: &mut dyn RngCore) -> BigInt<N> {
        let bits = self.prime.num_bits() as usize;
        let limbs = bits.div_ceil(64);
        loop {
            let mut drawn =
                BigInt(std::array::from_fn(|i| if i < limbs { rng.next_u64() } else { 0 }));
            drawn.0[limbs - 1] &= u64::MAX >> (64 * limbs - bits);
            if self.contains(drawn) {
                return self.scalar.montgomery_product(drawn, self.one());
            }
        }
    }

    fn add_scaled(&self, target: &mut [BigInt<N>], factor: BigInt<N>, source: &[BigInt<N>]) {
        if factor == self.one() {
            self.add_pointwise(target, source);
        } else if self.add(factor, self.one()).is_zero() {
            for (difference, &term) in target.iter_mut().zip(source) {
                *difference = self.sub(*difference, term);
            }
        } else {
            self.ring.add_scaled(target, self.to_montgomery(factor), source);
        }
    }

    fn scale(&self, target: &mut [BigInt<N>], factor: BigInt<N>) {
        self.ring.scale(target, self.to_montgomery(factor));
    }

    fn mul_pointwise(&self, target: &mut [BigInt<N>], source: &[BigInt<N>]) {
        self.ring.multiply(target, self.radix_squared, source);
    }

    #[inline]
    fn kernels(&self) -> impl Kernels<Field = Self> {
        self
    }
}

impl<const N: usize> RingField for LongPrime<N> {
    const TRANSFORM_COST: f64 = Costs::LONG_PRIME.transform;

    fn ring(&self) -> &Ring<BigInt<N>> {
        &self.ring
    }

    fn to_montgomery(&self, value: BigInt<N>) -> BigInt<N> {
        if value == self.one() {
            self.radix
        } else {
            self.scalar.montgomery_product(value, self.both_radices)
        }
    }
}

impl<const N: usize> Integers for LongPrime<N> {
    #[inline]
    fn cut(&self, element: BigInt<N>, limbs: &mut [u32], stride: usize) {
        product::cut_into_limbs(&element.0, limbs, stride);
    }

    fn embed(&self, digit: u32) -> BigInt<N> {
        digit.into()
    }

    /// The primes go in twos, whose digits make one word. That takes N products of limbs, and each sum
    /// is reduced once.
    fn recombine(&self, primes: &[u32], planes: &[Vec<Vec<u32>>]) -> Vec<Vec<BigInt<N>>> {
        let product = |pair: &[u32]| pair.iter().map(|&prime| u64::from(prime)).product::<u64>();
        let moduli: Vec<_> = primes.chunks(2).map(|pair| product(pair).into()).collect();
        let mut weights = product::cofactors(self, &moduli);
        let two_to_the_64 = BigInt::one() << 64;
        self.scale(&mut weights, self.mul(two_to_the_64, two_to_the_64));

        let (residues, multiples) = planes.split_at(primes.len());
        let entry = |index: usize| {
            let multiples = &multiples[0][index];
            let mut digits = vec![0; multiples.len() * weights.len()];
            for (at, plane) in residues.iter().enumerate() {
                let partner = u64::from(primes.get(at ^ 1).copied().unwrap_or(1));
                for (digit, &own) in
                    digits[at / 2 * multiples.len()..].iter_mut().zip(&plane[index])
                {
                    *digit += u64::from(own) * partner;
                }
            }
            for (digit, &multiple) in
                digits[moduli.len() * multiples.len()..].iter_mut().zip(multiples)
            {
                *digit = multiple.into();
            }
            let sum = |place: usize| {
                let column = digits[place..].iter().step_by(multiples.len()).copied();
                self.scalar.digit_sum(column.zip(&weights))
            };
            (0..multiples.len()).map(sum).collect()
        };
        (0..planes[0].len()).map(entry).collect()
    }
}

impl<const N: usize> Kernels for &LongPrime<N> {
    crate::field::own_kernels!(LongPrime<N>, self => self.path_costs);

    fn eliminate(
        &self,
        target: &mut [BigInt<N>],
        target_lead: BigInt<N>,
        source: &[BigInt<N>],
        source_lead: BigInt<N>,
    ) {
        self.ring.blend(target, [source_lead, self.neg(target_lead)], source);
    }

    fn combine(
        &self,
        target: &mut [BigInt<N>],
        weights: &[BigInt<N>],
        matrix: &[BigInt<N>],
        stride: usize,
    ) {
        let weights = with_rows_in(weights, matrix.len(), stride, target.len());
        self.ring.combine(target, self.radix_squared, weights, Rows::of_matrix(matrix, stride));
    }

    fn convolve(
        &self,
        target: &mut [BigInt<N>],
        start: usize,
        short: &[BigInt<N>],
        long: &[BigInt<N>],
    ) {
        // A product costs far more than a call, so each register of the target gets only its own terms.
        let width = self.ring.width();
        product::convolve_by_registers(
            target,
            start,
            [short, long],
            width,
            |target, weights, rows| {
                self.ring.combine(target, self.radix_squared, weights, rows);
            },
        );
    }

    fn multiply_long(&self, product: &Product<'_, BigInt<N>>) -> Vec<Vec<BigInt<N>>> {
        match self.transform_for(product) {
            Some(ntt) => product::spectral(ntt, product),
            None => product::multimodular(*self, self.path, product),
        }
    }

    fn multiply_chained(
        &self,
        first: &Product<'_, BigInt<N>>,
        next: Next<'_, BigInt<N>>,
    ) -> Vec<Vec<BigInt<N>>> {
        match self.transform_for(first) {
            Some(ntt) => product::chained(*self, ntt, first, next),
            None => product::multimodular_chained(*self, self.path, first, next),
        }
    }

    fn fourier(&self, data: &mut [BigInt<N>], forward: bool) -> bool {
        self.ntt.as_ref().is_some_and(|ntt| ntt.in_place(data, forward))
    }
}
