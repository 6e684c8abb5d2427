//! Polynomials as slices of coefficients, constant term first. Trailing zeros are allowed unless a
//! function says otherwise.

mod division;
mod irreducible;
mod roots;
mod series;

pub use division::{Modulus, div_rem, gcd};
pub use irreducible::{first_irreducible, is_irreducible};
pub use roots::roots;
pub use series::{series_inverse, series_quotient};

use crate::Field;
use crate::product::{Product, Shape, convolve_by_rows, multiply};
use std::ops::Range;

/// A factor with at most this many non-zero terms is multiplied term by term. The polynomials that
/// vanish on a subgroup or on an additive subspace are of this kind.
const SPARSE_TERMS: usize = 18;
/// Roots whose linear factors are multiplied one at a time.
const LINEAR_FACTORS: usize = 16;

/// The coefficients `window` of `a * b`.
pub fn product_window<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    window: Range<usize>,
) -> Vec<F::Elem> {
    let a = head(a, window.end);
    let b = head(b, window.end);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let is_sparse = |factor: &[F::Elem]| {
        factor.len() > 4 * SPARSE_TERMS
            && factor.iter().filter(|&&c| c != field.zero()).nth(SPARSE_TERMS).is_none()
    };
    let sparse = [(short, long), (long, short)].into_iter().find(|(factor, _)| is_sparse(factor));
    if sparse.is_none()
        && !Shape::single(a.len(), b.len(), window.len()).prefers_schoolbook(&field.path_costs())
    {
        return multiply(field, &Product { left: &[a], right: &[b], inner: 1, window })
            .swap_remove(0);
    }
    let mut product = vec![field.zero(); window.len()];
    match sparse {
        Some((sparse, other)) => convolve_by_rows(field, &mut product, window.start, sparse, other),
        None if short.is_empty() => {}
        None => field.convolve(&mut product, window.start, short, long),
    }
    product
}

/// `a * b`.
pub fn product<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    product_window(field, a, b, 0..a.len() + b.len() - 1)
}

/// The product of the x − root.
pub fn from_roots<F: Field>(field: &F, roots: &[F::Elem]) -> Vec<F::Elem> {
    if roots.len() > LINEAR_FACTORS {
        let (low, high) = roots.split_at(roots.len() / 2);
        return product(field, &from_roots(field, low), &from_roots(field, high));
    }
    let mut product = vec![field.one(); roots.len() + 1];
    for (degree, &root) in roots.iter().enumerate() {
        for i in (0..=degree).rev() {
            let below = if i > 0 { product[i - 1] } else { field.zero() };
            product[i] = field.sub(below, field.mul(product[i], root));
        }
    }
    product
}

/// The value at `point`, by Horner's rule.
#[inline]
pub fn evaluate<F: Field>(field: &F, polynomial: &[F::Elem], point: F::Elem) -> F::Elem {
    polynomial.iter().rev().fold(field.zero(), |sum, &c| field.add(field.mul(sum, point), c))
}

/// The formal derivative.
pub fn derivative<F: Field>(field: &F, polynomial: &[F::Elem]) -> Vec<F::Elem> {
    let mut degree = field.zero();
    let term = |&coefficient| {
        degree = field.add(degree, field.one());
        field.mul(degree, coefficient)
    };
    polynomial.iter().skip(1).map(term).collect()
}

/// `target += factor * source`, growing `target` if need be.
pub fn add_scaled<F: Field>(
    field: &F,
    target: &mut Vec<F::Elem>,
    factor: F::Elem,
    source: &[F::Elem],
) {
    target.resize(target.len().max(source.len()), field.zero());
    field.add_scaled(target, factor, source);
}

/// The polynomial without its trailing zeros.
#[inline]
pub fn trimmed<'a, F: Field>(field: &F, polynomial: &'a [F::Elem]) -> &'a [F::Elem] {
    &polynomial
        [..polynomial.iter().rposition(|&c| c != field.zero()).map_or(0, |degree| degree + 1)]
}

/// Removes the trailing zeros.
#[inline]
pub fn trim<F: Field>(field: &F, polynomial: &mut Vec<F::Elem>) {
    polynomial.truncate(trimmed(field, polynomial).len());
}

/// The first `length` coefficients in reverse order, with zeros for the missing ones.
pub fn reversed<F: Field>(field: &F, polynomial: &[F::Elem], length: usize) -> Vec<F::Elem> {
    let mut reversed = Vec::with_capacity(length);
    reversed.resize(length.saturating_sub(polynomial.len()), field.zero());
    reversed.extend(head(polynomial, length).iter().rev());
    reversed
}

/// The polynomial modulo x^length.
#[inline]
pub fn head<E>(polynomial: &[E], length: usize) -> &[E] {
    &polynomial[..length.min(polynomial.len())]
}

/// Each polynomial, borrowed.
pub fn views<E>(polynomials: &[Vec<E>]) -> Vec<&[E]> {
    polynomials.iter().map(Vec::as_slice).collect()
}
