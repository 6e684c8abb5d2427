//! GF(2^16) as GF(2^8)\[Y\] / (Y² + Y + c) over the AES field: the field of the additive FFT.
//!
//! A word's low byte is its constant term. One product is two byte-wise products and a swap.

use super::bytes::{AES_REDUCTION, Bytes};
use super::lanes::{Lanes, Modulus};

/// c: its trace is 1, so Y² + Y + c is irreducible.
pub(super) const TOWER_CONSTANT: u8 = 0x20;

pub(super) const fn aes_product(mut a: u8, mut b: u8) -> u8 {
    let mut product = 0;
    while b != 0 {
        product ^= a & (b & 1).wrapping_neg();
        a = a << 1 ^ AES_REDUCTION & (a >> 7).wrapping_neg();
        b >>= 1;
    }
    product
}

pub(crate) fn tower_product(a: u16, b: u16) -> u16 {
    let [a0, a1] = a.to_le_bytes();
    let [b0, b1] = b.to_le_bytes();
    let low = aes_product(a0, b0);
    let top = aes_product(a1, b1);
    u16::from_le_bytes([
        low ^ aes_product(top, TOWER_CONSTANT),
        aes_product(a0 ^ a1, b0 ^ b1) ^ low,
    ])
}

#[derive(Clone, Copy)]
pub(super) struct Tower<B> {
    /// Never read. It keeps safe code from making this value, whose methods use the instruction set of `B`.
    _proof: B,
}

impl<B: Bytes> Lanes for Tower<B> {
    type Word = u16;
    type Vector = B;
    /// The lanes (a0 b0, a1 b1) and (a1 b0, a0 b1).
    type Sum = [B; 2];
    const RADIX_BITS: u32 = 0;
    const IS_ADDITIVE: bool = true;
    const HAS_SHORT_PRODUCTS: bool = B::PLANES == 1;

    #[inline(always)]
    unsafe fn new(_: Modulus<u16>) -> Self {
        Self { _proof: B::splat(0u16) }
    }

    #[inline(always)]
    fn add(self, a: B, b: B) -> B {
        a.xor(b)
    }

    #[inline(always)]
    fn sub(self, a: B, b: B) -> B {
        a.xor(b)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        unsafe { [B::splat(0u16); 2] }
    }

    #[inline(always)]
    fn add_product(self, [straight, crossed]: &mut [B; 2], a: B, b: B) {
        *straight = straight.xor(a.aes_product(b));
        *crossed = crossed.xor(a.swap_bytes().aes_product(b));
    }

    #[inline(always)]
    fn reduce(self, &[straight, crossed]: &Self::Sum) -> B {
        unsafe {
            let top = straight.swap_bytes().aes_product(B::splat(u16::from(TOWER_CONSTANT)));
            straight.xor(top).xor(crossed.xor(crossed.swap_bytes()).high_bytes())
        }
    }

    /// Does the work on `b` first, where a loop with a fixed `b` hoists it.
    #[inline(always)]
    fn mul(self, a: B, b: B) -> B {
        unsafe {
            let swapped = b.swap_bytes();
            let straight = b.xor(swapped.high_bytes());
            let crossed =
                swapped.aes_product(B::splat(u16::from(TOWER_CONSTANT))).xor(b.high_bytes());
            a.aes_product(straight).xor(a.swap_bytes().aes_product(crossed))
        }
    }
}
