//! Any linear code, by a generator matrix.

use super::gather;
use super::span::Span;
use crate::analysis::{GrsForm, check_elimination};
use crate::{Ark, Error, Field, GrsCode, Matrix};
use gs_algebra::low_level::every_element;
use std::fmt;
use std::sync::Arc;

/// The code in which a message m has the codeword m·G.
///
/// Every word is the codeword of some polynomial, so this too is a subcode of a GRS code with symbols
/// appended. It decodes as fast as that GRS code is small. That is so if the code is itself a GRS
/// code, which is recognised, or if the builder is told the points that it was made on. Any other
/// code gets the general methods. Use it through [`Code`](crate::Code).
///
/// ```
/// use nongrs::prelude::*;
///
/// let hamming = [[1, 0, 0, 0, 0, 1, 1], [0, 1, 0, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1, 0], [0, 0, 0, 1, 1, 1, 1]];
/// let code = LinearCode::builder_over(Gf::new(2)?, hamming).build()?;
/// let candidate = code.unique_decoder()?.decode(&[1, 1, 1, 0, 1, 1, 1])?.unique();
/// assert_eq!(candidate.expect("one error is within reach").message(), [1, 1, 1, 1]);
/// # Ok::<(), nongrs::Error>(())
/// ```
#[derive(Clone)]
pub struct LinearCode<F: Field> {
    generator: Arc<Matrix<F>>,
    has_given_points: bool,
    span: Arc<Span<F>>,
}

/// Describes a [`LinearCode`]. Everything is checked by [`build`](Self::build).
#[derive(Clone, Debug)]
#[must_use]
pub struct LinearBuilder<F: Field> {
    field: F,
    rows: Vec<Vec<F::Elem>>,
    points: Option<Vec<F::Elem>>,
    multipliers: Option<Vec<F::Elem>>,
}

impl<F: ark_ff::Field> LinearCode<Ark<F>> {
    /// Starts a code over an arkworks field, from the rows of its generator matrix.
    pub fn builder(rows: impl IntoIterator<Item = impl Into<Vec<F>>>) -> LinearBuilder<Ark<F>> {
        Self::builder_over(Ark::new(), rows)
    }
}

impl<F: Field> LinearCode<F> {
    /// Starts a code over any field, from the rows of its generator matrix.
    pub fn builder_over(
        field: F,
        rows: impl IntoIterator<Item = impl Into<Vec<F::Elem>>>,
    ) -> LinearBuilder<F> {
        let rows = gather::<F, _>(rows.into_iter().map(Into::into));
        LinearBuilder { field, rows, points: None, multipliers: None }
    }

    /// G, as it was given.
    pub fn generator(&self) -> &Matrix<F> {
        &self.generator
    }

    /// Whether the points and multipliers of [`Family::enclosing`](crate::Family::enclosing) were
    /// given to the builder, rather than chosen by it.
    pub fn has_given_points(&self) -> bool {
        self.has_given_points
    }
}

impl<F: Field> LinearBuilder<F> {
    /// Says that the first columns, one for each point, lie in a GRS code on these points.
    pub fn points(self, points: impl IntoIterator<Item = F::Elem>) -> Self {
        Self { points: Some(gather::<F, _>(points)), ..self }
    }

    /// Sets that GRS code's non-zero multipliers, one for each point. They are all 1 by default.
    pub fn multipliers(self, multipliers: impl IntoIterator<Item = F::Elem>) -> Self {
        Self { multipliers: Some(gather::<F, _>(multipliers)), ..self }
    }

    /// Builds the code, in O(k²n).
    ///
    /// # Errors
    /// As [`Matrix::new`] and [`GrsBuilder::build`](crate::GrsBuilder::build); and if the rows are
    /// dependent, there are more points than columns, or there are multipliers without points.
    pub fn build(self) -> Result<LinearCode<F>, Error> {
        let Self { field, rows, points, multipliers } = self;
        let dimension = rows.len();
        let length = rows.first().map_or(0, Vec::len);
        if !(1..=length).contains(&dimension) {
            return Err(Error::SpanSize { dimension, length });
        }
        let generator = Matrix::new(field.clone(), length, rows)?;
        check_elimination(&field, "basis of the code", dimension, length)?;

        let has_given_points = points.is_some();
        let (points, multipliers) = match (points, multipliers) {
            (Some(points), _) if points.len() > length => {
                return Err(Error::MorePointsThanColumns { points: points.len(), length });
            }
            (Some(points), multipliers) => (points, multipliers),
            (None, Some(_)) => return Err(Error::MultipliersWithoutPoints),
            (None, None) => match GrsForm::recognise(&field, &generator) {
                Some(form) => form.into_finite_part(),
                None => (first_elements(&field, length.min(GrsCode::<F>::MAX_POINTS)), None),
            },
        };
        let count = points.len();
        let multipliers = multipliers.unwrap_or_else(|| vec![field.one(); count]);
        let points = GrsCode::builder_over(field, points, 1).multipliers(multipliers).build()?;

        let rows = generator.rows();
        let polynomials =
            rows.iter().map(|row| points.interpolate(&row[..count])).collect::<Result<_, _>>()?;
        let appended: Vec<_> =
            (count..length).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
        let span = Arc::new(Span::new(&points, polynomials, &appended)?);
        Ok(LinearCode { generator: Arc::new(generator), has_given_points, span })
    }
}

/// The elements numbered 0, 1, 2, …: `count` of them, or the whole field.
fn first_elements<F: Field>(field: &F, count: usize) -> Vec<F::Elem> {
    every_element(field).take(count).collect()
}

delegate_family!(LinearCode, self => self.span);

impl<F: Field> fmt::Debug for LinearCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::describe(self, "linear code", f)
    }
}
