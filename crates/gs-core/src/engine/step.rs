//! One GRS decoding as the planner sees it: a problem, a solver and an estimate.

use super::{ConditionSizes, guruswami_sudan, key_equation, line_search, position_search};
use crate::plan::{Estimate, count_from_log, log_binomial};
use crate::{Field, GrsBounds, Interpolation};
use gs_algebra::Domain;
use gs_algebra::internal::{Costs, Shape};

/// All that estimates need to know of a field and a set of points. Times are in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Model {
    pub costs: Costs,
    /// ln q.
    pub log_order: f64,
    /// Erased ones included.
    pub points: usize,
    /// One evaluation on all points, or one set of syndromes.
    pub evaluation: f64,
    pub table_bytes: f64,
}

impl Model {
    pub fn new<K: Field>(field: &K, points: usize) -> Self {
        let costs = field.costs();
        let order = field.order();
        let dropped_bits = order.bits().saturating_sub(64);
        let leading = u64::try_from(order >> dropped_bits).unwrap_or(u64::MAX);
        let log_order = (leading as f64).ln() + dropped_bits as f64 * std::f64::consts::LN_2;
        let (evaluation, table_bytes) = Domain::<K>::cost(&costs, points);
        Self { costs, log_order, points, evaluation, table_bytes }
    }

    pub fn product(&self, left: usize, right: usize, outputs: usize) -> f64 {
        Shape::single(left, right, outputs).cost(&self.costs)
    }

    /// A quotient of power series.
    pub fn division(&self, divisor: usize, terms: usize) -> f64 {
        3.0 * self.product(divisor.min(terms), terms, terms)
            + 150.0 * (terms as f64 + 1.0).log2()
            + self.costs.inversion
    }

    /// The roots of a polynomial, by a scan of the field or by splitting.
    pub fn roots(&self, degree: usize) -> f64 {
        let scan = self.log_order.exp() * degree as f64 * 2.0 * self.costs.scalar;
        scan.min(4.0 * self.log_order * (250.0 + 3.0 * self.product(degree, degree, degree)))
    }

    /// The product of `count` linear factors.
    pub fn linear_factors(&self, count: usize) -> f64 {
        let tree =
            self.product(count / 2, count / 2, count) * (count as f64 / 16.0).log2().max(0.0);
        tree + count as f64 * count.min(16) as f64 * self.costs.scalar
    }

    /// The syndromes on `live` points.
    pub fn syndromes(&self, live: usize) -> f64 {
        let erased = self.points - live;
        let erasing = self.linear_factors(erased)
            + self.product(erased, self.points, live)
            + self.division(erased, live);
        150.0 + self.evaluation + self.points as f64 + if erased > 0 { erasing } else { 0.0 }
    }

    /// The interpolant on `live` points.
    pub fn interpolation(&self, live: usize) -> f64 {
        self.syndromes(live) + self.product(live, live, live) + 300.0
    }

    /// How many codewords lie within the radius of a random word, on average.
    pub fn stray_codewords(&self, problem: Problem) -> f64 {
        self.strays_under(problem, 0)
    }

    /// How many of those also meet some independent linear conditions.
    pub fn strays_under(&self, problem: Problem, conditions: usize) -> f64 {
        let spare = (problem.redundancy() - problem.radius + conditions) as f64;
        (log_binomial(problem.length, problem.radius) - spare * self.log_order).exp()
    }
}

/// Decoding an \[n, k\] GRS code at radius τ ≤ n − k. The length counts live points only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub length: usize,
    pub dimension: usize,
    pub radius: usize,
}

impl Problem {
    pub fn redundancy(&self) -> usize {
        self.length - self.dimension
    }

    /// j = 2τ − (n − k), or 0 within half the distance.
    pub fn excess(&self) -> usize {
        (2 * self.radius).saturating_sub(self.redundancy())
    }

    pub fn bounds(&self) -> Option<GrsBounds> {
        GrsBounds::new(self.length, self.dimension).ok()
    }

    /// Johnson's bound where it holds; elsewhere, no k points agree with two codewords.
    pub fn list_bound(&self) -> f64 {
        let subsets = log_binomial(self.length, self.dimension)
            - log_binomial(self.length - self.radius, self.dimension);
        let johnson = self.bounds().and_then(|bounds| bounds.johnson_list_bound(self.radius));
        johnson.map_or_else(|| count_from_log(subsets), |bound| bound as f64)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solver {
    KeyEquation,
    PositionSearch,
    /// The only one that uses conditions, and it needs one.
    LineSearch,
    /// Unless `as_written`, the key equation settles words with few errors first.
    GuruswamiSudan {
        interpolation: Interpolation,
        as_written: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Step {
    pub problem: Problem,
    pub solver: Solver,
    pub estimate: Estimate,
}

impl Step {
    pub fn key_equation(model: &Model, problem: Problem) -> Option<Self> {
        let estimate = key_equation::estimate(model, problem);
        (problem.excess() == 0).then_some(Self { problem, solver: Solver::KeyEquation, estimate })
    }

    pub fn position_search(model: &Model, problem: Problem) -> Self {
        Self {
            problem,
            solver: Solver::PositionSearch,
            estimate: position_search::estimate(model, problem),
        }
    }

    pub fn line_search(model: &Model, problem: Problem, sizes: ConditionSizes) -> Option<Self> {
        (problem.excess() == 2 && sizes.count > 0).then(|| Self {
            problem,
            solver: Solver::LineSearch,
            estimate: line_search::estimate(model, problem, sizes),
        })
    }

    /// `forced` is set if the method was asked for by name, and holds the multiplicity if that was too.
    pub fn guruswami_sudan(
        model: &Model,
        problem: Problem,
        forced: Option<Option<usize>>,
    ) -> Option<Self> {
        let interpolation = match forced.flatten() {
            Some(multiplicity) => problem.bounds()?.interpolation_at(problem.radius, multiplicity),
            None => problem.bounds()?.interpolation_up_to(problem.radius, super::MAX_MULTIPLICITY),
        }?;
        let solver = Solver::GuruswamiSudan { interpolation, as_written: forced.is_some() };
        Some(Self {
            problem,
            solver,
            estimate: guruswami_sudan::estimate(model, problem, interpolation),
        })
    }

    pub fn cheapest(model: &Model, problem: Problem) -> Option<Self> {
        Self::cheapest_of([
            Self::key_equation(model, problem),
            Some(Self::position_search(model, problem)),
            Self::guruswami_sudan(model, problem, None),
        ])
    }

    pub fn cheapest_of<const N: usize>(steps: [Option<Self>; N]) -> Option<Self> {
        steps
            .into_iter()
            .flatten()
            .min_by(|a, b| a.estimate.nanoseconds.total_cmp(&b.estimate.nanoseconds))
    }

    pub fn list_bound(&self) -> f64 {
        match self.solver {
            Solver::GuruswamiSudan { interpolation, .. } => {
                self.problem.list_bound().min(interpolation.list_bound as f64)
            }
            _ => self.problem.list_bound(),
        }
    }
}
