//! The 512-bit register, with byte arithmetic by GFNI.

use crate::kernels::bytes::{Bytes, Numbers, instructions};
use crate::kernels::{ByteMap, ByteTable, Register};
use std::arch::x86_64::*;

/// With `GFNI` it proves all of the path `avx512-gfni`, and else only `avx512`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(in crate::kernels) struct Zmm<const GFNI: bool = true>(pub(super) __m512i);

/// Source lanes of `zip` or `unzip`, for both outputs, as little-endian indices.
const fn sources(lane_bytes: usize, zip: bool) -> [u8; 128] {
    let width = 64 / lane_bytes;
    let mut indices = [0; 128];
    let mut lane = 0;
    while lane < 2 * width {
        let source =
            if zip { lane % 2 * width + lane / 2 } else { lane % width * 2 + lane / width };
        indices[lane * lane_bytes] = source as u8;
        lane += 1;
    }
    indices
}

impl<const GFNI: bool> Zmm<GFNI> {
    #[inline(always)]
    fn permute<const ZIP: bool>(self, other: Self, lane_bytes: usize) -> (Self, Self) {
        unsafe {
            let indices = match lane_bytes {
                2 => &const { sources(2, ZIP) },
                4 => &const { sources(4, ZIP) },
                _ => &const { sources(8, ZIP) },
            };
            let mut halves = [Self::load(indices.as_ptr()), Self::load(indices.as_ptr().add(64))];
            for half in &mut halves {
                half.0 = match lane_bytes {
                    2 => _mm512_permutex2var_epi16(self.0, half.0, other.0),
                    4 => _mm512_permutex2var_epi32(self.0, half.0, other.0),
                    _ => _mm512_permutex2var_epi64(self.0, half.0, other.0),
                };
            }
            halves.into()
        }
    }
}

impl<const GFNI: bool> Register for Zmm<GFNI> {
    /// `bytes` is below 64: `read` sends whole registers to `load`.
    #[inline(always)]
    unsafe fn load_partial(from: *const u8, bytes: usize) -> Self {
        Self(_mm512_maskz_loadu_epi8((1 << bytes) - 1, from.cast()))
    }

    #[inline(always)]
    unsafe fn store_partial(self, to: *mut u8, bytes: usize) {
        _mm512_mask_storeu_epi8(to.cast(), (1 << bytes) - 1, self.0);
    }

    #[inline(always)]
    unsafe fn repeat(from: *const u8, bytes: usize) -> Self {
        Self(match bytes {
            2 => _mm512_set1_epi16(from.cast::<i16>().read_unaligned()),
            4 => _mm512_set1_epi32(from.cast::<i32>().read_unaligned()),
            8 => _mm512_set1_epi64(from.cast::<i64>().read_unaligned()),
            16 => _mm512_broadcast_i32x4(_mm_loadu_si128(from.cast())),
            32 => _mm512_broadcast_i64x4(_mm256_loadu_si256(from.cast())),
            _ => _mm512_loadu_si512(from.cast()),
        })
    }

    #[inline(always)]
    fn zip(self, other: Self, lane_bytes: usize) -> (Self, Self) {
        self.permute::<true>(other, lane_bytes)
    }

    #[inline(always)]
    fn unzip(self, other: Self, lane_bytes: usize) -> (Self, Self) {
        self.permute::<false>(other, lane_bytes)
    }
}

impl Bytes for Zmm {
    type Map = Self;
    const PLANES: usize = 1;

    instructions!(xor = _mm512_xor_si512, and = _mm512_and_si512);

    #[inline(always)]
    fn swap_bytes(self) -> Self {
        unsafe {
            Self(_mm512_shuffle_epi8(self.0, _mm512_broadcast_i32x4(super::neighbour_swap())))
        }
    }

    instructions!(aes_product = _mm512_gf2p8mul_epi8);

    #[inline(always)]
    unsafe fn load_map(map: &ByteMap) -> Self {
        Self::splat(map.matrix)
    }

    #[inline(always)]
    fn add_maps(a: Self, b: Self) -> Self {
        a.xor(b)
    }

    #[inline(always)]
    fn plane(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn apply_to_plane(self, _: usize, map: &Self) -> Self {
        unsafe { Self(_mm512_gf2p8affine_epi64_epi8::<0>(self.0, map.0)) }
    }
}

/// These need VBMI.
impl Numbers for Zmm {
    type Table = [Self; 4];

    #[inline(always)]
    unsafe fn load_table(table: &ByteTable) -> [Self; 4] {
        let first = table.entries.as_ptr();
        [
            Self::load(first),
            Self::load(first.add(64)),
            Self::load(first.add(128)),
            Self::load(first.add(192)),
        ]
    }

    #[inline(always)]
    unsafe fn look_up(self, [a, b, c, d]: &[Self; 4]) -> Self {
        let low = _mm512_permutex2var_epi8(a.0, self.0, b.0);
        let high = _mm512_permutex2var_epi8(c.0, self.0, d.0);
        Self(_mm512_mask_blend_epi8(_mm512_movepi8_mask(self.0), low, high))
    }

    instructions!(
        wrapping_add = _mm512_add_epi8,
        wrapping_sub = _mm512_sub_epi8,
        min = _mm512_min_epu8,
        max = _mm512_max_epu8
    );

    #[inline(always)]
    fn where_equal(self, other: Self, then: Self, otherwise: Self) -> Self {
        unsafe {
            Self(_mm512_mask_blend_epi8(
                _mm512_cmpeq_epi8_mask(self.0, other.0),
                otherwise.0,
                then.0,
            ))
        }
    }
}
