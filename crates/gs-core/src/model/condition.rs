//! A linear condition on the coefficients of a code's polynomials.

use crate::Field;

/// One coefficient of a code's polynomials, as a weighted sum of others.
///
/// A code of dimension k inside a GRS code of dimension k′ has k′ − k conditions. The degrees that
/// no condition fixes are *free*, and only those may appear in the sums.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Condition<E> {
    /// The degree of the coefficient that is fixed.
    pub degree: usize,
    /// The free degrees that it depends on, each with its weight. With none, it is always zero.
    pub terms: Vec<(usize, E)>,
}

impl<E: Copy> Condition<E> {
    /// The coefficient of x^`degree` is the sum of each term's weight times the coefficient of its degree.
    pub fn new(degree: usize, terms: Vec<(usize, E)>) -> Self {
        Self { degree, terms }
    }

    /// What the coefficient must be, for a polynomial with all its k′ coefficients.
    #[inline]
    pub(crate) fn required<F: Field<Elem = E>>(&self, field: &F, polynomial: &[E]) -> E {
        let mut sum = field.zero();
        for &(degree, weight) in &self.terms {
            sum = field.add(sum, field.mul(weight, polynomial[degree]));
        }
        sum
    }
}
