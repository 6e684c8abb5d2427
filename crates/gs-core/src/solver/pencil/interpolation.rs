//! The key equation with λ as a variable, from its values at a few λ.
//!
//! For all but a few λ the elimination picks the same minor D. By Cramer's rule, D times the least
//! solution consists of minors too, so all are polynomials in λ of a known degree.

use super::elimination::{Minor, Pencil, Sample};
use crate::Field;
use gs_algebra::low_level::{every_element, poly};

/// The least solution for a general λ.
pub(super) struct SymbolicRow<E> {
    pub degree: usize,
    /// The coefficients of a and then those of b, as polynomials in λ without a common factor.
    pub factors: Vec<Vec<E>>,
}

pub(super) struct Solution<E> {
    /// D, which is not zero.
    pub determinant: Vec<E>,
    /// `None` if the least solution is beyond the radius.
    pub row: Option<SymbolicRow<E>>,
}

/// `None` if the field has too few elements.
pub(super) fn solve<K: Field>(field: &K, pencil: &Pencil<K::Elem>) -> Option<Solution<K::Elem>> {
    let (nodes, samples) = general_samples(field, pencil)?;
    let mut basis = lagrange_basis(field, &nodes);
    for (polynomial, sample) in basis.iter_mut().zip(&samples) {
        field.scale(polynomial, sample.determinant);
    }
    // The polynomial that takes the value D·value(sample) at each node.
    let interpolate = |value: &dyn Fn(&Sample<K::Elem>) -> K::Elem| {
        let mut sum = vec![field.zero(); nodes.len()];
        for (polynomial, sample) in basis.iter().zip(&samples) {
            field.add_scaled(&mut sum, value(sample), polynomial);
        }
        poly::trim(field, &mut sum);
        sum
    };

    let determinant = interpolate(&|_| field.one());
    let degree = samples[0].degree;
    if degree > pencil.radius() {
        return Some(Solution { determinant, row: None });
    }
    let mut factors = Vec::new();
    for index in 0..samples[0].factors.len() {
        factors.push(interpolate(&|sample| sample.factors[index]));
    }
    remove_common_factor(field, &mut factors);
    Some(Solution { determinant, row: Some(SymbolicRow { degree, factors }) })
}

type Samples<E> = (Vec<E>, Vec<Sample<E>>);

/// One more λ than the degree of D, none of them a root of it. Among that many values one is
/// general, so a minor that holds out for so long is the general one.
fn general_samples<K: Field>(field: &K, pencil: &Pencil<K::Elem>) -> Option<Samples<K::Elem>> {
    let mut minor = Minor::default();
    let mut nodes = Vec::new();
    let mut samples = Vec::new();
    for lambda in every_element(field) {
        let sample = pencil.sample(field, lambda);
        if sample.minor.is_more_general_than(&minor) {
            minor = sample.minor.clone();
            nodes.clear();
            samples.clear();
        }
        if sample.minor == minor {
            nodes.push(lambda);
            samples.push(sample);
        }
        if nodes.len() > pencil.degree_in_lambda() {
            return Some((nodes, samples));
        }
    }
    None
}

/// For each node, the polynomial that is 1 there and 0 at the others.
fn lagrange_basis<K: Field>(field: &K, nodes: &[K::Elem]) -> Vec<Vec<K::Elem>> {
    let vanishing = poly::from_roots(field, nodes);
    let mut basis = Vec::new();
    let mut scales = Vec::new();
    for &node in nodes {
        let polynomial = exact_quotient(field, &vanishing, &[field.neg(node), field.one()]);
        scales.push(poly::evaluate(field, &polynomial, node));
        basis.push(polynomial);
    }
    field.invert_pointwise(&mut scales);
    for (polynomial, scale) in basis.iter_mut().zip(scales) {
        field.scale(polynomial, scale);
    }
    basis
}

/// One of the polynomials is D, so what they share has no roots but those of D.
fn remove_common_factor<K: Field>(field: &K, polynomials: &mut [Vec<K::Elem>]) {
    let mut common = Vec::new();
    for polynomial in &*polynomials {
        common = poly::gcd(field, &common, polynomial);
        if common.len() == 1 {
            return;
        }
    }
    for polynomial in polynomials {
        *polynomial = exact_quotient(field, polynomial, &common);
    }
}

fn exact_quotient<K: Field>(field: &K, dividend: &[K::Elem], divisor: &[K::Elem]) -> Vec<K::Elem> {
    poly::div_rem(field, dividend, divisor).expect("the divisor is not zero").0
}
