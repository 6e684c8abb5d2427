//! Polynomials over a prime field as integer ones, modulo several NTT primes, and back.
//!
//! Let M be the product of the primes p, and y the residue of an integer x over the cofactor M/p. Then x
//! is the sum of the y·M/p, less M times the whole part of the sum of the y/p. That is worked out in the field.

use crate::Field;
use crate::field::{Kernels, Prime, powers};
use crate::kernels::VectorPath;
use crate::shared::{Memo, once};
use crate::sorting::sort_by;
use std::sync::{Arc, OnceLock};

/// Every NTT prime is 1 modulo 2^this.
const LEAST_TWO_ADICITY: u32 = 20;
/// Bits in a limb. The kernels sum products of such numbers without reducing them first.
const LIMB_BITS: usize = 31;

/// Polynomials modulo one NTT prime.
pub(super) type Entries = Vec<Vec<u32>>;

/// The NTT primes between 2^30 and 2^31, largest first. For a long product, those with the longest
/// transforms go before the others.
fn ntt_primes(path: VectorPath, is_long: bool) -> &'static [Prime<u32>] {
    static PRIMES: [[OnceLock<Vec<Prime<u32>>>; 2]; VectorPath::ALL.len()] =
        [const { [const { OnceLock::new() }; 2] }; _];
    once::<Vec<_>>(&PRIMES[path as usize][usize::from(is_long)], || {
        let candidates = (1 << 30 | 1..1 << 31).step_by(1 << LEAST_TWO_ADICITY);
        let mut primes: Vec<u64> = candidates.filter(|&p| primal_check::miller_rabin(p)).collect();
        let merit = |p: u64| (if is_long { (p - 1).trailing_zeros().min(24) } else { 0 }, p);
        sort_by(&mut primes, |&a, &b| merit(b).cmp(&merit(a)));
        primes.into_iter().map(|p| Prime::new(p, path)).collect()
    })
}

/// Writes limb i of a number to `limbs[i * stride]`, for as many as there are.
#[inline]
pub(crate) fn cut_into_limbs(words: &[u64], limbs: &mut [u32], stride: usize) {
    for index in 0..(words.len() * 64).div_ceil(LIMB_BITS) {
        let Some(limb) = limbs.get_mut(index * stride) else { return };
        let (word, shift) = (index * LIMB_BITS / 64, index * LIMB_BITS % 64);
        let above = words.get(word + 1).copied().unwrap_or(0);
        let moved = (u128::from(above) << 64 | u128::from(words[word])) >> shift;
        *limb = moved as u32 & ((1 << LIMB_BITS) - 1);
    }
}

/// For some moduli, the product of all but each one, and then minus the product of all.
pub(crate) fn cofactors<F: Field>(field: &F, moduli: &[F::Elem]) -> Vec<F::Elem> {
    let mut cofactors = vec![field.one()];
    for (index, &modulus) in moduli.iter().enumerate() {
        cofactors.push(field.mul(cofactors[index], modulus));
    }
    cofactors[moduli.len()] = field.neg(cofactors[moduli.len()]);

    let mut later = field.one();
    for (cofactor, &modulus) in cofactors.iter_mut().zip(moduli).rev() {
        *cofactor = field.mul(*cofactor, later);
        later = field.mul(later, modulus);
    }
    cofactors
}

/// A prime field whose elements are cut into limbs, and put together from 31-bit digits.
pub(crate) trait Integers: Field {
    /// [`cut_into_limbs`] for an element's number.
    fn cut(&self, element: Self::Elem, limbs: &mut [u32], stride: usize);

    /// A 31-bit number, as something that the field's `mul` and `add_scaled` accept.
    fn embed(&self, digit: u32) -> Self::Elem;

    /// Each entry as the sum of its digits times the [`cofactors`] of the primes. There is a plane of
    /// digits for each cofactor, but that for the last may be missing if it is zero.
    fn recombine(&self, primes: &[u32], planes: &[Entries]) -> Vec<Vec<Self::Elem>> {
        let weights = cofactors(self, &Vec::from_iter(primes.iter().map(|&p| self.embed(p))));
        let mut embedded = Vec::new();
        let entry = |index: usize| {
            let mut sums = vec![self.zero(); planes[0][index].len()];
            for (&weight, plane) in weights.iter().zip(planes) {
                embedded.clear();
                embedded.extend(plane[index].iter().map(|&digit| self.embed(digit)));
                self.add_scaled(&mut sums, weight, &embedded);
            }
            sums
        };
        (0..planes[0].len()).map(entry).collect()
    }
}

/// Some polynomials, one after another, with a row for each limb.
pub(super) struct Limbed {
    by_limb: Vec<u32>,
    limbs: usize,
    lengths: Vec<usize>,
}

impl Limbed {
    /// The field's elements have at most `bits` bits.
    pub fn new<F: Integers>(field: &F, bits: u64, entries: &[&[F::Elem]]) -> Self {
        let limbs = (bits as usize).div_ceil(LIMB_BITS);
        let lengths: Vec<_> = entries.iter().map(|entry| entry.len()).collect();
        let total = lengths.iter().sum();
        let mut by_limb = vec![0; limbs * total];
        let mut column = 0;
        for entry in entries {
            for &element in *entry {
                field.cut(element, &mut by_limb[column..], total);
                column += 1;
            }
        }
        Self { by_limb, limbs, lengths }
    }

    /// All the coefficients modulo a prime, in one row.
    pub fn modulo(&self, prime: &Prime<u32>) -> Vec<u32> {
        let total = self.by_limb.len() / self.limbs;
        let mut residues = vec![0; total];
        if self.limbs == 1 {
            prime.add_pointwise(&mut residues, &self.by_limb);
        } else {
            let weights = powers(prime, prime.residue(1 << LIMB_BITS), self.limbs);
            prime.combine(&mut residues, &weights, &self.by_limb, total);
        }
        residues
    }

    /// Cuts such a row into the polynomials.
    pub fn entries<'a>(&self, mut residues: &'a [u32]) -> Vec<&'a [u32]> {
        self.lengths.iter().filter_map(|&length| residues.split_off(..length)).collect()
    }
}

/// Enough NTT primes for the coefficients of a product.
pub(super) struct Basis {
    pub primes: &'static [Prime<u32>],
    /// The inverse of each prime's cofactor, modulo that prime.
    scales: Arc<[u32]>,
}

impl Basis {
    /// For integers below 2^`bits`, in products of `length` coefficients. `None` if the primes run out.
    pub fn new(bits: f64, length: usize, path: VectorPath) -> Option<Self> {
        /// Covers the rounding of the logarithms, and keeps x/M below 0.994.
        const MARGIN: f64 = 0.01;
        static SCALES: Memo<(bool, usize), Arc<[u32]>> = Memo::new();

        let is_long = length > 1 << LEAST_TWO_ADICITY;
        let all = ntt_primes(path, is_long);
        let mut covered = 0.0;
        let primes = &all[..=all.iter().position(|prime| {
            covered += (prime.size() as f64).log2();
            covered > bits + MARGIN
        })?];

        let scale = |prime: &Prime<u32>| {
            let others = primes.iter().filter(|&other| other != prime);
            let cofactor =
                others.fold(1, |product, other| prime.mul(product, prime.residue(other.size())));
            prime.inverse(cofactor).expect("the primes are distinct")
        };
        let scales = SCALES.get((is_long, primes.len()), || primes.iter().map(scale).collect());
        Some(Self { primes, scales })
    }

    /// The polynomials that have these residues, one plane for each prime.
    pub fn lift<F: Integers>(&self, field: &F, mut planes: Vec<Entries>) -> Vec<Vec<F::Elem>> {
        if planes.len() > 1 {
            self.to_digits(&mut planes);
        }
        field.recombine(
            &Vec::from_iter(self.primes.iter().map(|prime| prime.size() as u32)),
            &planes,
        )
    }

    /// Turns each residue into its y, and appends the plane of the multiples of M.
    fn to_digits(&self, planes: &mut Vec<Entries>) {
        /// More than the rounding errors of all the primes' fractions, and less than 1 − x/M.
        const ROUNDING: f32 = 0.003;

        let mut multiples = Vec::new();
        for index in 0..planes[0].len() {
            let mut sums = vec![ROUNDING; planes[0][index].len()];
            for ((prime, &scale), plane) in self.primes.iter().zip(&*self.scales).zip(&mut *planes)
            {
                prime.scale(&mut plane[index], scale);
                let reciprocal = 1.0 / prime.size() as f32;
                for (sum, &digit) in sums.iter_mut().zip(&plane[index]) {
                    *sum += digit as i32 as f32 * reciprocal;
                }
            }
            multiples.push(sums.into_iter().map(whole_part).collect());
        }
        planes.push(multiples);
    }
}

/// For a small number that is positive and not whole. Unlike a cast, it is vectorised.
#[inline]
fn whole_part(number: f32) -> u32 {
    /// A sum with this is rounded to an integer, which stands in its lowest bits.
    const SHIFT: f32 = (3 << 22) as f32;
    (number - 0.5 + SHIFT).to_bits() - SHIFT.to_bits()
}
