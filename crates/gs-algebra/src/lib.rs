#![doc = include_str!("../README.md")]

mod approximant;
mod domain;
mod error;
mod field;
mod kernels;
mod matrix;
mod parallel;
mod poly;
mod polynomial;
mod product;
mod scratch;
mod transform;

pub use domain::Domain;
pub use error::Error;
pub use field::{Ark, Field, Gf};
pub use kernels::VectorPath;
pub use matrix::Matrix;
pub use num_bigint::BigUint;
pub use polynomial::Polynomial;

/// The unchecked layer that the workspace's decoders are built on.
///
/// It trusts its arguments, and is not covered by the compatibility promise.
#[doc(hidden)]
pub mod internal {
    pub use crate::approximant::{ApproximantProblem, Basis, Wanted, approximant_cost};
    pub use crate::field::{Costs, EngineVisitor, Word, check_elements, divide_pointwise, powers};
    pub use crate::matrix::Echelon;
    pub use crate::parallel::{join, map_tasks};
    pub use crate::product::{Product, Shape, multiply};
    pub use crate::scratch::register_words;

    /// Polynomials as slices of coefficients, constant term first.
    pub mod poly {
        pub use crate::poly::*;
    }
}
