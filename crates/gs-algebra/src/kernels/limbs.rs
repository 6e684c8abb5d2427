//! Montgomery arithmetic on scalars of N limbs, with R = 2^(64N).

use super::Register;
use super::lanes::{Lanes, Modulus};
use super::ring::word_inverse;
use ark_ff::{BigInt, BigInteger};

/// Arithmetic modulo an odd number of at most N limbs. Operands are below it.
#[derive(Clone, Copy)]
pub(crate) struct Scalar<const N: usize> {
    modulus: BigInt<N>,
    /// −1 / modulus, modulo 2^64.
    negated_inverse: u64,
}

/// `sum += factor * limbs`. It returns the carry out of the last limb.
#[inline(always)]
fn add_multiple<const N: usize>(sum: &mut [u64; N], factor: u64, limbs: &[u64; N]) -> u64 {
    let mut carry = 0;
    for (sum, &limb) in sum.iter_mut().zip(limbs) {
        let wide = u128::from(limb) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

impl<const N: usize> Scalar<N> {
    pub(crate) fn modulo(modulus: BigInt<N>) -> Self {
        Self { modulus, negated_inverse: word_inverse(modulus.0[0]).wrapping_neg() }
    }

    /// From below twice the modulus, with `overflows` as the bit above the limbs.
    #[inline(always)]
    fn reduced_once(&self, value: BigInt<N>, overflows: bool) -> BigInt<N> {
        let mut lowered = value;
        let borrows = lowered.sub_with_borrow(&self.modulus);
        std::hint::select_unpredictable(borrows && !overflows, value, lowered)
    }

    #[inline]
    pub(crate) fn sum(&self, mut a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        let overflows = a.add_with_carry(&b);
        self.reduced_once(a, overflows)
    }

    #[inline]
    pub(crate) fn difference(&self, mut a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        let borrows = a.sub_with_borrow(&b);
        a.add_with_carry(&BigInt(self.modulus.0.map(|limb| limb * u64::from(borrows))));
        a
    }

    /// Divides `sum + top * 2^(64N)` by 2^64 modulo the modulus, and returns what is above the limbs.
    #[inline(always)]
    fn drop_limb(&self, sum: &mut [u64; N], top: u128) -> u64 {
        let quotient = sum[0].wrapping_mul(self.negated_inverse);
        let top = top + u128::from(add_multiple(sum, quotient, &self.modulus.0));
        *sum = std::array::from_fn(|i| if i + 1 < N { sum[i + 1] } else { top as u64 });
        (top >> 64) as u64
    }

    /// `a * b / R`.
    #[inline]
    pub(crate) fn montgomery_product(&self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        // Invariant: the sum, with `top` above it, is below twice the modulus.
        let mut sum = [0; N];
        let mut top = 0;
        for limb in a.0 {
            let carry = add_multiple(&mut sum, limb, &b.0);
            top = self.drop_limb(&mut sum, u128::from(carry) + u128::from(top));
        }
        self.reduced_once(BigInt(sum), top != 0)
    }

    /// `(a * weights[0] + b * weights[1]) / 2^64`, for weights that add up to less than 2^64.
    #[inline]
    pub(crate) fn weighted_pair(&self, [a, b]: [BigInt<N>; 2], weights: [u64; 2]) -> BigInt<N> {
        let mut sum = [0; N];
        let top =
            add_multiple(&mut sum, weights[0], &a.0) + add_multiple(&mut sum, weights[1], &b.0);
        let top = self.drop_limb(&mut sum, top.into());
        self.reduced_once(BigInt(sum), top != 0)
    }

    /// The sum of the terms `digit * weight`, divided by 2^128.
    #[inline]
    pub(crate) fn digit_sum<'a>(
        &self,
        terms: impl Iterator<Item = (u64, &'a BigInt<N>)>,
    ) -> BigInt<N> {
        let mut sum = [0; N];
        let mut top = 0;
        for (digit, weight) in terms {
            top += u128::from(add_multiple(&mut sum, digit, &weight.0));
        }
        let top = self.drop_limb(&mut sum, top);
        let top = self.drop_limb(&mut sum, top.into());
        self.reduced_once(BigInt(sum), top != 0)
    }
}

/// A register of one lane.
impl<const N: usize> Register for BigInt<N> {
    #[inline(always)]
    unsafe fn repeat(from: *const u8, _: usize) -> Self {
        Self::load(from)
    }

    #[inline(always)]
    fn zip(self, other: Self, _: usize) -> (Self, Self) {
        (self, other)
    }

    #[inline(always)]
    fn unzip(self, other: Self, _: usize) -> (Self, Self) {
        (self, other)
    }
}

impl<const N: usize> Lanes for Scalar<N> {
    type Word = BigInt<N>;
    type Vector = BigInt<N>;
    /// The low limbs, and the high ones, which stay below the modulus.
    type Sum = [BigInt<N>; 2];
    const RADIX_BITS: u32 = u64::BITS * N as u32;

    unsafe fn new(Modulus { value, inverse }: Modulus<BigInt<N>>) -> Self {
        Self { modulus: value, negated_inverse: inverse.0[0].wrapping_neg() }
    }

    fn add(self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        self.sum(a, b)
    }

    fn sub(self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        self.difference(a, b)
    }

    fn empty_sum(self) -> Self::Sum {
        [BigInt::zero(); 2]
    }

    /// The old low limbs take the place of zeros in the product, whose high limbs have room for that.
    fn add_product(self, [low, high]: &mut Self::Sum, a: BigInt<N>, b: BigInt<N>) {
        let mut window = low.0;
        for (limb, finished) in a.0.into_iter().zip(&mut low.0) {
            let carry = add_multiple(&mut window, limb, &b.0);
            *finished = window[0];
            window = std::array::from_fn(|i| if i + 1 < N { window[i + 1] } else { carry });
        }
        *high = self.sum(*high, BigInt(window));
    }

    fn reduce(self, &[BigInt(mut low), high]: &Self::Sum) -> BigInt<N> {
        // The low limbs over R come to at most the modulus, so nothing overflows.
        for _ in 0..N {
            self.drop_limb(&mut low, 0);
        }
        self.sum(BigInt(low), high)
    }

    fn mul(self, a: BigInt<N>, b: BigInt<N>) -> BigInt<N> {
        self.montgomery_product(a, b)
    }
}
