//! A coset c·H of the subgroup H of order 2^i, in any order: one transform a call.

use crate::Field;
use crate::field::powers;

pub(super) struct Fourier<F: Field> {
    /// Where the transform leaves each point's value.
    slots: Vec<u32>,
    /// The powers of c, and of 1/c.
    twists: [Vec<F::Elem>; 2],
}

impl<F: Field> Fourier<F> {
    /// Also returns G = x^n − c^n.
    pub fn recognise(field: &F, points: &[F::Elem]) -> Option<(Self, Vec<F::Elem>)> {
        let size = points.len();
        let offset = points[0];
        let constant = field.pow(offset, size as u64);
        if !size.is_power_of_two() || field.pow(*points.get(1)?, size as u64) != constant {
            return None;
        }
        // The values of c·x are the coset itself, in the transform's order.
        let mut coset = vec![field.zero(); size];
        coset[1] = offset;
        if !field.fourier(&mut coset, true) {
            return None;
        }
        let sorted = |elements: &[F::Elem]| {
            let mut indexed: Vec<(F::Elem, u32)> = elements.iter().copied().zip(0..).collect();
            indexed.sort_unstable();
            indexed
        };
        let mut slots = vec![0; size];
        for ((point, position), (element, slot)) in sorted(points).into_iter().zip(sorted(&coset)) {
            slots[position as usize] = (point == element).then_some(slot)?;
        }
        let twists = [offset, field.inverse(offset)?].map(|base| powers(field, base, size));
        let mut vanishing = vec![field.zero(); size + 1];
        (vanishing[0], vanishing[size]) = (field.neg(constant), field.one());
        Some((Self { slots, twists }, vanishing))
    }

    pub fn values(&self, field: &F, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let mut data = vec![field.zero(); self.slots.len()];
        data[..coefficients.len()].copy_from_slice(coefficients);
        field.mul_pointwise(&mut data[..coefficients.len()], &self.twists[0]);
        field.fourier(&mut data, true);
        self.slots.iter().map(|&slot| data[slot as usize]).collect()
    }

    /// G reversed is 1 modulo x^n, so the power sums are the interpolant, reversed.
    pub fn power_sums(&self, field: &F, values: &[F::Elem]) -> Vec<F::Elem> {
        let mut data = vec![field.zero(); self.slots.len()];
        for (&slot, &value) in self.slots.iter().zip(values) {
            data[slot as usize] = value;
        }
        field.fourier(&mut data, false);
        field.mul_pointwise(&mut data, &self.twists[1]);
        data.reverse();
        data
    }
}
