//! A row space that grows one row at a time, by Gaussian elimination.

use crate::Field;

/// Rows with a 1 at their pivot, and a 0 at the pivot of each earlier row.
#[derive(Clone, Debug)]
pub struct Echelon<F: Field> {
    field: F,
    rows: Vec<(usize, Vec<F::Elem>)>,
}

impl<F: Field> Echelon<F> {
    /// The span of `rows`, which are equally long.
    pub fn new(field: &F, rows: impl IntoIterator<Item = Vec<F::Elem>>) -> Self {
        let mut echelon = Self { field: field.clone(), rows: Vec::new() };
        for row in rows {
            echelon.insert(row);
        }
        echelon
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds a row. True if it was outside the span.
    pub fn insert(&mut self, mut row: Vec<F::Elem>) -> bool {
        let field = &self.field;
        for (pivot, basis) in &self.rows {
            Self::clear(field, &mut row, *pivot, basis);
        }
        let Some(pivot) = row.iter().position(|&entry| entry != field.zero()) else { return false };
        let inverse = field.inverse(row[pivot]).expect("the pivot is not zero");
        field.scale(&mut row[pivot..], inverse);
        self.rows.push((pivot, row));
        true
    }

    fn clear(field: &F, row: &mut [F::Elem], pivot: usize, basis: &[F::Elem]) {
        let entry = row[pivot];
        if entry != field.zero() {
            field.add_scaled(&mut row[pivot..], field.neg(entry), &basis[pivot..]);
        }
    }

    /// The reduced row echelon form: pivot columns in increasing order, each with its row.
    pub fn into_reduced(mut self) -> Vec<(usize, Vec<F::Elem>)> {
        self.rows.sort_unstable_by_key(|(pivot, _)| *pivot);
        for index in (1..self.rows.len()).rev() {
            let (earlier, rest) = self.rows.split_at_mut(index);
            let (pivot, basis) = &rest[0];
            for (_, row) in earlier.iter_mut() {
                Self::clear(&self.field, row, *pivot, basis);
            }
        }
        self.rows
    }

    /// A basis of the vectors orthogonal to every row. Each has a 1 in its own free column, a 0 in
    /// the other free columns, and only zeros after its own; they come in the order of those columns.
    pub fn into_kernel(self, columns: usize) -> Vec<Vec<F::Elem>> {
        let field = self.field.clone();
        let rows = self.into_reduced();
        let is_free =
            |column: &usize| rows.binary_search_by_key(column, |(pivot, _)| *pivot).is_err();
        let vector = |free: usize| {
            let mut vector = vec![field.zero(); columns];
            vector[free] = field.one();
            for (pivot, row) in rows.iter() {
                vector[*pivot] = field.neg(row[free]);
            }
            vector
        };
        (0..columns).filter(is_free).map(vector).collect()
    }
}
