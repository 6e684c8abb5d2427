//! Decimal numbers, eight digits at a time in one machine word.
//!
//! A short code decodes in microseconds. Reading and printing its symbols digit by digit, or with
//! `itoa`, took over a third of the command's time, most of it in mispredicted branches.

use nongrs::BigUint;

const ONES: u64 = 0x0101_0101_0101_0101;
const ZEROS: u64 = b'0' as u64 * ONES;
const POWERS: [u64; 9] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

/// The value and the number of the digits among the first eight bytes, up to the first other byte.
#[inline]
fn leading_digits(text: &[u8]) -> (u64, usize) {
    let word = text.first_chunk().map_or_else(
        || text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        |bytes| u64::from_le_bytes(*bytes),
    );
    let digits = word ^ ZEROS;
    // A carry can only spoil the bytes after one that is no digit.
    let count = ((digits | digits.wrapping_add(0x76 * ONES)) & (0x80 * ONES)).trailing_zeros() / 8;
    let digits = digits.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours & 0xffff) * 10_000 + (fours >> 32), count as usize)
}

/// The number at the start of `text`, and what follows it. `None` if there is none, or it overflows.
#[inline]
pub fn read(text: &[u8]) -> Option<(u64, &[u8])> {
    let (mut number, mut count) = leading_digits(text);
    let mut rest = text.get(count..).filter(|_| count > 0)?;
    while count == 8 {
        let low;
        (low, count) = leading_digits(rest);
        (number, rest) = (number.checked_mul(POWERS[count])?.checked_add(low)?, &rest[count..]);
    }
    Some((number, rest))
}

/// [`read`] for a number of any size, up to that of the largest field.
pub fn read_big(mut text: &[u8]) -> Option<(BigUint, &[u8])> {
    let mut limbs = [0u32; 17];
    let mut used = 0;
    let (mut piece, mut count) = Some(leading_digits(text)).filter(|&(_, count)| count > 0)?;
    while count > 0 {
        for limb in &mut limbs[..used] {
            piece += u64::from(*limb) * POWERS[count];
            *limb = piece as u32;
            piece >>= 32;
        }
        if piece > 0 {
            *limbs.get_mut(used)? = piece as u32;
            used += 1;
        }
        text = &text[count..];
        (piece, count) = leading_digits(text);
    }
    Some((BigUint::from_slice(&limbs[..used]), text))
}

/// The eight digits of a number below 10^8, the first in the lowest byte.
#[inline]
fn digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((pairs - 10 * tens) << 8)
}

/// Appends a number.
#[inline]
pub fn write(out: &mut Vec<u8>, number: u64) {
    if number >= POWERS[8] {
        write(out, number / POWERS[8]);
        return out.extend_from_slice(&(digits(number % POWERS[8]) | ZEROS).to_le_bytes());
    }
    let digits = digits(number);
    let leading_zeros = (digits | 1 << 56).trailing_zeros() / 8;
    out.extend_from_slice(&((digits | ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(out.len() - leading_zeros as usize);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_directions_agree_with_the_standard_library() {
        let near_powers =
            (1..20).flat_map(|exponent| [10u64.pow(exponent) - 1, 10u64.pow(exponent)]);
        let scattered = (0..100_000u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 64));
        for (number, next) in (0..100_000)
            .chain(near_powers)
            .chain(scattered)
            .chain([u64::MAX])
            .zip((0..=255u8).filter(|byte| !byte.is_ascii_digit()).cycle())
        {
            let mut text = Vec::new();
            write(&mut text, number);
            assert_eq!(text, number.to_string().as_bytes());
            assert_eq!(read(&text), Some((number, &[][..])));
            text.extend([next, b'7']);
            assert_eq!(read(&text), Some((number, &[next, b'7'][..])));
        }
        assert_eq!([&b""[..], b" 1", b"18446744073709551616"].map(read), [None; 3]);
    }

    #[test]
    fn large_numbers_agree_with_the_library() {
        for exponent in 0..340 {
            let number = BigUint::from(3u8).pow(exponent) - exponent % 2;
            assert_eq!(read_big(format!("{number} 1").as_bytes()), Some((number, &b" 1"[..])));
        }
        assert_eq!(read_big(&[b'9'; 200]), None);
        assert_eq!(read_big(b"-1"), None);
    }
}
