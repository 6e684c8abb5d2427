//! Generator and parity-check matrices.

use super::Budget;

use crate::{Code, Elem, Error, Field, Matrix};
use gs_algebra::low_level::checkpoint;

/// The most estimated seconds that one matrix may take.
const MAX_SECONDS: f64 = 300.0;

/// The estimate for row-reducing a matrix.
pub(crate) fn elimination_seconds<F: Field>(field: &F, rows: usize, columns: usize) -> f64 {
    Budget::new(field, 0.0).rows((rows as f64).powi(2), columns) * 1e-9
}

/// Refuses to row-reduce a matrix that is too large, or would take too long. `what` names it.
pub(crate) fn check_elimination<F: Field>(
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

/// The message with a single 1.
pub(super) fn unit_message<C: Code>(code: &C, position: usize) -> Vec<Elem<C>> {
    (0..code.dimension())
        .map(|i| if i == position { code.field().one() } else { code.field().zero() })
        .collect()
}

/// The k × n matrix G whose rows are the codewords of the unit messages, so that a codeword is
/// `message · G`. It costs k encodings.
///
/// # Errors
/// If it has more than [`Matrix::MAX_ENTRIES`] entries.
pub fn generator_matrix<C: Code>(code: &C) -> Result<Matrix<C::Field>, Error> {
    Matrix::<C::Field>::check_shape(code.dimension(), code.length())?;
    let rows = (0..code.dimension()).map(|position| {
        checkpoint();
        code.encode(&unit_message(code, position))
    });
    Ok(Matrix::new(code.field().clone(), code.length(), rows.collect::<Result<_, _>>()?)?)
}

/// A matrix H with H·c = 0 exactly for the codewords, in O(k²n). It is the one that the code was
/// [given by](crate::Family::given_parity_check), if there is one. Otherwise it has n − k rows, and is the
/// identity on the columns outside the first information set, so it depends on the code alone.
///
/// # Errors
/// If it or the generator matrix has more than [`Matrix::MAX_ENTRIES`] entries, or if the
/// elimination is estimated at more than five minutes.
pub fn parity_check_matrix<C: Code>(code: &C) -> Result<Matrix<C::Field>, Error> {
    if let Some(given) = code.given_parity_check() {
        return Ok(given.clone());
    }
    let length = code.length();
    let dimension = code.dimension();
    Matrix::<C::Field>::check_shape(dimension.max(length.saturating_sub(dimension)), length)?;
    check_elimination(code.field(), "parity-check matrix", dimension, length)?;
    Ok(generator_matrix(code)?.kernel()?)
}

/// H·word for the H of [`parity_check_matrix`]. For many words, keep H and call [`Matrix::apply`];
/// for membership alone, [`Code::is_codeword`] is near-linear.
///
/// # Errors
/// As [`parity_check_matrix`], and unless the word is n elements of the field.
pub fn syndrome<C: Code>(code: &C, word: &[Elem<C>]) -> Result<Vec<Elem<C>>, Error> {
    Ok(parity_check_matrix(code)?.apply(word)?)
}
