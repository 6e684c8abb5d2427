//! Zech's logarithms on 32-bit lanes, for the fields whose table only a gather can reach.

use super::Ymm;
use crate::kernels::{Register, for_each_register};
use std::arch::x86_64::{
    _mm256_add_epi32 as add, _mm256_min_epu32 as min, _mm256_sub_epi32 as sub, *,
};

/// `target += factor * source`, where g^i is stored as i + 1 and zero as 0. Entry i of `successors` is
/// 1 + g^i, for each i below q − 1, and the factor is not zero.
///
/// # Safety
/// The processor has AVX2, `source` is at least as long as `target`, and `successors` has from 1 to
/// 2^30 entries.
#[target_feature(enable = "avx2")]
pub(in crate::kernels) unsafe fn add_scaled_logarithms(
    successors: &[u32],
    target: &mut [u32],
    factor: u32,
    source: &[u32],
) {
    let zero = _mm256_setzero_si256();
    let one = _mm256_set1_epi32(1);
    let period = _mm256_set1_epi32(successors.len() as i32);
    let shift = _mm256_set1_epi32(factor.wrapping_sub(2) as i32);
    // The element g^exponent, for an exponent below twice the period, or zero where `guard` is zero.
    let power = |exponent, guard| {
        _mm256_andnot_si256(
            _mm256_cmpeq_epi32(guard, zero),
            add(min(exponent, sub(exponent, period)), one),
        )
    };

    let to = target.as_mut_ptr();
    for_each_register!(at, count, 0, target.len(), 8, {
        let sum = Ymm::<false>::read(to.add(at), count).0;
        let term = Ymm::<false>::read(source.as_ptr().add(at), count).0;
        let product = power(add(term, shift), term);

        let lower = min(sum, product);
        let higher = _mm256_max_epu32(sum, product);
        let index = min(sub(higher, lower), sub(period, one));
        let successor = _mm256_i32gather_epi32::<4>(successors.as_ptr().cast(), index);
        let total = power(add(sub(lower, add(one, one)), successor), successor);
        Ymm::<false>(_mm256_blendv_epi8(total, higher, _mm256_cmpeq_epi32(lower, zero)))
            .write(to.add(at), count);
    });
}
