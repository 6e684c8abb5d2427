//! Products over any GF(2^m), m ≤ 32, by the additive FFT of one fixed field GF(2^16).
//!
//! GF(2^16) itself maps there by an isomorphism. In any other field an element is cut into d bytes,
//! each a polynomial of degree below 8 in a generator θ, so that two of them multiply without
//! reduction. The bytes are the coefficients of a polynomial that is evaluated at 2d − 1 points:
//! one *plane* for each. The way in and the way back are GF(2)-linear, so both are table look-ups.

use super::{Product, spectral};
use crate::Field;
use crate::field::{Kernels, WideBinary, Word, tabulate};
use crate::kernels::{VectorPath, tower_product};
use crate::parallel::{is_worth_splitting, join};
use crate::transform::AdditiveFft;

/// Any irreducible polynomial of degree 16 gives a θ.
const GENERATOR_MODULUS: u64 = 0x1002d;

struct Plane {
    /// One table for each byte of an element.
    lift: [[u16; 256]; 4],
    /// One table for each byte of a product.
    lower: [[u32; 256]; 2],
}

pub(crate) struct BinaryLift {
    fft: AdditiveFft,
    planes: Vec<Plane>,
}

fn tower_power(base: u16, exponent: u32) -> u16 {
    let mut power = 1;
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        power = tower_product(power, power);
        if exponent >> bit & 1 == 1 {
            power = tower_product(power, base);
        }
    }
    power
}

/// The indices of the set bits.
fn set_bits(word: u16) -> impl Iterator<Item = usize> {
    (0..16).filter(move |bit| word >> bit & 1 == 1)
}

/// 1, θ, …, θ^15 for a root θ of `modulus`, which is irreducible of degree 16.
fn root_powers(modulus: u64) -> Vec<u16> {
    let value_at =
        |a| (0..=16).rev().fold(0, |sum, i| tower_product(sum, a) ^ (modulus >> i & 1) as u16);
    let root = (0..=u16::MAX).find(|&a| value_at(a) == 0).expect("every such polynomial splits");
    (0..16).map(|exponent| tower_power(root, exponent)).collect()
}

/// The coefficients of the polynomial that is 1 at `point` and 0 at the other points below `count`.
fn lagrange_polynomial(point: u16, count: u16) -> Vec<u16> {
    let mut coefficients = vec![1];
    for other in (0..count).filter(|&other| other != point) {
        // In a field of 2^16 elements, this power is the inverse.
        let scale = tower_power(point ^ other, 0xfffe);
        coefficients.push(0);
        for i in (0..coefficients.len()).rev() {
            let below = if i > 0 { coefficients[i - 1] } else { 0 };
            coefficients[i] = tower_product(tower_product(coefficients[i], other) ^ below, scale);
        }
    }
    coefficients
}

impl BinaryLift {
    pub(crate) fn planes(degree: u32) -> usize {
        if degree == 16 { 1 } else { 2 * degree.div_ceil(8) as usize - 1 }
    }

    pub(crate) fn new(field: &WideBinary, path: VectorPath) -> Self {
        let is_isomorphic = field.degree() == 16;
        let basis = root_powers(if is_isomorphic { field.modulus() } else { GENERATOR_MODULUS });
        let piece_bits = if is_isomorphic { 16 } else { 8 };

        // `coordinates` takes an element of the tower field to its bits in the basis of θ.
        let mut span = vec![0u16; 1 << 16];
        let mut coordinates = vec![0u16; 1 << 16];
        tabulate(&mut span, basis.iter().copied());
        for (bits, element) in (0..=u16::MAX).zip(span) {
            coordinates[element.index()] = bits;
        }
        let monomials: Vec<u32> = field.monomials().take(80).collect();

        let count = Self::planes(field.degree()) as u16;
        let plane = |point: u16| {
            // The way in: an input bit is a power of θ in one piece, and the pieces are evaluated at the point.
            let mut plane = Plane { lift: [[0; 256]; 4], lower: [[0; 256]; 2] };
            let mut lifted = (0..).map(|bit: u32| {
                let in_piece = basis[(bit % piece_bits) as usize];
                tower_product(in_piece, tower_power(point, bit / piece_bits))
            });
            for table in &mut plane.lift {
                tabulate(table, &mut lifted);
            }

            // The way back: interpolate the pieces, read each in powers of θ, and reduce in the field.
            let weights = lagrange_polynomial(point, count);
            let mut lowered = (0..16).map(|bit| {
                let mut element = 0;
                for (piece, &weight) in weights.iter().enumerate() {
                    for degree in set_bits(coordinates[tower_product(weight, 1 << bit).index()]) {
                        element ^= monomials[8 * piece + degree];
                    }
                }
                element
            });
            for table in &mut plane.lower {
                tabulate(table, &mut lowered);
            }
            plane
        };
        Self { fft: AdditiveFft::new(path), planes: (0..count).map(plane).collect() }
    }

    pub(crate) fn multiply<F: Field<Elem: Word>>(
        &self,
        field: &F,
        product: &Product<'_, F::Elem>,
    ) -> Vec<Vec<F::Elem>> {
        let work = product.shape().cost(&field.kernels().path_costs());
        let planes = &self.planes;
        if planes.len() == 1 || !is_worth_splitting(work) {
            return self.sum(planes, product);
        }
        let (low, high) = planes.split_at(planes.len() / 2);
        let (mut entries, rest) = join(work, || self.sum(high, product), || self.sum(low, product));
        for (entry, rest) in entries.iter_mut().zip(rest) {
            field.add_pointwise(entry, &rest);
        }
        entries
    }

    /// What some planes contribute to the product.
    fn sum<W: Word>(&self, planes: &[Plane], product: &Product<'_, W>) -> Vec<Vec<W>> {
        let mut entries =
            vec![vec![W::default(); product.window.len()]; product.rows() * product.columns()];
        for Plane { lift, lower } in planes {
            let lift = |element: &W| {
                (0..size_of::<W>())
                    .fold(0, |sum, i| sum ^ lift[i][element.index() >> (8 * i) & 255])
            };
            let plane = product
                .map(|entry| entry.iter().map(lift).collect())
                .with(|lifted| spectral(&self.fft, lifted));
            for (entry, values) in entries.iter_mut().zip(plane) {
                for (sum, value) in entry.iter_mut().zip(values) {
                    let term = lower[0][value.index() & 255] ^ lower[1][value.index() >> 8];
                    *sum = W::truncate((*sum).into() ^ u64::from(term));
                }
            }
        }
        entries
    }
}
