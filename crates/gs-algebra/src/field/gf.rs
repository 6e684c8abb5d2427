//! GF(q) chosen at run time: one element type, in front of the representation that suits q.

use super::binary::Binary;
use super::conway::conway_polynomial;
use super::odd::OddExtension;
use super::wide_binary::WideBinary;
use super::{Dispatch, Field, Kernels, Prime, RepresentationVisitor, Word};
use crate::cost::Costs;
use crate::product::{self, Product};
use crate::{Error, VectorPath, poly};
use num_bigint::BigUint;
use rand::{Rng, RngCore};
use std::fmt;
use std::sync::Arc;

/// The largest extension field.
const MAX_EXTENSION: u64 = 1 << 32;
/// Elements that a slice operation converts to the representation's words at a time.
const CHUNK: usize = 256;

enum Representation {
    NarrowPrime(Prime<u32>),
    WidePrime(Prime<u64>),
    Byte(Binary<u8>),
    DoubleByte(Binary<u16>),
    WideBinary(WideBinary),
    Odd(OddExtension),
}

macro_rules! on_representation {
    ($field:expr, $inner:ident => $body:expr) => {
        match &$field.shared.representation {
            Representation::NarrowPrime($inner) => $body,
            Representation::WidePrime($inner) => $body,
            Representation::Byte($inner) => $body,
            Representation::DoubleByte($inner) => $body,
            Representation::WideBinary($inner) => $body,
            Representation::Odd($inner) => $body,
        }
    };
}

struct Shared {
    representation: Representation,
    prime: u64,
    /// Empty in a prime field.
    modulus: Vec<u64>,
    path: VectorPath,
}

/// GF(q), chosen at run time: any prime below 2^64, or any prime power up to 2^32.
///
/// An element is a `u64` below q whose base-p digits are its coefficients, as in Sage's
/// `from_integer`. Clones share their tables.
///
/// ```
/// use gs_algebra::{Field, Gf};
/// let field = Gf::new(256)?;
/// assert_eq!(field.mul(0x80, 2), 0x1d);
/// # Ok::<(), gs_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf {
    size: u64,
    shared: Arc<Shared>,
}

/// (p, m) with p^m = `order`.
fn factor(order: u64) -> Result<(u64, u32), Error> {
    if primal_check::miller_rabin(order) {
        return Ok((order, 1));
    }
    for degree in 2..u64::BITS {
        // A root has at most 32 bits, so the floating-point one is within a rounding of it.
        let prime = (order as f64).powf(1.0 / f64::from(degree)).round() as u64;
        if prime.checked_pow(degree) != Some(order) || !primal_check::miller_rabin(prime) {
            continue;
        }
        if order > MAX_EXTENSION {
            return Err(Error::FieldTooLarge { prime, degree });
        }
        return Ok((prime, degree));
    }
    Err(Error::NotPrimePower { order })
}

impl Gf {
    /// GF(`order`), with the Conway polynomial as its modulus, as in Sage, GAP and Magma.
    ///
    /// Fields of up to 2^20 elements may build tables, in O(q).
    ///
    /// # Errors
    /// If `order` is not a prime power, is a proper power above 2^32, or is an odd proper power
    /// above 2^20, which needs [`Gf::with_modulus`]; or if `NONGRS_VECTOR_PATH` is invalid.
    pub fn new(order: u64) -> Result<Self, Error> {
        let (prime, degree) = factor(order)?;
        let path = VectorPath::current()?;
        if degree == 1 {
            return Ok(Self::build(prime, Vec::new(), path));
        }
        match conway_polynomial(prime, degree) {
            Some(modulus) => Ok(Self::build(prime, modulus, path)),
            None => {
                let example = poly::first_irreducible(&Self::new(prime)?, degree as usize)
                    .unwrap_or_default();
                Err(Error::NoDefaultModulus { prime, degree, example })
            }
        }
    }

    /// GF(p^m) as GF(p)\[x\] modulo `modulus`, whose constant term comes first.
    ///
    /// # Errors
    /// As [`Gf::new`], and if the modulus is not monic and irreducible of degree m over GF(p).
    pub fn with_modulus(order: u64, modulus: &[u64]) -> Result<Self, Error> {
        let (prime, degree) = factor(order)?;
        let base = Self::new(prime)?;
        let well_formed = modulus.len() == degree as usize + 1
            && modulus.last() == Some(&1)
            && modulus.iter().all(|&coefficient| coefficient < prime);
        if !well_formed {
            let shown = modulus.iter().take(u64::BITS as usize).copied().collect();
            return Err(Error::MalformedModulus { modulus: shown, prime, degree });
        }
        if !poly::is_irreducible(&base, modulus) {
            return Err(Error::ReducibleModulus { modulus: modulus.to_vec(), prime });
        }
        Ok(if degree == 1 {
            base
        } else {
            Self::build(prime, modulus.to_vec(), base.vector_path())
        })
    }

    /// The same field on other kernels.
    ///
    /// # Errors
    /// If this processor lacks the path.
    pub fn with_vector_path(&self, path: VectorPath) -> Result<Self, Error> {
        Ok(Self::build(self.shared.prime, self.shared.modulus.clone(), path.checked()?))
    }

    fn build(prime: u64, modulus: Vec<u64>, path: VectorPath) -> Self {
        let degree = modulus.len().max(2) as u32 - 1;
        let bits = || modulus.iter().rev().fold(0, |bits, coefficient| bits << 1 | coefficient);
        let representation = match (prime, degree) {
            (2, 1) => Representation::Byte(Binary::new(0b11, path)),
            (2, ..=8) => Representation::Byte(Binary::new(bits(), path)),
            (2, ..=16) => Representation::DoubleByte(Binary::new(bits(), path)),
            (2, _) => Representation::WideBinary(WideBinary::new(bits(), path)),
            (..0x8000_0000, 1) => Representation::NarrowPrime(Prime::new(prime, path)),
            (_, 1) => Representation::WidePrime(Prime::new(prime, path)),
            _ => Representation::Odd(OddExtension::new(prime, &modulus, path)),
        };
        Self {
            size: prime.pow(degree),
            shared: Arc::new(Shared { representation, prime, modulus, path }),
        }
    }

    /// The number of elements, q.
    #[inline]
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The characteristic p.
    pub fn prime(&self) -> u64 {
        self.shared.prime
    }

    /// The modulus, constant term first. A prime field has none.
    pub fn modulus(&self) -> Option<&[u64]> {
        Some(self.shared.modulus.as_slice()).filter(|modulus| !modulus.is_empty())
    }

    /// The kernels that this field runs on.
    pub fn vector_path(&self) -> VectorPath {
        self.shared.path
    }

    /// Runs an algorithm on the representation behind this field, whose elements are as narrow as q
    /// allows. See [`low_level`](crate::low_level) for an example.
    pub fn visit_representation<V: RepresentationVisitor>(&self, visitor: V) -> V::Output {
        on_representation!(self, inner => visitor.visit(inner))
    }

    /// The representation's word for an element. A value outside the field must not index its tables.
    #[inline]
    fn lower<W: Word>(&self, value: u64) -> W {
        W::truncate(if value < self.size { value } else { 0 })
    }

    fn lower_all<W: Word>(&self, values: &[u64]) -> Vec<W> {
        values.iter().map(|&value| self.lower(value)).collect()
    }

    /// Runs a slice kernel of the representation on converted chunks.
    fn chunked<W: Word>(
        &self,
        target: &mut [u64],
        source: &[u64],
        kernel: impl Fn(&mut [W], &[W]),
    ) {
        let mut words = [[W::default(); CHUNK]; 2];
        for (target, source) in target.chunks_mut(CHUNK).zip(source.chunks(CHUNK)) {
            let length = target.len().min(source.len());
            let [own, other] = words.each_mut().map(|words| &mut words[..length]);
            for (word, &value) in own.iter_mut().zip(&*target) {
                *word = self.lower(value);
            }
            for (word, &value) in other.iter_mut().zip(source) {
                *word = self.lower(value);
            }
            kernel(own, other);
            raise(target, own);
        }
    }
}

fn raise<W: Word>(target: &mut [u64], words: &[W]) {
    for (value, &word) in target.iter_mut().zip(words) {
        *value = word.into();
    }
}

#[inline]
fn widen(word: impl Word) -> u64 {
    word.into()
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "GF({})", self.size),
            degree => write!(f, "GF({}^{degree})", self.prime()),
        }
    }
}

impl PartialEq for Gf {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.shared.modulus == other.shared.modulus
    }
}

impl Eq for Gf {}

impl Field for Gf {
    type Elem = u64;

    fn characteristic(&self) -> BigUint {
        self.prime().into()
    }

    fn degree(&self) -> u32 {
        on_representation!(self, inner => inner.degree())
    }

    #[inline]
    fn contains(&self, element: u64) -> bool {
        element < self.size
    }

    #[inline]
    fn element(&self, number: u64) -> Option<u64> {
        self.contains(number).then_some(number)
    }

    #[inline]
    fn number(&self, element: u64) -> Option<u64> {
        Some(element)
    }

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        on_representation!(self, inner => widen(inner.add(self.lower(a), self.lower(b))))
    }

    fn sub(&self, a: u64, b: u64) -> u64 {
        on_representation!(self, inner => widen(inner.sub(self.lower(a), self.lower(b))))
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        on_representation!(self, inner => widen(inner.mul(self.lower(a), self.lower(b))))
    }

    fn inverse(&self, a: u64) -> Option<u64> {
        on_representation!(self, inner => inner.inverse(self.lower(a)).map(widen))
    }

    fn random(&self, rng: &mut dyn RngCore) -> u64 {
        rng.gen_range(0..self.size)
    }

    fn add_scaled(&self, target: &mut [u64], factor: u64, source: &[u64]) {
        on_representation!(self, inner => self.chunked(target, source, |a, b| inner.add_scaled(a, self.lower(factor), b)));
    }

    fn mul_pointwise(&self, target: &mut [u64], source: &[u64]) {
        on_representation!(self, inner => self.chunked(target, source, |a, b| inner.mul_pointwise(a, b)));
    }

    fn add_pointwise(&self, target: &mut [u64], source: &[u64]) {
        on_representation!(self, inner => self.chunked(target, source, |a, b| inner.add_pointwise(a, b)));
    }

    fn scale(&self, target: &mut [u64], factor: u64) {
        on_representation!(self, inner => {
            let mut words = self.lower_all(target);
            inner.scale(&mut words, self.lower(factor));
            raise(target, &words);
        });
    }

    fn kernels(&self) -> impl Kernels<Field = Self> {
        self
    }

    fn dispatch<D: Dispatch<Self>>(&self, job: D) -> Result<D::Output, Error> {
        Ok(job.on_runtime(self, self))
    }
}

/// Each converts its arguments to the representation's words, and its results back.
impl Kernels for &Gf {
    type Field = Gf;

    #[inline]
    fn field(&self) -> &Self::Field {
        self
    }

    fn convolve(&self, target: &mut [u64], start: usize, short: &[u64], long: &[u64]) {
        on_representation!(self, inner => {
            let mut words = self.lower_all(target);
            inner.kernels().convolve(&mut words, start, &self.lower_all(short), &self.lower_all(long));
            raise(target, &words);
        });
    }

    fn multiply_long(&self, product: &Product<'_, u64>) -> Vec<Vec<u64>> {
        on_representation!(self, inner => {
            let entries = product.map(|entry| self.lower_all(entry)).with(|words| product::multiply(inner, words));
            entries.into_iter().map(|entry| entry.into_iter().map(widen).collect()).collect()
        })
    }

    fn fourier(&self, data: &mut [u64], forward: bool) -> bool {
        on_representation!(self, inner => {
            let mut words = self.lower_all(data);
            let done = inner.kernels().fourier(&mut words, forward);
            raise(data, &words);
            done
        })
    }

    fn costs(&self) -> Costs {
        on_representation!(self, inner => inner.kernels().costs())
    }

    fn path_costs(&self) -> Costs {
        on_representation!(self, inner => inner.kernels().path_costs())
    }
}
