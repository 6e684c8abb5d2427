//! Products in a prime field without a large NTT: over the integers, modulo several NTT primes.
//!
//! Garner's algorithm turns the residues into mixed-radix digits, which are summed in the field.

use super::{OwnedProduct, Product, schoolbook};
use crate::Field;
use crate::field::{Kernels, Prime};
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

/// The entries of a product, modulo one NTT prime or as one mixed-radix digit.
type Entries = Vec<Vec<u32>>;

/// The first primes whose product exceeds 2^bits, if there are enough.
fn primes_for(bits: f64, path: VectorPath) -> Option<&'static [Prime<u32>]> {
    /// Covers the rounding of the logarithms.
    const MARGIN: f64 = 0.01;
    let primes = ntt_primes(path);
    let mut covered = 0.0;
    for (index, prime) in primes.iter().enumerate() {
        covered += (prime.size() as f64).log2();
        if covered > bits + MARGIN {
            return Some(&primes[..=index]);
        }
    }
    None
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
    let bits = field.characteristic().bits();
    let terms = shape.inner as f64 * shape.shorter() as f64;
    let Some(primes) = primes_for((2 * bits) as f64 + terms.log2(), path) else {
        return schoolbook(field, product);
    };

    let limbs = bits.div_ceil(32) as usize;
    let integers = product.map(|entry| {
        let mut by_limb = Vec::with_capacity(limbs * entry.len());
        for index in 0..limbs {
            by_limb.extend(entry.iter().map(|&element| limb(element, index)));
        }
        by_limb
    });
    let work = shape.cost(&field.kernels().path_costs());
    let digits = product_digits(primes, &integers, limbs, work);

    // Invariant: `radix` is the product of the primes before this one.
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

/// The product over the integers, as one digit for each prime. Each entry of `integers` holds the
/// lowest limb of every coefficient, then the next limb of every coefficient, and so on.
fn product_digits(
    primes: &[Prime<u32>],
    integers: &OwnedProduct<u32>,
    limbs: usize,
    work: f64,
) -> Vec<Entries> {
    let residues = map_tasks(work, primes, |prime| {
        let reduced = integers.with(|integers| integers.map(|entry| reduce(prime, entry, limbs)));
        reduced.with(|reduced| prime.multiply_long(reduced))
    });

    // A digit is the residue, less what the earlier digits stand for, over their radix.
    let mut digits: Vec<Entries> = Vec::new();
    for (prime, mut entries) in primes.iter().zip(residues) {
        let mut radix = 1;
        for (earlier, plane) in primes.iter().zip(&digits) {
            for (entry, digit) in entries.iter_mut().zip(plane) {
                prime.add_scaled(entry, prime.neg(radix), digit);
            }
            radix = prime.mul(radix, prime.residue(earlier.size()));
        }
        if let Some(inverse) = prime.inverse(radix).filter(|&inverse| inverse != 1) {
            for entry in &mut entries {
                prime.scale(entry, inverse);
            }
        }
        digits.push(entries);
    }
    digits
}

fn reduce(prime: &Prime<u32>, by_limb: &[u32], limbs: usize) -> Vec<u32> {
    let mut residues = vec![0; by_limb.len() / limbs];
    let mut weight = 1;
    for limb in by_limb.chunks(residues.len().max(1)) {
        prime.add_scaled(&mut residues, weight, limb);
        weight = prime.mul(weight, prime.residue(1 << 32));
    }
    residues
}
