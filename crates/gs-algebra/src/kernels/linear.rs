//! Kernels for GF(2^m), m ≤ 16, under any modulus: a product by a constant is a GF(2)-linear map
//! on bytes, which GFNI applies as a matrix and other instruction sets as two nibble tables.

use super::bytes::Bytes;
use super::{BASIS_SLACK, Ring, Rows, VectorPath, for_each_register, portable, tower};

/// A GF(2)-linear map on bytes.
#[derive(Clone, Copy)]
pub(crate) struct ByteMap {
    /// In GFNI's layout: byte `7 - i` selects the input bits of output bit `i`.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub(super) matrix: u64,
    /// The images of the low nibbles and of the high nibbles.
    pub(super) nibbles: [[u8; 16]; 2],
}

impl ByteMap {
    pub(crate) fn new(map: impl Fn(u8) -> u8) -> Self {
        let mut matrix = 0;
        for input in 0..8 {
            let image = u64::from(map(1 << input));
            for output in 0..8 {
                matrix |= (image >> output & 1) << (8 * (7 - output) + input);
            }
        }
        Self {
            matrix,
            nibbles: [0, 4].map(|shift| std::array::from_fn(|i| map((i as u8) << shift))),
        }
    }
}

/// A word that is multiplied by a constant through `MAPS` byte maps.
trait MappedWord<const MAPS: usize>: Copy {
    /// Maps in a field's table: see [`LinearKernels`].
    const TABLE: usize;
    unsafe fn maps<B: Bytes>(self, table: *const ByteMap) -> [B::Map; MAPS];
    /// Puts the product together from the sums under each map.
    unsafe fn assemble<B: Bytes>(sums: [B; MAPS]) -> B;
}

impl MappedWord<1> for u8 {
    const TABLE: usize = 256;

    #[inline(always)]
    unsafe fn maps<B: Bytes>(self, table: *const ByteMap) -> [B::Map; 1] {
        [B::load_map(&*table.add(self.into()))]
    }

    #[inline(always)]
    unsafe fn assemble<B: Bytes>([sum]: [B; 1]) -> B {
        sum
    }
}

impl MappedWord<4> for u16 {
    const TABLE: usize = 2 * 256 * 4;

    #[inline(always)]
    unsafe fn maps<B: Bytes>(self, table: *const ByteMap) -> [B::Map; 4] {
        let [low, high] = self.to_le_bytes().map(usize::from);
        let (low, high) = (table.add(4 * low), table.add(4 * (256 + high)));
        let mut maps = [B::load_map(&*low); 4];
        for (i, map) in maps.iter_mut().enumerate() {
            *map = B::add_maps(B::load_map(&*low.add(i)), B::load_map(&*high.add(i)));
        }
        maps
    }

    #[inline(always)]
    unsafe fn assemble<B: Bytes>([low_low, low_high, high_low, high_high]: [B; 4]) -> B {
        let crossed = low_high.low_bytes().xor(high_low.high_bytes()).swap_bytes();
        low_low.low_bytes().xor(high_high.high_bytes()).xor(crossed)
    }
}

/// Registers of output that `combine` keeps in flight.
const BLOCK: usize = 4;

#[derive(Clone, Copy)]
struct Terms<'a, W> {
    table: *const ByteMap,
    weights: &'a [W],
    origin: *const W,
    stride: isize,
}

#[inline(always)]
unsafe fn combine<B: Bytes, W: MappedWord<MAPS>, const MAPS: usize>(
    target: &mut [W],
    terms: Terms<'_, W>,
) {
    let (to, width) = (target.as_mut_ptr(), B::BYTES / size_of::<W>());
    if let [weight] = terms.weights {
        let maps = weight.maps::<B>(terms.table);
        for_each_register!(at, count, 0, target.len(), width, {
            let mut images = [B::read(terms.origin.add(at), count); MAPS];
            for (image, map) in images.iter_mut().zip(maps) {
                *image = image.apply(map);
            }
            B::read(to.add(at), count).xor(W::assemble(images)).write(to.add(at), count);
        });
        return;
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

/// `N` registers of the combination, of which the last has `last` words.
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
        let (to, count) = (to.add(at + i * width), if i + 1 == N { last } else { width });
        B::read(to, count).xor(W::assemble(sums)).write(to, count);
    }
}

/// The loops, compiled for an instruction set that the processor has.
///
/// A byte field's table holds the product by each element. A 16-bit field's table holds, for each
/// low byte and then each high byte of the constant, the maps low→low, low→high, high→low, high→high.
#[derive(Clone, Copy)]
pub struct LinearKernels {
    bytes: unsafe fn(&mut [u8], Terms<'_, u8>),
    words: unsafe fn(&mut [u16], Terms<'_, u16>),
    change_basis: unsafe fn(*mut u16, usize, usize, bool),
}

macro_rules! linear_kernels {
    ($register:ty, $features:meta) => {{
        #[$features]
        unsafe fn bytes(target: &mut [u8], terms: Terms<'_, u8>) {
            combine::<$register, u8, 1>(target, terms)
        }
        #[$features]
        unsafe fn words(target: &mut [u16], terms: Terms<'_, u16>) {
            combine::<$register, u16, 4>(target, terms)
        }
        #[$features]
        unsafe fn change_basis(data: *mut u16, size: usize, used: usize, forward: bool) {
            tower::change_basis::<$register>(data, size, used, forward)
        }
        LinearKernels { bytes, words, change_basis }
    }};
}

#[inline]
fn run<W: MappedWord<MAPS>, const MAPS: usize>(
    kernel: unsafe fn(&mut [W], Terms<'_, W>),
    table: &[ByteMap],
    target: &mut [W],
    weights: &[W],
    rows: Rows<'_, W>,
) {
    assert_eq!(table.len(), W::TABLE);
    if !weights.is_empty() {
        let origin = rows.checked_origin(weights.len(), target.len());
        // SAFETY: `kernel` is from `LinearKernels`; the table covers every word, and the rows fit.
        unsafe {
            kernel(target, Terms { table: table.as_ptr(), weights, origin, stride: rows.stride })
        }
    }
}

impl LinearKernels {
    pub(crate) fn new(path: VectorPath) -> Self {
        match path.or_portable() {
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512Gfni => {
                linear_kernels!(super::x86::Zmm, target_feature(enable = "avx512f,avx512bw,gfni"))
            }
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2Gfni => {
                linear_kernels!(super::x86::Ymm<true>, target_feature(enable = "avx2,gfni"))
            }
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 | VectorPath::Avx512 => {
                linear_kernels!(super::x86::Ymm<false>, target_feature(enable = "avx2"))
            }
            _ => linear_kernels!(portable::Array, inline),
        }
    }

    /// `target += sum of weights[j] * rows[j]`.
    #[inline]
    pub(crate) fn combine_bytes(
        &self,
        table: &[ByteMap],
        target: &mut [u8],
        weights: &[u8],
        rows: Rows<'_, u8>,
    ) {
        run(self.bytes, table, target, weights, rows);
    }

    /// `target += sum of weights[j] * rows[j]`.
    #[inline]
    pub(crate) fn combine_words(
        &self,
        table: &[ByteMap],
        target: &mut [u16],
        weights: &[u16],
        rows: Rows<'_, u16>,
    ) {
        run(self.words, table, target, weights, rows);
    }

    /// Converts `data[..size]`, which is zero from `used` on, to or from the additive FFT's basis.
    pub(crate) fn change_basis(&self, data: &mut [u16], size: usize, used: usize, forward: bool) {
        assert!(size.is_power_of_two() && size >= Ring::<u16>::MIN_TRANSFORM);
        assert!(used <= size && size + BASIS_SLACK <= data.len());
        // SAFETY: the processor has the instruction set, and the lengths were just checked.
        unsafe { (self.change_basis)(data.as_mut_ptr(), size, used, forward) }
    }
}

/// The product in GF(2)\[x\], for the fields too wide for byte maps.
pub(crate) fn carryless_product(path: VectorPath) -> fn(u32, u32) -> u64 {
    match path.or_portable() {
        VectorPath::Portable => portable::carryless_product,
        // SAFETY: every other path has PCLMULQDQ.
        #[cfg(target_arch = "x86_64")]
        _ => |a, b| unsafe { super::x86::carryless_product(a, b) },
        #[cfg(not(target_arch = "x86_64"))]
        _ => portable::carryless_product,
    }
}
