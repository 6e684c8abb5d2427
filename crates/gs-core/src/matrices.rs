//! Generator and parity-check matrices, and the limit on the eliminations behind them.

use crate::family::Checked;
use crate::{Error, Field};
use gs_algebra::Matrix;
use gs_algebra::low_level::checkpoint;
use gs_algebra::low_level::cost::{Costs, row_operations};

/// The most estimated seconds that one elimination may take.
const MAX_SECONDS: f64 = 300.0;

/// About how many seconds one core takes to row-reduce a matrix of this size.
pub fn elimination_seconds<F: Field>(field: &F, rows: usize, columns: usize) -> f64 {
    row_operations(&Costs::of(field), (rows as f64).powi(2), columns) * 1e-9
}

/// For a family's builder: refuses to row-reduce a matrix that is too large. `what` names the result.
///
/// # Errors
/// If the matrix has more than [`Matrix::MAX_ENTRIES`] entries, or the elimination is estimated at more
/// than five minutes.
pub fn check_elimination<F: Field>(
    field: &F,
    what: &'static str,
    rows: usize,
    columns: usize,
) -> Result<(), Error> {
    Matrix::<F>::check_shape(rows, columns)?;
    let seconds = elimination_seconds(field, rows, columns);
    if seconds > MAX_SECONDS {
        return Err(Error::TooCostly { what, seconds, limit: MAX_SECONDS });
    }
    Ok(())
}

impl<F: Field> Checked<'_, F> {
    #[inline(never)]
    pub fn generator_matrix(&self) -> Result<Matrix<F>, Error> {
        let dimension = self.family.dimension();
        Matrix::<F>::check_shape(dimension, self.length())?;
        let mut rows = Vec::with_capacity(dimension);
        for position in 0..dimension {
            checkpoint();
            rows.push(self.encode(&self.unit_message(position))?);
        }
        Ok(Matrix::new(self.field.clone(), self.length(), rows)?)
    }

    #[inline(never)]
    pub fn parity_check_matrix(&self) -> Result<Matrix<F>, Error> {
        if let Some(given) = self.family.given_parity_check() {
            return Ok(given.clone());
        }
        let length = self.length();
        let dimension = self.family.dimension();
        Matrix::<F>::check_shape(dimension.max(length.saturating_sub(dimension)), length)?;
        check_elimination(self.field, "parity-check matrix", dimension, length)?;
        Ok(self.generator_matrix()?.kernel()?)
    }
}
