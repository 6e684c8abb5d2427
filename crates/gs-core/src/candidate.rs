//! What is found: an entry of a decoder's list, and the near points of a line.

use crate::{Ark, Field};
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::DensePolynomial;

/// A message whose codeword is within the radius of a received word.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate<F: Field> {
    pub(crate) message: Vec<F::Elem>,
    pub(crate) polynomial: Vec<F::Elem>,
    pub(crate) codeword: Vec<F::Elem>,
    pub(crate) error_positions: Vec<usize>,
}

impl<F: Field> Candidate<F> {
    /// The k message symbols.
    pub fn message(&self) -> &[F::Elem] {
        &self.message
    }

    /// The k message symbols, owned.
    pub fn into_message(self) -> Vec<F::Elem> {
        self.message
    }

    /// The n symbols of the message's codeword: the word with its errors and erasures corrected.
    pub fn codeword(&self) -> &[F::Elem] {
        &self.codeword
    }

    /// The number of errors. Erasures do not count.
    pub fn distance(&self) -> usize {
        self.error_positions.len()
    }

    /// Where the codeword differs from the word, counting from 0, in increasing order.
    pub fn error_positions(&self) -> &[usize] {
        &self.error_positions
    }

    /// The k′ coefficients of the message's polynomial, twist terms included.
    pub fn polynomial(&self) -> &[F::Elem] {
        &self.polynomial
    }
}

impl<F: ark_ff::Field> Candidate<Ark<F>> {
    /// The message's polynomial as ark-poly's type.
    pub fn dense_polynomial(&self) -> DensePolynomial<F> {
        DensePolynomial::from_coefficients_slice(&self.polynomial)
    }
}

/// The λ for which u + λ·v is within a radius of a code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proximity<E> {
    /// Every λ.
    Everywhere,
    /// Exactly these, in increasing order. They are not the whole field.
    At(Vec<E>),
}
