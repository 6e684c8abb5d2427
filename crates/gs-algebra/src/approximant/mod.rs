//! Reduced approximant bases, by divide and conquer (Giorgi, Jeannerod and Villard, 2003).
//!
//! Given a matrix F of power series, the rows p with `p · F[.., c] = 0 mod x^orders[c]` for every
//! column c form a module. Its reduced basis solves the key equation (2 × 1) and Guruswami–Sudan
//! interpolation alike. For m rows and σ conditions in all it costs O(m² M(σ/m) log σ + m² σ log σ).

mod kotter;

use crate::field::Costs;
use crate::product::{Product, Shape, multiply};
use crate::{Field, poly};

/// The iteration takes over where one of its row operations costs about this many pointwise layers.
const LEAF_LAYERS: f64 = 300.0;
/// Conditions per row below which the entries are too short for products to pay.
const LEAF_CONDITIONS_PER_ROW: f64 = 2.0;

/// Which rows of the basis are needed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// Every row.
    All,
    /// One row of the least shifted degree, which saves most of the last products.
    Lowest,
}

/// Rows of a reduced basis.
pub struct Basis<E> {
    /// Row-major, without trailing zeros.
    pub entries: Vec<Vec<E>>,
    /// Each row's largest `degree + shift`.
    pub degrees: Vec<usize>,
}

/// The module to find a basis of.
pub struct ApproximantProblem<'a, E> {
    /// F, row-major: one row for each shift, and one column for each order.
    pub series: &'a [&'a [E]],
    /// Where each column must vanish to, in non-increasing order.
    pub orders: &'a [usize],
    /// What is added to the degree of each entry of a row.
    pub shifts: &'a [usize],
}

/// The most conditions that the iteration handles.
fn leaf_conditions(costs: &Costs, rows: usize) -> f64 {
    (LEAF_LAYERS * costs.transform / costs.row)
        .max(LEAF_CONDITIONS_PER_ROW * costs.width() * rows as f64)
        .max(8.0)
}

impl<E: Copy + Eq + Send + Sync + 'static> ApproximantProblem<'_, E> {
    /// A basis that is reduced under the shifts.
    pub fn solve<F: Field<Elem = E>>(&self, field: &F, wanted: Wanted) -> Basis<E> {
        let rows = self.shifts.len();
        let conditions = self.orders.iter().sum::<usize>();
        if conditions as f64 <= leaf_conditions(&field.path_costs(), rows) || self.orders[0] == 1 {
            return kotter::solve(field, self, wanted);
        }
        let cut = self.halfway(conditions);
        let low_orders: Vec<_> = self.orders.iter().map(|&order| order.min(cut)).collect();
        let low = ApproximantProblem { orders: &low_orders, ..*self }.solve(field, Wanted::All);
        let low_entries = poly::views(&low.entries);

        let high_orders: Vec<_> =
            self.orders.iter().take_while(|&&order| order > cut).map(|order| order - cut).collect();
        let high = {
            let unfinished = self
                .series
                .chunks(self.orders.len())
                .flat_map(|row| row.iter().zip(self.orders).take(high_orders.len()));
            let unfinished: Vec<_> =
                unfinished.map(|(series, &order)| poly::head(series, order)).collect();
            let window = cut..self.orders[0];
            let residual = multiply(
                field,
                &Product { left: &low_entries, right: &unfinished, inner: rows, window },
            );
            let series = &poly::views(&residual);
            ApproximantProblem { series, orders: &high_orders, shifts: &low.degrees }
                .solve(field, wanted)
        };

        let high_entries = poly::views(&high.entries);
        let longest = |entries: &[&[E]]| entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
        let window = 0..longest(&high_entries) + longest(&low_entries) - 1;
        let mut entries = multiply(
            field,
            &Product { left: &high_entries, right: &low_entries, inner: rows, window },
        );
        for entry in entries.iter_mut() {
            poly::trim(field, entry);
        }
        Basis { entries, degrees: high.degrees }
    }

    /// The degree below which about half of the conditions lie.
    fn halfway(&self, conditions: usize) -> usize {
        let mut remaining = conditions / 2;
        for (column, &order) in self.orders.iter().enumerate().rev() {
            if order * (column + 1) >= remaining {
                return (remaining / (column + 1)).clamp(1, self.orders[0] - 1);
            }
            remaining -= order;
        }
        self.orders[0] / 2
    }
}

/// Estimated nanoseconds for a basis of `rows` rows, with the conditions spread over `columns`.
pub fn approximant_cost(costs: &Costs, rows: usize, columns: usize, conditions: f64) -> f64 {
    let mut nodes = 1.0;
    let mut size = conditions;
    let mut work = 0.0;
    while size > leaf_conditions(costs, rows) {
        size /= 2.0;
        let degree = (size / rows as f64) as usize + 1;
        let order = (size / columns as f64) as usize + 1;
        let residual = Shape {
            rows,
            inner: rows,
            columns,
            left: degree,
            right: order + degree,
            outputs: order,
        };
        let product = Shape { columns: rows, right: degree, outputs: 2 * degree, ..residual };
        work += nodes * residual.cost(costs) + (nodes - 0.6) * product.cost(costs);
        nodes *= 2.0;
    }
    work + conditions * rows as f64 * (Costs::CALL + (size + costs.width()) * costs.row)
}
