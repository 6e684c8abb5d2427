//! Byte-wise arithmetic of characteristic 2 on a register.

use super::{ByteMap, ByteTable, Register};

/// A byte is never cut finer than into bits.
pub(super) const MAX_PLANES: usize = 8;
/// The low byte of the AES polynomial, which GFNI multiplies modulo.
pub(super) const AES_REDUCTION: u8 = 0x1b;

/// Methods on two registers that are one instruction each.
macro_rules! instructions {
    ($($method:ident = $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            unsafe { Self($intrinsic(self.0, other.0)) }
        }
    )*};
}
pub(super) use instructions;

/// A register whose bytes are elements of a binary field, or parts of such elements.
pub(super) trait Bytes: Register {
    /// A [`ByteMap`] in registers.
    type Map: Copy;
    /// The parts that a byte is cut into for a map to be applied: itself, its nibbles or its bits.
    const PLANES: usize;

    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// Swaps the two bytes of each 16-bit lane.
    fn swap_bytes(self) -> Self;
    /// The byte-wise product in the AES field.
    fn aes_product(self, other: Self) -> Self;
    /// # Safety
    /// The processor has the instruction set.
    unsafe fn load_map(map: &ByteMap) -> Self::Map;
    fn add_maps(a: Self::Map, b: Self::Map) -> Self::Map;
    /// One part of each byte, in the form that `apply_to_plane` takes.
    fn plane(self, index: usize) -> Self;
    fn apply_to_plane(self, index: usize, map: &Self::Map) -> Self;

    #[inline(always)]
    fn apply(self, map: Self::Map) -> Self {
        let mut image = self.plane(0).apply_to_plane(0, &map);
        for index in 1..Self::PLANES {
            image = image.xor(self.plane(index).apply_to_plane(index, &map));
        }
        image
    }

    /// Keeps the high byte of each 16-bit lane, in place.
    #[inline(always)]
    fn high_bytes(self) -> Self {
        unsafe { self.and(Self::splat(0xff00u16)) }
    }
}

/// A register whose bytes are small unsigned numbers. The portable path has none: there, scalar
/// tables are faster.
pub(super) trait Numbers: Bytes {
    /// A table of 256 bytes, where look-ups read it.
    type Table: Copy;

    /// # Safety
    /// The processor has the instruction set, and the table outlives the result.
    unsafe fn load_table(table: &ByteTable) -> Self::Table;

    /// The table's entry for each byte. One past its used entries gives any value.
    ///
    /// # Safety
    /// The processor has the instruction set.
    unsafe fn look_up(self, table: &Self::Table) -> Self;

    fn wrapping_add(self, other: Self) -> Self;

    fn wrapping_sub(self, other: Self) -> Self;

    fn min(self, other: Self) -> Self;

    fn max(self, other: Self) -> Self;

    /// `then` in the bytes where the two registers are equal, and `otherwise` in the rest.
    fn where_equal(self, other: Self, then: Self, otherwise: Self) -> Self;

    /// Zero in the bytes where `flags` is zero. No flag is above 127.
    #[inline(always)]
    fn where_positive(self, flags: Self) -> Self {
        let zero = self.xor(self);
        flags.where_equal(zero, zero, self)
    }

    /// Copies a byte into every lane.
    ///
    /// # Safety
    /// The processor has the instruction set.
    #[inline(always)]
    unsafe fn filled(byte: u8) -> Self {
        Self::splat([byte; 2])
    }
}
