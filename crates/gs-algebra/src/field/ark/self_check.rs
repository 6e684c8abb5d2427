//! Whether an arkworks type is the field that it claims to be. Nothing stops a user from declaring
//! a composite modulus, or an extension by a residue.

use super::{Ark, Base, small_fp};
use crate::Field;
use crate::matrix::Echelon;
use ark_ff::{BigInteger, PrimeField};
use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Random sums and products that are compared with those of the integers.
const SAMPLES: usize = 16;

/// The law that a check found broken.
pub(super) type Verdict = Result<(), &'static str>;

fn require(holds: bool, law: &'static str) -> Verdict {
    if holds { Ok(()) } else { Err(law) }
}

/// Each check may rely on those before it. Inverses come last: arkworks panics on a zero divisor.
pub(super) fn check<F: ark_ff::Field>() -> Verdict {
    check_modulus::<F>()?;
    check_against_integers::<Base<F>>()?;
    check_extension::<F>()?;
    check_inverses::<F>()
}

fn check_modulus<F: ark_ff::Field>() -> Verdict {
    let Some(prime) = Ark::<F>::WORD_MODULUS.then(Ark::<F>::lowest_limb) else { return Ok(()) };
    require(primal_check::miller_rabin(prime), "the modulus is not prime")?;
    require(
        !small_fp::is_small_fp::<Base<F>>() || small_fp::multiplies_exactly(prime),
        "SmallFp multiplies wrongly modulo this prime",
    )
}

fn check_against_integers<P: PrimeField>() -> Verdict {
    let prime: BigUint = P::MODULUS.into();
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut random_integer = || {
        let mut bytes = vec![0; prime.bits() as usize / 8 + 8];
        rng.fill_bytes(&mut bytes);
        BigUint::from_bytes_le(&bytes) % &prime
    };
    let to_element = |integer: &BigUint| {
        let element = integer.clone().try_into().ok().and_then(P::from_bigint);
        element.ok_or("an integer below p is no element")
    };
    let to_integer = |element: P| BigUint::from_bytes_le(&element.into_bigint().to_bytes_le());

    for _ in 0..SAMPLES {
        let a = random_integer();
        let b = random_integer();
        let x = to_element(&a)?;
        let y = to_element(&b)?;
        let agrees = to_integer(x * y) == &a * &b % &prime
            && to_integer(x + y) == (&a + &b) % &prime
            && x - y + y == x;
        require(agrees, "a sum or product differs from that of the integers")?;
    }
    // Fermat's test, for a modulus that is wider than a word.
    let sample = to_element(&random_integer())?;
    require(sample.pow(P::MODULUS) == sample, "the modulus is not prime")
}

/// Berlekamp's criterion. If a ↦ a^q is the identity, the algebra is a product of fields; and
/// a ↦ a^p then fixes one copy of GF(p) for each factor. Both maps are linear, so this is a proof.
fn check_extension<F: ark_ff::Field>() -> Verdict {
    const LAW: &str = "the extension is not a field";
    let basis = Ark::<F>::basis();
    let order = Ark::<F>::new().order().to_u64_digits();
    require(basis.iter().all(|unit| unit.pow(&order) == *unit), LAW)?;

    let moved_by_frobenius =
        basis.iter().map(|unit| Ark::coefficients(unit.pow(Base::<F>::MODULUS) - unit));
    let rank = Echelon::new(&Ark::<Base<F>>::new(), moved_by_frobenius).rank();
    require(rank + 1 == basis.len(), LAW)
}

fn check_inverses<F: ark_ff::Field>() -> Verdict {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let sample = Ark::<F>::new().random_nonzero(&mut rng);
    require(sample.inverse().is_some_and(|inverse| inverse * sample == F::ONE), "a / a is not 1")
}
