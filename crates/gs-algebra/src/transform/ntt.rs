//! The number-theoretic transform: node `i` splits x^2h − w² into x^h − w and x^h + w.

use super::truncated::{NodeConstants, Tree, in_pieces};
use super::{SLACK, Transform};
use crate::field::{Field, Prime, PrimeWord};
use crate::kernels::Ring;
use std::sync::OnceLock;

/// Longer products are cut into chunks, which keeps the tables and buffers bounded.
const MAX_LOG_SIZE: u32 = 24;
/// Every smaller size shares this size's table.
const FIRST_TABLE: u32 = 10;

/// Each node's twiddle, which makes the powers of a root in bit-reversed order, and its inverse.
struct Twiddles<W> {
    splits: Vec<W>,
    merges: Vec<W>,
}

pub(crate) struct Ntt<W: 'static> {
    field: Prime<W>,
    /// A root of unity of order `2^log_size`.
    root: W,
    log_size: u32,
    /// Per size. A smaller size's table is the start of a larger one's.
    tables: Vec<OnceLock<Twiddles<W>>>,
    /// Per size: what the inverse is multiplied by, to undo its growth and a product's 1/R.
    scales: Vec<W>,
    half: W,
}

impl<W: PrimeWord> Ntt<W> {
    /// `None` if the field has too few roots of unity.
    pub(crate) fn new(field: Prime<W>) -> Option<Self> {
        let period = field.size() - 1;
        let log_size = period.trailing_zeros().min(MAX_LOG_SIZE);
        if 1 << log_size < Self::MIN_SIZE {
            return None;
        }
        let non_residue =
            (2..period).map(W::truncate).find(|&a| field.pow(a, period / 2) != field.one())?;
        let half = W::truncate(period / 2 + 1);
        let radix_squared = field.to_montgomery(field.to_montgomery(field.one()));
        Some(Self {
            root: field.pow(non_residue, period >> log_size),
            log_size,
            tables: (0..=log_size).map(|_| OnceLock::new()).collect(),
            scales: (0..=log_size)
                .map(|log| field.mul(radix_squared, field.pow(half, log.into())))
                .collect(),
            half,
            field,
        })
    }

    fn twiddles(&self, root: W, log_size: u32) -> Vec<W> {
        let mut table = vec![self.one()];
        for order in 2..=log_size {
            let known = table.len();
            table.extend_from_within(..);
            self.field
                .scale(&mut table[known..], self.field.pow(root, 1 << (self.log_size - order)));
        }
        table
    }

    fn tree(&self, size: usize) -> Tree<'_, W, Self> {
        let log_size = size.ilog2().max(FIRST_TABLE).min(self.log_size);
        let Twiddles { splits, merges } = self.tables[log_size as usize].get_or_init(|| {
            let inverse_root = self.field.pow(self.root, (1 << self.log_size) - 1);
            Twiddles {
                splits: self.twiddles(self.root, log_size),
                merges: self.twiddles(inverse_root, log_size),
            }
        });
        Tree { ring: self.field.ring(), constants: self, splits, merges }
    }

    /// See [`crate::field::Kernels::fourier`].
    pub(crate) fn in_place(&self, data: &mut [W], forward: bool) -> bool {
        let size = data.len();
        if !size.is_power_of_two() || !(Self::MIN_SIZE..=self.max_size()).contains(&size) {
            return false;
        }
        if forward {
            self.tree(size).split(data, 0, size);
        } else {
            self.tree(size).merge(data, 0, size);
            self.field.scale(data, self.field.pow(self.half, size.ilog2().into()));
        }
        true
    }
}

impl<W: PrimeWord> NodeConstants<W> for Ntt<W> {
    fn one(&self) -> W {
        self.field.to_montgomery(self.field.one())
    }

    fn growth(&self) -> W {
        self.field.to_montgomery(W::truncate(2))
    }

    fn shrink(&self) -> W {
        self.field.to_montgomery(self.half)
    }

    fn gap(&self, twiddle: W) -> W {
        self.field.neg(twiddle)
    }

    fn shrunk(&self, twiddle: W) -> W {
        self.field.mul(twiddle, self.half)
    }

    fn negated(&self, twiddle: W) -> W {
        self.field.neg(twiddle)
    }
}

impl<W: PrimeWord> Transform for Ntt<W> {
    type Word = W;
    const CYCLIC: bool = true;
    const MIN_SIZE: usize = Ring::<W>::MIN_TRANSFORM;
    const COST: f64 = W::COSTS.transform;

    fn max_size(&self) -> usize {
        1 << self.log_size
    }

    fn forward(&self, coefficients: &[W], buffer: &mut [W], points: usize) {
        let size = buffer.len() - SLACK;
        self.tree(size).forward(coefficients, &mut buffer[..size], 0, points);
    }

    fn sum_of_products(&self, target: &mut [W], terms: &[[&[W]; 2]]) {
        self.field.ring().sum_of_products(target, terms);
    }

    fn add_inverse(&self, buffer: &mut [W], points: usize, start: usize, target: &mut [W]) {
        let size = buffer.len() - SLACK;
        buffer[points..size].fill(W::default());
        self.tree(size).merge(&mut buffer[..size], 0, points);
        let ring = self.field.ring();
        let scale = self.scales[size.ilog2() as usize];
        let length = target.len().min(points - start);
        in_pieces(&mut target[..length], &mut buffer[start..start + length], |sums, terms| {
            ring.add_scaled(sums, scale, terms)
        });
    }
}
