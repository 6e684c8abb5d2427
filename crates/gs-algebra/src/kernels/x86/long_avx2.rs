//! Montgomery arithmetic modulo any odd p < 2^256, with R = 2^261, from AVX2's 32-bit products.
//!
//! In memory an element is four 64-bit limbs. In registers, eight elements are nine *digits* of 29
//! bits, with one register for each digit. Products of digits are summed without any carry.
#![allow(
    clippy::missing_safety_doc,
    reason = "the functions with AVX2 as their feature need nothing else"
)]

use super::Ymm;
use crate::kernels::Register;
use crate::kernels::lanes::{Lanes, Modulus};
use ark_ff::BigInt;
use std::arch::x86_64::{_mm256_and_si256 as and, _mm256_mul_epu32 as mul, *};

const LANES: usize = 8;
const DIGITS: usize = 9;
const DIGIT_BITS: i32 = 29;
const DIGIT_MASK: i32 = (1 << DIGIT_BITS) - 1;
const ELEMENT_BYTES: usize = size_of::<BigInt<4>>();
/// Digit i begins this many bits, times i, below the 32-bit word i.
const LAG: i32 = 32 - DIGIT_BITS;

/// Eight elements. Each digit is below 2^29.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Digits([__m256i; DIGITS]);

/// A long product, with 64 bits for each digit: one of the even lanes, and one of the odd lanes.
type Columns = [[__m256i; 2 * DIGITS]; 2];

/// Runs `$body` for each column of a long product. The compiler does not unroll so long a loop itself.
macro_rules! for_each_column {
    ($place:ident, $body:block) => {
        for_each_column!($place, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17)
    };
    ($place:ident, $body:block, $($index:literal)*) => {$({
        let $place: usize = $index;
        $body
    })*};
}

/// Turns eight rows of eight 32-bit words into their columns.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose(mut rows: [__m256i; LANES]) -> [__m256i; LANES] {
    for _ in 0..2 {
        let old = rows;
        for (first, low) in [(0, 0), (2, 1), (4, 4), (6, 5)] {
            rows[first] = _mm256_unpacklo_epi32(old[low], old[low + 2]);
            rows[first + 1] = _mm256_unpackhi_epi32(old[low], old[low + 2]);
        }
    }
    let old = rows;
    for low in 0..4 {
        rows[low] = _mm256_permute2x128_si256::<0x20>(old[low], old[low + 4]);
        rows[low + 4] = _mm256_permute2x128_si256::<0x31>(old[low], old[low + 4]);
    }
    rows
}

/// From one register for each 32-bit word of the elements.
#[inline]
#[target_feature(enable = "avx2")]
fn cut(words: [__m256i; LANES]) -> Digits {
    let mut digits = [_mm256_setzero_si256(); DIGITS];
    for (index, word) in words.into_iter().enumerate() {
        let lag = LAG * index as i32;
        let own =
            and(_mm256_sll_epi32(word, _mm_cvtsi32_si128(lag)), _mm256_set1_epi32(DIGIT_MASK));
        digits[index] = _mm256_or_si256(digits[index], own);
        digits[index + 1] = _mm256_srl_epi32(word, _mm_cvtsi32_si128(DIGIT_BITS - lag));
    }
    Digits(digits)
}

/// The first `count` elements, again and again if `wrap` is below 7, and else followed by zeros.
///
/// # Safety
/// The processor has AVX2, and `count.min(wrap + 1)` elements can be read at `from`.
#[target_feature(enable = "avx2")]
unsafe fn load(from: *const __m256i, count: usize, wrap: usize) -> Digits {
    let mut rows = [_mm256_setzero_si256(); LANES];
    for (lane, row) in rows.iter_mut().enumerate() {
        if lane < count {
            *row = from.add(lane & wrap).read_unaligned();
        }
    }
    cut(transpose(rows))
}

/// # Safety
/// The processor has AVX2, and an element can be read at `from`.
#[target_feature(enable = "avx2")]
unsafe fn broadcast(from: *const i32) -> Digits {
    let mut words = [_mm256_setzero_si256(); LANES];
    for (index, word) in words.iter_mut().enumerate() {
        *word = _mm256_set1_epi32(from.add(index).read_unaligned());
    }
    cut(words)
}

/// # Safety
/// The processor has AVX2, and `count` elements can be written at `to`.
#[target_feature(enable = "avx2")]
unsafe fn store(Digits(digits): &Digits, to: *mut __m256i, count: usize) {
    let mut words = [_mm256_setzero_si256(); LANES];
    for (index, word) in words.iter_mut().enumerate() {
        let lag = LAG * index as i32;
        let low = _mm256_srl_epi32(digits[index], _mm_cvtsi32_si128(lag));
        let high = _mm256_sll_epi32(digits[index + 1], _mm_cvtsi32_si128(DIGIT_BITS - lag));
        *word = _mm256_or_si256(low, high);
    }
    for (lane, row) in transpose(words).into_iter().enumerate() {
        if lane < count {
            to.add(lane).write_unaligned(row);
        }
    }
}

impl Register for Digits {
    const BYTES: usize = LANES * ELEMENT_BYTES;

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        Self::load_partial(from, Self::BYTES)
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        self.store_partial(to, Self::BYTES);
    }

    #[inline(always)]
    unsafe fn load_partial(from: *const u8, bytes: usize) -> Self {
        load(from.cast(), bytes / ELEMENT_BYTES, LANES - 1)
    }

    #[inline(always)]
    unsafe fn store_partial(self, to: *mut u8, bytes: usize) {
        store(&self, to.cast(), bytes / ELEMENT_BYTES);
    }

    #[inline(always)]
    unsafe fn repeat(from: *const u8, bytes: usize) -> Self {
        match bytes / ELEMENT_BYTES {
            1 => broadcast(from.cast()),
            count => load(from.cast(), LANES, count - 1),
        }
    }

    #[inline(always)]
    fn zip(mut self, mut other: Self, _: usize) -> (Self, Self) {
        for (a, b) in self.0.iter_mut().zip(&mut other.0) {
            (Ymm(*a), Ymm(*b)) = Ymm::<false>(*a).zip(Ymm(*b), 4);
        }
        (self, other)
    }

    #[inline(always)]
    fn unzip(mut self, mut other: Self, _: usize) -> (Self, Self) {
        for (a, b) in self.0.iter_mut().zip(&mut other.0) {
            (Ymm(*a), Ymm(*b)) = Ymm::<false>(*a).unzip(Ymm(*b), 4);
        }
        (self, other)
    }
}

#[derive(Clone, Copy)]
pub(in crate::kernels) struct LongAvx2 {
    modulus: [__m256i; DIGITS],
    /// −1/p, modulo 2^32.
    negated_inverse: __m256i,
}

impl LongAvx2 {
    /// From signed digits of up to 30 bits, with a value in [−p, p), to [0, p).
    #[inline]
    #[target_feature(enable = "avx2")]
    fn normalize(&self, mut digits: [__m256i; DIGITS]) -> Digits {
        let mut top = digits[0];
        for &digit in &digits[1..] {
            top = _mm256_add_epi32(digit, _mm256_srai_epi32::<DIGIT_BITS>(top));
        }
        let is_negative = _mm256_srai_epi32::<31>(top);

        let mut carry = _mm256_setzero_si256();
        for (digit, &modulus) in digits.iter_mut().zip(&self.modulus) {
            let raised = _mm256_add_epi32(*digit, and(is_negative, modulus));
            let total = _mm256_add_epi32(raised, carry);
            *digit = and(total, _mm256_set1_epi32(DIGIT_MASK));
            carry = _mm256_srai_epi32::<DIGIT_BITS>(total);
        }
        Digits(digits)
    }

    #[target_feature(enable = "avx2")]
    fn sum(&self, a: &Digits, b: &Digits) -> Digits {
        let mut digits = a.0;
        for ((digit, &term), &modulus) in digits.iter_mut().zip(&b.0).zip(&self.modulus) {
            *digit = _mm256_add_epi32(_mm256_sub_epi32(*digit, modulus), term);
        }
        self.normalize(digits)
    }

    #[target_feature(enable = "avx2")]
    fn difference(&self, a: &Digits, b: &Digits) -> Digits {
        let mut digits = a.0;
        for (digit, &term) in digits.iter_mut().zip(&b.0) {
            *digit = _mm256_sub_epi32(*digit, term);
        }
        self.normalize(digits)
    }

    /// Adds the multiple of p that clears the lower nine columns, and returns the upper ones.
    #[target_feature(enable = "avx2")]
    fn divided_by_radix(&self, both: &Columns) -> Digits {
        let mask = _mm256_set1_epi64x(DIGIT_MASK.into());
        let mut quotients = [[mask; DIGITS]; 2];
        let mut carries = [_mm256_setzero_si256(); 2];
        let mut digits = [mask; DIGITS];
        for_each_column!(place, {
            let mut totals = [both[0][place], both[1][place]];
            for ((total, quotients), carry) in
                totals.iter_mut().zip(&mut quotients).zip(&mut carries)
            {
                #[allow(
                    clippy::needless_range_loop,
                    reason = "two arrays are indexed, in opposite directions"
                )]
                for earlier in place.saturating_sub(DIGITS - 1)..place.min(DIGITS) {
                    *total = _mm256_add_epi64(
                        *total,
                        mul(quotients[earlier], self.modulus[place - earlier]),
                    );
                }
                *total = _mm256_add_epi64(*total, *carry);
                if let Some(quotient) = quotients.get_mut(place) {
                    *quotient = and(mul(*total, self.negated_inverse), mask);
                    *total = _mm256_add_epi64(*total, mul(*quotient, self.modulus[0]));
                }
                *carry = _mm256_srli_epi64::<DIGIT_BITS>(*total);
            }
            // What is left is below 2p, so p is taken from it.
            if let Some(index) = place.checked_sub(DIGITS) {
                let lanes =
                    _mm256_blend_epi32::<0xaa>(totals[0], _mm256_slli_epi64::<32>(totals[1]));
                let digit = and(lanes, _mm256_set1_epi32(DIGIT_MASK));
                digits[index] = _mm256_sub_epi32(digit, self.modulus[index]);
            }
        });
        self.normalize(digits)
    }
}

/// Adds the products of the even lanes. Each column grows by at most 2^61.
///
/// # Safety
/// The processor has AVX2.
#[inline(always)]
unsafe fn add_even(columns: &mut [__m256i; 2 * DIGITS], Digits(a): &Digits, Digits(b): &Digits) {
    for_each_column!(place, {
        for index in place.saturating_sub(DIGITS - 1)..(place + 1).min(DIGITS) {
            columns[place] = _mm256_add_epi64(columns[place], mul(a[index], b[place - index]));
        }
    });
}

/// Moves the odd lanes to the even ones.
#[inline]
#[target_feature(enable = "avx2")]
fn odd(&Digits(mut digits): &Digits) -> Digits {
    for digit in &mut digits {
        *digit = _mm256_shuffle_epi32::<0xf5>(*digit);
    }
    Digits(digits)
}

#[target_feature(enable = "avx2")]
fn add_products([even_columns, odd_columns]: &mut Columns, a: &Digits, b: &Digits) {
    unsafe { add_even(even_columns, a, b) };
    unsafe { add_even(odd_columns, &odd(a), &odd(b)) };
}

#[target_feature(enable = "avx2")]
fn products(a: &Digits, b: &Digits) -> Columns {
    let mut sum = [[_mm256_setzero_si256(); 2 * DIGITS]; 2];
    unsafe { add_even(&mut sum[0], a, b) };
    unsafe { add_even(&mut sum[1], &odd(a), &odd(b)) };
    sum
}

/// Moves each column's upper bits on to the next, which leaves it below 2^36.
#[target_feature(enable = "avx2")]
fn pass_carries(both: &mut Columns) {
    for columns in both {
        for place in (1..2 * DIGITS).rev() {
            let carry = _mm256_srli_epi64::<DIGIT_BITS>(columns[place - 1]);
            columns[place] = _mm256_add_epi64(columns[place], carry);
            columns[place - 1] = and(columns[place - 1], _mm256_set1_epi64x(DIGIT_MASK.into()));
        }
    }
}

impl Lanes for LongAvx2 {
    type Word = BigInt<4>;
    type Vector = Digits;
    type Sum = Columns;
    const RADIX_BITS: u32 = DIGITS as u32 * DIGIT_BITS as u32;
    /// The reduction needs a sum below p·R, and R is at least 32p.
    const TERMS_PER_SUM: usize = 32;
    const PAIRS_PER_SETTLING: usize = 3;

    #[inline(always)]
    unsafe fn new(Modulus { value, inverse }: Modulus<BigInt<4>>) -> Self {
        let negated_inverse = _mm256_set1_epi32(inverse.0[0].wrapping_neg() as i32);
        Self { modulus: Digits::splat(value).0, negated_inverse }
    }

    #[inline(always)]
    fn add(self, a: Digits, b: Digits) -> Digits {
        unsafe { self.sum(&a, &b) }
    }

    #[inline(always)]
    fn sub(self, a: Digits, b: Digits) -> Digits {
        unsafe { self.difference(&a, &b) }
    }

    #[inline(always)]
    fn empty_sum(self) -> Columns {
        unsafe { [[_mm256_setzero_si256(); 2 * DIGITS]; 2] }
    }

    #[inline(always)]
    fn product(self, a: Digits, b: Digits) -> Columns {
        unsafe { products(&a, &b) }
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Columns, a: Digits, b: Digits) {
        unsafe { add_products(sum, &a, &b) }
    }

    #[inline(always)]
    fn settle(self, sum: &mut Columns) {
        unsafe { pass_carries(sum) }
    }

    #[inline(always)]
    fn reduce(self, sum: &Columns) -> Digits {
        unsafe { self.divided_by_radix(sum) }
    }
}
