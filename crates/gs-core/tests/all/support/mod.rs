//! The oracles, and the families that turn their definitions into codes of this crate.

mod families;

pub use code_oracles::*;
pub use families::{Build, TestCode};
pub use gs_core::{Ark, Code, Decoded, DecoderOptions, Family, Gf, GrsCode, Method};

use gs_core::Candidate;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

pub fn degenerate_code(
    field: &Gf,
    length: usize,
    dimension: usize,
    rng: &mut ChaCha8Rng,
) -> TestCode<Gf> {
    TestCode::of_rows(field, &degenerate_rows(field, length, dimension, rng))
}

/// A word that agrees with each of two random codewords in many places.
pub fn word_near(code: &TestCode<Gf>, erasures: usize, rng: &mut ChaCha8Rng) -> Vec<Option<u64>> {
    let codewords =
        [(); 2].map(|()| code.encode(&random_vector(code.field(), code.dimension(), rng)).unwrap());
    word_between(code.field(), codewords, erasures, rng)
}

/// A code of any family with at most some hundred codewords, and all its messages with their codewords.
pub fn tiny_code(rng: &mut ChaCha8Rng) -> (TestCode<Gf>, Vec<Candidate<Gf>>) {
    let field = Gf::new([3, 4, 7, 8, 11, 13, 16][rng.gen_range(0..7)]).unwrap();
    let count = rng.gen_range(field.size().div_ceil(2) as usize..=field.size() as usize);
    let dimension = rng.gen_range(1..=count.min(400u64.ilog(field.size()) as usize));
    let code = if rng.gen_ratio(1, 5) {
        degenerate_code(&field, count + 3, dimension, rng)
    } else {
        Definition::random(&field, count, dimension, 2, rng).build()
    };
    let everything = DecoderOptions::radius(code.length()).method(Method::Exhaustive);
    let codebook =
        code.list_decoder_with(everything).unwrap().decode(&vec![0; code.length()]).unwrap();
    assert_eq!(codebook.len() as u64, field.size().pow(dimension as u32));
    (code, codebook)
}

/// The code on the points 0, 1, 2, … with the multipliers 1. Each twist is (t, h, η).
pub fn plain_code(
    field: &Gf,
    points: u64,
    dimension: usize,
    twists: &[(usize, usize, u64)],
    tail: &[Vec<u64>],
) -> TestCode<Gf> {
    let twists = twists
        .iter()
        .map(|&(shift, hook, coefficient)| Twist { shift, hook, coefficient })
        .collect();
    let multipliers = vec![1; points as usize + tail.len()];
    let points = (0..points).collect();
    Definition { field: field.clone(), points, multipliers, dimension, twists, tail: tail.to_vec() }
        .build()
}
