//! Transposing a matrix of bytes or of 16-bit words, a square of registers at a time.

use super::{REGISTER_BYTES, Register, VectorPath};
use crate::field::Word;

/// One of the two matrices: row `i` begins at `i * stride`.
struct Strided<T> {
    first: T,
    stride: usize,
}

/// Writes entry (i, j) of `source` to entry (j, i) of `target`, for the first `rows` rows and
/// `columns` columns. Each matrix is given with the distance between its rows.
pub(crate) fn transpose<W: Word>(
    path: VectorPath,
    (source, source_stride): (&[W], usize),
    (target, target_stride): (&mut [W], usize),
    [rows, columns]: [usize; 2],
) {
    if rows == 0 || columns == 0 {
        return;
    }
    let end = |count: usize, stride: usize, width| {
        (count - 1).saturating_mul(stride).saturating_add(width)
    };
    assert!(end(rows, source_stride, columns) <= source.len());
    assert!(end(columns, target_stride, rows) <= target.len());

    macro_rules! by_squares {
        ($register:ty, $features:literal) => {{
            /// # Safety
            /// As [`squares`].
            #[target_feature(enable = $features)]
            unsafe fn run<W>(source: Strided<*const W>, target: Strided<*mut W>, size: [usize; 2]) {
                squares::<$register, W>(source, target, size)
            }
            let source = Strided { first: source.as_ptr(), stride: source_stride };
            let target = Strided { first: target.as_mut_ptr(), stride: target_stride };
            // SAFETY: the processor has this path, and both matrices were just checked.
            unsafe { run(source, target, [rows, columns]) }
        }};
    }

    match if size_of::<W>() <= 2 { path.or_portable() } else { VectorPath::Portable } {
        #[cfg(target_arch = "x86_64")]
        VectorPath::Avx512Gfni => by_squares!(super::x86::Zmm, "avx512f,avx512bw,avx512vbmi"),
        #[cfg(target_arch = "x86_64")]
        VectorPath::Avx2 | VectorPath::Avx2Gfni | VectorPath::Avx512 => {
            by_squares!(super::x86::Ymm<false>, "avx2")
        }
        #[cfg(target_arch = "aarch64")]
        VectorPath::Neon => by_squares!(super::neon::Neon, "neon"),
        _ => {
            for column in 0..columns {
                for (row, entry) in target[column * target_stride..][..rows].iter_mut().enumerate()
                {
                    *entry = source[row * source_stride + column];
                }
            }
        }
    }
}

/// # Safety
/// The processor has the instruction set, `W` is an integer of one or two bytes, and both matrices
/// have all their entries.
#[inline(always)]
unsafe fn squares<R: Register, W>(
    source: Strided<*const W>,
    target: Strided<*mut W>,
    [rows, columns]: [usize; 2],
) {
    let side = R::BYTES / size_of::<W>();
    let mut buffers = [[R::splat(0u16); REGISTER_BYTES]; 2];
    for top in (0..rows).step_by(side) {
        for left in (0..columns).step_by(side) {
            let height = side.min(rows - top);
            let width = side.min(columns - left);
            let [mut square, mut next] = buffers.each_mut();
            for (i, row) in square[..height].iter_mut().enumerate() {
                *row = R::read(source.first.add((top + i) * source.stride + left), width);
            }

            // A perfect shuffle turns the bits of (row, column) by one place.
            for _ in 0..side.ilog2() {
                for i in 0..side / 2 {
                    (next[2 * i], next[2 * i + 1]) =
                        square[i].zip(square[i + side / 2], size_of::<W>());
                }
                std::mem::swap(&mut square, &mut next);
            }

            for (j, column) in square[..width].iter().enumerate() {
                column.write(target.first.add((left + j) * target.stride + top), height);
            }
        }
    }
}
