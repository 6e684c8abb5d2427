//! The roots of a polynomial in its field: by a scan of a small field, else by Cantor and Zassenhaus.

use super::{Modulus, add_scaled, div_rem, evaluate, gcd, trimmed};
use crate::Field;
use num_bigint::BigUint;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Fields up to this size are scanned.
const SCANNED_FIELD: u64 = 512;

/// The distinct roots of a non-zero polynomial, in increasing order.
pub fn roots<F: Field>(field: &F, polynomial: &[F::Elem]) -> Vec<F::Elem> {
    let polynomial = trimmed(field, polynomial);
    let zeros = polynomial.iter().take_while(|&&c| c == field.zero()).count();
    let mut roots = nonzero_roots(field, &polynomial[zeros..]);
    roots.extend((zeros > 0).then(|| field.zero()));
    roots.sort_unstable();
    roots
}

fn nonzero_roots<F: Field>(field: &F, polynomial: &[F::Elem]) -> Vec<F::Elem> {
    if polynomial.len() <= 1 {
        return Vec::new();
    }
    if let Some(root) = only_root(field, polynomial) {
        return vec![root];
    }
    if field.element(SCANNED_FIELD).is_none() {
        let elements = (1..).map_while(|number| field.element(number));
        return elements.filter(|&a| evaluate(field, polynomial, a) == field.zero()).collect();
    }
    let modulus = Modulus::new(field, polynomial);
    let order = field.order();
    let x = [field.zero(), field.one()];
    let mut all_linear_factors = modulus.pow(&x, &order);
    add_scaled(field, &mut all_linear_factors, field.neg(field.one()), &x);
    let mut pending = vec![gcd(field, polynomial, &all_linear_factors)];
    let mut roots = Vec::new();
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    while let Some(factor) = pending.pop() {
        match factor[..] {
            [_] => {}
            [constant, _] => roots.push(field.neg(constant)),
            _ => {
                let part =
                    gcd(field, &factor, &splitter(field, &factor, field.random(&mut rng), &order));
                pending.extend([div_rem(field, &factor, &part).0, part]);
            }
        }
    }
    roots
}

/// The root a of c·(x − a)^d, if the polynomial is that and p does not divide d. A multiple root of
/// a bivariate polynomial asks this for each of its coefficients.
fn only_root<F: Field>(field: &F, polynomial: &[F::Elem]) -> Option<F::Elem> {
    let degree = polynomial.len() - 1;
    let scaled_lead = (0..degree).fold(field.zero(), |sum, _| field.add(sum, polynomial[degree]));
    let root = field.neg(field.mul(polynomial[degree - 1], field.inverse(scaled_lead)?));
    let mut rest = polynomial.to_vec();
    let divides = (0..degree).all(|low| {
        for i in (low..degree).rev() {
            rest[i] = field.add(rest[i], field.mul(root, rest[i + 1]));
        }
        rest[low] == field.zero()
    });
    divides.then_some(root)
}

/// A polynomial that vanishes on about half the roots of `factor`: the trace of `seed * x` in
/// characteristic 2, and otherwise the quadratic character of `x + seed`, less 1.
fn splitter<F: Field>(
    field: &F,
    factor: &[F::Elem],
    seed: F::Elem,
    order: &BigUint,
) -> Vec<F::Elem> {
    let modulus = Modulus::new(field, factor);
    if order.bit(0) {
        let mut character = modulus.pow(&[seed, field.one()], &(order >> 1));
        add_scaled(field, &mut character, field.neg(field.one()), &[field.one()]);
        return character;
    }
    let mut trace = Vec::new();
    let mut conjugate = vec![field.zero(), seed];
    for _ in 0..field.degree() {
        add_scaled(field, &mut trace, field.one(), &conjugate);
        conjugate = modulus.mul(&conjugate, &conjugate);
    }
    trace
}
