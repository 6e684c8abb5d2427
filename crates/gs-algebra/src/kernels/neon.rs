//! NEON, on 64-bit ARM: the register, its byte arithmetic, and Montgomery arithmetic below 2^31.

use super::bytes::{AES_REDUCTION, Bytes, Numbers, instructions};
use super::lanes::{Lanes, Modulus};
use super::transpose::Squares;
use super::{ByteMap, ByteTable, Register};
use std::arch::aarch64::*;
use std::mem::transmute;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Neon(uint8x16_t);

/// Applies two shuffles to a pair of registers, seen as vectors of another type.
macro_rules! shuffled {
    ($a:expr, $b:expr, $vector:ty, $first:ident, $second:ident) => {{
        let [a, b] = transmute::<[Neon; 2], [$vector; 2]>([$a, $b]);
        transmute::<[$vector; 2], [Neon; 2]>([$first(a, b), $second(a, b)]).into()
    }};
}

impl Register for Neon {
    #[inline(always)]
    unsafe fn repeat(from: *const u8, bytes: usize) -> Self {
        Self(match bytes {
            2 => vreinterpretq_u8_u16(vdupq_n_u16(from.cast::<u16>().read_unaligned())),
            4 => vreinterpretq_u8_u32(vdupq_n_u32(from.cast::<u32>().read_unaligned())),
            8 => vreinterpretq_u8_u64(vdupq_n_u64(from.cast::<u64>().read_unaligned())),
            _ => vld1q_u8(from),
        })
    }

    #[inline(always)]
    fn zip(self, other: Self, lane_bytes: usize) -> (Self, Self) {
        unsafe {
            match lane_bytes {
                1 => shuffled!(self, other, uint8x16_t, vzip1q_u8, vzip2q_u8),
                2 => shuffled!(self, other, uint16x8_t, vzip1q_u16, vzip2q_u16),
                4 => shuffled!(self, other, uint32x4_t, vzip1q_u32, vzip2q_u32),
                _ => shuffled!(self, other, uint64x2_t, vzip1q_u64, vzip2q_u64),
            }
        }
    }

    #[inline(always)]
    fn unzip(self, other: Self, lane_bytes: usize) -> (Self, Self) {
        unsafe {
            match lane_bytes {
                2 => shuffled!(self, other, uint16x8_t, vuzp1q_u16, vuzp2q_u16),
                4 => shuffled!(self, other, uint32x4_t, vuzp1q_u32, vuzp2q_u32),
                _ => shuffled!(self, other, uint64x2_t, vuzp1q_u64, vuzp2q_u64),
            }
        }
    }
}

impl Squares for Neon {
    #[inline(always)]
    fn zip_each(self, other: Self, lane_bytes: usize) -> (Self, Self) {
        self.zip(other, lane_bytes)
    }

    #[inline(always)]
    fn square(self, _: usize) -> [u8; 16] {
        unsafe { transmute::<Self, [u8; 16]>(self) }
    }
}

/// What the bits from x^8 up of a product are worth in the AES field, for each of their nibbles.
const AES_OVERFLOW: [[u8; 16]; 2] = {
    let mut nibbles = [[0; 16]; 2];
    let mut power = AES_REDUCTION;
    let mut bit = 0;
    while bit < 8 {
        let mut nibble = 0;
        while nibble < 16 {
            nibbles[bit / 4][nibble] ^= power * (nibble >> (bit % 4) & 1) as u8;
            nibble += 1;
        }
        power = (power << 1) ^ (AES_REDUCTION * (power >> 7));
        bit += 1;
    }
    nibbles
};

impl Bytes for Neon {
    /// The two nibble tables.
    type Map = [Self; 2];
    const PLANES: usize = 2;

    instructions!(xor = veorq_u8, and = vandq_u8);

    #[inline(always)]
    fn swap_bytes(self) -> Self {
        unsafe { Self(vrev16q_u8(self.0)) }
    }

    #[inline(always)]
    fn aes_product(self, other: Self) -> Self {
        unsafe {
            let a = vreinterpretq_p8_u8(self.0);
            let b = vreinterpretq_p8_u8(other.0);
            let first = vreinterpretq_u8_p16(vmull_p8(vget_low_p8(a), vget_low_p8(b)));
            let last = vreinterpretq_u8_p16(vmull_high_p8(a, b));
            let overflow = [Self::splat(AES_OVERFLOW[0]), Self::splat(AES_OVERFLOW[1])];
            Self(vuzp1q_u8(first, last)).xor(Self(vuzp2q_u8(first, last)).apply(overflow))
        }
    }

    #[inline(always)]
    unsafe fn load_map(map: &ByteMap) -> [Self; 2] {
        [Self::splat(map.nibbles[0]), Self::splat(map.nibbles[1])]
    }

    #[inline(always)]
    fn add_maps(a: [Self; 2], b: [Self; 2]) -> [Self; 2] {
        [a[0].xor(b[0]), a[1].xor(b[1])]
    }

    #[inline(always)]
    fn plane(self, index: usize) -> Self {
        unsafe {
            if index == 0 { self.and(Self::filled(0x0f)) } else { Self(vshrq_n_u8::<4>(self.0)) }
        }
    }

    #[inline(always)]
    fn apply_to_plane(self, index: usize, map: &[Self; 2]) -> Self {
        unsafe { Self(vqtbl1q_u8(map[index].0, self.0)) }
    }
}

impl Numbers for Neon {
    type Table = *const ByteTable;

    #[inline(always)]
    unsafe fn load_table(table: &ByteTable) -> Self::Table {
        table
    }

    /// One look-up for each row of 64 entries, which leaves the lanes outside the row as they are.
    #[inline(always)]
    unsafe fn look_up(mut self, table: &Self::Table) -> Self {
        let table = &**table;
        let mut found = Self::filled(0);
        for row in 0..table.used.div_ceil(64) {
            let entries = vld1q_u8_x4(table.entries.as_ptr().add(64 * row));
            found = Self(vqtbx4q_u8(found.0, entries, self.0));
            self = self.wrapping_sub(Self::filled(64));
        }
        found
    }

    instructions!(wrapping_add = vaddq_u8, wrapping_sub = vsubq_u8, min = vminq_u8, max = vmaxq_u8);

    #[inline(always)]
    fn where_equal(self, other: Self, then: Self, otherwise: Self) -> Self {
        unsafe { Self(vbslq_u8(vceqq_u8(self.0, other.0), then.0, otherwise.0)) }
    }
}

/// Arithmetic modulo an odd p < 2^31, with R = 2^32.
///
/// A sum holds the 64-bit products of the first two lanes and of the last two. A settled sum is
/// below p·2^32, and two products add less than 2p² < p·2^32, so nothing overflows.
#[derive(Clone, Copy)]
pub(super) struct NarrowNeon {
    modulus: uint32x4_t,
    inverse: uint32x4_t,
    /// p·2^32 in each 64-bit lane.
    bound: uint32x4_t,
}

impl NarrowNeon {
    /// From (-p, p) to [0, p).
    #[inline(always)]
    fn normalize(self, value: uint32x4_t) -> Neon {
        unsafe { Neon(vreinterpretq_u8_u32(vminq_u32(value, vaddq_u32(value, self.modulus)))) }
    }
}

impl Neon {
    #[inline(always)]
    fn words(self) -> uint32x4_t {
        unsafe { vreinterpretq_u32_u8(self.0) }
    }
}

impl Lanes for NarrowNeon {
    type Word = u32;
    type Vector = Neon;
    type Sum = [uint64x2_t; 2];
    const RADIX_BITS: u32 = 32;

    #[inline(always)]
    unsafe fn new(modulus: Modulus<u32>) -> Self {
        Self {
            modulus: vdupq_n_u32(modulus.value),
            inverse: vdupq_n_u32(modulus.inverse),
            bound: Neon::splat(u64::from(modulus.value) << 32).words(),
        }
    }

    #[inline(always)]
    fn add(self, a: Neon, b: Neon) -> Neon {
        unsafe {
            let sum = vaddq_u32(a.words(), b.words());
            Neon(vreinterpretq_u8_u32(vminq_u32(sum, vsubq_u32(sum, self.modulus))))
        }
    }

    #[inline(always)]
    fn sub(self, a: Neon, b: Neon) -> Neon {
        unsafe { self.normalize(vsubq_u32(a.words(), b.words())) }
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { [vdupq_n_u64(0); 2] }
    }

    #[inline(always)]
    fn add_product(self, [first, last]: &mut Self::Sum, a: Neon, b: Neon) {
        let a = a.words();
        let b = b.words();
        unsafe {
            *first = vmlal_u32(*first, vget_low_u32(a), vget_low_u32(b));
            *last = vmlal_high_u32(*last, a, b);
        }
    }

    #[inline(always)]
    fn settle(self, sum: &mut Self::Sum) {
        unsafe {
            for half in sum {
                let words = vreinterpretq_u32_u64(*half);
                *half = vreinterpretq_u64_u32(vminq_u32(words, vsubq_u32(words, self.bound)));
            }
        }
    }

    #[inline(always)]
    fn reduce(self, &[first, last]: &Self::Sum) -> Neon {
        unsafe {
            let low_halves = vuzp1q_u32(vreinterpretq_u32_u64(first), vreinterpretq_u32_u64(last));
            let quotient = vmulq_u32(low_halves, self.inverse);
            let first = vmlsl_u32(first, vget_low_u32(quotient), vget_low_u32(self.modulus));
            let last = vmlsl_high_u32(last, quotient, self.modulus);
            self.normalize(vuzp2q_u32(vreinterpretq_u32_u64(first), vreinterpretq_u32_u64(last)))
        }
    }
}

/// # Safety
/// The processor has PMULL.
#[inline]
#[target_feature(enable = "neon,aes")]
pub(super) unsafe fn carryless_product(a: u32, b: u32) -> u64 {
    vmull_p64(a.into(), b.into()) as u64
}

/// The low and the high half of a product in GF(2)\[x\].
///
/// # Safety
/// The processor has PMULL.
#[target_feature(enable = "neon,aes")]
pub(super) unsafe fn long_carryless_product(a: u128, b: u128) -> [u128; 2] {
    let [a_low, a_high] = [a as u64, (a >> 64) as u64];
    let [b_low, b_high] = [b as u64, (b >> 64) as u64];
    let middle = vmull_p64(a_low, b_high) ^ vmull_p64(a_high, b_low);
    [vmull_p64(a_low, b_low) ^ middle << 64, vmull_p64(a_high, b_high) ^ middle >> 64]
}
