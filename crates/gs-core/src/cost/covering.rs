//! What the walks over a Turán system cost.

use super::counting::log_binomial;
use super::solvers::PRODUCTS_PER_QUOTIENT;
use super::{Estimate, PointCosts};
use crate::covering::{Effort, Polling, Sizing};
use crate::problem::{Problem, SpanProblem};

/// The fixed part of a vote, and its part for each position and for each voter that is polled.
const VOTE_SET_UP: f64 = 20.0;
const LINING_UP: f64 = 0.8;
const COUNTING_A_RATIO: f64 = 1.0;
/// The fixed part of a batch of votes, without its inversion.
const BATCH_SET_UP: f64 = 300.0;
/// Copies of a batch's rows that a vote holds.
const BATCH_COPIES: f64 = 6.0;
/// The fixed part of forcing one position.
const FORCING_SET_UP: f64 = 50.0;
/// The fixed part of choosing one position, and of one of its row operations.
const STEP_SET_UP: f64 = 20.0;
const ELIMINATION_SET_UP: f64 = 10.0;
/// The fixed part of listing the zeros of a row that wins a vote, and of looking them up.
const ELECTION_SET_UP: f64 = 60.0;
const ELECTION_PER_POSITION: f64 = 3.0;
/// Testing one entry of a matrix for zero, down a column.
const ENTRY_TEST: f64 = 0.5;
/// The set-up of a covering search.
const SEARCH_SET_UP: f64 = 1500.0;
/// A set of a random code over GF(q) is dependent, and yet agrees with the word, with about this
/// chance times q^−3.
const DEPENDENT_SETS: f64 = 1.5;
/// The sets that it is worth to start a search of the plane that is then left.
const PLANE_SET_UP: f64 = 4.0;

/// The sets of a long code overflow, and infinity times a share that underflows is not a number.
fn or_infinite(nanoseconds: f64) -> f64 {
    if nanoseconds.is_nan() { f64::INFINITY } else { nanoseconds }
}

impl PointCosts {
    /// The votes on some sets, in each of which `silent` positions were chosen.
    fn votes(&self, polling: Polling, length: usize, silent: usize, sets: f64) -> f64 {
        let polled = polling.polled(silent) as f64 * (self.field.quotient + COUNTING_A_RATIO);
        let batch = (BATCH_SET_UP + self.field.inversion) / polling.batch() as f64;
        sets * (VOTE_SET_UP + length as f64 * LINING_UP + polled + batch)
    }

    /// The walk of a position search.
    pub fn forcing(&self, problem: Problem, effort: Effort) -> f64 {
        let Problem { length, radius, .. } = problem;
        let each_position = self.field.quotient / PRODUCTS_PER_QUOTIENT + 2.0 * self.field.row;
        let polling = Polling::new(length, radius, effort.sets, self.order());
        let walk = effort.steps * (FORCING_SET_UP + length as f64 * each_position);
        or_infinite(walk + self.votes(polling, length, problem.forced_sets().chosen, effort.sets))
    }

    /// One row operation of a covering search.
    pub fn elimination(&self, length: usize) -> f64 {
        ELIMINATION_SET_UP + length as f64 * 2.0 * self.field.row
    }

    /// The vectors of a span within the radius of a random word, on average.
    pub fn average_list(&self, SpanProblem { length, dimension, radius }: SpanProblem) -> f64 {
        let errors = radius.min(length);
        // The chance of exactly τ errors is C(n, τ)·(1 − 1/q)^τ·q^−(n − τ).
        let log_wrong = (-(-self.log_order).exp()).ln_1p();
        let log_sphere = log_binomial(length, errors) + errors as f64 * log_wrong
            - (length - errors) as f64 * self.log_order;
        // Each smaller sphere has at most this share of the next one's words.
        let share = errors as f64 / ((length - errors + 1) as f64 * (self.order() - 1.0));
        let log_chance = if share < 1.0 { log_sphere - (-share).ln_1p() } else { 0.0 };
        (dimension as f64 * self.log_order + log_chance.min(0.0)).exp()
    }

    /// The walk of a covering search over independent columns, where no vote has a winner.
    pub fn plain_walk(&self, problem: SpanProblem, effort: Effort) -> f64 {
        let SpanProblem { length, dimension, .. } = problem;
        let sizes = problem.chosen_sets();
        let polling = Polling::new(length, sizes.marked, effort.sets, self.order());

        // A step works on the word, and on the rows that the later steps and the vote will use.
        let rows_at_the_end = (dimension + 1 - sizes.chosen) as f64;
        let eliminations = effort.later_steps + effort.steps * rows_at_the_end;
        effort.steps * STEP_SET_UP
            + eliminations * self.elimination(length)
            + self.votes(polling, length, sizes.chosen, effort.sets)
    }

    /// The walk of a covering search, with what dependent columns and the list add to it on a typical code.
    pub fn choosing(&self, problem: SpanProblem, effort: Effort) -> f64 {
        let SpanProblem { length, radius, .. } = problem;
        let sizes = problem.chosen_sets();
        let walk = self.plain_walk(problem, effort);
        let planes = DEPENDENT_SETS / self.order().powi(3) * (radius as f64 + PLANE_SET_UP);

        // A vector is elected at each set that lies within its agreements.
        let share = log_binomial(sizes.marked, sizes.chosen) - log_binomial(length, sizes.chosen);
        let winners = ((1.0 + self.average_list(problem)) * share.exp()).min(length as f64);
        or_infinite(walk * (1.0 + planes) + effort.sets * winners * self.election(length))
    }

    /// Listing the zeros of a row that wins a vote, and looking them up.
    pub fn election(&self, length: usize) -> f64 {
        ELECTION_SET_UP + length as f64 * (ELECTION_PER_POSITION + self.field.row)
    }

    /// Choosing one position in a matrix of so many rows.
    pub fn choice(&self, rows: usize, length: usize) -> f64 {
        STEP_SET_UP + rows as f64 * self.elimination(length)
    }

    /// One vote in which every position is polled.
    pub fn vote(&self, polling: Polling, length: usize) -> f64 {
        self.votes(polling, length, 0, 1.0)
    }

    /// Sorting the columns of a space that dependent columns have left, and looking it up.
    pub fn space(&self, rows: usize, length: usize) -> f64 {
        2.0 * self.election(length) + (rows * length) as f64 * ENTRY_TEST
    }

    /// All of a covering search of a span, from its rows to the sets of positions that it finds.
    pub fn span_search(&self, problem: SpanProblem, sizing: Sizing) -> Estimate {
        let SpanProblem { length, dimension, .. } = problem;
        let effort = problem.chosen_sets().effort(sizing);
        let batch = Polling::new(length, problem.agreements(), effort.sets, self.order()).batch();
        let triangle = (dimension as f64 + 2.0).powi(2) / 2.0;
        let rows = triangle + BATCH_COPIES * batch as f64;
        Estimate {
            nanoseconds: SEARCH_SET_UP
                + self.echelon(dimension, length)
                + self.choosing(problem, effort),
            bytes: rows * length as f64 * self.field.element_bytes,
        }
    }

    /// Bringing some rows into echelon form.
    pub fn echelon(&self, rows: usize, length: usize) -> f64 {
        let rows = rows as f64;
        rows * self.field.inversion + rows * (rows + 1.0) / 2.0 * self.elimination(length)
    }
}
