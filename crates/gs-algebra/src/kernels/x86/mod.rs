//! The x86-64 instruction sets.

mod avx2;
mod avx512;
mod gather;
mod ifma;
mod long_avx2;
mod long_ifma;
mod narrow;
mod tower;
mod wide;

pub(super) use avx2::Ymm;
pub(super) use avx512::Zmm;
pub(super) use gather::add_scaled_logarithms;
pub(super) use ifma::WideIfma;
pub(super) use long_avx2::LongAvx2;
pub(super) use long_ifma::LongIfma;
pub(super) use narrow::{NarrowAvx2, NarrowAvx512};
pub(super) use tower::TowerAvx2;
pub(super) use wide::WideAvx2;

use std::arch::x86_64::*;

/// # Safety
/// The processor has PCLMULQDQ.
#[inline]
#[target_feature(enable = "pclmulqdq")]
pub(super) unsafe fn carryless_product(a: u32, b: u32) -> u64 {
    let a = _mm_cvtsi64_si128(a.into());
    let b = _mm_cvtsi64_si128(b.into());
    _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(a, b)) as u64
}

/// The low and the high half of a product in GF(2)\[x\].
///
/// # Safety
/// The processor has PCLMULQDQ.
#[target_feature(enable = "pclmulqdq")]
pub(super) unsafe fn long_carryless_product(a: u128, b: u128) -> [u128; 2] {
    let [a, b] = std::mem::transmute::<[u128; 2], [__m128i; 2]>([a, b]);
    let crossed =
        _mm_xor_si128(_mm_clmulepi64_si128::<0x01>(a, b), _mm_clmulepi64_si128::<0x10>(a, b));
    let parts = [_mm_clmulepi64_si128::<0x00>(a, b), crossed, _mm_clmulepi64_si128::<0x11>(a, b)];
    let [low, middle, high] = std::mem::transmute::<[__m128i; 3], [u128; 3]>(parts);
    [low ^ middle << 64, high ^ middle >> 64]
}

/// The byte shuffle that swaps neighbours, for one 128-bit lane.
///
/// # Safety
/// The processor has SSE2, as every x86-64 one does.
#[inline(always)]
unsafe fn neighbour_swap() -> __m128i {
    _mm_setr_epi8(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)
}
