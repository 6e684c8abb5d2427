//! The polynomials f with Q(u, f(u)) = 0, in near-linear time.
//!
//! Roots are followed as power series. A simple root of Q(0, y) is lifted by Newton's iteration. A
//! multiple one is followed by Alekhnovich's recursion, at a precision that doubles until the root
//! has split into simple ones or has all its coefficients. No recursion is deeper than log k.

use crate::Field;
use crate::engine::Model;
use gs_algebra::internal::{Shape, join, map_tasks, poly};

/// Coefficients past the degree bound that must vanish. They weed out the series that are not
/// polynomials, long before an encoding would.
const GUARD_TERMS: usize = 3;

/// The coefficients of y^0, y^1, …, as polynomials in u.
pub(super) type Bivariate<E> = Vec<Vec<E>>;

/// The roots that begin with `prefix` are `prefix + u^len·g` for the roots g of `bivariate`.
struct Branch<E> {
    prefix: Vec<E>,
    bivariate: Bivariate<E>,
    precision: usize,
}

/// At most deg_y Q polynomials of `length` coefficients, among which is every such root of Q ≠ 0.
pub(in crate::engine) fn roots<K: Field>(
    field: &K,
    bivariate: Bivariate<K::Elem>,
    length: usize,
) -> Vec<Vec<K::Elem>> {
    let terms = length + GUARD_TERMS;
    let mut pending = vec![Branch { prefix: Vec::new(), bivariate, precision: 1 }];
    let mut series = Vec::new();
    while let Some(Branch { prefix, mut bivariate, precision }) = pending.pop() {
        let missing = terms - prefix.len();
        let Some((_, residue)) = normalize(field, &mut bivariate) else { continue };
        // Each further coefficient uses up at most deg Q(0, y) terms.
        for coefficient in bivariate.iter_mut() {
            coefficient.truncate(missing * (residue.len() - 1));
        }
        let slope = poly::derivative(field, &residue);
        let is_simple = |&root: &K::Elem| poly::evaluate(field, &slope, root) != field.zero();
        let (simple, multiple): (Vec<_>, Vec<_>) =
            poly::roots(field, &residue).into_iter().partition(is_simple);

        let work = simple.len() as f64 * horner_work(field, &bivariate, missing);
        series.extend(map_tasks(work, simple, |root| {
            [prefix.clone(), newton(field, &bivariate, root, missing)].concat()
        }));
        for root in multiple {
            let shifted = substitute(field, &bivariate, &[root], usize::MAX);
            let truncated = shifted
                .iter()
                .map(|coefficient| poly::head(coefficient, precision).to_vec())
                .collect();
            for part in alekhnovich(field, truncated, precision, missing - 1) {
                let prefix = [&prefix[..], &[root], &part].concat();
                if prefix.len() == terms {
                    series.push(prefix);
                } else {
                    let bivariate = substitute(field, &shifted, &part, usize::MAX);
                    pending.push(Branch { prefix, bivariate, precision: 2 * precision });
                }
            }
        }
    }
    series.retain(|series| poly::trimmed(field, series).len() <= length);
    for series in series.iter_mut() {
        series.truncate(length);
    }
    series
}

/// Divides by the highest power of u. Returns its exponent and the new Q(0, y), unless Q is zero.
fn normalize<K: Field>(
    field: &K,
    bivariate: &mut Bivariate<K::Elem>,
) -> Option<(usize, Vec<K::Elem>)> {
    let valuation = bivariate
        .iter()
        .filter_map(|coefficient| coefficient.iter().position(|&c| c != field.zero()))
        .min()?;
    for coefficient in bivariate.iter_mut() {
        coefficient.drain(..valuation.min(coefficient.len()));
    }
    while bivariate.pop_if(|coefficient| poly::trimmed(field, coefficient).is_empty()).is_some() {}
    let mut residue = bivariate
        .iter()
        .map(|coefficient| coefficient.first().copied().unwrap_or(field.zero()))
        .collect();
    poly::trim(field, &mut residue);
    Some((valuation, residue))
}

/// Q(u, prefix + u^len·y) modulo u^precision.
fn substitute<K: Field>(
    field: &K,
    bivariate: &[Vec<K::Elem>],
    prefix: &[K::Elem],
    precision: usize,
) -> Bivariate<K::Elem> {
    let mut rest = bivariate.to_vec();
    let mut shifted = Vec::new();
    let factor = poly::trimmed(field, prefix);
    for power in 0..rest.len() {
        let (zeros, Some(kept @ 1..)) =
            (power * prefix.len(), precision.checked_sub(power * prefix.len()))
        else {
            break;
        };
        // One synthetic division by y − prefix leaves the next Taylor coefficient.
        for i in (power + 1..rest.len()).rev().filter(|_| !factor.is_empty()) {
            let length = kept.min(rest[i].len() + factor.len() - 1);
            let carried = poly::product_window(field, &rest[i], factor, 0..length);
            poly::add_scaled(field, &mut rest[i - 1], field.one(), &carried);
        }
        shifted.push([&vec![field.zero(); zeros][..], poly::head(&rest[power], kept)].concat());
    }
    shifted
}

/// Prefixes that cover the roots of Q mod u^precision. Each has `limit` coefficients, or is a root
/// to that precision however it goes on.
fn alekhnovich<K: Field>(
    field: &K,
    mut bivariate: Bivariate<K::Elem>,
    precision: usize,
    limit: usize,
) -> Vec<Vec<K::Elem>> {
    let Some((valuation, residue)) = normalize(field, &mut bivariate).filter(|_| limit > 0) else {
        return vec![Vec::new()];
    };
    let precision = precision - valuation;
    if precision == 1 || residue.len() == 1 {
        return poly::roots(field, &residue).into_iter().map(|root| vec![root]).collect();
    }
    let half = precision.div_ceil(2);
    let truncated =
        bivariate.iter().map(|coefficient| poly::head(coefficient, half).to_vec()).collect();
    let extend = |prefix: Vec<K::Elem>| {
        if prefix.len() == limit {
            return vec![prefix];
        }
        let rest = alekhnovich(
            field,
            substitute(field, &bivariate, &prefix, precision),
            precision,
            limit - prefix.len(),
        );
        rest.into_iter().map(|rest| [&prefix[..], &rest].concat()).collect()
    };
    alekhnovich(field, truncated, half, limit).into_iter().flat_map(extend).collect()
}

/// The first `terms` coefficients of the root that begins with the simple root `start` of Q(0, y).
fn newton<K: Field>(
    field: &K,
    bivariate: &[Vec<K::Elem>],
    start: K::Elem,
    terms: usize,
) -> Vec<K::Elem> {
    if terms == 1 {
        return vec![start];
    }
    let known = terms.div_ceil(2);
    let mut root = newton(field, bivariate, start, known);
    let mut value = Vec::new();
    let mut slope = Vec::new();
    let work = horner_work(field, bivariate, terms) / bivariate.len() as f64;
    for coefficient in bivariate.iter().rev() {
        let (mut next_slope, mut next_value) = join(
            work,
            || poly::product_window(field, &slope, &root, 0..terms - known),
            || poly::product_window(field, &value, &root, 0..terms),
        );
        field.add_pointwise(&mut next_slope, &value);
        field.add_pointwise(&mut next_value, coefficient);
        (slope, value) = (next_slope, next_value);
    }
    let correction = poly::series_quotient(field, &value[known..], &slope, terms - known);
    root.extend(correction.into_iter().map(|term| field.neg(term)));
    root
}

fn horner_work<K: Field>(field: &K, bivariate: &[Vec<K::Elem>], terms: usize) -> f64 {
    2.0 * bivariate.len() as f64 * Shape::single(terms / 2, terms, terms).cost(&field.costs())
}

/// Nanoseconds for a typical Q, whose Q(0, y) has two roots.
pub(super) fn work(model: &Model, y_degree: usize, length: usize) -> f64 {
    let degree = y_degree as f64;
    let terms = length + GUARD_TERMS;
    let steps = (terms as f64).log2();
    let lift = (degree + 1.0) * (3.0 * model.product(terms / 2, terms, terms) + 120.0 * steps)
        + 2.0 * model.division(terms, terms / 2);
    2.0 * lift + model.roots(y_degree)
}
