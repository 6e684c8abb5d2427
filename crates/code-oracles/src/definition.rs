//! A code by its definition, with an encoder that shares only scalar arithmetic with the library.

use gs_algebra::Field;
use gs_algebra::low_level::powers;

/// Adds `coefficient`·f_`hook`·x^(k − 1 + `shift`) to the polynomial f of a message.
#[derive(Clone, Copy, Debug)]
pub struct Twist<E> {
    pub shift: usize,
    pub hook: usize,
    pub coefficient: E,
}

/// A GRS code with any twists and any appended symbols.
#[derive(Clone, Debug)]
pub struct Definition<F: Field> {
    pub field: F,
    pub points: Vec<F::Elem>,
    /// Those of the tail included.
    pub multipliers: Vec<F::Elem>,
    pub dimension: usize,
    pub twists: Vec<Twist<F::Elem>>,
    /// For each appended symbol, its coefficients on the last symbols of the message.
    pub tail: Vec<Vec<F::Elem>>,
}

impl<F: Field> Definition<F> {
    pub fn length(&self) -> usize {
        self.multipliers.len()
    }

    pub fn family(&self) -> &'static str {
        match (&self.twists[..], &self.tail[..]) {
            ([], []) => "GRS",
            (_, []) => "twisted",
            ([], _) => "Roth–Lempel",
            _ => "extended twisted",
        }
    }

    /// One symbol of a message's codeword.
    pub fn symbol(&self, message: &[F::Elem], position: usize) -> F::Elem {
        let field = &self.field;
        let mut sum = field.zero();
        if let Some(&point) = self.points.get(position) {
            for &coefficient in message.iter().rev() {
                sum = field.add(field.mul(sum, point), coefficient);
            }
            for twist in &self.twists {
                let monomial = field.pow(point, (self.dimension - 1 + twist.shift) as u64);
                sum = field.add(
                    sum,
                    field.mul(monomial, field.mul(twist.coefficient, message[twist.hook])),
                );
            }
        } else {
            let weights = &self.tail[position - self.points.len()];
            for (&weight, &coefficient) in weights.iter().rev().zip(message.iter().rev()) {
                sum = field.add(sum, field.mul(weight, coefficient));
            }
        }
        field.mul(sum, self.multipliers[position])
    }

    /// The codewords of the unit messages.
    pub fn generator(&self) -> Vec<Vec<F::Elem>> {
        let field = &self.field;
        let mut rows = vec![Vec::new(); self.dimension];
        for &point in &self.points {
            let mut column = powers(field, point, self.dimension);
            for twist in &self.twists {
                let term = field.mul(
                    twist.coefficient,
                    field.pow(point, (self.dimension - 1 + twist.shift) as u64),
                );
                column[twist.hook] = field.add(column[twist.hook], term);
            }
            for (row, entry) in rows.iter_mut().zip(column) {
                row.push(entry);
            }
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let weight = |weights: &Vec<_>| {
                (index + weights.len())
                    .checked_sub(self.dimension)
                    .map_or(field.zero(), |at| weights[at])
            };
            row.extend(self.tail.iter().map(weight));
            field.mul_pointwise(row, &self.multipliers);
        }
        rows
    }

    pub fn encode(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        (0..self.length()).map(|position| self.symbol(message, position)).collect()
    }

    /// Every message with its codeword.
    pub fn codebook(&self) -> Vec<[Vec<F::Elem>; 2]> {
        let order = u64::try_from(self.field.order()).unwrap();
        let message = |number: u64| {
            (0..self.dimension as u32)
                .map(|i| self.field.element(number / order.pow(i) % order).unwrap())
                .collect::<Vec<_>>()
        };
        (0..order.pow(self.dimension as u32))
            .map(message)
            .map(|message| [message.clone(), self.encode(&message)])
            .collect()
    }
}

/// Builds a [`Definition`] over a field, as an `AnyCode` of the family that fits it. The first argument names
/// `codes_linear`, or a crate that re-exports its families. This crate lies below those, so it cannot call them.
#[macro_export]
macro_rules! any_code {
    ($codes:ident, $definition:expr, $field:expr) => {
        (|| -> Result<$codes::AnyCode<_>, $codes::Error> {
            let $crate::Definition { points, multipliers, dimension, twists, tail, .. } =
                $definition.clone();
            let twist = |$crate::Twist { shift, hook, coefficient }| $codes::Twist {
                shift,
                hook,
                coefficient,
            };
            let twists: Vec<_> = twists.into_iter().map(twist).collect();
            let field = $field.clone();
            Ok(if !tail.is_empty() {
                let builder = $codes::RothLempelCode::builder_over(field, points, dimension);
                let code = builder.tail(tail).multipliers(multipliers).build()?;
                if twists.is_empty() {
                    code.into()
                } else {
                    $codes::ExtendedTgrsCode::new(code, twists)?.into()
                }
            } else if !twists.is_empty() {
                let builder = $codes::TgrsCode::builder_over(field, points, dimension);
                builder.twists(twists).multipliers(multipliers).build()?.into()
            } else {
                $codes::GrsCode::builder_over(field, points, dimension)
                    .multipliers(multipliers)
                    .build()?
                    .into()
            })
        })()
    };
}
