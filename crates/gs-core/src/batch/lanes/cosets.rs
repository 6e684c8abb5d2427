//! A polynomial's symbols, from its coefficients in the basis X of the additive FFT.
//!
//! Let K be the least power of two from k′ on. The elements fall into cosets of K consecutive
//! numbers, and each coset that holds a point takes one transform of K rows.

use super::additive::AdditiveFft;
use super::{row, row_mut, write_scaled};
use crate::Field;
use gs_algebra::low_level::sort_by;

/// A position of the code.
#[derive(Clone, Copy)]
pub(super) struct Column<E> {
    pub position: usize,
    /// The number of its point.
    pub number: usize,
    pub multiplier: E,
}

/// Some positions, in the order of their points' numbers.
pub(super) struct Cosets<E>(Vec<Column<E>>);

impl<E: Copy + Eq> Cosets<E> {
    pub fn new(mut columns: Vec<Column<E>>) -> Self {
        sort_by(&mut columns, |a, b| a.number.cmp(&b.number));
        Self(columns)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Writes their rows of `codewords`. `spare` has as many rows as the polynomial, which is K.
    pub fn evaluate<K: Field<Elem = E>>(
        &self,
        fft: &AdditiveFft<K>,
        [polynomial, spare]: [&mut [E]; 2],
        codewords: &mut [E],
        width: usize,
    ) {
        let size = polynomial.len() / width;
        for coset in self.0.chunk_by(|a, b| a.number / size == b.number / size) {
            spare.copy_from_slice(polynomial);
            fft.evaluate(spare, width, coset[0].number / size);
            for column in coset {
                let target = row_mut(codewords, column.position, width);
                let values = row(spare, column.number % size, width);
                write_scaled(&fft.field, target, column.multiplier, values);
            }
        }
    }
}
