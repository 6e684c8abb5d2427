//! The two groups of a field, and their subgroups.

use crate::Field;
use gs_algebra::low_level::{big_power, multiplicative_factors};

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
