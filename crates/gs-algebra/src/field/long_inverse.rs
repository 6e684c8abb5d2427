//! Inversion modulo a prime of several limbs, by Bernstein and Yang's division steps (2019).
//!
//! A step on an odd f and any g looks only at their lowest bits. It halves g, or g ± f, and keeps the
//! greatest common divisor. So 62 steps are worked out on one word, and are then applied to the long
//! numbers as a 2 × 2 matrix. The time depends on the value.

use crate::kernels::Scalar;
use ark_ff::{BigInt, BigInteger};

const STEPS: u32 = 62;

/// An integer in two's complement, whose sign is in a limb of its own.
#[derive(Clone, Copy)]
struct Signed<const N: usize> {
    limbs: BigInt<N>,
    top: i64,
}

/// The weights of the old f and g in 2^62 times the new f, and in 2^62 times the new g.
fn steps(delta: &mut i64, mut f: u64, mut g: u64) -> [[i64; 2]; 2] {
    let [mut f_row, mut g_row] = [[1i64, 0], [0, 1]];
    let mut left = STEPS;
    loop {
        let halvings = g.trailing_zeros().min(left);
        g >>= halvings;
        f_row = f_row.map(|weight| weight << halvings);
        *delta += i64::from(halvings);
        left -= halvings;
        if left == 0 {
            return [f_row, g_row];
        }
        // Both are odd. A positive delta says that f is probably the larger.
        if *delta > 0 {
            *delta = -*delta;
            (f, g) = (g, f.wrapping_neg());
            (f_row, g_row) = (g_row, f_row.map(|weight| -weight));
        }
        g = g.wrapping_add(f);
        g_row = [g_row[0] + f_row[0], g_row[1] + f_row[1]];
    }
}

/// `(u * f + v * g) / 2^62`, which is an integer.
fn combine<const N: usize>([u, v]: [i64; 2], f: &Signed<N>, g: &Signed<N>) -> Signed<N> {
    let [u, v] = [i128::from(u), i128::from(v)];
    let mut limbs = [0; N];
    let mut carry = 0;
    for (index, limb) in limbs.iter_mut().enumerate() {
        carry += u * i128::from(f.limbs.0[index]) + v * i128::from(g.limbs.0[index]);
        *limb = carry as u64;
        carry >>= u64::BITS;
    }
    carry += u * i128::from(f.top) + v * i128::from(g.top);

    let above = |index: usize| limbs.get(index + 1).copied().unwrap_or(carry as u64);
    let lowered = |index: usize| limbs[index] >> STEPS | above(index) << (u64::BITS - STEPS);
    Signed { limbs: BigInt(std::array::from_fn(lowered)), top: (carry >> STEPS) as i64 }
}

/// The inverse of a value from 1 to `prime` − 1. `scalar` is the arithmetic modulo that odd prime.
pub(super) fn inverse<const N: usize>(
    scalar: &Scalar<N>,
    prime: BigInt<N>,
    value: BigInt<N>,
) -> BigInt<N> {
    let negated_if =
        |is_negative, a| if is_negative { scalar.difference(BigInt::zero(), a) } else { a };
    let combine_modulo = |[u, v]: [i64; 2], [a, b]: [BigInt<N>; 2]| {
        let terms = [negated_if(u < 0, a), negated_if(v < 0, b)];
        let quarter = scalar.weighted_pair(terms, [u.unsigned_abs(), v.unsigned_abs()]);
        let half = scalar.sum(quarter, quarter);
        scalar.sum(half, half)
    };

    // Invariant: modulo the prime, f and g are the value times the two factors.
    let mut f = Signed { limbs: prime, top: 0 };
    let mut g = Signed { limbs: value, top: 0 };
    let mut factors = [BigInt::zero(), BigInt::one()];
    let mut delta = 1;
    while g.top != 0 || !g.limbs.is_zero() {
        let rows = steps(&mut delta, f.limbs.0[0], g.limbs.0[0]);
        [f, g] = rows.map(|row| combine(row, &f, &g));
        factors = rows.map(|row| combine_modulo(row, factors));
    }
    // f is now ±1.
    negated_if(f.top < 0, factors[0])
}
