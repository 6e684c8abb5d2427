//! Quadratic products, which win on short polynomials.

use super::Product;
use crate::Field;
use crate::field::Kernels;
use crate::kernels::Rows;
use crate::parallel::map_tasks;

/// Coefficients of the short factor per kernel call. Each call sweeps this many zeros as well.
const BAND: usize = 64;
/// Padded factors up to this length stay on the stack.
const STACK_WORDS: usize = 384;

pub(crate) fn schoolbook<F: Field>(field: &F, product: &Product<'_, F::Elem>) -> Vec<Vec<F::Elem>> {
    let inner = product.inner;
    let columns = product.columns();
    let work = product.shape().schoolbook_cost(&field.kernels().costs());
    map_tasks(work, 0..product.rows() * columns, |entry| {
        let mut sum = vec![field.zero(); product.window.len()];
        for i in 0..inner {
            let a = product.left[entry / columns * inner + i];
            let b = product.right[i * columns + entry % columns];
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            if !short.is_empty() {
                field.kernels().convolve(&mut sum, product.window.start, short, long);
            }
        }
        sum
    })
}

/// [`Kernels::convolve`] by one row operation for each non-zero coefficient of `short`.
pub(crate) fn convolve_by_rows<F: Field>(
    field: &F,
    target: &mut [F::Elem],
    start: usize,
    short: &[F::Elem],
    long: &[F::Elem],
) {
    for (degree, &coefficient) in short.iter().enumerate().filter(|(_, c)| **c != field.zero()) {
        let sums = target.get_mut(degree.saturating_sub(start)..);
        if let Some((sums, terms)) = sums.zip(long.get(start.saturating_sub(degree)..)) {
            field.add_scaled(sums, coefficient, terms);
        }
    }
}

/// [`Kernels::convolve`] by a kernel that adds a combination of rows to its target: the rows are the
/// moved copies of `long`, padded with zeros.
#[inline]
pub(crate) fn convolve_by_kernel<W: Copy + Default>(
    target: &mut [W],
    start: usize,
    short: &[W],
    long: &[W],
    combine: impl Fn(&mut [W], &[W], Rows<'_, W>),
) {
    if start >= short.len() + long.len() {
        return;
    }
    let margin = short.len().min(BAND);
    let mut run = |padded: &mut [W]| {
        padded[margin..margin + long.len()].copy_from_slice(long);
        for (lowest, weights) in (0..).step_by(BAND).zip(short.chunks(BAND)) {
            let from = start.max(lowest);
            let to = (start + target.len()).min(lowest + weights.len() + long.len() - 1);
            if from < to {
                let rows = Rows { data: padded, start: margin + from - lowest, stride: -1 };
                combine(&mut target[from - start..to - start], weights, rows);
            }
        }
    };
    let length = long.len() + 2 * margin;
    if length <= STACK_WORDS {
        run(&mut [W::default(); STACK_WORDS])
    } else {
        run(&mut vec![W::default(); length])
    }
}

/// [`convolve_by_kernel`] with one call for each `width` coefficients, which sweeps fewer than that many zeros.
pub(crate) fn convolve_by_registers<W: Copy + Default>(
    target: &mut [W],
    start: usize,
    [short, long]: [&[W]; 2],
    width: usize,
    combine: impl Fn(&mut [W], &[W], Rows<'_, W>),
) {
    let mut padded = vec![W::default(); long.len() + 2 * width];
    padded[width..][..long.len()].copy_from_slice(long);
    for (lowest, sums) in
        (start..short.len() + long.len()).step_by(width).zip(target.chunks_mut(width))
    {
        let first = (lowest + 1).saturating_sub(long.len());
        let weights = &short[first..short.len().min(lowest + sums.len())];
        combine(sums, weights, Rows { data: &padded, start: width + lowest - first, stride: -1 });
    }
}
