#![doc = include_str!("../README.md")]

mod approximant;
mod columns;
mod cost;
mod domain;
mod error;
mod field;
mod interrupt;
mod kernels;
pub mod low_level;
mod matrix;
mod parallel;
mod poly;
mod polynomial;
mod product;
mod scratch;
mod shared;
mod sorting;
mod transform;

pub use domain::Domain;
pub use error::Error;
pub use field::{Ark, BigElem, BigGf, Field, Gf, Symbol};
pub use interrupt::Supervisor;
pub use kernels::VectorPath;
pub use matrix::Matrix;
pub use num_bigint::BigUint;
pub use polynomial::Polynomial;
