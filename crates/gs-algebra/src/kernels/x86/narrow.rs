//! Montgomery arithmetic modulo an odd p < 2^31, with R = 2^32, on AVX2 and AVX-512.
//!
//! A sum holds the 64-bit products of the even lanes and of the odd lanes. A settled sum is below
//! p·2^32, and two products add less than 2p² < p·2^32, so nothing overflows.

use super::{Ymm, Zmm};
use crate::kernels::Register;
use crate::kernels::lanes::{Lanes, Modulus};
use std::arch::x86_64::*;

macro_rules! narrow_lanes {
    ($name:ident, $vector:ty, $wrap:ident, $raw:ty, $add:ident, $sub:ident, $min:ident, $mul:ident, $mul_low:ident, $add64:ident, $sub64:ident, $odd:ident, $high:ident) => {
        #[derive(Clone, Copy)]
        pub(in crate::kernels) struct $name {
            modulus: $raw,
            inverse: $raw,
            /// p·2^32 in each 64-bit lane.
            bound: $raw,
        }

        impl $name {
            /// From (-p, p) to [0, p).
            #[inline(always)]
            fn normalize(self, value: $raw) -> $vector {
                unsafe { $wrap($min(value, $add(value, self.modulus))) }
            }

            /// The high half of each lane's product.
            #[inline(always)]
            fn high_product(self, a: $raw, b: $raw) -> $raw {
                unsafe {
                    let [even, odd] = self.product($wrap(a), $wrap(b));
                    $high(even, odd)
                }
            }

            /// Subtracts the multiple of p that clears the low half of each 64-bit lane.
            #[inline(always)]
            fn clear_low(self, sum: $raw) -> $raw {
                unsafe { $sub64(sum, $mul($mul(sum, self.inverse), self.modulus)) }
            }
        }

        impl Lanes for $name {
            type Word = u32;
            type Vector = $vector;
            type Sum = [$raw; 2];
            const RADIX_BITS: u32 = 32;

            #[inline(always)]
            unsafe fn new(modulus: Modulus<u32>) -> Self {
                Self {
                    modulus: <$vector>::splat(modulus.value).0,
                    inverse: <$vector>::splat(modulus.inverse).0,
                    bound: <$vector>::splat(u64::from(modulus.value) << 32).0,
                }
            }

            #[inline(always)]
            fn add(self, a: $vector, b: $vector) -> $vector {
                unsafe {
                    let sum = $add(a.0, b.0);
                    $wrap($min(sum, $sub(sum, self.modulus)))
                }
            }

            #[inline(always)]
            fn sub(self, a: $vector, b: $vector) -> $vector {
                unsafe { self.normalize($sub(a.0, b.0)) }
            }

            #[inline(always)]
            fn empty_sum(self) -> Self::Sum {
                unsafe { [<$vector>::splat(0u32).0; 2] }
            }

            #[inline(always)]
            fn product(self, a: $vector, b: $vector) -> Self::Sum {
                unsafe { [$mul(a.0, b.0), $mul($odd(a.0), $odd(b.0))] }
            }

            #[inline(always)]
            fn add_product(self, sum: &mut Self::Sum, a: $vector, b: $vector) {
                let [even, odd] = self.product(a, b);
                *sum = unsafe { [$add64(sum[0], even), $add64(sum[1], odd)] };
            }

            #[inline(always)]
            fn settle(self, sum: &mut Self::Sum) {
                for half in sum {
                    *half = unsafe { $min(*half, $sub(*half, self.bound)) };
                }
            }

            #[inline(always)]
            fn reduce(self, &[even, odd]: &Self::Sum) -> $vector {
                unsafe { self.normalize($high(self.clear_low(even), self.clear_low(odd))) }
            }

            /// Shoup's product. The plain factor w, and ⌊w·2^32 / p⌋, follow from its Montgomery form b,
            /// which is what that division leaves.
            #[inline(always)]
            fn mul_fixed(self, a: $vector, b: $vector) -> $vector {
                unsafe {
                    let ratio = $sub(<$vector>::splat(0u32).0, $mul_low(b.0, self.inverse));
                    let carry = $min(b.0, <$vector>::splat(1u32).0);
                    let plain = $add(self.high_product(ratio, self.modulus), carry);

                    let quotient = self.high_product(a.0, ratio);
                    let remainder = $sub($mul_low(a.0, plain), $mul_low(quotient, self.modulus));
                    $wrap($min(remainder, $sub(remainder, self.modulus)))
                }
            }
        }
    };
}

/// Copies each odd lane over its even neighbour.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn odd_256(value: __m256i) -> __m256i {
    _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(value)))
}

/// The high halves of the even and the odd products, back in lane order.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn high_256(even: __m256i, odd: __m256i) -> __m256i {
    _mm256_blend_epi32::<0xaa>(odd_256(even), odd)
}

/// # Safety
/// The processor has AVX-512F and AVX-512BW.
#[inline(always)]
unsafe fn odd_512(value: __m512i) -> __m512i {
    _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(value)))
}

/// # Safety
/// The processor has AVX-512F and AVX-512BW.
#[inline(always)]
unsafe fn high_512(even: __m512i, odd: __m512i) -> __m512i {
    _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even)
}

narrow_lanes! {
    NarrowAvx2, Ymm<false>, Ymm, __m256i,
    _mm256_add_epi32, _mm256_sub_epi32, _mm256_min_epu32, _mm256_mul_epu32, _mm256_mullo_epi32,
    _mm256_add_epi64, _mm256_sub_epi64, odd_256, high_256
}
narrow_lanes! {
    NarrowAvx512, Zmm<false>, Zmm, __m512i,
    _mm512_add_epi32, _mm512_sub_epi32, _mm512_min_epu32, _mm512_mul_epu32, _mm512_mullo_epi32,
    _mm512_add_epi64, _mm512_sub_epi64, odd_512, high_512
}
