//! Decoding j = 2τ − (n − k) steps past half the distance, on the key equation's basis.
//!
//! At j = 1 every locator of degree τ is a multiple of the lower row or, if the rows have equal
//! degrees, is Λ₁ − λΛ₂. Its τ roots are then the points where Λ₁/Λ₂ takes the value λ. For larger
//! j, forcing the locator to vanish at one point is a Kötter step on the rows' values, and lowers j
//! by one. A smaller error set is found as part of any τ-set that contains it. Each leaf costs O(n).

use super::key_equation::{self, Row};
use super::syndromes::{Syndromes, locator_of};
use super::{Model, Problem, Sink};
use crate::plan::{Estimate, log_binomial};
use crate::{Error, Field};
use gs_algebra::internal::{Wanted, divide_pointwise, poly, register_words};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;
use std::ops::Range;

/// Error sets below the radius that are remembered. Each would be met again at many leaves.
const REMEMBERED_SETS: usize = 16;

/// Groups of positions, one of which holds j − 1 of any τ errors. Here j ≥ 2.
fn groups(problem: Problem) -> impl Iterator<Item = Range<usize>> {
    let (count, span) = group_shape(problem);
    (0..count).map(move |group| group * span / count..(group + 1) * span / count)
}

/// The number of groups, and the positions that they cover.
fn group_shape(problem: Problem) -> (usize, usize) {
    match problem.excess() {
        ..=2 => (1, problem.length - problem.radius + 1),
        excess => ((problem.radius - 1) / (excess - 2), problem.length),
    }
}

pub(super) fn estimate(model: &Model, problem: Problem) -> Estimate {
    let mut estimate = key_equation::estimate(model, problem);
    let length = problem.length as f64;
    let costs = &model.costs;
    let Some(depth) = problem.excess().checked_sub(1) else { return estimate };
    let (count, span) = group_shape(problem);
    let subsets = |size| log_binomial(size, depth).exp();
    let per_group = |nodes: &dyn Fn(usize) -> f64| {
        let larger =
            if span % count > 0 { (span % count) as f64 * nodes(span / count + 1) } else { 0.0 };
        larger + (count - span % count) as f64 * nodes(span / count)
    };
    let leaves = per_group(&subsets);
    let nodes = per_group(&|size| subsets(size + 1)) - count as f64;
    let strays = model.stray_codewords(problem);
    let each_stray = model.linear_factors(problem.radius)
        + key_equation::correction_work(model, problem)
        + model.evaluation;
    estimate.nanoseconds += 700.0
        + 2.0 * model.evaluation
        + leaves * (30.0 + costs.inversion + length * (costs.quotient + 1.2))
        + if depth > 0 {
            nodes * (70.0 + length * (costs.quotient / 3.0 + 2.0 * costs.row))
        } else {
            0.0
        }
        + strays * (each_stray + 1200.0);
    estimate.bytes += (2 * depth + 8) as f64 * length * costs.element_bytes
        + strays * (64.0 + 4.0 * problem.radius as f64);
    estimate
}

pub(super) fn solve<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    sink: Sink<'_, K::Elem>,
) -> Result<(), Error> {
    let rows = key_equation::basis(syndromes, problem.redundancy(), Wanted::All);
    if rows[1].degree > problem.radius {
        return rows[0].offer(syndromes, problem, sink);
    }
    let field = syndromes.field;
    let width = problem.length.next_multiple_of(register_words::<K::Elem>());
    let padded = |mut values: Vec<K::Elem>| {
        values.resize(width, field.zero());
        values
    };
    let root = Node {
        values: [0, 1].map(|row| padded(rows[row].values(syndromes))),
        degrees: [rows[0].degree, rows[1].degree],
    };
    let mut nodes = vec![root; problem.excess()];
    let mut walk = Walk {
        syndromes,
        problem,
        rows: &rows,
        points: padded(syndromes.live(syndromes.domain.points().to_vec())),
        ones: vec![field.one(); width],
        ratios: vec![field.zero(); width],
        counts: vec![0; (4 * problem.length).next_power_of_two()],
        seen: FxHashSet::default(),
        light: Vec::new(),
        sink,
    };
    if nodes.len() == 1 {
        return walk.leaf(&nodes[0]);
    }
    groups(problem).try_for_each(|group| walk.descend(&mut nodes, group))
}

/// A basis, by the values of its two locators at the live points.
#[derive(Clone)]
struct Node<E> {
    values: [Vec<E>; 2],
    degrees: [usize; 2],
}

struct Walk<'a, 's, K: Field> {
    syndromes: &'a Syndromes<'a, K>,
    problem: Problem,
    rows: &'a [Row<K::Elem>],
    points: Vec<K::Elem>,
    ones: Vec<K::Elem>,
    ratios: Vec<K::Elem>,
    /// How often the ratios hash to each slot.
    counts: Vec<u32>,
    seen: FxHashSet<Vec<u32>>,
    /// The smallest error sets so far.
    light: Vec<Vec<u32>>,
    sink: Sink<'s, K::Elem>,
}

impl<K: Field> Walk<'_, '_, K> {
    /// Forces one position of `range` for each node after the first, in every way.
    fn descend(&mut self, nodes: &mut [Node<K::Elem>], range: Range<usize>) -> Result<(), Error> {
        let (parent, below) = nodes.split_first_mut().expect("there is a root");
        if below.is_empty() || parent.degrees.iter().any(|&degree| degree > self.problem.radius) {
            return self.leaf(parent);
        }
        for position in range.start..(range.end + 1).saturating_sub(below.len()) {
            self.force(parent, &mut below[0], position);
            self.descend(below, position + 1..range.end)?;
        }
        Ok(())
    }

    /// One Kötter step. Only the positions forced before have both values zero.
    fn force(&self, parent: &Node<K::Elem>, child: &mut Node<K::Elem>, position: usize) {
        let field = self.syndromes.field;
        let lower = usize::from(parent.degrees[1] < parent.degrees[0]);
        let pivot = if parent.values[lower][position] == field.zero() { 1 - lower } else { lower };
        let pivot_values = &parent.values[pivot];
        let other_values = &parent.values[1 - pivot];
        let [multiplied, eliminated] = &mut child.values;
        multiplied.copy_from_slice(&self.points);
        field.add_scaled(multiplied, field.neg(self.points[position]), &self.ones);
        field.mul_pointwise(multiplied, pivot_values);
        eliminated.copy_from_slice(other_values);
        field.eliminate(eliminated, other_values[position], pivot_values, pivot_values[position]);
        child.degrees = [parent.degrees[pivot] + 1, parent.degrees[1 - pivot]];
    }

    fn leaf(&mut self, node: &Node<K::Elem>) -> Result<(), Error> {
        let field = self.syndromes.field;
        let Problem { length, radius, .. } = self.problem;
        let zero = field.zero();
        let lower = usize::from(node.degrees[1] <= node.degrees[0]);
        let numerators = &node.values[1 - lower];
        let denominators = &node.values[lower];
        let zeros = denominators[..length].iter().filter(|&&value| value == zero).count();
        if zeros == node.degrees[lower] && zeros <= radius {
            self.found(node, None)?;
        }
        if node.degrees != [radius; 2] {
            return Ok(());
        }

        self.ratios.copy_from_slice(denominators);
        divide_pointwise(field, numerators, &mut self.ratios);
        let needed = (radius + 1 - self.problem.excess()) as u32;
        let mask = self.counts.len() - 1;
        let mut frequent = Vec::new();
        self.counts.fill(0);
        for (&ratio, &denominator) in self.ratios[..length].iter().zip(denominators) {
            let count = &mut self.counts[FxBuildHasher.hash_one(ratio) as usize & mask];
            *count += u32::from(denominator != zero);
            if *count >= needed && !frequent.contains(&ratio) {
                frequent.push(ratio);
            }
        }
        frequent.into_iter().try_for_each(|ratio| self.found(node, Some(ratio)))
    }

    /// Tries the lower row, or the other row less `ratio` times it, as a locator.
    fn found(&mut self, node: &Node<K::Elem>, ratio: Option<K::Elem>) -> Result<(), Error> {
        let syndromes = self.syndromes;
        let Problem { length, dimension, radius } = self.problem;
        let field = syndromes.field;
        let lower = usize::from(node.degrees[1] <= node.degrees[0]);
        let numerators = &node.values[1 - lower];
        let denominators = &node.values[lower];
        let zero = field.zero();
        let is_root = |i: usize| match ratio {
            None => denominators[i] == zero,
            Some(_) if denominators[i] == zero => numerators[i] == zero,
            Some(ratio) => self.ratios[i] == ratio,
        };
        if self.light.iter().any(|set| set.iter().all(|&i| is_root(i as usize))) {
            return Ok(());
        }
        let mut roots = Vec::with_capacity(radius);
        roots.extend((0..length).filter(|&i| is_root(i)).map(|i| i as u32));
        if roots.len() != node.degrees[lower] {
            return Ok(());
        }
        if self.problem.excess() == 1 {
            let mut locator =
                self.rows[if ratio.is_some() { 1 - lower } else { lower }].locator.clone();
            poly::add_scaled(
                field,
                &mut locator,
                field.neg(ratio.unwrap_or(zero)),
                &self.rows[lower].locator,
            );
            return (self.sink)(syndromes.corrected(&locator, dimension));
        }
        if self.seen.contains(&roots) {
            return Ok(());
        }
        let polynomial = syndromes.corrected(
            &locator_of(field, roots.iter().map(|&i| self.points[i as usize])),
            dimension,
        );
        let codeword = syndromes.domain.values(&polynomial);
        let wrong = syndromes.live(
            codeword
                .iter()
                .zip(&syndromes.values)
                .map(|(sent, received)| sent != received)
                .collect(),
        );
        let errors: Vec<u32> = roots.iter().copied().filter(|&i| wrong[i as usize]).collect();
        if errors.len() < radius {
            self.light.insert(self.light.partition_point(|set| set.len() <= errors.len()), errors);
            self.light.truncate(REMEMBERED_SETS);
        }
        self.seen.insert(roots);
        (self.sink)(polynomial)
    }
}
