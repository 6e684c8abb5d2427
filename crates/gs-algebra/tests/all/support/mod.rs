//! One field of every kind, on every vector path.
#![allow(dead_code)]
#![allow(unexpected_cfgs, reason = "the code that arkworks derives asks for a feature of its own")]

use ark_ff::{Fp2, Fp2Config, MontFp};
use gs_algebra::{BigGf, BigUint, Error, Field, Gf, VectorPath};
use proptest::test_runner::{Config, RngSeed};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::sync::LazyLock;

macro_rules! prime_field {
    ($name:ident, $config:ident, $modulus:tt, $generator:tt, $limbs:literal) => {
        #[derive(ark_ff::MontConfig)]
        #[modulus = $modulus]
        #[generator = $generator]
        #[doc(hidden)]
        pub struct $config;
        #[doc(hidden)]
        pub type $name = ark_ff::Fp<ark_ff::MontBackend<$config, $limbs>, $limbs>;
    };
}

pub type Quadratic = Fp2<QuadraticConfig>;

prime_field!(F23, F23Config, "23", "5", 1);
prime_field!(Mersenne, MersenneConfig, "2147483647", "7", 1);
prime_field!(Goldilocks, GoldilocksConfig, "18446744069414584321", "7", 1);
// Wider than a word, and without an FFT.
prime_field!(Mersenne127, Mersenne127Config, "170141183460469231731687303715884105727", "43", 2);

// Too wide for the shared kernels, and with an FFT.
prime_field!(
    Wide,
    WideConfig,
    "258664426012969094010652733694893533536393512754914660539884262666720468348340822774968888139573360124440321458177",
    "15",
    6
);

pub struct QuadraticConfig;

impl Fp2Config for QuadraticConfig {
    type Fp = Mersenne;
    const NONRESIDUE: Mersenne = MontFp!("-1");
    const FROBENIUS_COEFF_FP2_C1: &[Mersenne] = &[MontFp!("1"), MontFp!("-1")];
}

pub fn runtime_fields() -> &'static [Gf] {
    static FIELDS: LazyLock<Vec<Gf>> = LazyLock::new(|| {
        let primes = [
            2,
            3,
            23,
            257,
            65537,
            2013265921,
            (1 << 31) - 1,
            4294967291,
            18446744069414584321,
            u64::MAX - 58,
        ];
        let powers = [
            4,
            32,
            256,
            1 << 9,
            1 << 16,
            1 << 17,
            1 << 32,
            9,
            243,
            169,
            6561,
            63001,
            3u64.pow(12),
            3u64.pow(20),
            65521 * 65521,
        ];
        let build = |order| match Gf::new(order) {
            Err(Error::NoDefaultModulus { example, .. }) => {
                Gf::with_modulus(order, &example).unwrap()
            }
            field => field.unwrap(),
        };
        let mut fields: Vec<Gf> = primes.into_iter().chain(powers).map(build).collect();
        // Neither modulus is primitive.
        fields.push(Gf::with_modulus(256, &[1, 1, 0, 1, 1, 0, 0, 0, 1]).unwrap());
        fields.push(
            Gf::with_modulus(1 << 16, &[1, 1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1])
                .unwrap(),
        );
        let vectorised = [
            23,
            2013265921,
            (1 << 31) - 1,
            18446744069414584321,
            8,
            256,
            1 << 9,
            1 << 16,
            1 << 32,
            25,
            243,
        ];
        for path in
            VectorPath::available().into_iter().filter(|&path| Ok(path) != VectorPath::current())
        {
            fields.extend(vectorised.map(|order| build(order).with_vector_path(path).unwrap()));
        }
        fields
    });
    &FIELDS
}

pub fn power_of_two(exponent: u32) -> BigUint {
    BigUint::from(1u8) << exponent
}

pub fn big_fields() -> &'static [BigGf] {
    static FIELDS: LazyLock<Vec<BigGf>> = LazyLock::new(|| {
        // The first three have an NTT, and the first fills its limbs.
        let orders = [
            power_of_two(256) - 351u32 * power_of_two(32) + 1u8,
            gs_algebra::Ark::<ark_bn254::Fr>::new().order(),
            gs_algebra::Ark::<Wide>::new().order(),
            power_of_two(128),
            power_of_two(64) + 13u8,
            power_of_two(256) - 189u8,
            power_of_two(521) - 1u8,
            power_of_two(33),
            power_of_two(64),
            BigUint::from(2130706433u32).pow(4),
            BigUint::from(u64::MAX - 58).pow(4),
            BigUint::from(3u8).pow(21),
        ];
        let build = |order: &BigUint| match BigGf::new(order) {
            Err(Error::NoDefaultModulus { example, .. }) => {
                BigGf::with_modulus(order, &example).unwrap()
            }
            field => field.unwrap(),
        };
        let mut fields: Vec<BigGf> = orders.iter().map(build).collect();
        for path in
            VectorPath::available().into_iter().filter(|&path| Ok(path) != VectorPath::current())
        {
            fields.extend([0, 3].map(|index| fields[index].with_vector_path(path).unwrap()));
        }
        fields
    });
    &FIELDS
}

/// Calls a generic check on every field: on a run-time field, and on the representation behind it.
macro_rules! for_every_field {
    ($check:ident, $seed:expr, $size:expr) => {{
        struct Check(u64, usize);
        impl gs_algebra::low_level::Job for Check {
            gs_algebra::plain_output!(());
            fn run<K: gs_algebra::Field>(self, representation: &K, _: &[Vec<K::Elem>]) {
                $check(representation, self.0, self.1);
            }
        }
        for field in runtime_fields() {
            gs_algebra::Field::run_job(field, Check($seed, $size), &[]).unwrap();
        }
        $check(&runtime_fields()[$seed as usize % runtime_fields().len()], $seed, $size);
        // These are slow, so each seed takes a third of them.
        for field in big_fields().iter().skip($seed as usize % 3).step_by(3) {
            $check(field, $seed, $size);
        }
        $check(&gs_algebra::Ark::<Wide>::new(), $seed, $size);
        $check(&gs_algebra::Ark::<F23>::new(), $seed, $size);
        $check(&gs_algebra::Ark::<Mersenne>::new(), $seed, $size);
        $check(&gs_algebra::Ark::<Goldilocks>::new(), $seed, $size);
        $check(&gs_algebra::Ark::<Mersenne127>::new(), $seed, $size);
        $check(&gs_algebra::Ark::<Quadratic>::new(), $seed, $size);
        $check(&gs_algebra::Ark::<ark_bn254::Fr>::new(), $seed, $size);
    }};
}

pub fn config(cases: u32) -> Config {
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

/// Random elements, with 0, 1 and −1 in about a third of the lanes.
pub fn edgy<F: Field>(field: &F, length: usize, rng: &mut ChaCha8Rng) -> Vec<F::Elem> {
    let edges = [field.zero(), field.one(), field.neg(field.one())];
    (0..length)
        .map(|_| edges.get(rng.gen_range(0..9)).copied().unwrap_or_else(|| field.random(rng)))
        .collect()
}

/// One coefficient of a product, by its definition.
pub fn coefficient<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], degree: usize) -> F::Elem {
    let terms = a
        .iter()
        .enumerate()
        .take(degree + 1)
        .filter_map(|(i, &x)| Some(field.mul(x, *b.get(degree - i)?)));
    terms.fold(field.zero(), |sum, term| field.add(sum, term))
}

pub fn horner<F: Field>(field: &F, polynomial: &[F::Elem], point: F::Elem) -> F::Elem {
    polynomial.iter().rev().fold(field.zero(), |sum, &c| field.add(field.mul(sum, point), c))
}

/// Shrinks a size for the fields whose scalars are slow.
pub fn scaled<F: Field>(field: &F, size: usize) -> usize {
    if gs_algebra::low_level::cost::Costs::of(field).scalar > 10.0 { size / 8 } else { size }
}
