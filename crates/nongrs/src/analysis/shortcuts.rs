//! Distances that follow from a code's structure.
//!
//! Three kinds of code are MDS or near-MDS, and MDS exactly if no subset of the points has a certain
//! sum or product. Such a subset is the set of roots of a lightest codeword's polynomial.

use super::matrices::unit_message;
use super::subset::{Outcome, Subsets};
use super::{Budget, Distances};
use crate::group::Group;
use crate::{Code, Elem, Error, Field};
use gs_algebra::internal::{Echelon, poly};

/// The code is not MDS exactly if `count` of the points combine to one of the targets.
struct Criterion<E> {
    group: Group,
    count: usize,
    targets: Vec<E>,
}

/// Tightens `found` if the code has a criterion.
pub(super) fn apply<C: Code>(
    code: &C,
    found: &mut Distances<C::Field>,
    budget: &mut Budget,
) -> Result<(), Error> {
    let Some(Criterion { group, count, targets }) =
        tail_criterion(code).or_else(|| twist_criterion(code))
    else {
        return Ok(());
    };
    let field = code.field();
    let mut is_mds = true;
    found.distance.lower = found.distance.lower.max(found.length - found.dimension);
    found.dual_distance.lower = found.dual_distance.lower.max(found.dimension);
    let mut items = code.enclosing().points().to_vec();
    items.retain(|&point| group == Group::Sums || point != field.zero());
    for target in targets {
        match (Subsets { field, group, items: &items, count, target }).search(budget) {
            Outcome::Found(roots) => {
                found.consider(
                    field,
                    code.encode(&code.read_message(&poly::from_roots(field, &roots)))?,
                );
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
    let applies = !tail.is_empty() && is_independent && code.dimension() == code.pseudo_dimension();
    applies.then(|| Criterion { group: Group::Sums, count: code.dimension() - 1, targets })
}

/// For the one twist (1, h, η): k points that sum to −1/η if h = k − 1, or whose product is
/// (−1)^k/η if h = 0.
fn twist_criterion<C: Code>(code: &C) -> Option<Criterion<Elem<C>>> {
    let field = code.field();
    let count = code.dimension();
    let (&[hook], []) = (code.hooks(), code.tail()) else { return None };
    let eta = *code
        .polynomial(&unit_message(code, hook))
        .get(count)
        .filter(|_| code.pseudo_dimension() == count + 1)?;
    let inverse = field.inverse(eta)?;
    let minus_one = field.neg(field.one());
    let (group, sign) = match hook {
        _ if hook == count - 1 => (Group::Sums, minus_one),
        0 => (Group::Products, field.pow(minus_one, count as u64)),
        _ => return None,
    };
    Some(Criterion { group, count, targets: vec![field.mul(sign, inverse)] })
}

/// One more than the longest run of monomials in the code whose tail is zero: a dual word is
/// orthogonal to a GRS code of that dimension, unless it lies in the tail alone.
pub(super) fn least_dual_distance<C: Code>(code: &C) -> usize {
    let field = code.field();
    let dimension = code.dimension();
    let tail = code.tail();
    if dimension < code.pseudo_dimension() {
        let mut ends: Vec<_> =
            code.hooks().iter().map(|hook| hook + 1).chain([0, dimension + 1]).collect();
        ends.sort_unstable();
        let longest = ends.array_windows().map(|[low, high]| high - low).max();
        return longest.filter(|_| tail.is_empty() && !code.hooks().is_empty()).unwrap_or(1);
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
