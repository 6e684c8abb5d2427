//! The families that are described by a matrix or by their roots, and systematic forms. Each is
//! drawn together with a generator matrix that is computed from its definition.

use code_oracles::{Definition, any_code, random_vector};
use nongrs::construct::least_primitive_root;
use nongrs::gs_algebra::low_level::{dot, poly, powers};
use nongrs::rand::Rng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{AnyCode, CyclicCode, Error, Field, LinearCode, Matrix, Subcode, SystematicCode};

type Rows<F> = Vec<Vec<<F as Field>::Elem>>;

/// How the library is told of the code.
enum Form<E> {
    Exponents(Vec<u64>),
    Basis(Vec<Vec<E>>),
    Matrix { with_points: bool },
    Cyclic { alpha: E, first_root: i64, is_ascending: bool },
    Systematic,
}

pub struct Described<F: Field> {
    form: Form<F::Elem>,
    /// The generator matrix, by columns.
    columns: Rows<F>,
    rows: Rows<F>,
}

fn transposed<E: Copy>(rows: &[Vec<E>]) -> Vec<Vec<E>> {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}

/// Makes some columns zero, multiples of another, or sums of two others.
fn make_dependent<F: Field>(field: &F, columns: &mut Rows<F>, rng: &mut ChaCha8Rng) {
    let length = columns.len();
    for _ in 0..rng.gen_range(0..=length - columns[0].len()) {
        let mut column = vec![field.zero(); columns[0].len()];
        for _ in 0..rng.gen_range(0..3) {
            field.add_scaled(
                &mut column,
                field.random_nonzero(rng),
                &columns[rng.gen_range(0..length)],
            );
        }
        columns[rng.gen_range(0..length)] = column;
    }
}

/// The codewords of x^(n−k), …, x^(n−1), each less its remainder by the generator polynomial, with
/// the constant term first.
fn cyclic_rows<F: Field>(field: &F, roots: &[F::Elem], length: usize) -> Rows<F> {
    let mut generator = vec![field.one()];
    for &root in roots {
        generator.insert(0, field.zero());
        for degree in 0..generator.len() - 1 {
            generator[degree] =
                field.sub(generator[degree], field.mul(root, generator[degree + 1]));
        }
    }
    let mut rows = vec![generator.clone()];
    for degree in roots.len() + 1..length {
        let mut row = [&[field.zero()], &rows[degree - roots.len() - 1][..]].concat();
        let factor = field.neg(row[roots.len()]);
        field.add_scaled(&mut row, factor, &generator);
        rows.push(row);
    }
    for row in &mut rows {
        row.resize(length, field.zero());
    }
    rows
}

impl<F: Field> Described<F> {
    /// A description that starts from `base`, unless the one that is drawn gives no code.
    pub fn random(base: &Definition<F>, rng: &mut ChaCha8Rng) -> Option<Self> {
        let field = &base.field;
        let dimension = base.dimension;
        let (form, rows) = match rng.gen_range(0..8) {
            0 | 1 => Self::random_subcode(base, rng),
            2 => (Form::Matrix { with_points: rng.r#gen() }, base.generator()),
            3 => {
                // It may be longer than the field is large, and of a higher dimension too.
                let length = base.points.len() + rng.gen_range(0..8);
                let rows = (0..dimension + (length - base.points.len()) / 2)
                    .map(|_| random_vector(field, length, rng));
                let mut columns = transposed(&rows.collect::<Rows<F>>());
                if rng.r#gen() {
                    make_dependent(field, &mut columns, rng);
                }
                (Form::Matrix { with_points: false }, transposed(&columns))
            }
            4 => Self::random_cyclic(base, rng)?,
            5 => Self::random_light_subcode(base, rng),
            _ => {
                let reduced =
                    Matrix::new(field.clone(), base.length(), base.generator()).ok()?.reduced();
                let is_identity = reduced.rows()[dimension - 1][dimension - 1] == field.one();
                (Form::Systematic, is_identity.then(|| reduced.rows().to_vec())?)
            }
        };
        let rank = Matrix::new(field.clone(), rows[0].len(), rows.clone()).ok()?.rank();
        (rank == rows.len()).then(|| Self { form, columns: transposed(&rows), rows })
    }

    /// Consecutive exponents with a few gaps, which may be wide enough to pass the number of points.
    fn random_subcode(base: &Definition<F>, rng: &mut ChaCha8Rng) -> (Form<F::Elem>, Rows<F>) {
        let field = &base.field;
        let mut exponents: Vec<u64> = (0..base.dimension as u64).collect();
        for _ in 0..rng.gen_range(1..=2) {
            let gap = [1, 2, rng.gen_range(1..=base.points.len() as u64)][rng.gen_range(0..3)];
            let from =
                [0, base.dimension - 1, rng.gen_range(0..base.dimension)][rng.gen_range(0..3)];
            for exponent in &mut exponents[from..] {
                *exponent += gap;
            }
        }
        let width = exponents[base.dimension - 1] as usize + 1;
        let mut basis = vec![vec![field.zero(); width]; base.dimension];
        for (polynomial, &exponent) in basis.iter_mut().zip(&exponents) {
            polynomial[exponent as usize] = field.one();
        }
        let by_basis: bool = rng.r#gen();
        if by_basis {
            for _ in 0..3 {
                basis[rng.gen_range(0..base.dimension)][rng.gen_range(0..width)] =
                    field.random(rng);
            }
        }

        let rows = Self::rows_of(base, &basis);
        (if by_basis { Form::Basis(basis) } else { Form::Exponents(exponents) }, rows)
    }

    /// Low monomials, and one polynomial that vanishes on all but a few points. A word near the code
    /// is then near a whole line of the pencil search, which is in the code or, with a hook, is not.
    fn random_light_subcode(
        base: &Definition<F>,
        rng: &mut ChaCha8Rng,
    ) -> (Form<F::Elem>, Rows<F>) {
        let field = &base.field;
        let width = base.points.len();
        let weight = rng.gen_range(1..=(width - base.dimension).div_ceil(3).max(1));
        let mut light = poly::from_roots(field, &base.points[weight..]);
        light.resize(width, field.zero());

        let mut basis = vec![vec![field.zero(); width]; base.dimension];
        for (degree, polynomial) in basis.iter_mut().enumerate() {
            polynomial[degree] = field.one();
        }
        if rng.r#gen() {
            field.add_pointwise(&mut basis[rng.gen_range(0..base.dimension)], &light);
        } else {
            basis[base.dimension - 1] = light;
        }
        let rows = Self::rows_of(base, &basis);
        (Form::Basis(basis), rows)
    }

    /// The codewords of equally long polynomials, with the tail and the multipliers of `base`.
    fn rows_of(base: &Definition<F>, basis: &Rows<F>) -> Rows<F> {
        let field = &base.field;
        let monomials: Rows<F> =
            base.points.iter().map(|&point| powers(field, point, basis[0].len())).collect();
        let mut rows = base.generator();
        for (row, polynomial) in rows.iter_mut().zip(basis) {
            for ((symbol, values), &multiplier) in
                row.iter_mut().zip(&monomials).zip(&base.multipliers)
            {
                *symbol = field.mul(multiplier, dot(field, polynomial, values));
            }
        }
        rows
    }

    fn random_cyclic(
        base: &Definition<F>,
        rng: &mut ChaCha8Rng,
    ) -> Option<(Form<F::Elem>, Rows<F>)> {
        let field = &base.field;
        let length = base.points.len();
        let alpha = least_primitive_root(field).unwrap_or(field.random_nonzero(rng));
        if powers(field, alpha, length)[1..].contains(&field.one()) {
            return None;
        }
        let first_root = rng.gen_range(0..300);
        let mut roots = powers(field, alpha, length - base.dimension);
        field.scale(&mut roots, field.pow(alpha, first_root));

        let mut rows = cyclic_rows(field, &roots, length);
        let is_ascending: bool = rng.r#gen();
        if !is_ascending {
            rows.reverse();
            for row in &mut rows {
                row.reverse();
            }
        }
        Some((Form::Cyclic { alpha, first_root: first_root as i64, is_ascending }, rows))
    }

    pub fn family(&self) -> &'static str {
        match self.form {
            Form::Exponents(_) | Form::Basis(_) => "subcode",
            Form::Matrix { .. } => "generator matrix",
            Form::Cyclic { .. } => "cyclic",
            Form::Systematic => "systematic",
        }
    }

    pub fn length(&self) -> usize {
        self.columns.len()
    }

    pub fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub fn symbol(&self, field: &F, message: &[F::Elem], position: usize) -> F::Elem {
        dot(field, message, &self.columns[position])
    }

    pub fn build(&self, base: &Definition<F>, field: &F) -> Result<AnyCode<F>, Error> {
        let subcode = Subcode::builder_over(field.clone(), base.points.clone())
            .tail(base.tail.clone())
            .multipliers(base.multipliers.clone());
        let linear = LinearCode::builder_over(field.clone(), self.rows.clone());
        Ok(match self.form {
            Form::Exponents(ref exponents) => subcode.exponents(exponents.clone()).build()?.into(),
            Form::Basis(ref basis) => subcode.basis(basis.clone()).build()?.into(),
            Form::Matrix { with_points: false } => linear.build()?.into(),
            Form::Matrix { with_points: true } => {
                let multipliers = base.multipliers[..base.points.len()].to_vec();
                linear.points(base.points.clone()).multipliers(multipliers).build()?.into()
            }
            Form::Cyclic { alpha, first_root, is_ascending } => {
                let builder = CyclicCode::builder_over(
                    field.clone(),
                    self.length(),
                    self.dimension(),
                    first_root,
                )
                .alpha(alpha);
                if is_ascending { builder.ascending() } else { builder }.build()?.into()
            }
            Form::Systematic => SystematicCode::new(any_code!(nongrs, base, field)?)?.into(),
        })
    }
}
