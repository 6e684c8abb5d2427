//! Kötter's iteration at x = 0, one condition at a time, in O(m σ²).
//!
//! A row is stored as its residual followed by its entries, each interleaved by degree. The
//! residual is used up from the left as the entries grow to the right, so that a step is one row
//! operation on one short, aligned run.

use super::{ApproximantProblem, Basis, Wanted};
use crate::scratch::{register_words, with_scratch};
use crate::{Field, poly};

pub(super) fn solve<F: Field>(
    field: &F,
    problem: &ApproximantProblem<'_, F::Elem>,
    wanted: Wanted,
) -> Basis<F::Elem> {
    let (rows, columns, zero) = (problem.shifts.len(), problem.orders.len(), field.zero());
    let (depth, width) = (problem.orders[0], register_words::<F::Elem>());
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
                terms.for_each(|(degree, &term)| row[degree * columns + column] = term);
            }
            row[entries_start + index] = field.one();
        }

        for degree in 0..depth {
            let active = problem.orders.iter().take_while(|&&order| order > degree).count();
            for at in degree * columns..degree * columns + active {
                let failing = (0..rows).filter(|&row| table[row][at] != zero);
                let Some(pivot) = failing.min_by_key(|&row| degrees[row]) else { continue };
                let pivot_row = std::mem::take(&mut table[pivot]);
                let start = at - at % width;
                for (index, row) in
                    table.iter_mut().enumerate().filter(|(index, _)| *index != pivot)
                {
                    let lead = row[at];
                    if lead != zero {
                        ends[index] = ends[index].max(ends[pivot]);
                        let run = start..ends[index].next_multiple_of(width);
                        field.eliminate(
                            &mut row[run.clone()],
                            lead,
                            &pivot_row[run],
                            pivot_row[at],
                        );
                    }
                }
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
