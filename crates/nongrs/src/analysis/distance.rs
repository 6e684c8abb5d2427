//! Narrows the two distances: by structure first, then by search.

use super::budget::encoding_work;
use super::matrices::affordable_generator;
use super::weight_search::{WeightSearch, weight};
use super::{Bounds, Budget, Distances, shortcuts};
use crate::{Code, Elem, Error, Field, Matrix};
use gs_algebra::low_level::{Echelon, poly};

pub(super) fn distances<C: Code>(
    code: &C,
    budget: &mut Budget,
) -> Result<Distances<C::Field>, Error> {
    gs_core::check_family(code)?;
    let length = code.length();
    let dimension = code.dimension();
    let conditions = gs_core::conditions_of(code)?;
    let conditions = conditions.as_deref();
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
    if (!found.is_settled() || found.witness.is_none())
        && let Some(generator) = affordable_generator(code, budget)?
    {
        // A row of the reduced form has k − 1 zeros, so it meets Singleton's bound too.
        if found.witness.is_none() && budget.spend_rows((dimension as f64).powi(2), length) {
            found.consider(code.field(), generator.reduced().rows()[0].clone());
        }
        search(code.field(), &generator, &mut found, budget);
    }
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
        field.add_scaled(&mut multiple, field.neg(field.one()), &projection);
        multiple
    };
    let columns: Vec<_> = (0..unknowns).map(defects).collect();
    let binding =
        (0..width).filter(|&row| columns.iter().any(|column| column[row] != field.zero()));
    let equations = binding.map(|row| columns.iter().map(|column| column[row]).collect());
    let factor = Echelon::new(field, equations).into_kernel(unknowns).pop()?;
    Some(code.read_message(&poly::product(field, &vanishing, &factor)))
}

fn search<F: Field>(
    field: &F,
    generator: &Matrix<F>,
    found: &mut Distances<F>,
    budget: &mut Budget,
) {
    let length = found.length;
    let dimension = found.dimension;
    let affordable = Matrix::<F>::check_shape(4 * (length - dimension), length).is_ok()
        && budget.share(0.5, |budget| budget.spend_rows((dimension as f64).powi(2), length));
    let parity_check = affordable.then(|| generator.kernel().ok()).flatten();
    let rows = Some(generator.rows());
    let checks = parity_check.as_ref().map(Matrix::rows);

    let mut primal = WeightSearch { field, rows, checks, bounds: found.distance, witness: None };
    budget.share(0.6, |budget| primal.run(budget));
    found.distance.lower = primal.bounds.lower;
    if let Some(codeword) = primal.witness {
        found.consider(field, codeword);
    }
    found.link();

    let mut dual = WeightSearch {
        field,
        rows: checks,
        checks: rows,
        bounds: found.dual_distance,
        witness: None,
    };
    dual.run(budget);
    found.dual_distance = dual.bounds;
    // k dependent columns are the zeros of a codeword.
    if let Some(dependency) = dual.witness.filter(|_| found.is_mds().is_none()) {
        let (mut columns, others): (Vec<_>, Vec<_>) =
            (0..length).partition(|&column| dependency[column] != field.zero());
        columns.extend(others);
        let equations = columns[..dimension]
            .iter()
            .map(|&column| generator.rows().iter().map(|row| row[column]).collect());
        for message in Echelon::new(field, equations).into_kernel(dimension) {
            let mut codeword = vec![field.zero(); length];
            for (symbol, row) in message.into_iter().zip(generator.rows()) {
                field.add_scaled(&mut codeword, symbol, row);
            }
            found.consider(field, codeword);
        }
    }
    found.link();
}

impl<F: Field> Distances<F> {
    pub(super) fn consider(&mut self, field: &F, codeword: Vec<F::Elem>) {
        let weight = weight(field, &codeword);
        if weight <= self.distance.upper {
            self.distance.upper = weight;
            self.witness = Some(codeword);
        }
    }

    fn is_settled(&self) -> bool {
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
