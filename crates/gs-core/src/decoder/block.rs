//! Interleaved words, whose errors share their columns.
//!
//! A few of the words go into one key equation, which gives the bad columns. All words are then decoded with those
//! columns erased, and any that fails joins the few. If even all words leave the columns open, they are list decoded
//! one by one, each with the earlier ones' errors erased.

use super::Prepared;
use crate::options::Radius;
use crate::plan::{Planner, Reduction, Shortcut, Strategy, Task};
use crate::problem::{Problem, Solver};
use crate::search::{Received, live_positions};
use crate::solver::interleaved::BadColumns;
use crate::{Candidate, DecoderOptions, Error, Family, Field, Plan};
use gs_algebra::low_level::{map_tasks, sort, sort_by};
use itertools::Itertools;
use std::fmt;
use std::sync::Arc;

/// Words that are decoded before the bad columns are looked at again. The number doubles while none fails.
const FIRST_ROUND: usize = 8;

/// Lists exactly the blocks of codewords that differ from a block of words in at most τ columns. Made by
/// [`Code::block_decoder`](crate::Code::block_decoder).
///
/// M words with random errors reach τ = M(n − k′)/(M + 1), which is the radius if none is given as a number. A column
/// that is erased in one word is erased in all.
///
/// ```
/// use gs_core::{Code, DecoderOptions, Gf, GrsCode};
///
/// let code = GrsCode::builder_over(Gf::new(65537)?, 0..12, 4).build()?;
/// let mut words = [code.encode(&[1, 2, 3, 4])?, code.encode(&[5, 6, 7, 8])?, code.encode(&[9, 9, 9, 9])?];
/// for (index, word) in (1..).zip(&mut words) {
///     word[..6].copy_from_slice(&[314, 159, 265, 358, 979, 323].map(|noise: u64| noise.pow(index) % 65537));
/// }
/// let blocks = code.block_decoder(DecoderOptions::radius(6))?.decode(&words)?;
/// assert_eq!((blocks.len(), &blocks[0].positions[..]), (1, &[0, 1, 2, 3, 4, 5][..]));
/// assert_eq!(blocks[0].rows[1].message(), [5, 6, 7, 8]);
/// # Ok::<(), gs_core::Error>(())
/// ```
#[derive(Clone)]
pub struct BlockDecoder<F: Field> {
    prepared: Arc<Prepared<F>>,
    options: DecoderOptions,
}

/// One codeword for each word of a block.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block<F: Field> {
    /// In the order of the words.
    pub rows: Vec<Candidate<F>>,
    /// The bad columns, in which some word differs from its codeword, in increasing order.
    pub positions: Vec<usize>,
}

impl<F: Field> Block<F> {
    /// The block of these rows. A column is bad if any row has an error in it.
    pub fn new(rows: Vec<Candidate<F>>) -> Self {
        let mut is_bad = vec![false; rows.iter().map(|row| row.codeword.len()).max().unwrap_or(0)];
        for &position in rows.iter().flat_map(|row| &row.error_positions) {
            is_bad[position] = true;
        }
        Self { rows, positions: is_bad.into_iter().positions(|is_bad| is_bad).collect() }
    }
}

impl<F: Field> BlockDecoder<F> {
    pub(crate) fn new(
        code: Arc<dyn Family<Field = F>>,
        options: DecoderOptions,
    ) -> Result<Self, Error> {
        let (prepared, options) = Prepared::with_options(code, options)?;
        Ok(Self { prepared, options })
    }

    /// The radius for a block of so many words, whose first `erasures` columns are erased.
    ///
    /// # Errors
    /// If there is no word, the block is over the budget of memory, more than n − k columns are erased, or the radius
    /// would leave fewer than k.
    pub fn radius_for(&self, words: usize, erasures: usize) -> Result<usize, Error> {
        self.radius_with(words, &Vec::from_iter(0..erasures.min(self.prepared.code().length())))
    }

    fn radius_with(&self, words: usize, erased: &[usize]) -> Result<usize, Error> {
        let most = self.prepared.list_limit(self.options.max_bytes);
        if !(1..=most).contains(&words) {
            return Err(if words == 0 {
                Error::EmptyBlock
            } else {
                Error::BlockTooLarge { words, limit: most }
            });
        }
        let planner = self.prepared.planner(self.options, erased)?;
        let sizes = &planner.setting.costs.sizes;
        let limit = sizes.live_symbols() - sizes.dimension;
        let redundancy = sizes.live_points.saturating_sub(sizes.pseudo_dimension);
        match self.options.radius {
            Radius::Exactly(radius) if radius > limit => Err(Error::BlockRadius { radius, limit }),
            Radius::Exactly(radius) => Ok(radius),
            Radius::HalfDistance | Radius::Cheap => Ok(planner
                .half_distance()
                .max(redundancy - redundancy.div_ceil(words.saturating_add(1)))),
        }
    }

    /// Every block within the radius, by increasing number of bad columns and then by its messages.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`](crate::ListDecoder::decode) for each word, and if the radius would leave fewer than k columns.
    /// [`Error::Undecided`] if the errors are too alike for the key equation, and the words one by one are over the
    /// budget, which is for each word.
    pub fn decode<S, W>(&self, words: &[W]) -> Result<Vec<Block<F>>, Error>
    where
        S: Copy + Into<Option<F::Elem>>,
        W: AsRef<[S]>,
    {
        Ok(self.decode_up_to(words, usize::MAX)?.1)
    }

    /// The radius for this block, and the same list, except that the search ends once it has `most` blocks.
    ///
    /// # Errors
    /// As [`Self::decode`].
    pub fn decode_up_to<S, W>(
        &self,
        words: &[W],
        most: usize,
    ) -> Result<(usize, Vec<Block<F>>), Error>
    where
        S: Copy + Into<Option<F::Elem>>,
        W: AsRef<[S]>,
    {
        self.search(
            words.iter().map(|word| self.prepared.receive(word.as_ref())).try_collect()?,
            most,
        )
    }

    #[inline(never)]
    fn search(
        &self,
        words: Vec<Received<F::Elem>>,
        most: usize,
    ) -> Result<(usize, Vec<Block<F>>), Error> {
        let mut erased: Vec<_> =
            words.iter().flat_map(|word| word.erased.iter().copied()).collect();
        sort(&mut erased);
        erased.dedup();
        let radius = self.radius_with(words.len(), &erased)?;
        let words = words.into_iter().map(|word| word.symbols).collect();
        let search =
            Search { prepared: &self.prepared, options: self.options, words, erased, radius };

        let mut blocks = match search.together()? {
            Some(blocks) => blocks,
            None => search.one_by_one(most).map_err(|cause| match cause {
                cause if cause.is_over_budget() => {
                    Error::Undecided { radius, cause: Box::new(cause) }
                }
                cause => cause,
            })?,
        };
        sort_by(&mut blocks, |a, b| {
            let messages =
                a.rows.iter().map(Candidate::message).cmp(b.rows.iter().map(Candidate::message));
            a.positions.len().cmp(&b.positions.len()).then(messages)
        });
        Ok((radius, blocks))
    }
}

/// The search of one block.
struct Search<'a, F: Field> {
    prepared: &'a Prepared<F>,
    options: DecoderOptions,
    words: Vec<Vec<F::Elem>>,
    erased: Vec<usize>,
    radius: usize,
}

impl<F: Field> Search<'_, F> {
    /// The list of one word, with some further columns erased.
    fn list(
        &self,
        index: usize,
        ignored: &[usize],
        task: &Task,
    ) -> Result<Vec<Candidate<F>>, Error> {
        let mut symbols = self.words[index].clone();
        for &position in ignored {
            symbols[position] = self.prepared.code().field.zero();
        }
        self.prepared.list(Received::hard(symbols, ignored.to_vec()), task, self.options.max_bytes)
    }

    /// Gives each codeword the errors that it has against its own word.
    fn block(&self, mut rows: Vec<Candidate<F>>) -> Block<F> {
        let live: Vec<_> = live_positions(self.prepared.code().length(), &self.erased).collect();
        for (row, word) in rows.iter_mut().zip(&self.words) {
            row.error_positions =
                live.iter().copied().filter(|&at| row.codeword[at] != word[at]).collect();
        }
        Block::new(rows)
    }

    /// The blocks, of which there is at most one, unless the key equation leaves them open or is over the budget.
    fn together(&self) -> Result<Option<Vec<Block<F>>>, Error> {
        let planner = self.prepared.planner(self.options, &self.erased)?;
        let sizes = &planner.setting.costs.sizes;
        let problem = Problem {
            length: sizes.live_points,
            dimension: sizes.pseudo_dimension,
            radius: self.radius,
        };
        if self.options.method.is_some() || problem.dimension + problem.radius > problem.length {
            return Ok(None);
        }

        // With r random words and τ errors, the other rows of the basis have the degree N + 1 − τ/r.
        let enough = self.radius / (problem.redundancy() + 1 - self.radius) + 1;
        let mut few = Vec::from_iter(0..self.words.len().min(enough));
        let mut rows = Vec::with_capacity(self.words.len());
        loop {
            let bad = match self.bad_columns(&planner, problem, &few) {
                None => return Ok(None),
                Some(BadColumns::TooMany) => return Ok(Some(Vec::new())),
                Some(BadColumns::Exactly(bad)) => bad,
                Some(BadColumns::Open) if few.len() == self.words.len() => return Ok(None),
                // More words only narrow the choice, so this comes before any word is decoded.
                Some(BadColumns::Open) => {
                    few = Vec::from_iter(0..self.words.len().min(2 * few.len()));
                    continue;
                }
            };
            let failed = self.decode_rest(&planner, problem, &bad, &mut rows)?;
            if failed.is_empty() {
                let block = self.block(rows);
                return Ok(Some(Vec::from_iter(
                    (block.positions.len() <= self.radius).then_some(block),
                )));
            }
            // One of the few has no further bad point, so its polynomial is outside the code.
            if failed.iter().any(|index| few.contains(index)) {
                return Ok(Some(Vec::new()));
            }
            let more = few.len();
            few.extend(failed.into_iter().take(more));
        }
    }

    fn bad_columns(
        &self,
        planner: &Planner<'_>,
        problem: Problem,
        few: &[usize],
    ) -> Option<BadColumns> {
        let code = self.prepared.code();
        let points = code.points();
        planner.fits(planner.setting.costs.points.interleaved(problem, few.len())).then(|| {
            let bodies: Vec<_> =
                few.iter().map(|&index| self.words[index][..points].to_vec()).collect();
            let erased = &self.erased[..self.erased.partition_point(|&position| position < points)];
            code.grs.engine().bad_columns(&bodies, erased, problem)
        })
    }

    /// Extends `rows` by the next words' codewords that are right at all points but the bad ones, until some words
    /// have none. It returns those words.
    fn decode_rest(
        &self,
        planner: &Planner<'_>,
        problem: Problem,
        bad: &[u32],
        rows: &mut Vec<Candidate<F>>,
    ) -> Result<Vec<usize>, Error> {
        let costs = &planner.setting.costs;
        let points = costs.points.points;
        let live: Vec<_> = live_positions(points, &self.erased).collect();
        let ignored: Vec<_> = bad
            .iter()
            .map(|&index| live[index as usize])
            .merge(self.erased.iter().copied())
            .collect();

        // Any appended symbol may be wrong. The block counts those at the end.
        let problem = Problem { length: problem.length - bad.len(), radius: 0, ..problem };
        let task = Task {
            radius: costs.sizes.live_tail,
            shortcut: Some(Shortcut { problem, tries_key_equation: true }),
            strategy: Strategy::Reduce(Reduction::Solve { problem, solver: Solver::KeyEquation }),
        };
        let decode = |index| {
            let is_clean = |found: &Candidate<F>| {
                found.error_positions.iter().all(|&position| position >= points)
            };
            Ok::<_, Error>(self.list(index, &ignored, &task)?.pop().filter(is_clean))
        };

        let mut round = FIRST_ROUND;
        while rows.len() < self.words.len() {
            let indices = rows.len()..self.words.len().min(rows.len() + round);
            let work = indices.len() as f64 * (costs.syndromes() + costs.comparison());
            let found: Vec<_> =
                map_tasks(work, indices.clone(), decode).into_iter().try_collect()?;
            let failed: Vec<_> = indices
                .zip(&found)
                .filter(|(_, found)| found.is_none())
                .map(|(index, _)| index)
                .collect();
            rows.extend(found.into_iter().while_some());
            if !failed.is_empty() {
                return Ok(failed);
            }
            round *= 2;
        }
        Ok(Vec::new())
    }

    /// Tries every codeword that each word allows, given the columns that those before it have used.
    fn one_by_one(&self, most: usize) -> Result<Vec<Block<F>>, Error> {
        let limit = self.prepared.list_limit(self.options.max_bytes);
        let mut seconds_left = self.options.max_seconds * self.words.len() as f64;
        let mut latest: Option<(Vec<usize>, Plan)> = None;
        let mut blocks = Vec::new();

        // Each entry is a codeword for one word, with the index of the next word and the columns that are ignored after it.
        let mut pending = vec![(None, 0, self.erased.clone())];
        let mut rows = Vec::new();
        while let Some((row, next, ignored)) = pending.pop() {
            rows.truncate(next - usize::from(row.is_some()));
            rows.extend(row);
            if next == self.words.len() {
                blocks.push(self.block(rows.clone()));
                if blocks.len() == most {
                    break;
                }
                continue;
            }

            let radius = Radius::Exactly(self.radius + self.erased.len() - ignored.len());
            let plan_within = |max_seconds| {
                let options =
                    DecoderOptions { radius, max_seconds, may_lower_radius: false, ..self.options };
                self.prepared.planner(options, &ignored)?.plan()
            };
            let known = latest.take().filter(|(known, plan)| {
                *known == ignored && plan.estimated_seconds() <= seconds_left
            });
            let plan = match known {
                Some((_, plan)) => plan,
                None => plan_within(self.options.max_seconds.min(seconds_left))?,
            };
            seconds_left -= plan.estimated_seconds();
            for found in self.list(next, &ignored, plan.task())? {
                let ignored = ignored.iter().merge(&found.error_positions).copied().collect();
                pending.push((Some(found), next + 1, ignored));
            }
            if pending.len() + blocks.len() * self.words.len() > limit.max(2 * self.words.len()) {
                return Err(Error::ListTooLarge { radius: self.radius, limit });
            }
            latest = Some((ignored, plan));
        }
        Ok(blocks)
    }
}

impl<F: Field> fmt::Debug for BlockDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BlockDecoder").field("options", &self.options).finish_non_exhaustive()
    }
}
