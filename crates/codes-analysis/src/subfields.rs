//! Twists from a chain of subfields, which make a code MDS (Beelen, Puchinger and Rosenkilde).
//!
//! Let the points lie in a subfield, and let each η lie outside the field that the points and the earlier η
//! generate. A k × k minor of the generator is a + bη in the last η, with a and b in that smaller field.
//! By induction a is not zero, so neither is the minor.

use crate::Budget;
use crate::{Code, Condition, Elem, Field};
use gs_algebra::low_level::{big_power, checkpoint};

/// The degree of the least subfield that holds an element and the subfield of degree `known`.
pub(crate) fn degree_with<F: Field>(field: &F, known: u32, element: F::Elem) -> u32 {
    checkpoint();
    let order = field.characteristic().pow(known);
    let mut degree = known;
    let mut conjugate = element;
    while degree < field.degree() {
        conjugate = big_power(field, conjugate, &order);
        if conjugate == element {
            break;
        }
        degree += known;
    }
    degree
}

/// Whether the code's conditions are twists of this kind, in some order.
pub(crate) fn prove_mds<C: Code>(
    code: &C,
    conditions: &[Condition<Elem<C>>],
    budget: &mut Budget,
) -> bool {
    let field = code.field();
    let points = code.enclosing().points();
    let terms = conditions.iter().flat_map(|condition| &condition.terms);
    // Each η at least doubles the degree.
    let most = field.degree().ilog2() as usize;
    let mut etas: Vec<_> =
        terms.map(|&(_, eta)| eta).filter(|&eta| eta != field.zero()).take(most + 1).collect();
    let is_twisted = code.tail().is_empty()
        && conditions.iter().all(|condition| condition.degree >= code.dimension());
    if !is_twisted
        || !(1..=most).contains(&etas.len())
        || !budget
            .spend(budget.lookups((points.len() + most.pow(3)) * field.order().bits() as usize))
    {
        return false;
    }

    let with_all = |known, elements: &[_]| {
        elements.iter().fold(known, |known, &element| degree_with(field, known, element))
    };
    let base = with_all(1, points);
    // Any η that the others do not generate can be the last, since taking it away only shrinks their fields.
    while !etas.is_empty() {
        let whole = with_all(base, &etas);
        let is_new =
            |&index: &usize| with_all(with_all(base, &etas[..index]), &etas[index + 1..]) < whole;
        let Some(last) = (0..etas.len()).find(is_new) else { return false };
        etas.swap_remove(last);
    }
    true
}
