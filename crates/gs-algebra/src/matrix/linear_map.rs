//! A fixed matrix that is applied to many vectors.

use crate::field::{Bridge, Job, Kernels};
use crate::{Error, Field};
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
    #[inline(never)]
    pub fn new(field: &F, columns: usize, rows: &[Vec<F::Elem>]) -> Result<Self, Error> {
        for row in rows {
            Error::check_length("entries in a row", columns, row.len())?;
        }
        Ok(Self { apply: field.run_job(Tabulate { columns }, rows)? })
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

struct Tabulate {
    columns: usize,
}

impl Job for Tabulate {
    type Output<E: Copy + 'static> = Apply<E>;

    fn run<K: Field>(self, field: &K, rows: &[Vec<K::Elem>]) -> Apply<K::Elem> {
        let field = field.clone();
        let entries = rows.concat();
        Arc::new(move |weights| {
            let mut image = vec![field.zero(); self.columns];
            field.kernels().combine(&mut image, weights, &entries, self.columns);
            image
        })
    }

    fn bring_back<Outer: Copy + 'static, Inner: Copy + 'static>(
        apply: Apply<Inner>,
        bridge: Bridge<Outer, Inner>,
    ) -> Apply<Outer> {
        Arc::new(move |weights| bridge.up(&apply(&bridge.down(weights))))
    }
}
