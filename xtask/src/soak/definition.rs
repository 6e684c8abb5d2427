//! A random code by its definition, with an encoder that shares only scalar arithmetic with the library.

use nongrs::gs_algebra::low_level::powers;
use nongrs::rand::Rng;
use nongrs::rand::seq::SliceRandom;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{AnyCode, Error, ExtendedTgrsCode, Field, GrsCode, RothLempelCode, TgrsCode, Twist};
use nongrs_benches::Points;
use std::collections::BTreeSet;

pub struct Definition<F: Field> {
    pub field: F,
    pub points: Vec<F::Elem>,
    /// Those of the tail included.
    pub multipliers: Vec<F::Elem>,
    pub dimension: usize,
    twists: Vec<Twist<F::Elem>>,
    pub tail: Vec<Vec<F::Elem>>,
}

pub fn random_vector<F: Field>(field: &F, length: usize, rng: &mut ChaCha8Rng) -> Vec<F::Elem> {
    (0..length).map(|_| field.random(rng)).collect()
}

/// Points with each of the structures that the library recognises, and with none.
fn random_points<F: Field>(
    field: &F,
    count: usize,
    rng: &mut ChaCha8Rng,
) -> Result<Vec<F::Elem>, Error> {
    let mut points = match rng.gen_range(0..4) {
        0 => return Points::Counting.pick(field, count),
        1 => Points::Subgroup.pick(field, count)?,
        2 => powers(field, field.random_nonzero(rng), count),
        _ => Vec::new(),
    };
    field.scale(&mut points, field.random_nonzero(rng));
    if points.iter().collect::<BTreeSet<_>>().len() == count {
        return Ok(points);
    }
    Ok(nongrs::construct::random_grs(field.clone(), count, 1, rng.r#gen())?.points().to_vec())
}

/// A few twists, which are short more often than not, and which often share a hook or a length.
fn random_twists<F: Field>(
    field: &F,
    dimension: usize,
    room: usize,
    rng: &mut ChaCha8Rng,
) -> Vec<Twist<F::Elem>> {
    let longest = room.min(*[1, 2, 4, room].choose(rng).expect("there is a choice"));
    let hooks = [0, dimension - 1, rng.gen_range(0..dimension), rng.gen_range(0..dimension)];
    let mut pairs = BTreeSet::new();
    for _ in 0..*[1, 1, 2, 4].choose(rng).expect("there is a choice") {
        pairs.insert((rng.gen_range(1..=longest), hooks[rng.gen_range(0..hooks.len())]));
    }
    pairs
        .into_iter()
        .map(|(shift, hook)| Twist { shift, hook, coefficient: field.random_nonzero(rng) })
        .collect()
}

/// The paper's tail, that of 1989, or a few symbols that may be wide or repeat each other.
fn random_tail<F: Field>(field: &F, dimension: usize, rng: &mut ChaCha8Rng) -> Vec<Vec<F::Elem>> {
    let delta = vec![field.one(), field.random(rng)];
    match rng.gen_range(0..4) {
        0 if dimension > 1 => vec![delta],
        1 if dimension > 1 => vec![vec![field.one()], delta],
        _ => {
            let widest =
                dimension.min(*[1, 3, 6, dimension].choose(rng).expect("there is a choice"));
            let mut tail: Vec<_> = (0..rng.gen_range(1..=3))
                .map(|_| random_vector(field, rng.gen_range(1..=widest), rng))
                .collect();
            tail.extend_from_within(..usize::from(rng.gen_ratio(1, 4)));
            tail
        }
    }
}

impl<F: Field> Definition<F> {
    /// There are at least two points, and more than the dimension.
    pub fn random(
        field: &F,
        count: usize,
        dimension: usize,
        rng: &mut ChaCha8Rng,
    ) -> Result<Self, Error> {
        let points = random_points(field, count, rng)?;
        let mut twists = Vec::new();
        let mut tail = Vec::new();
        if rng.r#gen() {
            twists = random_twists(field, dimension, count - dimension, rng);
        }
        if rng.r#gen() {
            tail = random_tail(field, dimension, rng);
        }
        let mut multipliers = vec![field.one(); count + tail.len()];
        if rng.r#gen() {
            multipliers.fill_with(|| field.random_nonzero(rng));
        }
        Ok(Self { field: field.clone(), points, multipliers, dimension, twists, tail })
    }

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

    /// The code over `field`, which is this one's, perhaps on another vector path.
    pub fn build(&self, field: &F) -> Result<AnyCode<F>, Error> {
        let field = field.clone();
        let points = self.points.clone();
        let multipliers = self.multipliers.clone();
        Ok(match (&self.twists[..], &self.tail[..]) {
            ([], []) => GrsCode::builder_over(field, points, self.dimension)
                .multipliers(multipliers)
                .build()?
                .into(),
            (twists, []) => TgrsCode::builder_over(field, points, self.dimension)
                .twists(twists.to_vec())
                .multipliers(multipliers)
                .build()?
                .into(),
            (twists, tail) => {
                let code = RothLempelCode::builder_over(field, points, self.dimension)
                    .tail(tail.to_vec())
                    .multipliers(multipliers)
                    .build()?;
                if twists.is_empty() {
                    code.into()
                } else {
                    ExtendedTgrsCode::new(code, twists.to_vec())?.into()
                }
            }
        })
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
}
