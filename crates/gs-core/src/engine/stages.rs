//! The two stages of Guruswami–Sudan on their own, for the workspace's benchmarks and worked
//! examples. They trust their arguments, and are not covered by the compatibility promise.

use super::Problem;
use super::guruswami_sudan::{interpolation, root_finding};
use super::syndromes::Syndromes;
use crate::{Field, Interpolation};
use gs_algebra::Domain;

/// The coefficients of y^0, y^1, … in Q. Each is reversed at its degree bound, s(n − τ) − 1 − j(k − 1).
pub fn interpolate<K: Field>(
    domain: &Domain<K>,
    word: &[K::Elem],
    dimension: usize,
    radius: usize,
    parameters: Interpolation,
) -> Vec<Vec<K::Elem>> {
    let problem = Problem { length: word.len(), dimension, radius };
    let syndromes = &Syndromes::new(domain, word.to_vec(), &[]);
    interpolation::interpolate(syndromes, interpolation::start(syndromes, problem, parameters))
}

/// The roots of degree below k of what [`interpolate`] returns, and perhaps some near misses.
pub fn roots<K: Field>(
    field: &K,
    bivariate: Vec<Vec<K::Elem>>,
    dimension: usize,
) -> Vec<Vec<K::Elem>> {
    let mut roots = root_finding::roots(field, bivariate, dimension);
    for root in roots.iter_mut() {
        root.reverse();
    }
    roots
}
