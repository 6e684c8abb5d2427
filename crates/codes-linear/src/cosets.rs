//! Decoding from a syndrome, as Niederreiter's cryptosystem does.

use crate::{Candidate, Code, Error, Field};
use gs_algebra::low_level::{Echelon, check_elements, dot, subtract};
use gs_core::check_elimination;

/// Turns a syndrome H·eᵀ into a word that has it, for the H of [`Code::parity_check_matrix`].
///
/// That word is e plus a codeword, so any decoder serves: each candidate gives one error vector. The codeword is an
/// arbitrary one, so its message and its tag mean nothing.
///
/// ```
/// use codes_linear::prelude::*;
/// use codes_linear::{Cosets, syndrome};
///
/// let code = TgrsCode::builder_over(Gf::new(13)?, 0..9, 3).twist(1, 0, 2).build()?;
/// let error = [0, 5, 0, 0, 0, 0, 1, 0, 0];
/// let cosets = Cosets::new(&code)?;
/// let word = cosets.word(&syndrome(&code, &error)?)?;
/// let found = code.list_decoder(2)?.decode(&word)?;
/// assert_eq!(cosets.error(&word, &found[0]), error);
/// # Ok::<(), codes_linear::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cosets<F: Field> {
    field: F,
    length: usize,
    /// The reduced rows of \[H | I\], each as its pivot and its part in I.
    rows: Vec<(usize, Vec<F::Elem>)>,
}

impl<F: Field> Cosets<F> {
    /// It takes one elimination of H.
    ///
    /// # Errors
    /// As [`Code::parity_check_matrix`].
    pub fn new(code: &impl Code<Field = F>) -> Result<Self, Error> {
        let field = code.field();
        let length = code.length();
        let checks = code.parity_check_matrix()?;
        let count = checks.rows().len();
        check_elimination(field, "table of syndromes", count, length + count)?;

        let with_unit = |(index, row): (usize, &Vec<_>)| {
            let mut row = row.clone();
            row.resize(length + count, field.zero());
            row[length + index] = field.one();
            row
        };
        let mut rows =
            Echelon::new(field, checks.rows().iter().enumerate().map(with_unit)).into_reduced();
        for (_, row) in &mut rows {
            row.drain(..length);
        }
        Ok(Self { field: field.clone(), length, rows })
    }

    /// The symbols in a syndrome: one for each row of H.
    pub fn syndrome_length(&self) -> usize {
        self.rows.len()
    }

    /// A word with this syndrome.
    ///
    /// # Errors
    /// Unless it has an element of the field for each row of H, and meets the relations among those rows.
    pub fn word(&self, syndrome: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        let [expected, found] = [self.rows.len(), syndrome.len()];
        if found != expected {
            return Err(gs_core::Error::Length { what: "syndrome", expected, found }.into());
        }
        check_elements(&self.field, "symbol", syndrome)?;
        let mut word = vec![self.field.zero(); self.length];
        for (pivot, weights) in &self.rows {
            let symbol = dot(&self.field, weights, syndrome);
            match word.get_mut(*pivot) {
                Some(entry) => *entry = symbol,
                None if symbol == self.field.zero() => {}
                None => return Err(Error::ImpossibleSyndrome),
            }
        }
        Ok(word)
    }

    /// The error vector that one of the word's candidates stands for. It may be non-zero at erased positions too.
    pub fn error(&self, word: &[F::Elem], candidate: &Candidate<F>) -> Vec<F::Elem> {
        let mut error = word.to_vec();
        subtract(&self.field, &mut error, candidate.codeword());
        error
    }
}
