//! Distances that follow from a code's structure.
//!
//! Three kinds of code are MDS or near-MDS, and MDS exactly if no subset of the points has a certain
//! sum or product. Such a subset is the set of roots of a lightest codeword's polynomial.

use super::subset::{Outcome, Subsets};
use super::{Budget, Distances};
use crate::group::Group;
use crate::{BigUint, Code, Condition, Elem, Error, Field};
use gs_algebra::low_level::{Echelon, poly};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// The fixed memory of one count in a table of subsets, and the most for the table.
const COUNT_BYTES: f64 = 96.0;
const MAX_TABLE_BYTES: f64 = (1u64 << 30) as f64;

/// The code is not MDS exactly if `count` of the points combine to one of the targets.
/// Each such subset is one set of k dependent columns.
pub(super) struct Criterion<E> {
    group: Group,
    count: usize,
    targets: Vec<E>,
    /// The points, without 0 for products.
    items: Vec<E>,
}

impl<E: Copy + Eq + Hash> Criterion<E> {
    pub fn of<C: Code>(code: &C, conditions: Option<&[Condition<E>]>) -> Option<Self>
    where
        C::Field: Field<Elem = E>,
    {
        let mut criterion = tail_criterion(code).or_else(|| twist_criterion(code, conditions?))?;
        let is_item = |point: &&E| criterion.group == Group::Sums || **point != code.field().zero();
        criterion.items = code.enclosing().points().iter().filter(is_item).copied().collect();
        Some(criterion)
    }

    /// A subset and its complement fix each other's totals, so the smaller is counted.
    fn counted_size(&self) -> usize {
        self.count.min(self.items.len().saturating_sub(self.count))
    }

    /// Nanoseconds for [`Self::count_subsets`].
    pub fn counting_work(&self, budget: &Budget) -> f64 {
        let items = self.items.len() as f64;
        let entries = budget.order() * self.counted_size() as f64;
        if entries * (COUNT_BYTES + items / 8.0) > MAX_TABLE_BYTES {
            return f64::INFINITY;
        }
        budget.long_sums(items * entries, items) + items * entries * budget.lookups(1)
    }

    /// The subsets with one of the targets, from a table of the subsets of each size and total.
    pub fn count_subsets<F: Field<Elem = E>>(&self, field: &F) -> BigUint {
        let group = self.group;
        let size = self.counted_size();
        let mut table = vec![FxHashMap::<E, BigUint>::default(); size + 1];
        table[0].insert(group.identity(field), u8::from(self.count <= self.items.len()).into());
        for (index, &item) in self.items.iter().enumerate() {
            // Smaller subsets could not reach the size with the items that are left.
            let least = size.saturating_sub(self.items.len() - index);
            for smaller in (least..size.min(index + 1)).rev() {
                let (below, above) = table.split_at_mut(smaller + 1);
                for (&total, count) in &below[smaller] {
                    *above[0].entry(group.combine(field, total, item)).or_default() += count;
                }
            }
        }
        let all = group.total(field, &self.items);
        let counted_total = |&target: &E| {
            if size == self.count {
                target
            } else {
                group.combine(field, all, group.inverse(field, target))
            }
        };
        self.targets.iter().filter_map(|target| table[size].get(&counted_total(target))).sum()
    }
}

/// Tightens `found` if the code has a criterion.
pub(super) fn apply<C: Code>(
    code: &C,
    conditions: Option<&[Condition<Elem<C>>]>,
    found: &mut Distances<C::Field>,
    budget: &mut Budget,
) -> Result<(), Error> {
    let Some(Criterion { group, count, targets, items }) = Criterion::of(code, conditions) else {
        return Ok(());
    };
    let field = code.field();
    let mut is_mds = true;
    found.distance.lower = found.distance.lower.max(found.length - found.dimension);
    found.dual_distance.lower = found.dual_distance.lower.max(found.dimension);

    for target in targets {
        match (Subsets { field, group, items: &items, count, target }).search(budget) {
            Outcome::Found(roots) => {
                let mut polynomial = poly::from_roots(field, &roots);
                polynomial.resize(code.pseudo_dimension(), field.zero());
                found.consider(field, code.encode(&code.read_message(&polynomial))?);
                return Ok(());
            }
            Outcome::Impossible => {}
            Outcome::Unknown => is_mds = false,
        }
    }
    found.distance.lower =
        found.distance.lower.max(found.length - found.dimension + usize::from(is_mds));
    Ok(())
}

/// For one or two independent symbols a·f_(k−2) + b·f_(k−1): k − 1 points that sum to b/a.
fn tail_criterion<C: Code>(code: &C) -> Option<Criterion<Elem<C>>> {
    let field = code.field();
    let tail = code.tail();
    let top_two = |weights: &Vec<Elem<C>>| {
        let (low, top) = weights.split_at(weights.len().saturating_sub(2));
        low.iter()
            .all(|&weight| weight == field.zero())
            .then(|| poly::reversed(field, top, top.len()))
    };
    let mut symbols = tail.iter().map(top_two).collect::<Option<Vec<_>>>()?;
    for symbol in symbols.iter_mut() {
        symbol.resize(2, field.zero());
    }
    let is_independent = Echelon::new(field, symbols.iter().cloned()).rank() == tail.len();
    let targets = symbols
        .iter()
        .filter_map(|symbol| Some(field.mul(symbol[0], field.inverse(symbol[1])?)))
        .collect();
    let applies = !tail.is_empty()
        && is_independent
        && code.dimension() == code.pseudo_dimension()
        && code.surplus() == 0;
    applies.then(|| Criterion {
        group: Group::Sums,
        count: code.dimension() - 1,
        targets,
        items: Vec::new(),
    })
}

/// For the one twist (1, h, η): k points that sum to −1/η if h = k − 1, or whose product is
/// (−1)^k/η if h = 0.
fn twist_criterion<C: Code>(
    code: &C,
    conditions: &[Condition<Elem<C>>],
) -> Option<Criterion<Elem<C>>> {
    let field = code.field();
    let count = code.dimension();
    let [condition] = conditions else { return None };
    let &[(hook, eta)] = &condition.terms[..] else { return None };
    if condition.degree != count || !code.tail().is_empty() {
        return None;
    }
    let inverse = field.inverse(eta)?;
    let minus_one = field.neg(field.one());
    let (group, sign) = match hook {
        _ if hook == count - 1 => (Group::Sums, minus_one),
        0 => (Group::Products, field.pow(minus_one, count as u64)),
        _ => return None,
    };
    Some(Criterion { group, count, targets: vec![field.mul(sign, inverse)], items: Vec::new() })
}

/// One more than the longest run of monomials in the code whose tail is zero: a dual word is
/// orthogonal to a GRS code of that dimension, unless it lies in the tail alone.
pub(super) fn least_dual_distance<C: Code>(
    code: &C,
    conditions: Option<&[Condition<Elem<C>>]>,
) -> usize {
    let field = code.field();
    let dimension = code.dimension();
    let tail = code.tail();
    if code.surplus() > 0 {
        return 1;
    }
    if dimension < code.pseudo_dimension() {
        let run =
            conditions.filter(|_| tail.is_empty()).map(|conditions| longest_run(code, conditions));
        return run.unwrap_or(0) + 1;
    }
    let width = tail.iter().map(Vec::len).max().unwrap_or(0);
    let padded =
        |weights: &Vec<Elem<C>>| [&vec![field.zero(); width - weights.len()][..], weights].concat();
    if Echelon::new(field, tail.iter().map(padded)).rank() == tail.len() {
        dimension - width + 1
    } else {
        1
    }
}

/// The most consecutive monomials in the code. They span a GRS code on the non-zero points.
fn longest_run<C: Code>(code: &C, conditions: &[Condition<Elem<C>>]) -> usize {
    let mut is_in_code = vec![true; code.pseudo_dimension()];
    for condition in conditions {
        is_in_code[condition.degree] = false;
        for &(degree, _) in &condition.terms {
            is_in_code[degree] = false;
        }
    }
    let mut runs = is_in_code.split(|&is_in_code| !is_in_code).map(<[bool]>::len);
    let first = runs.next().unwrap_or(0);
    let has_zero = code.enclosing().points().contains(&code.field().zero());
    // A dual word that is not at the point 0 alone is still orthogonal to the run on the other
    // points. One that is there alone makes every codeword vanish there, so that f₀ is always 0.
    let f0_vanishes = conditions.first().is_some_and(|condition| condition.degree == 0);
    if has_zero && f0_vanishes { first } else { runs.fold(first, usize::max) }
}
