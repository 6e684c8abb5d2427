//! Multipoint evaluation and interpolation on a fixed set of points.
//!
//! With G the polynomial that vanishes on the points and R the interpolant of some values, the
//! *power sums* of those values are the coefficients of R/G in 1/x. They are a decoder's syndromes,
//! and one product away from R. Each strategy supplies evaluation and power sums.

mod dense;
mod fourier;
mod geometric;
mod tree;

use crate::field::{Costs, check_elements};
use crate::product::Shape;
use crate::{Error, Field, poly};
use dense::Dense;
use fourier::Fourier;
use geometric::Geometric;
use std::fmt;
use std::sync::OnceLock;
use tree::Tree;

/// Precomputed matrices are used while one product with them takes at most this many nanoseconds.
const DENSE_WORK: f64 = 6_000.0;

enum Strategy<F: Field> {
    Dense(Dense<F>),
    Fourier(Fourier<F>),
    Geometric(Geometric<F>),
    Tree(Tree<F>),
}

struct Prepared<F: Field> {
    strategy: Strategy<F>,
    /// G, reversed: the product of the 1 − αx.
    locator: Vec<F::Elem>,
}

/// Distinct points, prepared for evaluating and interpolating on them again and again.
///
/// A subgroup of order 2^i or its coset, in any order, and a geometric progression cost
/// O(n log n) a call. Any other set costs O(n log² n) on a cached subproduct tree, which is sparse,
/// and so cheaper, on a binary subspace in counting order. Short sets use precomputed matrices. The structure is
/// recognised from the points, and the tables are built on first use.
pub struct Domain<F: Field> {
    field: F,
    points: Vec<F::Elem>,
    prepared: OnceLock<Prepared<F>>,
}

impl<F: Field> Domain<F> {
    /// The most points: 2^21, or 2^20 where an element is wider than 64 bits.
    pub const MAX_POINTS: usize = if size_of::<F::Elem>() <= 8 { 1 << 21 } else { 1 << 20 };

    /// Checks the points, in O(n log n).
    ///
    /// # Errors
    /// If there is no point or too many, a point is repeated or not in the field, or the field
    /// fails its self-check.
    pub fn new(field: F, points: Vec<F::Elem>) -> Result<Self, Error> {
        field.self_check()?;
        Error::check_size("the number of points", points.len(), 1, Self::MAX_POINTS)?;
        check_elements(&field, "point", &points)?;
        let mut sorted: Vec<_> = points.iter().copied().zip(0..).collect();
        sorted.sort_unstable();
        if let Some([(point, first), (_, second)]) =
            sorted.array_windows().find(|[a, b]| a.0 == b.0)
        {
            let value = field.big_number(*point).to_string();
            return Err(Error::RepeatedPoint { value, first: *first, second: *second });
        }
        Ok(Self { field, points, prepared: OnceLock::new() })
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The points, in their order.
    pub fn points(&self) -> &[F::Elem] {
        &self.points
    }

    /// The values at the points of the polynomial with these coefficients, constant term first.
    ///
    /// # Errors
    /// If a coefficient is not in the field, or there are more than four times [`Self::MAX_POINTS`].
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        Error::check_size(
            "the number of coefficients",
            coefficients.len(),
            0,
            4 * Self::MAX_POINTS,
        )?;
        check_elements(&self.field, "coefficient", coefficients)?;
        Ok(self.values(coefficients))
    }

    /// The n coefficients of the polynomial of degree below n that takes these values.
    ///
    /// # Errors
    /// If a value is not in the field, or there is not one for each point.
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        Error::check_length("values", self.points.len(), values.len())?;
        check_elements(&self.field, "value", values)?;
        let mut interpolant = poly::product_window(
            &self.field,
            &self.power_sums(values),
            self.locator(),
            0..values.len(),
        );
        interpolant.reverse();
        Ok(interpolant)
    }

    /// [`Self::evaluate`], unchecked.
    #[doc(hidden)]
    pub fn values(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.field;
        let count = self.points.len();
        if coefficients.len() > count {
            let vanishing = poly::reversed(field, self.locator(), count + 1);
            return self.values(&poly::div_rem(field, coefficients, &vanishing).1);
        }
        match &self.prepared().strategy {
            Strategy::Dense(dense) => dense.values(field, coefficients),
            Strategy::Fourier(fourier) => fourier.values(field, coefficients),
            Strategy::Geometric(geometric) => geometric.values(field, coefficients),
            Strategy::Tree(tree) => tree.values(field, &self.points, coefficients),
        }
    }

    /// The first n power sums: for each j, the sum of `values[i] * α_i^j / G'(α_i)`.
    #[doc(hidden)]
    pub fn power_sums(&self, values: &[F::Elem]) -> Vec<F::Elem> {
        match &self.prepared().strategy {
            Strategy::Dense(dense) => dense.power_sums(&self.field, values),
            Strategy::Fourier(fourier) => fourier.power_sums(&self.field, values),
            Strategy::Geometric(geometric) => geometric.power_sums(&self.field, values),
            Strategy::Tree(tree) => tree.power_sums(&self.field, &self.points, values),
        }
    }

    /// The n + 1 coefficients of the product of the 1 − αx.
    #[doc(hidden)]
    pub fn locator(&self) -> &[F::Elem] {
        &self.prepared().locator
    }

    /// Estimated nanoseconds for one evaluation, or one set of power sums, and bytes of tables.
    /// The points' structure is left out, so that equal parameters give equal plans.
    #[doc(hidden)]
    pub fn cost(costs: &Costs, count: usize) -> (f64, f64) {
        let size = count as f64;
        let bytes = count as f64 * costs.element_bytes;
        if Self::is_dense(costs, count) {
            return (50.0 + size * (size + costs.width()) * costs.lane, 2.0 * size * bytes);
        }
        let halves = (tree::LEAF.ilog2()..=count.ilog2()).map(|log| 1usize << log);
        let level = |half| size / half as f64 * Shape::single(half, half, half).cost(costs);
        let work = halves.map(level).sum::<f64>() + size * tree::LEAF as f64 * costs.lane;
        (
            work,
            bytes * (size.log2() + 2.0)
                + (2.0 * tree::LEAF as f64 * bytes).min(tree::LEAF_CACHE_BYTES as f64),
        )
    }

    fn is_dense(costs: &Costs, count: usize) -> bool {
        count <= tree::LEAF || (count as f64).powi(2) * costs.lane <= DENSE_WORK
    }

    /// The tables are built outside the lock: a product may run other tasks of rayon's while it
    /// waits, and one of them may need this same domain.
    fn prepared(&self) -> &Prepared<F> {
        if let Some(prepared) = self.prepared.get() {
            return prepared;
        }
        let prepared = self.prepare();
        self.prepared.get_or_init(|| prepared)
    }

    fn prepare(&self) -> Prepared<F> {
        let field = &self.field;
        let points = &self.points[..];
        let (strategy, vanishing) =
            if let Some((fourier, vanishing)) = Fourier::recognise(field, points) {
                (Strategy::Fourier(fourier), vanishing)
            } else if Self::is_dense(&field.costs(), points.len()) {
                let vanishing = poly::from_roots(field, points);
                (Strategy::Dense(Dense::new(field, points, &vanishing)), vanishing)
            } else if let Some((geometric, vanishing)) = Geometric::recognise(field, points) {
                (Strategy::Geometric(geometric), vanishing)
            } else {
                let (tree, vanishing) = Tree::new(field, points);
                (Strategy::Tree(tree), vanishing)
            };
        Prepared { strategy, locator: poly::reversed(field, &vanishing, vanishing.len()) }
    }
}

impl<F: Field> fmt::Debug for Domain<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Domain({} points of {:?})", self.points.len(), self.field)
    }
}
