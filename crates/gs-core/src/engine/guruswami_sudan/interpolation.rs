//! Finds Q(x, y) with zeros of multiplicity s on the word, as one row of an approximant basis.
//!
//! Put y = G·z and Z = R/G. The zeros say that P(z) = Q(x, Gz)/G^s has polynomials B_t as its first
//! s Taylor coefficients at Z. (They are Hasse derivatives, so s may exceed p.) Take the B_t and the
//! Q_j with j ≥ s as the ℓ + 1 unknowns. They determine the Q_t with t < s, and what remains is that
//! these have low degree: s series in u must vanish to the orders (s − t)(n − k + 1).
//!
//! That is as few conditions as re-encoding leaves, and the points appear only through G.

use crate::engine::syndromes::Syndromes;
use crate::engine::{Model, Problem};
use crate::plan::Estimate;
use crate::{Field, Interpolation};
use gs_algebra::internal::{
    ApproximantProblem, Product, Shape, Wanted, approximant_cost, join, map_tasks, multiply, poly,
};

/// The sizes of one interpolation.
#[derive(Clone, Copy)]
struct Sizes {
    problem: Problem,
    /// s.
    multiplicity: usize,
    /// ℓ, raised to s if it is lower.
    y_degree: usize,
}

impl Sizes {
    fn new(problem: Problem, parameters: Interpolation) -> Self {
        Self {
            problem,
            multiplicity: parameters.multiplicity,
            y_degree: parameters.list_bound.max(parameters.multiplicity),
        }
    }

    /// The coefficients that Q_j may have, for j ≤ s.
    fn coefficients(&self, power: usize) -> usize {
        self.multiplicity * (self.problem.length - self.problem.radius)
            - power * (self.problem.dimension - 1)
    }

    /// How many fewer coefficients unknown j may have than unknown s.
    fn shift(&self, unknown: usize) -> usize {
        unknown.saturating_sub(self.multiplicity) * (self.problem.dimension - 1)
    }

    fn order(&self, column: usize) -> usize {
        (self.multiplicity - column) * (self.problem.redundancy() + 1)
    }

    /// Terms of the series from which all of Q can be read.
    fn precision(&self) -> usize {
        self.order(0) + self.coefficients(0)
    }

    /// Terms of Z that are needed: each power of R uses up some.
    fn initial_precision(&self) -> usize {
        self.precision() + (self.y_degree - self.multiplicity) * self.problem.redundancy()
    }
}

/// The first stage of an interpolation, which may run ahead while it is not yet known to be needed.
pub(in crate::engine) struct Start<E> {
    sizes: Sizes,
    interpolant: Vec<E>,
    powers: Vec<Vec<E>>,
}

pub(in crate::engine) fn start<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    parameters: Interpolation,
) -> Start<K::Elem> {
    let sizes = Sizes::new(problem, parameters);
    let interpolant = syndromes.interpolant();
    Start { sizes, powers: powers_of_z(syndromes, &interpolant, sizes), interpolant }
}

/// The coefficients of y^0, …, y^ℓ, each reversed at its degree bound.
pub(in crate::engine) fn interpolate<K: Field>(
    syndromes: &Syndromes<'_, K>,
    start: Start<K::Elem>,
) -> Vec<Vec<K::Elem>> {
    let Start { sizes, interpolant, powers } = start;
    let field = syndromes.field;
    let s = sizes.multiplicity;
    let binomials = pascal_triangle(field, sizes);
    let expansion = expansion_matrix(field, &powers, &binomials, sizes);
    let fractions = fractional_parts(field, powers, &interpolant, &binomials, sizes);
    let expansion = poly::views(&expansion);
    let fractions = poly::views(&fractions);

    let (mut unknowns, locator_powers) = {
        let orders: Vec<_> = (0..s).map(|column| sizes.order(column)).collect();
        let shifts: Vec<_> = (0..=sizes.y_degree).map(|unknown| sizes.shift(unknown)).collect();
        let upper = multiply(
            field,
            &Product { left: &fractions, right: &expansion, inner: s, window: 0..orders[0] },
        );
        let series = [&expansion[..], &poly::views(&upper)].concat();
        let module = ApproximantProblem { series: &series, orders: &orders, shifts: &shifts };
        // The basis leaves a second thread idle for long stretches.
        join(
            product_work(field, sizes),
            || module.solve(field, Wanted::Lowest).entries,
            || locator_powers(syndromes, s),
        )
    };
    let upper = unknowns.split_off(s);
    let window = 0..sizes.precision();
    let mut taylor = multiply(
        field,
        &Product { left: &poly::views(&upper), right: &fractions, inner: upper.len(), window },
    );
    for (coefficient, polynomial) in taylor.iter_mut().zip(unknowns) {
        field.add_pointwise(coefficient, &polynomial);
    }
    let mut bivariate = lower_coefficients(field, &taylor, &expansion, &locator_powers, sizes);
    bivariate.extend(upper);
    bivariate
}

/// C(j, t) in the field, for j ≤ ℓ and t < s.
fn pascal_triangle<K: Field>(field: &K, sizes: Sizes) -> Vec<Vec<K::Elem>> {
    let mut first = vec![field.zero(); sizes.multiplicity];
    first[0] = field.one();
    let next = |row: &Vec<K::Elem>| {
        let mut next = row.clone();
        field.add_pointwise(&mut next[1..], row);
        Some(next)
    };
    std::iter::successors(Some(first), next).take(sizes.y_degree + 1).collect()
}

/// Z^0, …, Z^s as series in u.
fn powers_of_z<K: Field>(
    syndromes: &Syndromes<'_, K>,
    interpolant: &[K::Elem],
    sizes: Sizes,
) -> Vec<Vec<K::Elem>> {
    let field = syndromes.field;
    let precision = sizes.initial_precision();
    let mut z = vec![field.zero()];
    z.extend(poly::series_quotient(field, interpolant, syndromes.locator(), precision - 1));
    let mut powers = vec![vec![field.one()], z];
    for exponent in 2..=sizes.multiplicity {
        let low = &powers[exponent / 2];
        let high = &powers[exponent.div_ceil(2)];
        powers.push(poly::product_window(field, low, high, 0..precision));
    }
    powers
}

/// The s × s matrix of C(v, t)(−Z)^(v − t), which turns coefficients in z − Z into coefficients in z.
fn expansion_matrix<K: Field>(
    field: &K,
    powers: &[Vec<K::Elem>],
    binomials: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Vec<Vec<K::Elem>> {
    let s = sizes.multiplicity;
    let entry = |row: usize, column: usize| {
        let binomial = binomials[row][column];
        if binomial == field.zero() {
            return Vec::new();
        }
        let mut entry =
            poly::head(&powers[row - column], sizes.order(column) + sizes.coefficients(column))
                .to_vec();
        field.scale(
            &mut entry,
            if (row - column).is_multiple_of(2) { binomial } else { field.neg(binomial) },
        );
        entry
    };
    (0..s * s).map(|index| entry(index / s, index % s)).collect()
}

/// What each Q_j with j ≥ s contributes to the Taylor coefficients of the lower terms: in row j − s
/// and column t, the fractional part of −C(j, t) R^(j − s) Z^(s − t), times u^shift.
fn fractional_parts<K: Field>(
    field: &K,
    mut powers: Vec<Vec<K::Elem>>,
    interpolant: &[K::Elem],
    binomials: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Vec<Vec<K::Elem>> {
    powers.reverse();
    powers.pop();
    let mut row = powers;
    let mut fractions = Vec::new();
    for (unknown, binomials) in binomials.iter().enumerate().skip(sizes.multiplicity) {
        if unknown > sizes.multiplicity {
            let window = interpolant.len() - 1..row[0].len();
            row = multiply(
                field,
                &Product { left: &[interpolant], right: &poly::views(&row), inner: 1, window },
            );
            for series in row.iter_mut() {
                series[0] = field.zero();
            }
        }
        fractions.extend(row.iter().zip(binomials).map(|(series, &binomial)| {
            let mut entry =
                vec![field.zero(); if binomial == field.zero() { 0 } else { sizes.precision() }];
            field.add_scaled(
                entry.get_mut(sizes.shift(unknown)..).unwrap_or_default(),
                field.neg(binomial),
                series,
            );
            entry
        }));
    }
    fractions
}

/// G, …, G^s, reversed.
fn locator_powers<K: Field>(syndromes: &Syndromes<'_, K>, s: usize) -> Vec<Vec<K::Elem>> {
    let mut powers = vec![syndromes.locator().to_vec()];
    for exponent in 1..s {
        powers.push(poly::product(syndromes.field, &powers[exponent - 1], syndromes.locator()));
    }
    powers
}

/// Nanoseconds for s products as long as Q's coefficients.
fn product_work<K: Field>(field: &K, sizes: Sizes) -> f64 {
    let length = sizes.coefficients(0);
    sizes.multiplicity as f64 * Shape::single(length, length, length).cost(&field.costs())
}

/// Q_t = G^(s − t) times the coefficient of z^t, for t < s.
fn lower_coefficients<K: Field>(
    field: &K,
    taylor: &[Vec<K::Elem>],
    expansion: &[&[K::Elem]],
    locator_powers: &[Vec<K::Elem>],
    sizes: Sizes,
) -> Vec<Vec<K::Elem>> {
    let s = sizes.multiplicity;
    let window = sizes.order(s - 1)..sizes.precision();
    let series = multiply(
        field,
        &Product { left: &poly::views(taylor), right: expansion, inner: s, window },
    );
    map_tasks(product_work(field, sizes), 0..s, |column| {
        let series = &series[column][sizes.order(column) - sizes.order(s - 1)..];
        let power = &locator_powers[s - 1 - column];
        poly::product_window(field, series, power, 0..sizes.coefficients(column))
    })
}

pub(super) fn estimate(model: &Model, problem: Problem, parameters: Interpolation) -> Estimate {
    let sizes = Sizes::new(problem, parameters);
    let costs = &model.costs;
    let s = sizes.multiplicity;
    let rows = sizes.y_degree + 1;
    let order = sizes.order(0);
    let precision = sizes.precision();
    let initial = sizes.initial_precision();
    let conditions = order as f64 * (s + 1) as f64 / 2.0;
    let matrices = |[rows, inner, columns]: [usize; 3], left, right| {
        Shape { rows, inner, columns, left, right, outputs: right }.cost(costs)
    };
    let entries = rows as f64 * s as f64 * precision as f64;
    let nanoseconds = model.division(problem.length, initial)
        + (s - 1) as f64 * model.product(initial, initial, initial)
        + (rows - s - 1) as f64 * matrices([1, 1, s], problem.length, (initial + precision) / 2)
        + matrices([rows - s, s, s], order, order) * if s > 1 { 0.7 } else { 0.0 }
        + approximant_cost(costs, rows, (2 * s).div_ceil(3), conditions)
        + matrices([1, rows - s, s], sizes.coefficients(s), precision)
        + matrices([1, s, s], precision, precision) * if s > 1 { 0.7 } else { 0.0 }
        + s as f64
            * 1.5
            * model.product(sizes.coefficients(0), sizes.coefficients(0), sizes.coefficients(0))
        + entries * costs.row;
    let working = 2.0 * entries + 5.0 * rows as f64 * conditions + 6.0 * initial as f64;
    Estimate { nanoseconds, bytes: entries * costs.element_bytes + working * costs.working_bytes }
}
