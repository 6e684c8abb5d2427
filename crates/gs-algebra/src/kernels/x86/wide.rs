//! Montgomery arithmetic modulo any odd p < 2^64, with R = 2^64, from AVX2's 32-bit products.
//!
//! With φ = 2^32, a sum is x₀ + x₁φ + hφ². The first two are the low halves of their lanes, and h is below p.

use super::Ymm;
use crate::kernels::Register;
use crate::kernels::lanes::{Lanes, Modulus};
use std::arch::x86_64::{
    _mm256_add_epi64 as add, _mm256_mul_epu32 as mul, _mm256_sub_epi64 as sub, *,
};

type Vector = Ymm<false>;

/// With `GOLDILOCKS`, p is 2^64 − 2^32 + 1.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct WideAvx2<const GOLDILOCKS: bool> {
    modulus: __m256i,
    inverse: __m256i,
    /// 2^63. Were it a constant, the compiler would undo the savings of [`Self::shifted`].
    sign: __m256i,
}

/// Each lane's high half, where `mul` reads it.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn upper(value: __m256i) -> __m256i {
    _mm256_shuffle_epi32::<0xf5>(value)
}

/// `a * b` as a sum, where `lowest` and `first` are the products of b's low half with the two of a.
/// Each may have gained a 32-bit number, since a 32-bit product has room for two.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn carried([lowest, first]: [__m256i; 2], a: __m256i, b: __m256i) -> [__m256i; 3] {
    let first = add(first, _mm256_srli_epi64::<32>(lowest));
    let second = add(mul(a, upper(b)), lower(first));
    let carries = add(_mm256_srli_epi64::<32>(first), _mm256_srli_epi64::<32>(second));
    [lowest, second, add(mul(upper(a), upper(b)), carries)]
}

/// Clears each lane's high half.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn lower(value: __m256i) -> __m256i {
    _mm256_blend_epi32::<0xaa>(value, _mm256_setzero_si256())
}

impl<const GOLDILOCKS: bool> WideAvx2<GOLDILOCKS> {
    /// Adds 2^63, or takes it away. AVX2 compares only signed numbers, which shifted ones are. Where one
    /// operation ends with this and the next begins with it, neither is done.
    #[inline(always)]
    fn shifted(self, value: __m256i) -> __m256i {
        unsafe { _mm256_xor_si256(value, self.sign) }
    }

    /// `a − b` modulo p, where a is shifted. So is the result.
    #[inline(always)]
    fn lowered(self, a: __m256i, b: __m256i) -> __m256i {
        unsafe {
            let difference = sub(a, b);
            add(difference, _mm256_and_si256(_mm256_cmpgt_epi64(difference, a), self.modulus))
        }
    }

    /// `a − b` modulo p, where both are shifted. The result is not.
    #[inline(always)]
    fn difference(self, a: __m256i, b: __m256i) -> Vector {
        unsafe { Ymm(add(sub(a, b), _mm256_and_si256(_mm256_cmpgt_epi64(b, a), self.modulus))) }
    }
}

impl<const GOLDILOCKS: bool> Lanes for WideAvx2<GOLDILOCKS> {
    type Word = u64;
    type Vector = Vector;
    type Sum = [__m256i; 3];
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    unsafe fn new(Modulus { value, inverse }: Modulus<u64>) -> Self {
        // The modulus is odd.
        let sign = Vector::splat(value << 63).0;
        Self { modulus: Vector::splat(value).0, inverse: Vector::splat(inverse).0, sign }
    }

    #[inline(always)]
    fn add(self, Ymm(a): Vector, Ymm(b): Vector) -> Vector {
        unsafe { self.difference(self.shifted(a), sub(self.modulus, self.shifted(b))) }
    }

    #[inline(always)]
    fn sub(self, Ymm(a): Vector, Ymm(b): Vector) -> Vector {
        self.difference(self.shifted(a), self.shifted(b))
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { [_mm256_setzero_si256(); 3] }
    }

    #[inline(always)]
    fn product(self, Ymm(a): Vector, Ymm(b): Vector) -> Self::Sum {
        unsafe { carried([mul(a, b), mul(upper(a), b)], a, b) }
    }

    /// A product's h is below p − 1, so it takes the carry from the old x₀ and x₁.
    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, Ymm(a): Vector, Ymm(b): Vector) {
        unsafe {
            let lowest = add(mul(a, b), lower(sum[0]));
            let first = add(mul(upper(a), b), lower(sum[1]));
            let [x0, x1, high] = carried([lowest, first], a, b);
            let total = self.lowered(self.shifted(sum[2]), sub(self.modulus, high));
            *sum = [x0, x1, self.shifted(total)];
        }
    }

    #[inline(always)]
    fn reduce(self, &[x0, x1, high]: &Self::Sum) -> Vector {
        unsafe {
            let high = self.shifted(high);
            let reduced = if GOLDILOCKS {
                // Here φ² is φ − 1, so the sum over φ² is h − x₀φ − x₁(φ − 1). Both products are below p.
                let phi_less_one = sub(_mm256_setzero_si256(), self.modulus);
                self.lowered(self.lowered(high, _mm256_slli_epi64::<32>(x0)), mul(x1, phi_less_one))
            } else {
                let crossed = add(mul(x1, self.inverse), mul(x0, upper(self.inverse)));
                let quotient = add(mul(x0, self.inverse), _mm256_slli_epi64::<32>(crossed));
                let [.., multiple] = self.product(Ymm(quotient), Ymm(self.modulus));
                self.lowered(high, multiple)
            };
            Ymm(self.shifted(reduced))
        }
    }
}
