//! Gao's decoder: the extended Euclidean algorithm on the vanishing polynomial and the interpolant.

use super::points::{Points, divide};
use itertools::Itertools;
use nongrs::Field;
use nongrs::gs_algebra::low_level::poly;

/// A remainder, and its cofactor of the interpolant.
type Row<E> = [Vec<E>; 2];

/// The two rows around the degree (n + k)/2.
fn last_rows<K: Field>(
    points: &Points<K>,
    word: &[K::Elem],
    dimension: usize,
) -> [Row<K::Elem>; 2] {
    let field = &points.field;
    let mut previous = [points.vanishing.clone(), Vec::new()];
    let mut current = [poly::trimmed(field, &points.interpolate(word)).to_vec(), vec![field.one()]];
    while current[0].len() > (word.len() + dimension) / 2 {
        let [quotient, remainder] = divide(field, &previous[0], &current[0]);
        previous[1].resize(quotient.len() + current[1].len() - 1, field.zero());
        for (degree, &coefficient) in quotient.iter().enumerate() {
            field.add_scaled(&mut previous[1][degree..], field.neg(coefficient), &current[1]);
        }
        previous[0] = remainder;
        std::mem::swap(&mut previous, &mut current);
    }
    [previous, current]
}

pub fn decode<K: Field>(
    points: &Points<K>,
    word: &[K::Elem],
    dimension: usize,
) -> Vec<Vec<K::Elem>> {
    let [_, [remainder, locator]] = last_rows(points, word, dimension);
    let is_within_radius = 2 * (locator.len() - 1) <= word.len() - dimension;
    points
        .exact_quotient(&remainder, &locator, dimension)
        .filter(|_| is_within_radius)
        .into_iter()
        .collect()
}

/// ⌈(n − k)/2⌉ errors: when n − k is odd, the locator may combine the last two rows, and then
/// their quotient has one value at all its roots.
pub fn decode_one_further<K: Field>(
    points: &Points<K>,
    word: &[K::Elem],
    dimension: usize,
) -> Vec<Vec<K::Elem>> {
    let (field, [previous, current]) = (&points.field, last_rows(points, word, dimension));
    let mut found = Vec::from_iter(points.exact_quotient(&current[0], &current[1], dimension));
    let radius = current[1].len() - 1;
    if 2 * radius > word.len() - dimension {
        let values = points.evaluate(&previous[1]).into_iter().zip(points.evaluate(&current[1]));
        let ratios =
            values.filter_map(|(above, below)| Some(field.mul(above, field.inverse(below)?)));
        for (_, ratio) in
            ratios.sorted_unstable().dedup_with_count().filter(|&(count, _)| count == radius)
        {
            let mut row = previous.clone();
            row.iter_mut()
                .zip(&current)
                .for_each(|(entry, other)| poly::add_scaled(field, entry, field.neg(ratio), other));
            found.extend(points.exact_quotient(&row[0], &row[1], dimension));
        }
    }
    found
}
