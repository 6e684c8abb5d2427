//! Quadratic evaluation, interpolation and division, which the baselines share.

use nongrs::Field;
use nongrs::gs_algebra::low_level::{poly, powers};

pub struct Points<K: Field> {
    pub field: K,
    pub points: Vec<K::Elem>,
    /// The product of the x − α.
    pub vanishing: Vec<K::Elem>,
    /// Row j holds the α_i^j.
    pub powers: Vec<Vec<K::Elem>>,
    /// Row i is the Lagrange polynomial of α_i.
    lagrange: Vec<Vec<K::Elem>>,
    /// Row i is column i of the parity-check matrix, continued to n entries.
    pub checks: Vec<Vec<K::Elem>>,
}

/// Long division, one row operation for each coefficient of the quotient.
pub fn divide<K: Field>(field: &K, dividend: &[K::Elem], divisor: &[K::Elem]) -> [Vec<K::Elem>; 2] {
    let (mut remainder, divisor) =
        (poly::trimmed(field, dividend).to_vec(), poly::trimmed(field, divisor));
    let mut quotient = vec![field.zero(); (remainder.len() + 1).saturating_sub(divisor.len())];
    let inverse =
        divisor.last().and_then(|&lead| field.inverse(lead)).expect("the divisor is not zero");
    for degree in (0..quotient.len()).rev() {
        quotient[degree] = field.mul(remainder[degree + divisor.len() - 1], inverse);
        field.add_scaled(&mut remainder[degree..], field.neg(quotient[degree]), divisor);
    }
    poly::trim(field, &mut remainder);
    [quotient, remainder]
}

impl<K: Field> Points<K> {
    pub fn new(field: &K, points: Vec<K::Elem>) -> Self {
        let (length, vanishing) = (points.len(), poly::from_roots(field, &points));
        let (mut lagrange, mut checks) = (Vec::new(), Vec::new());
        for &point in &points {
            let [mut cofactor, _] = divide(field, &vanishing, &[field.neg(point), field.one()]);
            let weight = field
                .inverse(poly::evaluate(field, &cofactor, point))
                .expect("the points are distinct");
            let mut column = powers(field, point, length);
            field.scale(&mut cofactor, weight);
            field.scale(&mut column, weight);
            lagrange.push(cofactor);
            checks.push(column);
        }
        let powers = (0..=length as u64)
            .map(|exponent| points.iter().map(|&point| field.pow(point, exponent)).collect())
            .collect();
        Self { field: field.clone(), points, vanishing, powers, lagrange, checks }
    }

    fn combine(&self, weights: &[K::Elem], rows: &[Vec<K::Elem>], length: usize) -> Vec<K::Elem> {
        let mut sum = vec![self.field.zero(); length];
        weights
            .iter()
            .zip(rows)
            .for_each(|(&weight, row)| self.field.add_scaled(&mut sum, weight, row));
        sum
    }

    pub fn evaluate(&self, polynomial: &[K::Elem]) -> Vec<K::Elem> {
        self.combine(polynomial, &self.powers, self.points.len())
    }

    pub fn interpolate(&self, values: &[K::Elem]) -> Vec<K::Elem> {
        self.combine(values, &self.lagrange, self.points.len())
    }

    pub fn syndromes(&self, word: &[K::Elem], count: usize) -> Vec<K::Elem> {
        self.combine(word, &self.checks, count)
    }

    /// The quotient with `dimension` coefficients, if the division is exact and it has no more.
    pub fn exact_quotient(
        &self,
        dividend: &[K::Elem],
        divisor: &[K::Elem],
        dimension: usize,
    ) -> Option<Vec<K::Elem>> {
        let [mut quotient, remainder] = divide(&self.field, dividend, divisor);
        (remainder.is_empty() && quotient.len() <= dimension).then(|| {
            quotient.resize(dimension, self.field.zero());
            quotient
        })
    }
}
