#![doc = include_str!("../README.md")]

mod code;
mod error;
mod pick;

pub use code::{AmdCode, failure_bound};
pub use error::Error;
pub use gs_algebra::{self as algebra, Ark, Field, Gf};
pub use pick::Picked;
pub use {rand, rand_chacha};
