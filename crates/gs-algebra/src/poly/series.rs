//! Division of power series by Newton's iteration, in O(M(n)).

use super::{head, product_window, subtract};
use crate::Field;

/// Terms of an inverse that come from the scalar recurrence.
const SCALAR_TERMS: usize = 8;

/// `1 / series` modulo x^length, unless the constant term is zero.
#[inline(never)]
pub(crate) fn series_inverse<F: Field>(
    field: &F,
    series: &[F::Elem],
    length: usize,
) -> Option<Vec<F::Elem>> {
    if length <= SCALAR_TERMS {
        return inverse_by_recurrence(field, series, length);
    }
    // If series · inverse = 1 + x^half · excess, then inverse · (1 − x^half · excess) is twice as precise.
    let half = length.div_ceil(2);
    let mut inverse = series_inverse(field, series, half)?;
    let excess = product_window(field, series, &inverse, half..length);
    let correction = product_window(field, &excess, &inverse, 0..length - half);
    inverse.extend(correction.into_iter().map(|term| field.neg(term)));
    Some(inverse)
}

fn inverse_by_recurrence<F: Field>(
    field: &F,
    series: &[F::Elem],
    length: usize,
) -> Option<Vec<F::Elem>> {
    let (&constant, rest) = series.split_first()?;
    let first = field.inverse(constant)?;
    // The room is for the steps of Newton's iteration that follow.
    let mut inverse = Vec::with_capacity(4 * SCALAR_TERMS);
    inverse.push(first);
    while inverse.len() < length {
        let mut sum = field.zero();
        for (&term, &earlier) in rest.iter().zip(inverse.iter().rev()) {
            sum = field.sub(sum, field.mul(term, earlier));
        }
        inverse.push(field.mul(sum, first));
    }
    inverse.truncate(length);
    Some(inverse)
}

/// `numerator / denominator` modulo x^length, unless the denominator's constant term is zero.
pub fn series_quotient<F: Field>(
    field: &F,
    numerator: &[F::Elem],
    denominator: &[F::Elem],
    length: usize,
) -> Option<Vec<F::Elem>> {
    // Karp and Markstein's trick: the inverse is needed to half the length only.
    let half = length.div_ceil(2);
    let inverse = series_inverse(field, denominator, half)?;
    let mut quotient = product_window(field, numerator, &inverse, 0..half);

    let reached = length.min(half + denominator.len() - 1);
    let explained = product_window(field, denominator, &quotient, half..reached);
    let mut rest = head(numerator, length).get(half..).unwrap_or_default().to_vec();
    subtract(field, &mut rest, &explained);

    quotient.extend(product_window(field, &rest, &inverse, 0..length - half));
    Some(quotient)
}
