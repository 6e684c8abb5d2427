//! The two methods that solve linear systems, by Gaussian elimination.

use super::points::Points;
use nongrs::Field;
use nongrs::gs_algebra::low_level::Echelon;

/// Solves Ψ(α_i) = r_i·Λ(α_i) for Ψ and Λ, and divides.
pub fn berlekamp_welch<K: Field>(
    points: &Points<K>,
    word: &[K::Elem],
    dimension: usize,
) -> Vec<Vec<K::Elem>> {
    let (field, radius) = (&points.field, (word.len() - dimension) / 2);
    let equation = |i: usize| {
        let powers = |count: usize| points.powers[..count].iter().map(move |row| row[i]);
        powers(dimension + radius)
            .chain(powers(radius + 1).map(|power| field.neg(field.mul(power, word[i]))))
            .collect()
    };
    let solution = Echelon::new(field, (0..word.len()).map(equation))
        .into_kernel(dimension + 2 * radius + 1)
        .pop();
    let quotient = |solution: Vec<K::Elem>| {
        let (numerator, locator) = solution.split_at(dimension + radius);
        points.exact_quotient(numerator, locator, dimension)
    };
    Vec::from_iter(solution.and_then(quotient))
}

/// With A and B the GRS codes of dimensions τ + 1 and τ whose products are parity checks: finds a
/// in A with ⟨a∗b, r⟩ = 0 for all b in B, and solves for the errors at the zeros of a.
pub fn error_correcting_pair<K: Field>(
    points: &Points<K>,
    word: &[K::Elem],
    dimension: usize,
) -> Vec<Vec<K::Elem>> {
    let (field, redundancy) = (&points.field, word.len() - dimension);
    let (radius, syndromes) = (redundancy / 2, points.syndromes(word, redundancy));
    let pairings = syndromes.windows(radius + 1).take(radius).map(<[_]>::to_vec);
    let locator = points.evaluate(&Echelon::new(field, pairings).into_kernel(radius + 1)[0]);
    let zeros: Vec<_> = (0..word.len()).filter(|&i| locator[i] == field.zero()).collect();

    let equation =
        |j: usize| zeros.iter().map(|&i| points.checks[i][j]).chain([syndromes[j]]).collect();
    let Some(corrections) =
        Echelon::new(field, (0..redundancy).map(equation)).into_kernel(zeros.len() + 1).pop()
    else {
        return Vec::new();
    };
    let mut codeword = word.to_vec();
    zeros
        .iter()
        .zip(corrections)
        .for_each(|(&i, correction)| codeword[i] = field.add(codeword[i], correction));
    vec![points.interpolate(&codeword)[..dimension].to_vec()]
}
