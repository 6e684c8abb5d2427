//! Which parity-check matrix a user's syndromes refer to.

use crate::Error;
use nongrs::{AnyCode, Cosets, Field, Matrix};

#[derive(Clone, PartialEq)]
pub enum Checks<F: Field> {
    /// The matrix of the code file, or else the one that `matrix --parity-check` prints.
    Own,
    PowerSums,
    Matrix(Matrix<F>),
}

impl<F: Field> Checks<F> {
    /// The choice that has this name, if any has.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "own" => Some(Self::Own),
            "power-sums" => Some(Self::PowerSums),
            _ => None,
        }
    }

    pub fn cosets(self, code: &AnyCode<F>) -> Result<Cosets<F>, Error> {
        Ok(match self {
            Self::Own => Cosets::new(code),
            Self::PowerSums => Cosets::of_power_sums(code),
            Self::Matrix(checks) => Cosets::with_checks(code, checks),
        }?)
    }
}
