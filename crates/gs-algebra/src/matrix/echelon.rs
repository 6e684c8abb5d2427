//! A row space that grows one row at a time, by Gaussian elimination.

use crate::Field;
use crate::interrupt::checkpoint;

/// The span of some rows. A row that is shorter than another counts as padded with zeros.
///
/// The *pivot* of a row is its first non-zero column. Each row that is kept has a 1 at its pivot,
/// and a 0 at the pivot of every earlier row.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    field: F,
    /// The length of every row that is kept.
    columns: usize,
    rows: Vec<(usize, Vec<F::Elem>)>,
}

impl<F: Field> Echelon<F> {
    /// The span of `rows`.
    pub fn new(field: &F, rows: impl IntoIterator<Item = Vec<F::Elem>>) -> Self {
        let mut echelon = Self { field: field.clone(), columns: 0, rows: Vec::new() };
        for row in rows {
            echelon.insert(row);
        }
        echelon
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// A basis in the order of insertion, each row with its pivot.
    pub fn rows(&self) -> &[(usize, Vec<F::Elem>)] {
        &self.rows
    }

    /// Adds a row, and tells whether it was outside the span.
    pub fn insert(&mut self, mut row: Vec<F::Elem>) -> bool {
        checkpoint();
        self.widen(row.len());
        let field = &self.field;
        row.resize(self.columns, field.zero());
        for (pivot, basis) in &self.rows {
            Self::clear(field, &mut row, *pivot, basis);
        }

        let Some(pivot) = row.iter().position(|&entry| entry != field.zero()) else { return false };
        let Some(inverse) = field.inverse(row[pivot]) else { return false };
        field.scale(&mut row[pivot..], inverse);
        self.rows.push((pivot, row));
        true
    }

    fn widen(&mut self, columns: usize) {
        if columns > self.columns {
            self.columns = columns;
            for (_, row) in &mut self.rows {
                row.resize(columns, self.field.zero());
            }
        }
    }

    /// Subtracts the multiple of `basis` that makes `row` zero at its pivot.
    fn clear(field: &F, row: &mut [F::Elem], pivot: usize, basis: &[F::Elem]) {
        let entry = row[pivot];
        if entry != field.zero() {
            field.add_scaled(&mut row[pivot..], field.neg(entry), &basis[pivot..]);
        }
    }

    /// The reduced row echelon form: the pivots in increasing order, each with its row.
    #[inline(never)]
    pub fn into_reduced(self) -> Vec<(usize, Vec<F::Elem>)> {
        let mut rows: Vec<(usize, Vec<F::Elem>)> = Vec::with_capacity(self.rows.len());
        for row in self.rows {
            rows.insert(rows.partition_point(|(pivot, _)| *pivot < row.0), row);
        }
        for index in (1..rows.len()).rev() {
            checkpoint();
            let (earlier, rest) = rows.split_at_mut(index);
            let (pivot, basis) = &rest[0];
            for (_, row) in earlier {
                Self::clear(&self.field, row, *pivot, basis);
            }
        }
        rows
    }

    /// A basis of the vectors orthogonal to every row, of length `columns` or that of the longest row.
    ///
    /// A column without a pivot is *free*. Each vector has a 1 in its own free column, a 0 in the
    /// other free columns, and only zeros after its own. They come in the order of those columns.
    pub fn into_kernel(mut self, columns: usize) -> Vec<Vec<F::Elem>> {
        self.widen(columns);
        let columns = self.columns;
        let field = self.field.clone();
        let rows = self.into_reduced();

        let mut kernel = Vec::with_capacity(columns - rows.len());
        for free in 0..columns {
            if rows.binary_search_by_key(&free, |(pivot, _)| *pivot).is_ok() {
                continue;
            }
            checkpoint();
            let mut vector = vec![field.zero(); columns];
            vector[free] = field.one();
            for (pivot, row) in &rows {
                vector[*pivot] = field.neg(row[free]);
            }
            kernel.push(vector);
        }
        kernel
    }
}

/// Turns a basis of some words into a basis of those that vanish at a column. The pivot is the first row
/// that does not vanish there. A row that ends before the column counts as zero in it.
pub fn eliminate_column<F: Field>(field: &F, rows: &mut Vec<Vec<F::Elem>>, column: usize) {
    let entry = |row: &[F::Elem]| row.get(column).copied().unwrap_or(field.zero());
    let invertible = |(index, row): (usize, &Vec<_>)| Some((index, field.inverse(entry(row))?));
    let Some((index, inverse)) = rows.iter().enumerate().find_map(invertible) else { return };
    let pivot = rows.remove(index);
    checkpoint();
    for row in rows {
        let factor = field.neg(field.mul(entry(row), inverse));
        field.add_scaled(row, factor, &pivot);
    }
}
