//! All the conditions of one degree at once, where that suits the field.
//!
//! A row that has been multiplied by x meets the rest of its degree's conditions, so the pivots of a
//! degree are different rows. Their multiples can be found from that degree's words alone. Each row
//! then takes all its multiples in one pass, rather than being loaded and stored for each.

use super::kotter::Table;
use crate::Field;
use crate::field::Kernels;
use crate::scratch::register_words;
use std::ops::Range;

pub(super) struct WholeDegree<E> {
    /// The length of each vector below: one word for each row, in whole registers.
    width: usize,
    /// For each condition, what every row has there.
    leads: Vec<E>,
    /// For each pivot, the multiple of it that every row takes.
    multiples: Vec<E>,
    pivots: Vec<usize>,
}

impl<E: Copy + Eq> WholeDegree<E> {
    /// `None` unless the field has vector kernels and an inversion is a look-up.
    pub fn new<F: Field<Elem = E>>(field: &F, rows: usize, columns: usize) -> Option<Self> {
        let costs = field.kernels().path_costs();
        let width = rows.next_multiple_of(register_words::<E>());
        let vectors = || vec![field.zero(); columns * width];
        (columns > 1 && costs.inversion == 0.0 && costs.width() > 1.0).then(|| Self {
            width,
            leads: vectors(),
            multiples: vectors(),
            pivots: Vec::new(),
        })
    }

    /// Makes these words of every row zero. They are those of one degree, and the earlier ones are zero.
    pub fn impose<F: Field<Elem = E>>(&mut self, table: &mut Table<'_, F>, words: Range<usize>) {
        self.choose_pivots(table, words.clone());
        let field = table.field;
        let registers = register_words::<E>();
        let start = words.start - words.start % registers;
        let Some(end) = self.pivots.iter().map(|&pivot| table.ends[pivot]).max() else { return };
        let run = start..end.next_multiple_of(registers);

        // The pivots come first, each mended by those before it. While one is out of the table, its
        // place holds an empty row.
        let mut pivot_rows: Vec<_> =
            self.pivots.iter().map(|&pivot| std::mem::take(&mut table.rows[pivot])).collect();
        let mut terms: Vec<(E, &[E])> = Vec::with_capacity(pivot_rows.len());
        let mend = |index: usize, row: &mut [E], terms: &mut [(E, &[E])]| {
            for ((weight, _), multiples) in
                terms.iter_mut().zip(self.multiples.chunks_exact(self.width))
            {
                *weight = multiples[index];
            }
            let is_mended = terms.iter().any(|&(weight, _)| weight != field.zero());
            if is_mended {
                field.kernels().add_combination(&mut row[run.clone()], terms);
            }
            is_mended
        };
        for (&pivot, row) in self.pivots.iter().zip(&mut pivot_rows) {
            if mend(pivot, row, &mut terms) {
                table.ends[pivot] = end;
            }
            terms.push((field.zero(), &row[run.clone()]));
        }
        for (index, row) in table.rows.iter_mut().enumerate() {
            if !row.is_empty() && mend(index, row, &mut terms) {
                table.ends[index] = end.max(table.ends[index]);
            }
        }

        for (&pivot, row) in self.pivots.iter().zip(pivot_rows) {
            table.rows[pivot] = row;
            table.multiply_by_x(pivot, words.start);
        }
    }

    /// Gaussian elimination on the words alone. A pivot takes −1 times itself, which puts it aside.
    fn choose_pivots<F: Field<Elem = E>>(&mut self, table: &Table<'_, F>, words: Range<usize>) {
        let field = table.field;
        let width = self.width;
        for (index, row) in table.rows.iter().enumerate() {
            for (column, &lead) in row[words.clone()].iter().enumerate() {
                self.leads[column * width + index] = lead;
            }
        }

        self.pivots.clear();
        for column in 0..words.len() {
            let (leads, later) =
                self.leads[column * width..words.len() * width].split_at_mut(width);
            let failing = (0..table.rows.len()).filter(|&row| leads[row] != field.zero());
            let Some(pivot) = failing.min_by_key(|&row| table.degrees[row]) else { continue };

            let multiples = &mut self.multiples[self.pivots.len() * width..][..width];
            multiples.fill(field.zero());
            field.add_scaled(
                multiples,
                field.neg(field.inverse(leads[pivot]).unwrap_or(field.zero())),
                leads,
            );
            for leads in later.chunks_exact_mut(width) {
                field.add_scaled(leads, leads[pivot], multiples);
            }
            self.pivots.push(pivot);
        }
    }
}
