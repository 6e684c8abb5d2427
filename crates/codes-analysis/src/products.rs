//! The Schur square and the hulls: ranks of products of the generator's rows.

use crate::{Bounds, Budget};
use crate::{Code, Field, Matrix};
use gs_algebra::low_level::{Echelon, big_power};
use rustc_hash::FxHashSet;

/// For e = 0, …, `count` − 1: k less the rank of G·σ^e(G)ᵀ, where σ raises each entry to the power p.
/// Each takes O(k²n).
pub(crate) fn hull_dimensions<C: Code>(
    code: &C,
    generator: Option<&Matrix<C::Field>>,
    count: usize,
    budget: &mut Budget,
) -> Vec<Bounds> {
    let field = code.field();
    let length = code.length();
    let dimension = code.dimension();
    let prime = field.characteristic();
    let gram = budget.rows(dimension as f64 * (length + dimension) as f64, dimension);
    let frobenius = budget.lookups(dimension * length) * prime.bits() as f64;

    let mut hulls = vec![Bounds { lower: 0, upper: dimension.min(length - dimension) }; count];
    let rows = generator.map_or(&[][..], Matrix::rows);
    let mut columns: Vec<Vec<_>> =
        (0..length).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
    for (exponent, hull) in hulls.iter_mut().enumerate() {
        let work = gram + if exponent > 0 { frobenius } else { 0.0 };
        if generator.is_none() || !budget.spend(work) {
            budget.lack((count - exponent) as f64 * (gram + frobenius));
            break;
        }
        for entry in columns.iter_mut().flatten().filter(|_| exponent > 0) {
            *entry = big_power(field, *entry, &prime);
        }
        let gram_row = |row: &Vec<_>| {
            let mut sums = vec![field.zero(); dimension];
            for (&entry, column) in row.iter().zip(&columns) {
                field.add_scaled(&mut sums, entry, column);
            }
            sums
        };
        *hull = Bounds::exactly(dimension - Echelon::new(field, rows.iter().map(gram_row)).rank());
    }
    hulls
}

/// The degree of a row that evaluates a single monomial and has a zero tail.
fn monomial_degree<C: Code>(code: &C, position: usize, row: &[crate::Elem<C>]) -> Option<usize> {
    let mut message = vec![code.field().zero(); code.dimension()];
    message[position] = code.field().one();
    let polynomial = code.polynomial(&message);
    let zero = code.field().zero();
    let mut degrees = (0..polynomial.len()).filter(|&degree| polynomial[degree] != zero);
    let has_zero_tail = row[code.enclosing().length()..].iter().all(|&symbol| symbol == zero);
    degrees.next().filter(|_| has_zero_tail && degrees.next().is_none())
}

/// Products of two monomials that have the same degree are tried once, which leaves O(k) products
/// for each row that a twist or the tail touches.
pub(crate) fn schur_square_dimension<C: Code>(
    code: &C,
    generator: Option<&Matrix<C::Field>>,
    budget: &mut Budget,
) -> Bounds {
    let field = code.field();
    let dimension = code.dimension();
    let points = code.enclosing().length();
    let enclosing = points.min(2 * code.pseudo_dimension() - 1);
    let upper = (enclosing + code.tail().len()).min(dimension.saturating_mul(dimension + 1) / 2);
    let lower = if dimension == code.pseudo_dimension() { enclosing } else { dimension };
    let give_up = |bounds: Bounds, products: usize, budget: &mut Budget| {
        if bounds.exact().is_none() {
            budget.lack(budget.rows(products as f64 * (upper + 2) as f64, code.length()));
        }
        bounds
    };
    let products = dimension.saturating_mul(dimension + 1) / 2;
    let Some(generator) = generator.filter(|_| lower < upper) else {
        return give_up(Bounds { lower, upper }, products, budget);
    };

    let rows = generator.rows();
    let degrees: Vec<_> = rows
        .iter()
        .enumerate()
        .map(|(position, row)| monomial_degree(code, position, row))
        .collect();
    let mut square = Echelon::new(field, []);
    let mut tried = FxHashSet::default();
    for (i, j) in (0..dimension).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        if degrees[i].zip(degrees[j]).is_some_and(|(a, b)| !tried.insert(a + b)) {
            continue;
        }
        let fits = Matrix::<C::Field>::check_shape(square.rank() + 1, code.length()).is_ok();
        if square.rank() == upper
            || !fits
            || !budget.spend_rows(square.rank() as f64 + 2.0, code.length())
        {
            let other_rows = degrees.iter().filter(|degree| degree.is_none()).count();
            let products = products.min(2 * code.pseudo_dimension() + other_rows * dimension);
            return give_up(Bounds { lower: lower.max(square.rank()), upper }, products, budget);
        }
        let mut product = rows[i].clone();
        field.mul_pointwise(&mut product, &rows[j]);
        square.insert(product);
    }
    Bounds::exactly(square.rank())
}
