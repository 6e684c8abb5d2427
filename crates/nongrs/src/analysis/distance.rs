//! Narrows the two distances: by structure first, then by search.

use super::budget::{encoding_work, kernel_work};

use super::weight_search::{WeightSearch, weight};
use super::{Analyzer, Bounds, Budget, Distances, Weights, shortcuts};
use crate::{BigUint, Code, Condition, Elem, Error, Field, Matrix};
use gs_algebra::low_level::{Echelon, poly, subtract};

/// What is known without a matrix.
pub(super) fn by_structure<C: Code>(
    code: &C,
    conditions: Option<&[Condition<Elem<C>>]>,
    budget: &mut Budget,
) -> Result<Distances<C::Field>, Error> {
    let length = code.length();
    let dimension = code.dimension();

    let mut found = Distances {
        length,
        dimension,
        distance: Bounds {
            lower: code.enclosing().length().saturating_sub(code.pseudo_dimension()) + 1,
            upper: length - dimension + 1,
        },
        dual_distance: Bounds {
            lower: shortcuts::least_dual_distance(code, conditions),
            upper: dimension + 1,
        },
        witness: None,
    };
    // The tables, two products of linear factors, and two witnesses.
    if !budget.spend(8.0 * encoding_work(code)) {
        found.link();
        return Ok(found);
    }
    if let Some(message) = budget.share(0.3, |budget| singleton_message(code, budget)) {
        found.consider(code.field(), code.encode(&message)?);
    }
    budget.share(0.7, |budget| shortcuts::apply(code, conditions, &mut found, budget))?;
    found.link();
    Ok(found)
}

/// The message of a codeword that vanishes on the first k − 1 points, and so meets Singleton's bound.
fn singleton_message<C: Code>(code: &C, budget: &mut Budget) -> Option<Vec<Elem<C>>> {
    let field = code.field();
    let width = code.pseudo_dimension();
    let unknowns = width - code.dimension() + 1;
    let work = budget.rows(unknowns as f64, 4 * (width + code.polynomial_work()))
        + budget.rows((unknowns as f64).powi(2), unknowns);
    if code.surplus() > 0
        || Matrix::<C::Field>::check_shape(unknowns, width).is_err()
        || unknowns > 1 && !budget.spend(work)
    {
        return None;
    }
    let vanishing = poly::from_roots(field, &code.enclosing().points()[..code.dimension() - 1]);
    let defects = |degree: usize| {
        let mut multiple = vec![field.zero(); width];
        multiple[degree..degree + vanishing.len()].copy_from_slice(&vanishing);
        let projection = code.polynomial(&code.read_message(&multiple));
        subtract(field, &mut multiple, &projection);
        multiple
    };
    let columns: Vec<_> = (0..unknowns).map(defects).collect();
    let binding =
        (0..width).filter(|&row| columns.iter().any(|column| column[row] != field.zero()));
    let equations = binding.map(|row| columns.iter().map(|column| column[row]).collect());
    let factor = Echelon::new(field, equations).into_kernel(unknowns).pop()?;
    Some(code.read_message(&poly::product(field, &vanishing, &factor)))
}

/// Searches for what is still open, and for a witness.
pub(super) fn search<C: Code>(
    analyzer: &mut Analyzer<'_, C>,
    found: &mut Distances<C::Field>,
) -> Result<(), Error> {
    if found.is_settled() && found.witness.is_some() {
        return Ok(());
    }
    let code = analyzer.code;
    let field = code.field();
    let Distances { length, dimension, .. } = *found;
    let generator = analyzer.generator()?;
    // A row of the reduced form has k − 1 zeros, so it meets Singleton's bound too.
    if let Some(generator) = generator.as_ref().filter(|_| found.witness.is_none())
        && analyzer.budget.spend(kernel_work(code, &analyzer.budget))
    {
        found.consider(field, generator.reduced().rows()[0].clone());
    }
    if found.is_settled() {
        return Ok(());
    }
    let parity_check = analyzer.parity_check()?;
    let rows = generator.as_deref().map(Matrix::rows);
    let checks = parity_check.as_deref().map(Matrix::rows);
    let budget = &mut analyzer.budget;

    // A side that is settled leaves the whole budget to the other.
    let share = if found.dual_distance.exact().is_some() { 0.99 } else { 0.6 };
    let mut primal = WeightSearch {
        field,
        length,
        dimension,
        rows,
        checks,
        bounds: found.distance,
        witness: None,
    };
    budget.share(share, |budget| primal.run(budget))?;
    found.distance.lower = primal.bounds.lower;
    if let Some(codeword) = primal.witness {
        found.consider(field, codeword);
    }
    found.link();

    let mut dual = WeightSearch {
        field,
        length,
        dimension: length - dimension,
        rows: checks,
        checks: rows,
        bounds: found.dual_distance,
        witness: None,
    };
    dual.run(budget)?;
    found.dual_distance = dual.bounds;
    // k dependent columns are the zeros of a codeword.
    if let Some((dependency, rows)) = dual.witness.zip(rows).filter(|_| found.is_mds().is_none()) {
        let (mut columns, others): (Vec<_>, Vec<_>) =
            (0..length).partition(|&column| dependency[column] != field.zero());
        columns.extend(others);
        let equations =
            columns[..dimension].iter().map(|&column| rows.iter().map(|row| row[column]).collect());
        for message in Echelon::new(field, equations).into_kernel(dimension) {
            let mut codeword = vec![field.zero(); length];
            for (symbol, row) in message.into_iter().zip(rows) {
                field.add_scaled(&mut codeword, symbol, row);
            }
            found.consider(field, codeword);
        }
    }
    found.link();
    Ok(())
}

impl<F: Field> Distances<F> {
    pub(super) fn consider(&mut self, field: &F, codeword: Vec<F::Elem>) {
        let weight = weight(field, &codeword);
        if weight <= self.distance.upper {
            self.distance.upper = weight;
            self.witness = Some(codeword);
        }
    }

    /// The weights settle the dual distance. The distance waits for a witness, which a search now
    /// knows when it has found.
    pub(super) fn learn_from(&mut self, weights: &Weights) {
        let least = |counts: &[BigUint]| {
            (1..counts.len())
                .find(|&weight| counts[weight] != BigUint::ZERO)
                .unwrap_or(counts.len())
        };
        self.distance.lower = least(&weights.code);
        self.dual_distance = Bounds::exactly(least(&weights.dual));
    }

    pub(super) fn is_settled(&self) -> bool {
        self.distance.exact().and(self.dual_distance.exact()).is_some()
    }

    /// A code is MDS exactly when its dual is.
    fn link(&mut self) {
        if self.is_mds() == Some(true) || self.dual_distance.lower > self.dimension {
            self.distance = Bounds::exactly(self.length - self.dimension + 1);
            self.dual_distance = Bounds::exactly(self.dimension + 1);
        } else if self.is_mds() == Some(false) {
            self.dual_distance.upper = self.dual_distance.upper.min(self.dimension);
        }
    }
}
