//! The shortest recurrence of the syndromes, whose characteristic polynomial is the error locator.

use super::points::Points;
use nongrs::Field;
use nongrs::gs_algebra::low_level::poly;

/// The connection polynomial, and the length of the recurrence.
fn shortest_recurrence<K: Field>(field: &K, sequence: &[K::Elem]) -> (Vec<K::Elem>, usize) {
    let mut connection = vec![field.zero(); sequence.len() + 2];
    connection[0] = field.one();
    let (mut length, mut backup, mut backup_inverse, mut gap) =
        (0, vec![field.one()], field.one(), 1);
    for step in 0..sequence.len() {
        let terms = connection[..=length].iter().zip(sequence[..=step].iter().rev());
        let discrepancy = terms.fold(field.zero(), |sum, (&a, &b)| field.add(sum, field.mul(a, b)));
        if discrepancy != field.zero() {
            let before = (2 * length <= step).then(|| connection[..=length].to_vec());
            field.add_scaled(
                &mut connection[gap..],
                field.neg(field.mul(discrepancy, backup_inverse)),
                &backup,
            );
            if let Some((before, inverse)) = before.zip(field.inverse(discrepancy)) {
                (length, backup, backup_inverse, gap) = (step + 1 - length, before, inverse, 0);
            }
        }
        gap += 1;
    }
    (connection, length)
}

pub fn decode<K: Field>(
    points: &Points<K>,
    word: &[K::Elem],
    dimension: usize,
) -> Vec<Vec<K::Elem>> {
    let (field, redundancy) = (&points.field, word.len() - dimension);
    let (connection, errors) = shortest_recurrence(field, &points.syndromes(word, redundancy));
    let locator = poly::reversed(field, &connection, errors + 1);
    let mut values = points.evaluate(&locator);
    if 2 * errors > redundancy
        || values.iter().filter(|&&value| value == field.zero()).count() != errors
    {
        return Vec::new();
    }
    field.mul_pointwise(&mut values, word);
    Vec::from_iter(points.exact_quotient(&points.interpolate(&values), &locator, dimension))
}
