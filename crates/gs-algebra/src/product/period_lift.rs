//! Products over GF(p^m), for odd p, as m products over one NTT prime P.
//!
//! Let r be a prime that is 1 modulo m, and ζ an r-th root of unity. The m *Gauss periods* η_i are
//! the sums of the ζ^j over the cosets of the subgroup of index m in (Z/r)^*, and span a ring.
//! If p generates the cosets, that ring modulo p is GF(p^m). Modulo a prime P ≡ 1 (mod r) it falls
//! apart into m copies of GF(P), the *planes*. So a product is lifted to small integer coordinates,
//! done in each plane, and read back. Kronecker substitution would take 2m − 1 times the length.

use super::{Product, multiply};
use crate::field::{Kernels, Prime, Word};
use crate::parallel::map_tasks;
use crate::sorting::sort;
use crate::{Field, VectorPath, poly};

/// The planes' tables have at most this many entries.
const MAX_TABLE_ENTRIES: u64 = 1 << 22;
/// P exceeds 2^30, so integers below this in absolute value are known from their residues.
const EXACT_BELOW: u64 = (1 << 29) - (1 << 16);
/// Coefficients that are read back at a time, within the first-level cache.
const CHUNK: usize = 512;

/// A choice of r for GF(p^m).
#[derive(Clone, Copy)]
pub(crate) struct Periods {
    prime: u64,
    degree: usize,
    conductor: u64,
}

impl Periods {
    /// The least r, if there is one that is small enough and the field is too.
    pub(crate) fn find(prime: u64, degree: usize) -> Option<Self> {
        let m = degree as u64;
        if prime.pow(degree as u32) * m > MAX_TABLE_ENTRIES {
            return None;
        }
        // With k terms in a period, (1 + k)^m bounds the coefficients of their minimal polynomial.
        let sizes =
            (1..=64u64).take_while(|terms| (terms + 1).saturating_pow(m as u32) < EXACT_BELOW);
        let candidates = sizes.map(|terms| Self { prime, degree, conductor: terms * m + 1 });
        candidates
            .filter(|periods| primal_check::miller_rabin(periods.conductor))
            .find(Self::is_generated_by_p)
    }

    /// The exponents j in each period. Coset i is p^i times the subgroup of the m-th powers.
    fn cosets(&self) -> Vec<Vec<u64>> {
        let r = self.conductor;
        let mut coset: Vec<u64> =
            (1..r).map(|base| (0..self.degree).fold(1, |power, _| power * base % r)).collect();
        let mut cosets = Vec::new();
        for _ in 0..self.degree {
            sort(&mut coset);
            coset.dedup();
            cosets.push(coset.clone());
            coset = coset.iter().map(|exponent| exponent * self.prime % r).collect();
        }
        cosets
    }

    fn is_generated_by_p(&self) -> bool {
        let mut exponents = self.cosets().concat();
        sort(&mut exponents);
        exponents.into_iter().eq(1..self.conductor)
    }

    /// The most products of two elements whose sum is still exact. As a vector on the powers of ζ,
    /// an element has r − 1 entries of at most p/2, and leaving out ζ^0 doubles a product's at most.
    pub(crate) fn most_terms(&self) -> usize {
        (EXACT_BELOW / (2 * (self.conductor - 1) * (self.prime / 2).pow(2))) as usize
    }

    /// A P between 2^30 and 2^31, with as long a transform as can be had.
    fn carrier(&self) -> Option<u64> {
        (10..=22).rev().find_map(|two_adicity| {
            let candidates = (1..1u64 << 31).step_by((self.conductor << two_adicity) as usize);
            candidates
                .filter(|&candidate| candidate > 1 << 30)
                .find(|&candidate| primal_check::miller_rabin(candidate))
        })
    }

    /// The periods modulo P.
    fn values(&self, carrier: &Prime<u32>) -> Option<Vec<u32>> {
        let cofactor = (carrier.size() - 1) / self.conductor;
        let root = (2..).map(|base| carrier.pow(base, cofactor)).find(|&root| root != 1)?;
        let period = |coset: Vec<u64>| {
            coset.iter().fold(0, |sum, &j| carrier.add(sum, carrier.pow(root, j)))
        };
        Some(self.cosets().into_iter().map(period).collect())
    }
}

pub(crate) struct PeriodLift<W> {
    base: Prime<u32>,
    carrier: Prime<u32>,
    /// For each plane, the value there of each element.
    planes: Vec<Vec<u32>>,
    /// Row i holds the weights of the planes in the coordinate of η_i.
    interpolation: Vec<Vec<u32>>,
    /// The element whose coordinates are the base-p digits of the index.
    elements: Vec<W>,
    /// 1, p, p², …
    place_values: Vec<u32>,
}

/// The residue modulo `to` of the integer of least absolute value that is `value` modulo `from`.
fn recentred(value: u64, from: u64, to: u64) -> u64 {
    let integer = if 2 * value > from { value as i64 - from as i64 } else { value as i64 };
    integer.rem_euclid(to as i64) as u64
}

/// The sum for each vector of base-p digits, where `term(i, d)` is what digit i adds if it is d.
fn digit_sums<F: Field>(
    field: &F,
    periods: Periods,
    term: impl Fn(usize, u64) -> F::Elem,
) -> Vec<F::Elem> {
    let mut sums = vec![field.zero()];
    for place in 0..periods.degree {
        let known = sums.len();
        for digit in 1..periods.prime {
            let term = term(place, digit);
            for index in 0..known {
                sums.push(field.add(sums[index], term));
            }
        }
    }
    sums
}

impl<W: Word> PeriodLift<W> {
    /// The field's own long products must not need this lift, and its elements are below q.
    pub(crate) fn new<F: Field<Elem = W>>(
        field: &F,
        periods: Periods,
        path: VectorPath,
    ) -> Option<Self> {
        let Periods { prime, degree, .. } = periods;
        let carrier = Prime::<u32>::new(periods.carrier()?, path);
        let values = periods.values(&carrier)?;

        // In GF(p^m) the periods are a root of their minimal polynomial, and its conjugates.
        let in_field =
            |coefficient: u32| field.element(recentred(coefficient.into(), carrier.size(), prime));
        let minimal: Option<Vec<_>> =
            poly::from_roots(&carrier, &values).into_iter().map(in_field).collect();
        let root = *poly::roots(field, &minimal?).first()?;
        let elements = digit_sums(field, periods, |place, digit| {
            let conjugate = field.pow(root, prime.pow(place as u32));
            field.mul(field.element(digit).unwrap_or_default(), conjugate)
        });

        // Plane j sends η_i to the value of η_(i+j).
        let value_at = |place: usize, plane: usize| values[(place + plane) % degree];
        let table = |plane| {
            let by_index = digit_sums(&carrier, periods, |place, digit| {
                carrier.mul(recentred(digit, prime, carrier.size()) as u32, value_at(place, plane))
            });
            let mut table = vec![0; elements.len().next_power_of_two()];
            for (element, value) in elements.iter().zip(by_index) {
                table[element.index()] = value;
            }
            table
        };
        let planes = (0..degree).map(table).collect();

        // Beside the identity, the matrix of those values reduces to its inverse.
        let augmented = (0..degree).map(|plane| {
            let unit = (0..degree).map(|column| u32::from(column == plane));
            (0..degree).map(|place| value_at(place, plane)).chain(unit).collect()
        });
        let reduced = crate::matrix::Echelon::new(&carrier, augmented).into_reduced();
        let interpolation = reduced.into_iter().map(|(_, row)| row[degree..].to_vec()).collect();
        let place_values = (0..degree as u32).map(|place| prime.pow(place) as u32).collect();
        Some(Self {
            base: Prime::new(prime, path),
            carrier,
            planes,
            interpolation,
            elements,
            place_values,
        })
    }

    /// No coefficient of the product has more than [`Periods::most_terms`] terms.
    pub(crate) fn multiply(&self, product: &Product<'_, W>) -> Vec<Vec<W>> {
        let work = self.planes.len() as f64 * product.shape().cost(&(&self.carrier).path_costs());
        let planes = map_tasks(work, &self.planes, |table| {
            // The length is a power of two, so the mask keeps any word within the table.
            let mask = table.len() - 1;
            let table = &table[..=mask];
            let lifted = product
                .map(|entry| entry.iter().map(|element| table[element.index() & mask]).collect());
            lifted.with(|lifted| multiply(&self.carrier, lifted))
        });

        let length = product.window.len();
        let mut values = Vec::new();
        let mut digits = Vec::new();
        let mut entries = Vec::new();
        for index in 0..product.rows() * product.columns() {
            let mut entry = Vec::with_capacity(length);
            for start in (0..length).step_by(CHUNK) {
                values.clear();
                for plane in &planes {
                    values.extend_from_slice(poly::head(&plane[index][start..], CHUNK));
                }
                self.read_back(&values, &mut digits, &mut entry);
            }
            entries.push(entry);
        }
        entries
    }

    /// Appends the elements that have these values, which come plane by plane. `digits` is working space.
    fn read_back(&self, values: &[u32], digits: &mut Vec<u32>, elements: &mut Vec<W>) {
        let count = values.len() / self.planes.len();
        let prime = self.base.size() as u32;
        // A multiple of p near P/2 makes every coordinate positive.
        let offset = self.carrier.size() as u32 / 2 / prime * prime;

        let mut buffers = [[0; CHUNK]; 2];
        let [coordinates, indices] = buffers.each_mut().map(|buffer| &mut buffer[..count]);
        digits.clear();
        digits.resize(values.len(), 0);
        for (digits, weights) in digits.chunks_exact_mut(count).zip(&self.interpolation) {
            coordinates.fill(offset);
            (&self.carrier).combine(coordinates, weights, values, count);
            self.base.add_pointwise(digits, coordinates);
        }
        (&self.carrier).combine(indices, &self.place_values, digits, count);
        elements.extend(indices.iter().map(|&index| self.elements[index as usize]));
    }
}
