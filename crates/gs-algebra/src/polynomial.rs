//! A polynomial that knows its field, and checks what it is given.

use crate::field::check_elements;
use crate::{Ark, Error, Field, poly};
use ark_poly::DenseUVPolynomial;
use ark_poly::univariate::DensePolynomial;

/// The most coefficients that a polynomial may have.
const MAX_LENGTH: usize = 1 << 24;
/// The highest degree for root finding and irreducibility, whose costs are quadratic and cubic.
const MAX_FACTORED_DEGREE: usize = 4096;

/// A polynomial over `F`, of at most 2^24 coefficients.
///
/// Products and division are quasi-linear in every field, also where the operators of ark-poly's
/// `DensePolynomial` panic for want of an FFT domain.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial<F: Field> {
    field: F,
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Polynomial<F> {
    /// The polynomial with these coefficients, constant term first.
    ///
    /// # Errors
    /// If there are too many, one is not in the field, or the field fails its self-check.
    pub fn new(field: F, coefficients: Vec<F::Elem>) -> Result<Self, Error> {
        field.self_check()?;
        Error::check_size("the number of coefficients", coefficients.len(), 0, MAX_LENGTH)?;
        check_elements(&field, "coefficient", &coefficients)?;
        Ok(Self::trusted(field, coefficients))
    }

    fn trusted(field: F, mut coefficients: Vec<F::Elem>) -> Self {
        poly::trim(&field, &mut coefficients);
        Self { field, coefficients }
    }

    /// The coefficients, constant term first, without trailing zeros.
    pub fn coefficients(&self) -> &[F::Elem] {
        &self.coefficients
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The value at one point, in O(n). For many points, use a [`Domain`](crate::Domain).
    ///
    /// # Errors
    /// If the point is not in the field.
    pub fn evaluate(&self, point: F::Elem) -> Result<F::Elem, Error> {
        check_elements(&self.field, "point", &[point])?;
        Ok(poly::evaluate(&self.field, &self.coefficients, point))
    }

    /// The sum, in O(n).
    ///
    /// # Errors
    /// If the fields differ.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.add_scaled(self.field.one(), other)
    }

    /// The difference, in O(n).
    ///
    /// # Errors
    /// If the fields differ.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        self.add_scaled(self.field.neg(self.field.one()), other)
    }

    /// The product, in O(n log n).
    ///
    /// # Errors
    /// If the fields differ, or the product has too many coefficients.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        let field = self.common_field(other)?;
        let length = (self.coefficients.len() + other.coefficients.len()).saturating_sub(1);
        Error::check_size("the number of coefficients", length, 0, MAX_LENGTH)?;
        Ok(Self::trusted(
            field.clone(),
            poly::product(field, &self.coefficients, &other.coefficients),
        ))
    }

    /// Quotient and remainder, in O(n log n).
    ///
    /// # Errors
    /// If the fields differ, or the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let field = self.common_field(divisor)?;
        let (quotient, remainder) = poly::div_rem(field, &self.coefficients, &divisor.coefficients)
            .ok_or(Error::ZeroPolynomial { what: "inverse" })?;
        Ok((Self::trusted(field.clone(), quotient), Self::trusted(field.clone(), remainder)))
    }

    /// The distinct roots in the field, in increasing order, in O(n² + n log n log q).
    ///
    /// # Errors
    /// If the polynomial is zero, or of degree above 4096.
    pub fn roots(&self) -> Result<Vec<F::Elem>, Error> {
        let degree = self.degree().ok_or(Error::ZeroPolynomial { what: "list of roots" })?;
        Error::check_size("the degree", degree, 0, MAX_FACTORED_DEGREE)?;
        Ok(poly::roots(&self.field, &self.coefficients))
    }

    /// Whether the polynomial is irreducible, in O(n³ + n log n log q).
    ///
    /// # Errors
    /// If its degree is above 4096.
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        Error::check_size("the degree", self.degree().unwrap_or(0), 0, MAX_FACTORED_DEGREE)?;
        Ok(poly::is_irreducible(&self.field, &self.coefficients))
    }

    fn add_scaled(&self, factor: F::Elem, other: &Self) -> Result<Self, Error> {
        let field = self.common_field(other)?;
        let mut sum = self.coefficients.clone();
        poly::add_scaled(field, &mut sum, factor, &other.coefficients);
        Ok(Self::trusted(field.clone(), sum))
    }

    fn common_field(&self, other: &Self) -> Result<&F, Error> {
        if self.field == other.field { Ok(&self.field) } else { Err(Error::DifferentFields) }
    }
}

impl<F: ark_ff::Field> From<Polynomial<Ark<F>>> for DensePolynomial<F> {
    fn from(polynomial: Polynomial<Ark<F>>) -> Self {
        Self::from_coefficients_vec(polynomial.coefficients)
    }
}

impl<F: ark_ff::Field> TryFrom<DensePolynomial<F>> for Polynomial<Ark<F>> {
    type Error = Error;

    fn try_from(polynomial: DensePolynomial<F>) -> Result<Self, Error> {
        Self::new(Ark::new(), polynomial.coeffs)
    }
}
