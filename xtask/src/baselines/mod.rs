//! Our own plain implementations of the methods that the paper compares itself with, for a code
//! with the one twist (1, h, η). They are not the cited authors' algorithms.
//!
//! They run on the same vector kernels as the main decoder, and what depends on the code alone is
//! computed beforehand. Each method decodes a GRS code; the twist is either filtered or guessed.

mod berlekamp_massey;
mod euclid;
mod linear_algebra;
mod points;

use nongrs::gs_algebra::low_level::{Job, every_element, poly};
use nongrs::{Code, Family, Field, Gf, TgrsCode, Twist};
use points::Points;

/// From a word to the message of the nearest codeword that the method finds.
pub type Decoder = Box<dyn Fn(&[u64]) -> Option<Vec<u64>>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Baseline {
    EuclidGuessing,
    Euclid,
    BerlekampMasseyGuessing,
    BerlekampMassey,
    BerlekampWelch,
    ErrorCorrectingPairs,
}

impl Baseline {
    pub const ALL: [Self; 6] = [
        Self::EuclidGuessing,
        Self::Euclid,
        Self::BerlekampMasseyGuessing,
        Self::BerlekampMassey,
        Self::BerlekampWelch,
        Self::ErrorCorrectingPairs,
    ];

    /// The method, and the complexity that the paper's tables give for it.
    pub fn description(self) -> [&'static str; 2] {
        match self {
            Self::EuclidGuessing => ["Euclid, guessing the hook", "O(nq)"],
            Self::Euclid => ["Euclid", "O(n^2)"],
            Self::BerlekampMasseyGuessing => ["Berlekamp-Massey, guessing the hook", "O(n^2 q)"],
            Self::BerlekampMassey => ["Berlekamp-Massey", "O(n^2)"],
            Self::BerlekampWelch => ["Berlekamp-Welch", "O(n^3)"],
            Self::ErrorCorrectingPairs => ["Error-correcting pairs", "O(n^3)"],
        }
    }

    /// The radius that the paper's tables give, as a formula and as a number.
    pub fn radius(self, length: usize, dimension: usize) -> (&'static str, usize) {
        match self {
            Self::EuclidGuessing | Self::Euclid | Self::BerlekampMasseyGuessing => {
                ("floor((n-k)/2)", (length - dimension) / 2)
            }
            _ => ("floor((n-k-1)/2)", (length - dimension - 1) / 2),
        }
    }

    /// The code has one twist, with t = 1, and no multipliers.
    pub fn decoder(self, code: &TgrsCode<Gf>) -> Decoder {
        Build(self, code).on_words(code.field(), &[])
    }
}

struct Build<'a>(Baseline, &'a TgrsCode<Gf>);

impl Job for Build<'_> {
    nongrs::gs_algebra::plain_output!(Decoder);

    fn run<K: Field>(self, field: &K, _: &[Vec<K::Elem>]) -> Decoder {
        let Self(baseline, code) = self;
        let lower = |field: &K, numbers: &[u64]| {
            numbers
                .iter()
                .map(|&number| field.element(number).expect("it is in the field"))
                .collect::<Vec<_>>()
        };
        let Twist { hook, coefficient, .. } = code.twists()[0];
        let twisted = Twisted {
            points: Points::new(field, lower(field, code.points())),
            dimension: code.dimension(),
            hook,
            eta: field.element(coefficient).expect("it is in the field"),
        };
        Box::new(move |word| {
            let message = twisted.decode(baseline, &lower(&twisted.points.field, word))?;
            message.into_iter().map(|symbol| twisted.points.field.number(symbol)).collect()
        })
    }
}

/// A GRS decoder: from a word and a dimension to the polynomials that it suggests.
type Method<K> = fn(&Points<K>, &[<K as Field>::Elem], usize) -> Vec<Vec<<K as Field>::Elem>>;

struct Twisted<K: Field> {
    points: Points<K>,
    dimension: usize,
    hook: usize,
    eta: K::Elem,
}

impl<K: Field> Twisted<K> {
    fn decode(&self, baseline: Baseline, word: &[K::Elem]) -> Option<Vec<K::Elem>> {
        let (points, field, dimension) = (&self.points, &self.points.field, self.dimension);
        let mut polynomials = match baseline {
            Baseline::EuclidGuessing => self.guess_hook(euclid::decode, word),
            Baseline::BerlekampMasseyGuessing => self.guess_hook(berlekamp_massey::decode, word),
            Baseline::Euclid => euclid::decode_one_further(points, word, dimension + 1),
            Baseline::BerlekampMassey => berlekamp_massey::decode(points, word, dimension + 1),
            Baseline::BerlekampWelch => {
                linear_algebra::berlekamp_welch(points, word, dimension + 1)
            }
            Baseline::ErrorCorrectingPairs => {
                linear_algebra::error_correcting_pair(points, word, dimension + 1)
            }
        };
        polynomials.retain(|polynomial| {
            polynomial[dimension] == field.mul(self.eta, polynomial[self.hook])
        });
        let distance = |polynomial: &Vec<K::Elem>| {
            points.evaluate(polynomial).iter().zip(word).filter(|(a, b)| a != b).count()
        };
        Some(poly::head(&polynomials.into_iter().min_by_key(distance)?, dimension).to_vec())
    }

    /// Takes off each possible twist term, and decodes the \[n, k\] GRS code.
    fn guess_hook(&self, method: Method<K>, word: &[K::Elem]) -> Vec<Vec<K::Elem>> {
        let field = &self.points.field;
        let decode = |top: K::Elem| {
            let mut rest = word.to_vec();
            field.add_scaled(&mut rest, field.neg(top), &self.points.powers[self.dimension]);
            method(&self.points, &rest, self.dimension)
                .into_iter()
                .map(move |low| [low, vec![top]].concat())
        };
        every_element(field).flat_map(decode).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nongrs::construct;
    use nongrs::rand::{Rng, SeedableRng};
    use nongrs::simulation::Channel;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn within_its_radius_each_baseline_agrees_with_the_main_decoder(seed: u64, length in 4..22usize, is_binary: bool) {
            let rng = &mut nongrs::rand_chacha::ChaCha8Rng::seed_from_u64(seed);
            let (field, dimension) = (Gf::new(if is_binary { 64 } else { 41 })?, rng.gen_range(1..length - 1));
            let code = if is_binary { construct::additive_twist(field.clone(), length, dimension) } else { construct::multiplicative_twist(field.clone(), length, dimension) }?;
            let codeword = code.encode(&(0..dimension).map(|_| field.random(rng)).collect::<Vec<_>>())?;
            for baseline in Baseline::ALL {
                let (radius, decoder) = (baseline.radius(length, dimension).1, baseline.decoder(&code));
                for errors in 0..=radius + 1 {
                    let word: Vec<_> = Channel::errors(errors).transmit(&field, &codeword, rng)?.into_iter().flatten().collect();
                    let expected = code.list_decoder(radius)?.decode(&word)?.pop().map(|candidate| candidate.into_message());
                    prop_assert!(expected.is_some() || errors > radius);
                    prop_assert_eq!(decoder(&word), expected, "{:?}", baseline);
                }
            }
        }
    }
}
