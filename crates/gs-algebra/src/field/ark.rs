//! Any arkworks field, as a zero-sized value whose elements are the arkworks type itself.

use super::{Costs, Field, Gf};
use crate::product::{self, Product};
use crate::transform::{ArkFft, Transform};
use crate::{Error, VectorPath};
use ark_ff::{BigInteger, PrimeField};
use num_bigint::BigUint;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Mutex, PoisonError};

/// Random cases of each law in the self-check.
const SELF_CHECKS: usize = 16;

/// The arkworks field `F`, extension towers included.
///
/// A word-size prime field runs on the same vector kernels as [`Gf`], and a larger one on
/// ark-poly's FFT. Define small fields as `Fp64<MontBackend<_, 1>>`: `SmallFp` of arkworks 0.6
/// multiplies wrongly for many primes, and is then refused by [`Field::self_check`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Ark<F>(PhantomData<F>);

type Base<F> = <F as ark_ff::Field>::BasePrimeField;

impl<F: ark_ff::Field> Ark<F> {
    /// The field.
    pub const fn new() -> Self {
        Self(PhantomData)
    }

    /// p, if it fits a word.
    #[inline]
    fn word_prime() -> Option<u64> {
        (Base::<F>::MODULUS_BIT_SIZE <= 64).then(|| Base::<F>::MODULUS.as_ref()[0])
    }

    fn coefficients(element: F) -> Vec<Base<F>> {
        element.to_base_prime_field_elements().collect()
    }

    /// The basis over the prime field, in which [`Self::coefficients`] are taken.
    fn basis() -> Vec<F> {
        let degree = F::extension_degree();
        let unit = |i| F::from_base_prime_field_elems((0..degree).map(|j| Base::<F>::from(i == j)));
        (0..degree).filter_map(unit).collect()
    }

    fn multiply_over_prime(product: &Product<'_, Base<F>>) -> Vec<Vec<Base<F>>> {
        let field = Ark::<Base<F>>::new();
        let fft = ArkFft::<Base<F>>::new();
        if let Some(runtime) = field.runtime() {
            let numbers =
                product.map(|entry| entry.iter().map(|c| c.into_bigint().as_ref()[0]).collect());
            let entries = numbers.with(|numbers| runtime.multiply_long(numbers));
            return entries
                .into_iter()
                .map(|entry| entry.into_iter().map(Into::into).collect())
                .collect();
        }
        if product.shape().shorter() <= fft.max_size() {
            return product::spectral(&fft, product);
        }
        let path = VectorPath::current().unwrap_or(VectorPath::Portable);
        let limb = |c: Base<F>, i: usize| (c.into_bigint().as_ref()[i / 2] >> (i % 2 * 32)) as u32;
        product::multimodular(&field, path, product, limb, Into::into)
    }

    fn broken_law(&self) -> Option<&'static str> {
        let prime = self.characteristic();
        if prime.bits() < 2 || Self::word_prime().is_some_and(|p| !primal_check::miller_rabin(p)) {
            return Some("the modulus is not prime");
        }
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let mut integer = || {
            let mut bytes = vec![0; prime.bits() as usize / 8 + 8];
            rng.fill_bytes(&mut bytes);
            BigUint::from_bytes_le(&bytes) % &prime
        };
        let lift = |n: &BigUint| Base::<F>::from_bigint(n.clone().try_into().ok()?);
        let lower = |c: Base<F>| BigUint::from_bytes_le(&c.into_bigint().to_bytes_le());
        for _ in 0..SELF_CHECKS {
            let a = integer();
            let b = integer();
            let Some((x, y)) = lift(&a).zip(lift(&b)) else {
                return Some("an integer below p is no element");
            };
            if lower(x * y) != &a * &b % &prime
                || lower(x + y) != (&a + &b) % &prime
                || x - y + y != x
            {
                return Some("a sum or product differs from that of the integers");
            }
        }
        let sample = (0..F::extension_degree()).filter_map(|_| lift(&integer()));
        let sample = F::from_base_prime_field_elems(sample).unwrap_or(F::ONE);
        let order = self.order().to_u64_digits();
        let is_fixed = |a: F| a.pow(&order) == a;
        let inverts =
            |a: F| a.is_zero() || a.inverse().is_some_and(|inverse| inverse * a == F::ONE);
        if ![sample, sample + F::ONE].into_iter().all(|a| is_fixed(a) && inverts(a)) {
            return Some("a^q differs from a, or a / a from 1");
        }
        // In a product of fields, such as a tower over a residue, a proper Frobenius power fixes everything.
        let proper = (1..self.degree()).filter(|&d| self.degree().is_multiple_of(d));
        let mut orders = proper.map(|d| prime.pow(d).to_u64_digits());
        let basis = Self::basis();
        orders
            .any(|order| basis.iter().all(|e| e.pow(&order) == *e))
            .then_some("the extension is not a field")
    }
}

impl<F: ark_ff::Field> fmt::Debug for Ark<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ark<{}>", std::any::type_name::<F>())
    }
}

impl<F: ark_ff::Field> Field for Ark<F> {
    type Elem = F;

    fn characteristic(&self) -> BigUint {
        Base::<F>::MODULUS.into()
    }

    fn degree(&self) -> u32 {
        F::extension_degree() as u32
    }

    #[inline]
    fn element(&self, number: u64) -> Option<F> {
        match Self::word_prime() {
            Some(prime) if number >= prime => self.element_from_big(&number.into()),
            _ => Some(F::from(number)),
        }
    }

    #[inline]
    fn number(&self, element: F) -> Option<u64> {
        if self.degree() > 1 {
            return self.big_number(element).try_into().ok();
        }
        let integer = element.to_base_prime_field_elements().next()?.into_bigint();
        integer.as_ref()[1..].iter().all(|&limb| limb == 0).then(|| integer.as_ref()[0])
    }

    fn element_from_big(&self, number: &BigUint) -> Option<F> {
        let prime = self.characteristic();
        let mut rest = number.clone();
        let element = F::from_base_prime_field_elems((0..self.degree()).map(|_| {
            let digit = &rest % &prime;
            rest /= &prime;
            Base::<F>::from(digit)
        }));
        element.filter(|_| rest == BigUint::ZERO)
    }

    fn big_number(&self, element: F) -> BigUint {
        let prime = self.characteristic();
        let digits = Self::coefficients(element).into_iter().rev().map(Into::<BigUint>::into);
        digits.fold(BigUint::ZERO, |sum, digit| sum * &prime + digit)
    }

    #[inline]
    fn zero(&self) -> F {
        F::ZERO
    }

    #[inline]
    fn one(&self) -> F {
        F::ONE
    }

    #[inline]
    fn add(&self, a: F, b: F) -> F {
        a + b
    }

    #[inline]
    fn sub(&self, a: F, b: F) -> F {
        a - b
    }

    #[inline]
    fn mul(&self, a: F, b: F) -> F {
        a * b
    }

    fn inverse(&self, a: F) -> Option<F> {
        a.inverse()
    }

    fn random(&self, rng: &mut dyn RngCore) -> F {
        F::rand(rng)
    }

    fn self_check(&self) -> Result<(), Error> {
        static VERDICTS: Mutex<BTreeMap<std::any::TypeId, Option<&str>>> =
            Mutex::new(BTreeMap::new());
        VectorPath::current()?;
        let mut verdicts = VERDICTS.lock().unwrap_or_else(PoisonError::into_inner);
        match *verdicts.entry(std::any::TypeId::of::<F>()).or_insert_with(|| self.broken_law()) {
            None => Ok(()),
            Some(law) => Err(Error::BrokenArithmetic {
                characteristic: self.characteristic().to_string(),
                law,
            }),
        }
    }

    #[inline]
    fn eliminate(&self, target: &mut [F], target_lead: F, source: &[F], source_lead: F) {
        let factors = [source_lead, -target_lead];
        for (element, &term) in target.iter_mut().zip(source) {
            *element = F::sum_of_products(&[*element, term], &factors);
        }
    }

    /// Over the prime field: coefficient planes i and j meet in the product of basis elements i, j.
    fn multiply_long(&self, product: &Product<'_, F>) -> Vec<Vec<F>> {
        let basis = Self::basis();
        let plane = |entry: &[F], i: usize| -> Vec<Base<F>> {
            entry
                .iter()
                .filter_map(|element| element.to_base_prime_field_elements().nth(i))
                .collect()
        };
        let planes = product.expand(basis.len(), plane).with(Self::multiply_over_prime);
        if basis.len() == 1 {
            return planes
                .into_iter()
                .map(|entry| entry.into_iter().map(F::from_base_prime_field).collect())
                .collect();
        }
        let rows = product.rows();
        let columns = product.columns();
        let mut entries = vec![vec![F::ZERO; product.window.len()]; rows * columns];
        for (index, plane) in planes.iter().enumerate() {
            let row = index / (columns * basis.len());
            let column = index % (columns * basis.len());
            let unit = basis[row / rows] * basis[column % basis.len()];
            for (sum, value) in
                entries[row % rows * columns + column / basis.len()].iter_mut().zip(plane)
            {
                *sum += unit.mul_by_base_prime_field(value);
            }
        }
        entries
    }

    fn fourier(&self, data: &mut [F], forward: bool) -> bool {
        if self.degree() > 1 {
            return false;
        }
        let mut values: Vec<Base<F>> =
            data.iter().flat_map(|element| element.to_base_prime_field_elements()).collect();
        let done = ArkFft::new().in_place(&mut values, forward);
        for (element, value) in data.iter_mut().zip(values) {
            *element = F::from_base_prime_field(value);
        }
        done
    }

    fn costs(&self) -> Costs {
        let bits = Base::<F>::MODULUS_BIT_SIZE;
        let degree = f64::from(self.degree());
        let limbs = f64::from(bits.div_ceil(64));
        let base = 2.0 + 1.4 * limbs * limbs;
        let has_fft = ArkFft::<Base<F>>::new().max_size() >= 1 << 12;
        let transform = match bits {
            ..=64 => 3.0 * Costs::WIDE_PRIME.transform,
            _ if has_fft => 0.8 * base,
            _ => 0.2 * base * product::typical_planes(bits),
        };
        let costs = Costs::scalar(base * degree * degree, transform * degree * degree);
        let element_bytes = size_of::<F>() as f64;
        let working_bytes = element_bytes * degree * if has_fft { 1.5 } else { 4.0 };
        Costs { row: 1.6 * costs.scalar, element_bytes, working_bytes, ..costs }
    }

    fn runtime(&self) -> Option<Gf> {
        /// Each prime's transform tables are built once.
        static FIELDS: Mutex<BTreeMap<u64, Option<Gf>>> = Mutex::new(BTreeMap::new());
        let prime = Self::word_prime().filter(|_| self.degree() == 1)?;
        let mut fields = FIELDS.lock().unwrap_or_else(PoisonError::into_inner);
        fields.entry(prime).or_insert_with(|| Gf::new(prime).ok()).clone()
    }
}
