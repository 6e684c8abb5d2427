//! The truncated transform (van der Hoeven, 2004) on a binary tree of moduli.
//!
//! A node splits `low + high·X` into the remainders `low + w·high` and `low + w'·high`. Computing
//! only the first L leaves costs O(size + L log L), so time grows smoothly past a power of two.
//! The inverse leaves each node's coefficients multiplied by `growth` per layer below it.

use crate::cost::TRANSFORM_BYTE;
use crate::kernels::Ring;
use crate::parallel::{is_worth_splitting, join};

/// Bytes that are transformed layer by layer, inside the first-level cache.
const CACHE_BLOCK_BYTES: usize = 16 << 10;

/// A single pass over memory is worth splitting from here on.
const LONG_PASS_BYTES: usize = 256 << 10;

/// A node's constants, in the form that the ring's kernels multiply by.
pub(super) trait NodeConstants<W>: Sync {
    fn one(&self) -> W;
    /// What a merge multiplies by: 2, or 1 in characteristic 2.
    fn growth(&self) -> W;
    /// `1 / growth`.
    fn shrink(&self) -> W;
    /// `(w' - w) / growth`.
    fn gap(&self, twiddle: W) -> W;
    /// `w / growth`.
    fn shrunk(&self, twiddle: W) -> W;
    fn negated(&self, twiddle: W) -> W;
}

/// Runs one pass over two equally long slices, in halves on two threads where they are long.
pub(super) fn in_pieces<W: Copy + Send + 'static>(
    a: &mut [W],
    b: &mut [W],
    pass: impl Fn(&mut [W], &mut [W]) + Sync,
) {
    if size_of_val(a) < LONG_PASS_BYTES {
        return pass(a, b);
    }
    let work = size_of_val(a) as f64 * TRANSFORM_BYTE;
    let middle = (a.len() / 2).next_multiple_of(Ring::<W>::MIN_TRANSFORM);
    let (a_low, a_high) = a.split_at_mut(middle);
    let (b_low, b_high) = b.split_at_mut(middle);
    join(work, || pass(a_low, b_low), || pass(a_high, b_high));
}

/// Whether a block's first two layers are one pass. Threads share a block layer by layer.
fn takes_two_layers(bytes: usize) -> bool {
    !is_worth_splitting(bytes as f64 * TRANSFORM_BYTE)
}

pub(super) struct Tree<'a, W: 'static, C> {
    pub ring: &'a Ring<W>,
    pub constants: &'a C,
    pub splits: &'a [W],
    pub merges: &'a [W],
}

impl<W: Copy + Default + Send + Sync, C: NodeConstants<W>> Tree<'_, W, C> {
    /// Fills `block[..points]` with the values of `coefficients`.
    pub fn forward(&self, coefficients: &[W], block: &mut [W], node: usize, points: usize) {
        let half = block.len() / 2;
        if coefficients.len() > half || half < Ring::<W>::MIN_TRANSFORM {
            block[..coefficients.len()].copy_from_slice(coefficients);
            block[coefficients.len()..].fill(W::default());
            return self.split(block, node, points);
        }
        // A polynomial of half the size is its own remainder on both sides.
        let work = size_of_val(block) as f64 * TRANSFORM_BYTE;
        let (left, right) = block.split_at_mut(half);
        join(
            work,
            || self.forward(coefficients, left, 2 * node, points.min(half)),
            || {
                (points > half)
                    .then(|| self.forward(coefficients, right, 2 * node + 1, points - half))
            },
        );
    }

    /// Replaces the coefficients in `block`, which are zero from `used` on, by all their values.
    pub fn split_padded(&self, block: &mut [W], node: usize, used: usize) {
        let half = block.len() / 2;
        if used > half || half < Ring::<W>::MIN_TRANSFORM {
            return self.split(block, node, block.len());
        }
        let work = size_of_val(block) as f64 * TRANSFORM_BYTE;
        let (left, right) = block.split_at_mut(half);
        right[..used].copy_from_slice(&left[..used]);
        join(
            work,
            || self.split_padded(left, 2 * node, used),
            || self.split_padded(right, 2 * node + 1, used),
        );
    }

    /// Replaces the coefficients in `block` by their first `points` values.
    pub fn split(&self, block: &mut [W], node: usize, points: usize) {
        let half = block.len() / 2;
        let bytes = size_of_val(block);
        if points == block.len() && bytes <= CACHE_BLOCK_BYTES {
            return self.ring.transform(true, block, self.splits, node);
        }
        if points == block.len() && takes_two_layers(bytes) {
            self.ring.two_layers(true, block, self.splits, node);
            for (index, quarter) in block.chunks_mut(half / 2).enumerate() {
                self.split(quarter, 4 * node + index, half / 2);
            }
            return;
        }
        if points <= half {
            let (low, high) = block.split_at_mut(half);
            self.ring.add_scaled(low, self.splits[node], high);
            return self.split(low, 2 * node, points);
        }
        let (left, right) = block.split_at_mut(half);
        in_pieces(left, right, |low, high| self.ring.layer(true, [low, high], self.splits, node));
        let work = bytes as f64 * TRANSFORM_BYTE;
        join(
            work,
            || self.split(left, 2 * node, half),
            || self.split(right, 2 * node + 1, points - half),
        );
    }

    /// `block` holds `points` values, then the known coefficients; it is left holding coefficients.
    pub fn merge(&self, block: &mut [W], node: usize, points: usize) {
        let half = block.len() / 2;
        let bytes = size_of_val(block);
        if points == 0 {
            return;
        }
        if points == block.len() && bytes <= CACHE_BLOCK_BYTES {
            return self.ring.transform(false, block, self.merges, node);
        }
        if points == block.len() && takes_two_layers(bytes) {
            for (index, quarter) in block.chunks_mut(half / 2).enumerate() {
                self.merge(quarter, 4 * node + index, half / 2);
            }
            return self.ring.two_layers(false, block, self.merges, node);
        }
        let constants = self.constants;
        let twiddle = self.splits[node];
        let (low, high) = block.split_at_mut(half);
        // All the values are the left child's. It needs the known coefficients of its own remainder.
        if points <= half {
            let factors = [constants.shrink(), constants.shrunk(twiddle)];
            self.ring.blend(&mut low[points..], factors, &high[points..]);
            self.merge(low, 2 * node, points);
            return self.ring.blend(low, [constants.growth(), constants.negated(twiddle)], high);
        }
        let rest = points - half;
        if rest == half {
            let work = bytes as f64 * TRANSFORM_BYTE;
            join(work, || self.merge(low, 2 * node, half), || self.merge(high, 2 * node + 1, half));
        } else {
            // The left remainder is now whole, and gives the right one's known coefficients.
            self.merge(low, 2 * node, half);
            self.ring.blend(
                &mut high[rest..],
                [constants.gap(twiddle), constants.one()],
                &low[rest..],
            );
            self.merge(high, 2 * node + 1, rest);
        }
        in_pieces(low, high, |left, right| {
            self.ring.layer(false, [left, right], self.merges, node)
        });
    }
}
