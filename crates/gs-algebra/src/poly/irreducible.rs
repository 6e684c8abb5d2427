//! Irreducibility by Ben-Or's test, and the fixed rule that picks an irreducible polynomial.

use super::{Modulus, trimmed};
use crate::Field;
use num_bigint::BigUint;

/// Whether no x^(q^i) − x with 2i ≤ degree shares a factor with the polynomial.
pub fn is_irreducible<F: Field>(field: &F, polynomial: &[F::Elem]) -> bool {
    let polynomial = trimmed(field, polynomial);
    if polynomial.len() <= 2 {
        return polynomial.len() == 2;
    }
    let (modulus, degree) = (Modulus::new(field, polynomial), polynomial.len() - 1);
    let mut power = modulus.pow(&[field.zero(), field.one()], &field.order());
    if modulus.factor_fixed_by(&power).len() > 1 {
        return false;
    }
    // Raising to the power q is linear, and row j of its matrix is x^(qj).
    let rows = std::iter::successors(Some(vec![field.one()]), |row| Some(modulus.mul(row, &power)));
    let frobenius: Vec<_> = rows.take(degree).collect();
    (2..=degree / 2).all(|_| {
        let mut next = vec![field.zero(); degree];
        power
            .iter()
            .zip(&frobenius)
            .for_each(|(&weight, row)| field.add_scaled(&mut next, weight, row));
        power = next;
        modulus.factor_fixed_by(&power).len() == 1
    })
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
    let (order, mut state) = (field.order(), 0);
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
