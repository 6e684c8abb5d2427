//! GF(p^m) for odd p and m ≥ 2: Zech logarithms while tables are small, and digits above that.

use super::binary::generator_cycle;
use super::{Field, Kernels, Prime, numbered_elements};
use crate::cost::Costs;
use crate::kernels::VectorPath;
use crate::product::{self, Product};
use num_bigint::BigUint;
use std::fmt;
use std::sync::Arc;

/// Fields up to this size use tables.
const TABLE_LIMIT: u64 = 1 << 20;
/// 3^20 is the longest power of an odd prime below 2^32.
const MAX_DEGREE: usize = 20;

/// The logarithm of zero is 2(q − 1), from where `exponentials` is zero.
struct Tables {
    period: u32,
    logarithms: Vec<u32>,
    exponentials: Vec<u32>,
    /// `zech[i]` is the logarithm of 1 + g^i, for i below 3(q − 1).
    zech: Vec<u32>,
}

impl Tables {
    fn new(field: &OddExtension) -> Self {
        let cycle = generator_cycle(field.size, |a, b| field.mul(a, b));
        let period = cycle.len();
        let mut logarithms = vec![2 * period as u32; period + 1];
        for (exponent, &power) in cycle.iter().enumerate() {
            logarithms[power as usize] = exponent as u32;
        }
        let prime = field.base.size() as u32;
        let successor = |a: u32| if a % prime == prime - 1 { a + 1 - prime } else { a + 1 };
        let zech: Vec<u32> =
            cycle.iter().map(|&power| logarithms[successor(power) as usize]).collect();
        let mut exponentials = cycle.repeat(2);
        exponentials.resize(4 * period + 1, 0);
        Self { period: period as u32, logarithms, exponentials, zech: zech.repeat(3) }
    }

    #[inline]
    fn log(&self, a: u32) -> u32 {
        self.logarithms[a as usize]
    }

    /// `a + g^exponent`, where exponents from 2(q − 1) on stand for zero.
    #[inline]
    fn add_power(&self, a: u32, exponent: u32) -> u32 {
        if exponent >= 2 * self.period {
            return a;
        }
        if a == 0 {
            return self.exponentials[exponent as usize];
        }
        let log = self.log(a);
        self.exponentials[(log + self.zech[(exponent + self.period - log) as usize]) as usize]
    }
}

/// GF(p)\[x\] modulo an irreducible polynomial, with p^m < 2^32.
#[derive(Clone)]
pub struct OddExtension {
    base: Prime<u32>,
    size: u64,
    /// ⌈2^64 / p⌉, whose product with a 32-bit number has the quotient by p in its high word.
    reciprocal: u64,
    /// x^m, as digits.
    overflow: Arc<[u32]>,
    tables: Option<Arc<Tables>>,
}

impl OddExtension {
    pub(crate) fn new(prime: u64, modulus: &[u64], path: VectorPath) -> Self {
        let degree = modulus.len() - 1;
        let mut field = Self {
            base: Prime::new(prime, path),
            size: prime.pow(degree as u32),
            reciprocal: u64::MAX / prime + 1,
            overflow: modulus[..degree]
                .iter()
                .map(|&digit| ((prime - digit) % prime) as u32)
                .collect(),
            tables: None,
        };
        if field.size <= TABLE_LIMIT {
            field.tables = Some(Arc::new(Tables::new(&field)));
        }
        field
    }

    #[inline]
    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    #[inline]
    fn write_digits(&self, mut element: u32, digits: &mut [u32]) {
        for digit in &mut digits[..self.overflow.len()] {
            let quotient = ((u128::from(element) * u128::from(self.reciprocal)) >> 64) as u32;
            *digit = element - quotient * self.base.size() as u32;
            element = quotient;
        }
    }

    fn digits(&self, element: u32) -> [u32; MAX_DEGREE] {
        let mut digits = [0; MAX_DEGREE];
        self.write_digits(element, &mut digits);
        digits
    }

    #[inline]
    fn assemble(&self, digits: &[u32]) -> u32 {
        digits.iter().rev().fold(0, |sum, &digit| sum * self.base.size() as u32 + digit)
    }

    fn digitwise(&self, a: u32, b: u32, combine: impl Fn(u32, u32) -> u32) -> u32 {
        let mut a = self.digits(a);
        let b = self.digits(b);
        let digits = &mut a[..self.overflow.len()];
        for (a, b) in digits.iter_mut().zip(b) {
            *a = combine(*a, b);
        }
        self.assemble(digits)
    }

    fn mul_digits(&self, a: u32, b: u32) -> u32 {
        let degree = self.overflow.len();
        let prime = self.base.size();
        let a = self.digits(a);
        let mut digits = self.digits(b);
        let mut product = [0u64; 2 * MAX_DEGREE];
        let add_row = |sums: &mut [u64], factor: u64, row: &[u32]| {
            for (sum, &digit) in sums.iter_mut().zip(row) {
                *sum += factor * u64::from(digit);
            }
        };
        for (i, &digit) in digits[..degree].iter().enumerate().filter(|(_, digit)| **digit != 0) {
            add_row(&mut product[i..], digit.into(), &a[..degree]);
        }

        // Reduce from the top, by x^m = overflow. A sum stays below 2m·p², which fits.
        for top in (degree..2 * degree - 1).rev() {
            if product[top] != 0 {
                let carry = product[top] % prime;
                add_row(&mut product[top - degree..], carry, &self.overflow);
            }
        }
        for (digit, sum) in digits[..degree].iter_mut().zip(product) {
            *digit = (sum % prime) as u32;
        }
        self.assemble(&digits[..degree])
    }
}

impl fmt::Debug for OddExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.base.size(), self.overflow.len())
    }
}

impl PartialEq for OddExtension {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.overflow == other.overflow
    }
}

impl Field for OddExtension {
    numbered_elements!(u32);

    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn degree(&self) -> u32 {
        self.overflow.len() as u32
    }

    #[inline]
    fn add(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            Some(tables) => tables.add_power(a, tables.log(b)),
            None => self.digitwise(a, b, |a, b| self.base.add(a, b)),
        }
    }

    #[inline]
    fn sub(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            Some(tables) => tables.add_power(a, tables.log(b) + tables.period / 2),
            None => self.digitwise(a, b, |a, b| self.base.sub(a, b)),
        }
    }

    #[inline]
    fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.tables {
            Some(tables) => tables.exponentials[(tables.log(a) + tables.log(b)) as usize],
            None => self.mul_digits(a, b),
        }
    }

    #[inline]
    fn inverse(&self, a: u32) -> Option<u32> {
        (a != 0).then(|| match &self.tables {
            Some(tables) => tables.exponentials[(tables.period - tables.log(a)) as usize],
            None => self.pow(a, self.size - 2),
        })
    }

    fn add_scaled(&self, target: &mut [u32], factor: u32, source: &[u32]) {
        let pairs = target.iter_mut().zip(source);
        match &self.tables {
            Some(tables) => {
                let log = tables.log(factor);
                for (sum, &term) in pairs {
                    *sum = tables.add_power(*sum, log + tables.log(term));
                }
            }
            None => {
                for (sum, &term) in pairs {
                    *sum = self.add(*sum, self.mul_digits(factor, term));
                }
            }
        }
    }
}

impl Kernels for &OddExtension {
    type Field = OddExtension;

    #[inline]
    fn field(&self) -> &Self::Field {
        self
    }

    fn eliminate(&self, target: &mut [u32], target_lead: u32, source: &[u32], source_lead: u32) {
        let inverse = self.inverse(source_lead).unwrap_or_default();
        self.add_scaled(target, self.neg(self.mul(target_lead, inverse)), source);
    }

    /// Kronecker substitution: each coefficient becomes 2m − 1 coefficients over GF(p).
    fn multiply_long(&self, product: &Product<'_, u32>) -> Vec<Vec<u32>> {
        let degree = self.overflow.len();
        let stride = 2 * self.overflow.len() - 1;
        let packed = product.map(|entry| {
            let mut digits = vec![0; entry.len() * stride];
            for (slot, &element) in digits.chunks_mut(stride).zip(entry) {
                self.write_digits(element, slot);
            }
            digits.truncate(digits.len().saturating_sub(degree - 1));
            digits
        });
        let window = product.window.start * stride..product.window.end * stride;
        let entries = packed.with_window(window, |packed| product::multiply(&self.base, packed));

        // A slot holds low + x^m·high, where both parts have fewer than m digits.
        let overflow = self.assemble(&self.overflow);
        let unpack = |slot: &[u32]| {
            self.add(
                self.assemble(&slot[..degree]),
                self.mul(self.assemble(&slot[degree..]), overflow),
            )
        };
        entries.into_iter().map(|digits| digits.chunks(stride).map(unpack).collect()).collect()
    }

    fn costs(&self) -> Costs {
        Costs::odd_extension(Costs::of(&self.base), self.overflow.len(), self.tables.is_some())
    }
}
