//! Products in a prime field without a large NTT: over the integers, modulo several NTT primes.
//!
//! Garner's algorithm turns the residues into mixed-radix digits, which are summed in the field.

use super::{OwnedProduct, Product, schoolbook};
use crate::Field;
use crate::field::{Kernels, Prime};
use crate::kernels::VectorPath;
use crate::parallel::map_tasks;
use crate::shared::once;
use crate::sorting::sort_by;
use std::sync::OnceLock;

/// Every NTT prime is 1 modulo 2^this.
const LEAST_TWO_ADICITY: u32 = 20;

/// The NTT primes between 2^30 and 2^31, those with the longest transforms first.
fn ntt_primes(path: VectorPath) -> &'static [Prime<u32>] {
    static PRIMES: [OnceLock<Vec<Prime<u32>>>; VectorPath::ALL.len()] =
        [const { OnceLock::new() }; _];
    once::<Vec<_>>(&PRIMES[path as usize], || {
        let candidates = (1 << 30 | 1..1 << 31).step_by(1 << LEAST_TWO_ADICITY);
        let mut primes: Vec<u64> = candidates.filter(|&p| primal_check::miller_rabin(p)).collect();
        let merit = |p: u64| ((p - 1).trailing_zeros().min(24), p);
        sort_by(&mut primes, |&a, &b| merit(b).cmp(&merit(a)));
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

/// A prime field whose elements are cut into 32-bit limbs, and put together from 31-bit digits.
pub(crate) trait Integers: Field {
    /// Bits 32i to 32i + 31 of an element's number.
    fn limb(&self, element: Self::Elem, index: usize) -> u32;

    /// A 31-bit number, as something that the field's `mul` and `add_scaled` accept.
    fn embed(&self, digit: u32) -> Self::Elem;

    /// For each of `length` places, the sum of the rows' digits there times the rows' radices.
    fn recombine(
        &self,
        radices: &[Self::Elem],
        digits: &[&[u32]],
        length: usize,
    ) -> Vec<Self::Elem> {
        let mut sums = vec![self.zero(); length];
        let mut embedded = Vec::with_capacity(length);
        for (&radix, row) in radices.iter().zip(digits) {
            embedded.clear();
            embedded.extend(row.iter().map(|&digit| self.embed(digit)));
            self.add_scaled(&mut sums, radix, &embedded);
        }
        sums
    }
}

pub(crate) fn multimodular<F: Integers>(
    field: &F,
    path: VectorPath,
    product: &Product<'_, F::Elem>,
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
            by_limb.extend(entry.iter().map(|&element| field.limb(element, index)));
        }
        by_limb
    });
    let work = shape.cost(&field.kernels().path_costs());
    let digits = product_digits(primes, &integers, limbs, work);

    // A digit's radix is the product of the primes before its own.
    let mut radices = vec![field.one()];
    for (index, prime) in primes[..primes.len() - 1].iter().enumerate() {
        radices.push(field.mul(radices[index], field.embed(prime.size() as u32)));
    }
    let entry = |index: usize| {
        let rows: Vec<_> = digits.iter().map(|plane| &plane[index][..]).collect();
        field.recombine(&radices, &rows, shape.outputs)
    };
    (0..shape.rows * shape.columns).map(entry).collect()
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
