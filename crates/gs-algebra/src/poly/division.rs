//! Division with remainder, arithmetic modulo a fixed polynomial, and the greatest common divisor.

use super::{
    head, product, product_window, reversed, series_inverse, series_quotient, trim, trimmed,
};
use crate::Field;
use num_bigint::BigUint;

/// Quotients up to this length are found one coefficient at a time.
const LONG_DIVISION_STEPS: usize = 16;

/// Quotient and remainder, without trailing zeros. The divisor is not zero.
pub fn div_rem<F: Field>(
    field: &F,
    dividend: &[F::Elem],
    divisor: &[F::Elem],
) -> (Vec<F::Elem>, Vec<F::Elem>) {
    let dividend = trimmed(field, dividend);
    let divisor = trimmed(field, divisor);
    let steps = (dividend.len() + 1).saturating_sub(divisor.len());
    if steps > LONG_DIVISION_STEPS {
        let top = reversed(field, &dividend[divisor.len() - 1..], steps);
        let mut quotient =
            series_quotient(field, &top, &reversed(field, divisor, divisor.len()), steps);
        quotient.reverse();
        let remainder = remainder_of(field, dividend, divisor, &quotient);
        return (quotient, remainder);
    }
    let lead = divisor[divisor.len() - 1];
    let lead_inverse = if lead == field.one() {
        lead
    } else {
        field.inverse(lead).expect("the divisor is trimmed")
    };
    let mut quotient = vec![field.zero(); steps];
    let mut remainder = dividend.to_vec();
    for degree in (0..steps).rev() {
        quotient[degree] = field.mul(remainder[degree + divisor.len() - 1], lead_inverse);
        field.add_scaled(&mut remainder[degree..], field.neg(quotient[degree]), divisor);
    }
    trim(field, &mut remainder);
    (quotient, remainder)
}

fn remainder_of<F: Field>(
    field: &F,
    dividend: &[F::Elem],
    divisor: &[F::Elem],
    quotient: &[F::Elem],
) -> Vec<F::Elem> {
    let degree = divisor.len() - 1;
    let mut remainder = head(dividend, degree).to_vec();
    field.add_scaled(
        &mut remainder,
        field.neg(field.one()),
        &product_window(field, divisor, quotient, 0..degree),
    );
    trim(field, &mut remainder);
    remainder
}

/// The monic greatest common divisor, by Euclid's algorithm: it serves low degrees only.
pub fn gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut a = trimmed(field, a).to_vec();
    let mut b = trimmed(field, b).to_vec();
    while !b.is_empty() {
        (b, a) = (div_rem(field, &a, &b).1, b);
    }
    if let Some(inverse) = a.last().and_then(|&lead| field.inverse(lead)) {
        field.scale(&mut a, inverse);
    }
    a
}

/// A polynomial of positive degree, prepared for reducing products modulo it.
#[derive(Clone, Debug)]
pub struct Modulus<F: Field> {
    field: F,
    coefficients: Vec<F::Elem>,
    /// The inverse of the reversed polynomial, modulo x^degree.
    reciprocal: Vec<F::Elem>,
}

impl<F: Field> Modulus<F> {
    /// `coefficients` has no trailing zero.
    pub fn new(field: &F, coefficients: &[F::Elem]) -> Self {
        let reciprocal = series_inverse(
            field,
            &reversed(field, coefficients, coefficients.len()),
            coefficients.len() - 1,
        );
        Self { field: field.clone(), coefficients: coefficients.to_vec(), reciprocal }
    }

    /// The polynomial itself.
    pub fn coefficients(&self) -> &[F::Elem] {
        &self.coefficients
    }

    /// `a * b`, reduced and without trailing zeros, for reduced `a` and `b`.
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.field;
        let degree = self.reciprocal.len();
        let full = product(field, a, b);
        let steps = full.len().saturating_sub(degree);
        let top = reversed(field, &full[full.len() - steps..], steps);
        let mut quotient = product_window(field, &top, &self.reciprocal, 0..steps);
        quotient.reverse();
        remainder_of(field, &full, &self.coefficients, &quotient)
    }

    /// `base` to the power `exponent`, for a reduced `base`.
    pub fn pow(&self, base: &[F::Elem], exponent: &BigUint) -> Vec<F::Elem> {
        (0..exponent.bits()).rev().fold(vec![self.field.one()], |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, base) } else { square }
        })
    }
}
