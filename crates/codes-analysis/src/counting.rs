//! The two searches behind a weight distribution: over a code's words, and over its sets of columns.

use crate::Budget;
use crate::Field;
use crate::tasks::{TASK_WORK, add_counts, run_tasks, search_job};
use crate::walk::{Node, Walk};
use crate::weight_search::weight;
use gs_algebra::low_level::{every_element, for_each_in_span};
use std::convert::Infallible;
use std::ops::ControlFlow;

/// For each rank r and each e, the independent sets of r columns on which e others depend.
pub(crate) struct DependentSets<'a> {
    pub walk: Walk,
    pub budget: &'a mut Budget,
}

search_job!(DependentSets<'_> => Vec<u64>);

impl DependentSets<'_> {
    fn search<K: Field>(self, field: &K, rows: &[Vec<K::Elem>]) -> Vec<u64> {
        let width = self.walk.columns + 1;
        let visit = |node: &Node<'_, K::Elem>, counts: &mut Vec<u64>| {
            let dependents = node.passed_dependents + node.later_dependents().count();
            counts[node.chosen.len() * width + dependents] += 1;
            ControlFlow::Continue(())
        };
        let blank = vec![0; rows.len() * width];
        let mut totals = blank.clone();
        let mut collect = |counts: Vec<u64>| add_counts(&mut totals, &counts);
        self.walk.run((field, rows), (self.budget, f64::INFINITY), (blank, &visit), &mut collect);
        totals
    }
}

/// For each weight, the words whose message has 1 as its first non-zero symbol.
pub(crate) struct WordWeights<'a> {
    pub budget: &'a mut Budget,
}

/// Nanoseconds for [`WordWeights`].
pub(crate) fn word_work(dimension: usize, length: usize, budget: &Budget) -> f64 {
    let order = budget.order();
    order.powf(dimension as f64 - 1.0) * order / (order - 1.0) * budget.word(length)
}

search_job!(WordWeights<'_> => Vec<u64>);

impl WordWeights<'_> {
    fn search<K: Field>(self, field: &K, rows: &[Vec<K::Elem>]) -> Vec<u64> {
        let length = rows[0].len();
        let prices = self.budget.prices();

        // A task is a word, and the first of the rows whose multiples are still to be added to it.
        let mut pending: Vec<_> = rows.iter().cloned().zip(1..).collect();
        let mut tasks = std::iter::from_fn(|| {
            loop {
                let (word, next) = pending.pop()?;
                let work = prices.order().powf((rows.len() - next) as f64) * prices.word(length);
                if work <= TASK_WORK || next + 1 >= rows.len() {
                    return Some(((word, next), work));
                }
                for factor in every_element(field) {
                    let mut sum = word.clone();
                    field.add_scaled(&mut sum, factor, &rows[next]);
                    pending.push((sum, next + 1));
                }
            }
        });
        let run = |(word, next): (Vec<K::Elem>, usize)| {
            let mut counts = vec![0; length + 1];
            let ControlFlow::Continue(()) = for_each_in_span(field, word, &rows[next..], |word| {
                counts[weight(field, word)] += 1;
                ControlFlow::<Infallible>::Continue(())
            });
            counts
        };
        let mut totals = vec![0; length + 1];
        let mut collect = |counts: Vec<u64>| add_counts(&mut totals, &counts);
        run_tasks(self.budget, f64::INFINITY, &mut tasks, &run, &mut collect);
        totals
    }
}
