//! A received word as a power series, which is all that the solvers see of it.
//!
//! On the n live points, let G vanish and R interpolate the word. In u = 1/x the quotient R/G is
//! u·S(u), where S is R reversed over G reversed. A codeword adds nothing to the first n − k terms
//! of S, the syndromes, and an error at α adds a multiple of 1/(1 − αu). Erasures only change G.

use crate::Field;
use gs_algebra::Domain;
use gs_algebra::internal::poly;
use std::borrow::Cow;

pub(super) struct Syndromes<'a, K: Field> {
    pub field: &'a K,
    pub domain: &'a Domain<K>,
    /// The word, divided by its multipliers.
    pub values: Vec<K::Elem>,
    pub erased: &'a [usize],
    /// The first n terms of S.
    pub series: Vec<K::Elem>,
    locator: Cow<'a, [K::Elem]>,
}

/// The product of the 1 − αu over some points.
pub(super) fn locator_of<K: Field>(
    field: &K,
    points: impl IntoIterator<Item = K::Elem>,
) -> Vec<K::Elem> {
    let mut locator = poly::from_roots(field, &points.into_iter().collect::<Vec<_>>());
    locator.reverse();
    locator
}

impl<'a, K: Field> Syndromes<'a, K> {
    pub fn new(domain: &'a Domain<K>, values: Vec<K::Elem>, erased: &'a [usize]) -> Self {
        let field = domain.field();
        let count = values.len();
        let mut series = domain.power_sums(&values);
        let mut locator = Cow::Borrowed(domain.locator());
        if !erased.is_empty() {
            let erasures =
                locator_of(field, erased.iter().map(|&position| domain.points()[position]));
            series = poly::product_window(field, &erasures, &series, erased.len()..count);
            locator =
                Cow::Owned(poly::series_quotient(field, &locator, &erasures, series.len() + 1));
        }
        Self { field, domain, values, erased, series, locator }
    }

    /// G reversed.
    pub fn locator(&self) -> &[K::Elem] {
        &self.locator
    }

    /// R reversed, with n coefficients.
    pub fn interpolant(&self) -> Vec<K::Elem> {
        poly::product_window(self.field, &self.series, &self.locator, 0..self.series.len())
    }

    /// The entries at the live positions.
    pub fn live<T: Copy>(&self, mut entries: Vec<T>) -> Vec<T> {
        if !self.erased.is_empty() {
            let mut erased = self.erased.iter().peekable();
            let mut positions = 0..;
            entries.retain(|_| {
                let position = positions.next();
                erased.next_if(|&&erased| Some(erased) == position).is_none()
            });
        }
        entries
    }

    /// The first `terms` of the locator times [`Self::corrected`] reversed. It is linear in the locator.
    pub fn numerator(
        &self,
        error_locator: &[K::Elem],
        dimension: usize,
        terms: usize,
    ) -> Vec<K::Elem> {
        let field = self.field;
        let start = self.series.len() - dimension;
        let rest = poly::product_window(field, error_locator, &self.series, start..start + terms);
        poly::product_window(field, &rest, &self.locator, 0..terms)
    }

    /// The polynomial of `dimension` coefficients that is left when the errors are taken out of S.
    /// It is right if the locator, whose constant term is not zero, covers a codeword's errors.
    pub fn corrected(&self, error_locator: &[K::Elem], dimension: usize) -> Vec<K::Elem> {
        let numerator = self.numerator(error_locator, dimension, dimension);
        let mut polynomial =
            poly::series_quotient(self.field, &numerator, error_locator, dimension);
        polynomial.reverse();
        polynomial
    }
}
