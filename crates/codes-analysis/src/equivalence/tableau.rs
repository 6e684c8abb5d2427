//! The matrix A of an information set, up to scaling its rows and columns.

use super::labelling::Edge;
use super::{digest, mix};
use crate::Field;
use gs_algebra::low_level::{Echelon, Kernels};
use std::ops::ControlFlow;

#[derive(Clone)]
pub(super) struct Tableau<E> {
    /// The points of the information set, one for each row, and then those of the columns.
    pub points: Vec<usize>,
    pub rows: usize,
    /// Row by row. Each row has a further zero, which an exchange uses.
    entries: Vec<E>,
}

/// Appends an element's number, most significant word first. Numbers are the same in every representation.
#[inline]
fn push_number<K: Field>(field: &K, element: K::Elem, limbs: usize, numbers: &mut Vec<u64>) {
    if limbs == 1 {
        return numbers.push(field.number(element).unwrap_or_default());
    }
    let digits = field.big_number(element).to_u64_digits();
    numbers.extend((0..limbs).rev().map(|limb| digits.get(limb).copied().unwrap_or(0)));
}

impl<E: Copy + Eq> Tableau<E> {
    /// That of the first information set, if the points are taken in this order. `vectors` has their coordinates.
    #[inline(never)]
    pub fn new<K: Field<Elem = E>>(field: &K, vectors: &[Vec<E>], order: &[usize]) -> Self {
        let rows = vectors[0].len();
        let row = |row: usize| order.iter().map(|&point| vectors[point][row]).collect();
        let reduced = Echelon::new(field, (0..rows).map(row)).into_reduced();

        let mut places: Vec<_> = reduced.iter().map(|(pivot, _)| *pivot).collect();
        let others: Vec<_> =
            (0..order.len()).filter(|place| places.binary_search(place).is_err()).collect();
        let mut entries = Vec::new();
        for (_, row) in &reduced {
            entries.extend(others.iter().map(|&place| row[place]));
            entries.push(field.zero());
        }
        places.extend(others);
        Self { points: places.into_iter().map(|place| order[place]).collect(), rows, entries }
    }

    pub fn columns(&self) -> usize {
        self.points.len() - self.rows
    }

    fn row(&self, row: usize) -> &[E] {
        &self.entries[row * (self.columns() + 1)..][..self.columns()]
    }

    /// A, row by row.
    pub fn matrix(&self) -> Vec<E> {
        Vec::from_iter((0..self.rows).map(|row| self.row(row))).concat()
    }

    /// A column's point takes the place of a row's in the set. The entry between them is not zero.
    fn exchange<K: Field<Elem = E>>(&mut self, field: &K, row: usize, column: usize) {
        let spare = self.columns();
        let (before, rest) = self.entries.split_at_mut(row * (spare + 1));
        let (pivot, after) = rest.split_at_mut(spare + 1);

        // The spare column is that of the row's point in I, and ends up where the cleared one was.
        pivot[spare] = field.one();
        for other in before.chunks_exact_mut(spare + 1).chain(after.chunks_exact_mut(spare + 1)) {
            if other[column] != field.zero() {
                field.kernels().eliminate(other, other[column], pivot, pivot[column]);
                other.swap(column, spare);
            }
        }
        pivot[column] = std::mem::replace(&mut pivot[spare], field.zero());
        self.points.swap(row, self.rows + column);
    }

    /// Visits every information set, at one exchange each.
    ///
    /// Any other set lacks the point of some first row. That point is exchanged for any that can take its place,
    /// and is *banned* from then on, while the points of the earlier rows stay.
    #[inline(never)]
    pub fn for_each_set<K: Field<Elem = E>>(
        self,
        field: &K,
        visit: &mut dyn FnMut(&Self) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        visit(&self)?;
        let mut is_banned = vec![false; self.points.len()];
        // Each set on the way to the latest, with its first row that has not yet been exchanged.
        let mut path = vec![(self, 0)];
        while let Some((tableau, next_row)) = path.last_mut() {
            if *next_row == tableau.rows {
                path.pop();
                if let Some((parent, next_row)) = path.last() {
                    is_banned[parent.points[next_row - 1]] = false;
                }
                continue;
            }
            let row = *next_row;
            *next_row += 1;
            let mut candidates = tableau.row(row).iter().zip(&tableau.points[tableau.rows..]);
            if let Some(column) =
                candidates.position(|(&entry, &point)| entry != field.zero() && !is_banned[point])
            {
                is_banned[tableau.points[row]] = true;
                let mut next = tableau.clone();
                next.exchange(field, row, column);
                visit(&next)?;
                path.push((next, row));
            }
        }
        ControlFlow::Continue(())
    }

    /// A number that permuting and scaling do not change. `counts` tells how often each point occurs.
    ///
    /// Let M be A times the transpose of its entries' inverses, where 0 stays. Scaling a column cancels in M, and
    /// scaling a row cancels in each MᵢⱼMⱼᵢ, which is a sum of cross ratios.
    #[inline(never)]
    pub fn invariant<K: Field<Elem = E>>(&self, field: &K, counts: &[usize], limbs: usize) -> u64 {
        let (rows, columns) = (self.rows, self.columns());
        let mut inverses = vec![field.zero(); rows * columns];
        let mut colours: Vec<_> =
            self.points.iter().map(|&point| (counts[point] as u64) << 32).collect();
        for row in 0..rows {
            for (column, &entry) in self.row(row).iter().enumerate() {
                inverses[column * rows + row] = entry;
                let is_edge = u64::from(entry != field.zero());
                colours[row] += is_edge;
                colours[rows + column] += is_edge;
            }
        }
        field.invert_pointwise(&mut inverses);
        let mut product = vec![field.zero(); rows * rows];
        for (row, sums) in product.chunks_exact_mut(rows).enumerate() {
            field.kernels().combine(sums, self.row(row), &inverses, rows);
        }

        let mut invariant = 0u64;
        for colour in &mut colours {
            *colour = mix(*colour);
        }
        for &colour in &colours[rows..] {
            invariant = invariant.wrapping_add(colour);
        }
        let mut number = Vec::with_capacity(limbs);
        for first in 0..rows {
            for second in 0..first {
                let sum = field.mul(product[first * rows + second], product[second * rows + first]);
                number.clear();
                push_number(field, sum, limbs, &mut number);
                let pair = colours[first].wrapping_add(colours[second]);
                invariant = invariant.wrapping_add(mix(pair ^ digest(&number)));
            }
        }
        invariant
    }
}

/// The A of one set, ready to be scaled in many ways.
pub(super) struct Scalable<'a, K: Field> {
    field: &'a K,
    rows: usize,
    columns: usize,
    entries: Vec<K::Elem>,
    inverses: Vec<K::Elem>,
}

impl<'a, K: Field> Scalable<'a, K> {
    pub fn new(field: &'a K, tableau: &Tableau<K::Elem>) -> Self {
        let entries = tableau.matrix();
        let mut inverses = entries.clone();
        field.invert_pointwise(&mut inverses);
        Self { field, rows: tableau.rows, columns: tableau.columns(), entries, inverses }
    }

    pub fn edges(&self) -> Vec<bool> {
        self.entries.iter().map(|&entry| entry != self.field.zero()).collect()
    }

    /// See [`Graph::scaled`](super::labelling::Graph::scaled).
    pub fn scaled(&self, edges: &[Edge], limbs: usize) -> Vec<u64> {
        let Self { field, rows, columns, .. } = *self;
        let mut factors = vec![field.one(); rows + columns];
        let mut reciprocals = factors.clone();
        for &[vertex, parent] in edges {
            let entry = vertex.min(parent) * columns + vertex.max(parent) - rows;
            factors[vertex] = field.mul(self.inverses[entry], reciprocals[parent]);
            reciprocals[vertex] = field.mul(self.entries[entry], factors[parent]);
        }

        let mut numbers = Vec::with_capacity(self.entries.len() * limbs);
        for row in 0..rows {
            let mut scaled = self.entries[row * columns..][..columns].to_vec();
            field.scale(&mut scaled, factors[row]);
            field.mul_pointwise(&mut scaled, &factors[rows..]);
            for entry in scaled {
                push_number(field, entry, limbs, &mut numbers);
            }
        }
        numbers
    }
}
