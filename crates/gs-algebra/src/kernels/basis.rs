//! Between monomials and Lin, Chung and Han's basis over a Cantor basis, in O(n log n log log n).
//!
//! For k = 8, 4, 2, 1 the subspace polynomial of dimension k is x^(2^k) + x. Expanding in its powers
//! (Gao and Mateer, 2010) halves the number of levels that interact, and divides by binomials only.

use super::bytes::Bytes;
use super::{REGISTER_BYTES, for_each_register};

/// Words in the widest register.
const WIDEST: usize = REGISTER_BYTES / 2;
/// Words that a change of basis may read past the end of its block.
pub(crate) const BASIS_SLACK: usize = 2 * WIDEST;

/// `UPPER_HALVES[level][i]` is set if `i` lies in the upper half of a block of 2^(level + 1), for
/// the blocks of up to two registers.
static UPPER_HALVES: [[u16; 4 * WIDEST]; WIDEST.ilog2() as usize + 1] = {
    let mut masks = [[0; 4 * WIDEST]; _];
    let mut level = 0;
    while 1 << level <= WIDEST {
        let mut i = 0;
        while i < 4 * WIDEST {
            masks[level][i] = (i as u16 >> level & 1).wrapping_neg();
            i += 1;
        }
        level += 1;
    }
    masks
};

/// Words from `used` on are zero. `data` holds `size + BASIS_SLACK` words, and `size` is a power of
/// two of at least two registers.
///
/// # Safety
/// The processor has the instruction set, and `data` and `size` are as described, with `used <= size`.
#[inline(always)]
pub(super) unsafe fn change_basis<B: Bytes>(
    data: *mut u16,
    size: usize,
    used: usize,
    forward: bool,
) {
    let levels = size.ilog2() as usize;
    for dimension in if forward { [8, 4, 2, 1] } else { [1, 2, 4, 8] } {
        for step in 1..levels {
            let level = if forward { levels - step } else { step };
            if level & dimension == 0 {
                continue;
            }
            let gap = (1 << level) - (1 << (level - dimension));
            match (1 << level <= B::BYTES / 2, forward) {
                (true, true) => short_blocks::<B, true>(data, used, level, gap),
                (true, false) => short_blocks::<B, false>(data, used, level, gap),
                (false, _) => long_blocks::<B>(data, used, level, gap, forward),
            }
        }
    }
}

/// Divides each block of 2h = 2^(level + 1) words by x^h + x^(h − gap), leaving the remainder
/// below the quotient; or undoes that. The gap is at least h/2, so a quarter never feeds itself.
///
/// # Safety
/// As [`change_basis`], and a block is no longer than its `size`.
#[inline(always)]
unsafe fn long_blocks<B: Bytes>(
    data: *mut u16,
    used: usize,
    level: usize,
    gap: usize,
    forward: bool,
) {
    let quarter = 1 << (level - 1);
    let width = B::BYTES / 2;
    for index in if forward { [3, 2] } else { [2, 3] } {
        let mut start = index * quarter;
        while start < used {
            for_each_register!(at, count, start, start + quarter, width, {
                let to = data.add(at - gap);
                B::read(to, count).xor(B::read(data.add(at), count)).write(to, count);
            });
            start += 4 * quarter;
        }
    }
}

/// [`long_blocks`] for blocks of up to two registers, in one masked pass.
///
/// # Safety
/// As [`change_basis`]. The reads past a block stay within its slack.
#[inline(always)]
unsafe fn short_blocks<B: Bytes, const FORWARD: bool>(
    data: *mut u16,
    used: usize,
    level: usize,
    gap: usize,
) {
    let width = B::BYTES / 2;
    // The masks repeat after two registers.
    let masks = UPPER_HALVES[level].as_ptr();
    let mut own = [B::load(masks.add(gap).cast()), B::load(masks.add(2 * gap).cast())];
    let mut next =
        [B::load(masks.add(width + gap).cast()), B::load(masks.add(width + 2 * gap).cast())];
    for at in (0..used).step_by(width) {
        let word = data.add(at);
        let mut moved = B::load(word.add(gap).cast());
        if FORWARD {
            moved = moved.xor(B::load(word.add(2 * gap).cast()).and(own[1]));
        }
        B::load(word.cast()).xor(moved.and(own[0])).store(word.cast());
        std::mem::swap(&mut own, &mut next);
    }
}
