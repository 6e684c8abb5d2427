//! Uses the appended symbols instead of cutting them off.
//!
//! Either one of them is wrong, which leaves τ − 1 errors for the rest; or all are right, and then
//! the top coefficients that they determine can be subtracted. For the 1989 Roth–Lempel code, half
//! the distance so costs two key equations.

use super::{Method, Procedure, Search, Setting};
use crate::family::Checked;
use crate::plan::Estimate;
use crate::{Error, Field, Plan};
use gs_algebra::internal::Echelon;

pub(super) struct TailSplit;

/// The top coefficients, lowest first and fewer than k′, that follow if every live tail symbol of
/// the word is right. Without a word, only their number means anything.
pub(super) fn top_coefficients<F: Field>(
    code: &Checked<'_, F>,
    erased: &[usize],
    word: Option<&[F::Elem]>,
) -> Vec<F::Elem> {
    let (field, tail) = (code.field, code.family.tail());
    let width = tail.iter().map(Vec::len).max().unwrap_or(0);
    let live =
        (code.points()..).zip(tail).filter(|(position, _)| erased.binary_search(position).is_err());
    let equation = |(position, weights): (usize, &Vec<F::Elem>)| {
        let mut row = vec![field.zero(); width - weights.len()];
        row.extend(weights);
        row.push(word.map_or(field.zero(), |word| word[position]));
        row
    };
    // The last unknowns are determined as far back as each one is a pivot.
    let rows = Echelon::new(field, live.map(equation)).into_reduced();
    let solved = rows.iter().rev().filter(|(pivot, _)| *pivot < width).zip((0..width).rev());
    let values = solved.map_while(|((pivot, row), column)| (*pivot == column).then(|| row[width]));
    let mut coefficients: Vec<_> = values.take(code.pseudo_dimension() - 1).collect();
    coefficients.reverse();
    coefficients
}

impl Procedure for TailSplit {
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan> {
        let (dimension, determined) = (setting.pseudo_dimension, setting.determined);
        let mut steps =
            vec![setting.cheapest_step(dimension - determined, radius).filter(|_| determined > 0)?];
        if radius > 0 {
            steps.push(setting.cheapest_step(dimension, radius - 1)?);
        }
        let estimate = Estimate {
            nanoseconds: steps.iter().map(|step| setting.step_work(step)).sum::<f64>()
                + 500.0
                + setting.candidate_work(),
            bytes: steps.iter().map(|step| step.estimate.bytes).fold(0.0, f64::max),
        };
        let list_bound = setting
            .general_list_bound(radius)
            .min(steps.iter().map(|step| step.list_bound()).sum());
        Some(setting.plan(Method::TailSplit, radius, steps, estimate, list_bound))
    }

    fn search<F: Field>(&self, search: &mut Search<'_, F>) -> Result<(), Error> {
        let (code, received, steps) = (&search.code, search.received, &search.plan.steps);
        let (field, all_right) = (code.field, &steps[0]);
        let top = top_coefficients(code, &received.erased, Some(&received.symbols));
        let known = [&vec![field.zero(); all_right.problem.dimension][..], &top].concat();
        let mut rest = search.body().to_vec();
        field.add_scaled(&mut rest, field.neg(field.one()), &code.grs.engine().evaluate(&known));
        search.solve(all_right, &rest, &top)?;
        steps.get(1).map_or(Ok(()), |one_wrong| search.solve(one_wrong, search.body(), &[]))
    }
}
