//! The oracles, with their codes built in the families of `codes-linear`.

pub use code_oracles::*;

use codes_linear::{AnyCode, Field, Gf, LinearCode};
use rand_chacha::ChaCha8Rng;

pub trait Build<F: Field> {
    fn build(&self) -> AnyCode<F>;
}

impl<F: Field> Build<F> for Definition<F> {
    fn build(&self) -> AnyCode<F> {
        any_code!(codes_linear, self, self.field).unwrap()
    }
}

pub fn degenerate_code(
    field: &Gf,
    length: usize,
    dimension: usize,
    rng: &mut ChaCha8Rng,
) -> AnyCode<Gf> {
    LinearCode::builder_over(field.clone(), degenerate_rows(field, length, dimension, rng))
        .build()
        .unwrap()
        .into()
}
