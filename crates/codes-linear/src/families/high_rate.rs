//! A linear code of high rate, whose model is worked out from its n − k checks in O((n − k)·n²).
//!
//! Let the first m symbols stand at points, and let V vanish on those. A codeword is determined by its *information
//! symbols*, which stand at the pivots of the reduced generator matrix. Its polynomial is R + V·h, where R interpolates
//! its first m symbols, and the coefficients of h are its information symbols past the points. Each check on the
//! points alone is a condition on that polynomial, and each later symbol is a linear function of it.

use super::span::tail_symbol;
use crate::{Code, Condition, Error, Family, Field, GrsCode, Matrix};
use gs_algebra::low_level::{Echelon, LinearMap, dot, poly, powers};
use gs_core::{MatrixForm, ModelCache, check_elimination};
use std::sync::Arc;

type Rows<F> = Vec<Vec<<F as Field>::Elem>>;

pub(super) struct HighRate<F: Field> {
    enclosing: GrsCode<F>,
    form: Arc<Systematic<F>>,
    /// From a message to the information symbols and back, unless they are the same.
    message_maps: Option<[LinearMap<F>; 2]>,
    conditions: Vec<Condition<F::Elem>>,
    tail: Rows<F>,
    model: ModelCache<F>,
}

/// The code without its messages.
struct Systematic<F: Field> {
    /// The GRS code of all words on the points.
    whole_space: GrsCode<F>,
    /// V.
    vanishing: Vec<F::Elem>,
    /// The positions of the information symbols, and those of the others, in increasing order.
    information: Vec<usize>,
    parity: Vec<usize>,
    /// One for each parity position. It is 1 there, and 0 at the other parity positions and at all later positions.
    checks: Rows<F>,
    /// k′.
    width: usize,
}

/// The pivots of a matrix that is in reduced echelon form and has no zero row.
fn pivots_if_reduced<F: Field>(field: &F, rows: &[Vec<F::Elem>]) -> Option<Vec<usize>> {
    let first_nonzero = |row: &Vec<_>| row.iter().position(|&entry| entry != field.zero());
    let pivots: Vec<_> = rows.iter().map(first_nonzero).collect::<Option<_>>()?;
    let is_unit = |(index, row): (usize, &Vec<_>)| {
        row[pivots[index]] == field.one()
            && pivots[index + 1..].iter().all(|&later| row[later] == field.zero())
    };
    (pivots.is_sorted_by(|a, b| a < b) && rows.iter().enumerate().all(is_unit)).then_some(pivots)
}

impl<F: Field> HighRate<F> {
    #[inline(never)]
    pub fn new(points: &GrsCode<F>, generator: &Matrix<F>) -> Result<Self, Error> {
        let field = points.field();
        let (dimension, length) = (generator.rows().len(), generator.columns());
        if let Some(pivots) = pivots_if_reduced(field, generator.rows()) {
            return Self::of_reduced(points, generator.rows(), pivots, None);
        }

        check_elimination(field, "basis of the code", dimension, length + dimension)?;
        let mut echelon = Echelon::new(field, []);
        for (index, row) in generator.rows().iter().enumerate() {
            let mut with_unit = row.clone();
            with_unit.resize(length + dimension, field.zero());
            with_unit[length + index] = field.one();
            echelon.insert(with_unit);
        }
        let (pivots, mut reduced): (Vec<_>, Vec<_>) = echelon.into_reduced().into_iter().unzip();
        let rank = pivots.partition_point(|&pivot| pivot < length);
        if rank < dimension {
            return Err(Error::DependentCodewords { dimension, rank });
        }
        let messages: Rows<F> = reduced.iter_mut().map(|row| row.split_off(length)).collect();
        let at_pivots = |row: &Vec<_>| pivots.iter().map(|&pivot| row[pivot]).collect();
        let information: Rows<F> = generator.rows().iter().map(at_pivots).collect();
        let maps = [
            LinearMap::new(field, dimension, &information)?,
            LinearMap::new(field, dimension, &messages)?,
        ];
        Self::of_reduced(points, &reduced, pivots, Some(maps))
    }

    fn of_reduced(
        points: &GrsCode<F>,
        reduced: &[Vec<F::Elem>],
        information: Vec<usize>,
        message_maps: Option<[LinearMap<F>; 2]>,
    ) -> Result<Self, Error> {
        let mut form = Systematic::new(points, reduced, information)?;
        let values = form.values_map()?;
        let mut conditions = form.conditions(&values);
        // A top coefficient that is always zero is left out, so the enclosing code is as small as it can be.
        while conditions
            .pop_if(|top| top.degree + 1 == form.width && top.terms.is_empty())
            .is_some()
        {
            form.width -= 1;
        }
        let tail = form.tail(&values, &conditions);
        let enclosing = points.with_dimension(form.width.min(points.length()))?;
        Ok(Self {
            enclosing,
            form: Arc::new(form),
            message_maps,
            conditions,
            tail,
            model: ModelCache::default(),
        })
    }
}

impl<F: Field> Systematic<F> {
    fn new(
        points: &GrsCode<F>,
        reduced: &[Vec<F::Elem>],
        information: Vec<usize>,
    ) -> Result<Self, Error> {
        let field = points.field();
        let length = reduced[0].len();
        let parity: Vec<_> =
            (0..length).filter(|position| information.binary_search(position).is_err()).collect();
        let check = |&position: &usize| {
            let mut check = vec![field.zero(); length];
            for (&pivot, row) in information.iter().zip(reduced) {
                check[pivot] = field.neg(row[position]);
            }
            check[position] = field.one();
            check
        };
        let count = points.length();
        let surplus = information.iter().filter(|&&position| position >= count).count();
        Ok(Self {
            whole_space: points.with_dimension(count)?,
            vanishing: poly::from_roots(field, points.points()),
            checks: parity.iter().map(check).collect(),
            information,
            parity,
            width: count + surplus,
        })
    }

    fn field(&self) -> &F {
        self.whole_space.field()
    }

    fn points(&self) -> usize {
        self.whole_space.length()
    }

    /// The positions of the coefficients of h.
    fn surplus_positions(&self) -> &[usize] {
        &self.information[self.information.partition_point(|&position| position < self.points())..]
    }

    /// Takes a combination of the symbols at the points to the same function of the polynomial's coefficients.
    fn values_map(&self) -> Result<LinearMap<F>, Error> {
        let field = self.field();
        let mut rows = Vec::with_capacity(self.points());
        for (&point, &multiplier) in
            self.whole_space.points().iter().zip(self.whole_space.multipliers())
        {
            let mut row = powers(field, point, self.width);
            field.scale(&mut row, multiplier);
            rows.push(row);
        }
        Ok(LinearMap::new(field, self.width, &rows)?)
    }

    /// The checks on the points, each solved for its highest degree.
    fn conditions(&self, values: &LinearMap<F>) -> Vec<Condition<F::Elem>> {
        let field = self.field();
        let on_points =
            &self.checks[..self.parity.partition_point(|&position| position < self.points())];
        let from_the_top =
            |check: &Vec<_>| values.apply(&check[..self.points()]).into_iter().rev().collect();
        let mut conditions = Vec::new();
        for (pivot, row) in
            Echelon::new(field, on_points.iter().map(from_the_top)).into_reduced().into_iter().rev()
        {
            let lower = row[pivot + 1..]
                .iter()
                .rev()
                .map(|&coefficient| field.neg(coefficient))
                .enumerate();
            let terms = lower.filter(|&(_, coefficient)| coefficient != field.zero()).collect();
            conditions.push(Condition::new(self.width - 1 - pivot, terms));
        }
        conditions
    }

    /// Each symbol past the points, as its coefficients on the free degrees.
    fn tail(&self, values: &LinearMap<F>, conditions: &[Condition<F::Elem>]) -> Rows<F> {
        let field = self.field();
        let points = self.points();
        let surplus = self.surplus_positions();
        // Coefficient j of f div V is the sum of f_(m + j + i)·s_i, where s is the series 1/(V reversed).
        let reversed = poly::reversed(field, &self.vanishing, points + 1);
        let series = poly::series_quotient(field, &[field.one()], &reversed, surplus.len())
            .unwrap_or_default();

        let mut tail = Vec::new();
        for position in points..self.information.len() + self.parity.len() {
            let mut symbol = vec![field.zero(); self.width];
            if let Ok(index) = self.parity.binary_search(&position) {
                let check = &self.checks[index];
                field.add_scaled(
                    &mut symbol,
                    field.neg(field.one()),
                    &values.apply(&check[..points]),
                );
                for (degree, &at) in (points..).zip(surplus) {
                    field.add_scaled(&mut symbol[degree..], field.neg(check[at]), &series);
                }
            } else if let Ok(index) = surplus.binary_search(&position) {
                field.add_pointwise(&mut symbol[points + index..], &series);
            }
            for condition in conditions {
                let factor = std::mem::replace(&mut symbol[condition.degree], field.zero());
                for &(degree, coefficient) in
                    condition.terms.iter().filter(|_| factor != field.zero())
                {
                    symbol[degree] = field.add(symbol[degree], field.mul(factor, coefficient));
                }
            }
            tail.push(tail_symbol(field, self.width, symbol.into_iter().enumerate()));
        }
        tail
    }

    /// Fills in the parity symbols from `first` on, which are zero.
    fn complete(&self, mut word: Vec<F::Elem>, first: usize) -> Vec<F::Elem> {
        for (&position, check) in
            self.parity.iter().zip(&self.checks).filter(|(position, _)| **position >= first)
        {
            word[position] = self.field().neg(dot(self.field(), &check[..position], &word));
        }
        word
    }

    fn zero_word(&self) -> Vec<F::Elem> {
        vec![self.field().zero(); self.information.len() + self.parity.len()]
    }
}

impl<F: Field> MatrixForm<F::Elem> for Systematic<F> {
    fn checks(&self) -> &[Vec<F::Elem>] {
        &self.checks
    }

    fn codeword(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.field();
        let (quotient, mut remainder) =
            poly::div_rem(field, polynomial, &self.vanishing).unwrap_or_default();
        remainder.resize(self.points(), field.zero());
        let mut word = self.zero_word();
        field.add_pointwise(&mut word, &self.whole_space.encode(&remainder).unwrap_or_default());
        for (&position, symbol) in self.surplus_positions().iter().zip(quotient) {
            word[position] = symbol;
        }
        self.complete(word, self.points())
    }

    fn polynomial(&self, codeword: &[F::Elem]) -> Vec<F::Elem> {
        let field = self.field();
        let symbol = |&position: &usize| codeword.get(position).copied().unwrap_or(field.zero());
        let quotient: Vec<_> = self.surplus_positions().iter().map(symbol).collect();
        let mut polynomial =
            self.whole_space.interpolate(poly::head(codeword, self.points())).unwrap_or_default();
        poly::add_scaled(
            field,
            &mut polynomial,
            field.one(),
            &poly::product(field, &self.vanishing, &quotient),
        );
        polynomial.resize(self.width, field.zero());
        polynomial
    }
}

impl<F: Field> Family for HighRate<F> {
    type Field = F;

    fn enclosing(&self) -> &GrsCode<F> {
        &self.enclosing
    }

    fn dimension(&self) -> usize {
        self.form.information.len()
    }

    fn surplus(&self) -> usize {
        self.form.surplus_positions().len()
    }

    fn polynomial(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let symbols = self
            .message_maps
            .as_ref()
            .map_or_else(|| message.to_vec(), |[map, _]| map.apply(message));
        let mut word = self.form.zero_word();
        for (&position, symbol) in self.form.information.iter().zip(symbols) {
            word[position] = symbol;
        }
        self.form.polynomial(&self.form.complete(word, 0))
    }

    fn read_message(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        let word = self.form.codeword(polynomial);
        let symbols: Vec<_> =
            self.form.information.iter().map(|&position| word[position]).collect();
        match &self.message_maps {
            Some([_, map]) => map.apply(&symbols),
            None => symbols,
        }
    }

    fn tail(&self) -> &[Vec<F::Elem>] {
        &self.tail
    }

    fn conditions(&self) -> Option<Vec<Condition<F::Elem>>> {
        Some(self.conditions.clone())
    }

    fn polynomial_work(&self) -> usize {
        let dimension = self.dimension();
        let length = dimension + self.form.parity.len();
        let mapping = if self.message_maps.is_some() {
            dimension * dimension / super::span::LANES
        } else {
            0
        };
        mapping + length * (self.form.parity.len() + length.ilog2() as usize)
    }

    fn matrix_form(&self) -> Option<Arc<dyn MatrixForm<F::Elem>>> {
        Some(self.form.clone())
    }

    fn model_cache(&self) -> Option<&ModelCache<F>> {
        Some(&self.model)
    }
}
