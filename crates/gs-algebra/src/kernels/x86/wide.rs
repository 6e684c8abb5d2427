//! Montgomery arithmetic modulo any odd p < 2^64, with R = 2^64, from AVX2's 32-bit products.
//!
//! A sum is a low and a high word, and the high word stays below p.

use super::Ymm;
use crate::kernels::Register;
use crate::kernels::lanes::{Lanes, Modulus};
use std::arch::x86_64::{
    _mm256_add_epi64 as add, _mm256_mul_epu32 as mul, _mm256_sub_epi64 as sub, *,
};

type Vector = Ymm<false>;

#[derive(Clone, Copy)]
pub(in crate::kernels) struct WideAvx2 {
    modulus: __m256i,
    inverse: __m256i,
}

/// Each lane's high half, where `mul` reads it.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn upper(value: __m256i) -> __m256i {
    _mm256_shuffle_epi32::<0xf5>(value)
}

/// All ones in the lanes where a < b, unsigned.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn is_below(a: __m256i, b: __m256i) -> __m256i {
    let sign = _mm256_set1_epi64x(i64::MIN);
    _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign))
}

/// The low and the high word of `a * b`. A 32-bit product has room for two 32-bit carries.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn full_product(a: __m256i, b: __m256i) -> [__m256i; 2] {
    let lowest = mul(a, b);
    let first = add(mul(upper(a), b), _mm256_srli_epi64::<32>(lowest));
    let second = add(mul(a, upper(b)), _mm256_blend_epi32::<0xaa>(first, _mm256_setzero_si256()));
    let carries = add(_mm256_srli_epi64::<32>(first), _mm256_srli_epi64::<32>(second));
    [
        _mm256_blend_epi32::<0xaa>(lowest, _mm256_slli_epi64::<32>(second)),
        add(mul(upper(a), upper(b)), carries),
    ]
}

impl Lanes for WideAvx2 {
    type Word = u64;
    type Vector = Vector;
    type Sum = [__m256i; 2];
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    unsafe fn new(modulus: Modulus<u64>) -> Self {
        Self { modulus: Vector::splat(modulus.value).0, inverse: Vector::splat(modulus.inverse).0 }
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        unsafe { self.sub(a, Ymm(sub(self.modulus, b.0))) }
    }

    #[inline(always)]
    fn sub(self, Ymm(a): Vector, Ymm(b): Vector) -> Vector {
        unsafe { Ymm(add(sub(a, b), _mm256_and_si256(is_below(a, b), self.modulus))) }
    }

    #[inline(always)]
    fn product(self, a: Vector, b: Vector) -> Self::Sum {
        unsafe { full_product(a.0, b.0) }
    }

    /// A product's high word is below p − 1, so it takes the carry.
    #[inline(always)]
    fn add_product(self, sum: Self::Sum, a: Vector, b: Vector) -> Self::Sum {
        unsafe {
            let [low, high] = full_product(a.0, b.0);
            let total = add(sum[0], low);
            [total, self.add(Ymm(sum[1]), Ymm(sub(high, is_below(total, low)))).0]
        }
    }

    #[inline(always)]
    fn reduce(self, [low, high]: Self::Sum) -> Vector {
        unsafe {
            let crossed = add(mul(upper(low), self.inverse), mul(low, upper(self.inverse)));
            let quotient = add(mul(low, self.inverse), _mm256_slli_epi64::<32>(crossed));
            self.sub(Ymm(high), Ymm(full_product(quotient, self.modulus)[1]))
        }
    }
}
