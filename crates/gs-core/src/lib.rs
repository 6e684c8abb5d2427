#![doc = include_str!("../README.md")]

mod batch;
mod bounds;
mod candidate;
mod code;
mod condition;
mod cost;
mod decoder;
mod engine;
mod error;
mod family;
mod grs;
mod lanes;
mod method;
mod model;
pub mod paper;
mod plan;
mod probing;
mod problem;
mod proximity;
mod search;
mod solver;
mod units;

pub use batch::{BatchDecoder, BatchEncoder, Verdict};
pub use bounds::{GrsBounds, Interpolation};
pub use candidate::Candidate;
pub use code::Code;
pub use condition::{Condition, conditions_of};
pub use decoder::{Decoded, DecoderOptions, ListDecoder, PartialDecoder, UniqueDecoder};
pub use error::Error;
pub use family::Family;
pub use grs::{GrsBuilder, GrsCode};
pub use gs_algebra::{self as algebra, Ark, BigGf, Field, Gf, Symbol};
pub use method::Method;
pub use plan::{PartialPlan, Plan};
pub use probing::check_family;
pub use proximity::Proximity;

/// The element type of a code's field.
pub type Elem<C> = <<C as Family>::Field as Field>::Elem;
