//! Products over GF(p^m) by Kronecker substitution: each coefficient becomes a *slot* of 2m − 1
//! coefficients over GF(p), which leaves room for the product of two elements' m digits.

use super::{Product, multiply};
use crate::Field;

/// `write_digits` fills the start of a slot, and `reduce` gives the element that a full slot stands for.
pub(crate) fn kronecker<E: Copy + Sync, Base: Field>(
    base: &Base,
    degree: usize,
    product: &Product<'_, E>,
    write_digits: impl Fn(E, &mut [Base::Elem]),
    reduce: impl Fn(&[Base::Elem]) -> E,
) -> Vec<Vec<E>> {
    let slot = 2 * degree - 1;
    let packed = product.map(|entry| {
        let mut digits = vec![base.zero(); entry.len() * slot];
        for (slot, &element) in digits.chunks_mut(slot).zip(entry) {
            write_digits(element, slot);
        }
        digits.truncate(digits.len().saturating_sub(degree - 1));
        digits
    });

    let window = product.window.start * slot..product.window.end * slot;
    let entries = packed.with_window(window, |packed| multiply(base, packed));
    entries.into_iter().map(|digits| digits.chunks(slot).map(&reduce).collect()).collect()
}
