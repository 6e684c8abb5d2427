//! GF(2^m) for m ≤ 128, by carry-less products and Barrett's reduction.

use crate::cost::Costs;
use crate::field::{Field, Kernels};
use crate::kernels::{VectorPath, long_carryless_product};
use crate::product::{BinaryLift, Product};
use crate::shared::once;
use num_bigint::BigUint;
use rand::{Rng, RngCore};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// GF(2)\[x\] modulo an irreducible polynomial f of degree m.
#[derive(Clone)]
pub(super) struct LongBinary {
    degree: u32,
    /// f, and the quotient of x^2m by f, both without their leading term x^m.
    overflow: u128,
    reciprocal: u128,
    carryless: fn(u128, u128) -> [u128; 2],
    path: VectorPath,
    lift: Arc<OnceLock<BinaryLift>>,
}

impl LongBinary {
    pub fn new(modulus: &[u64], path: VectorPath) -> Self {
        let degree = modulus.len() - 1;
        let mut field = Self {
            degree: degree as u32,
            overflow: modulus[..degree]
                .iter()
                .rev()
                .fold(0, |bits, &bit| bits << 1 | u128::from(bit)),
            reciprocal: 0,
            carryless: long_carryless_product(path),
            path,
            lift: Arc::default(),
        };
        // In long division, the next bit of the quotient is the top bit of the remainder.
        let remainders = field.monomials().skip(degree).take(degree);
        field.reciprocal =
            remainders.fold(0, |bits, remainder| bits << 1 | remainder >> (degree - 1));
        field
    }

    /// q − 1.
    #[inline]
    fn mask(&self) -> u128 {
        u128::MAX >> (u128::BITS - self.degree)
    }

    /// 1, x, x², …
    fn monomials(&self) -> impl Iterator<Item = u128> {
        std::iter::successors(Some(1), |&power: &u128| {
            Some((power << 1 & self.mask()) ^ (self.overflow * (power >> (self.degree - 1))))
        })
    }

    /// The terms from x^m on, over x^m.
    #[inline]
    fn top(&self, [low, high]: [u128; 2]) -> u128 {
        low.unbounded_shr(self.degree) | high << (u128::BITS - self.degree)
    }

    fn costs_on(&self, path: VectorPath) -> Costs {
        Costs::long_binary(self.degree, BinaryLift::planes(self.degree), path)
    }
}

impl fmt::Debug for LongBinary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{})", self.degree)
    }
}

impl PartialEq for LongBinary {
    fn eq(&self, other: &Self) -> bool {
        self.degree == other.degree && self.overflow == other.overflow
    }
}

impl Field for LongBinary {
    type Elem = u128;

    crate::field::binary::characteristic_two!(u128);

    fn degree(&self) -> u32 {
        self.degree
    }

    fn contains(&self, element: u128) -> bool {
        element <= self.mask()
    }

    fn element(&self, number: u64) -> Option<u128> {
        Some(number.into()).filter(|&element| self.contains(element))
    }

    fn number(&self, element: u128) -> Option<u64> {
        element.try_into().ok()
    }

    fn element_from_big(&self, number: &BigUint) -> Option<u128> {
        number.try_into().ok().filter(|&element| self.contains(element))
    }

    fn big_number(&self, element: u128) -> BigUint {
        element.into()
    }

    fn zero(&self) -> u128 {
        0
    }

    fn one(&self) -> u128 {
        1
    }

    #[inline]
    fn mul(&self, a: u128, b: u128) -> u128 {
        let product = (self.carryless)(a, b);
        let top = self.top(product);
        let quotient = top ^ self.top((self.carryless)(top, self.reciprocal));
        (product[0] ^ (self.carryless)(quotient, self.overflow)[0]) & self.mask()
    }

    /// a^(q − 2) is the product of a², a⁴, …, a^(q/2).
    fn inverse(&self, mut a: u128) -> Option<u128> {
        let mut product = 1;
        for _ in 1..self.degree {
            a = self.mul(a, a);
            product = self.mul(product, a);
        }
        (a != 0).then_some(product)
    }

    fn random(&self, rng: &mut dyn RngCore) -> u128 {
        rng.r#gen::<u128>() & self.mask()
    }

    fn kernels(&self) -> impl Kernels<Field = Self> {
        self
    }
}

impl Kernels for &LongBinary {
    crate::field::own_kernels!(LongBinary);

    #[cfg_attr(not(feature = "all-fields"), inline)]
    fn multiply_long(&self, product: &Product<'_, u128>) -> Vec<Vec<u128>> {
        let lift = once(&self.lift, || BinaryLift::new(self.degree, self.monomials(), self.path));
        lift.multiply(*self, product)
    }

    fn costs(&self) -> Costs {
        self.costs_on(Costs::REFERENCE_PATH)
    }

    fn path_costs(&self) -> Costs {
        self.costs_on(self.path)
    }
}
