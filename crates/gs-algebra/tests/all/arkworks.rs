//! Arkworks types that are not the fields they claim to be, and `SmallFp`, which is only sometimes.
#![allow(missing_docs, reason = "the macros of arkworks define public types")]

use ark_ff::{Fp3, Fp3Config, Fp64, MontBackend, MontConfig, MontFp, PrimeField};
use gs_algebra::{Ark, Error, Field};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

macro_rules! small_fields {
    ($($module:ident $modulus:tt $generator:tt;)*) => {$(
        mod $module {
            ark_ff::define_field!(modulus = $modulus, generator = $generator, name = Small,);
        }
    )*};
}

small_fields! {
    p5 "5" "2";
    p7 "7" "3";
    p31 "31" "3";
    p101 "101" "2";
    p251 "251" "6";
    p257 "257" "3";
    p769 "769" "11";
    p65521 "65521" "17";
    p65537 "65537" "3";
    baby_bear "2013265921" "31";
    below_the_overflow "2483027969" "3";
    just_above_it "2717908993" "5";
    far_above_it "3221225473" "5";
    goldilocks "18446744069414584321" "7";
}

fn is_accepted<F: ark_ff::Field>() -> bool {
    match Ark::<F>::new().self_check() {
        Ok(()) => true,
        Err(Error::BrokenArithmetic { .. }) => false,
        Err(error) => panic!("{error}"),
    }
}

fn multiplies_every_pair<P: PrimeField>() -> bool {
    let p = P::MODULUS.as_ref()[0];
    let is_right = |a: u64, b: u64| {
        let product = P::from(a) * P::from(b);
        product == P::from(a * b % p) && product.into_bigint().as_ref()[0] == a * b % p
    };
    (0..p).all(|a| (0..p).all(|b| is_right(a, b)))
}

#[test]
fn a_tiny_small_fp_is_accepted_exactly_if_every_product_is_right() {
    fn verdict<P: PrimeField>() -> bool {
        assert_eq!(is_accepted::<P>(), multiplies_every_pair::<P>(), "{}", P::MODULUS);
        is_accepted::<P>()
    }
    assert!(verdict::<p7::Small>() && verdict::<p31::Small>() && verdict::<p251::Small>());
    assert!(!verdict::<p5::Small>() && !verdict::<p101::Small>());
    assert!(!verdict::<p257::Small>() && !verdict::<p769::Small>());
}

#[test]
fn a_small_fp_whose_sum_can_overflow_is_refused_however_rarely_it_does() {
    assert!(is_accepted::<p65521::Small>() && is_accepted::<p65537::Small>());
    assert!(is_accepted::<baby_bear::Small>() && is_accepted::<below_the_overflow::Small>());
    assert!(is_accepted::<goldilocks::Small>());
    assert!(!is_accepted::<just_above_it::Small>() && !is_accepted::<far_above_it::Small>());
}

#[test]
fn random_elements_of_a_small_fp_are_uniform() {
    let field = Ark::<p7::Small>::new();
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let mut counts = [0; 7];
    for _ in 0..7000 {
        counts[field.number(field.random(rng)).unwrap() as usize] += 1;
    }
    assert!(counts.iter().all(|count| (880..1120).contains(count)), "{counts:?}");
}

#[derive(MontConfig)]
#[modulus = "13"]
#[generator = "2"]
struct ThirteenConfig;
type Thirteen = Fp64<MontBackend<ThirteenConfig, 1>>;

struct Cubic<const RESIDUE: bool>;

impl<const RESIDUE: bool> Fp3Config for Cubic<RESIDUE> {
    type Fp = Thirteen;
    const NONRESIDUE: Thirteen = if RESIDUE { MontFp!("8") } else { MontFp!("2") };
    const FROBENIUS_COEFF_FP3_C1: &[Thirteen] = &[MontFp!("1"), MontFp!("3"), MontFp!("9")];
    const FROBENIUS_COEFF_FP3_C2: &[Thirteen] = &[MontFp!("1"), MontFp!("9"), MontFp!("3")];
    const TWO_ADICITY: u32 = 2;
    const TRACE_MINUS_ONE_DIV_TWO: &[u64] = &[274];
    const QUADRATIC_NONRESIDUE_TO_T: Fp3<Self> = Fp3::new(MontFp!("5"), MontFp!("0"), MontFp!("0"));
}

#[test]
fn an_extension_by_a_residue_is_refused_without_a_panic() {
    assert!(is_accepted::<Fp3<Cubic<false>>>());
    assert!(!is_accepted::<Fp3<Cubic<true>>>());
}
