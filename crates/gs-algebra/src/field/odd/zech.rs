//! Zech's logarithms. For a generator g, the element g^i is stored as i + 1, and zero as 0. A product
//! is then a sum, and a sum takes one look-up.

use super::digits::Digits;
use crate::field::Word;
use crate::field::binary::generator_cycle;
use std::hint::select_unpredictable;

pub(super) struct Zech<W> {
    /// q − 1.
    period: u32,
    /// The stored form of each number.
    pub elements: Vec<W>,
    /// The number of each stored form.
    pub numbers: Vec<W>,
    /// 1 + g^i, for each i below q − 1.
    pub successors: Vec<W>,
}

impl<W: Word> Zech<W> {
    pub fn new(size: u64, digits: &Digits) -> Self {
        let cycle = generator_cycle(size, |a, b| digits.mul(a, b));
        let numbers: Vec<_> =
            [0].iter().chain(&cycle).map(|&power| W::truncate(power.into())).collect();
        let mut elements = vec![W::default(); numbers.len()];
        for (stored, number) in (0..).zip(&numbers) {
            elements[number.index()] = W::truncate(stored);
        }

        let prime = digits.base.size() as u32;
        let successor = |&a: &u32| if a % prime == prime - 1 { a + 1 - prime } else { a + 1 };
        let successors = cycle.iter().map(|power| elements[successor(power) as usize]).collect();
        Self { period: cycle.len() as u32, elements, numbers, successors }
    }

    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        let sum = (a + b).wrapping_sub(1);
        let product = select_unpredictable(sum > self.period, sum.wrapping_sub(self.period), sum);
        select_unpredictable(a.min(b) == 0, 0, product)
    }

    /// g^i + g^j is g^i·(1 + g^(j − i)).
    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        let lower = a.min(b);
        if lower == 0 {
            return a | b;
        }
        self.mul(lower, self.successors[a.abs_diff(b) as usize].index() as u32)
    }

    /// Adds `factor` times each term to its sum. Zeros are rare, so they take a branch.
    #[inline]
    pub fn add_scaled<'a>(&self, pairs: impl Iterator<Item = (&'a mut W, &'a W)>, factor: u32) {
        let Some(shift) = factor.checked_sub(1) else { return };
        let Self { period, successors, .. } = self;
        let wrapped = |exponent: u32| exponent.min(exponent.wrapping_sub(*period));
        for (sum, term) in pairs {
            let Some(term) = (term.index() as u32).checked_sub(1) else { continue };
            let product = wrapped(term + shift);
            let total = match (sum.index() as u32).checked_sub(1) {
                None => product + 1,
                Some(own) => match successors[own.abs_diff(product) as usize].index() as u32 {
                    0 => 0,
                    successor => wrapped(own.min(product) + successor - 1) + 1,
                },
            };
            *sum = W::truncate(total.into());
        }
    }

    #[inline]
    pub fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.period / 2 + 1)
    }

    /// Zero stays zero.
    #[inline]
    pub fn inverse(&self, a: u32) -> u32 {
        if a <= 1 { a } else { self.period + 2 - a }
    }
}
