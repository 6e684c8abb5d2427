//! The additive FFT of Lin, Chung and Han (2014) in the tower field GF(2^16), on a Cantor basis.
//!
//! With β₀ = 1 and β² + β = the previous β, node `i` has the same twiddle in every layer: the
//! element whose coordinates are the bits of 2i. Its two children differ by 1.

use super::truncated::{NodeConstants, Tree};
use super::{SLACK, Transform};
use crate::cost::Costs;
use crate::field::tabulate;
use crate::kernels::{LinearKernels, Ring, VectorPath, tower_product};
use std::sync::LazyLock;

const FIELD_SIZE: usize = 1 << 16;

static TWIDDLES: LazyLock<Vec<u16>> = LazyLock::new(|| {
    // `images[β]` is β² + β, which is linear in β.
    let mut images = vec![0; FIELD_SIZE];
    tabulate(&mut images, (0..16).map(|bit| tower_product(1 << bit, 1 << bit) ^ 1 << bit));
    let next =
        |previous: &u16| images.iter().position(|image| image == previous).map(|root| root as u16);
    let mut twiddles = vec![0; FIELD_SIZE / 2];
    tabulate(&mut twiddles, std::iter::successors(Some(1), next).skip(1));
    twiddles
});

pub(crate) struct AdditiveFft {
    ring: Ring<u16>,
    kernels: LinearKernels,
}

impl AdditiveFft {
    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub(crate) fn new(path: VectorPath) -> Self {
        Self { ring: Ring::tower(path), kernels: LinearKernels::new(path) }
    }

    fn tree(&self) -> Tree<'_, u16, Self> {
        Tree { ring: &self.ring, constants: self, splits: &TWIDDLES, merges: &TWIDDLES }
    }
}

impl NodeConstants<u16> for AdditiveFft {
    fn one(&self) -> u16 {
        1
    }

    fn growth(&self) -> u16 {
        1
    }

    fn shrink(&self) -> u16 {
        1
    }

    fn gap(&self, _: u16) -> u16 {
        1
    }

    fn shrunk(&self, twiddle: u16) -> u16 {
        twiddle
    }

    fn negated(&self, twiddle: u16) -> u16 {
        twiddle
    }
}

impl Transform for AdditiveFft {
    type Word = u16;
    const CYCLIC: bool = false;
    const MIN_SIZE: usize = Ring::<u16>::MIN_TRANSFORM;
    const COST: f64 = Costs::DOUBLE_BYTE.transform;

    fn max_size(&self) -> usize {
        FIELD_SIZE
    }

    #[cfg_attr(not(feature = "all-fields"), inline)]
    fn forward(&self, coefficients: &[u16], buffer: &mut [u16], points: usize) {
        let size = buffer.len() - SLACK;
        let used = coefficients.len();
        buffer[..used].copy_from_slice(coefficients);
        buffer[used..].fill(0);
        self.kernels.change_basis(buffer, used.next_power_of_two().max(Self::MIN_SIZE), used, true);
        self.tree().split(&mut buffer[..size], 0, points);
    }

    fn sum_of_products(&self, target: &mut [u16], terms: &[[&[u16]; 2]]) {
        self.ring.sum_of_products(target, terms);
    }

    #[cfg_attr(not(feature = "all-fields"), inline)]
    fn add_inverse(&self, buffer: &mut [u16], points: usize, start: usize, target: &mut [u16]) {
        let size = buffer.len() - SLACK;
        buffer[points..size].fill(0);
        self.tree().merge(&mut buffer[..size], 0, points);
        self.kernels.change_basis(buffer, size, points, false);
        for (sum, term) in target.iter_mut().zip(&buffer[start..points]) {
            *sum ^= term;
        }
    }
}
