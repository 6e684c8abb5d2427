//! Slice operations that are derived from a field's kernels.

use super::{Field, Kernels};
use crate::scratch::register_words;
use crate::{BigUint, Error};

/// Elements below which a batch inversion stops halving and runs on scalars.
const SCALAR_BATCH: usize = 16;

/// Fails on the first value that is not in the field; `role` names such a value in the message.
///
/// # Errors
/// [`Error::NotInField`], with the index of that value.
pub fn check_elements<F: Field>(
    field: &F,
    role: &'static str,
    values: &[F::Elem],
) -> Result<(), Error> {
    // A loop that cannot stop early is vectorised.
    if values.iter().fold(true, |all, &value| all & field.contains(value)) {
        return Ok(());
    }
    match values.iter().position(|&value| !field.contains(value)) {
        None => Ok(()),
        Some(index) => Err(Error::NotInField {
            role,
            index,
            value: format!("{:?}", values[index]),
            order: field.order().to_string(),
        }),
    }
}

/// 1, base, base², …: `count` of them.
pub fn powers<F: Field>(field: &F, base: F::Elem, count: usize) -> Vec<F::Elem> {
    let mut powers = Vec::with_capacity(count);
    if count > 0 {
        powers.push(field.one());
    }
    // Invariant: `step` is `base` to the number of known powers, which doubles in each round.
    let mut step = base;
    while powers.len() < count {
        let known = powers.len();
        powers.extend_from_within(..known.min(count - known));
        field.scale(&mut powers[known..], step);
        step = field.mul(step, step);
    }
    powers
}

/// [`Field::pow`] for an exponent of any size.
pub fn big_power<F: Field>(field: &F, base: F::Elem, exponent: &BigUint) -> F::Elem {
    let mut power = field.one();
    for bit in (0..exponent.bits()).rev() {
        power = field.mul(power, power);
        if exponent.bit(bit) {
            power = field.mul(power, base);
        }
    }
    power
}

/// The sum of the `a[i] * b[i]`, over the length of the shorter slice.
#[inline]
pub fn dot<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
    let mut sum = field.zero();
    for (&left, &right) in a.iter().zip(b) {
        sum = field.add(sum, field.mul(left, right));
    }
    sum
}

/// `target -= source`, as far as the shorter slice goes.
#[inline]
pub fn subtract<F: Field>(field: &F, target: &mut [F::Elem], source: &[F::Elem]) {
    field.add_scaled(target, field.neg(field.one()), source);
}

/// Replaces each denominator by its numerator over it. A zero denominator stays zero, and a missing
/// numerator counts as 1.
#[inline]
pub fn divide_pointwise<F: Field>(field: &F, numerators: &[F::Elem], denominators: &mut [F::Elem]) {
    field.invert_pointwise(denominators);
    field.mul_pointwise(denominators, numerators);
}

/// [`Field::mul_pointwise`] for a field whose fast kernel is [`Kernels::add_products`].
#[inline]
pub(super) fn multiply_by_adding<F: Field>(field: &F, target: &mut [F::Elem], source: &[F::Elem]) {
    /// Partial registers are slow, so the copies are used in whole ones.
    const CHUNK: usize = 256;
    let mut copies = [[field.zero(); CHUNK]; 3];
    for (chunk, factors) in target.chunks_mut(CHUNK).zip(source.chunks(CHUNK)) {
        let length = chunk.len().min(factors.len());
        if length == CHUNK {
            copies[0].copy_from_slice(chunk);
            chunk.fill(field.zero());
            field.kernels().add_products(chunk, &copies[0], factors);
            continue;
        }
        let padded = length.next_multiple_of(register_words::<F::Elem>());
        let [own, other, products] = &mut copies;
        own[..length].copy_from_slice(&chunk[..length]);
        other[..length].copy_from_slice(&factors[..length]);
        field.kernels().add_products(&mut products[..padded], own, other);
        chunk[..length].copy_from_slice(&products[..length]);
    }
}

/// Montgomery's trick: one inversion and three products an element.
pub(super) fn invert_in_batch<F: Field>(field: &F, values: &mut [F::Elem]) {
    let zeros: Vec<usize> = (0..values.len()).filter(|&i| values[i] == field.zero()).collect();
    for &i in zeros.iter() {
        values[i] = field.one();
    }
    invert_nonzero(field, values);
    for &i in zeros.iter() {
        values[i] = field.zero();
    }
}

/// Multiplies the two halves together, so that the products run on vector kernels. The inverse of
/// such a product, times one of its factors, is the inverse of the other.
fn invert_nonzero<F: Field>(field: &F, values: &mut [F::Elem]) {
    if values.len() <= SCALAR_BATCH {
        return invert_few(field, values);
    }
    let (low, high) = values.split_at_mut(values.len().div_ceil(2));
    let mut folded = low.to_vec();
    field.mul_pointwise(&mut folded, high);
    invert_nonzero(field, &mut folded);

    let paired = high.len();
    low[..paired].swap_with_slice(high);
    low[paired..].fill(field.one());
    field.mul_pointwise(low, &folded);
    field.mul_pointwise(high, &folded);
}

fn invert_few<F: Field>(field: &F, values: &mut [F::Elem]) {
    let mut prefixes = [field.one(); SCALAR_BATCH];
    let mut total = field.one();
    for (prefix, &value) in prefixes.iter_mut().zip(&*values) {
        *prefix = total;
        total = field.mul(total, value);
    }
    // Invariant: `inverse` is that of the product of the values up to and including this one.
    let mut inverse = field.inverse(total).unwrap_or(total);
    for (value, &prefix) in values.iter_mut().zip(&prefixes).rev() {
        let original = *value;
        *value = field.mul(inverse, prefix);
        inverse = field.mul(inverse, original);
    }
}
