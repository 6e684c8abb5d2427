//! Products in a prime field without a large NTT: over the integers, modulo several NTT primes.
//!
//! Garner's algorithm turns the residues into mixed-radix digits, which are summed in the field.

use super::{Product, schoolbook};
use crate::Field;
use crate::field::Prime;
use crate::kernels::VectorPath;
use crate::parallel::map_tasks;
use std::sync::OnceLock;

/// Every NTT prime is 1 modulo 2^this.
const LEAST_TWO_ADICITY: u32 = 20;

/// The NTT primes between 2^30 and 2^31, those with the longest transforms first.
fn ntt_primes(path: VectorPath) -> &'static [Prime<u32>] {
    static PRIMES: [OnceLock<Vec<Prime<u32>>>; VectorPath::ALL.len()] =
        [const { OnceLock::new() }; _];
    PRIMES[path as usize].get_or_init(|| {
        let candidates = (1 << 30 | 1..1 << 31).step_by(1 << LEAST_TWO_ADICITY);
        let mut primes: Vec<u64> = candidates.filter(|&p| primal_check::miller_rabin(p)).collect();
        primes.sort_by_key(|&p| std::cmp::Reverse(((p - 1).trailing_zeros().min(24), p)));
        primes.into_iter().map(|p| Prime::new(p, path)).collect()
    })
}

/// The primes that a field of this many bits usually needs, with the conversions counted in.
pub(crate) fn typical_planes(bits: u32) -> f64 {
    1.15 * f64::from((2 * bits + 12).div_ceil(30))
}

/// `limb(element, i)` is bits 32i to 32i + 31 of an element's number, and `embed` turns a 31-bit
/// number into something that the field's `add_scaled` accepts.
pub(crate) fn multimodular<F: Field>(
    field: &F,
    path: VectorPath,
    product: &Product<'_, F::Elem>,
    limb: impl Fn(F::Elem, usize) -> u32,
    embed: impl Fn(u32) -> F::Elem,
) -> Vec<Vec<F::Elem>> {
    let shape = product.shape();
    let characteristic = field.characteristic();
    let bits = characteristic.bits();
    let mut bits_missing =
        (2 * bits) as f64 + (shape.inner as f64 * shape.shorter() as f64).log2() + 0.01;
    let all_primes = ntt_primes(path);
    let Some(last) = all_primes.iter().position(|prime| {
        bits_missing -= (prime.size() as f64).log2();
        bits_missing < 0.0
    }) else {
        return schoolbook(field, product);
    };
    let primes = &all_primes[..=last];

    let limbs = bits.div_ceil(32) as usize;
    let integers = product.map(|entry| {
        let mut planes = Vec::with_capacity(limbs * entry.len());
        for i in 0..limbs {
            planes.extend(entry.iter().map(|&element| limb(element, i)));
        }
        planes
    });
    let work = shape.cost(&field.path_costs());
    let residues = map_tasks(work, primes, |prime| {
        let reduce = |planes: &[u32]| {
            let mut residues = vec![0; planes.len() / limbs];
            let mut weight = 1;
            for plane in planes.chunks(residues.len().max(1)) {
                prime.add_scaled(&mut residues, weight, plane);
                weight = prime.mul(weight, prime.residue(1 << 32));
            }
            residues
        };
        integers
            .with(|integers| integers.map(reduce))
            .with(|residues| prime.multiply_long(residues))
    });
    let mut digits: Vec<Vec<Vec<u32>>> = Vec::new();
    for (prime, mut entries) in primes.iter().zip(residues) {
        let mut radix = 1;
        for (earlier, plane) in primes.iter().zip(&digits) {
            for (entry, digit) in entries.iter_mut().zip(plane) {
                prime.add_scaled(entry, prime.neg(radix), digit);
            }
            radix = prime.mul(radix, prime.residue(earlier.size()));
        }
        if let Some(inverse) = prime.inverse(radix).filter(|&inverse| inverse != 1) {
            for entry in entries.iter_mut() {
                prime.scale(entry, inverse);
            }
        }
        digits.push(entries);
    }

    let mut entries = vec![vec![field.zero(); shape.outputs]; shape.rows * shape.columns];
    let mut radix = field.one();
    let mut embedded = Vec::new();
    for (prime, plane) in primes.iter().zip(digits) {
        for (entry, digit) in entries.iter_mut().zip(plane) {
            embedded.clear();
            embedded.extend(digit.into_iter().map(&embed));
            field.add_scaled(entry, radix, &embedded);
        }
        radix = field.mul(radix, embed(prime.size() as u32));
    }
    entries
}
