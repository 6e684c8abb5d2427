//! The key equation with ρ unknown top coefficients, made linear as by Beelen, Puchinger and
//! Rosenkilde (*Twisted Reed–Solomon Codes*, 2022). It may miss a codeword.
//!
//! With generators gᵢ, the equation is Λ·(S − Σ λᵢ·S(gᵢ)) = Ω mod u^N. Multiply it by each monomial m in
//! the λᵢ of degree at most ζ, and take every m·Λ and m·Ω as an unknown of its own. For random errors
//! that are few enough, the least solution of that linear system has the true Λ.

use super::Syndromes;
use crate::Field;
use crate::problem::Linearisation;
use gs_algebra::low_level::{ApproximantProblem, Echelon, Wanted, poly};

/// A guess at the errors and the top coefficients.
pub(crate) struct Guess<E> {
    pub locator: Vec<E>,
    /// The errors that it stands for. Each codeword gives a solution, so none has fewer on the points.
    pub errors: usize,
    /// λᵢ, for each generator.
    pub coefficients: Vec<E>,
}

/// `generators` has the syndromes of the first ρ generators.
pub(crate) fn guess<K: Field>(
    word: &Syndromes<'_, K>,
    generators: &[&Syndromes<'_, K>],
    sizes: Linearisation,
) -> Option<Guess<K::Elem>> {
    let field = word.field();
    let (locator, errors) = least_locator(word, generators, sizes)?;

    // From degree `errors` on, Λ·S is the combination of the Λ·S(gᵢ) with the weights λᵢ.
    let window = errors..sizes.redundancy;
    let mut columns = Vec::new();
    for syndromes in generators.iter().chain([&word]) {
        columns.push(poly::product_window(field, &locator, syndromes.series(), window.clone()));
    }
    let equation = |index| columns.iter().map(|column: &Vec<_>| column[index]).collect();
    let equations = Echelon::new(field, (0..window.len()).map(equation));
    let mut coefficients = equations.into_kernel(columns.len()).pop()?;
    if coefficients.pop()? != field.one() {
        return None;
    }
    field.scale(&mut coefficients, field.neg(field.one()));
    Some(Guess { locator, errors, coefficients })
}

/// The Λ of the least solution in which Λ(0) is not zero, and the errors that it stands for.
fn least_locator<K: Field>(
    word: &Syndromes<'_, K>,
    generators: &[&Syndromes<'_, K>],
    sizes: Linearisation,
) -> Option<(Vec<K::Elem>, usize)> {
    let field = word.field();
    let one = [field.one()];
    let unknowns = monomials(sizes.levels, sizes.degree + 1);
    let equations = monomials(sizes.levels, sizes.degree);

    // The rows are the m·Λ and then the m·Ω. The signs go into the unknowns.
    let mut series: Vec<&[K::Elem]> = Vec::new();
    for unknown in &unknowns {
        for equation in &equations {
            let entry = match quotient(unknown, equation).as_deref() {
                Some([]) => word.series(),
                Some(&[level]) => generators[level].series(),
                _ => &[],
            };
            series.push(poly::head(entry, sizes.redundancy));
        }
    }
    for row in 0..equations.len() {
        series
            .extend((0..equations.len()).map(|column| if row == column { &one[..] } else { &[] }));
    }
    let mut offsets = vec![0; unknowns.len()];
    offsets.resize(unknowns.len() + equations.len(), 1);
    let orders = vec![sizes.redundancy; equations.len()];
    let module = ApproximantProblem::new(&series, &orders, &offsets).expect("the shapes match");
    let basis = module.solve(field, Wanted::All);

    let locators = basis.entries.into_iter().step_by(offsets.len()).zip(basis.degrees);
    let is_locator = |(locator, errors): &(Vec<_>, usize)| {
        *errors <= sizes.redundancy && locator.first().is_some_and(|&term| term != field.zero())
    };
    locators.filter(is_locator).min_by_key(|(_, errors)| *errors)
}

/// The monomials of at most this degree, beginning with 1. Each is the sorted list of its variables.
fn monomials(variables: usize, degree: usize) -> Vec<Vec<usize>> {
    let mut monomials = vec![Vec::new()];
    let mut next = 0;
    while let Some(monomial) = monomials.get(next).filter(|low| low.len() < degree).cloned() {
        for variable in monomial.last().copied().unwrap_or(0)..variables {
            monomials.push([&monomial[..], &[variable]].concat());
        }
        next += 1;
    }
    monomials
}

/// One monomial over another, if that divides it.
fn quotient(dividend: &[usize], divisor: &[usize]) -> Option<Vec<usize>> {
    let mut rest = dividend.to_vec();
    for variable in divisor {
        rest.remove(rest.binary_search(variable).ok()?);
    }
    Some(rest)
}
