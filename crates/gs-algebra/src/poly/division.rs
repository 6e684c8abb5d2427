//! Division with remainder, arithmetic modulo a fixed polynomial, and the greatest common divisor.

use super::{
    head, product, product_window, reversed, series_inverse, series_quotient, trim, trimmed,
};
use crate::Field;
use crate::interrupt::checkpoint;
use num_bigint::BigUint;

/// Quotients up to this length are found one coefficient at a time.
const LONG_DIVISION_STEPS: usize = 16;

/// A quotient and a remainder.
type Division<E> = (Vec<E>, Vec<E>);

/// The quotient and the remainder, without trailing zeros, unless the divisor is zero.
#[inline(never)]
pub fn div_rem<F: Field>(
    field: &F,
    dividend: &[F::Elem],
    divisor: &[F::Elem],
) -> Option<Division<F::Elem>> {
    let dividend = trimmed(field, dividend);
    let divisor = trimmed(field, divisor);
    let degree = divisor.len().checked_sub(1)?;
    let steps = dividend.len().saturating_sub(degree);
    if steps <= LONG_DIVISION_STEPS {
        return long_division(field, dividend, divisor, steps);
    }

    // Reversed, the quotient is the start of a quotient of power series.
    let top = reversed(field, &dividend[degree..], steps);
    let mut quotient = series_quotient(field, &top, &reversed(field, divisor, degree + 1), steps)?;
    quotient.reverse();
    let remainder = remainder_of(field, dividend, divisor, &quotient);
    Some((quotient, remainder))
}

fn long_division<F: Field>(
    field: &F,
    dividend: &[F::Elem],
    divisor: &[F::Elem],
    steps: usize,
) -> Option<Division<F::Elem>> {
    let lead = *divisor.last()?;
    let lead_inverse = if lead == field.one() { lead } else { field.inverse(lead)? };
    let mut quotient = vec![field.zero(); steps];
    let mut remainder = dividend.to_vec();
    for degree in (0..steps).rev() {
        quotient[degree] = field.mul(remainder[degree + divisor.len() - 1], lead_inverse);
        field.add_scaled(&mut remainder[degree..], field.neg(quotient[degree]), divisor);
    }
    trim(field, &mut remainder);
    Some((quotient, remainder))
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

/// The monic greatest common divisor, by Euclid's algorithm: it takes quadratic time.
pub fn gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut a = trimmed(field, a).to_vec();
    let mut b = trimmed(field, b).to_vec();
    while let Some((_, remainder)) = div_rem(field, &a, &b) {
        checkpoint();
        a = std::mem::replace(&mut b, remainder);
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
    /// Prepares a polynomial, unless it is constant.
    pub fn new(field: &F, coefficients: &[F::Elem]) -> Option<Self> {
        let coefficients = trimmed(field, coefficients);
        let degree = coefficients.len().checked_sub(1).filter(|&degree| degree > 0)?;
        let reciprocal = series_inverse(field, &reversed(field, coefficients, degree + 1), degree)?;
        Some(Self { field: field.clone(), coefficients: coefficients.to_vec(), reciprocal })
    }

    /// The polynomial itself.
    pub fn coefficients(&self) -> &[F::Elem] {
        &self.coefficients
    }

    /// `a * b`, reduced and without trailing zeros. It is fastest if `a` and `b` are reduced.
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.field;
        let degree = self.reciprocal.len();
        let full = product(field, a, b);
        let steps = full.len().saturating_sub(degree);
        if steps > degree {
            return div_rem(field, &full, &self.coefficients).unwrap_or_default().1;
        }
        let top = reversed(field, &full[full.len() - steps..], steps);
        let mut quotient = product_window(field, &top, &self.reciprocal, 0..steps);
        quotient.reverse();
        remainder_of(field, &full, &self.coefficients, &quotient)
    }

    /// `base` to the power `exponent`, reduced.
    pub fn pow(&self, base: &[F::Elem], exponent: &BigUint) -> Vec<F::Elem> {
        let mut power = vec![self.field.one()];
        for bit in (0..exponent.bits()).rev() {
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, base);
            }
        }
        power
    }
}
