//! The code of a case, in whichever way it is described.

use super::described::Described;
use code_oracles::{Definition, any_code};
use nongrs::gs_algebra::low_level::powers;
use nongrs::rand::Rng;
use nongrs::rand::seq::index;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{AnyCode, Error, Field};
use nongrs_benches::Points;
use std::collections::BTreeSet;

/// Codes on up to this many points may be described by a matrix, which takes cubic time to draw.
const MAX_DESCRIBED_POINTS: usize = 300;
/// The products that go into checking one codeword.
const CHECKED_PRODUCTS: usize = 1 << 16;

pub struct Subject<F: Field> {
    base: Definition<F>,
    described: Option<Described<F>>,
}

impl<F: Field> Subject<F> {
    /// There are at least two points, and more than the dimension.
    pub fn random(
        field: &F,
        points: usize,
        dimension: usize,
        rng: &mut ChaCha8Rng,
    ) -> Result<Self, Error> {
        let base = Definition::varied(field, random_points(field, points, rng)?, dimension, rng);
        let is_described = points <= MAX_DESCRIBED_POINTS && rng.gen_ratio(2, 5);
        let described = if is_described { Described::random(&base, rng) } else { None };
        Ok(Self { base, described })
    }

    pub fn field(&self) -> &F {
        &self.base.field
    }

    pub fn family(&self) -> &'static str {
        self.described.as_ref().map_or(self.base.family(), Described::family)
    }

    /// The code over `field`, which is this one's, perhaps on another vector path.
    pub fn build(&self, field: &F) -> Result<AnyCode<F>, Error> {
        match &self.described {
            Some(described) => described.build(&self.base, field),
            None => any_code!(nongrs, self.base, field),
        }
    }

    /// One symbol of a message's codeword.
    pub fn symbol(&self, message: &[F::Elem], position: usize) -> F::Elem {
        match &self.described {
            Some(described) => described.symbol(self.field(), message, position),
            None => self.base.symbol(message, position),
        }
    }

    /// Whether a word is the message's codeword: everywhere in a short code, and at a sample of
    /// positions in a long one.
    pub fn encodes(&self, message: &[F::Elem], word: &[F::Elem], rng: &mut ChaCha8Rng) -> bool {
        let length = self.described.as_ref().map_or(self.base.length(), Described::length);
        let dimension = self.described.as_ref().map_or(self.base.dimension, Described::dimension);
        let checked = length.min((CHECKED_PRODUCTS / dimension).max(4));
        let mut positions = index::sample(rng, length, checked).into_iter().chain([length - 1]);
        (message.len(), word.len()) == (dimension, length)
            && positions.all(|position| word[position] == self.symbol(message, position))
    }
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
