//! The size of a product, and what each method would cost for it.

use crate::field::Costs;

/// Nanoseconds of set-up for one schoolbook convolution.
const CONVOLUTION_OVERHEAD: f64 = 45.0;
/// Nanoseconds of set-up for one transformed product, and for each transform in it.
const SPECTRAL_OVERHEAD: [f64; 2] = [400.0, 70.0];

/// A product of a `rows × inner` and an `inner × columns` matrix of polynomials.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the sentence above names the dimensions")]
pub struct Shape {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
    /// Coefficients in the longest left entry.
    pub left: usize,
    /// Coefficients in the longest right entry.
    pub right: usize,
    /// Coefficients wanted of each entry of the product.
    pub outputs: usize,
}

impl Shape {
    /// A product of two polynomials.
    pub fn single(left: usize, right: usize, outputs: usize) -> Self {
        Self { rows: 1, inner: 1, columns: 1, left, right, outputs }
    }

    /// Estimated nanoseconds, by the cheaper method.
    pub fn cost(&self, costs: &Costs) -> f64 {
        self.schoolbook_cost(costs).min(self.spectral_cost(costs))
    }

    pub(crate) fn shorter(&self) -> usize {
        self.left.min(self.right)
    }

    /// The crossover: whether the quadratic method is the cheaper one.
    pub fn prefers_schoolbook(&self, costs: &Costs) -> bool {
        let schoolbook = self.schoolbook_cost(costs);
        schoolbook <= SPECTRAL_OVERHEAD[0]
            || self.shorter() <= 1
            || schoolbook <= self.spectral_cost(costs)
    }

    fn products(&self) -> f64 {
        self.rows as f64 * self.inner as f64 * self.columns as f64
    }

    pub(crate) fn schoolbook_cost(&self, costs: &Costs) -> f64 {
        let swept = self.outputs.min(self.left.max(self.right)) as f64 + costs.width();
        self.products() * (CONVOLUTION_OVERHEAD + self.shorter() as f64 * swept * costs.lane)
    }

    fn spectral_cost(&self, costs: &Costs) -> f64 {
        let rows = self.rows as f64;
        let inner = self.inner as f64;
        let columns = self.columns as f64;
        let transforms = rows * inner + inner * columns + rows * columns;
        let span = self.left.max(self.right).min(self.outputs) + self.shorter();
        let points = span as f64 + costs.width();
        let layers = (points.min(4.0 * self.shorter() as f64 + 32.0) as u64).ilog2() + 2;
        let [product_overhead, transform_overhead] =
            SPECTRAL_OVERHEAD.map(|overhead| overhead * costs.planes);
        let transform = transform_overhead + points * f64::from(layers) * costs.transform;
        product_overhead + transforms * transform + self.products() * points * costs.pointwise
    }
}
