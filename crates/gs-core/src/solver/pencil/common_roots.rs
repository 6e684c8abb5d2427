//! The values at which many of a list of polynomials vanish.
//!
//! If r of them share a root, then of r − 1 groups one holds two that do. So it is enough to compare
//! the pairs within each group. Euclid's algorithm runs on all pairs at once, one pair to a *lane*.

use crate::Field;
use gs_algebra::low_level::{poly, sort};
use std::ops::Range;

/// Polynomials side by side: for each power, the coefficient of each polynomial.
type Coefficients<E> = Vec<Vec<E>>;

/// Polynomials of which none is zero.
pub(super) struct Polynomials<E>(Coefficients<E>);

impl<E: Copy + Ord> Polynomials<E> {
    /// Leaves out the zero polynomials. There is at least one power.
    pub fn without_zeros<K: Field<Elem = E>>(field: &K, mut lanes: Coefficients<E>) -> Self {
        let is_nonzero = |lane: usize| lanes.iter().any(|power| power[lane] != field.zero());
        let kept: Vec<_> = (0..lanes[0].len()).filter(|&lane| is_nonzero(lane)).collect();
        if kept.len() < lanes[0].len() {
            for power in &mut lanes {
                *power = kept.iter().map(|&lane| power[lane]).collect();
            }
        }
        Self(lanes)
    }

    pub fn count(&self) -> usize {
        self.0[0].len()
    }

    fn polynomial(&self, lane: usize) -> Vec<E> {
        self.0.iter().map(|power| power[lane]).collect()
    }

    fn slice(&self, lanes: Range<usize>) -> Coefficients<E> {
        self.0.iter().map(|power| power[lanes.clone()].to_vec()).collect()
    }

    /// The values at which at least `needed` of the polynomials vanish, where `needed` ≥ 1.
    pub fn roots_shared_by<K: Field<Elem = E>>(&self, field: &K, needed: usize) -> Vec<E> {
        let mut factors = if needed == 1 {
            (0..self.count()).map(|lane| self.polynomial(lane)).collect()
        } else {
            self.common_factors(field, needed - 1)
        };
        sort(&mut factors);
        factors.dedup();
        let mut roots: Vec<_> =
            factors.iter().flat_map(|factor| poly::roots(field, factor)).collect();
        sort(&mut roots);
        roots.dedup();
        roots.retain(|&root| self.zeros_at(field, root) >= needed);
        roots
    }

    /// What the pairs within each group have in common. Lane i is in group i mod `groups`.
    fn common_factors<K: Field<Elem = E>>(&self, field: &K, groups: usize) -> Vec<Vec<E>> {
        let count = self.count();
        let mut factors = Vec::new();
        for gap in (groups..count).step_by(groups) {
            let remainders =
                last_remainders(field, self.slice(0..count - gap), self.slice(gap..count));
            for lane in 0..count - gap {
                if remainders.as_ref().is_none_or(|constants| constants[lane] == field.zero()) {
                    let pair = [lane, lane + gap].map(|lane| self.polynomial(lane));
                    factors.push(poly::gcd(field, &pair[0], &pair[1]));
                }
            }
        }
        factors
    }

    fn zeros_at<K: Field<Elem = E>>(&self, field: &K, point: E) -> usize {
        let mut values = vec![field.zero(); self.count()];
        let mut scale = field.one();
        for power in &self.0 {
            field.add_scaled(&mut values, scale, power);
            scale = field.mul(scale, point);
        }
        values.iter().filter(|&&value| value == field.zero()).count()
    }
}

/// For each lane, a constant that is a combination of its two polynomials. Where it is not zero they
/// have no common root. A lane whose degrees fall faster than those of the others ends at zero, which
/// proves nothing, and so does `None` for all lanes.
fn last_remainders<K: Field>(
    field: &K,
    mut dividend: Coefficients<K::Elem>,
    mut divisor: Coefficients<K::Elem>,
) -> Option<Vec<K::Elem>> {
    let minus_one = field.neg(field.one());
    let mut scratch = divisor[0].clone();
    loop {
        while divisor.last()?.iter().all(|&term| term == field.zero()) {
            divisor.pop();
        }
        if divisor.len() == 1 {
            return divisor.pop();
        }

        // Each round cancels the dividend's top term without a division.
        let (divisor_lead, divisor_rest) = divisor.split_last()?;
        while dividend.len() >= divisor.len() {
            let mut lead = dividend.pop()?;
            field.scale(&mut lead, minus_one);
            for power in &mut dividend {
                field.mul_pointwise(power, divisor_lead);
            }
            for (target, power) in dividend.iter_mut().rev().zip(divisor_rest.iter().rev()) {
                scratch.copy_from_slice(power);
                field.mul_pointwise(&mut scratch, &lead);
                field.add_pointwise(target, &scratch);
            }
        }
        std::mem::swap(&mut dividend, &mut divisor);
    }
}
