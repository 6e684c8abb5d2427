//! Representations whose elements are their own numbers, in an unsigned machine word.

use std::fmt::Debug;
use std::hash::Hash;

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

/// The items of `Field` that these representations share. Each has a method `size`, and `&Self`
/// is its `Kernels`.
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

        #[inline]
        fn kernels(&self) -> impl $crate::field::Kernels<Field = Self> {
            self
        }
    };
}
pub(super) use numbered_elements;
