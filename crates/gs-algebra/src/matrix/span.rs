//! Going through an affine space over a small field.

use crate::Field;
use crate::interrupt::checkpoint;
use std::ops::ControlFlow;

/// Visits `start` plus every linear combination of `basis`, at about one row operation each, until
/// `visit` breaks off. A basis vector is cut, or padded with zeros, to the length of `start`.
pub fn for_each_in_span<F: Field, B>(
    field: &F,
    start: Vec<F::Elem>,
    basis: &[Vec<F::Elem>],
    mut visit: impl FnMut(&[F::Elem]) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let weight = |number: u64| field.element(number).unwrap_or(field.zero());

    // The weights' numbers count up like the digits of an odometer. Invariant: `vector` is `start`
    // plus each basis vector times its weight.
    let mut numbers = vec![0; basis.len()];
    let mut vector = start;
    loop {
        checkpoint();
        visit(&vector)?;
        let mut has_carry = true;
        for (number, direction) in numbers.iter_mut().zip(basis) {
            has_carry = field.element(*number + 1).is_none();
            let next = if has_carry { 0 } else { *number + 1 };
            field.add_scaled(&mut vector, field.sub(weight(next), weight(*number)), direction);
            *number = next;
            if !has_carry {
                break;
            }
        }
        if has_carry {
            return ControlFlow::Continue(());
        }
    }
}
