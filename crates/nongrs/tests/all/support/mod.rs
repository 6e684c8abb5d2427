//! Random small codes, and an encoder that shares nothing with the library but scalar arithmetic.
#![allow(dead_code)]

use ark_ff::{Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp};
use nongrs::{
    AnyCode, Candidate, Code, DecoderOptions, Family, Field, Gf, GrsCode, LinearCode, Method,
    RothLempelCode, TgrsCode, Twist,
};
use proptest::test_runner::{Config, RngSeed};
use rand::seq::{SliceRandom, index};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

macro_rules! word_fields {
    ($($name:ident $config:ident $modulus:tt $generator:tt;)*) => {$(
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        pub struct $config;
        pub type $name = Fp64<MontBackend<$config, 1>>;
    )*};
}

word_fields! {
    F3 F3Config "3" "2";
    F23 F23Config "23" "5";
    BabyBear BabyBearConfig "2013265921" "31";
    Goldilocks GoldilocksConfig "18446744069414584321" "7";
}

pub struct F9Config;
impl Fp2Config for F9Config {
    type Fp = F3;
    const NONRESIDUE: F3 = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[F3] = &[MontFp!("1"), MontFp!("-1")];
}
pub type F9 = Fp2<F9Config>;

pub struct QuadraticConfig;
impl Fp2Config for QuadraticConfig {
    type Fp = Goldilocks;
    const NONRESIDUE: Goldilocks = MontFp!("7");
    const FROBENIUS_COEFF_FP2_C1: &[Goldilocks] = &[MontFp!("1"), MontFp!("-1")];
}
pub type Quadratic = Fp2<QuadraticConfig>;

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

pub fn random_vector<F: Field>(field: &F, length: usize, rng: &mut ChaCha8Rng) -> Vec<F::Elem> {
    (0..length).map(|_| field.random(rng)).collect()
}

/// A code by its definition. At most one of `twists` and `tail` is not empty.
#[derive(Debug)]
pub struct Definition<F: Field> {
    pub field: F,
    pub points: Vec<F::Elem>,
    pub multipliers: Vec<F::Elem>,
    pub dimension: usize,
    pub twists: Vec<Twist<F::Elem>>,
    pub tail: Vec<Vec<F::Elem>>,
}

impl<F: Field> Definition<F> {
    /// A code of a random family, with twists no longer than `longest`.
    pub fn random(
        field: &F,
        count: usize,
        dimension: usize,
        longest: usize,
        rng: &mut ChaCha8Rng,
    ) -> Self {
        let mut seen = BTreeSet::new();
        let points = std::iter::repeat_with(|| field.random(rng))
            .filter(|&point| seen.insert(point))
            .take(count)
            .collect();
        let (mut twists, mut tail, longest) =
            (Vec::new(), Vec::new(), longest.min(count - dimension));
        let (zero, one) = (field.zero(), field.one());
        match rng.gen_range(0..8) {
            1 if longest > 0 => {
                let hook = [0, dimension - 1][rng.gen_range(0..2)];
                twists.push(Twist { shift: 1, hook, coefficient: field.random_nonzero(rng) });
            }
            2..=3 if longest > 0 => {
                let pairs = rng.gen_range(1..=longest) * dimension;
                let amount = rng.gen_range(1..=pairs.min(4));
                for pair in index::sample(rng, pairs, amount) {
                    twists.push(Twist {
                        shift: 1 + pair / dimension,
                        hook: pair % dimension,
                        coefficient: field.random_nonzero(rng),
                    });
                }
            }
            4 if dimension > 1 => tail = vec![vec![one, field.random(rng)]],
            5 if dimension > 1 => tail = vec![vec![zero, one], vec![one, field.random(rng)]],
            6..=7 => {
                tail = (0..rng.gen_range(1..=3))
                    .map(|_| random_vector(field, rng.gen_range(1..=dimension.min(3)), rng))
                    .collect()
            }
            _ => {}
        }
        let multipliers = (0..count + tail.len()).map(|_| field.random_nonzero(rng)).collect();
        Self { field: field.clone(), points, multipliers, dimension, twists, tail }
    }

    /// A code of at most 3000 codewords over a small field.
    pub fn small(field: &F, rng: &mut ChaCha8Rng) -> Self {
        let order = usize::try_from(field.order()).unwrap();
        let count = rng.gen_range(order.min(13).div_ceil(2)..=order.min(13));
        let dimension = rng.gen_range(1..=count.min(3000usize.ilog(order) as usize));
        Self::random(field, count, dimension, count, rng)
    }

    pub fn length(&self) -> usize {
        self.multipliers.len()
    }

    pub fn build(&self) -> AnyCode<F> {
        let (field, points, multipliers) =
            (self.field.clone(), self.points.clone(), self.multipliers.clone());
        match (self.twists.clone(), self.tail.clone()) {
            (twists, _) if !twists.is_empty() => {
                TgrsCode::builder_over(field, points, self.dimension)
                    .twists(twists)
                    .multipliers(multipliers)
                    .build()
                    .unwrap()
                    .into()
            }
            (_, tail) if !tail.is_empty() => {
                RothLempelCode::builder_over(field, points, self.dimension)
                    .tail(tail)
                    .multipliers(multipliers)
                    .build()
                    .unwrap()
                    .into()
            }
            _ => GrsCode::builder_over(field, points, self.dimension)
                .multipliers(multipliers)
                .build()
                .unwrap()
                .into(),
        }
    }

    pub fn encode(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.field;
        let value = |&point: &F::Elem| {
            let low = message
                .iter()
                .rev()
                .fold(field.zero(), |sum, &symbol| field.add(field.mul(sum, point), symbol));
            self.twists.iter().fold(low, |sum, twist| {
                let monomial = field.pow(point, (self.dimension - 1 + twist.shift) as u64);
                field.add(
                    sum,
                    field.mul(monomial, field.mul(twist.coefficient, message[twist.hook])),
                )
            })
        };
        let appended = |weights: &Vec<F::Elem>| {
            dot(field, weights, &message[self.dimension - weights.len()..])
        };
        let symbols = self.points.iter().map(value).chain(self.tail.iter().map(appended));
        symbols
            .zip(&self.multipliers)
            .map(|(symbol, &multiplier)| field.mul(symbol, multiplier))
            .collect()
    }

    /// Every message with its codeword.
    pub fn codebook(&self) -> Vec<[Vec<F::Elem>; 2]> {
        let order = u64::try_from(self.field.order()).unwrap();
        let message = |number: u64| {
            (0..self.dimension as u32)
                .map(|i| self.field.element(number / order.pow(i) % order).unwrap())
                .collect::<Vec<_>>()
        };
        (0..order.pow(self.dimension as u32))
            .map(message)
            .map(|message| [message.clone(), self.encode(&message)])
            .collect()
    }
}

pub fn dot<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
    a.iter().zip(b).fold(field.zero(), |sum, (&x, &y)| field.add(sum, field.mul(x, y)))
}

pub fn error_positions<E: Copy + Eq>(codeword: &[E], word: &[Option<E>]) -> Vec<usize> {
    (0..word.len()).filter(|&i| word[i].is_some_and(|symbol| symbol != codeword[i])).collect()
}

/// A generator matrix in which many columns are zero, multiples of another, or sums of two others.
pub fn degenerate_code(
    field: &Gf,
    length: usize,
    dimension: usize,
    rng: &mut ChaCha8Rng,
) -> AnyCode<Gf> {
    loop {
        let mut columns: Vec<Vec<u64>> = Vec::new();
        while columns.len() < length {
            let mut column = random_vector(field, dimension, rng);
            if columns.len() >= dimension && rng.r#gen() {
                column.fill(0);
                for _ in 0..rng.gen_range(0..3) {
                    field.add_scaled(
                        &mut column,
                        field.random_nonzero(rng),
                        columns.choose(rng).unwrap(),
                    );
                }
            }
            columns.insert(rng.gen_range(0..=columns.len()), column);
        }
        let rows =
            (0..dimension).map(|row| Vec::from_iter(columns.iter().map(|column| column[row])));
        if let Ok(code) = LinearCode::builder_over(field.clone(), rows).build() {
            return code.into();
        }
    }
}

/// A word that agrees with each of two codewords in many places, and has a few erasures.
pub fn word_between(code: &AnyCode<Gf>, erasures: usize, rng: &mut ChaCha8Rng) -> Vec<Option<u64>> {
    let field = code.field();
    let [first, second] =
        [(); 2].map(|()| code.encode(&random_vector(field, code.dimension(), rng)).unwrap());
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

/// A code of any family with at most some hundred codewords, and all its messages with their codewords.
pub fn tiny_code(rng: &mut ChaCha8Rng) -> (AnyCode<Gf>, Vec<Candidate<Gf>>) {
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
