//! The loops of a transform. Each pass over memory does as many layers as the registers hold.
//!
//! Node `i` of a transform's tree has the twiddle `table[i]`, and the children `2i` and `2i + 1`.

use super::Register;
use super::lanes::Lanes;

/// # Safety
/// The processor has the instruction set.
#[inline(always)]
unsafe fn butterfly<L: Lanes, const FORWARD: bool>(
    lanes: L,
    pair: [L::Vector; 2],
    twiddle: L::Vector,
) -> [L::Vector; 2] {
    if FORWARD { lanes.split(pair, twiddle) } else { lanes.merge(pair, twiddle) }
}

/// One layer of butterflies between two slices of the same whole number of registers.
///
/// # Safety
/// The processor has the instruction set, and the slices are as described.
#[inline(always)]
pub(super) unsafe fn layer<L: Lanes, const FORWARD: bool>(
    lanes: L,
    low: &mut [L::Word],
    high: &mut [L::Word],
    twiddle: L::Word,
) {
    let twiddle = L::Vector::splat(twiddle);
    let mut at = 0;
    while at < low.len() {
        let low = low.as_mut_ptr().add(at).cast();
        let high = high.as_mut_ptr().add(at).cast();
        let pair = [L::Vector::load(low), L::Vector::load(high)];
        let [a, b] = butterfly::<L, FORWARD>(lanes, pair, twiddle);
        a.store(low);
        b.store(high);
        at += L::WIDTH;
    }
}

/// The layers of `node` and of its two children.
///
/// # Safety
/// The processor has the instruction set, a quarter of `data` is a whole number of registers, and
/// `table` has the children's twiddles.
#[inline(always)]
pub(super) unsafe fn two_layers<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [L::Word],
    table: &[L::Word],
    node: usize,
) {
    let parent = L::Vector::splat(*table.get_unchecked(node));
    let left = L::Vector::splat(*table.get_unchecked(2 * node));
    let right = L::Vector::splat(*table.get_unchecked(2 * node + 1));

    let quarter = data.len() / 4;
    let mut at = 0;
    while at < quarter {
        let first = data.as_mut_ptr().add(at);
        let mut a = L::Vector::load(first.cast());
        let mut b = L::Vector::load(first.add(quarter).cast());
        let mut c = L::Vector::load(first.add(2 * quarter).cast());
        let mut d = L::Vector::load(first.add(3 * quarter).cast());
        if FORWARD {
            [a, c] = lanes.split([a, c], parent);
            [b, d] = lanes.split([b, d], parent);
            [a, b] = lanes.split([a, b], left);
            [c, d] = lanes.split([c, d], right);
        } else {
            [a, b] = lanes.merge([a, b], left);
            [c, d] = lanes.merge([c, d], right);
            [a, c] = lanes.merge([a, c], parent);
            [b, d] = lanes.merge([b, d], parent);
        }
        a.store(first.cast());
        b.store(first.add(quarter).cast());
        c.store(first.add(2 * quarter).cast());
        d.store(first.add(3 * quarter).cast());
        at += L::WIDTH;
    }
}

/// Every layer of `N` neighbouring nodes, from `node` on, that fill two registers each. Before a
/// layer narrower than a register the pair is interleaved, so that a butterfly's inputs share a lane.
///
/// # Safety
/// The processor has the instruction set, `data` has `2 * N` registers, and `table` has
/// `(node + N) * L::WIDTH` twiddles.
#[inline(always)]
unsafe fn last_layers<L: Lanes, const FORWARD: bool, const N: usize>(
    lanes: L,
    data: *mut L::Word,
    table: &[L::Word],
    node: usize,
) {
    let lane_bytes = size_of::<L::Word>();
    let mut pairs = [[L::Vector::splat(L::Word::default()); 2]; N];
    for (index, vector) in pairs.as_flattened_mut().iter_mut().enumerate() {
        *vector = L::Vector::load(data.add(index * L::WIDTH).cast());
    }

    let last_depth = L::WIDTH.ilog2();
    for step in 0..last_depth + 1 {
        let depth = if FORWARD { step } else { last_depth - step };
        for (index, pair) in pairs.iter_mut().enumerate() {
            let first_twiddle = table.as_ptr().add((node + index) << depth);
            let twiddles = L::Vector::repeat(first_twiddle.cast(), lane_bytes << depth);
            if FORWARD && depth > 0 {
                *pair = pair[0].zip(pair[1], lane_bytes).into();
            }
            *pair = butterfly::<L, FORWARD>(lanes, *pair, twiddles);
            if !FORWARD && depth > 0 {
                *pair = pair[0].unzip(pair[1], lane_bytes).into();
            }
        }
    }

    for (index, vector) in pairs.as_flattened().iter().enumerate() {
        vector.store(data.add(index * L::WIDTH).cast());
    }
}

/// [`last_layers`] on all of `data`, whose first two registers are `node`.
///
/// # Safety
/// As [`last_layers`], for a power of two of pairs.
#[inline(always)]
unsafe fn all_last_layers<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [L::Word],
    table: &[L::Word],
    node: usize,
) {
    /// The layers of one pair wait for each other, so this many pairs are worked on at once.
    const IN_FLIGHT: usize = 4;

    let pairs = data.len() / (2 * L::WIDTH);
    let has_room = size_of::<L::Word>() <= size_of::<u64>() && pairs >= IN_FLIGHT;
    let mut pair = 0;
    while pair < pairs {
        let first = data.as_mut_ptr().add(pair * 2 * L::WIDTH);
        if has_room {
            last_layers::<L, FORWARD, IN_FLIGHT>(lanes, first, table, node + pair);
            pair += IN_FLIGHT;
        } else {
            last_layers::<L, FORWARD, 1>(lanes, first, table, node + pair);
            pair += 1;
        }
    }
}

/// Every layer below `node`. The order of the values depends on the register width.
///
/// # Safety
/// The processor has the instruction set. The length of `data` is a power of two, of at least two
/// registers, and `table` has `(node + 1) * data.len() / 2` twiddles.
#[inline(always)]
pub(super) unsafe fn transform<L: Lanes, const FORWARD: bool>(
    lanes: L,
    data: &mut [L::Word],
    table: &[L::Word],
    node: usize,
) {
    let wide_layers = (data.len() / (2 * L::WIDTH)).ilog2();
    if !FORWARD {
        all_last_layers::<L, FORWARD>(lanes, data, table, node << wide_layers);
    }

    // The wide layers go in twos. An odd one out is the deepest.
    let passes = wide_layers.div_ceil(2);
    for step in 0..passes {
        let depth = 2 * if FORWARD { step } else { passes - 1 - step };
        let size = data.len() >> depth;
        for block in 0..1 << depth {
            let words = data.get_unchecked_mut(block * size..(block + 1) * size);
            let node = (node << depth) + block;
            if depth + 1 < wide_layers {
                two_layers::<L, FORWARD>(lanes, words, table, node);
            } else {
                let (low, high) = words.split_at_mut_unchecked(size / 2);
                layer::<L, FORWARD>(lanes, low, high, *table.get_unchecked(node));
            }
        }
    }

    if FORWARD {
        all_last_layers::<L, FORWARD>(lanes, data, table, node << wide_layers);
    }
}
