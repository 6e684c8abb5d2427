//! The size of a product, and what each method would cost for it.

use super::Costs;

/// Starting one schoolbook convolution.
const CONVOLUTION_SET_UP: f64 = 45.0;
/// Starting a product by transforms.
const SPECTRAL_SET_UP: f64 = 400.0;
/// Starting each transform in it.
const TRANSFORM_SET_UP: f64 = 70.0;
/// A long factor is cut into chunks of about this many times the short one's length…
const CHUNK_RATIO: f64 = 4.0;
/// …and of at least the smallest transform.
const LEAST_CHUNK: f64 = 32.0;
/// Filling a transform's buffer and reading it out, counted as layers.
const COPYING_LAYERS: u32 = 2;
/// A transform's fixed cost, in layers of one point.
const TRANSFORM_SET_UP_LAYERS: f64 = 500.0;
/// One point and one layer of ark-poly's FFT. Only threads are scheduled by it.
pub(crate) const ARK_TRANSFORM_POINT: f64 = 15.0;

/// A product of a `rows × inner` and an `inner × columns` matrix of polynomials.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Rows of the left matrix.
    pub rows: usize,
    /// Its columns, and the rows of the right matrix.
    pub inner: usize,
    /// Columns of the right matrix.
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

    /// Whether the quadratic method is the cheaper one.
    pub fn prefers_schoolbook(&self, costs: &Costs) -> bool {
        let schoolbook = self.schoolbook_cost(costs);
        schoolbook <= SPECTRAL_SET_UP
            || self.shorter() <= 1
            || schoolbook <= self.spectral_cost(costs)
    }

    pub(crate) fn shorter(&self) -> usize {
        self.left.min(self.right)
    }

    /// Coefficients of the longer factor that each one of the shorter meets.
    fn swept(&self) -> f64 {
        self.outputs.min(self.left.max(self.right)) as f64
    }

    fn products(&self) -> f64 {
        self.rows as f64 * self.inner as f64 * self.columns as f64
    }

    pub(crate) fn schoolbook_cost(&self, costs: &Costs) -> f64 {
        let terms = self.shorter() as f64 * (self.swept() + costs.width());
        self.products() * (CONVOLUTION_SET_UP + terms * costs.lane)
    }

    fn spectral_cost(&self, costs: &Costs) -> f64 {
        let [rows, inner, columns] = [self.rows, self.inner, self.columns].map(|size| size as f64);
        let transforms = rows * inner + inner * columns + rows * columns;

        let points = self.swept() + self.shorter() as f64 + costs.width();
        let chunk = points.min(CHUNK_RATIO * self.shorter() as f64 + LEAST_CHUNK);
        let layers = (chunk as u64).max(1).ilog2() + COPYING_LAYERS;
        let transform =
            TRANSFORM_SET_UP * costs.planes + points * f64::from(layers) * costs.transform;

        let pointwise = self.products() * points * costs.pointwise;
        SPECTRAL_SET_UP * costs.planes + transforms * transform + pointwise
    }
}

/// A product whose factors and result are cut into these numbers of chunks, each transformed at
/// `points` of `size` points. The unit is one layer of one point, since only layouts are compared.
pub(crate) fn chunked_product(
    shape: &Shape,
    chunks: [usize; 3],
    size: usize,
    points: usize,
) -> f64 {
    let [rows, inner, columns] = [shape.rows, shape.inner, shape.columns].map(|size| size as f64);
    let [left, right, outputs] = chunks.map(|count| count as f64);
    let transforms = rows * inner * left + inner * columns * right + rows * columns * outputs;

    let butterflies = points as f64 * f64::from(size.ilog2());
    let copying = f64::from(COPYING_LAYERS) * size as f64;
    let pointwise = shape.products() * left * right * points as f64;
    transforms * (butterflies + copying + TRANSFORM_SET_UP_LAYERS) + pointwise
}
