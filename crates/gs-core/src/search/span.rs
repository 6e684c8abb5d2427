//! Finds where the vectors of a span agree with a word, if they have at most τ errors.
//!
//! Such a vector agrees in a = n − τ positions, so it agrees on some set of a Turán system. The walk
//! keeps a matrix whose first row is the word less a vector that agrees so far, and whose other rows span
//! the vectors that vanish so far. Choosing a position clears its column with one of those rows.
//!
//! After k − 1 independent positions one such row is left, and the other positions vote for its multiple.
//! A dependent position either contradicts the word, which ends the branch, or costs no row. The larger
//! space that is then left is searched in the same way, on the columns that are not zero.

use crate::cost::PointCosts;
use crate::covering::{Ballots, Covering, Polling, Positions, Sizes, Visitor, padded_width};
use crate::flow::{Flow, or_stop};
use crate::problem::SpanProblem;
use crate::{Error, Field, Part};
use gs_algebra::low_level::{Echelon, Kernels};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// However small the budget, dependent columns may make a search this many times as long as estimated.
const TOLERATED_FACTOR: f64 = 10.0;
/// A task remembers this many of the spaces that it has searched.
const REMEMBERED_SPACES: usize = 1 << 16;
/// The row operations that a step of the search of such a space is worth, besides its own.
const ROWS_PER_STEP: usize = 4;

pub(crate) struct SpanSearch<'a, K: Field> {
    field: &'a K,
    costs: &'a PointCosts,
    problem: SpanProblem,
    /// The length of a row, with its padding.
    width: usize,
    /// The word, and then a basis of the span.
    matrix: Vec<K::Elem>,
    /// The columns in which the span is not zero. The system is on these.
    moving: Positions,
    covering: Covering,
}

/// The columns of a matrix of the walk. In the others, every vector that is left is wrong.
struct Columns {
    /// Every vector that is left agrees with the word in these.
    agreeing: Positions,
    /// In these, some do.
    moving: Positions,
}

impl Columns {
    fn of<E: Copy + Eq>(matrix: &[E], width: usize, length: usize, zero: E) -> Self {
        let mut columns = Self { agreeing: Vec::new(), moving: Vec::new() };
        for column in 0..length {
            if matrix[column..].iter().step_by(width).skip(1).any(|&entry| entry != zero) {
                columns.moving.push(column as u32);
            } else if matrix[column] == zero {
                columns.agreeing.push(column as u32);
            }
        }
        columns
    }

    /// The system for a space of this dimension. It has only the empty set if every vector of the space has
    /// enough agreements, or if none can.
    fn sizes(&self, dimension: usize, agreements: usize) -> Sizes {
        let length = self.moving.len();
        let missing = agreements.saturating_sub(self.agreeing.len());
        let radius = length.checked_sub(missing).unwrap_or(length);
        SpanProblem { length, dimension, radius }.chosen_sets()
    }
}

impl<'a, K: Field> SpanSearch<'a, K> {
    /// The rows are as long as the word, which is not empty. They may be dependent.
    #[inline(never)]
    pub fn new(
        field: &'a K,
        costs: &'a PointCosts,
        rows: Vec<Vec<K::Elem>>,
        word: &[K::Elem],
        radius: usize,
    ) -> Self {
        let basis = Echelon::new(field, rows);
        let problem = SpanProblem { length: word.len(), dimension: basis.rank(), radius };
        let width = padded_width::<K::Elem>(word.len());
        let mut matrix = vec![field.zero(); (basis.rank() + 1) * width];
        matrix[..word.len()].copy_from_slice(word);
        for (index, (_, row)) in basis.rows().iter().enumerate() {
            matrix[(index + 1) * width..][..row.len()].copy_from_slice(row);
        }

        let columns = Columns::of(&matrix, width, word.len(), field.zero());
        let covering = Covering::new(columns.sizes(problem.dimension, problem.agreements()));
        Self { field, costs, problem, width, matrix, moving: columns.moving, covering }
    }

    /// Visits sets of at least a positions, some of them several times. Some vector agrees with the word on
    /// each, and over all parts every vector within the radius agrees on one.
    #[inline(never)]
    pub fn run(
        &self,
        part: Part,
        max_seconds: f64,
        visit: &mut dyn FnMut(Positions) -> Flow,
    ) -> Flow {
        let SpanProblem { length, radius, .. } = self.problem;
        let effort = self.covering.effort();
        let polling =
            Polling::new(length, self.problem.agreements(), effort.sets, self.costs.order());
        let work = self.costs.choosing(self.problem, effort);

        let allowed = (max_seconds * 1e9).max(TOLERATED_FACTOR * work / f64::from(part.count()));
        let extra_rows = ExtraRows {
            used: AtomicU64::new(0),
            allowed: (allowed / self.costs.elimination(length)) as u64,
        };

        let mut rounds = self.covering.rounds(part, work);
        while let Some(found) = rounds.run_next(&|numbers| {
            let mut task = Task {
                search: self,
                matrices: vec![self.matrix.clone()],
                ballots: Ballots::new(self.field, polling),
                found: FxHashSet::default(),
                searched: FxHashSet::default(),
                coverings: FxHashMap::default(),
                extra_rows: &extra_rows,
            };
            let mut walk =
                Space { task: &mut task, level: 0, columns: &self.moving, is_extra: false };
            self.covering.walk_some(numbers, &mut walk);
            task.count_votes();
            Vec::from_iter(task.found)
        }) {
            if !extra_rows.take(0) {
                return or_stop(Err(Error::DependentColumns { radius, max_seconds }));
            }
            found.into_iter().try_for_each(&mut *visit)?;
        }
        Flow::Continue(())
    }

    /// Whether the vector that has these errors is this part's to keep. That part finds it.
    pub fn belongs_to(&self, part: Part, is_wrong: &[bool]) -> bool {
        let agrees: Vec<_> = self.moving.iter().map(|&column| !is_wrong[column as usize]).collect();
        self.covering.belongs_to(part, &agrees)
    }
}

/// The row operations that all tasks spend on the spaces that dependent columns leave.
struct ExtraRows {
    used: AtomicU64,
    allowed: u64,
}

impl ExtraRows {
    /// Counts some more, and tells whether they are still allowed.
    fn take(&self, rows: usize) -> bool {
        self.used.fetch_add(rows as u64, Relaxed) + rows as u64 <= self.allowed
    }
}

/// One thread's share of a round.
struct Task<'a, K: Field> {
    search: &'a SpanSearch<'a, K>,
    /// One for each level of the walk. They are overwritten as it goes.
    matrices: Vec<Vec<K::Elem>>,
    ballots: Ballots<'a, K>,
    found: FxHashSet<Positions>,
    /// The spaces that have been searched, each by the columns in which it agrees with the word.
    searched: FxHashSet<Positions>,
    coverings: FxHashMap<Sizes, Covering>,
    extra_rows: &'a ExtraRows,
}

impl<K: Field> Task<'_, K> {
    /// Makes the next level's matrix, in which some columns are cleared. It fails if no vector can agree there.
    fn choose(&mut self, level: usize, columns: &[u32]) -> bool {
        let SpanSearch { field, width, .. } = *self.search;
        let zero = field.zero();
        if self.matrices.len() == level + 1 {
            self.matrices.push(Vec::new());
        }
        let (earlier, later) = self.matrices.split_at_mut(level + 1);
        let matrix = &mut later[0];
        matrix.clone_from(&earlier[level]);

        for &column in columns {
            // The row for the vote stays, although a block of positions could clear it too.
            if matrix.len() == 2 * width {
                break;
            }
            let column = column as usize;
            let last = matrix.len() - width;
            let (rows, pivot) = matrix.split_at_mut(last);
            if pivot[column] == zero {
                match (width..last).step_by(width).find(|row| rows[row + column] != zero) {
                    Some(row) => rows[row..row + width].swap_with_slice(pivot),
                    None if rows[column] == zero => continue,
                    None => return false,
                }
            }
            let mut rest = rows;
            while let Some((row, later)) = rest.split_at_mut_checked(width) {
                if row[column] != zero {
                    field.kernels().eliminate(row, row[column], pivot, pivot[column]);
                }
                rest = later;
            }
            matrix.truncate(last);
        }
        true
    }

    /// Searches a space that is not a line.
    #[inline(never)]
    fn search_space(&mut self, level: usize) {
        let SpanSearch { field, width, problem, .. } = *self.search;
        let matrix = &self.matrices[level];
        let columns = Columns::of(matrix, width, problem.length, field.zero());
        if columns.agreeing.len() >= problem.agreements() {
            self.found.insert(columns.agreeing);
            return;
        }
        let sizes = columns.sizes(matrix.len() / width - 1, problem.agreements());
        if self.searched.len() == REMEMBERED_SPACES {
            self.searched.clear();
        }
        if sizes.chosen > 0 && self.searched.insert(columns.agreeing) {
            let covering =
                self.coverings.entry(sizes).or_insert_with(|| Covering::new(sizes)).clone();
            covering.walk(&mut Space {
                task: self,
                level,
                columns: &columns.moving,
                is_extra: true,
            });
        }
    }

    fn count_votes(&mut self) {
        self.ballots.count(&mut |_, agreeing| {
            if !self.found.contains(agreeing) {
                self.found.insert(agreeing.clone());
            }
        });
    }
}

/// The walk over the space that one level's matrix has.
struct Space<'t, 'a, K: Field> {
    task: &'t mut Task<'a, K>,
    level: usize,
    /// The column that each position of the system stands for.
    columns: &'t [u32],
    /// Whether it is a space that dependent columns have left.
    is_extra: bool,
}

impl<K: Field> Visitor for Space<'_, '_, K> {
    fn choose(&mut self, depth: usize, positions: Range<usize>) -> bool {
        let level = self.level + depth;
        let rows = || self.task.matrices[level].len() / self.task.search.width;
        (!self.is_extra || self.task.extra_rows.take(positions.len() * (rows() + ROWS_PER_STEP)))
            && self.task.choose(level, &self.columns[positions])
    }

    fn finish(&mut self, depth: usize) {
        let task = &mut *self.task;
        let level = self.level + depth;
        let (word, rows) = task.matrices[level].split_at(task.search.width);
        if rows.len() != word.len() {
            task.search_space(level);
        } else if task.ballots.add(word, rows) {
            task.count_votes();
        }
    }
}
