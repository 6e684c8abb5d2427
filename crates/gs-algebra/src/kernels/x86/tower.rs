//! The tower field GF(2^16) on AVX2 without GFNI, where a product by a constant is four shuffles.
//!
//! A register keeps the low bytes of its 16 words in its low half, and their high bytes in its high
//! half. A shuffle has a table for each half, so it applies two byte maps at once.

use super::Ymm;
use crate::kernels::Register;
use crate::kernels::bytes::{AES_REDUCTION, Bytes, Numbers};
use crate::kernels::lanes::{Lanes, Modulus};
use crate::kernels::tower::{TOWER_CONSTANT, aes_product};
use std::arch::x86_64::*;

type Raw = Ymm<false>;

/// For each byte of the AES field, its products with the low nibbles and with the high nibbles.
static MULTIPLES: [[[u8; 16]; 2]; 256] = {
    let mut multiples = [[[0; 16]; 2]; 256];
    let mut index = 0;
    while index < 256 * 16 {
        let [factor, nibble] = [index / 16, index % 16];
        multiples[factor][0][nibble] = aes_product(factor as u8, nibble as u8);
        multiples[factor][1][nibble] = aes_product(factor as u8, (nibble as u8) << 4);
        index += 1;
    }
    multiples
};

/// `LANES_WITH_BIT[bit]` selects the words whose index has that bit.
const LANES_WITH_BIT: [u128; 4] = [
    0xff00_ff00_ff00_ff00_ff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000_ffff_0000_ffff_0000,
    0xffff_ffff_0000_0000_ffff_ffff_0000_0000,
    0xffff_ffff_ffff_ffff_0000_0000_0000_0000,
];

/// The shuffles of one half that put its even bytes before its odd ones, and back.
const SEPARATE: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];
const INTERLEAVE: [u8; 16] = [0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15];
/// Exchanges the two middle quarters of a register.
const MIDDLE_QUARTERS: i32 = 0b11_01_10_00;

/// Sixteen words, as their low bytes and then their high bytes.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Halves(Raw);

#[inline(always)]
fn shuffle(bytes: Raw, order: [u8; 16]) -> __m256i {
    unsafe { _mm256_shuffle_epi8(bytes.0, Raw::splat(order).0) }
}

#[inline(always)]
fn swap_halves(bytes: Raw) -> Raw {
    unsafe { Ymm(_mm256_permute2x128_si256::<1>(bytes.0, bytes.0)) }
}

/// Multiplies the low half by `low` and the high half by `high`, in the AES field.
#[inline(always)]
fn times_bytes(bytes: Raw, low: u8, high: u8) -> Raw {
    let [low, high] = [&MULTIPLES[usize::from(low)], &MULTIPLES[usize::from(high)]];
    unsafe {
        bytes.apply([
            Ymm(_mm256_loadu2_m128i(high[0].as_ptr().cast(), low[0].as_ptr().cast())),
            Ymm(_mm256_loadu2_m128i(high[1].as_ptr().cast(), low[1].as_ptr().cast())),
        ])
    }
}

impl Halves {
    #[inline(always)]
    fn from_words(words: Raw) -> Self {
        unsafe { Self(Ymm(_mm256_permute4x64_epi64::<MIDDLE_QUARTERS>(shuffle(words, SEPARATE)))) }
    }

    /// (a₀ + a₁Y)(w₀ + w₁Y) is a₀w₀ + a₁(w₀ + w₁)Y, in which no byte changes halves, plus a₀w₁Y + a₁cw₁.
    #[inline(always)]
    fn times(self, [low, high]: [u8; 2]) -> Raw {
        let [by_low_nibble, by_high_nibble] = &MULTIPLES[usize::from(TOWER_CONSTANT)];
        let reduced =
            by_low_nibble[usize::from(high & 15)] ^ by_high_nibble[usize::from(high >> 4)];
        times_bytes(self.0, low, low ^ high).xor(swap_halves(times_bytes(self.0, high, reduced)))
    }
}

impl Register for Halves {
    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        Self::from_words(Raw::load(from))
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        let quarters = Ymm(_mm256_permute4x64_epi64::<MIDDLE_QUARTERS>(self.0.0));
        Ymm::<false>(shuffle(quarters, INTERLEAVE)).store(to);
    }

    #[inline(always)]
    unsafe fn repeat(from: *const u8, bytes: usize) -> Self {
        Self::from_words(Raw::repeat(from, bytes))
    }

    #[inline(always)]
    fn zip(self, other: Self, _: usize) -> (Self, Self) {
        let (low, high) = self.0.zip_halves(other.0, 1);
        (Self(low), Self(high))
    }

    #[inline(always)]
    fn unzip(self, other: Self, _: usize) -> (Self, Self) {
        let [a, b] = [shuffle(self.0, SEPARATE), shuffle(other.0, SEPARATE)];
        unsafe { (Self(Ymm(_mm256_unpacklo_epi64(a, b))), Self(Ymm(_mm256_unpackhi_epi64(a, b)))) }
    }
}

#[derive(Clone, Copy)]
pub(in crate::kernels) struct TowerAvx2 {
    /// Never read. It keeps safe code from making this value, whose methods use AVX2.
    _proof: Raw,
}

impl Lanes for TowerAvx2 {
    type Word = u16;
    type Vector = Halves;
    /// The halves (a₀b₀, a₁b₁) and (a₀b₁, a₁b₀). Each is kept in two parts, for the two nibbles of b's
    /// bytes, and the second part is yet to be multiplied by x⁴.
    type Sum = [[Raw; 2]; 2];
    const RADIX_BITS: u32 = 0;
    const IS_ADDITIVE: bool = true;
    const HAS_SHORT_PRODUCTS: bool = false;

    #[inline(always)]
    unsafe fn new(_: Modulus<u16>) -> Self {
        Self { _proof: Raw::splat(0u16) }
    }

    #[inline(always)]
    fn add(self, a: Halves, b: Halves) -> Halves {
        Halves(a.0.xor(b.0))
    }

    #[inline(always)]
    fn sub(self, a: Halves, b: Halves) -> Halves {
        self.add(a, b)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { [[Raw::splat(0u16); 2]; 2] }
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, Halves(mut a): Halves, Halves(b): Halves) {
        unsafe {
            let factors = [b, swap_halves(b)];
            // Invariant: `a` has been multiplied by x^bit.
            for bit in 0..4 {
                let mask = Raw::filled(1 << bit);
                for ([low, high], factor) in sum.iter_mut().zip(factors) {
                    *low = low.xor(a.where_positive(factor.and(mask)));
                    *high = high.xor(a.where_positive(factor.plane(1).and(mask)));
                }
                let overflows = Ymm(_mm256_cmpgt_epi8(_mm256_setzero_si256(), a.0));
                a = Raw::filled(AES_REDUCTION).and(overflows).xor(a.wrapping_add(a));
            }
        }
    }

    #[inline(always)]
    fn reduce(self, &[straight, crossed]: &Self::Sum) -> Halves {
        let straight = straight[0].xor(times_bytes(straight[1], 0x10, 0x10));
        let crossed = crossed[0].xor(times_bytes(crossed[1], 0x10, 0x10));
        // The high half gets both crossed products, and the low half gets c·a₁b₁.
        let moved = times_bytes(swap_halves(straight), TOWER_CONSTANT, 0);
        let both = crossed.xor(swap_halves(crossed));
        unsafe { Halves(straight.xor(Ymm(_mm256_blend_epi32::<0xf0>(moved.0, both.0)))) }
    }

    #[inline(always)]
    fn mul_fixed(self, a: Halves, Halves(Ymm(b)): Halves) -> Halves {
        let word = unsafe { [_mm256_extract_epi8::<0>(b), _mm256_extract_epi8::<16>(b)] };
        Halves(a.times([word[0] as u8, word[1] as u8]))
    }

    #[inline(always)]
    fn blend_fixed(self, a: [Halves; 2], b: [Halves; 2]) -> Halves {
        self.add(self.mul_fixed(a[0], b[0]), self.mul_fixed(a[1], b[1]))
    }

    /// A twiddle is additive in the bits of its node, and those of the first 16 nodes are single bytes.
    /// So a lane's is that of the first lane, plus one byte for each bit of its index.
    #[inline(always)]
    unsafe fn mul_by_twiddles<const DEPTH: usize>(
        self,
        a: Halves,
        table: &[u16],
        node: usize,
    ) -> Halves {
        let mut product = a.times(table.get_unchecked(node << DEPTH).to_le_bytes());
        for (bit, &lanes) in LANES_WITH_BIT.iter().enumerate().take(DEPTH) {
            let step = *table.get_unchecked(1 << bit) as u8;
            product = product.xor(times_bytes(a.0, step, step).and(Raw::splat(lanes)));
        }
        Halves(product)
    }
}
