//! The safe front on the loops in `lanes`, for primes and for the tower field GF(2^16).

use super::butterflies::{layer, transform, two_layers};
use super::lanes::{self, Combination, Lanes, Modulus};
use super::limbs::Scalar;
use super::{REGISTER_BYTES, Rows, VectorPath, compiled, portable, tower::Tower};
use ark_ff::BigInt;

/// 2^64 − 2^32 + 1, modulo which a reduction needs no long product.
#[cfg(target_arch = "x86_64")]
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

type Binary<W, Factor> = unsafe fn(Modulus<W>, &mut [W], Factor, &[W]);
type Unary<W> = unsafe fn(Modulus<W>, &mut [W], W);
type Layer<W> = unsafe fn(Modulus<W>, [&mut [W]; 2], &[W], usize);
type Transform<W> = unsafe fn(Modulus<W>, &mut [W], &[W], usize);
type SumOfProducts<W> = unsafe fn(Modulus<W>, &mut [W], &[[&[W]; 2]]);

/// The loops, compiled for one instruction set.
pub(super) struct RingTable<W> {
    pub radix_bits: u32,
    pub width: usize,
    pub scale: Unary<W>,
    pub add_scaled: Binary<W, W>,
    pub blend: Binary<W, [W; 2]>,
    pub multiply: Binary<W, W>,
    pub combine: unsafe fn(Modulus<W>, &mut [W], Combination<'_, W>),
    pub sum_of_products: SumOfProducts<W>,
    /// Inverse, then forward.
    pub layer: [Layer<W>; 2],
    pub two_layers: [Transform<W>; 2],
    pub transform: [Transform<W>; 2],
}

macro_rules! ring_table {
    ($lanes:ty, $word:ty, $features:meta) => {{
        type W = $word;
        /// A loop whose first argument is the lanes.
        macro_rules! on_lanes {
            ($name:ident = $loop:expr, $a:ident: $A:ty, $b:ident: $B:ty) => {
                compiled!($features, $name(m: Modulus<W>, $a: $A, $b: $B) => $loop(<$lanes>::new(m), $a, $b))
            };
            ($name:ident = $loop:expr, $a:ident: $A:ty, $b:ident: $B:ty, $c:ident: $C:ty) => {
                compiled!($features, $name(m: Modulus<W>, $a: $A, $b: $B, $c: $C) => $loop(<$lanes>::new(m), $a, $b, $c))
            };
        }
        &RingTable {
            radix_bits: <$lanes>::RADIX_BITS,
            width: <$lanes>::WIDTH,
            scale: on_lanes!(scale = lanes::scale, target: &mut [W], factor: W),
            add_scaled: on_lanes!(add_scaled = lanes::with_scaled::<_, false>, target: &mut [W], factor: W, source: &[W]),
            blend: on_lanes!(blend = lanes::blend, target: &mut [W], factors: [W; 2], source: &[W]),
            multiply: on_lanes!(multiply = lanes::with_scaled::<_, true>, target: &mut [W], factor: W, source: &[W]),
            combine: on_lanes!(combine = lanes::combine, target: &mut [W], terms: Combination<'_, W>),
            sum_of_products: on_lanes!(sum_of_products = lanes::sum_of_products, target: &mut [W], terms: &[[&[W]; 2]]),
            layer: [
                on_lanes!(inverse_layer = layer::<_, false>, halves: [&mut [W]; 2], table: &[W], node: usize),
                on_lanes!(forward_layer = layer::<_, true>, halves: [&mut [W]; 2], table: &[W], node: usize),
            ],
            two_layers: [
                on_lanes!(inverse_two_layers = two_layers::<_, false>, data: &mut [W], table: &[W], node: usize),
                on_lanes!(forward_two_layers = two_layers::<_, true>, data: &mut [W], table: &[W], node: usize),
            ],
            transform: [
                on_lanes!(inverse_transform = transform::<_, false>, data: &mut [W], table: &[W], node: usize),
                on_lanes!(forward_transform = transform::<_, true>, data: &mut [W], table: &[W], node: usize),
            ],
        }
    }};
}

/// Slice arithmetic in one ring. Every product is divided by R = 2^`radix_bits()`.
///
/// Where two slices differ in length, the shorter one counts.
#[derive(Clone, Copy)]
pub struct Ring<W: 'static> {
    modulus: Modulus<W>,
    /// Invariant: the processor has this table's instruction set.
    table: &'static RingTable<W>,
}

/// The inverse of an odd number modulo 2^64, by Newton's iteration.
pub(super) fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

impl Ring<u32> {
    /// For an odd modulus below 2^31.
    pub(crate) fn narrow(value: u32, path: VectorPath) -> Self {
        let table = match path.or_portable() {
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512 | VectorPath::Avx512Gfni => {
                ring_table!(
                    super::x86::NarrowAvx512,
                    u32,
                    target_feature(enable = "avx512f,avx512bw")
                )
            }
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 | VectorPath::Avx2Gfni => {
                ring_table!(super::x86::NarrowAvx2, u32, target_feature(enable = "avx2"))
            }
            #[cfg(target_arch = "aarch64")]
            VectorPath::Neon => {
                ring_table!(super::neon::NarrowNeon, u32, target_feature(enable = "neon"))
            }
            _ => ring_table!(portable::Narrow, u32, cfg(true)),
        };
        Self { modulus: Modulus { value, inverse: word_inverse(value.into()) as u32 }, table }
    }
}

impl Ring<u64> {
    /// For any odd modulus.
    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub(crate) fn wide(value: u64, path: VectorPath) -> Self {
        let table = match path.or_portable() {
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512Gfni => {
                ring_table!(
                    super::x86::WideIfma,
                    u64,
                    target_feature(enable = "avx512f,avx512bw,avx512dq,avx512ifma")
                )
            }
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 | VectorPath::Avx2Gfni | VectorPath::Avx512 => {
                if value == GOLDILOCKS {
                    ring_table!(super::x86::WideAvx2<true>, u64, target_feature(enable = "avx2"))
                } else {
                    ring_table!(super::x86::WideAvx2<false>, u64, target_feature(enable = "avx2"))
                }
            }
            _ => ring_table!(portable::Wide, u64, cfg(true)),
        };
        Self { modulus: Modulus { value, inverse: word_inverse(value) }, table }
    }

    /// `a * b / 2^64`, whatever the radix of the slice kernels.
    #[inline]
    pub(crate) fn montgomery_product(&self, a: u64, b: u64) -> u64 {
        self.montgomery_reduce(u128::from(a) * u128::from(b))
    }

    /// `sum / 2^64`, for a sum below the modulus times 2^64.
    #[inline]
    pub(crate) fn montgomery_reduce(&self, sum: u128) -> u64 {
        portable::reduce_wide(self.modulus, sum)
    }
}

/// The modulus of a ring whose words have several limbs.
fn long_modulus<const N: usize>(value: BigInt<N>) -> Modulus<BigInt<N>> {
    Modulus { value, inverse: word_inverse(value.0[0]).into() }
}

impl Ring<BigInt<4>> {
    /// For any odd modulus below 2^256.
    pub(crate) fn four_limbs(value: BigInt<4>, path: VectorPath) -> Self {
        let table = match path.or_portable() {
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512Gfni => {
                ring_table!(
                    super::x86::LongIfma,
                    BigInt<4>,
                    target_feature(enable = "avx512f,avx512bw,avx512ifma,avx512vbmi2")
                )
            }
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 | VectorPath::Avx2Gfni | VectorPath::Avx512 => {
                ring_table!(super::x86::LongAvx2, BigInt<4>, target_feature(enable = "avx2"))
            }
            _ => ring_table!(Scalar<4>, BigInt<4>, cfg(true)),
        };
        Self { modulus: long_modulus(value), table }
    }
}

impl Ring<BigInt<9>> {
    /// For any odd modulus below 2^576.
    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub(crate) fn nine_limbs(value: BigInt<9>) -> Self {
        Self { modulus: long_modulus(value), table: ring_table!(Scalar<9>, BigInt<9>, cfg(true)) }
    }
}

impl Ring<u16> {
    /// The field of [`super::tower_product`]. Its transforms take the twiddles of a Cantor basis.
    #[cfg_attr(not(feature = "all-fields"), inline)]
    pub(crate) fn tower(path: VectorPath) -> Self {
        let table = match path.or_portable() {
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512Gfni => ring_table!(
                Tower<super::x86::Zmm>,
                u16,
                target_feature(enable = "avx512f,avx512bw,avx512vbmi,gfni")
            ),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2Gfni => {
                ring_table!(Tower<super::x86::Ymm<true>>, u16, target_feature(enable = "avx2,gfni"))
            }
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 | VectorPath::Avx512 => {
                ring_table!(super::x86::TowerAvx2, u16, target_feature(enable = "avx2"))
            }
            #[cfg(target_arch = "aarch64")]
            VectorPath::Neon => {
                ring_table!(Tower<super::neon::Neon>, u16, target_feature(enable = "neon"))
            }
            _ => ring_table!(Tower<portable::Array>, u16, cfg(true)),
        };
        Self { modulus: Modulus::default(), table }
    }
}

impl<W: Copy> Ring<W> {
    /// The smallest transform: two registers of the widest kind, which hold at least eight words each.
    pub(crate) const MIN_TRANSFORM: usize =
        if size_of::<W>() > 8 { 16 } else { 2 * REGISTER_BYTES / size_of::<W>() };

    pub(crate) fn radix_bits(&self) -> u32 {
        self.table.radix_bits
    }

    /// Words in a register.
    pub(crate) fn width(&self) -> usize {
        self.table.width
    }

    #[inline]
    pub(crate) fn scale(&self, target: &mut [W], factor: W) {
        // SAFETY: the table's invariant; the loop stays within `target`.
        unsafe { (self.table.scale)(self.modulus, target, factor) }
    }

    #[inline]
    fn binary<Factor>(
        &self,
        kernel: Binary<W, Factor>,
        target: &mut [W],
        factor: Factor,
        source: &[W],
    ) {
        let length = target.len().min(source.len());
        if length > 0 {
            // SAFETY: `kernel` is from the table, and reads as many words as its target has.
            unsafe { kernel(self.modulus, &mut target[..length], factor, source) }
        }
    }

    /// `target += factor * source`.
    #[inline]
    pub(crate) fn add_scaled(&self, target: &mut [W], factor: W, source: &[W]) {
        self.binary(self.table.add_scaled, target, factor, source);
    }

    /// `target = factors[0] * target + factors[1] * source`.
    #[inline]
    pub(crate) fn blend(&self, target: &mut [W], factors: [W; 2], source: &[W]) {
        self.binary(self.table.blend, target, factors, source);
    }

    /// `target[i] *= factor * source[i]`, which is two products.
    #[inline]
    pub(crate) fn multiply(&self, target: &mut [W], factor: W, source: &[W]) {
        self.binary(self.table.multiply, target, factor, source);
    }

    /// `target += factor * sum of weights[j] * rows[j]`, which is two products deep.
    #[inline]
    pub(crate) fn combine(&self, target: &mut [W], factor: W, weights: &[W], rows: Rows<'_, W>) {
        if !weights.is_empty() {
            let origin = rows.checked_origin(weights.len(), target.len());
            let terms = Combination { weights, origin, stride: rows.stride, factor };
            // SAFETY: the table's invariant, and every row was just checked.
            unsafe { (self.table.combine)(self.modulus, target, terms) }
        }
    }

    /// `target[i] = sum of a[i] * b[i]` over the terms `[a, b]`.
    pub(crate) fn sum_of_products(&self, target: &mut [W], terms: &[[&[W]; 2]]) {
        assert!(target.len().is_multiple_of(Self::MIN_TRANSFORM));
        assert!(terms.as_flattened().iter().all(|factor| factor.len() >= target.len()));
        // SAFETY: the table's invariant and the lengths above.
        unsafe { (self.table.sum_of_products)(self.modulus, target, terms) }
    }

    /// The butterflies of `node` between two slices.
    pub(crate) fn layer(
        &self,
        forward: bool,
        [low, high]: [&mut [W]; 2],
        table: &[W],
        node: usize,
    ) {
        assert!(low.len() == high.len() && low.len().is_multiple_of(Self::MIN_TRANSFORM / 2));
        assert!(node < table.len());
        // SAFETY: the table's invariant; each slice is the same whole number of registers.
        unsafe { self.table.layer[usize::from(forward)](self.modulus, [low, high], table, node) }
    }

    /// The layers of `node` and of its children.
    pub(crate) fn two_layers(&self, forward: bool, data: &mut [W], table: &[W], node: usize) {
        assert!(data.len().is_multiple_of(4 * Self::MIN_TRANSFORM) && node < table.len() / 2);
        // SAFETY: the table's invariant, and the lengths above.
        unsafe { self.table.two_layers[usize::from(forward)](self.modulus, data, table, node) }
    }

    /// Every layer from `node` down. Node `i` has twiddle `table[i]` and children `2i`, `2i + 1`.
    pub(crate) fn transform(&self, forward: bool, data: &mut [W], table: &[W], node: usize) {
        assert!(data.len().is_power_of_two() && data.len() >= Self::MIN_TRANSFORM);
        assert!(node < table.len() / (data.len() / 2));
        // SAFETY: the table's invariant; the last layer reads twiddles below (node + 1) * len / 2.
        unsafe { self.table.transform[usize::from(forward)](self.modulus, data, table, node) }
    }
}
