//! Irreducibility by Ben-Or's test, and the fixed rule that picks an irreducible polynomial.

use super::{Modulus, add_scaled, gcd, subtract};
use crate::Field;
use num_bigint::BigUint;

/// Whether a polynomial is irreducible. Constants are not.
pub fn is_irreducible<F: Field>(field: &F, polynomial: &[F::Elem]) -> bool {
    let Some(modulus) = Modulus::new(field, polynomial) else { return false };
    let degree = modulus.coefficients().len() - 1;
    if degree == 1 {
        return true;
    }

    // The factors of degree i all divide x^(q^i) − x, and a reducible polynomial has one with
    // 2i ≤ degree. Invariant: `power` is x^(q^i), and `product` holds the differences so far.
    let x = [field.zero(), field.one()];
    let mut frobenius = Frobenius::new(field, &modulus);
    let mut power = frobenius.image_of_x.clone();
    let mut product = vec![field.one()];
    for round in 1..=degree / 2 {
        let mut difference = power.clone();
        subtract(field, &mut difference, &x);
        product = modulus.mul(&product, &difference);

        // Most polynomials have a small factor, so the gcds, which are quadratic, thin out.
        let is_checkpoint = round.is_power_of_two() || round == degree / 2;
        if is_checkpoint && gcd(field, polynomial, &product).len() != 1 {
            return false;
        }
        power = frobenius.apply(&power);
    }
    true
}

/// Raising to the power q, modulo a polynomial.
struct Frobenius<'a, F: Field> {
    field: &'a F,
    modulus: &'a Modulus<F>,
    order: BigUint,
    image_of_x: Vec<F::Elem>,
    /// The map is linear, and row j is the image of x^j. The matrix is built once the squarings so
    /// far have cost as much.
    matrix: Vec<Vec<F::Elem>>,
    squarings: u64,
}

impl<'a, F: Field> Frobenius<'a, F> {
    fn new(field: &'a F, modulus: &'a Modulus<F>) -> Self {
        let order = field.order();
        let image_of_x = modulus.pow(&[field.zero(), field.one()], &order);
        Self { field, modulus, order, image_of_x, matrix: Vec::new(), squarings: 0 }
    }

    fn apply(&mut self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        let degree = self.modulus.coefficients().len() - 1;
        self.squarings += self.order.bits();
        if self.squarings < degree as u64 {
            return self.modulus.pow(polynomial, &self.order);
        }

        while self.matrix.len() < degree {
            let row = match self.matrix.last() {
                Some(previous) => self.modulus.mul(previous, &self.image_of_x),
                None => vec![self.field.one()],
            };
            self.matrix.push(row);
        }
        let mut image = Vec::new();
        for (&weight, row) in polynomial.iter().zip(&self.matrix) {
            add_scaled(self.field, &mut image, weight, row);
        }
        image
    }
}

/// SplitMix64 (Steele, Lea and Flood, 2014). It is written out because stored codewords depend on it.
fn split_mix(state: &mut u64) -> u64 {
    *state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*state ^ *state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

/// The first irreducible polynomial among the monic candidates of a fixed pseudo-random sequence,
/// unless the degree is 0. About one candidate in `degree` is irreducible, in every field.
///
/// This rule is a stored format, which docs/formats.md states. SplitMix64 starts from state 0. Each
/// coefficient, from the constant term up, takes ⌈bits(q) / 64⌉ outputs, the first as the most
/// significant, and is the element with that number modulo q.
pub fn first_irreducible<F: Field>(field: &F, degree: usize) -> Option<Vec<F::Elem>> {
    if degree == 0 {
        return None;
    }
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
            return Some(candidate);
        }
    }
}
