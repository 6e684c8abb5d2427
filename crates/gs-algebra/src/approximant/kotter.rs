//! Kötter's iteration at x = 0: one condition at a time, in O(m σ²) for m rows and σ conditions.
//!
//! The *residual* of a row p is p·F, and a condition says that one coefficient of it is zero. Among
//! the rows that fail a condition, the one of least degree is the pivot. It is used to mend the
//! others, and is then multiplied by x, which mends it too. The basis stays reduced throughout.
//!
//! A row is stored as its residual followed by its entries, each interleaved by degree:
//!
//! ```text
//! | residual, degree 0 | residual, degree 1 | … | entries, degree 0 | entries, degree 1 | …
//! ```
//!
//! The residual is used up from the left as the entries grow to the right, so a step is one row
//! operation on one short, aligned run. A column of lower order is stored times the power of x that
//! makes it end with the others, so that most steps come when little of the residual is left.

use super::{ApproximantProblem, Basis, Wanted};
use crate::field::Kernels;
use crate::interrupt::checkpoint;
use crate::scratch::{register_words, with_scratch};
use crate::{Field, poly};
use std::hint::select_unpredictable;

/// The rows that a pivot mends: each one's failing coefficient, and its run of words.
type Targets<'a, E> = Vec<(E, &'a mut [E])>;

/// An empty vector in the same allocation, free to borrow anew.
fn recycle<'a, E>(mut targets: Targets<'_, E>) -> Targets<'a, E> {
    targets.clear();
    targets.into_iter().map(|(lead, _)| (lead, Default::default())).collect()
}

/// The key equation clears one or two words, which is less work than a call of `memset`.
#[inline]
fn clear<E: Copy>(words: &mut [E], zero: E) {
    match words {
        [only] => *only = zero,
        [first, second] => [*first, *second] = [zero; 2],
        _ => words.fill(zero),
    }
}

struct Table<'a, F: Field> {
    field: &'a F,
    rows: Vec<&'a mut [F::Elem]>,
    /// Where each row's entries end. The row is zero from there on.
    ends: Vec<usize>,
    /// Each row's largest degree plus offset.
    degrees: Vec<usize>,
    /// The columns of F, which is the number of words for one degree of the residual.
    columns: usize,
    /// Where the residual ends and the entries begin.
    entries_start: usize,
    /// Always empty between steps. It only keeps an allocation.
    spare: Targets<'static, F::Elem>,
}

pub(super) fn solve<F: Field>(
    field: &F,
    problem: &ApproximantProblem<'_, F::Elem>,
    wanted: Wanted,
) -> Basis<F::Elem> {
    let rows = problem.offsets.len();
    let columns = problem.orders.len();
    let depth = problem.orders[0];
    // A row is multiplied by x at most once for each degree.
    let row_words = depth * columns + (depth + 1) * rows;
    let stride = row_words.next_multiple_of(register_words::<F::Elem>());

    with_scratch(rows * stride, field.zero(), |memory| {
        let mut table = Table::identity(field, problem, memory, stride);
        // Invariant: every row's residual is zero before the current condition.
        for degree in 0..depth {
            checkpoint();
            let started = problem.orders.iter().take_while(|&&order| order + degree >= depth);
            for column in 0..started.count() {
                table.impose(degree * columns + column);
            }
            if wanted == Wanted::Lowest && table.is_lowest_done((degree + 1) * columns) {
                break;
            }
        }
        table.into_basis(wanted)
    })
}

impl<'a, F: Field> Table<'a, F> {
    /// The identity matrix, whose residual is F itself.
    fn identity(
        field: &'a F,
        problem: &ApproximantProblem<'_, F::Elem>,
        memory: &'a mut [F::Elem],
        stride: usize,
    ) -> Self {
        let columns = problem.orders.len();
        let depth = problem.orders[0];
        let entries_start = depth * columns;

        memory.fill(field.zero());
        let mut rows: Vec<_> = memory.chunks_mut(stride).collect();
        for (index, row) in rows.iter_mut().enumerate() {
            for (column, &order) in problem.orders.iter().enumerate() {
                let series = poly::head(problem.series[index * columns + column], order);
                for (degree, &term) in series.iter().enumerate() {
                    row[(depth - order + degree) * columns + column] = term;
                }
            }
            row[entries_start + index] = field.one();
        }
        Self {
            field,
            ends: vec![entries_start + rows.len(); rows.len()],
            degrees: problem.offsets.to_vec(),
            spare: Vec::with_capacity(rows.len()),
            rows,
            columns,
            entries_start,
        }
    }

    /// Makes word `at` of every row zero.
    #[inline]
    fn impose(&mut self, at: usize) {
        let zero = self.field.zero();
        // Which row wins cannot be predicted, so the search has no branch.
        let (mut pivot, mut least) = (0, usize::MAX);
        for (index, (row, &degree)) in self.rows.iter().zip(&self.degrees).enumerate() {
            let degree = select_unpredictable(row[at] != zero, degree, usize::MAX);
            pivot = select_unpredictable(degree < least, index, pivot);
            least = least.min(degree);
        }
        if least == usize::MAX {
            return;
        }

        // While the pivot is out of the table, its place holds an empty row.
        let pivot_row = std::mem::take(&mut self.rows[pivot]);
        self.eliminate(at, pivot_row, self.ends[pivot]);
        self.rows[pivot] = pivot_row;
        self.multiply_by_x(pivot, at);
    }

    /// Clears word `at` of the table's rows, on runs that are rounded out to whole registers.
    #[inline]
    fn eliminate(&mut self, at: usize, pivot_row: &[F::Elem], pivot_end: usize) {
        let width = register_words::<F::Elem>();
        let start = at - at % width;

        // The key equation has one other row, and a list of one costs a good part of its step.
        if let ([first, second], [first_end, second_end]) = (&mut self.rows[..], &mut self.ends[..])
        {
            let (row, end) =
                if first.is_empty() { (second, second_end) } else { (first, first_end) };
            let lead = row[at];
            if lead != self.field.zero() {
                *end = pivot_end.max(*end);
                let target = &mut row[start..end.next_multiple_of(width)];
                self.field.kernels().eliminate(target, lead, &pivot_row[start..], pivot_row[at]);
            }
            return;
        }

        let mut targets = recycle(std::mem::take(&mut self.spare));
        for (row, end) in self.rows.iter_mut().zip(&mut self.ends) {
            if let Some(&lead) = row.get(at)
                && lead != self.field.zero()
            {
                *end = pivot_end.max(*end);
                targets.push((lead, &mut row[start..end.next_multiple_of(width)]));
            }
        }
        let used = pivot_end.next_multiple_of(width) - start;
        self.field.kernels().eliminate_each(&mut targets, &pivot_row[start..], pivot_row[at], used);
        self.spare = recycle(targets);
    }

    /// Moves a row's residual, which is zero before `at`, and its entries up by one degree.
    #[inline]
    fn multiply_by_x(&mut self, index: usize, at: usize) {
        let zero = self.field.zero();
        let rows = self.rows.len();
        let entries_start = self.entries_start;
        let row = &mut *self.rows[index];

        let moved_to = (at + self.columns).min(entries_start);
        row.copy_within(at..at + (entries_start - moved_to), moved_to);
        clear(&mut row[at..moved_to], zero);

        row.copy_within(entries_start..self.ends[index], entries_start + rows);
        clear(&mut row[entries_start..entries_start + rows], zero);
        self.ends[index] += rows;
        self.degrees[index] += 1;
    }

    fn lowest(&self) -> usize {
        (0..self.rows.len()).min_by_key(|&row| self.degrees[row]).unwrap_or(0)
    }

    /// Whether the lowest row meets all conditions from word `at` on. No later step would then change
    /// it, and the other rows' degrees only grow. That is soon so for a word with few errors.
    #[inline]
    fn is_lowest_done(&self, at: usize) -> bool {
        self.rows[self.lowest()][at..self.entries_start]
            .iter()
            .all(|&term| term == self.field.zero())
    }

    fn into_basis(self, wanted: Wanted) -> Basis<F::Elem> {
        let rows = self.rows.len();
        let lowest = self.lowest();
        let kept = if wanted == Wanted::All { 0..rows } else { lowest..lowest + 1 };

        let mut entries = Vec::with_capacity(kept.len() * rows);
        for row in kept.clone() {
            let interleaved = &self.rows[row][self.entries_start..self.ends[row]];
            for column in 0..rows {
                let by_degree = interleaved.chunks_exact(rows);
                let terms = by_degree.map(|terms| terms[column]);
                let top = terms.clone().rposition(|term| term != self.field.zero());
                entries.push(terms.take(top.map_or(0, |top| top + 1)).collect());
            }
        }
        Basis { entries, degrees: self.degrees[kept].to_vec() }
    }
}
