//! The numbers that plans are made from, and the estimates that methods share.

use super::tail_split::Revealed;
use super::{Method, search};
use crate::engine::{ConditionSizes, Model, Problem, Solver, Step};
use crate::family::Checked;
use crate::plan::{Estimate, count_from_log, log_binomial};
use crate::{DecoderOptions, Field, Plan};

/// A code and a pattern of erasures, without the field's type.
pub(crate) struct Setting {
    pub model: Model,
    pub dimension: usize,
    pub pseudo_dimension: usize,
    pub erasures: usize,
    /// Evaluation points that are not erased.
    pub live_points: usize,
    /// Appended symbols that are not erased.
    pub live_tail: usize,
    /// Top coefficients that the live tail determines.
    pub determined: usize,
    /// What else it says of the coefficients below them.
    pub conditions: ConditionSizes,
    pub hooks: usize,
    /// Nanoseconds for testing whether a polynomial belongs to the code.
    pub filter: f64,
    /// Nanoseconds for one element of a row operation on the code's own elements.
    pub row: f64,
    pub element_bytes: f64,
    candidate_bytes: f64,
    /// Guruswami–Sudan was asked for by name, with this multiplicity if any.
    pub forced_interpolation: Option<Option<usize>>,
}

impl Setting {
    pub fn new<F: Field>(
        code: &Checked<'_, F>,
        erased: &[usize],
        options: &DecoderOptions,
    ) -> Self {
        let model = code.grs.engine().model();
        let points = code.points();
        let erased_points = erased.partition_point(|&position| position < points);
        let work = code.family.polynomial_work() as f64 * (2.0 * model.costs.scalar + 4.0);
        let revealed = Revealed::new(code, erased, None);
        Self {
            model,
            dimension: code.family.dimension(),
            pseudo_dimension: code.pseudo_dimension(),
            erasures: erased.len(),
            live_points: points - erased_points,
            live_tail: code.length() - points - (erased.len() - erased_points),
            determined: revealed.top.len(),
            conditions: revealed.condition_sizes(),
            hooks: code.family.hooks().len(),
            filter: 60.0 + code.pseudo_dimension() as f64 + work,
            row: model.costs.row + 1.0,
            element_bytes: size_of::<F::Elem>() as f64,
            candidate_bytes: search::candidate_bytes(code),
            forced_interpolation: (options.method == Some(Method::GuruswamiSudan))
                .then_some(options.multiplicity),
        }
    }

    pub fn live_symbols(&self) -> usize {
        self.live_points + self.live_tail
    }

    pub fn key_equation_seconds(&self) -> f64 {
        let dimension = self.pseudo_dimension.min(self.live_points).max(1);
        let step = self.cheapest_step(dimension, self.live_points.saturating_sub(dimension) / 2);
        step.map_or(0.0, |step| step.estimate.nanoseconds * 1e-9)
    }

    /// Decoding the GRS code of this dimension on the live points, if the radius leaves enough of them.
    pub fn problem(&self, dimension: usize, radius: usize) -> Option<Problem> {
        (dimension + radius <= self.live_points).then_some(Problem {
            length: self.live_points,
            dimension,
            radius,
        })
    }

    pub fn cheapest_step(&self, dimension: usize, radius: usize) -> Option<Step> {
        Step::cheapest(&self.model, self.problem(dimension, radius)?)
    }

    /// Nanoseconds for a step and for filtering what it offers.
    pub fn step_work(&self, step: &Step) -> f64 {
        let conditions = if step.solver == Solver::LineSearch { self.conditions.count } else { 0 };
        step.estimate.nanoseconds
            + (1.0 + self.model.strays_under(step.problem, conditions)) * self.filter
    }

    /// Completes a plan with what every method pays: the tables, and checking and holding the list.
    pub fn plan(
        &self,
        method: Method,
        radius: usize,
        steps: Vec<Step>,
        own: Estimate,
        list_bound: f64,
    ) -> Plan {
        let model = &self.model;
        let symbols = self.live_symbols();
        let errors = radius.min(symbols);
        let messages = self.dimension as f64 * model.log_order;
        let chance = log_binomial(symbols, errors) - (symbols - errors) as f64 * model.log_order;
        let expected_list = 1.0 + (messages + chance.min(0.0)).exp();
        let estimate = Estimate {
            nanoseconds: own.nanoseconds + expected_list * self.candidate_work(),
            bytes: own.bytes + model.table_bytes + (3.0 + expected_list) * self.candidate_bytes,
        };
        let list_bound = list_bound.min(count_from_log(messages));
        Plan { method, radius, erasures: self.erasures, steps, estimate, list_bound }
    }

    /// Nanoseconds for encoding an offer and comparing it with the word.
    pub fn candidate_work(&self) -> f64 {
        150.0 + self.model.evaluation + 2.0 * self.model.points as f64
    }

    /// A bound on the list that holds for any method.
    pub fn general_list_bound(&self, radius: usize) -> f64 {
        self.problem(self.pseudo_dimension, radius)
            .map_or(f64::INFINITY, |problem| problem.list_bound())
    }
}
