//! The additive FFT of Lin, Chung and Han (2014) on the rows of a block, in any binary field.
//!
//! Row u stands for the element with the number u. Let s_i vanish on the first 2^i elements, which
//! form a subspace, and let ŝ_i be s_i scaled to take the value 1 at the next element. The transform
//! uses the basis in which X_j is the product of the ŝ_i for the bits i of j. A node's constant is
//! the same for all its rows and lanes, so its butterflies are two calls of a slice kernel.

use super::row_mut;
use crate::Field;
use gs_algebra::low_level::{checkpoint, dot};

pub(super) struct AdditiveFft<K: Field> {
    field: K,
    /// For each i, the coefficients of x, x², x⁴, … in s_i, which is monic.
    subspace_polynomials: Vec<Vec<K::Elem>>,
    /// For each i, the factor that turns s_i into ŝ_i.
    scales: Vec<K::Elem>,
    /// For each i, the values of ŝ_i at the multiples of 2^(i+1).
    twiddles: Vec<Vec<K::Elem>>,
}

impl<K: Field> AdditiveFft<K> {
    /// For up to 2^`dimension` rows, which is at most q.
    pub fn new(field: &K, dimension: u32) -> Self {
        let mut fft = Self {
            field: field.clone(),
            subspace_polynomials: Vec::new(),
            scales: Vec::new(),
            twiddles: Vec::new(),
        };
        let mut polynomial = vec![field.one()];
        for level in 0..dimension {
            let value_at_bit = |bit: u32| {
                let squares =
                    std::iter::successors(field.element(1 << bit), |&a| Some(field.mul(a, a)));
                dot(field, &polynomial, &squares.take(polynomial.len()).collect::<Vec<_>>())
            };
            let next_value = value_at_bit(level);
            let scale =
                field.inverse(next_value).expect("the next element is outside the subspace");

            // ŝ_i is additive, so its values on the higher bits give all the others.
            let mut twiddles = vec![field.zero()];
            for bit in level + 1..dimension {
                let image = field.mul(scale, value_at_bit(bit));
                let moved: Vec<_> =
                    twiddles.iter().map(|&twiddle| field.add(twiddle, image)).collect();
                twiddles.extend(moved);
            }

            // s_(i+1) is s_i² plus s_i times its value at the next element.
            let mut next = vec![field.zero()];
            next.extend(polynomial.iter().map(|&coefficient| field.mul(coefficient, coefficient)));
            field.add_scaled(&mut next, next_value, &polynomial);
            fft.subspace_polynomials.push(std::mem::replace(&mut polynomial, next));
            fft.scales.push(scale);
            fft.twiddles.push(twiddles);
        }
        fft
    }

    pub fn rows(&self) -> usize {
        1 << self.scales.len()
    }

    /// From coefficients in the basis X to values. `node` counts the blocks of this size before it.
    pub fn evaluate(&self, block: &mut [K::Elem], width: usize, node: usize) {
        let Some(level) = (block.len() / width / 2).checked_ilog2() else { return };
        checkpoint();
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.field.add_scaled(low, self.twiddles[level as usize][node], high);
        self.field.add_pointwise(high, low);
        self.evaluate(low, width, 2 * node);
        self.evaluate(high, width, 2 * node + 1);
    }

    /// Undoes [`Self::evaluate`].
    pub fn interpolate(&self, block: &mut [K::Elem], width: usize, node: usize) {
        let Some(level) = (block.len() / width / 2).checked_ilog2() else { return };
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.interpolate(low, width, 2 * node);
        self.interpolate(high, width, 2 * node + 1);
        self.field.add_pointwise(high, low);
        self.field.add_scaled(low, self.twiddles[level as usize][node], high);
    }

    /// Adds its derivative to a polynomial in the basis X. Each ŝ_i has a constant derivative.
    pub fn add_derivative(&self, block: &mut [K::Elem], width: usize) {
        // Invariant: the rows from `start` on are still the polynomial's own.
        for start in 1..block.len() / width {
            let level = start.trailing_zeros() as usize;
            let slope = self.field.mul(self.scales[level], self.subspace_polynomials[level][0]);
            let (before, after) = block.split_at_mut(start * width);
            self.field.add_scaled(&mut before[(start - (1 << level)) * width..], slope, after);
        }
    }

    /// From monomials to the basis X.
    pub fn leave_monomials(&self, block: &mut [K::Elem], width: usize) {
        self.divide(block, width, true);
        self.rescale(block, width, |scale| self.field.inverse(scale).unwrap_or(scale));
    }

    /// From the basis X to monomials.
    pub fn enter_monomials(&self, block: &mut [K::Elem], width: usize) {
        self.rescale(block, width, |scale| scale);
        self.divide(block, width, false);
    }

    /// Multiplies row j by `factor` of the leading coefficient of X_j.
    fn rescale(&self, block: &mut [K::Elem], width: usize, factor: impl Fn(K::Elem) -> K::Elem) {
        for index in 1..block.len() / width {
            let scales = self.scales.iter().enumerate().filter(|(bit, _)| index >> bit & 1 == 1);
            let lead =
                scales.fold(self.field.one(), |lead, (_, &scale)| self.field.mul(lead, scale));
            self.field.scale(row_mut(block, index, width), factor(lead));
        }
    }

    /// Divides by the s_i of half the size, leaves the remainder below the quotient, and goes on in
    /// both; or undoes all that. The lower terms of s_i have at most half its degree, so a quarter of
    /// the block never feeds itself.
    fn divide(&self, block: &mut [K::Elem], width: usize, forward: bool) {
        let Some(quarter_level) = (block.len() / width / 4).checked_ilog2() else { return };
        let lower_terms =
            &self.subspace_polynomials[quarter_level as usize + 1][..=quarter_level as usize];
        let quarter = block.len() / 4;
        let halves = |block: &mut [K::Elem]| {
            for half in block.chunks_mut(2 * quarter) {
                self.divide(half, width, forward);
            }
        };

        if !forward {
            halves(block);
        }
        for index in if forward { [3, 2] } else { [2, 3] } {
            let (below, above) = block.split_at_mut(index * quarter);
            for (log_degree, &coefficient) in lower_terms.iter().enumerate() {
                let start = (index - 2) * quarter + (width << log_degree);
                self.field.add_scaled(&mut below[start..], coefficient, &above[..quarter]);
            }
        }
        if forward {
            halves(block);
        }
    }
}
