//! Montgomery arithmetic modulo any odd p < 2^64, with R = 2^104, on AVX-512 IFMA.
//!
//! A sum is three limbs of weights 1, 2^52 and 2^104. A product adds less than 3·2^52 to a limb,
//! so 512 products leave the sign bit free for the subtractions of the reduction.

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
}

impl WideIfma {
    /// The multiple of p that clears the low 52 bits of `limb`, as its limbs of weight 2^52, 2^104.
    ///
    /// # Safety
    /// The processor has AVX-512 IFMA.
    #[inline(always)]
    unsafe fn clearing_multiple(self, limb: __m512i) -> [__m512i; 2] {
        let zero = _mm512_setzero_si512();
        let quotient = add_low(zero, limb, self.inverse);
        let middle = add_low(add_high(zero, quotient, self.modulus), quotient, self.modulus_top);
        [middle, add_high(zero, quotient, self.modulus_top)]
    }
}

impl Lanes for WideIfma {
    type Word = u64;
    type Vector = Zmm;
    type Sum = [__m512i; 3];
    const RADIX_BITS: u32 = 104;

    #[inline(always)]
    unsafe fn new(modulus: Modulus<u64>) -> Self {
        Self {
            modulus: Zmm::splat(modulus.value).0,
            modulus_top: Zmm::splat(modulus.value >> 52).0,
            inverse: Zmm::splat(modulus.inverse).0,
        }
    }

    #[inline(always)]
    unsafe fn add(self, a: Zmm, b: Zmm) -> Zmm {
        self.sub(a, Zmm(_mm512_sub_epi64(self.modulus, b.0)))
    }

    #[inline(always)]
    unsafe fn sub(self, a: Zmm, b: Zmm) -> Zmm {
        let difference = _mm512_sub_epi64(a.0, b.0);
        Zmm(_mm512_mask_add_epi64(
            difference,
            _mm512_cmplt_epu64_mask(a.0, b.0),
            difference,
            self.modulus,
        ))
    }

    #[inline(always)]
    unsafe fn product(self, a: Zmm, b: Zmm) -> Self::Sum {
        self.add_product([_mm512_setzero_si512(); 3], a, b)
    }

    #[inline(always)]
    unsafe fn add_product(
        self,
        [low, middle, top]: Self::Sum,
        Zmm(a): Zmm,
        Zmm(b): Zmm,
    ) -> Self::Sum {
        let a_top = _mm512_srli_epi64::<52>(a);
        let b_top = _mm512_srli_epi64::<52>(b);
        [
            add_low(low, a, b),
            add_low(add_low(add_high(middle, a, b), a, b_top), a_top, b),
            add_low(add_high(add_high(top, a, b_top), a_top, b), a_top, b_top),
        ]
    }

    #[inline(always)]
    unsafe fn reduce(self, [low, middle, top]: Self::Sum) -> Zmm {
        let [first_middle, first_top] = self.clearing_multiple(low);
        let middle =
            _mm512_sub_epi64(_mm512_add_epi64(middle, _mm512_srli_epi64::<52>(low)), first_middle);
        let [second_low, second_top] = self.clearing_multiple(middle);
        let top =
            _mm512_add_epi64(_mm512_sub_epi64(top, first_top), _mm512_srai_epi64::<52>(middle));
        // The result, in (-p, p), is `rest - second_top * 2^52` with a small signed `rest`.
        let rest = _mm512_sub_epi64(top, second_low);
        let negative = _mm512_cmplt_epi64_mask(_mm512_srai_epi64::<52>(rest), second_top);
        let result = _mm512_sub_epi64(rest, _mm512_slli_epi64::<52>(second_top));
        Zmm(_mm512_mask_add_epi64(result, negative, result, self.modulus))
    }
}
