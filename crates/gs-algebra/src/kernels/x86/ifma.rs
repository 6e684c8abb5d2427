//! Montgomery arithmetic modulo any odd p < 2^64, with R = 2^104, on AVX-512 IFMA.
//!
//! A sum is three limbs of weights 1, 2^52 and 2^104. A product adds less than 3·2^52 to a limb,
//! so 512 products leave room for what the reduction adds.

use super::Zmm;
use crate::kernels::Register;
use crate::kernels::lanes::{Lanes, Modulus};
use std::arch::x86_64::{_mm512_madd52hi_epu64 as add_high, _mm512_madd52lo_epu64 as add_low, *};

#[derive(Clone, Copy)]
pub(in crate::kernels) struct WideIfma {
    modulus: __m512i,
    /// The modulus's top 12 bits.
    modulus_top: __m512i,
    inverse: __m512i,
    negated_inverse: __m512i,
}

impl WideIfma {
    /// One step of Montgomery's reduction: `(low + 2^52·high) / 2^52`, for a numerator below 2^52·p.
    #[inline(always)]
    fn drop_limb(self, low: __m512i, high: __m512i) -> Zmm {
        unsafe {
            // This multiple of p has the numerator's low 52 bits, so only the other bits are subtracted.
            let quotient = add_low(_mm512_setzero_si512(), low, self.inverse);
            let multiple =
                add_high(_mm512_mullo_epi64(quotient, self.modulus_top), quotient, self.modulus);
            self.sub(Zmm(_mm512_add_epi64(high, _mm512_srli_epi64::<52>(low))), Zmm(multiple))
        }
    }

    /// `a * b / 2^52` modulo p, as two limbs whose value is below 2^33·p. Each 32-bit half of `a` meets
    /// its own multiple of `b`, and a loop works those out once.
    #[inline(always)]
    fn fixed_product(self, Zmm(a): Zmm, Zmm(b): Zmm) -> [__m512i; 2] {
        unsafe {
            let zero = _mm512_setzero_si512();
            let Zmm(for_lower) = self.drop_limb(b, zero);
            let upper_of_b = _mm512_slli_epi64::<12>(_mm512_srli_epi64::<32>(b));
            let Zmm(for_upper) = self.drop_limb(_mm512_slli_epi64::<32>(b), upper_of_b);

            let lower = _mm512_and_si512(a, _mm512_set1_epi64(u32::MAX.into()));
            let upper = _mm512_srli_epi64::<32>(a);
            let tops = _mm512_mul_epu32(a, _mm512_srli_epi64::<52>(for_lower));
            let tops = add_low(tops, upper, _mm512_srli_epi64::<52>(for_upper));
            [
                add_low(add_low(zero, lower, for_lower), upper, for_upper),
                add_high(add_high(tops, lower, for_lower), upper, for_upper),
            ]
        }
    }
}

impl Lanes for WideIfma {
    type Word = u64;
    type Vector = Zmm;
    type Sum = [__m512i; 3];
    const RADIX_BITS: u32 = 104;
    const HAS_SPARE_REGISTERS: bool = true;

    #[inline(always)]
    unsafe fn new(modulus: Modulus<u64>) -> Self {
        Self {
            modulus: <Zmm>::splat(modulus.value).0,
            modulus_top: <Zmm>::splat(modulus.value >> 52).0,
            inverse: <Zmm>::splat(modulus.inverse).0,
            negated_inverse: <Zmm>::splat(modulus.inverse.wrapping_neg()).0,
        }
    }

    #[inline(always)]
    fn add(self, a: Zmm, b: Zmm) -> Zmm {
        unsafe { self.sub(a, Zmm(_mm512_sub_epi64(self.modulus, b.0))) }
    }

    #[inline(always)]
    fn sub(self, a: Zmm, b: Zmm) -> Zmm {
        unsafe {
            let difference = _mm512_sub_epi64(a.0, b.0);
            Zmm(_mm512_mask_add_epi64(
                difference,
                _mm512_cmplt_epu64_mask(a.0, b.0),
                difference,
                self.modulus,
            ))
        }
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { [_mm512_setzero_si512(); 3] }
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, Zmm(a): Zmm, Zmm(b): Zmm) {
        let [low, middle, top] = *sum;
        unsafe {
            let a_top = _mm512_srli_epi64::<52>(a);
            let b_top = _mm512_srli_epi64::<52>(b);
            *sum = [
                add_low(low, a, b),
                add_low(add_low(add_high(middle, a, b), a, b_top), a_top, b),
                add_low(add_high(add_high(top, a, b_top), a_top, b), a_top, b_top),
            ];
        }
    }

    #[inline(always)]
    fn reduce(self, &[low, middle, top]: &Self::Sum) -> Zmm {
        unsafe {
            // The first step adds the multiple of p that clears the low limb, so no limb turns negative.
            let quotient = add_low(_mm512_setzero_si512(), low, self.negated_inverse);
            let carry = _mm512_srli_epi64::<52>(add_low(low, quotient, self.modulus));
            let middle =
                add_low(add_high(middle, quotient, self.modulus), quotient, self.modulus_top);
            self.drop_limb(
                _mm512_add_epi64(middle, carry),
                add_high(top, quotient, self.modulus_top),
            )
        }
    }

    #[inline(always)]
    fn mul_fixed(self, a: Zmm, b: Zmm) -> Zmm {
        let [low, high] = self.fixed_product(a, b);
        self.drop_limb(low, high)
    }

    #[inline(always)]
    fn blend_fixed(self, a: [Zmm; 2], b: [Zmm; 2]) -> Zmm {
        unsafe {
            let first = self.fixed_product(a[0], b[0]);
            let second = self.fixed_product(a[1], b[1]);
            self.drop_limb(
                _mm512_add_epi64(first[0], second[0]),
                _mm512_add_epi64(first[1], second[1]),
            )
        }
    }
}
