//! What the paper guarantees for a TGRS code, from its parameters alone.

use crate::Error;
use gs_core::GrsBounds;
use gs_core::algebra::BigUint;

/// The bounds for \[n, k\] TGRS codes. Each takes O(1).
///
/// A multiplicity of `None` means that s may be as large as needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TgrsBounds {
    length: usize,
    dimension: usize,
}

impl TgrsBounds {
    /// The bounds for length n and dimension k.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n < 2^32.
    pub fn new(length: usize, dimension: usize) -> Result<Self, Error> {
        GrsBounds::new(length, dimension)?;
        Ok(Self { length, dimension })
    }

    /// The radii and list sizes of Theorem 2 and Proposition 1, when the largest t is `longest_twist`.
    ///
    /// # Errors
    /// If that twist is longer than n − k.
    pub fn list_decoding(&self, longest_twist: usize) -> Result<GrsBounds, Error> {
        Ok(GrsBounds::new(self.length, self.dimension.saturating_add(longest_twist))?)
    }

    /// The largest k′ < (n + k)²/(4n(1 + 1/s)) + 1, for which Guruswami–Sudan reaches half the
    /// distance (Theorem 4). It is below k if no code qualifies.
    pub fn max_pseudo_dimension(&self, multiplicity: Option<usize>) -> usize {
        let [above, below] = multiplicity.map_or([1, 1], |s| [s as u128, s as u128 + 1]);
        let numerator = (BigUint::from(self.length) + self.dimension).pow(2) * above;
        let denominator = BigUint::from(self.length) * 4u8 * below;
        usize::try_from((numerator + &denominator - 1u8) / denominator).unwrap_or(self.length)
    }

    /// k(k′ − k) for that k′: the most twists that such a code can have (Remark 1).
    pub fn max_twists(&self, multiplicity: Option<usize>) -> u64 {
        self.dimension as u64
            * self.max_pseudo_dimension(multiplicity).saturating_sub(self.dimension) as u64
    }
}
