//! Fields as values. [`Ark`] and [`Gf`] face the user; the others are the engines behind `Gf`.

mod ark;
mod binary;
mod bulk;
mod conway;
mod costs;
mod gf;
mod odd;
mod prime;
mod wide_binary;

pub use ark::Ark;
pub use bulk::{check_elements, divide_pointwise, powers};
pub use costs::Costs;
pub use gf::{EngineVisitor, Gf};
pub(crate) use prime::{Prime, PrimeWord};
pub(crate) use wide_binary::{WideBinary, tabulate};

use crate::Error;
use crate::product::{self, Product};
use num_bigint::BigUint;
use rand::RngCore;
use std::fmt::Debug;
use std::hash::Hash;

/// A finite field, as a value that does arithmetic on plain elements.
///
/// Elements are numbered from 0 to q − 1: the base-p digits of an element's number are its
/// coefficients over the prime field, so 0 and 1 are numbered 0 and 1.
///
/// The scalar operations never panic. They expect elements that the field [contains](Self::contains),
/// and give a meaningless value for others; everything built on them checks its input first.
pub trait Field: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// An element.
    type Elem: Copy + Eq + Ord + Hash + Debug + Send + Sync + 'static;

    /// The characteristic p.
    fn characteristic(&self) -> BigUint;
    /// The degree m over the prime field.
    fn degree(&self) -> u32;
    /// The element with this number, if it is below q.
    fn element(&self, number: u64) -> Option<Self::Elem>;
    /// The number of an element, if it fits.
    fn number(&self, element: Self::Elem) -> Option<u64>;
    /// 0.
    fn zero(&self) -> Self::Elem;
    /// 1.
    fn one(&self) -> Self::Elem;
    /// a + b.
    fn add(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// a − b.
    fn sub(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// a · b.
    fn mul(&self, a: Self::Elem, b: Self::Elem) -> Self::Elem;
    /// 1 / a, unless a is zero.
    fn inverse(&self, a: Self::Elem) -> Option<Self::Elem>;
    /// A uniformly random element.
    fn random(&self, rng: &mut dyn RngCore) -> Self::Elem;

    /// The number of elements, q.
    fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree())
    }

    /// Whether a value of the element type is an element of this field.
    fn contains(&self, _element: Self::Elem) -> bool {
        true
    }

    /// [`Field::element`] for any number. A field of more than 2^64 elements must override it.
    fn element_from_big(&self, number: &BigUint) -> Option<Self::Elem> {
        self.element(number.try_into().ok()?)
    }

    /// [`Field::number`] for any element. A field of more than 2^64 elements must override it.
    fn big_number(&self, element: Self::Elem) -> BigUint {
        self.number(element).unwrap_or_default().into()
    }

    /// −a.
    #[inline]
    fn neg(&self, a: Self::Elem) -> Self::Elem {
        self.sub(self.zero(), a)
    }

    /// `base` to the power `exponent`, with 0^0 = 1.
    fn pow(&self, mut base: Self::Elem, mut exponent: u64) -> Self::Elem {
        let mut power = self.one();
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// A uniformly random element other than zero.
    fn random_nonzero(&self, rng: &mut dyn RngCore) -> Self::Elem {
        loop {
            let element = self.random(rng);
            if element != self.zero() {
                return element;
            }
        }
    }

    /// A quick test of the arithmetic, which runs whenever a code or a polynomial is built.
    ///
    /// # Errors
    /// [`Error::BrokenArithmetic`] if a law of fields fails.
    fn self_check(&self) -> Result<(), Error> {
        Ok(())
    }

    /// `target[i] += factor * source[i]`, over the length of the shorter slice.
    #[inline]
    fn add_scaled(&self, target: &mut [Self::Elem], factor: Self::Elem, source: &[Self::Elem]) {
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum = self.add(*sum, self.mul(factor, term));
        }
    }

    /// `target[i] *= factor`.
    #[inline]
    fn scale(&self, target: &mut [Self::Elem], factor: Self::Elem) {
        for element in target {
            *element = self.mul(*element, factor);
        }
    }

    /// `target[i] *= source[i]`, over the length of the shorter slice.
    #[inline]
    fn mul_pointwise(&self, target: &mut [Self::Elem], source: &[Self::Elem]) {
        for (element, &factor) in target.iter_mut().zip(source) {
            *element = self.mul(*element, factor);
        }
    }

    /// `target[i] += source[i]`.
    #[doc(hidden)]
    #[inline]
    fn add_pointwise(&self, target: &mut [Self::Elem], source: &[Self::Elem]) {
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum = self.add(*sum, term);
        }
    }

    /// Inverts every element but the zeros, which stay.
    #[doc(hidden)]
    fn invert_pointwise(&self, target: &mut [Self::Elem]) {
        bulk::invert_in_batch(self, target);
    }

    /// Replaces `target` by a non-zero multiple of `source_lead * target - target_lead * source`.
    /// The slices are equally long, and `source_lead` is not zero.
    #[doc(hidden)]
    #[inline]
    fn eliminate(
        &self,
        target: &mut [Self::Elem],
        target_lead: Self::Elem,
        source: &[Self::Elem],
        source_lead: Self::Elem,
    ) {
        for (element, &term) in target.iter_mut().zip(source) {
            *element = self.sub(self.mul(*element, source_lead), self.mul(term, target_lead));
        }
    }

    /// [`Field::eliminate`] on each target, given with its lead. `source` is as long as the longest,
    /// and zero from `used` on, which is a whole number of registers within every target.
    #[doc(hidden)]
    #[inline]
    fn eliminate_each(
        &self,
        targets: &mut [(Self::Elem, &mut [Self::Elem])],
        source: &[Self::Elem],
        source_lead: Self::Elem,
        _used: usize,
    ) {
        for (lead, target) in targets {
            self.eliminate(target, *lead, &source[..target.len()], source_lead);
        }
    }

    /// `target += weights · matrix`, where row `j` of the matrix starts at `j * stride`.
    #[doc(hidden)]
    fn combine(
        &self,
        target: &mut [Self::Elem],
        weights: &[Self::Elem],
        matrix: &[Self::Elem],
        stride: usize,
    ) {
        for (&weight, row) in weights.iter().zip(matrix.chunks(stride)) {
            self.add_scaled(target, weight, row);
        }
    }

    /// Adds coefficient `start + i` of `short * long` to `target[i]`, in quadratic time.
    #[doc(hidden)]
    fn convolve(
        &self,
        target: &mut [Self::Elem],
        start: usize,
        short: &[Self::Elem],
        long: &[Self::Elem],
    ) {
        product::convolve_by_rows(self, target, start, short, long);
    }

    /// The product of polynomial matrices that are too long for [`Field::convolve`].
    #[doc(hidden)]
    fn multiply_long(&self, product: &Product<'_, Self::Elem>) -> Vec<Vec<Self::Elem>> {
        product::schoolbook(self, product)
    }

    /// Evaluates at the roots of x^n − 1 in a fixed order, or interpolates there, where n is the
    /// length of `data`. False, with `data` unchanged, if the field has no such transform.
    #[doc(hidden)]
    fn fourier(&self, _data: &mut [Self::Elem], _forward: bool) -> bool {
        false
    }

    /// What this field's operations cost on the reference machine, which plans are made from.
    #[doc(hidden)]
    fn costs(&self) -> Costs {
        Costs::scalar(Costs::UNKNOWN_PRODUCT, f64::INFINITY)
    }

    /// What they cost on this field's own vector path, which sets the crossovers between algorithms.
    #[doc(hidden)]
    #[inline]
    fn path_costs(&self) -> Costs {
        self.costs()
    }

    /// The run-time field with the same numbering, whose engine has the vector kernels.
    #[doc(hidden)]
    fn runtime(&self) -> Option<Gf> {
        None
    }

    /// True if [`Field::runtime`] always succeeds, so that no generic decoder need be compiled.
    #[doc(hidden)]
    const ALWAYS_RUNTIME: bool = false;
}

/// The items that every engine shares: an element is its own number, in an unsigned word.
macro_rules! numbered_elements {
    ($word:ty) => {
        type Elem = $word;

        #[inline]
        fn element(&self, number: u64) -> Option<$word> {
            (number < self.size()).then(|| $crate::field::Word::truncate(number))
        }

        #[inline]
        fn number(&self, element: $word) -> Option<u64> {
            Some(element.into())
        }

        #[inline]
        fn zero(&self) -> $word {
            $crate::field::Word::truncate(0)
        }

        #[inline]
        fn one(&self) -> $word {
            $crate::field::Word::truncate(1)
        }

        fn order(&self) -> num_bigint::BigUint {
            self.size().into()
        }

        fn random(&self, rng: &mut dyn rand::RngCore) -> $word {
            $crate::field::Word::truncate(rand::Rng::gen_range(rng, 0..self.size()))
        }
    };
}
use numbered_elements;

/// An unsigned machine word.
pub trait Word:
    Copy + Default + Eq + Ord + Hash + Debug + Into<u64> + Send + Sync + 'static
{
    /// The low bits of `number`.
    fn truncate(number: u64) -> Self;

    /// The word as a table index.
    #[inline]
    fn index(self) -> usize {
        self.into() as usize
    }
}

macro_rules! word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline]
            fn truncate(number: u64) -> Self {
                number as Self
            }
        }
    )*};
}
word!(u8, u16, u32, u64);
