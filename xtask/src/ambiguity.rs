//! Error patterns that put several codewords in the list, which random ones almost never do.

use anyhow::Result;
use nongrs::rand::seq::SliceRandom;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{AnyCode, Code, DecoderOptions, Family, Field, Gf};

/// A pattern of weight `radius` that is also within the radius of as many codewords as that weight allows.
///
/// Each of them has k − 1 zeros outside the pattern, and gives it the n − τ − k + 1 symbols that it needs besides.
pub fn ambiguous_pattern(
    code: &AnyCode<Gf>,
    radius: usize,
    rng: &mut ChaCha8Rng,
) -> Result<Vec<u64>> {
    let field = code.field();
    let length = code.length();
    let dimension = code.dimension();
    let erasure_decoder =
        code.unique_decoder_with(DecoderOptions::radius(0).erasures(length - dimension))?;
    let mut positions: Vec<_> = (0..length).collect();
    positions.shuffle(rng);
    let (support, clean) = positions.split_at_mut(radius);
    let mut pattern = vec![0; length];
    for &position in support.iter() {
        pattern[position] = field.random_nonzero(rng);
    }
    for share in support.chunks_exact((length - radius + 1).saturating_sub(dimension).max(1)) {
        let mut word = vec![None; length];
        for &position in clean.choose_multiple(rng, dimension - 1) {
            word[position] = Some(0);
        }
        word[share[0]] = Some(pattern[share[0]]);
        if let Some(candidate) = erasure_decoder.decode(&word)?.unique() {
            let codeword = code.encode(candidate.message())?;
            for &position in share.iter().filter(|&&position| codeword[position] != 0) {
                pattern[position] = codeword[position];
            }
        }
    }
    Ok(pattern)
}

pub fn random_message(code: &AnyCode<Gf>, length: usize, rng: &mut ChaCha8Rng) -> Vec<u64> {
    (0..length).map(|_| code.field().random(rng)).collect()
}
