//! Products in a prime field without a fast NTT of its own: over the integers, modulo several NTT primes.

use super::chained::{Chain, Next, one_by_one, second_product, shared_size};
use super::residues::{Basis, Entries, Integers, Limbed};
use super::{Product, multiply, schoolbook};
use crate::field::{Kernels, Prime};
use crate::kernels::VectorPath;
use crate::parallel::map_tasks;
use crate::poly;
use crate::transform::{Ntt, Transform};

/// The primes for a product of `length` coefficients, each of which is a sum of `terms` products.
fn basis_for(bits: u64, terms: f64, length: usize, path: VectorPath) -> Option<Basis> {
    Basis::new((2 * bits) as f64 + terms.max(1.0).log2(), length, path)
}

/// A product whose entries, left and then right, have been reduced modulo one prime.
fn reduced<'a, E>(product: &Product<'_, E>, entries: &'a [&'a [u32]]) -> Product<'a, u32> {
    let (left, right) = entries.split_at(product.left.len());
    Product { left, right, inner: product.inner, window: product.window.clone() }
}

pub(crate) fn multimodular<F: Integers>(
    field: &F,
    path: VectorPath,
    product: &Product<'_, F::Elem>,
) -> Vec<Vec<F::Elem>> {
    let shape = product.shape();
    let bits = field.characteristic().bits();
    let terms = shape.inner as f64 * shape.shorter() as f64;
    let Some(basis) = basis_for(bits, terms, shape.left + shape.right, path) else {
        return schoolbook(field, product);
    };

    let integers = Limbed::new(field, bits, &[product.left, product.right].concat());
    let work = shape.cost(&field.kernels().path_costs());
    let planes = map_tasks(work, basis.primes, |prime| {
        prime.multiply_long(&reduced(product, &integers.entries(&integers.modulo(prime))))
    });
    basis.lift(field, planes)
}

/// What one prime keeps of the first product of a chain for the second.
struct Kept<'a> {
    prime: &'a Prime<u32>,
    chain: Chain<'a, Prime<u32>>,
    residues: Vec<u32>,
    spectra: Vec<u32>,
}

/// [`Kernels::multiply_chained`], where the shared factor is reduced and transformed once.
pub(crate) fn multimodular_chained<F: Integers>(
    field: &F,
    path: VectorPath,
    first: &Product<'_, F::Elem>,
    next: Next<'_, F::Elem>,
) -> Vec<Vec<F::Elem>> {
    let bits = field.characteristic().bits();
    let size = shared_size(first, &field.kernels().path_costs());
    let size = size.filter(|&size| size >= Ntt::<Prime<u32>>::MIN_SIZE);
    // Both products have M as a factor, and it is shorter than the transforms.
    let basis = size.and_then(|size| {
        basis_for(bits, (first.inner.max(first.rows()) * size) as f64, size, path)
    });
    let chains: Option<Vec<_>> = basis.as_ref().zip(size).and_then(|(basis, size)| {
        basis.primes.iter().map(|prime| Chain::new(prime, prime.ntt()?, size)).collect()
    });
    let Some((basis, chains)) = basis.zip(chains) else { return one_by_one(field, first, next) };

    let integers = Limbed::new(field, bits, &[first.left, first.right].concat());
    let mut kept = Vec::new();
    let mut planes = Vec::new();
    for (prime, chain) in basis.primes.iter().zip(chains) {
        let residues = integers.modulo(prime);
        let entries = integers.entries(&residues);
        let product = reduced(first, &entries);
        let spectra = chain.spectra(product.left);
        planes.push(chain.middle(&product, &chain.views(&spectra)));
        kept.push(Kept { prime, chain, residues, spectra });
    }

    let high = next(basis.lift(field, planes));
    let high = poly::views(&high);
    let second = second_product(&high, first);
    if !kept[0].chain.fits(&second) {
        return multiply(field, &second);
    }
    let high_integers = Limbed::new(field, bits, second.left);
    let whole = |Kept { prime, chain, residues, spectra }: Kept<'_>| -> Entries {
        let high_residues = high_integers.modulo(prime);
        let mut entries = high_integers.entries(&high_residues);
        entries.extend(&integers.entries(&residues)[..first.left.len()]);
        chain.whole(&reduced(&second, &entries), &chain.views(&spectra))
    };
    basis.lift(field, kept.into_iter().map(whole).collect())
}
