#![doc = include_str!("../README.md")]
#![allow(missing_docs, reason = "not a public API")]

mod definition;
mod fields;
mod random_codes;
mod words;

pub use definition::{Definition, Twist};
pub use fields::{BabyBear, F9, F23, Goldilocks, Quadratic};
pub use random_codes::degenerate_rows;
pub use words::{corrupt, dot, error_positions, random_vector, word_between};

use proptest::test_runner::{Config, RngSeed};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// A seeded run of proptest. The variable `PROPTEST_CASES` overrides its number of cases.
pub fn config(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}
