//! Random words, and their distances.

use gs_algebra::Field;
use rand::Rng;
use rand::seq::index;
use rand_chacha::ChaCha8Rng;

pub fn random_vector<F: Field>(field: &F, length: usize, rng: &mut ChaCha8Rng) -> Vec<F::Elem> {
    (0..length).map(|_| field.random(rng)).collect()
}

pub fn dot<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
    a.iter().zip(b).fold(field.zero(), |sum, (&x, &y)| field.add(sum, field.mul(x, y)))
}

pub fn error_positions<E: Copy + Eq>(codeword: &[E], word: &[Option<E>]) -> Vec<usize> {
    (0..word.len()).filter(|&i| word[i].is_some_and(|symbol| symbol != codeword[i])).collect()
}

/// The codeword with exactly so many errors and erasures.
pub fn corrupt<F: Field>(
    field: &F,
    codeword: &[F::Elem],
    errors: usize,
    erasures: usize,
    rng: &mut ChaCha8Rng,
) -> Vec<Option<F::Elem>> {
    let mut word: Vec<_> = codeword.iter().copied().map(Some).collect();
    for (count, at) in index::sample(rng, word.len(), errors + erasures).iter().enumerate() {
        word[at] = (count < errors).then(|| field.add(codeword[at], field.random_nonzero(rng)));
    }
    word
}

/// A word that agrees with each of two codewords in many places, and has a few erasures.
pub fn word_between<F: Field>(
    field: &F,
    [first, second]: [Vec<F::Elem>; 2],
    erasures: usize,
    rng: &mut ChaCha8Rng,
) -> Vec<Option<F::Elem>> {
    let share = rng.gen_range(0.0..0.6);
    let mut word = Vec::new();
    for (first, second) in first.into_iter().zip(second) {
        let other = if rng.r#gen() { second } else { field.random(rng) };
        word.push(Some(if rng.gen_bool(share) { other } else { first }));
    }
    for position in index::sample(rng, word.len(), erasures) {
        word[position] = None;
    }
    word
}
