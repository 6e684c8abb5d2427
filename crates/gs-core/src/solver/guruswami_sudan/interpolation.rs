//! Finds Q(x, y) with zeros of multiplicity s on the word, as one row of an approximant basis.
//!
//! Let G vanish on the points and R interpolate the word. Put y = G·z and Z = R/G, and look at
//! P(z) = Q(x, Gz)/G^s, whose coefficient of z^j is Q_j·G^(j − s).
//!
//! 1. The zeros say that the first s Taylor coefficients of P at Z are polynomials B₀, …, B_(s−1).
//!    They are Hasse derivatives, so s may exceed p.
//! 2. Take those B_t, and the Q_j with j ≥ s, as the ℓ + 1 unknowns. The terms of P below z^s then
//!    have the Taylor coefficients B_t plus fractions that come from the Q_j.
//! 3. Expanding from powers of z − Z to powers of z gives the Q_t/G^(s − t) for t < s.
//! 4. What remains is that these Q_t have low degree. As series in u = 1/x, that is for series t to
//!    vanish to the order (s − t)(n − k + 1).
//!
//! That is as few conditions as re-encoding leaves, and the points appear only through G.

use crate::Field;
use crate::cost::interpolation_product_work;
use crate::problem::InterpolationSizes as Sizes;
use crate::syndromes::Syndromes;
use crate::syndromes::quotient;
use gs_algebra::low_level::cost::Costs;
use gs_algebra::low_level::{ApproximantProblem, Product, Wanted, join, map_tasks, multiply, poly};
use std::ops::Range;

/// Series or polynomials in u: a row, or a row-major matrix.
type Entries<E> = Vec<Vec<E>>;

/// The coefficients Q₀, …, Q_ℓ, each reversed at its degree bound.
pub(crate) fn interpolate<K: Field>(
    syndromes: &Syndromes<'_, K>,
    sizes: Sizes,
) -> Entries<K::Elem> {
    let field = syndromes.field();
    let s = sizes.multiplicity;
    let interpolant = syndromes.reversed_interpolant();
    let binomials = pascal_triangle(field, sizes.y_degree, s);
    let powers = powers_of_z(syndromes, &interpolant, sizes);
    let expansion = expansion_matrix(field, &powers, &binomials, sizes);
    let fractions = fractional_parts(field, powers, interpolant, &binomials, sizes);

    // The basis leaves a second thread idle for long stretches, in which it can raise G.
    let (mut unknowns, vanishing_powers) = join(
        interpolation_product_work(&Costs::of(field), sizes),
        || solve_for_unknowns(field, &fractions, &expansion, sizes),
        || vanishing_powers(syndromes, s),
    );
    let upper = unknowns.split_off(s);

    let mut taylor = matrix_product(field, &upper, &fractions, upper.len(), 0..sizes.precision());
    for (coefficient, polynomial_part) in taylor.iter_mut().zip(unknowns) {
        field.add_pointwise(coefficient, &polynomial_part);
    }
    let mut bivariate = lower_coefficients(field, &taylor, &expansion, &vanishing_powers, sizes);
    bivariate.extend(upper);
    bivariate
}

fn matrix_product<K: Field>(
    field: &K,
    left: &[Vec<K::Elem>],
    right: &[Vec<K::Elem>],
    inner: usize,
    window: Range<usize>,
) -> Entries<K::Elem> {
    let left = poly::views(left);
    let right = poly::views(right);
    multiply(field, &Product::new(&left, &right, inner, window).expect("the shapes match"))
}

/// C(j, t) in the field, for j ≤ ℓ and t < s.
pub(crate) fn pascal_triangle<K: Field>(
    field: &K,
    y_degree: usize,
    multiplicity: usize,
) -> Entries<K::Elem> {
    let mut first = vec![field.zero(); multiplicity];
    first[0] = field.one();
    let mut rows = vec![first];
    for previous in 0..y_degree {
        let mut row = rows[previous].clone();
        field.add_pointwise(&mut row[1..], &rows[previous]);
        rows.push(row);
    }
    rows
}

/// Z^0, …, Z^s.
fn powers_of_z<K: Field>(
    syndromes: &Syndromes<'_, K>,
    interpolant: &[K::Elem],
    sizes: Sizes,
) -> Entries<K::Elem> {
    let field = syndromes.field();
    let precision = sizes.initial_precision();
    let mut z = vec![field.zero()];
    z.extend(quotient(field, interpolant, syndromes.reversed_vanishing(), precision - 1));

    let mut powers = vec![vec![field.one()], z];
    for exponent in 2..=sizes.multiplicity {
        let low = &powers[exponent / 2];
        let high = &powers[exponent.div_ceil(2)];
        powers.push(poly::product_window(field, low, high, 0..precision));
    }
    powers
}

/// Step 3: the s × s matrix of C(v, t)(−Z)^(v − t), which turns coefficients in z − Z into
/// coefficients in z.
fn expansion_matrix<K: Field>(
    field: &K,
    powers: &[Vec<K::Elem>],
    binomials: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Entries<K::Elem> {
    let mut matrix = Vec::new();
    for (row, binomials) in binomials.iter().enumerate().take(sizes.multiplicity) {
        for (column, &binomial) in binomials.iter().enumerate() {
            if binomial == field.zero() {
                matrix.push(Vec::new());
                continue;
            }
            let exponent = row - column;
            let terms = sizes.order(column) + sizes.coefficients(column);
            let mut entry = poly::head(&powers[exponent], terms).to_vec();
            field.scale(
                &mut entry,
                if exponent.is_multiple_of(2) { binomial } else { field.neg(binomial) },
            );
            matrix.push(entry);
        }
    }
    matrix
}

/// Step 2: what each Q_j with j ≥ s contributes to the Taylor coefficients of the lower terms. In
/// row j − s and column t it is the fractional part of −C(j, t) R^(j − s) Z^(s − t), times u^offset.
/// The polynomial parts are left out, since the B_t absorb them.
fn fractional_parts<K: Field>(
    field: &K,
    mut powers: Entries<K::Elem>,
    interpolant: Vec<K::Elem>,
    binomials: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Entries<K::Elem> {
    // Invariant: `row` holds the fractional parts of R^(j − s) times Z^s, …, Z^1.
    powers.reverse();
    powers.pop();
    let mut row = powers;
    let mut matrix = Vec::new();
    for (unknown, binomials) in binomials.iter().enumerate().skip(sizes.multiplicity) {
        if unknown > sizes.multiplicity {
            // R is x^(n − 1) times its reverse, so degree 0 in x is this far into the product.
            let window = interpolant.len() - 1..row[0].len();
            row = matrix_product(field, std::slice::from_ref(&interpolant), &row, 1, window);
            for series in &mut row {
                series[0] = field.zero();
            }
        }
        for (series, &binomial) in row.iter().zip(binomials) {
            let mut entry = Vec::new();
            if binomial != field.zero() {
                entry.resize(sizes.precision(), field.zero());
                let start = sizes.offset(unknown).min(entry.len());
                field.add_scaled(&mut entry[start..], field.neg(binomial), series);
            }
            matrix.push(entry);
        }
    }
    matrix
}

/// Step 4: B₀, …, B_(s−1), Q_s, …, Q_ℓ of the least degree for which every series vanishes far enough.
fn solve_for_unknowns<K: Field>(
    field: &K,
    fractions: &[Vec<K::Elem>],
    expansion: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Entries<K::Elem> {
    let s = sizes.multiplicity;
    let orders: Vec<_> = (0..s).map(|column| sizes.order(column)).collect();
    let offsets: Vec<_> = (0..=sizes.y_degree).map(|unknown| sizes.offset(unknown)).collect();
    let upper_rows = matrix_product(field, fractions, expansion, s, 0..orders[0]);
    let series = [poly::views(expansion), poly::views(&upper_rows)].concat();
    let module = ApproximantProblem::new(&series, &orders, &offsets).expect("the shapes match");
    module.solve(field, Wanted::Lowest).entries
}

/// G, …, G^s, reversed.
fn vanishing_powers<K: Field>(syndromes: &Syndromes<'_, K>, s: usize) -> Entries<K::Elem> {
    let vanishing = syndromes.reversed_vanishing();
    let mut powers = vec![vanishing.to_vec()];
    for previous in 0..s - 1 {
        powers.push(poly::product(syndromes.field(), &powers[previous], vanishing));
    }
    powers
}

/// Q_t for t < s, which is G^(s − t) times the coefficient of z^t.
fn lower_coefficients<K: Field>(
    field: &K,
    taylor: &[Vec<K::Elem>],
    expansion: &[Vec<K::Elem>],
    vanishing_powers: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Entries<K::Elem> {
    let s = sizes.multiplicity;
    // Every series is zero below the last one's order.
    let start = sizes.order(s - 1);
    let series = matrix_product(field, taylor, expansion, s, start..sizes.precision());
    map_tasks(interpolation_product_work(&Costs::of(field), sizes), 0..s, |column| {
        let nonzero_part = &series[column][sizes.order(column) - start..];
        let power = &vanishing_powers[s - 1 - column];
        poly::product_window(field, nonzero_part, power, 0..sizes.coefficients(column))
    })
}
