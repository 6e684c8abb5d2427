//! Kötter's iteration at x = 0, one condition at a time, in O(m σ²).
//!
//! A row is stored as its residual followed by its entries, each interleaved by degree. The
//! residual is used up from the left as the entries grow to the right, so that a step is one row
//! operation on one short, aligned run. A column of lower order is stored times the power of x that
//! makes it end with the others, so that most steps come when little of the residual is left.

use super::{ApproximantProblem, Basis, Wanted};
use crate::scratch::{register_words, with_scratch};
use crate::{Field, poly};

/// An empty vector in the same allocation, free to borrow anew.
fn recycle<'a, E>(mut targets: Vec<(E, &mut [E])>) -> Vec<(E, &'a mut [E])> {
    targets.clear();
    targets.into_iter().map(|(lead, _)| (lead, Default::default())).collect()
}

pub(super) fn solve<F: Field>(
    field: &F,
    problem: &ApproximantProblem<'_, F::Elem>,
    wanted: Wanted,
) -> Basis<F::Elem> {
    let rows = problem.shifts.len();
    let columns = problem.orders.len();
    let zero = field.zero();
    let depth = problem.orders[0];
    let width = register_words::<F::Elem>();
    let entries_start = depth * columns;
    // A row is multiplied by x at most once for each degree.
    let stride = (entries_start + (depth + 1) * rows).next_multiple_of(width);
    let mut degrees = problem.shifts.to_vec();

    with_scratch(rows * stride, zero, |memory| {
        let mut ends = vec![entries_start + rows; rows];
        memory.fill(zero);
        let mut table: Vec<_> = memory.chunks_mut(stride).collect();
        for (index, (row, series)) in
            table.iter_mut().zip(problem.series.chunks(columns)).enumerate()
        {
            for (column, (series, &order)) in series.iter().zip(problem.orders).enumerate() {
                let terms = poly::head(series, order).iter().enumerate();
                for (degree, &term) in terms {
                    row[(depth - order + degree) * columns + column] = term;
                }
            }
            row[entries_start + index] = field.one();
        }

        let mut spare = Vec::with_capacity(rows);
        for degree in 0..depth {
            let active =
                problem.orders.iter().take_while(|&&order| order + degree >= depth).count();
            for at in degree * columns..degree * columns + active {
                let failing = (0..rows).filter(|&row| table[row][at] != zero);
                let Some(pivot) = failing.min_by_key(|&row| degrees[row]) else { continue };
                let pivot_row = std::mem::take(&mut table[pivot]);
                let start = at - at % width;
                let pivot_end = ends[pivot];
                let mut targets = recycle(spare);
                for (row, end) in table.iter_mut().zip(&mut ends) {
                    if let Some(&lead) = row.get(at).filter(|&&lead| lead != zero) {
                        *end = pivot_end.max(*end);
                        targets.push((lead, &mut row[start..end.next_multiple_of(width)]));
                    }
                }
                let used = pivot_end.next_multiple_of(width) - start;
                field.eliminate_each(&mut targets, &pivot_row[start..], pivot_row[at], used);
                spare = recycle(targets);
                // Multiply the pivot by x.
                let next = (at + columns).min(entries_start);
                pivot_row.copy_within(at..at + (entries_start - next), next);
                pivot_row[at..next].fill(zero);
                pivot_row.copy_within(entries_start..ends[pivot], entries_start + rows);
                pivot_row[entries_start..entries_start + rows].fill(zero);
                (ends[pivot], degrees[pivot]) = (ends[pivot] + rows, degrees[pivot] + 1);
                table[pivot] = pivot_row;
            }
        }

        let lowest = (0..rows).min_by_key(|&row| degrees[row]).unwrap_or(0);
        let kept = if wanted == Wanted::All { 0..rows } else { lowest..lowest + 1 };
        let entry = |row: usize, column: usize| {
            let mut entry: Vec<_> = table[row][entries_start..ends[row]]
                .chunks_exact(rows)
                .map(|terms| terms[column])
                .collect();
            poly::trim(field, &mut entry);
            entry
        };
        let entries = (kept.start * rows..kept.end * rows)
            .map(|index| entry(index / rows, index % rows))
            .collect();
        Basis { entries, degrees: degrees[kept].to_vec() }
    })
}
