//! Two families that need no crate above this one.

use code_oracles::{Definition, dot};
use gs_algebra::low_level::{Echelon, every_element, poly};
use gs_core::{Code, Condition, Family, Field, GrsCode, ModelCache};
use std::fmt;
use std::sync::Arc;

/// A code of either family.
#[derive(Clone)]
pub struct TestCode<F: Field>(Arc<dyn Family<Field = F>>, ModelCache<F>);

impl<F: Field> Family for TestCode<F> {
    type Field = F;

    gs_core::forward_family!(self => self.0, None, Some(&self.1));
}

impl<F: Field> From<GrsCode<F>> for TestCode<F> {
    fn from(code: GrsCode<F>) -> Self {
        Self(Arc::new(code), ModelCache::default())
    }
}

impl<F: Field> fmt::Debug for TestCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}] code in the {:?}", self.length(), self.dimension(), self.enclosing())
    }
}

/// A definition as a family.
struct Defined<F: Field> {
    definition: Definition<F>,
    enclosing: GrsCode<F>,
    tail: Vec<Vec<F::Elem>>,
}

pub trait Build<F: Field> {
    fn build(&self) -> TestCode<F>;
}

impl<F: Field> Build<F> for Definition<F> {
    fn build(&self) -> TestCode<F> {
        let field = &self.field;
        let longest = self.twists.iter().map(|twist| twist.shift).max().unwrap_or(0);
        let (on_points, on_tail) = self.multipliers.split_at(self.points.len());
        let enclosing =
            GrsCode::builder_over(field.clone(), self.points.clone(), self.dimension + longest);
        let enclosing = enclosing.multipliers(on_points.to_vec()).build().unwrap();
        let mut tail = self.tail.clone();
        for (coefficients, &multiplier) in tail.iter_mut().zip(on_tail) {
            field.scale(coefficients, multiplier);
            coefficients.resize(coefficients.len() + longest, field.zero());
        }
        TestCode(
            Arc::new(Defined { definition: self.clone(), enclosing, tail }),
            ModelCache::default(),
        )
    }
}

impl<F: Field> Family for Defined<F> {
    type Field = F;

    fn enclosing(&self) -> &GrsCode<F> {
        &self.enclosing
    }

    fn dimension(&self) -> usize {
        self.definition.dimension
    }

    fn polynomial(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        let field = &self.definition.field;
        let mut polynomial = message.to_vec();
        polynomial.resize(self.enclosing.dimension(), field.zero());
        for twist in &self.definition.twists {
            let term = &mut polynomial[message.len() - 1 + twist.shift];
            *term = field.add(*term, field.mul(twist.coefficient, message[twist.hook]));
        }
        polynomial
    }

    fn conditions(&self) -> Option<Vec<Condition<F::Elem>>> {
        let condition = |degree: usize| {
            let twists = self
                .definition
                .twists
                .iter()
                .filter(|twist| self.dimension() - 1 + twist.shift == degree);
            Condition::new(degree, twists.map(|twist| (twist.hook, twist.coefficient)).collect())
        };
        Some((self.dimension()..self.enclosing.dimension()).map(condition).collect())
    }

    fn tail(&self) -> &[Vec<F::Elem>] {
        &self.tail
    }
}

/// The span of some polynomials, which states no conditions.
struct Spanned<F: Field> {
    enclosing: GrsCode<F>,
    basis: Vec<Vec<F::Elem>>,
    /// For each message symbol, its coefficients on a polynomial of the code.
    readers: Vec<Vec<F::Elem>>,
    tail: Vec<Vec<F::Elem>>,
}

impl<F: Field> TestCode<F> {
    /// The span of polynomials on the points of a GRS code, unless they are dependent. An appended symbol is
    /// given by its coefficients on the last symbols of the message.
    pub fn spanned(
        points: &GrsCode<F>,
        mut basis: Vec<Vec<F::Elem>>,
        appended: &[Vec<F::Elem>],
    ) -> Option<Self> {
        let field = points.field();
        let dimension = basis.len();
        let width = basis.iter().map(|row| poly::trimmed(field, row).len()).max()?;
        let mut echelon = Echelon::new(field, []);
        for (index, row) in basis.iter_mut().enumerate() {
            row.resize(width, field.zero());
            let mut with_unit = [&row[..], &vec![field.zero(); dimension]].concat();
            with_unit[width + index] = field.one();
            echelon.insert(with_unit);
        }
        let mut readers = vec![vec![field.zero(); width]; dimension];
        for (pivot, row) in echelon.into_reduced() {
            for (reader, &coefficient) in readers.iter_mut().zip(&row[width..]) {
                *reader.get_mut(pivot)? = coefficient;
            }
        }
        let on_polynomial = |coefficients: &Vec<_>| {
            let mut sum =
                combination(field, coefficients, &readers[dimension - coefficients.len()..]);
            sum.drain(..sum.iter().take_while(|&&entry| entry == field.zero()).count());
            sum
        };
        let tail = appended.iter().map(on_polynomial).collect();
        let enclosing = points.with_dimension(width.min(points.length())).unwrap();
        Some(Self(Arc::new(Spanned { enclosing, basis, readers, tail }), ModelCache::default()))
    }

    /// The code of a generator matrix. Its columns past the qth are appended symbols.
    pub fn of_rows(field: &F, rows: &[Vec<F::Elem>]) -> Self {
        let points: Vec<_> = every_element(field).take(rows[0].len()).collect();
        let mut vanishing = poly::from_roots(field, &points);
        let count = points.len();
        let points = GrsCode::builder_over(field.clone(), points, 1).build().unwrap();

        let mut span = Echelon::new(field, []);
        let mut basis = Vec::new();
        for row in rows {
            let mut polynomial = points.interpolate(&row[..count]).unwrap();
            // Only the tail tells this row from the earlier ones, so it needs a surplus coefficient.
            if !span.insert(polynomial.clone()) {
                poly::add_scaled(field, &mut polynomial, field.one(), &vanishing);
                vanishing.insert(0, field.zero());
            }
            basis.push(polynomial);
        }
        let column = |at: usize| rows.iter().map(|row| row[at]).collect();
        Self::spanned(&points, basis, &Vec::from_iter((count..rows[0].len()).map(column))).unwrap()
    }
}

fn combination<F: Field>(field: &F, factors: &[F::Elem], rows: &[Vec<F::Elem>]) -> Vec<F::Elem> {
    let mut sum = Vec::new();
    for (&factor, row) in factors.iter().zip(rows) {
        poly::add_scaled(field, &mut sum, factor, row);
    }
    sum
}

impl<F: Field> Family for Spanned<F> {
    type Field = F;

    fn enclosing(&self) -> &GrsCode<F> {
        &self.enclosing
    }

    fn dimension(&self) -> usize {
        self.basis.len()
    }

    fn surplus(&self) -> usize {
        self.basis[0].len() - self.enclosing.dimension()
    }

    fn polynomial(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        combination(self.enclosing.field(), message, &self.basis)
    }

    fn read_message(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        self.readers.iter().map(|reader| dot(self.enclosing.field(), reader, polynomial)).collect()
    }

    fn tail(&self) -> &[Vec<F::Elem>] {
        &self.tail
    }
}
