//! The vote at the end of a set: the ρ for which a row `top − ρ·bottom` has enough zeros.
//!
//! A position where `bottom` is not zero *votes* for the ratio top/bottom. One where both rows are zero
//! is *silent*, and counts for every ρ. The ratios of many sets are worked out together, so that they
//! share one inversion and fill the vector registers.

use super::Positions;
use crate::Field;
use gs_algebra::low_level::{divide_pointwise, register_words};
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::ops::Range;

/// The rows of a batch have about this many elements, which keeps it near the first-level cache.
const BATCH_ELEMENTS: usize = 4096;
/// Counters for each position of a lone row, which keeps different ratios from sharing one often.
const COUNTERS_PER_POSITION: usize = 4;
/// The share of the sets in which chance alone may give a ratio its quorum.
const FALSE_ALARMS: f64 = 0.03;

/// A length that is rounded up to whole AVX2 registers, since a partial one is slow.
pub(crate) fn padded_width<E>(length: usize) -> usize {
    length.next_multiple_of(register_words::<E>().div_ceil(2))
}

/// The positions of a row's zeros.
#[inline(never)]
pub(crate) fn zeros_of<E: Copy + Eq>(row: &[E], zero: E, zeros: &mut Positions) {
    // Writing every position and keeping some needs no branch.
    zeros.resize(row.len(), 0);
    let mut count = 0;
    for (position, &entry) in row.iter().enumerate() {
        zeros[count] = position as u32;
        count += usize::from(entry == zero);
    }
    zeros.truncate(count);
}

/// The sizes of the votes of one search.
#[derive(Clone, Copy)]
pub(crate) struct Polling {
    /// Of a row.
    length: usize,
    /// The zeros that a row must have.
    needed: usize,
    /// The sets in a batch.
    batch: usize,
    counters: usize,
    /// A ratio that needs v votes has this many among all the voters but v less this many. So only those
    /// are *polled*, and the others are asked about a ratio that reaches this quorum.
    quorum: usize,
}

impl Polling {
    /// For so many sets, over a field of `order` elements.
    pub fn new(length: usize, needed: usize, sets: f64, order: f64) -> Self {
        let batch = (BATCH_ELEMENTS / length.max(1)).min(sets as usize).max(1);
        let counters = (COUNTERS_PER_POSITION * length).max(batch * length).next_power_of_two();

        // Invariant: a poll has about `alarms` sets of `quorum` voters that share a counter by chance.
        let values = order.min(counters as f64);
        let mut quorum = 1;
        let mut alarms = (length - needed + 1) as f64;
        while quorum < needed && alarms > FALSE_ALARMS {
            quorum += 1;
            alarms *= (length - needed + quorum) as f64 / (quorum as f64 * values);
        }
        Self { length, needed, batch, counters, quorum }
    }

    /// The most voters that are polled for a set with so many silent positions.
    pub fn polled(&self, silent: usize) -> usize {
        self.length - self.needed + self.quorum.min(self.needed.saturating_sub(silent))
    }

    pub fn batch(&self) -> usize {
        self.batch
    }
}

/// The voters of one set that are polled.
struct Poll {
    set: usize,
    voters: Range<usize>,
    quorum: usize,
}

/// Takes a ρ that is elected, and the zeros of its row. If every ρ is, it takes none, and the silent positions.
pub(crate) type Elected<'a, E> = &'a mut dyn FnMut(Option<E>, &Positions);

/// The sets that wait for their votes to be counted.
pub(crate) struct Ballots<'a, K: Field> {
    field: &'a K,
    polling: Polling,
    /// The top and the bottom row of each set.
    rows: Vec<K::Elem>,
    polls: Vec<Poll>,
    /// The top entries of all polled voters.
    tops: Vec<K::Elem>,
    /// Their bottom entries, and after the division their ratios.
    ratios: Vec<K::Elem>,
    /// The votes for the ratios that hash to each slot.
    counters: Vec<u32>,
    /// The ratios that have been looked at closely for the current set.
    examined: Vec<K::Elem>,
    difference: Vec<K::Elem>,
    zeros: Positions,
}

impl<'a, K: Field> Ballots<'a, K> {
    pub fn new(field: &'a K, polling: Polling) -> Self {
        let elements = polling.batch * polling.length;
        Self {
            field,
            polling,
            rows: Vec::with_capacity(2 * elements),
            polls: Vec::new(),
            tops: vec![field.zero(); elements],
            ratios: vec![field.zero(); elements],
            counters: vec![0; polling.counters],
            examined: Vec::new(),
            difference: Vec::new(),
            zeros: Vec::new(),
        }
    }

    /// Adds a set, and tells whether the batch is now full. The rows may be padded.
    pub fn add(&mut self, top: &[K::Elem], bottom: &[K::Elem]) -> bool {
        let Polling { length, batch, .. } = self.polling;
        self.rows.extend_from_slice(&top[..length]);
        self.rows.extend_from_slice(&bottom[..length]);
        self.rows.len() == 2 * batch * length
    }

    /// Counts the votes of all sets, and empties the batch.
    #[inline(never)]
    pub fn count(&mut self, elected: Elected<'_, K::Elem>) {
        let polled = self.gather_voters(elected);
        divide_pointwise(self.field, &self.tops[..polled], &mut self.ratios[..polled]);

        for index in 0..self.polls.len() {
            let Poll { ref voters, quorum, .. } = self.polls[index];
            // No counter of an earlier set is above this base, so none has to be cleared.
            let base = voters.start as u32;
            let mut most = 0;
            for ratio in &self.ratios[voters.clone()] {
                let counter = &mut self.counters[slot(ratio, self.polling.counters)];
                *counter = base.max(*counter) + 1;
                most = most.max(*counter);
            }
            if most >= base + quorum as u32 {
                self.examine(index, elected);
            }
        }
        self.rows.clear();
        self.polls.clear();
        self.counters.fill(0);
    }

    /// Lines up the polled voters of all sets, and returns how many there are.
    fn gather_voters(&mut self, elected: Elected<'_, K::Elem>) -> usize {
        let Polling { length, needed, quorum, .. } = self.polling;
        let zero = self.field.zero();
        let mut start = 0;
        for (set, rows) in self.rows.chunks_exact(2 * length).enumerate() {
            let (top, bottom) = rows.split_at(length);
            let tops = &mut self.tops[start..start + length];
            let bottoms = &mut self.ratios[start..start + length];
            let mut voters = 0;
            let mut silent = 0;
            for (&above, &below) in top.iter().zip(bottom) {
                tops[voters] = above;
                bottoms[voters] = below;
                voters += usize::from(below != zero);
                silent += usize::from((below == zero) & (above == zero));
            }

            if silent >= needed {
                let is_silent = |&at: &u32| top[at as usize] == zero && bottom[at as usize] == zero;
                elected(None, &(0..length as u32).filter(is_silent).collect());
            } else if let Some(spare) = (voters + silent).checked_sub(needed) {
                let quorum = quorum.min(needed - silent);
                self.polls.push(Poll { set, voters: start..start + spare + quorum, quorum });
                start += spare + quorum;
            }
        }
        start
    }

    /// Counts the zeros for each ratio whose counter has reached the quorum.
    #[inline(never)]
    fn examine(&mut self, index: usize, elected: Elected<'_, K::Elem>) {
        let Polling { length, needed, counters, .. } = self.polling;
        let Poll { set, ref voters, quorum } = self.polls[index];
        let (top, bottom) = self.rows[2 * set * length..][..2 * length].split_at(length);
        let ratios = &self.ratios[voters.clone()];

        self.examined.clear();
        for &ratio in ratios {
            let has_quorum =
                self.counters[slot(&ratio, counters)] as usize >= voters.start + quorum;
            if !has_quorum || self.examined.contains(&ratio) {
                continue;
            }
            self.examined.push(ratio);
            if ratios.iter().filter(|&&other| other == ratio).count() < quorum {
                continue;
            }
            top.clone_into(&mut self.difference);
            self.field.add_scaled(&mut self.difference, self.field.neg(ratio), bottom);
            zeros_of(&self.difference, self.field.zero(), &mut self.zeros);
            if self.zeros.len() >= needed {
                elected(Some(ratio), &self.zeros);
            }
        }
    }
}

/// A ratio's counter, among a power of two of them.
#[inline]
fn slot<E: std::hash::Hash>(ratio: &E, counters: usize) -> usize {
    FxBuildHasher.hash_one(ratio) as usize & (counters - 1)
}
