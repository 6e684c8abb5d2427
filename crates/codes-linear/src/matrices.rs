//! A code's matrices and syndromes as functions, which give this crate's [`Error`].

use crate::{Code, Elem, Error, Matrix};

/// The generator matrix G, as [`Code::generator_matrix`] defines it.
///
/// # Errors
/// As that method.
pub fn generator_matrix<C: Code>(code: &C) -> Result<Matrix<C::Field>, Error> {
    Ok(code.generator_matrix()?)
}

/// The parity-check matrix H, as [`Code::parity_check_matrix`] defines it.
///
/// # Errors
/// As that method.
pub fn parity_check_matrix<C: Code>(code: &C) -> Result<Matrix<C::Field>, Error> {
    Ok(code.parity_check_matrix()?)
}

/// H·word for the H of [`parity_check_matrix`]. For many words, keep H and call [`Matrix::apply`];
/// for membership alone, [`Code::is_codeword`] is near-linear.
///
/// # Errors
/// As [`parity_check_matrix`], and unless the word is n elements of the field.
pub fn syndrome<C: Code>(code: &C, word: &[Elem<C>]) -> Result<Vec<Elem<C>>, Error> {
    Ok(code.parity_check_matrix()?.apply(word)?)
}
