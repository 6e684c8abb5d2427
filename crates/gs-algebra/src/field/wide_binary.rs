//! GF(2^m) for any m ≤ 32, by carry-less products. It is the representation above m = 16, and
//! builds the tables of the smaller fields.

use super::{Field, Kernels, numbered_elements};
use crate::cost::Costs;
use crate::kernels::{CarrylessKernels, Remainders, VectorPath};
use crate::product::{BinaryLift, Product};
use crate::shared::once;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// Elements from which a row operation tabulates its factor's multiples first.
const TABULATED_ROW: usize = 32;

/// GF(2)\[x\] modulo an irreducible polynomial of degree at most 32.
#[derive(Clone)]
pub struct WideBinary {
    degree: u32,
    modulus: u64,
    carryless: CarrylessKernels,
    remainders: Arc<Remainders>,
    path: VectorPath,
    lift: Arc<OnceLock<BinaryLift>>,
}

/// Fills `table` with the GF(2)-linear map that sends bit `i` to the `i`th image.
pub(crate) fn tabulate<T: Copy + Default + std::ops::BitXor<Output = T>>(
    table: &mut [T],
    images: impl IntoIterator<Item = T>,
) {
    table[0] = T::default();
    for (bit, image) in (0..table.len().ilog2()).zip(images) {
        let (known, new) = table.split_at_mut(1 << bit);
        for (entry, &mut base) in new.iter_mut().zip(known) {
            *entry = base ^ image;
        }
    }
}

impl WideBinary {
    /// Bit `i` of `modulus` is the coefficient of x^i.
    pub(crate) fn new(modulus: u64, path: VectorPath) -> Self {
        let degree = modulus.ilog2();
        let mut multiples = Self::doublings(modulus, (modulus ^ 1 << degree) as u32);
        let mut of_bytes = [[0; 256]; 4];
        for table in of_bytes.iter_mut() {
            tabulate(table, &mut multiples);
        }
        Self {
            degree,
            modulus,
            carryless: CarrylessKernels::new(path),
            remainders: Arc::new(Remainders { degree, of_bytes }),
            path,
            lift: Arc::default(),
        }
    }

    fn costs_on(&self, path: VectorPath) -> Costs {
        Costs::wide_binary(BinaryLift::planes(self.degree), path)
    }

    /// `value`, `value * x`, `value * x²`, …
    fn doublings(modulus: u64, value: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(value), move |&value| {
            let doubled = u64::from(value) << 1;
            Some(doubled.min(doubled ^ modulus) as u32)
        })
    }

    /// 1, x, x², …
    pub(crate) fn monomials(&self) -> impl Iterator<Item = u32> {
        Self::doublings(self.modulus, 1)
    }

    #[inline]
    pub(crate) fn size(&self) -> u64 {
        1 << self.degree
    }

    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub(crate) fn lift(&self) -> &BinaryLift {
        once(&self.lift, || {
            BinaryLift::new(self.degree, self.monomials().map(u128::from), self.path)
        })
    }
}

impl fmt::Debug for WideBinary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{})", self.degree)
    }
}

impl PartialEq for WideBinary {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl Field for WideBinary {
    numbered_elements!(u32);

    crate::field::binary::characteristic_two!(u32);

    fn degree(&self) -> u32 {
        self.degree
    }

    #[inline]
    fn mul(&self, a: u32, b: u32) -> u32 {
        self.remainders.of(self.carryless.product(a, b))
    }

    /// Euclid's algorithm, one shift at a time. Each remainder is its factor times `a`.
    fn inverse(&self, a: u32) -> Option<u32> {
        let [mut remainder, mut other] = [u64::from(a), self.modulus];
        let [mut factor, mut other_factor] = [1u64, 0];
        while remainder > 1 {
            if remainder < other {
                [remainder, other, factor, other_factor] = [other, remainder, other_factor, factor];
            }
            let shift = remainder.ilog2() - other.ilog2();
            remainder ^= other << shift;
            factor ^= other_factor << shift;
        }
        (remainder == 1).then_some(factor as u32)
    }

    fn add_scaled(&self, target: &mut [u32], factor: u32, source: &[u32]) {
        if target.len().min(source.len()) < TABULATED_ROW {
            return self.carryless.blend(&self.remainders, target, [1, factor], source);
        }
        let mut multiples = Self::doublings(self.modulus, factor);
        let mut nibbles = [[0; 16]; 8];
        for table in nibbles.iter_mut() {
            tabulate(table, &mut multiples);
        }
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum = (0..8).fold(*sum, |sum, i| sum ^ nibbles[i][(term >> (4 * i) & 15) as usize]);
        }
    }
}

impl Kernels for &WideBinary {
    crate::field::own_kernels!(WideBinary, self => self.costs_on(self.path));

    #[inline]
    fn eliminate(&self, target: &mut [u32], target_lead: u32, source: &[u32], source_lead: u32) {
        self.carryless.blend(&self.remainders, target, [source_lead, target_lead], source);
    }

    #[cfg_attr(not(feature = "all-fields"), inline)]
    fn multiply_long(&self, product: &Product<'_, u32>) -> Vec<Vec<u32>> {
        self.lift().multiply(*self, product)
    }
}
