//! The x86-64 instruction sets.

mod avx2;
mod avx512;
mod ifma;
mod narrow;
mod wide;

pub(super) use avx2::Ymm;
pub(super) use avx512::Zmm;
pub(super) use ifma::WideIfma;
pub(super) use narrow::{NarrowAvx2, NarrowAvx512};
pub(super) use wide::WideAvx2;

use std::arch::x86_64::*;

/// # Safety
/// The processor has PCLMULQDQ.
#[target_feature(enable = "pclmulqdq")]
pub(super) unsafe fn carryless_product(a: u32, b: u32) -> u64 {
    let a = _mm_cvtsi64_si128(a.into());
    let b = _mm_cvtsi64_si128(b.into());
    _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(a, b)) as u64
}

/// The byte shuffle that swaps neighbours, for one 128-bit lane.
///
/// # Safety
/// The processor has SSE2, as every x86-64 one does.
#[inline(always)]
unsafe fn neighbour_swap() -> __m128i {
    _mm_setr_epi8(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)
}
