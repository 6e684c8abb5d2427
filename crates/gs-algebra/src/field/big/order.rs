//! Which field has a given number of elements, for numbers of any size.

use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha20Rng;

/// A composite number passes each round with a chance of at most 1/4.
const ROUNDS: usize = 64;

/// Miller and Rabin's test. It is a proof below 2^64. Above, the bases are drawn by a generator that
/// the number itself seeds, so no composite can be built to suit them.
fn is_prime(number: &BigUint) -> bool {
    if let Ok(word) = number.try_into() {
        return primal_check::miller_rabin(word);
    }
    let mut seed = [0; 32];
    for (index, byte) in number.to_bytes_le().into_iter().enumerate() {
        seed[index % 32] ^= byte;
    }
    let mut rng = ChaCha20Rng::from_seed(seed);

    let one = BigUint::from(1u8);
    let minus_one = number - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut bytes = vec![0; number.bits() as usize / 8 + 8];
    let passes = |_| {
        rng.fill_bytes(&mut bytes);
        let base = BigUint::from_bytes_le(&bytes) % &minus_one + 1u8;
        let first = base.modpow(&(&minus_one >> twos), number);
        let is_one = first == one;
        let squares = std::iter::successors(Some(first), |power| Some(power * power % number));
        is_one || squares.take(twos as usize).any(|power| power == minus_one)
    };
    twos > 0 && (0..ROUNDS).all(passes)
}

/// (p, m) with p^m = `order`, if that is a prime power.
pub(super) fn prime_power(order: &BigUint) -> Option<(BigUint, u32)> {
    (1..order.bits() as u32).rev().find_map(|degree| {
        let root = order.nth_root(degree);
        (root.pow(degree) == *order && is_prime(&root)).then_some((root, degree))
    })
}
