//! Products of polynomial matrices, of which a single product is the 1 × 1 case.
//!
//! Only a window of coefficients is asked for, so low and middle products cost what they should.
//! [`multiply`] chooses between the schoolbook method and the field's quasi-linear one.

mod binary_lift;
mod multimodular;
mod schoolbook;
mod shape;
mod spectral;

pub(crate) use binary_lift::BinaryLift;
pub(crate) use multimodular::{multimodular, typical_planes};
pub(crate) use schoolbook::{convolve_by_kernel, convolve_by_rows, schoolbook};
pub use shape::Shape;
pub(crate) use spectral::spectral;

use crate::Field;
use std::ops::Range;

/// The coefficients `window` of `left · right`. Matrices are row-major, and an empty entry is zero.
pub struct Product<'a, E> {
    /// `rows × inner` entries.
    pub left: &'a [&'a [E]],
    /// `inner × columns` entries.
    pub right: &'a [&'a [E]],
    /// At least 1.
    pub inner: usize,
    /// The degrees wanted.
    pub window: Range<usize>,
}

/// The entries of the product, each with one coefficient for each degree of the window.
pub fn multiply<F: Field>(field: &F, product: &Product<'_, F::Elem>) -> Vec<Vec<F::Elem>> {
    let shape = product.shape();
    if shape.prefers_schoolbook(&field.path_costs()) {
        return schoolbook(field, product);
    }
    // Coefficients too high, or too low, to reach the window are cut off.
    let Range { start, end } = product.window;
    let right_skip = (start + 1).saturating_sub(shape.left);
    let left_skip = (start + 1).saturating_sub(shape.right).min(start - right_skip);
    fn clip<'a, E>(entries: &[&'a [E]], from: usize, to: usize) -> Vec<&'a [E]> {
        entries
            .iter()
            .map(|entry| entry.get(from..to.min(entry.len())).unwrap_or_default())
            .collect()
    }
    let skipped = left_skip + right_skip;
    field.multiply_long(&Product {
        left: &clip(product.left, left_skip, end - right_skip),
        right: &clip(product.right, right_skip, end - left_skip),
        inner: product.inner,
        window: start - skipped..end - skipped,
    })
}

impl<E: Sync> Product<'_, E> {
    pub(crate) fn rows(&self) -> usize {
        self.left.len() / self.inner
    }

    pub(crate) fn columns(&self) -> usize {
        self.right.len() / self.inner
    }

    pub(crate) fn shape(&self) -> Shape {
        let longest = |entries: &[&[E]]| entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
        Shape {
            rows: self.rows(),
            inner: self.inner,
            columns: self.columns(),
            left: longest(self.left).min(self.window.end),
            right: longest(self.right).min(self.window.end),
            outputs: self.window.len(),
        }
    }

    /// The same product with every entry converted.
    pub(crate) fn map<T>(&self, convert: impl Fn(&[E]) -> Vec<T>) -> OwnedProduct<T> {
        self.expand(1, |entry, _| convert(entry))
    }

    /// Splits each entry into `planes`: the left planes are stacked, and the right planes of an
    /// entry stand side by side, so that the product holds every pair of planes.
    pub(crate) fn expand<T>(
        &self,
        planes: usize,
        plane: impl Fn(&[E], usize) -> Vec<T>,
    ) -> OwnedProduct<T> {
        let plane = &plane;
        OwnedProduct {
            left: (0..planes)
                .flat_map(|i| self.left.iter().map(move |entry| plane(entry, i)))
                .collect(),
            right: self
                .right
                .iter()
                .flat_map(|entry| (0..planes).map(move |i| plane(entry, i)))
                .collect(),
            inner: self.inner,
            window: self.window.clone(),
        }
    }
}

/// A [`Product`] that owns its entries.
pub(crate) struct OwnedProduct<E> {
    left: Vec<Vec<E>>,
    right: Vec<Vec<E>>,
    inner: usize,
    window: Range<usize>,
}

impl<E> OwnedProduct<E> {
    pub(crate) fn with<R>(&self, run: impl FnOnce(&Product<'_, E>) -> R) -> R {
        self.with_window(self.window.clone(), run)
    }

    pub(crate) fn with_window<R>(
        &self,
        window: Range<usize>,
        run: impl FnOnce(&Product<'_, E>) -> R,
    ) -> R {
        let left = crate::poly::views(&self.left);
        let right = crate::poly::views(&self.right);
        run(&Product { left: &left, right: &right, inner: self.inner, window })
    }
}
