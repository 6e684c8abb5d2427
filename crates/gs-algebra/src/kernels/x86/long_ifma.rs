//! Montgomery arithmetic modulo any odd p < 2^256, with R = 2^260, on AVX-512 IFMA.
//!
//! In memory an element is four 64-bit limbs. In registers, eight elements are five *digits* of 52
//! bits, with one register for each digit.

use super::Zmm;
use crate::kernels::Register;
use crate::kernels::lanes::{Lanes, Modulus};
use ark_ff::BigInt;
use std::arch::x86_64::{
    _mm512_add_epi64 as add, _mm512_madd52hi_epu64 as add_high, _mm512_madd52lo_epu64 as add_low,
    _mm512_sub_epi64 as sub, *,
};

const DIGITS: usize = 5;
const DIGIT_MASK: u64 = (1 << 52) - 1;
const ELEMENT_BYTES: usize = size_of::<BigInt<4>>();

/// Eight elements. Each digit is below 2^52.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct Digits([__m512i; DIGITS]);

impl Digits {
    /// # Safety
    /// The processor has AVX-512F and VBMI2.
    #[inline(always)]
    unsafe fn from_limbs([a, b, c, d]: [__m512i; 4]) -> Self {
        let mask = <Zmm>::splat(DIGIT_MASK).0;
        Self([
            _mm512_and_si512(a, mask),
            _mm512_and_si512(_mm512_shrdi_epi64::<52>(a, b), mask),
            _mm512_and_si512(_mm512_shrdi_epi64::<40>(b, c), mask),
            _mm512_and_si512(_mm512_shrdi_epi64::<28>(c, d), mask),
            _mm512_srli_epi64::<16>(d),
        ])
    }

    /// From four registers of two elements each.
    ///
    /// # Safety
    /// The processor has AVX-512F and VBMI2.
    #[inline(always)]
    unsafe fn from_memory(pairs: [Zmm; 4]) -> Self {
        let (first_even, first_odd) = pairs[0].unzip(pairs[1], 8);
        let (last_even, last_odd) = pairs[2].unzip(pairs[3], 8);
        let (a, c) = first_even.unzip(last_even, 8);
        let (b, d) = first_odd.unzip(last_odd, 8);
        Self::from_limbs([a.0, b.0, c.0, d.0])
    }

    /// Undoes [`Self::from_memory`].
    #[inline(always)]
    fn into_memory(self) -> [Zmm; 4] {
        unsafe {
            let digits = self.0;
            let a = _mm512_or_si512(digits[0], _mm512_slli_epi64::<52>(digits[1]));
            let b = _mm512_or_si512(
                _mm512_srli_epi64::<12>(digits[1]),
                _mm512_slli_epi64::<40>(digits[2]),
            );
            let c = _mm512_or_si512(
                _mm512_srli_epi64::<24>(digits[2]),
                _mm512_slli_epi64::<28>(digits[3]),
            );
            let d = _mm512_or_si512(
                _mm512_srli_epi64::<36>(digits[3]),
                _mm512_slli_epi64::<16>(digits[4]),
            );

            let (first_even, last_even) = Zmm::<true>(a).zip(Zmm(c), 8);
            let (first_odd, last_odd) = Zmm::<true>(b).zip(Zmm(d), 8);
            let (first, second) = first_even.zip(first_odd, 8);
            let (third, fourth) = last_even.zip(last_odd, 8);
            [first, second, third, fourth]
        }
    }
}

/// How many of the first `bytes` bytes lie in register `index`.
#[inline(always)]
fn bytes_in(index: usize, bytes: usize) -> usize {
    bytes.saturating_sub(index * <Zmm>::BYTES).min(<Zmm>::BYTES)
}

impl Register for Digits {
    const BYTES: usize = 8 * ELEMENT_BYTES;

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
        let mut pairs = [<Zmm>::splat(0u64); 4];
        for (index, pair) in pairs.iter_mut().enumerate() {
            *pair = <Zmm>::read(from.wrapping_add(index * <Zmm>::BYTES), bytes_in(index, bytes));
        }
        Self::from_memory(pairs)
    }

    #[inline(always)]
    unsafe fn store_partial(self, to: *mut u8, bytes: usize) {
        for (index, pair) in self.into_memory().into_iter().enumerate() {
            pair.write(to.wrapping_add(index * <Zmm>::BYTES), bytes_in(index, bytes));
        }
    }

    #[inline(always)]
    unsafe fn repeat(from: *const u8, bytes: usize) -> Self {
        let mut parts = [<Zmm>::splat(0u64); 4];
        for (index, part) in parts.iter_mut().enumerate() {
            *part = match bytes {
                ELEMENT_BYTES => <Zmm>::repeat(from.add(8 * index), 8),
                _ => <Zmm>::load(from.add((index * <Zmm>::BYTES) & (bytes - 1))),
            };
        }
        if bytes == ELEMENT_BYTES {
            Self::from_limbs([parts[0].0, parts[1].0, parts[2].0, parts[3].0])
        } else {
            Self::from_memory(parts)
        }
    }

    #[inline(always)]
    fn zip(mut self, mut other: Self, _: usize) -> (Self, Self) {
        for i in 0..DIGITS {
            (Zmm(self.0[i]), Zmm(other.0[i])) = Zmm::<true>(self.0[i]).zip(Zmm(other.0[i]), 8);
        }
        (self, other)
    }

    #[inline(always)]
    fn unzip(mut self, mut other: Self, _: usize) -> (Self, Self) {
        for i in 0..DIGITS {
            (Zmm(self.0[i]), Zmm(other.0[i])) = Zmm::<true>(self.0[i]).unzip(Zmm(other.0[i]), 8);
        }
        (self, other)
    }
}

#[derive(Clone, Copy)]
pub(in crate::kernels) struct LongIfma {
    modulus: [__m512i; DIGITS],
    /// −1/p, modulo 2^52.
    negated_inverse: __m512i,
}

impl LongIfma {
    /// From signed digits of any size, with a value in [−p, p), to [0, p).
    #[inline(always)]
    fn normalize(self, mut digits: [__m512i; DIGITS]) -> Digits {
        unsafe {
            let mut top = digits[0];
            for &digit in &digits[1..] {
                top = add(digit, _mm512_srai_epi64::<52>(top));
            }
            let negative = _mm512_cmplt_epi64_mask(top, _mm512_setzero_si512());
            for (digit, &modulus) in digits.iter_mut().zip(&self.modulus) {
                *digit = _mm512_mask_add_epi64(*digit, negative, *digit, modulus);
            }

            for i in 1..DIGITS {
                digits[i] = add(digits[i], _mm512_srai_epi64::<52>(digits[i - 1]));
                digits[i - 1] = _mm512_and_si512(digits[i - 1], <Zmm>::splat(DIGIT_MASK).0);
            }
            Digits(digits)
        }
    }
}

/// Adds `factor * digits`, moved up by `place` digits, to a sum.
///
/// # Safety
/// The processor has AVX-512 IFMA.
#[inline(always)]
unsafe fn add_multiple(
    sum: &mut [__m512i; 2 * DIGITS],
    place: usize,
    factor: __m512i,
    digits: &[__m512i; DIGITS],
) {
    for (i, &digit) in digits.iter().enumerate() {
        sum[place + i] = add_low(sum[place + i], factor, digit);
        sum[place + i + 1] = add_high(sum[place + i + 1], factor, digit);
    }
}

impl Lanes for LongIfma {
    type Word = BigInt<4>;
    type Vector = Digits;
    /// Digits whose carries are not yet passed on. A product adds less than 10·2^52 to each.
    type Sum = [__m512i; 2 * DIGITS];
    const RADIX_BITS: u32 = 260;
    /// The reduction needs a sum below p·R, and R is at least 16p.
    const TERMS_PER_SUM: usize = 16;

    #[inline(always)]
    unsafe fn new(modulus: Modulus<BigInt<4>>) -> Self {
        Self {
            modulus: Digits::splat(modulus.value).0,
            negated_inverse: <Zmm>::splat(modulus.inverse.0[0].wrapping_neg()).0,
        }
    }

    #[inline(always)]
    fn add(self, Digits(mut a): Digits, Digits(b): Digits) -> Digits {
        unsafe {
            for i in 0..DIGITS {
                a[i] = add(sub(a[i], self.modulus[i]), b[i]);
            }
            self.normalize(a)
        }
    }

    #[inline(always)]
    fn sub(self, Digits(mut a): Digits, Digits(b): Digits) -> Digits {
        unsafe {
            for i in 0..DIGITS {
                a[i] = sub(a[i], b[i]);
            }
            self.normalize(a)
        }
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { [_mm512_setzero_si512(); 2 * DIGITS] }
    }

    #[inline(always)]
    fn add_product(self, sum: &mut Self::Sum, a: Digits, b: Digits) {
        unsafe {
            for place in 0..DIGITS {
                add_multiple(sum, place, a.0[place], &b.0);
            }
        }
    }

    #[inline(always)]
    fn reduce(self, &(mut sum): &Self::Sum) -> Digits {
        unsafe {
            for place in 0..DIGITS {
                let quotient = add_low(_mm512_setzero_si512(), sum[place], self.negated_inverse);
                add_multiple(&mut sum, place, quotient, &self.modulus);
                sum[place + 1] = add(sum[place + 1], _mm512_srli_epi64::<52>(sum[place]));
            }

            // The upper half is below 2p.
            let mut lowered = self.modulus;
            for i in 0..DIGITS {
                lowered[i] = sub(sum[DIGITS + i], self.modulus[i]);
            }
            self.normalize(lowered)
        }
    }
}
