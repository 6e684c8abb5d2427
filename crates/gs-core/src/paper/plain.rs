//! Guruswami–Sudan as a textbook has it: one linear system, then Roth and Ruckenstein's recursion.
//!
//! It shares no solver with the decoders, which are tested against it. It uses only the public API,
//! so this file can be copied and changed. Its time is cubic in the n·s(s + 1)/2 conditions.
//!
//! ```
//! use gs_core::{Code, Gf, GrsCode, paper::plain};
//!
//! let code = GrsCode::builder_over(Gf::new(17)?, 0..16, 3).build()?;
//! let mut received = code.encode(&[1, 2, 3])?;
//! received[..9].copy_from_slice(&code.encode(&[4, 5, 6])?[..9]);
//! assert_eq!(plain::guruswami_sudan(&code, &received, 9)?, [[1, 2, 3], [4, 5, 6]]);
//! # Ok::<(), gs_core::Error>(())
//! ```

use crate::algebra::low_level::{check_elements, divide_pointwise, poly};
use crate::algebra::{self, Matrix};
use crate::paper::distance;
use crate::{Code, DecoderOptions, Error, Family, Field, GrsCode, Method};

/// The most conditions, which is also the most coefficients of a root.
pub const MAX_CONDITIONS: usize = 2000;

/// Q(x, y), as the coefficients of y^0, y^1, …. Each is a polynomial in x, constant term first.
pub type Bivariate<E> = Vec<Vec<E>>;

/// Algorithm 1: every polynomial of degree below k whose codeword is within `radius` of `received`,
/// as k coefficients, in increasing order.
///
/// # Errors
/// As [`interpolate`].
pub fn guruswami_sudan<F: Field>(
    code: &GrsCode<F>,
    received: &[F::Elem],
    radius: usize,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    let bivariate = interpolate(code, received, radius)?;

    let mut list = Vec::new();
    for polynomial in roots(code.field(), bivariate, code.dimension())? {
        if distance(&code.encode(&polynomial)?, received) <= radius {
            list.push(polynomial);
        }
    }
    Ok(list)
}

/// Step 1: a non-zero Q(x, y) with a zero of multiplicity s at each (αᵢ, rᵢ/vᵢ), whose
/// (1, k − 1)-weighted degree is below s(n − τ). It takes the smallest s that gives more unknowns than
/// conditions.
///
/// # Errors
/// As [`paper::interpolate`](super::interpolate), and above [`MAX_CONDITIONS`].
pub fn interpolate<F: Field>(
    code: &GrsCode<F>,
    received: &[F::Elem],
    radius: usize,
) -> Result<Bivariate<F::Elem>, Error> {
    // This refuses a radius for which no s exists, so the search for s ends.
    code.plan(DecoderOptions::radius(radius).method(Method::GuruswamiSudan))?;
    code.check_word(received)?;
    let field = code.field();

    let mut s = 1;
    let unknowns = loop {
        let conditions = code.length() * s * (s + 1) / 2;
        check_size("the number of conditions", conditions)?;
        // One unknown more than there are conditions is enough.
        let unknowns: Vec<_> = monomials(s * (code.length() - radius), code.dimension() - 1)
            .take(conditions + 1)
            .collect();
        if unknowns.len() > conditions {
            break unknowns;
        }
        s += 1;
    };

    let mut values = code.multipliers().to_vec();
    divide_pointwise(field, received, &mut values);
    let points: Vec<_> = code.points().iter().copied().zip(values).collect();
    let kernel = conditions(field, &points, s, &unknowns)?.kernel()?;

    let mut bivariate: Bivariate<_> = Vec::new();
    for (&(_, y_degree), &coefficient) in unknowns.iter().zip(&kernel.rows()[0]) {
        bivariate.resize(y_degree + 1, Vec::new());
        bivariate[y_degree].push(coefficient);
    }
    Ok(bivariate)
}

/// Each (i, j) with i + weight·j below the bound, by j and then by i. For the weight 0 they never end.
fn monomials(bound: usize, weight: usize) -> impl Iterator<Item = (usize, usize)> {
    let y_degrees = (0..).take_while(move |j| weight * j < bound);
    y_degrees.flat_map(move |j| (0..bound - weight * j).map(move |i| (i, j)))
}

/// One column for each monomial x^i·y^j, and one row for each point (α, β) and each a + b < s. An
/// entry is the coefficient of x^a·y^b in (x + α)^i·(y + β)^j, which is a Hasse derivative.
pub(crate) fn conditions<F: Field>(
    field: &F,
    points: &[(F::Elem, F::Elem)],
    s: usize,
    monomials: &[(usize, usize)],
) -> Result<Matrix<F>, Error> {
    let highest = monomials.iter().map(|&(i, j)| i.max(j)).max().unwrap_or(0);
    let mut rows = Vec::new();
    for &(alpha, beta) in points {
        let in_x = shifted_powers(field, alpha, highest, s);
        let in_y = shifted_powers(field, beta, highest, s);
        for (a, b) in (0..s).flat_map(|a| (0..s - a).map(move |b| (a, b))) {
            rows.push(monomials.iter().map(|&(i, j)| field.mul(in_x[i][a], in_y[j][b])).collect());
        }
    }
    Ok(Matrix::new(field.clone(), monomials.len(), rows)?)
}

/// The first `terms` coefficients of (z + shift)^e, for e from 0 to `highest`.
fn shifted_powers<F: Field>(
    field: &F,
    shift: F::Elem,
    highest: usize,
    terms: usize,
) -> Vec<Vec<F::Elem>> {
    let mut power = vec![field.zero(); terms];
    power[0] = field.one();
    let mut powers = vec![power];
    for exponent in 0..highest {
        let mut next = [&[field.zero()], &powers[exponent][..terms - 1]].concat();
        field.add_scaled(&mut next, shift, &powers[exponent]);
        powers.push(next);
    }
    powers
}

/// Step 2: every f with Q(x, f(x)) = 0 that has `count` coefficients, in increasing order.
///
/// If x does not divide Q, then f(0) is a root c of Q(0, y), and the rest (f − c)/x is a root of
/// Q(x, c + xy). This is from R. Roth and G. Ruckenstein, "Efficient decoding of Reed–Solomon codes
/// beyond half the minimum distance" (2000).
///
/// # Errors
/// If Q is zero or has a coefficient outside the field, or a size is above [`MAX_CONDITIONS`].
pub fn roots<F: Field>(
    field: &F,
    bivariate: Bivariate<F::Elem>,
    count: usize,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    check_size("the number of a root's coefficients", count)?;
    check_size("the degree in y", bivariate.len().saturating_sub(1))?;
    check_elements(field, "coefficient", &bivariate.concat())?;

    // Invariant: a root of Q is a branch's first coefficients, followed by a root of its polynomial.
    let mut branches = vec![(Vec::new(), bivariate)];
    for _ in 0..count {
        let mut longer = Vec::new();
        for (first, bivariate) in branches {
            let bivariate = without_factors_x(field, bivariate)?;
            let at_zero: Vec<_> =
                bivariate.iter().map(|q| poly::evaluate(field, q, field.zero())).collect();
            for root in poly::roots(field, &at_zero) {
                longer.push(([&first[..], &[root]].concat(), substituted(field, &bivariate, root)));
            }
        }
        branches = longer;
    }

    // What follows the first coefficients must be zero, and zero is a root if y divides the polynomial.
    branches.retain(|(_, rest)| rest.first().is_some_and(|q| poly::trimmed(field, q).is_empty()));
    Ok(branches.into_iter().map(|(root, _)| root).collect())
}

/// Q over the highest power of x that divides it.
fn without_factors_x<F: Field>(
    field: &F,
    bivariate: Bivariate<F::Elem>,
) -> Result<Bivariate<F::Elem>, Error> {
    let orders = bivariate.iter().filter_map(|q| q.iter().position(|&c| c != field.zero()));
    let order = orders.min().ok_or(algebra::Error::ZeroPolynomial { what: "list of roots" })?;
    Ok(bivariate.iter().map(|q| q[order.min(q.len())..].to_vec()).collect())
}

/// Q(x, c + xy).
fn substituted<F: Field>(
    field: &F,
    bivariate: &Bivariate<F::Elem>,
    c: F::Elem,
) -> Bivariate<F::Elem> {
    let powers = shifted_powers(field, c, bivariate.len() - 1, bivariate.len());
    let mut result = Vec::new();
    for degree in 0..bivariate.len() {
        let mut sum = Vec::new();
        for (q, power) in bivariate.iter().zip(&powers) {
            poly::add_scaled(field, &mut sum, power[degree], q);
        }
        result.push([vec![field.zero(); degree], sum].concat());
    }
    result
}

fn check_size(what: &'static str, found: usize) -> Result<(), algebra::Error> {
    let refusal = algebra::Error::Size { what, found, least: 0, limit: MAX_CONDITIONS };
    if found <= MAX_CONDITIONS { Ok(()) } else { Err(refusal) }
}
