//! A fixed matrix that is applied to many vectors.

use crate::field::{Dispatch, Kernels, RepresentationVisitor, elements, numbers};
use crate::{Error, Field, Gf};
use std::fmt;
use std::sync::Arc;

type Apply<E> = Arc<dyn Fn(&[E]) -> Vec<E> + Send + Sync>;

/// The map v ↦ v·M. The matrix is kept in the field's fastest representation, so only the vector
/// and its image are converted.
#[derive(Clone)]
pub struct LinearMap<F: Field> {
    apply: Apply<F::Elem>,
}

impl<F: Field> LinearMap<F> {
    /// The map whose matrix has these rows.
    ///
    /// # Errors
    /// If a row does not have `columns` entries, or the field fails its self-check.
    pub fn new(field: &F, columns: usize, rows: &[Vec<F::Elem>]) -> Result<Self, Error> {
        for row in rows {
            Error::check_length("entries in a row", columns, row.len())?;
        }
        Ok(Self { apply: field.dispatch(RowMajor { entries: rows.concat(), columns })? })
    }

    /// The combination of the rows with these weights. A row without a weight counts as zero.
    pub fn apply(&self, weights: &[F::Elem]) -> Vec<F::Elem> {
        (self.apply)(weights)
    }
}

impl<F: Field> fmt::Debug for LinearMap<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LinearMap").finish_non_exhaustive()
    }
}

struct RowMajor<E> {
    entries: Vec<E>,
    columns: usize,
}

impl<F: Field> Dispatch<F> for RowMajor<F::Elem> {
    type Output = Apply<F::Elem>;

    fn on_itself(self, field: &F) -> Self::Output {
        let field = field.clone();
        Arc::new(move |weights| {
            let mut image = vec![field.zero(); self.columns];
            field.kernels().combine(&mut image, weights, &self.entries, self.columns);
            image
        })
    }

    fn on_runtime(self, field: &F, runtime: &Gf) -> Self::Output {
        let field = field.clone();
        let inner = on_numbers(
            runtime,
            RowMajor { entries: numbers(&field, &self.entries), columns: self.columns },
        );
        Arc::new(move |weights| elements(&field, &inner(&numbers(&field, weights))))
    }
}

/// Not generic, so that it is compiled once.
#[inline(never)]
fn on_numbers(field: &Gf, matrix: RowMajor<u64>) -> Apply<u64> {
    field.visit_representation(matrix)
}

impl RepresentationVisitor for RowMajor<u64> {
    type Output = Apply<u64>;

    fn visit<K: Field>(self, field: &K) -> Apply<u64> {
        let field = field.clone();
        let inner = RowMajor { entries: elements(&field, &self.entries), columns: self.columns }
            .on_itself(&field);
        Arc::new(move |weights| numbers(&field, &inner(&elements(&field, weights))))
    }
}
