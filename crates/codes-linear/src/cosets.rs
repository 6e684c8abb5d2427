//! Decoding from a syndrome, as Niederreiter's cryptosystem does.

use crate::matrices::power_sum_checks;
use crate::{AnyCode, Candidate, Code, Error, Field, Matrix};
use gs_algebra::low_level::{Echelon, check_elements, checkpoint, dot, subtract};
use gs_core::check_elimination;

/// Turns a syndrome H·eᵀ into a word that has it, for one parity-check matrix H.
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
    checks: Matrix<F>,
    /// The reduced rows of \[H | I\], each as its pivot and its part in I.
    rows: Vec<(usize, Vec<F::Elem>)>,
}

impl<F: Field> Cosets<F> {
    /// The cosets for the code's own H. It takes one elimination of H.
    ///
    /// # Errors
    /// As [`Code::parity_check_matrix`].
    pub fn new(code: &impl Code<Field = F>) -> Result<Self, Error> {
        Self::of_matrix(code.field(), code.parity_check_matrix()?)
    }

    /// The cosets for the parity-check matrix of textbooks and of Sage, whose syndromes are power sums. Row j, for j below n − k, is:
    ///
    /// - for a [cyclic code](crate::CyclicCode) whose first root is α^b, the evaluation of a word's polynomial at α^(b + j);
    /// - for a GRS code, the entries uᵢ·αᵢ^j, where 1/uᵢ is vᵢ times the product of the αᵢ − αₗ over the other points.
    ///
    /// # Errors
    /// [`Error::NoPowerSums`] for any other family, and if the matrix is too large.
    pub fn of_power_sums(code: &AnyCode<F>) -> Result<Self, Error> {
        Self::of_matrix(code.field(), power_sum_checks(code)?)
    }

    /// The cosets for any parity-check matrix of the code. Its rows may be dependent.
    ///
    /// # Errors
    /// Unless its rows span the dual code; and as [`Code::generator_matrix`].
    pub fn with_checks(code: &impl Code<Field = F>, checks: Matrix<F>) -> Result<Self, Error> {
        let (field, length) = (code.field(), code.length());
        if checks.columns() != length {
            return Err(Error::CheckColumns { columns: checks.columns(), length });
        }
        for row in checks.rows() {
            check_elements(field, "entry of the parity-check matrix", row)?;
        }
        for codeword in code.generator_matrix()?.rows() {
            checkpoint();
            if let Some(row) =
                checks.rows().iter().position(|row| dot(field, row, codeword) != field.zero())
            {
                return Err(Error::ForeignCheck { row: row + 1 });
            }
        }
        let cosets = Self::of_matrix(field, checks)?;
        let rank = cosets.rows.partition_point(|(pivot, _)| *pivot < length);
        let redundancy = length - code.dimension();
        if rank == redundancy { Ok(cosets) } else { Err(Error::TooFewChecks { rank, redundancy }) }
    }

    #[inline(never)]
    fn of_matrix(field: &F, checks: Matrix<F>) -> Result<Self, Error> {
        let length = checks.columns();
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
        Ok(Self { field: field.clone(), length, rows, checks })
    }

    /// The matrix H that the syndromes refer to.
    pub fn checks(&self) -> &Matrix<F> {
        &self.checks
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
