//! The two groups of a field, and their subgroups.

use crate::{BigUint, Field, Gf};
use gs_algebra::low_level::big_power;

/// Trial division stops here, which factors q − 1 completely for q ≤ 2^32.
const TRIAL_LIMIT: u32 = 1 << 16;

/// The additive or the multiplicative group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Group {
    Sums,
    Products,
}

impl Group {
    pub fn identity<F: Field>(self, field: &F) -> F::Elem {
        if self == Self::Sums { field.zero() } else { field.one() }
    }

    pub fn combine<F: Field>(self, field: &F, a: F::Elem, b: F::Elem) -> F::Elem {
        if self == Self::Sums { field.add(a, b) } else { field.mul(a, b) }
    }

    pub fn inverse<F: Field>(self, field: &F, a: F::Elem) -> F::Elem {
        if self == Self::Sums { field.neg(a) } else { field.inverse(a).unwrap_or(a) }
    }

    pub fn total<F: Field>(self, field: &F, items: &[F::Elem]) -> F::Elem {
        items.iter().fold(self.identity(field), |total, &item| self.combine(field, total, item))
    }

    /// True only if `target` lies outside the subgroup that the generators span.
    pub fn excludes<F: Field>(
        self,
        field: &F,
        mut generators: Vec<F::Elem>,
        mut target: F::Elem,
    ) -> bool {
        if self == Self::Products {
            // Invariant: the order of every generator divides `exponent`.
            let mut exponent = field.order() - 1u8;
            for factor in multiplicative_factors(field) {
                let smaller = &exponent / factor;
                if generators
                    .iter()
                    .all(|&generator| big_power(field, generator, &smaller) == field.one())
                {
                    exponent = smaller;
                }
            }
            return big_power(field, target, &exponent) != field.one();
        }
        // x^p − v^(p−1)·x is additive, and its kernel is the multiples of v.
        let exponent = field.characteristic() - 1u8;
        while let Some(&pivot) = generators.iter().find(|&&generator| generator != field.zero()) {
            let slope = big_power(field, pivot, &exponent);
            for x in generators.iter_mut().chain([&mut target]) {
                *x = field.mul(*x, field.sub(big_power(field, *x, &exponent), slope));
            }
        }
        target != field.zero()
    }
}

/// Factors whose product is q − 1, in increasing order. All but perhaps the last are prime.
pub(crate) fn multiplicative_factors<F: Field>(field: &F) -> Vec<BigUint> {
    let mut rest = field.order() - 1u8;
    let mut factors = Vec::new();
    for divisor in 2..TRIAL_LIMIT {
        if rest < BigUint::from(divisor * divisor) {
            break;
        }
        while &rest % divisor == BigUint::ZERO {
            rest /= divisor;
            factors.push(divisor.into());
        }
    }
    factors.extend((rest.bits() > 1).then_some(rest));
    factors
}

/// The distinct primes that divide q − 1, if they are all known.
pub(crate) fn prime_factors<F: Field>(field: &F) -> Option<Vec<BigUint>> {
    let mut factors = multiplicative_factors(field);
    factors.dedup();
    // Trial division leaves no composite below the square of its limit.
    let is_prime = |factor: &BigUint| match u64::try_from(factor) {
        Ok(small) if small < u64::from(TRIAL_LIMIT).pow(2) => true,
        Ok(word) => Gf::new(word).is_ok_and(|field| field.degree() == 1),
        Err(_) => false,
    };
    factors.last().is_none_or(is_prime).then_some(factors)
}

/// Whether an element has the order q − 1, whose prime factors are given.
pub(crate) fn generates<F: Field>(field: &F, element: F::Elem, primes: &[BigUint]) -> bool {
    let period = field.order() - 1u8;
    element != field.zero()
        && primes.iter().all(|prime| big_power(field, element, &(&period / prime)) != field.one())
}
