//! What approximant bases and multipoint evaluation cost, and where their algorithms change.

use super::{Costs, Shape};

/// Less work than this is not shared with another thread. A thread that has taken a part may be
/// put to sleep by a busy host, and the others then wait for it, so the parts must be long.
pub(crate) const WORTH_A_THREAD: f64 = 2_000_000.0;
/// One byte of a long transform, roughly. Only threads are scheduled by it.
pub(crate) const TRANSFORM_BYTE: f64 = 0.4;
/// A low estimate for one point in a subproduct tree. Only threads are scheduled by it.
pub(crate) const TREE_POINT: f64 = 30.0;

/// Points in a leaf of a subproduct tree.
pub(crate) const TREE_LEAF: usize = 32;
/// Past this size, the matrices of a tree's leaves are made anew for each call.
pub(crate) const TREE_LEAF_CACHE_BYTES: usize = 64 << 20;
/// Points have precomputed matrices while one product with them takes at most this long.
const DENSE_DOMAIN: f64 = 6_000.0;
/// Up to this many points have them too, where they beat a tree.
const MOST_DENSE_POINTS: usize = 256;
/// Starting a product with such a matrix.
const DENSE_CALL: f64 = 50.0;

/// Kötter's iteration takes over where one of its row operations costs this many transform layers.
const LEAF_LAYERS: f64 = 300.0;
/// With fewer conditions a row than this many registers, entries are too short for products to pay.
const LEAF_REGISTERS_PER_ROW: f64 = 2.0;
/// The iteration always handles this many conditions.
const LEAST_LEAF_CONDITIONS: f64 = 8.0;
/// The share of a level's last product that is saved when only one row is wanted.
const SAVED_BY_ONE_ROW: f64 = 0.6;

/// The most conditions that Kötter's iteration handles, for a basis of `rows` rows.
pub(crate) fn leaf_conditions(costs: &Costs, rows: usize) -> f64 {
    let by_speed = LEAF_LAYERS * costs.transform / costs.row;
    let by_width = LEAF_REGISTERS_PER_ROW * costs.width() * rows as f64;
    by_speed.max(by_width).max(LEAST_LEAF_CONDITIONS)
}

/// An approximant basis of `rows` rows, whose conditions are spread over `columns` columns.
pub fn approximant_basis(costs: &Costs, rows: usize, columns: usize, conditions: f64) -> f64 {
    let mut nodes = 1.0;
    let mut node_conditions = conditions.min(f64::MAX);
    let mut work = 0.0;
    while node_conditions > leaf_conditions(costs, rows) {
        node_conditions /= 2.0;
        let degree = ((node_conditions / rows as f64) as usize).saturating_add(1);
        let order = ((node_conditions / columns as f64) as usize).saturating_add(1);
        let residual = Shape {
            rows,
            inner: rows,
            columns,
            left: degree,
            right: order.saturating_add(degree),
            outputs: order,
        };
        let outputs = degree.saturating_mul(2);
        let product = Shape { columns: rows, right: degree, outputs, ..residual };
        work += nodes * residual.cost(costs) + (nodes - SAVED_BY_ONE_ROW) * product.cost(costs);
        nodes *= 2.0;
    }
    let row_operation = Costs::CALL + (node_conditions + costs.width()) * costs.row;
    work + conditions * rows as f64 * row_operation
}

/// Whether this many points are few enough for precomputed matrices.
fn is_dense_domain(costs: &Costs, points: usize) -> bool {
    points <= TREE_LEAF || (points as f64).powi(2) * costs.lane <= DENSE_DOMAIN
}

/// [`is_dense_domain`] for the choice at run time, on which no plan depends.
pub(crate) fn prefers_dense_domain(costs: &Costs, points: usize) -> bool {
    // A tree's estimate counts one of the two products at each node.
    let is_cheaper =
        || dense_evaluation(costs, points, points) <= 2.0 * tree_evaluation(costs, points);
    is_dense_domain(costs, points) || points <= MOST_DENSE_POINTS && is_cheaper()
}

/// A product with `rows` rows of a precomputed matrix.
pub(crate) fn dense_evaluation(costs: &Costs, points: usize, rows: usize) -> f64 {
    DENSE_CALL + rows as f64 * (points as f64 + costs.width()) * costs.lane
}

/// One transform in the field itself.
pub(crate) fn fourier_evaluation(costs: &Costs, points: usize) -> f64 {
    // Where long products take other transforms, a butterfly on two points is like a row operation on one.
    let layer = if costs.planes == 1.0 { costs.transform } else { costs.row / 2.0 };
    points as f64 * (f64::from(points.ilog2()) * layer + costs.row)
}

pub(crate) fn tree_evaluation(costs: &Costs, points: usize) -> f64 {
    let size = points as f64;
    let mut evaluation = size * TREE_LEAF as f64 * costs.lane;
    for level in TREE_LEAF.ilog2()..=points.ilog2() {
        let half = 1usize << level;
        evaluation += size / half as f64 * Shape::single(half, half, half).cost(costs);
    }
    evaluation
}

/// What a [`Domain`](crate::Domain) costs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct DomainCost {
    /// One evaluation on all points, or one set of power sums.
    pub evaluation: f64,
    /// The bytes of its tables.
    pub table_bytes: f64,
}

/// A domain of this many points. Their structure is left out, so that equal parameters give equal plans.
pub fn domain(costs: &Costs, points: usize) -> DomainCost {
    let size = points as f64;
    let row_bytes = size * costs.element_bytes;
    if is_dense_domain(costs, points) {
        return DomainCost {
            evaluation: dense_evaluation(costs, points, points),
            table_bytes: 2.0 * size * row_bytes,
        };
    }

    let evaluation = tree_evaluation(costs, points);
    let leaf_bytes = (2.0 * TREE_LEAF as f64 * row_bytes).min(TREE_LEAF_CACHE_BYTES as f64);
    DomainCost { evaluation, table_bytes: row_bytes * (size.log2() + 2.0) + leaf_bytes }
}

/// Nanoseconds for `count` row operations on rows of this length, in the field that a user holds.
pub fn row_operations(costs: &Costs, count: f64, length: usize) -> f64 {
    /// Starting one operation, its allocation included.
    const START: f64 = 70.0;
    /// Converting one element to the field's representation and back.
    const CONVERSION: f64 = 1.0;
    count * (START + length as f64 * (costs.row + CONVERSION))
}
