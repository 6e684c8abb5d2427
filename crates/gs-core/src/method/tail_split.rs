//! Uses the appended symbols instead of cutting them off.
//!
//! Either one of them is wrong, which leaves τ − 1 errors for the rest; or all are right, and then
//! the top coefficients that they determine can be subtracted. For the 1989 Roth–Lempel code, half
//! the distance so costs two key equations. What they say of lower coefficients serves the line search.

use super::{Method, Procedure, Search, Setting};
use crate::engine::{Condition, ConditionSizes, Step};
use crate::family::Checked;
use crate::plan::Estimate;
use crate::{Error, Field, Plan};
use gs_algebra::internal::Echelon;

pub(super) struct TailSplit;

/// What follows if every live tail symbol is right.
pub(super) struct Revealed<E> {
    /// The top coefficients, lowest first and fewer than k′.
    pub top: Vec<E>,
    /// On the coefficients below those, narrowest first.
    conditions: Vec<Condition<E>>,
}

impl<E: Copy> Revealed<E> {
    /// Without a word, only the sizes mean anything.
    pub fn new<F: Field<Elem = E>>(
        code: &Checked<'_, F>,
        erased: &[usize],
        word: Option<&[E]>,
    ) -> Self {
        let field = code.field;
        let tail = code.family.tail();
        let width = tail.iter().map(Vec::len).max().unwrap_or(0);
        let live = (code.points()..)
            .zip(tail)
            .filter(|(position, _)| erased.binary_search(position).is_err());
        let equation = |(position, weights): (usize, &Vec<E>)| {
            let mut row = vec![field.zero(); width - weights.len()];
            row.extend(weights);
            row.push(word.map_or(field.zero(), |word| word[position]));
            row
        };
        let mut rows = Echelon::new(field, live.map(equation)).into_reduced();
        rows.retain(|(pivot, _)| *pivot < width);
        // The last unknowns are determined as far back as each one is a pivot.
        let mut top = Vec::new();
        while top.len() + 1 < code.pseudo_dimension()
            && let Some((_, row)) = rows.pop_if(|(pivot, _)| *pivot + top.len() + 1 == width)
        {
            top.push(row[width]);
        }
        top.reverse();
        let condition = |(pivot, row): (usize, Vec<E>)| Condition {
            weights: row[pivot..width - top.len()].iter().rev().copied().collect(),
            value: row[width],
        };
        Self { conditions: rows.into_iter().rev().map(condition).collect(), top }
    }

    pub fn condition_sizes(&self) -> ConditionSizes {
        let width = self.conditions.last().map_or(0, |widest| widest.weights.len());
        ConditionSizes { count: self.conditions.len(), width }
    }
}

impl Procedure for TailSplit {
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan> {
        let dimension = setting.pseudo_dimension;
        let determined = setting.determined;
        let model = &setting.model;
        let problem = setting.problem(dimension - determined, radius)?;
        let mut steps = vec![Step::cheapest_of([
            Step::cheapest(model, problem).filter(|_| determined > 0),
            Step::line_search(model, problem, setting.conditions),
        ])?];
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
        let code = &search.code;
        let received = search.received;
        let steps = &search.plan.steps;
        let field = code.field;
        let all_right = &steps[0];
        let Revealed { top, conditions } =
            Revealed::new(code, &received.erased, Some(&received.symbols));
        let known = [&vec![field.zero(); all_right.problem.dimension][..], &top].concat();
        let mut rest = search.body().to_vec();
        field.add_scaled(&mut rest, field.neg(field.one()), &code.grs.engine().evaluate(&known));
        search.solve_under(&conditions, all_right, &rest, &top)?;
        steps.get(1).map_or(Ok(()), |one_wrong| search.solve(one_wrong, search.body(), &[]))
    }
}
