//! Polynomials as slices of coefficients, constant term first. Trailing zeros are allowed unless a
//! function says otherwise.

mod division;
mod irreducible;
mod roots;
mod series;

pub use division::{Modulus, div_rem, gcd};
pub use irreducible::{first_irreducible, is_irreducible};
pub use roots::roots;
pub(crate) use series::series_inverse;
pub use series::series_quotient;

use crate::Field;
use crate::cost::Shape;
use crate::field::Kernels;
use crate::interrupt::checkpoint;
use crate::product::{Product, convolve_by_rows, multiply};
use std::ops::Range;

/// A factor with at most this many non-zero terms is multiplied term by term. The polynomials that
/// vanish on a subgroup or on an additive subspace are of this kind.
const SPARSE_TERMS: usize = 18;
/// Roots whose linear factors are multiplied one at a time.
const LINEAR_FACTORS: usize = 16;

/// The coefficients `window` of `a * b`.
#[inline(never)]
pub fn product_window<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    window: Range<usize>,
) -> Vec<F::Elem> {
    checkpoint();
    let a = head(a, window.end);
    let b = head(b, window.end);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let zeros = || vec![field.zero(); window.len()];
    if short.is_empty() || window.is_empty() || window.start >= a.len() + b.len() {
        return zeros();
    }

    for (factor, other) in [(short, long), (long, short)] {
        if is_sparse(field, factor) {
            let mut product = zeros();
            convolve_by_rows(field, &mut product, window.start, factor, other);
            return product;
        }
    }
    let kernels = field.kernels();
    if Shape::single(a.len(), b.len(), window.len()).prefers_schoolbook(&kernels.path_costs()) {
        let mut product = zeros();
        kernels.convolve(&mut product, window.start, short, long);
        return product;
    }
    multiply(field, &Product { left: &[a], right: &[b], inner: 1, window }).swap_remove(0)
}

/// A short factor does not count, unless it is a constant: its convolution is as fast as the row operations would be.
fn is_sparse<F: Field>(field: &F, factor: &[F::Elem]) -> bool {
    let mut terms = factor.iter().filter(|&&coefficient| coefficient != field.zero());
    factor.len() == 1 || factor.len() > 4 * SPARSE_TERMS && terms.nth(SPARSE_TERMS).is_none()
}

/// `a * b`.
pub fn product<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    product_window(field, a, b, 0..a.len() + b.len() - 1)
}

/// The product of the x − root.
#[inline(never)]
pub fn from_roots<F: Field>(field: &F, roots: &[F::Elem]) -> Vec<F::Elem> {
    if roots.len() > LINEAR_FACTORS {
        let (low, high) = roots.split_at(roots.len() / 2);
        return product(field, &from_roots(field, low), &from_roots(field, high));
    }
    // Invariant: the first `degree + 1` words are the monic product of the factors so far.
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
    let mut derivative = polynomial.get(1..).unwrap_or_default().to_vec();
    let mut degree = field.zero();
    for coefficient in &mut derivative {
        degree = field.add(degree, field.one());
        *coefficient = field.mul(degree, *coefficient);
    }
    derivative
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

/// `target -= source`. The target grows as needed.
pub fn subtract<F: Field>(field: &F, target: &mut Vec<F::Elem>, source: &[F::Elem]) {
    add_scaled(field, target, field.neg(field.one()), source);
}

/// The polynomial without its trailing zeros.
#[inline]
pub fn trimmed<'a, F: Field>(field: &F, polynomial: &'a [F::Elem]) -> &'a [F::Elem] {
    let degree = polynomial.iter().rposition(|&coefficient| coefficient != field.zero());
    &polynomial[..degree.map_or(0, |degree| degree + 1)]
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
