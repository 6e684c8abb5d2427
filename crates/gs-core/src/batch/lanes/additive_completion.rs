//! Completion of a GRS code over a binary field, by the additive FFT, in O(n log n) a word.
//!
//! Let G vanish on the k known points, and Λ on the rest of a subspace that holds all the points. The
//! product P = f·Λ is known on the whole subspace, where its values are f/G′ or zero, up to a constant.
//! At a root of Λ, f is then G·P′.

use super::additive::AdditiveFft;
use super::{Completion, Description, row, row_mut};
use crate::{Error, Field};
use gs_algebra::Domain;
use gs_algebra::low_level::{elements, poly};

/// `target = factor * source`.
pub(super) fn write_scaled<K: Field>(
    field: &K,
    target: &mut [K::Elem],
    factor: K::Elem,
    source: &[K::Elem],
) {
    target.fill(field.zero());
    field.add_scaled(target, factor, source);
}

/// An element of the subspace.
#[derive(Clone, Copy)]
struct Point<E> {
    /// The row of the known block that has its symbol, and the symbol's position.
    known: Option<(usize, usize)>,
    /// 1/G′ at a known point, and G at any other.
    weight: E,
}

pub(super) struct AdditiveCompletion<K: Field> {
    field: K,
    fft: AdditiveFft<K>,
    inputs: Vec<usize>,
    subspace: Vec<Point<K::Elem>>,
    /// For each position, the number of its point.
    numbers: Vec<usize>,
    multipliers: Vec<K::Elem>,
    inverse_multipliers: Vec<K::Elem>,
}

impl<K: Field> AdditiveCompletion<K> {
    /// Row `inputs[i]` of the known block is the symbol at `positions[i]`.
    pub fn new(
        field: &K,
        code: &Description<'_>,
        dimension: u32,
        inputs: Vec<usize>,
        positions: &[usize],
    ) -> Result<Self, Error> {
        let points = elements(field, &code.points);
        let known_points: Vec<_> = positions.iter().map(|&position| points[position]).collect();
        let vanishing = poly::from_roots(field, &known_points);
        let domain =
            Domain::new(field.clone(), elements(field, &(0..1 << dimension).collect::<Vec<_>>()))?;
        let mut slopes = domain.evaluate(&poly::derivative(field, &vanishing))?;
        field.invert_pointwise(&mut slopes);

        let numbers: Vec<_> = code.points.iter().map(|&number| number as usize).collect();
        let mut subspace: Vec<_> = domain
            .evaluate(&vanishing)?
            .into_iter()
            .map(|weight| Point { known: None, weight })
            .collect();
        for (&input, &position) in inputs.iter().zip(positions) {
            let number = numbers[position];
            subspace[number] = Point { known: Some((input, position)), weight: slopes[number] };
        }

        let multipliers = elements(field, &code.multipliers);
        let mut inverse_multipliers = multipliers.clone();
        field.invert_pointwise(&mut inverse_multipliers);
        let fft = AdditiveFft::new(field, dimension);
        Ok(Self {
            field: field.clone(),
            fft,
            inputs,
            subspace,
            numbers,
            multipliers,
            inverse_multipliers,
        })
    }

    /// The rows on which the message is interpolated.
    fn message_rows(&self) -> usize {
        self.inputs.len().next_power_of_two()
    }
}

impl<K: Field> Completion<K::Elem> for AdditiveCompletion<K> {
    fn inputs(&self) -> &[usize] {
        &self.inputs
    }

    fn work_rows(&self) -> usize {
        self.fft.rows()
    }

    fn complete(
        &self,
        known: &[K::Elem],
        codewords: &mut [K::Elem],
        work: &mut [K::Elem],
        width: usize,
    ) {
        let field = &self.field;
        for (target, point) in work.chunks_exact_mut(width).zip(&self.subspace) {
            match point.known {
                Some((input, position)) => {
                    let factor = field.mul(point.weight, self.inverse_multipliers[position]);
                    write_scaled(field, target, factor, row(known, input, width));
                }
                None => target.fill(field.zero()),
            }
        }

        // P + P′ serves as well, since P is zero where it is read.
        self.fft.interpolate(work, width, 0);
        self.fft.add_derivative(work, width);
        self.fft.evaluate(work, width, 0);

        for ((target, &number), &multiplier) in
            codewords.chunks_exact_mut(width).zip(&self.numbers).zip(&self.multipliers)
        {
            let point = self.subspace[number];
            match point.known {
                Some((input, _)) => target.copy_from_slice(row(known, input, width)),
                None => write_scaled(
                    field,
                    target,
                    field.mul(point.weight, multiplier),
                    row(work, number, width),
                ),
            }
        }
    }

    fn messages<'w>(
        &self,
        codewords: &[K::Elem],
        work: &'w mut [K::Elem],
        width: usize,
    ) -> &'w [K::Elem] {
        let values = &mut work[..self.message_rows() * width];
        for (number, point) in self.subspace[..self.message_rows()].iter().enumerate() {
            let target = row_mut(values, number, width);
            match point.known {
                Some((_, position)) => {
                    write_scaled(
                        &self.field,
                        target,
                        self.inverse_multipliers[position],
                        row(codewords, position, width),
                    );
                }
                None => self.field.scale(target, point.weight),
            }
        }
        self.fft.interpolate(values, width, 0);
        self.fft.enter_monomials(values, width);
        &values[..self.inputs.len() * width]
    }
}
