//! Evaluation at many points at once, in the fields that long products are carried out in.

mod additive;
mod ark_fft;
mod ntt;
mod truncated;

pub(crate) use additive::AdditiveFft;
pub(crate) use ark_fft::ArkFft;
pub(crate) use ntt::{Ntt, RingField};

/// Words of slack that follow a transform's buffer.
pub(crate) const SLACK: usize = crate::kernels::BASIS_SLACK;

/// A transform under which polynomials multiply pointwise. Sizes are powers of two.
pub(crate) trait Transform: Sync {
    /// Its default is zero.
    type Word: Copy + Default + Send + Sync + 'static;
    /// Whether a product that overflows the size wraps around, modulo x^size − 1.
    const CYCLIC: bool;
    const MIN_SIZE: usize;
    /// Nanoseconds for one point and one layer; only threads are scheduled by it.
    const COST: f64;

    fn max_size(&self) -> usize;

    /// How many points, of `size`, are computed for a product of `length` coefficients.
    fn points(&self, size: usize, length: usize) -> usize {
        length.next_multiple_of(Self::MIN_SIZE.max(size / 32)).min(size)
    }

    /// Leaves the first `points` values of `coefficients` in `buffer`, which has `size + SLACK` words.
    fn forward(&self, coefficients: &[Self::Word], buffer: &mut [Self::Word], points: usize);

    fn sum_of_products(&self, target: &mut [Self::Word], terms: &[[&[Self::Word]; 2]]);

    /// Interpolates the first `points` values of a sum of products in `buffer`, and adds the
    /// coefficients from `start` on to `target`.
    fn add_inverse(
        &self,
        buffer: &mut [Self::Word],
        points: usize,
        start: usize,
        target: &mut [Self::Word],
    );
}
