//! The additive FFT of Lin, Chung and Han (2014) on the rows of a block, in any binary field.
//!
//! Row u stands for the element with the number u. Let s_i vanish on the first 2^i elements, which
//! form a subspace, and let ŝ_i be s_i scaled to take the value 1 at the next element. The transform
//! uses the basis in which X_j is the product of the ŝ_i for the bits i of j. A node's constant is
//! the same for all its rows and lanes, so its butterflies are one call of a slice kernel.

use crate::Field;
use gs_algebra::low_level::{Kernels, checkpoint, dot};

/// Nodes from this level up pass a checkpoint. Those below take microseconds.
const CHECKED_LEVEL: u32 = 6;

pub(super) struct AdditiveFft<K: Field> {
    pub field: K,
    /// For each i, the coefficients of x, x², x⁴, … in s_i, which is monic.
    subspace_polynomials: Vec<Vec<K::Elem>>,
    /// For each i, the factor that turns s_i into ŝ_i.
    scales: Vec<K::Elem>,
    /// For each i, the values of ŝ_i at the multiples of 2^(i+1).
    twiddles: Vec<Vec<K::Elem>>,
    /// For each j, the leading coefficient of X_j.
    leads: Vec<K::Elem>,
}

impl<K: Field> AdditiveFft<K> {
    /// For up to 2^`dimension` rows, which is at most q.
    pub fn new(field: &K, dimension: u32) -> Self {
        let mut fft = Self {
            field: field.clone(),
            subspace_polynomials: Vec::new(),
            scales: Vec::new(),
            twiddles: Vec::new(),
            leads: vec![field.one()],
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
            fft.leads.extend_from_within(..);
            field.scale(&mut fft.leads[1 << level..], scale);
        }
        fft
    }

    /// One node's butterflies. The first node of each layer has the twiddle zero.
    fn butterflies(&self, halves: [&mut [K::Elem]; 2], level: u32, node: usize, forward: bool) {
        if node == 0 {
            let [low, high] = halves;
            return self.field.add_pointwise(high, low);
        }
        self.field.kernels().butterflies(halves, self.twiddles[level as usize][node], forward);
    }

    /// From coefficients in the basis X to values. `node` counts the blocks of this size before it.
    pub fn evaluate(&self, block: &mut [K::Elem], width: usize, node: usize) {
        let Some(level) = (block.len() / width / 2).checked_ilog2() else { return };
        if level >= CHECKED_LEVEL {
            checkpoint();
        }
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.butterflies([low, high], level, node, true);
        self.evaluate(low, width, 2 * node);
        self.evaluate(high, width, 2 * node + 1);
    }

    /// Undoes [`Self::evaluate`].
    pub fn interpolate(&self, block: &mut [K::Elem], width: usize, node: usize) {
        let Some(level) = (block.len() / width / 2).checked_ilog2() else { return };
        let (low, high) = block.split_at_mut(block.len() / 2);
        self.interpolate(low, width, 2 * node);
        self.interpolate(high, width, 2 * node + 1);
        self.butterflies([low, high], level, node, false);
    }

    /// Adds its derivative to a polynomial in the basis X, as far as the first `rows` coefficients go.
    /// That is a power of two, so they are the remainder that gives the first `rows` values.
    pub fn add_derivative(&self, block: &mut [K::Elem], width: usize, rows: usize) {
        // Each ŝ_i has a constant derivative, so X_j adds to the X_(j − 2^i) for the bits i of j.
        let beyond = (rows.ilog2()..(block.len() / width).ilog2()).map(|level| 1 << level);
        // Invariant: the rows from `start` on are still the polynomial's own.
        for start in (1..rows).chain(beyond) {
            let level = start.trailing_zeros() as usize;
            let slope = self.field.mul(self.scales[level], self.subspace_polynomials[level][0]);
            let (before, after) = block.split_at_mut(start * width);
            let targets = (start - (1 << level)) * width..start.min(rows) * width;
            self.field.add_scaled(&mut before[targets], slope, after);
        }
    }

    /// From monomials to the basis X, for a block that is zero from row `used` on.
    pub fn leave_monomials(&self, block: &mut [K::Elem], width: usize, used: usize) {
        self.divide(block, width, used, true);
        for (row, &lead) in block.chunks_exact_mut(width).zip(&self.leads[..used]) {
            self.field.scale(row, self.field.inverse(lead).unwrap_or(lead));
        }
    }

    /// Undoes [`Self::leave_monomials`].
    pub fn enter_monomials(&self, block: &mut [K::Elem], width: usize, used: usize) {
        for (row, &lead) in block.chunks_exact_mut(width).zip(&self.leads[..used]) {
            self.field.scale(row, lead);
        }
        self.divide(block, width, used, false);
    }

    /// Divides by the s_i of half the size, leaves the remainder below the quotient, and goes on in
    /// both; or undoes all that. The lower terms of s_i have at most half its degree, so a quarter of
    /// the block never feeds itself.
    fn divide(&self, block: &mut [K::Elem], width: usize, used: usize, forward: bool) {
        let quarter = block.len() / width / 4;
        let Some(quarter_level) = quarter.checked_ilog2().filter(|_| used > 0) else { return };
        let lower_terms =
            &self.subspace_polynomials[quarter_level as usize + 1][..=quarter_level as usize];
        let halves = |block: &mut [K::Elem]| {
            let (low, high) = block.split_at_mut(2 * quarter * width);
            self.divide(low, width, used.min(2 * quarter), forward);
            self.divide(high, width, used.saturating_sub(2 * quarter), forward);
        };

        if !forward {
            halves(block);
        }
        for index in if forward { [3, 2] } else { [2, 3] } {
            let (below, above) = block.split_at_mut(index * quarter * width);
            let source = &above[..used.saturating_sub(index * quarter).min(quarter) * width];
            for (log_degree, &coefficient) in lower_terms.iter().enumerate() {
                let start = (index - 2) * quarter + (1 << log_degree);
                self.field.add_scaled(&mut below[start * width..], coefficient, source);
            }
        }
        if forward {
            halves(block);
        }
    }
}
