//! Irreducibility by Ben-Or's test, and the fixed rule that picks an irreducible polynomial.

use super::{Modulus, add_scaled, gcd, trimmed};
use crate::Field;
use num_bigint::BigUint;

/// Whether no x^(q^i) − x with 2i ≤ degree shares a factor with the polynomial.
pub fn is_irreducible<F: Field>(field: &F, polynomial: &[F::Elem]) -> bool {
    let polynomial = trimmed(field, polynomial);
    if polynomial.len() <= 2 {
        return polynomial.len() == 2;
    }
    let modulus = Modulus::new(field, polynomial);
    let degree = polynomial.len() - 1;
    let order = field.order();
    let minus_one = field.neg(field.one());
    let x = [field.zero(), field.one()];
    let first = modulus.pow(&x, &order);
    let mut power = first.clone();
    let mut product = vec![field.one()];
    let mut frobenius = Vec::new();
    for round in 1..=degree / 2 {
        let mut difference = power.clone();
        add_scaled(field, &mut difference, minus_one, &x);
        product = modulus.mul(&product, &difference);
        // Most polynomials have a small factor, so the gcds, which are quadratic, thin out.
        if (round.is_power_of_two() || round == degree / 2)
            && gcd(field, polynomial, &product).len() != 1
        {
            return false;
        }
        // Raising to the power q is linear, and row j of its matrix is x^(qj). The matrix is built
        // once the powers so far have cost as much.
        if frobenius.is_empty() && round * order.bits() as usize >= degree {
            let rows = std::iter::successors(Some(vec![field.one()]), |row| {
                Some(modulus.mul(row, &first))
            });
            frobenius.extend(rows.take(degree));
        }
        let mut next = if frobenius.is_empty() { modulus.pow(&power, &order) } else { Vec::new() };
        for (&weight, row) in power.iter().zip(&frobenius) {
            add_scaled(field, &mut next, weight, row);
        }
        power = next;
    }
    true
}

/// SplitMix64 (Steele, Lea and Flood, 2014). It is written out because stored codewords depend on it.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*state ^ *state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

/// The first irreducible polynomial among the monic candidates of a fixed pseudo-random sequence,
/// for a positive degree. About one candidate in `degree` is irreducible, in every field.
///
/// This rule is a stored format, which docs/formats.md states. SplitMix64 starts from state 0. Each
/// coefficient, from the constant term up, takes ⌈bits(q) / 64⌉ outputs, the first as the most
/// significant, and is the element with that number modulo q.
pub fn first_irreducible<F: Field>(field: &F, degree: usize) -> Vec<F::Elem> {
    let order = field.order();
    let mut state = 0;
    let mut coefficient = || {
        let words = 0..order.bits().div_ceil(64);
        let number = words.fold(BigUint::ZERO, |sum, _| (sum << 64) + split_mix(&mut state));
        field.element_from_big(&(number % &order)).unwrap_or(field.zero())
    };
    loop {
        let candidate: Vec<_> = (0..degree).map(|_| coefficient()).chain([field.one()]).collect();
        if is_irreducible(field, &candidate) {
            return candidate;
        }
    }
}
