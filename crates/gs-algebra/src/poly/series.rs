//! Division of power series by Newton's iteration, in O(M(n)).

use super::{head, product_window};
use crate::Field;

/// Terms of an inverse that come from the scalar recurrence.
const SCALAR_TERMS: usize = 8;

/// `1 / series` modulo x^length. The constant term is not zero.
pub fn series_inverse<F: Field>(field: &F, series: &[F::Elem], length: usize) -> Vec<F::Elem> {
    if length <= SCALAR_TERMS {
        let lead = field.inverse(series[0]).expect("the constant term is not zero");
        let mut inverse = Vec::with_capacity(4 * SCALAR_TERMS);
        inverse.push(lead);
        while inverse.len() < length {
            let terms = series[1..].iter().zip(inverse.iter().rev());
            let sum = terms.fold(field.zero(), |sum, (&a, &b)| field.sub(sum, field.mul(a, b)));
            inverse.push(field.mul(sum, lead));
        }
        inverse.truncate(length);
        return inverse;
    }
    let half = length.div_ceil(2);
    let mut inverse = series_inverse(field, series, half);
    let excess = product_window(field, series, &inverse, half..length);
    let correction = product_window(field, &excess, &inverse, 0..length - half);
    inverse.extend(correction.into_iter().map(|c| field.neg(c)));
    inverse
}

/// `numerator / denominator` modulo x^length. The denominator's constant term is not zero.
///
/// Karp and Markstein's trick: the inverse is needed to half the length only.
pub fn series_quotient<F: Field>(
    field: &F,
    numerator: &[F::Elem],
    denominator: &[F::Elem],
    length: usize,
) -> Vec<F::Elem> {
    let half = length.div_ceil(2);
    let inverse = series_inverse(field, denominator, half);
    let mut quotient = product_window(field, numerator, &inverse, 0..half);
    let reached = length.min(half + denominator.len() - 1);
    let mut rest = head(numerator, length).get(half..).unwrap_or_default().to_vec();
    let explained = product_window(field, denominator, &quotient, half..reached);
    super::add_scaled(field, &mut rest, field.neg(field.one()), &explained);
    quotient.extend(product_window(field, &rest, &inverse, 0..length - half));
    quotient
}
