//! GF(p^m) on the elements' numbers, digit by digit. It serves the fields too large for tables, and
//! builds the tables of the others.

use crate::field::{Field, Prime};
use crate::kernels::VectorPath;

/// 3^20 is the longest power of an odd prime below 2^32.
const MAX_DEGREE: usize = 20;

/// GF(p)\[x\] modulo an irreducible polynomial, with p^m < 2^32.
#[derive(PartialEq)]
pub(super) struct Digits {
    pub base: Prime<u32>,
    /// ⌈2^64 / p⌉, whose product with a 32-bit number has the quotient by p in its high word.
    reciprocal: u64,
    /// x^m, as digits.
    pub overflow: Vec<u32>,
}

impl Digits {
    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub fn new(prime: u64, modulus: &[u64], path: VectorPath) -> Self {
        let lower_terms = modulus[..modulus.len() - 1].iter();
        Self {
            base: Prime::new(prime, path),
            reciprocal: u64::MAX / prime + 1,
            overflow: lower_terms.map(|&digit| ((prime - digit) % prime) as u32).collect(),
        }
    }

    pub fn add(&self, a: u32, b: u32) -> u32 {
        self.digitwise(a, b, |a, b| self.base.add(a, b))
    }

    pub fn sub(&self, a: u32, b: u32) -> u32 {
        self.digitwise(a, b, |a, b| self.base.sub(a, b))
    }

    #[inline]
    pub fn write(&self, mut element: u32, digits: &mut [u32]) {
        for digit in &mut digits[..self.overflow.len()] {
            let quotient = ((u128::from(element) * u128::from(self.reciprocal)) >> 64) as u32;
            *digit = element - quotient * self.base.size() as u32;
            element = quotient;
        }
    }

    fn digits(&self, element: u32) -> [u32; MAX_DEGREE] {
        let mut digits = [0; MAX_DEGREE];
        self.write(element, &mut digits);
        digits
    }

    #[inline]
    pub fn assemble(&self, digits: &[u32]) -> u32 {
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

    pub fn mul(&self, a: u32, b: u32) -> u32 {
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
