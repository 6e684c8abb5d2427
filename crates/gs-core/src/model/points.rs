//! The points and multipliers of a GRS code.

use crate::cost::PointCosts;
use crate::solver::Syndromes;
use crate::{Error, Field};
use gs_algebra::Domain;
use gs_algebra::low_level::points;

struct Multipliers<E> {
    values: Vec<E>,
    inverses: Vec<E>,
}

pub(crate) struct Points<K: Field> {
    domain: Domain<K>,
    /// `None` if all are 1.
    multipliers: Option<Multipliers<K::Elem>>,
    pub costs: PointCosts,
}

impl<K: Field> Points<K> {
    /// There is a non-zero multiplier for each point.
    pub fn new(field: &K, points: Vec<K::Elem>, multipliers: Vec<K::Elem>) -> Result<Self, Error> {
        let costs = PointCosts::new(field, points.len());
        let domain = Domain::new(field.clone(), points)?;
        if multipliers.iter().all(|&multiplier| multiplier == field.one()) {
            return Ok(Self { domain, multipliers: None, costs });
        }
        let mut inverses = multipliers.clone();
        field.invert_pointwise(&mut inverses);
        Ok(Self { domain, multipliers: Some(Multipliers { values: multipliers, inverses }), costs })
    }

    #[inline]
    pub fn field(&self) -> &K {
        self.domain.field()
    }

    pub fn count(&self) -> usize {
        self.domain.points().len()
    }

    /// The GRS codeword of a polynomial.
    pub fn evaluate(&self, polynomial: &[K::Elem]) -> Vec<K::Elem> {
        let mut values = points::values(&self.domain, polynomial);
        if let Some(multipliers) = &self.multipliers {
            self.field().mul_pointwise(&mut values, &multipliers.values);
        }
        values
    }

    /// The syndromes of a word's symbols on the points. `erased` is in increasing order.
    pub fn syndromes<'a>(&'a self, body: &[K::Elem], erased: &'a [usize]) -> Syndromes<'a, K> {
        let mut values = body.to_vec();
        if let Some(multipliers) = &self.multipliers {
            self.field().mul_pointwise(&mut values, &multipliers.inverses);
        }
        Syndromes::new(&self.domain, values, erased)
    }

    /// The syndromes of a polynomial's GRS codeword.
    pub fn syndromes_of<'a>(
        &'a self,
        polynomial: &[K::Elem],
        erased: &'a [usize],
    ) -> Syndromes<'a, K> {
        Syndromes::new(&self.domain, points::values(&self.domain, polynomial), erased)
    }
}
