//! Any linear code, by a generator matrix or a parity-check matrix.

use super::high_rate::HighRate;
use super::span::Span;
use crate::GrsForm;
use crate::{Ark, Error, Family, Field, GrsCode, Matrix};
use gs_algebra::low_level::{Echelon, every_element};
use gs_core::check_elimination;
use std::fmt;
use std::sync::Arc;

/// On a shorter code, the work on G is too little to be worth saving.
const LEAST_HIGH_RATE_LENGTH: usize = 8;

/// The code in which a message m has the codeword m·G.
///
/// Every word is the codeword of some polynomial, so this too is a subcode of a GRS code with symbols
/// appended. It decodes as fast as that GRS code is small. That is so if the code is itself a GRS
/// code, which is recognised, or if the builder is told the points that it was made on. Any other
/// code gets the general methods. Use it through [`Code`](crate::Code).
///
/// ```
/// use codes_linear::prelude::*;
///
/// let hamming = [[1, 0, 0, 0, 0, 1, 1], [0, 1, 0, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1, 0], [0, 0, 0, 1, 1, 1, 1]];
/// let code = LinearCode::builder_over(Gf::new(2)?, hamming).build()?;
/// let candidate = code.unique_decoder()?.decode(&[1, 1, 1, 0, 1, 1, 1])?.unique();
/// assert_eq!(candidate.expect("one error is within reach").message(), [1, 1, 1, 1]);
/// # Ok::<(), codes_linear::Error>(())
/// ```
#[derive(Clone)]
pub struct LinearCode<F: Field> {
    generator: Arc<Matrix<F>>,
    parity_check: Option<Arc<Matrix<F>>>,
    has_given_points: bool,
    span: Arc<dyn Family<Field = F>>,
}

/// Describes a [`LinearCode`]. Everything is checked by [`build`](Self::build).
#[derive(Clone, Debug)]
#[must_use]
pub struct LinearBuilder<F: Field> {
    field: F,
    rows: Vec<Vec<F::Elem>>,
    is_parity_check: bool,
    dimension: Option<usize>,
    points: Option<Vec<F::Elem>>,
    multipliers: Option<Vec<F::Elem>>,
}

impl<F: ark_ff::Field> LinearCode<Ark<F>> {
    /// Starts a code over an arkworks field, from the rows of its generator matrix.
    pub fn builder(rows: impl IntoIterator<Item = impl Into<Vec<F>>>) -> LinearBuilder<Ark<F>> {
        Self::builder_over(Ark::new(), rows)
    }

    /// [`Self::from_parity_check_over`] an arkworks field.
    pub fn from_parity_check(
        rows: impl IntoIterator<Item = impl Into<Vec<F>>>,
    ) -> LinearBuilder<Ark<F>> {
        Self::from_parity_check_over(Ark::new(), rows)
    }
}

impl<F: Field> LinearCode<F> {
    /// Starts a code over any field, from the rows of its generator matrix.
    pub fn builder_over(
        field: F,
        rows: impl IntoIterator<Item = impl Into<Vec<F::Elem>>>,
    ) -> LinearBuilder<F> {
        let rows = GrsCode::<F>::gather(rows.into_iter().map(Into::into));
        LinearBuilder {
            field,
            rows,
            is_parity_check: false,
            dimension: None,
            points: None,
            multipliers: None,
        }
    }

    /// Starts the code of all words that are orthogonal to these rows, which may be dependent. They
    /// stay its H for syndromes. Its G is in reduced echelon form, so a codeword shows its message on
    /// the first information set.
    pub fn from_parity_check_over(
        field: F,
        rows: impl IntoIterator<Item = impl Into<Vec<F::Elem>>>,
    ) -> LinearBuilder<F> {
        LinearBuilder { is_parity_check: true, ..Self::builder_over(field, rows) }
    }

    /// G, as it was given, less any rows that [`LinearBuilder::dimension`] has dropped.
    pub fn generator(&self) -> &Matrix<F> {
        &self.generator
    }

    /// Whether the points and multipliers of [`Family::enclosing`] were
    /// given to the builder, rather than chosen by it.
    pub fn has_given_points(&self) -> bool {
        self.has_given_points
    }
}

impl<F: Field> LinearBuilder<F> {
    /// Says that the first columns, one for each point, lie in a GRS code on these points.
    pub fn points(self, points: impl IntoIterator<Item = F::Elem>) -> Self {
        Self { points: Some(GrsCode::<F>::gather(points)), ..self }
    }

    /// Sets that GRS code's non-zero multipliers, one for each point. They are all 1 by default.
    pub fn multipliers(self, multipliers: impl IntoIterator<Item = F::Elem>) -> Self {
        Self { multipliers: Some(GrsCode::<F>::gather(multipliers)), ..self }
    }

    /// Says what k is. If that is the rank of the generator matrix, rows that depend on earlier ones
    /// are dropped rather than refused.
    pub fn dimension(self, dimension: usize) -> Self {
        Self { dimension: Some(dimension), ..self }
    }

    /// Builds the code, in O(k²n). From a parity-check matrix it takes O(min(k, n − k)·n²).
    ///
    /// # Errors
    /// As [`Matrix::new`] and [`GrsBuilder::build`](gs_core::GrsBuilder::build); and if the rows are
    /// dependent, the dimension is not the one that was said or is zero, there are more points than
    /// columns, or there are multipliers without points.
    #[inline(never)]
    pub fn build(self) -> Result<LinearCode<F>, Error> {
        let Self { field, mut rows, is_parity_check, dimension, points, multipliers } = self;
        let length = rows.first().map_or(0, Vec::len);
        let mut parity_check = None;
        if is_parity_check {
            let checks = Matrix::new(field.clone(), length, rows)?;
            rows = reduced_kernel(&field, &checks)?;
            parity_check = Some(Arc::new(checks));
        } else if dimension.is_some_and(|dimension| dimension != rows.len()) {
            rows = independent_rows(&field, &Matrix::new(field.clone(), length, rows)?)?;
        }
        if let Some(given) = dimension.filter(|&given| given != rows.len()) {
            return Err(Error::WrongDimension { given, found: rows.len() });
        }

        let dimension = rows.len();
        if !(1..=length).contains(&dimension) {
            return Err(Error::SpanSize { dimension, length });
        }
        let generator = Matrix::new(field.clone(), length, rows)?;
        let has_high_rate = 2 * dimension > length && length >= LEAST_HIGH_RATE_LENGTH;
        let eliminated_rows =
            if has_high_rate && is_parity_check { length - dimension } else { dimension };
        check_elimination(&field, "basis of the code", eliminated_rows, length)?;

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

        let span: Arc<dyn Family<Field = F>> = if has_high_rate {
            Arc::new(HighRate::new(&points, &generator)?)
        } else {
            Arc::new(span_of(&points, &generator)?)
        };
        Ok(LinearCode { generator: Arc::new(generator), parity_check, has_given_points, span })
    }
}

/// The polynomials of the generator's rows, with its columns past the points appended.
fn span_of<F: Field>(points: &GrsCode<F>, generator: &Matrix<F>) -> Result<Span<F>, Error> {
    let rows = generator.rows();
    let count = points.points().len();
    let polynomials =
        rows.iter().map(|row| points.interpolate(&row[..count])).collect::<Result<_, _>>()?;
    let column = |at: usize| rows.iter().map(|row| row[at]).collect();
    Span::new(points, polynomials, &Vec::from_iter((count..generator.columns()).map(column)))
}

/// The rows that do not depend on earlier ones.
fn independent_rows<F: Field>(field: &F, matrix: &Matrix<F>) -> Result<Vec<Vec<F::Elem>>, Error> {
    let rank_bound = matrix.rows().len().min(matrix.columns());
    check_elimination(
        field,
        "basis of the code",
        rank_bound,
        matrix.columns().max(matrix.rows().len()),
    )?;
    let mut span = Echelon::new(field, []);
    Ok(matrix.rows().iter().filter(|row| span.insert(row.to_vec())).cloned().collect())
}

/// The reduced echelon form of the words that pass the checks.
fn reduced_kernel<F: Field>(field: &F, checks: &Matrix<F>) -> Result<Vec<Vec<F::Elem>>, Error> {
    let length = checks.columns();
    let rank_bound = checks.rows().len().min(length);
    check_elimination(field, "basis of the code", rank_bound, length.max(checks.rows().len()))?;

    // A vector of the kernel ends at its free column, so in the mirror image it begins there.
    let mirrored = |row: &Vec<F::Elem>| -> Vec<_> { row.iter().rev().copied().collect() };
    let mirror_image =
        Matrix::new(field.clone(), length, checks.rows().iter().map(mirrored).collect())?;
    let rows: Vec<_> = mirror_image.kernel()?.rows().iter().rev().map(mirrored).collect();
    if rows.is_empty() { Err(Error::ZeroCode) } else { Ok(rows) }
}

/// The elements numbered 0, 1, 2, …: `count` of them, or the whole field.
fn first_elements<F: Field>(field: &F, count: usize) -> Vec<F::Elem> {
    every_element(field).take(count).collect()
}

impl<F: Field> Family for LinearCode<F> {
    type Field = F;

    gs_core::forward_family!(self => self.span, self.parity_check.as_deref());
}

impl<F: Field> fmt::Debug for LinearCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::describe(self, "linear code", f)
    }
}
