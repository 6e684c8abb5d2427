//! Transposing a matrix of bytes or of 16-bit words, in squares that stay in registers.
//!
//! A square's rows are 16 bytes long, since shuffles are cheapest within 16 bytes. A wider register
//! holds several squares side by side.

use super::{Register, VectorPath};
use crate::field::Word;

const SQUARE_BYTES: usize = 16;

/// A register that is a row of one square or of several.
pub(super) trait Squares: Register {
    /// [`Register::zip`] within each square, for lanes of one or two bytes.
    fn zip_each(self, other: Self, lane_bytes: usize) -> (Self, Self);

    fn square(self, index: usize) -> [u8; SQUARE_BYTES];
}

/// One of the two matrices: row `i` begins at `i * stride`, and the last row ends at `end`.
struct Strided<T> {
    first: T,
    stride: usize,
    end: usize,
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
    let source_end = end(rows, source_stride, columns);
    let target_end = end(columns, target_stride, rows);
    assert!(source_end <= source.len() && target_end <= target.len());

    macro_rules! by_squares {
        ($register:ty, $features:literal) => {{
            /// # Safety
            /// As [`squares`].
            #[target_feature(enable = $features)]
            unsafe fn run<W>(source: Strided<*const W>, target: Strided<*mut W>, size: [usize; 2]) {
                squares::<$register, W>(source, target, size)
            }
            let source = Strided { first: source.as_ptr(), stride: source_stride, end: source_end };
            let target =
                Strided { first: target.as_mut_ptr(), stride: target_stride, end: target_end };
            // SAFETY: the processor has this path, and both matrices were just checked.
            unsafe { run(source, target, [rows, columns]) }
        }};
    }

    match if const { size_of::<W>() <= 2 } { path.or_portable() } else { VectorPath::Portable } {
        #[cfg(target_arch = "x86_64")]
        VectorPath::Avx2 | VectorPath::Avx2Gfni | VectorPath::Avx512 | VectorPath::Avx512Gfni => {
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

/// A perfect shuffle of `side` rows, which turns the bits of (row, column) by one place.
#[inline(always)]
fn shuffled<R: Squares>(rows: [R; SQUARE_BYTES], side: usize) -> [R; SQUARE_BYTES] {
    let mut next = rows;
    for i in 0..side / 2 {
        (next[2 * i], next[2 * i + 1]) = rows[i].zip_each(rows[i + side / 2], SQUARE_BYTES / side);
    }
    next
}

/// Partial loads and stores are slow, so a square at an edge is moved whole wherever that is harmless.
///
/// # Safety
/// The processor has the instruction set, `W` is an integer of one or two bytes, and both matrices
/// have all their entries.
#[inline(always)]
unsafe fn squares<R: Squares, W>(
    source: Strided<*const W>,
    target: Strided<*mut W>,
    [rows, columns]: [usize; 2],
) {
    let side = SQUARE_BYTES / size_of::<W>();
    let span = R::BYTES / size_of::<W>();
    let height = side.min(rows);
    // Target rows are written in order. If they adjoin, what a store spills is overwritten by the next.
    let may_spill = height == side || target.stride == rows;

    for left in (0..columns).step_by(span) {
        let width = span.min(columns - left);
        for top in (0..rows).step_by(side) {
            // The last square overlaps the one above it.
            let top = top.min(rows - height);
            let mut square = [R::splat(0u16); SQUARE_BYTES];
            for (i, row) in square[..side].iter_mut().enumerate() {
                let at = (top + i.min(height - 1)) * source.stride + left;
                *row = if at + span <= source.end {
                    R::load(source.first.add(at).cast())
                } else {
                    last_entries(source.first.add(at), width)
                };
            }

            square = shuffled(shuffled(shuffled(square, side), side), side);
            if side == SQUARE_BYTES {
                square = shuffled(square, side);
            }

            for index in 0..span / side {
                for (j, row) in square[..side].iter().enumerate() {
                    let column = index * side + j;
                    let at = (left + column) * target.stride + top;
                    if column < width && may_spill && at + side <= target.end {
                        target.first.add(at).cast::<[u8; SQUARE_BYTES]>().write(row.square(index));
                    } else if column < width {
                        write_start(row.square(index), target.first.add(at), height);
                    }
                }
            }
        }
    }
}

/// # Safety
/// The processor has the instruction set, and `count` entries, at most a register, can be read at `from`.
#[cold]
unsafe fn last_entries<R: Register, W>(from: *const W, count: usize) -> R {
    let mut padded = [0u8; super::REGISTER_BYTES];
    from.cast::<u8>().copy_to_nonoverlapping(padded.as_mut_ptr(), count * size_of::<W>());
    R::load(padded.as_ptr())
}

/// # Safety
/// `count` entries, of at most 16 bytes in all, can be written at `to`.
#[cold]
unsafe fn write_start<W>(row: [u8; SQUARE_BYTES], to: *mut W, count: usize) {
    to.cast::<u8>().copy_from_nonoverlapping(row.as_ptr(), count * size_of::<W>());
}
