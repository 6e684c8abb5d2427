//! The minimum weight of a row space, when structure does not give it.
//!
//! Random information sets find light words, which lowers the upper bound. The lower bound comes
//! from an exhaustive walk, whichever is shorter: over the dependent columns of the checks, or over
//! the words with dimension − 1 independent zeros, since a lightest word is one of those.

use super::{Bounds, Budget};
use crate::Field;
use gs_algebra::low_level::Echelon;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use std::ops::ControlFlow;

/// Information sets that are tried before an exhaustive walk.
const EARLY_SAMPLES: usize = 4;
/// The most that are tried after one that is over the budget.
const LATE_SAMPLES: usize = 2000;
/// A walk recurses once for each column that it picks.
const MAX_DEPTH: usize = 256;

pub(super) fn weight<F: Field>(field: &F, word: &[F::Elem]) -> usize {
    word.iter().filter(|&&symbol| symbol != field.zero()).count()
}

pub(super) struct WeightSearch<'a, F: Field> {
    pub field: &'a F,
    /// A basis of the space, if it could be afforded.
    pub rows: Option<&'a [Vec<F::Elem>]>,
    /// A basis of its dual, if it could be afforded.
    pub checks: Option<&'a [Vec<F::Elem>]>,
    pub bounds: Bounds,
    /// A word that lowered the upper bound.
    pub witness: Option<Vec<F::Elem>>,
}

/// Nanoseconds for [`walk`], which visits C(columns − depth + i, i) nodes at depth i.
fn walk_work<E>(rows: &[Vec<E>], depth: usize, budget: &Budget) -> f64 {
    let columns = rows[0].len();
    let mut nodes = 1.0;
    let mut work = if depth > MAX_DEPTH { f64::INFINITY } else { 0.0 };
    for level in 1..=depth {
        nodes *= (columns - depth + level) as f64 / level as f64;
        work += budget.rows(nodes * (rows.len() + 1 - level) as f64, columns);
    }
    work
}

/// For each set of `depth` more independent columns after the chosen ones, visits a basis of the
/// rows that vanish on all of them.
fn walk<F: Field, T>(
    field: &F,
    rows: &[Vec<F::Elem>],
    depth: usize,
    chosen: &mut Vec<usize>,
    visit: &mut impl FnMut(&[Vec<F::Elem>], &[usize]) -> ControlFlow<T>,
) -> ControlFlow<T> {
    if depth == 0 {
        return visit(rows, chosen);
    }
    let first = chosen.last().map_or(0, |last| last + 1);
    for column in first..=rows[0].len() - depth {
        let Some(pivot) = rows.iter().position(|row| row[column] != field.zero()) else { continue };
        let inverse = field.inverse(rows[pivot][column]).expect("the pivot is not zero");
        let mut rest = [&rows[..pivot], &rows[pivot + 1..]].concat();
        for row in &mut rest {
            let factor = field.neg(field.mul(row[column], inverse));
            field.add_scaled(row, factor, &rows[pivot]);
        }
        chosen.push(column);
        walk(field, &rest, depth - 1, chosen, visit)?;
        chosen.pop();
    }
    ControlFlow::Continue(())
}

/// Some `count` columns that are dependent, where any fewer are not.
fn dependent_columns<F: Field>(
    field: &F,
    checks: &[Vec<F::Elem>],
    count: usize,
) -> Option<Vec<usize>> {
    let found = walk(field, checks, count - 1, &mut Vec::new(), &mut |rest, chosen| {
        let mut later = chosen.last().map_or(0, |last| last + 1)..checks[0].len();
        match later.find(|&column| rest.iter().all(|row| row[column] == field.zero())) {
            Some(column) => ControlFlow::Break([chosen, &[column]].concat()),
            None => ControlFlow::Continue(()),
        }
    });
    found.break_value()
}

impl<F: Field> WeightSearch<'_, F> {
    pub fn run(&mut self, budget: &mut Budget) {
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        budget.share(0.5, |budget| self.sample(EARLY_SAMPLES, rng, budget));
        budget.share(
            0.8,
            |budget| while self.bounds.exact().is_none() && self.raise_lower_bound(budget) {},
        );
        self.sample(LATE_SAMPLES, rng, budget);
    }

    fn consider(&mut self, word: &[F::Elem]) {
        let weight = weight(self.field, word);
        if weight < self.bounds.upper {
            self.bounds.upper = weight;
            self.witness = Some(word.to_vec());
        }
    }

    fn sample(&mut self, rounds: usize, rng: &mut ChaCha8Rng, budget: &mut Budget) {
        let Some(rows @ [first, ..]) = self.rows else { return };
        let mut order: Vec<_> = (0..first.len()).collect();
        for _ in 0..rounds {
            if self.bounds.exact().is_some()
                || !budget.spend_rows(rows.len() as f64 * (rows.len() as f64 + 4.0), first.len())
            {
                return;
            }
            order.shuffle(rng);
            let permuted = rows.iter().map(|row| order.iter().map(|&column| row[column]).collect());
            for (_, row) in Echelon::new(self.field, permuted).into_reduced() {
                let mut word = row.clone();
                for (&column, symbol) in order.iter().zip(row) {
                    word[column] = symbol;
                }
                self.consider(&word);
            }
        }
    }

    /// False if the budget allows no further step.
    fn raise_lower_bound(&mut self, budget: &mut Budget) -> bool {
        let field = self.field;
        let Bounds { lower, upper } = self.bounds;
        let through_checks = |checks, budget: &Budget| {
            (lower..upper.min(lower + MAX_DEPTH))
                .map(|weight| walk_work(checks, weight - 1, budget))
                .sum()
        };
        let alternative: f64 =
            self.checks.map_or(f64::INFINITY, |checks| through_checks(checks, budget));
        if let Some(rows) = self.rows {
            let work = walk_work(rows, rows.len() - 1, budget);
            if work <= alternative && budget.spend(work) {
                let _ = walk(field, rows, rows.len() - 1, &mut Vec::new(), &mut |last, _| {
                    self.consider(&last[0]);
                    self.bounds.exact().map_or(ControlFlow::Continue(()), ControlFlow::Break)
                });
                self.bounds.lower = self.bounds.upper;
                return true;
            }
        }
        let Some(checks) =
            self.checks.filter(|checks| budget.spend(walk_work(checks, lower - 1, budget)))
        else {
            return false;
        };
        let Some(support) = dependent_columns(field, checks, lower) else {
            self.bounds.lower += 1;
            return true;
        };
        let equations =
            checks.iter().map(|row| support.iter().map(|&column| row[column]).collect());
        for symbols in Echelon::new(field, equations).into_kernel(support.len()) {
            let mut word = vec![field.zero(); checks[0].len()];
            for (&column, symbol) in support.iter().zip(symbols) {
                word[column] = symbol;
            }
            self.consider(&word);
        }
        true
    }
}
