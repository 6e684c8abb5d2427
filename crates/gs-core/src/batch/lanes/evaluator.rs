//! The values at some points of a short polynomial that has its own coefficients in each lane.

use super::additive::AdditiveFft;
use super::cosets::{Column, Cosets};
use super::write_scaled;
use crate::Field;
use gs_algebra::low_level::{Kernels, powers, with_scratch};

/// Up to this many coefficients, a sum for each point beats the transforms.
const MOST_DENSE_TERMS: usize = 6;

pub(super) struct Evaluator<K: Field> {
    field: K,
    /// For each point, its factor times its powers.
    weights: Vec<Vec<K::Elem>>,
    /// For points that fill at least half of a binary subspace.
    transform: Option<(AdditiveFft<K>, Cosets<K::Elem>)>,
}

impl<K: Field> Evaluator<K> {
    /// For up to `terms` coefficients. The value at each point is multiplied by its factor.
    pub fn new(field: &K, points: &[K::Elem], factors: &[K::Elem], terms: usize) -> Self {
        let column = |(position, (&point, &multiplier))| Column {
            position,
            number: field.number(point).unwrap_or_default() as usize,
            multiplier,
        };
        let columns: Vec<_> = points.iter().zip(factors).enumerate().map(column).collect();
        let end = columns.iter().fold(terms, |end, column| end.max(column.number + 1));
        let size = end.next_power_of_two();
        let suits = field.characteristic() == 2u8.into()
            && field.element(size as u64 - 1).is_some()
            && size <= 2 * points.len();

        let weights = |(&point, &factor)| {
            let mut weights = vec![field.zero(); terms];
            write_scaled(field, &mut weights, factor, &powers(field, point, terms));
            weights
        };
        Self {
            field: field.clone(),
            weights: points.iter().zip(factors).map(weights).collect(),
            transform: suits.then(|| (AdditiveFft::new(field, size.ilog2()), Cosets::new(columns))),
        }
    }

    pub fn points(&self) -> usize {
        self.weights.len()
    }

    /// Writes a row of `values` for each point. The polynomial's rows begin with the highest degree.
    pub fn evaluate(&self, polynomial: &[K::Elem], values: &mut [K::Elem], width: usize) {
        let field = &self.field;
        let terms = polynomial.len() / width;
        let size = terms.next_power_of_two() * width;
        with_scratch(2 * size, field.zero(), |memory| {
            let (ascending, spare) = memory.split_at_mut(size);
            for (target, source) in
                ascending.chunks_exact_mut(width).zip(polynomial.rchunks_exact(width))
            {
                target.copy_from_slice(source);
            }
            if let Some((fft, cosets)) =
                self.transform.as_ref().filter(|_| terms > MOST_DENSE_TERMS)
            {
                ascending[polynomial.len()..].fill(field.zero());
                fft.leave_monomials(ascending, width, terms);
                return cosets.evaluate(fft, [ascending, spare], values, width);
            }
            for (target, weights) in values.chunks_exact_mut(width).zip(&self.weights) {
                target.fill(field.zero());
                field.kernels().combine(target, &weights[..terms], ascending, width);
            }
        });
    }
}
