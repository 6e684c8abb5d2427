//! The loops that apply GF(2)-linear maps to 16-bit words, such as the products by constants.
//!
//! Two registers of words are sorted into one of low bytes and one of high bytes, so that each of a
//! map's four byte maps works on a full register. The loops trust the lengths that `LinearKernels` has checked.

use super::bytes::Bytes;
use super::mapped::Terms;
use super::{ByteMap, for_each_register};

/// The byte maps low→low, low→high, high→low and high→high, in registers.
type Maps<B> = [<B as Bytes>::Map; 4];

/// # Safety
/// The processor has the instruction set.
#[inline(always)]
unsafe fn load_maps<B: Bytes>([a, b, c, d]: &[ByteMap; 4]) -> Maps<B> {
    [B::load_map(a), B::load_map(b), B::load_map(c), B::load_map(d)]
}

/// The maps that multiply by a constant, which are the sums of those for its two bytes.
///
/// # Safety
/// The processor has the instruction set, and the table is a whole field's.
#[inline(always)]
unsafe fn maps_of<B: Bytes>(constant: u16, table: *const ByteMap) -> Maps<B> {
    let [low, high] = constant.to_le_bytes().map(usize::from);
    let mut maps = load_maps::<B>(&*table.add(4 * low).cast());
    for (map, other) in maps.iter_mut().zip(load_maps::<B>(&*table.add(4 * (256 + high)).cast())) {
        *map = B::add_maps(*map, other);
    }
    maps
}

/// Two registers, of words or of their low and their high bytes.
#[derive(Clone, Copy)]
struct Pair<B>(B, B);

impl<B: Bytes> Pair<B> {
    const WORDS: usize = B::BYTES;

    /// # Safety
    /// The processor has the instruction set, and `count` words, at most a pair, can be read at `from`.
    #[inline(always)]
    unsafe fn read(from: *const u16, count: usize) -> Self {
        let half = Self::WORDS / 2;
        if count > half {
            Self(B::load(from.cast()), B::read(from.add(half), count - half))
        } else {
            Self(B::read(from, count), B::splat(0u16))
        }
    }

    /// # Safety
    /// As [`Self::read`], for writing.
    #[inline(always)]
    unsafe fn write(self, to: *mut u16, count: usize) {
        let half = Self::WORDS / 2;
        if count > half {
            self.0.store(to.cast());
            self.1.write(to.add(half), count - half);
        } else {
            self.0.write(to, count);
        }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(self.0.xor(other.0), self.1.xor(other.1))
    }

    /// From words to bytes, or back: the first's high bytes change places with the second's low bytes.
    #[inline(always)]
    fn exchanged(self) -> Self {
        let second = self.1.swap_bytes();
        let change = self.0.xor(second).high_bytes();
        Self(self.0.xor(change), second.xor(change).swap_bytes())
    }

    /// The image of some bytes.
    #[inline(always)]
    fn apply(self, [low_low, low_high, high_low, high_high]: Maps<B>) -> Self {
        let Self(low, high) = self;
        Self(low.apply(low_low), low.apply(low_high))
            .xor(Self(high.apply(high_low), high.apply(high_high)))
    }

    /// The image of some words.
    #[inline(always)]
    fn image(self, maps: Maps<B>) -> Self {
        self.exchanged().apply(maps).exchanged()
    }
}

/// # Safety
/// The processor has the instruction set, and `source` can be read for the length of the target.
#[inline(always)]
unsafe fn add_mapped<B: Bytes>(maps: Maps<B>, target: &mut [u16], source: *const u16) {
    let to = target.as_mut_ptr();
    for_each_register!(at, count, 0, target.len(), Pair::<B>::WORDS, {
        let term = Pair::<B>::read(source.add(at), count).image(maps);
        Pair::read(to.add(at), count).xor(term).write(to.add(at), count);
    });
}

/// Adds the image of each word of `source` to `target`.
///
/// # Safety
/// The processor has the instruction set, and `source` is at least as long as `target`.
#[inline(always)]
pub(super) unsafe fn add_image<B: Bytes>(maps: &[ByteMap; 4], target: &mut [u16], source: &[u16]) {
    add_mapped::<B>(load_maps::<B>(maps), target, source.as_ptr());
}

/// Replaces each word by its image.
///
/// # Safety
/// The processor has the instruction set.
#[inline(always)]
pub(super) unsafe fn map_in_place<B: Bytes>(maps: &[ByteMap; 4], words: &mut [u16]) {
    let maps = load_maps::<B>(maps);
    let first = words.as_mut_ptr();
    for_each_register!(at, count, 0, words.len(), Pair::<B>::WORDS, {
        Pair::<B>::read(first.add(at), count).image(maps).write(first.add(at), count);
    });
}

/// [`Kernels::butterflies`](crate::field::Kernels::butterflies) in one pass.
///
/// # Safety
/// The processor has the instruction set, the table is a whole field's, and both slices are the same
/// whole number of pairs of registers.
#[inline(always)]
pub(super) unsafe fn butterflies<B: Bytes>(
    table: *const ByteMap,
    [low, high]: [&mut [u16]; 2],
    twiddle: u16,
    forward: bool,
) {
    let maps = maps_of::<B>(twiddle, table);
    let width = Pair::<B>::WORDS;
    for at in (0..low.len()).step_by(width) {
        let [low, high] = [low.as_mut_ptr().add(at), high.as_mut_ptr().add(at)];
        let [a, b] = [Pair::<B>::read(low, width), Pair::read(high, width)];
        let [a, b] = if forward {
            let a = a.xor(b.image(maps));
            [a, a.xor(b)]
        } else {
            let b = a.xor(b);
            [a.xor(b.image(maps)), b]
        };
        a.write(low, width);
        b.write(high, width);
    }
}

/// Pairs of output that `combine` keeps in flight.
const BLOCK: usize = 3;

/// Adds the combination to `target`.
///
/// # Safety
/// The processor has the instruction set, and the table is a whole field's.
/// Each row can be read for the length of the target.
#[inline(always)]
pub(super) unsafe fn combine<B: Bytes>(target: &mut [u16], terms: Terms<'_, u16>) {
    if let &[weight] = terms.weights {
        return add_mapped::<B>(maps_of::<B>(weight, terms.table), target, terms.origin);
    }
    let to = target.as_mut_ptr();
    let width = Pair::<B>::WORDS;
    let blocked = target.len() - target.len() % (BLOCK * width);
    for at in (0..blocked).step_by(BLOCK * width) {
        combine_block::<B, BLOCK>(to, at, width, terms);
    }
    for_each_register!(at, count, blocked, target.len(), width, {
        combine_block::<B, 1>(to, at, count, terms);
    });
}

/// `N` pairs of the combination, of `count` words each, from word `at` on.
///
/// # Safety
/// As [`combine`], and those words exist at `to` and in every row.
#[inline(always)]
unsafe fn combine_block<B: Bytes, const N: usize>(
    to: *mut u16,
    at: usize,
    count: usize,
    terms: Terms<'_, u16>,
) {
    let width = Pair::<B>::WORDS;
    let mut sums = [Pair(B::splat(0u16), B::splat(0u16)); N];
    let mut row = terms.origin.add(at);
    for &weight in terms.weights {
        let maps = maps_of::<B>(weight, terms.table);
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = sum.xor(Pair::read(row.add(i * width), count).exchanged().apply(maps));
        }
        row = row.wrapping_offset(terms.stride);
    }
    for (i, sum) in sums.into_iter().enumerate() {
        let to = to.add(at + i * width);
        Pair::read(to, count).xor(sum.exchanged()).write(to, count);
    }
}
