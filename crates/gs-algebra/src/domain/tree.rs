//! Arbitrary points, on a subproduct tree, in O(M(n) log n).
//!
//! Power sums add fractions up the tree. Evaluation is the transpose: it passes the series f/G down
//! by middle products, and needs no division. Left subtrees hold a power of two of points, so that
//! their products fill a transform exactly.

use super::dense::Square;
use crate::parallel::join;
use crate::{Field, poly};

/// Points in a leaf.
pub(super) const LEAF: usize = 32;
/// Past this size the leaves' matrices are made anew for each call.
pub(super) const LEAF_CACHE_BYTES: usize = 64 << 20;
/// A lower estimate of the nanoseconds that one point costs in a subtree.
const POINT_COST: f64 = 30.0;

enum Children<F: Field> {
    /// The matrix of [`cofactors`] and its transpose, if they are cached.
    Leaf(Option<Box<[Square<F::Elem>; 2]>>),
    Inner(Box<[Node<F>; 2]>),
}

struct Node<F: Field> {
    /// The product of the 1 − αx over the node's points.
    locator: Vec<F::Elem>,
    children: Children<F>,
}

/// Row i is `locator / (1 − α_i x)`.
fn cofactors<F: Field>(field: &F, points: &[F::Elem], locator: &[F::Elem]) -> Square<F::Elem> {
    let mut column = vec![field.zero(); points.len()];
    let ones = vec![field.one(); points.len()];
    let columns = Square::from_rows(field, points.len(), |degree| {
        field.mul_pointwise(&mut column, points);
        field.add_scaled(&mut column, locator[degree], &ones);
        column.clone()
    });
    columns.transposed(field)
}

impl<F: Field> Node<F> {
    fn new(field: &F, points: &[F::Elem], cache: bool) -> Self {
        if points.len() <= LEAF {
            let mut locator = poly::from_roots(field, points);
            locator.reverse();
            let matrices = cache.then(|| {
                let rows = cofactors(field, points, &locator);
                let columns = rows.transposed(field);
                Box::new([rows, columns])
            });
            return Self { locator, children: Children::Leaf(matrices) };
        }
        let (left, right) = points.split_at(points.len().next_power_of_two() / 2);
        let work = points.len() as f64 * POINT_COST;
        let (left, right) =
            join(work, || Self::new(field, left, cache), || Self::new(field, right, cache));
        let locator = poly::product(field, &left.locator, &right.locator);
        Self { locator, children: Children::Inner(Box::new([left, right])) }
    }

    fn size(&self) -> usize {
        self.locator.len() - 1
    }

    /// The numerator, over the locator, of the sum of the `weights[i] / (1 − α_i x)`.
    fn sum_fractions(&self, field: &F, points: &[F::Elem], weights: &[F::Elem]) -> Vec<F::Elem> {
        let [left, right] = match &self.children {
            Children::Leaf(Some(matrices)) => return matrices[0].apply(field, weights),
            Children::Leaf(None) => {
                return cofactors(field, points, &self.locator).apply(field, weights);
            }
            Children::Inner(children) => &**children,
        };
        let half = |child: &Self, sibling: &Self, range: std::ops::Range<usize>| {
            let numerator = child.sum_fractions(field, &points[range.clone()], &weights[range]);
            poly::product(field, &numerator, &sibling.locator)
        };
        let middle = left.size();
        let size = self.size();
        let work = size as f64 * POINT_COST;
        let (mut sum, other) =
            join(work, || half(left, right, 0..middle), || half(right, left, middle..size));
        field.add_pointwise(&mut sum, &other);
        sum
    }

    /// The values of f, from the first terms of the fractional part of f/G in 1/x.
    fn descend(&self, field: &F, points: &[F::Elem], series: &[F::Elem], values: &mut [F::Elem]) {
        let mut at_leaf = |columns: &Square<F::Elem>| {
            values.copy_from_slice(
                &columns.apply(field, &poly::reversed(field, series, points.len())),
            );
        };
        let [left, right] = match &self.children {
            Children::Leaf(Some(matrices)) => return at_leaf(&matrices[1]),
            Children::Leaf(None) => {
                return at_leaf(&cofactors(field, points, &self.locator).transposed(field));
            }
            Children::Inner(children) => &**children,
        };
        let half = |child: &Self, sibling: &Self, points, values: &mut [F::Elem]| {
            let series =
                poly::product_window(field, series, &sibling.locator, sibling.size()..self.size());
            child.descend(field, points, &series, values);
        };
        let points = points.split_at(left.size());
        let values = values.split_at_mut(left.size());
        let work = self.size() as f64 * POINT_COST;
        join(
            work,
            || half(left, right, points.0, values.0),
            || half(right, left, points.1, values.1),
        );
    }
}

pub(super) struct Tree<F: Field> {
    root: Node<F>,
    /// 1 / locator, modulo x^n.
    reciprocal: Vec<F::Elem>,
    /// 1 / G'(α_i).
    weights: Vec<F::Elem>,
}

impl<F: Field> Tree<F> {
    /// Also returns G.
    pub fn new(field: &F, points: &[F::Elem]) -> (Self, Vec<F::Elem>) {
        let root = Node::new(field, points, 2 * LEAF * size_of_val(points) <= LEAF_CACHE_BYTES);
        let vanishing = poly::reversed(field, &root.locator, points.len() + 1);
        let reciprocal = poly::series_inverse(field, &root.locator, points.len());
        let mut tree = Self { root, reciprocal, weights: Vec::new() };
        tree.weights = tree.values(field, points, &poly::derivative(field, &vanishing));
        field.invert_pointwise(&mut tree.weights);
        (tree, vanishing)
    }

    pub fn values(&self, field: &F, points: &[F::Elem], coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let size = points.len();
        let length = coefficients.len();
        let mut series = vec![field.zero(); size - length];
        series.extend(poly::product_window(
            field,
            &poly::reversed(field, coefficients, length),
            &self.reciprocal,
            0..length,
        ));
        let mut values = vec![field.zero(); size];
        self.root.descend(field, points, &series, &mut values);
        values
    }

    pub fn power_sums(&self, field: &F, points: &[F::Elem], values: &[F::Elem]) -> Vec<F::Elem> {
        let mut weighted = values.to_vec();
        field.mul_pointwise(&mut weighted, &self.weights);
        let numerator = self.root.sum_fractions(field, points, &weighted);
        poly::product_window(field, &numerator, &self.reciprocal, 0..points.len())
    }
}
