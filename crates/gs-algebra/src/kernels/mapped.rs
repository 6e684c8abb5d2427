//! The loops that multiply by constants through byte maps. They are inlined into functions that
//! enable the instruction set, and trust the lengths that `LinearKernels` has checked.

use super::bytes::{Bytes, MAX_PLANES};
use super::{ByteMap, REGISTER_BYTES, for_each_register};
use std::mem::MaybeUninit;

/// A word that is multiplied by a constant through `MAPS` byte maps.
pub(super) trait MappedWord<const MAPS: usize>: Copy {
    /// Maps in a field's table: see [`super::LinearKernels`].
    const TABLE: usize;
    /// The maps that multiply by this word.
    ///
    /// # Safety
    /// The processor has the instruction set, and `table` has `TABLE` maps.
    unsafe fn maps<B: Bytes>(self, table: *const ByteMap) -> [B::Map; MAPS];
    /// Puts the product together from the sums under each map.
    fn assemble<B: Bytes>(sums: [B; MAPS]) -> B;
}

impl MappedWord<1> for u8 {
    const TABLE: usize = 256;

    #[inline(always)]
    unsafe fn maps<B: Bytes>(self, table: *const ByteMap) -> [B::Map; 1] {
        [B::load_map(&*table.add(self.into()))]
    }

    #[inline(always)]
    fn assemble<B: Bytes>([sum]: [B; 1]) -> B {
        sum
    }
}

impl MappedWord<4> for u16 {
    const TABLE: usize = 2 * 256 * 4;

    #[inline(always)]
    unsafe fn maps<B: Bytes>(self, table: *const ByteMap) -> [B::Map; 4] {
        let [low, high] = self.to_le_bytes().map(usize::from);
        let low = table.add(4 * low);
        let high = table.add(4 * (256 + high));
        let mut maps = [B::load_map(&*low); 4];
        for (i, map) in maps.iter_mut().enumerate() {
            *map = B::add_maps(B::load_map(&*low.add(i)), B::load_map(&*high.add(i)));
        }
        maps
    }

    #[inline(always)]
    fn assemble<B: Bytes>([low_low, low_high, high_low, high_high]: [B; 4]) -> B {
        let crossed = low_high.low_bytes().xor(high_low.high_bytes()).swap_bytes();
        low_low.low_bytes().xor(high_high.high_bytes()).xor(crossed)
    }
}

/// Registers of output that `combine` keeps in flight.
const BLOCK: usize = 4;

/// Strided rows whose bounds have been checked, their weights, and the field's maps.
#[derive(Clone, Copy)]
pub(super) struct Terms<'a, W> {
    pub table: *const ByteMap,
    pub weights: &'a [W],
    pub origin: *const W,
    pub stride: isize,
}

/// Adds the combination to `target`.
///
/// # Safety
/// The processor has the instruction set, and the table is a whole field's.
/// Each row can be read for the length of the target.
#[inline(always)]
pub(super) unsafe fn combine<B: Bytes, W: MappedWord<MAPS>, const MAPS: usize>(
    target: &mut [W],
    terms: Terms<'_, W>,
) {
    let to = target.as_mut_ptr();
    let width = B::BYTES / size_of::<W>();
    if let [weight] = terms.weights {
        return add_mapped::<B, W, MAPS>(weight.maps::<B>(terms.table), target, terms.origin);
    }

    let mut at = 0;
    while target.len() - at > (BLOCK - 1) * width {
        let last = width.min(target.len() - at - (BLOCK - 1) * width);
        if last == width {
            combine_block::<B, W, MAPS, BLOCK>(to, at, width, terms);
        } else {
            combine_block::<B, W, MAPS, BLOCK>(to, at, last, terms);
        }
        at += (BLOCK - 1) * width + last;
    }
    for_each_register!(at, count, at, target.len(), width, {
        combine_block::<B, W, MAPS, 1>(to, at, count, terms);
    });
}

#[inline(always)]
fn image<B: Bytes, W: MappedWord<MAPS>, const MAPS: usize>(words: B, maps: [B::Map; MAPS]) -> B {
    let mut images = [words; MAPS];
    for (image, map) in images.iter_mut().zip(maps) {
        *image = image.apply(map);
    }
    W::assemble(images)
}

/// Adds the image of each word at `source` to `target`.
///
/// # Safety
/// The processor has the instruction set, and `source` can be read for the length of the target.
#[inline(always)]
unsafe fn add_mapped<B: Bytes, W: MappedWord<MAPS>, const MAPS: usize>(
    maps: [B::Map; MAPS],
    target: &mut [W],
    source: *const W,
) {
    let to = target.as_mut_ptr();
    for_each_register!(at, count, 0, target.len(), B::BYTES / size_of::<W>(), {
        let term = image::<B, W, MAPS>(B::read(source.add(at), count), maps);
        B::read(to.add(at), count).xor(term).write(to.add(at), count);
    });
}

/// [`add_mapped`] for any linear map on 16-bit words.
///
/// # Safety
/// The processor has the instruction set, and `source` is at least as long as `target`.
#[inline(always)]
pub(super) unsafe fn add_image<B: Bytes>(
    [a, b, c, d]: &[ByteMap; 4],
    target: &mut [u16],
    source: &[u16],
) {
    let maps = [B::load_map(a), B::load_map(b), B::load_map(c), B::load_map(d)];
    add_mapped::<B, u16, 4>(maps, target, source.as_ptr());
}

/// Replaces each word by its image.
///
/// # Safety
/// The processor has the instruction set.
#[inline(always)]
pub(super) unsafe fn map_in_place<B: Bytes>([a, b, c, d]: &[ByteMap; 4], words: &mut [u16]) {
    let maps = [B::load_map(a), B::load_map(b), B::load_map(c), B::load_map(d)];
    let first = words.as_mut_ptr();
    for_each_register!(at, count, 0, words.len(), B::BYTES / 2, {
        image::<B, u16, 4>(B::read(first.add(at), count), maps).write(first.add(at), count);
    });
}

/// `N` registers of the combination, of which the last has `last` words.
///
/// # Safety
/// As [`combine`], and those words exist at `to + at` and in every row.
#[inline(always)]
unsafe fn combine_block<B: Bytes, W: MappedWord<MAPS>, const MAPS: usize, const N: usize>(
    to: *mut W,
    at: usize,
    last: usize,
    terms: Terms<'_, W>,
) {
    let width = B::BYTES / size_of::<W>();
    let mut sums = [[B::splat(0u16); MAPS]; N];
    let mut row = terms.origin.add(at);
    for weight in terms.weights {
        let maps = weight.maps::<B>(terms.table);
        for (i, sums) in sums.iter_mut().enumerate() {
            let values = B::read(row.add(i * width), if i + 1 == N { last } else { width });
            for (sum, map) in sums.iter_mut().zip(maps) {
                *sum = sum.xor(values.apply(map));
            }
        }
        row = row.wrapping_offset(terms.stride);
    }
    for (i, sums) in sums.into_iter().enumerate() {
        let to = to.add(at + i * width);
        let count = if i + 1 == N { last } else { width };
        B::read(to, count).xor(W::assemble(sums)).write(to, count);
    }
}

/// The most windows on one row that `combine_windows` takes at a time.
const MAX_WINDOWS: usize = 64;
/// Windows from which cutting the row into planes first pays.
const MIN_WINDOWS: usize = 8;
/// Registers of output that `combine_windows` keeps in flight.
const WINDOW_BLOCK: usize = 8;

/// `combine` for bytes. In a convolution the rows are the windows on one row, which is then cut into
/// planes once for all the weights.
///
/// # Safety
/// As [`combine`].
#[inline(always)]
pub(super) unsafe fn combine_bytes<B: Bytes>(target: &mut [u8], terms: Terms<'_, u8>) {
    let is_sliding =
        terms.stride == -1 && (MIN_WINDOWS..=MAX_WINDOWS).contains(&terms.weights.len());
    if B::PLANES == 1 || !is_sliding {
        return combine::<B, u8, 1>(target, terms);
    }
    let mut at = 0;
    while at < target.len() {
        let rest = &mut target[at..];
        let terms = Terms { origin: terms.origin.add(at), ..terms };
        at += match rest.len().div_ceil(B::BYTES) {
            1 => combine_windows::<B, 1>(rest, terms),
            2 => combine_windows::<B, 2>(rest, terms),
            3 => combine_windows::<B, 3>(rest, terms),
            4..WINDOW_BLOCK => combine_windows::<B, 4>(rest, terms),
            _ => combine_windows::<B, WINDOW_BLOCK>(rest, terms),
        };
    }
}

/// The first `N` registers of the target, of which the last may be partial. Returns their bytes.
///
/// # Safety
/// As [`combine`]. The stride is −1, there are from 1 to `MAX_WINDOWS` weights, and the target is
/// longer than `N - 1` registers.
#[inline(always)]
unsafe fn combine_windows<B: Bytes, const N: usize>(
    target: &mut [u8],
    terms: Terms<'_, u8>,
) -> usize {
    const PLANE_BYTES: usize = MAX_WINDOWS + WINDOW_BLOCK * REGISTER_BYTES;
    #[repr(align(64))]
    struct Plane(#[allow(dead_code, reason = "it is used through pointers")] [u8; PLANE_BYTES]);

    let length = target.len().min(N * B::BYTES);
    let lead = terms.weights.len() - 1;
    let mut storage = MaybeUninit::<[Plane; MAX_PLANES]>::uninit();
    let planes = storage.as_mut_ptr().cast::<u8>();
    let row = terms.origin.sub(lead);
    for at in (0..lead + N * B::BYTES).step_by(B::BYTES) {
        let count = (lead + length).saturating_sub(at).min(B::BYTES);
        let values = if count == 0 { B::splat(0u16) } else { B::read(row.add(at), count) };
        for index in 0..B::PLANES {
            values.plane(index).store(planes.add(index * PLANE_BYTES + at));
        }
    }

    let mut sums = [B::splat(0u16); N];
    for (offset, weight) in terms.weights.iter().rev().enumerate() {
        let [map] = weight.maps::<B>(terms.table);
        for index in 0..B::PLANES {
            for (i, sum) in sums.iter_mut().enumerate() {
                let plane = B::load(planes.add(index * PLANE_BYTES + offset + i * B::BYTES));
                *sum = sum.xor(plane.apply_to_plane(index, &map));
            }
        }
    }
    for (i, sum) in sums.into_iter().enumerate() {
        let to = target.as_mut_ptr().add(i * B::BYTES);
        let count = if i + 1 == N { length - i * B::BYTES } else { B::BYTES };
        B::read(to, count).xor(sum).write(to, count);
    }
    length
}

/// Adds a multiple of `source` to each target, which is at least as long. The length is a multiple
/// of a register.
///
/// # Safety
/// The processor has the instruction set, and the table and the lengths are as described.
#[inline(always)]
pub(super) unsafe fn distribute<B: Bytes>(
    table: *const ByteMap,
    targets: &mut [(u8, &mut [u8])],
    source: &[u8],
) {
    let blocked = source.len() - source.len() % (BLOCK * B::BYTES);
    for at in (0..blocked).step_by(BLOCK * B::BYTES) {
        distribute_block::<B, BLOCK>(table, targets, source, at);
    }
    for at in (blocked..source.len()).step_by(B::BYTES) {
        distribute_block::<B, 1>(table, targets, source, at);
    }
}

/// # Safety
/// As [`distribute`], and `source` has `N` registers from `at` on.
#[inline(always)]
unsafe fn distribute_block<B: Bytes, const N: usize>(
    table: *const ByteMap,
    targets: &mut [(u8, &mut [u8])],
    source: &[u8],
    at: usize,
) {
    let mut planes = [[B::splat(0u16); N]; MAX_PLANES];
    for (index, plane) in planes[..B::PLANES].iter_mut().enumerate() {
        for (i, values) in plane.iter_mut().enumerate() {
            *values = B::load(source.as_ptr().add(at + i * B::BYTES)).plane(index);
        }
    }
    for (weight, target) in targets {
        let [map] = weight.maps::<B>(table);
        let to = target.as_mut_ptr().add(at);
        for i in 0..N {
            let mut sum = B::load(to.add(i * B::BYTES));
            for (index, plane) in planes[..B::PLANES].iter().enumerate() {
                sum = sum.xor(plane[i].apply_to_plane(index, &map));
            }
            sum.store(to.add(i * B::BYTES));
        }
    }
}
