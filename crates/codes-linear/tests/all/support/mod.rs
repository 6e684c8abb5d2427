//! The oracles, with their codes built in the families of `codes-linear`.

pub use code_oracles::*;

use codes_linear::{AnyCode, Field};

pub trait Build<F: Field> {
    fn build(&self) -> AnyCode<F>;
}

impl<F: Field> Build<F> for Definition<F> {
    fn build(&self) -> AnyCode<F> {
        any_code!(codes_linear, self, self.field).unwrap()
    }
}
