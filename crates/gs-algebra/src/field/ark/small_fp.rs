//! The faults of `SmallFp` in arkworks 0.6, which `define_field!` yields for every p < 2^64.
//!
//! Its wrong products can be too rare for any sample to meet, so the verdict comes from its code.
//! It keeps an element in the narrowest of `u8`, `u16`, `u32` and `u64` that holds p, and reduces a
//! product t by adding m·p and dividing by R = 2^bits(p), as Montgomery does.

use ark_ff::PrimeField;

/// Whether the prime field `P` is a `SmallFp`. The other backend takes eight bytes or more.
#[inline]
pub(super) fn is_small_fp<P: PrimeField>() -> bool {
    size_of::<P>() < size_of::<u64>()
        || P::MODULUS_BIT_SIZE <= u64::BITS && std::any::type_name::<P>().contains("::SmallFp<")
}

/// Whether `SmallFp` gets every product right modulo this prime.
pub(super) fn multiplies_exactly(prime: u64) -> bool {
    let bits = prime.ilog2() + 1;
    let is_mersenne = prime.count_ones() == bits;
    match bits {
        // These primes have a reduction of their own, which is right.
        _ if is_mersenne => true,
        // The factor m is cut to the word rather than to R, so it is too large unless the two agree.
        ..=16 => bits == u8::BITS || bits == u16::BITS,
        // The sum t + m·p is formed in 64 bits, and its carry is lost.
        17..=32 => {
            let prime = u128::from(prime);
            let largest_sum = (prime - 1).pow(2) + ((1 << bits) - 1) * prime;
            largest_sum <= u64::MAX.into()
        }
        _ => true,
    }
}
