//! Decoding j = 2τ − (n − k) steps past half the distance, on the key equation's basis.
//!
//! At j = 1 every locator of degree τ is a multiple of the lower row or, if the rows have equal
//! degrees, is Λ₁ − λΛ₂. Its τ roots are then the points where Λ₁/Λ₂ takes the value λ, so the
//! frequent values of that ratio give the locators.
//!
//! For larger j, *forcing* a position means keeping only the locators that vanish there. That is a
//! Kötter step on the rows' values, and it lowers j by one. The search forces every set of j − 1
//! positions within a group, and a leaf then costs O(n). An error set of fewer than τ positions is
//! found as a part of any set of τ that contains it.

use super::key_equation::{self, Rows};
use super::{Sink, Syndromes};
use crate::Field;
use crate::flow::Flow;
use crate::problem::{Groups, Problem};
use crate::syndromes::locator_of;
use gs_algebra::low_level::{Kernels, checkpoint, divide_pointwise, poly, register_words};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;
use std::ops::Range;

/// Error sets below the radius that are remembered. Each would be met again at many leaves.
const REMEMBERED_SETS: usize = 16;
/// Counters for each point, which keeps different ratios from sharing one often.
const COUNTERS_PER_POINT: usize = 4;

/// Indices of live points, in increasing order.
type Positions = Vec<u32>;

/// A row of the basis, by its values at the live points. They are padded to whole registers.
#[derive(Clone)]
struct Values<E> {
    at: Vec<E>,
    degree: usize,
}

/// A basis of the locators that vanish at the positions forced so far.
#[derive(Clone)]
struct Node<E> {
    lower: Values<E>,
    upper: Values<E>,
}

/// A combination of a leaf's rows that may be a locator.
#[derive(Clone, Copy)]
enum Combination<E> {
    Lower,
    /// The upper row less this multiple of the lower.
    UpperLess(E),
}

struct Walk<'a, 's, K: Field> {
    field: &'a K,
    syndromes: &'a Syndromes<'a, K>,
    problem: Problem,
    rows: &'a Rows<K::Elem>,
    points: Vec<K::Elem>,
    ones: Vec<K::Elem>,
    /// The upper row over the lower, at the current leaf.
    ratios: Vec<K::Elem>,
    /// How many of the ratios hash to each slot.
    counts: Vec<u32>,
    /// The sets of τ positions whose polynomial has been passed on.
    seen: FxHashSet<Positions>,
    /// The smallest error sets so far, smallest first.
    light: Vec<Positions>,
    sink: Sink<'s, K::Elem>,
}

pub(super) fn solve<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    sink: Sink<'_, K::Elem>,
) -> Flow {
    let field = syndromes.field();
    let rows = key_equation::both_rows(syndromes, problem);
    if rows.upper.degree > problem.radius {
        return rows.lower.offer(syndromes, problem, sink);
    }

    let width = problem.length.next_multiple_of(register_words::<K::Elem>());
    let padded = |mut values: Vec<K::Elem>| {
        values.resize(width, field.zero());
        values
    };
    let root = Node {
        lower: Values { at: padded(rows.lower.values(syndromes)), degree: rows.lower.degree },
        upper: Values { at: padded(rows.upper.values(syndromes)), degree: rows.upper.degree },
    };
    let mut walk = Walk {
        field,
        syndromes,
        problem,
        rows: &rows,
        points: padded(syndromes.live_points()),
        ones: vec![field.one(); width],
        ratios: vec![field.zero(); width],
        counts: vec![0; (COUNTERS_PER_POINT * problem.length).next_power_of_two()],
        seen: FxHashSet::default(),
        light: Vec::new(),
        sink,
    };
    if problem.excess() == 1 {
        return walk.leaf(&root);
    }

    // There is one node for each depth, and they are overwritten as the walk goes.
    let mut descendants = vec![root.clone(); problem.excess() - 1];
    let Groups { count, span } = problem.position_groups();
    for group in 0..count {
        walk.descend(&root, &mut descendants, group * span / count..(group + 1) * span / count)?;
    }
    Flow::Continue(())
}

impl<K: Field> Walk<'_, '_, K> {
    /// Forces one position of `range` for each descendant, in every way.
    fn descend(
        &mut self,
        node: &Node<K::Elem>,
        descendants: &mut [Node<K::Elem>],
        range: Range<usize>,
    ) -> Flow {
        // Once the upper row is too high, only the lower one is left, and forcing more adds nothing.
        let Some((child, rest)) =
            descendants.split_first_mut().filter(|_| node.upper.degree <= self.problem.radius)
        else {
            return self.leaf(node);
        };
        for position in range.start..range.end.saturating_sub(rest.len()) {
            self.force(node, child, position);
            self.descend(child, rest, position + 1..range.end)?;
        }
        Flow::Continue(())
    }

    /// One Kötter step. The two rows vanish together only at the positions forced before, so one of
    /// them can be the pivot. It is multiplied by x − α, and the other is made zero at α with it.
    fn force(&self, parent: &Node<K::Elem>, child: &mut Node<K::Elem>, position: usize) {
        let field = self.field;
        let (pivot, other) = if parent.lower.at[position] == field.zero() {
            (&parent.upper, &parent.lower)
        } else {
            (&parent.lower, &parent.upper)
        };
        let (multiplied, eliminated) = if pivot.degree < other.degree {
            (&mut child.lower, &mut child.upper)
        } else {
            (&mut child.upper, &mut child.lower)
        };

        multiplied.at.copy_from_slice(&self.points);
        field.add_scaled(&mut multiplied.at, field.neg(self.points[position]), &self.ones);
        field.mul_pointwise(&mut multiplied.at, &pivot.at);
        multiplied.degree = pivot.degree + 1;

        eliminated.at.copy_from_slice(&other.at);
        field.kernels().eliminate(
            &mut eliminated.at,
            other.at[position],
            &pivot.at,
            pivot.at[position],
        );
        eliminated.degree = other.degree;
    }

    fn leaf(&mut self, node: &Node<K::Elem>) -> Flow {
        checkpoint();
        let Problem { length, radius, .. } = self.problem;
        let zero = self.field.zero();
        let lower_roots = node.lower.at[..length].iter().filter(|&&value| value == zero).count();
        if lower_roots == node.lower.degree && lower_roots <= radius {
            self.try_locator(node, Combination::Lower)?;
        }
        if node.lower.degree == radius && node.upper.degree == radius {
            for ratio in self.frequent_ratios(node) {
                self.try_locator(node, Combination::UpperLess(ratio))?;
            }
        }
        Flow::Continue(())
    }

    /// Every ratio that is taken at enough points to make τ with the j − 1 forced ones. Ratios that
    /// share a counter may add a few more.
    fn frequent_ratios(&mut self, node: &Node<K::Elem>) -> Vec<K::Elem> {
        self.ratios.copy_from_slice(&node.lower.at);
        divide_pointwise(self.field, &node.upper.at, &mut self.ratios);

        let zero = self.field.zero();
        let needed = (self.problem.radius + 1 - self.problem.excess()) as u32;
        let mask = self.counts.len() - 1;
        let mut frequent = Vec::new();
        self.counts.fill(0);
        for (&ratio, &denominator) in self.ratios[..self.problem.length].iter().zip(&node.lower.at)
        {
            let count = &mut self.counts[FxBuildHasher.hash_one(ratio) as usize & mask];
            *count += u32::from(denominator != zero);
            if *count >= needed && !frequent.contains(&ratio) {
                frequent.push(ratio);
            }
        }
        frequent
    }

    /// Passes on the polynomial of a combination that has as many roots as its degree.
    fn try_locator(&mut self, node: &Node<K::Elem>, combination: Combination<K::Elem>) -> Flow {
        let zero = self.field.zero();
        let is_root = |&index: &u32| {
            let index = index as usize;
            match combination {
                Combination::Lower => node.lower.at[index] == zero,
                Combination::UpperLess(_) if node.lower.at[index] == zero => {
                    node.upper.at[index] == zero
                }
                Combination::UpperLess(ratio) => self.ratios[index] == ratio,
            }
        };
        // Roots that cover a known error set give that set's polynomial again.
        if self.light.iter().any(|errors| errors.iter().all(is_root)) {
            return Flow::Continue(());
        }
        // Counting needs no branch, and listing does, so the roots are listed only if they are used.
        let positions = 0..self.problem.length as u32;
        let count: usize = positions.clone().map(|index| usize::from(is_root(&index))).sum();
        if count != node.lower.degree {
            return Flow::Continue(());
        }
        if self.problem.excess() == 1 {
            self.offer_unforced(combination)
        } else {
            self.offer_roots(positions.filter(is_root).collect())
        }
    }

    /// With no position forced, the locator is that combination of the key equation's own rows.
    fn offer_unforced(&mut self, combination: Combination<K::Elem>) -> Flow {
        let Rows { lower, upper } = self.rows;
        let locator = match combination {
            Combination::Lower => lower.locator.clone(),
            Combination::UpperLess(ratio) => {
                let mut locator = upper.locator.clone();
                poly::add_scaled(self.field, &mut locator, self.field.neg(ratio), &lower.locator);
                locator
            }
        };
        (self.sink)(self.syndromes.corrected(&locator, self.problem.dimension))
    }

    fn offer_roots(&mut self, roots: Positions) -> Flow {
        if self.seen.contains(&roots) {
            return Flow::Continue(());
        }
        let points: Vec<_> = roots.iter().map(|&index| self.points[index as usize]).collect();
        let polynomial =
            self.syndromes.corrected(&locator_of(self.field, &points), self.problem.dimension);

        let differences = self.syndromes.live_errors(&polynomial);
        let mut errors = roots.clone();
        errors.retain(|&index| differences[index as usize] != self.field.zero());
        if errors.len() < self.problem.radius {
            let rank = self.light.partition_point(|known| known.len() <= errors.len());
            self.light.insert(rank, errors);
            self.light.truncate(REMEMBERED_SETS);
        }
        self.seen.insert(roots);
        (self.sink)(polynomial)
    }
}
