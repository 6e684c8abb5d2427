#![doc = include_str!("../README.md")]

mod bounds;
mod candidate;
mod code;
mod decoder;
mod engine;
mod error;
mod family;
mod grs;
mod method;
mod plan;
mod planner;

pub use bounds::{GrsBounds, Interpolation};
pub use candidate::Candidate;
pub use code::Code;
pub use decoder::{Decoded, DecoderOptions, ListDecoder, UniqueDecoder};
#[doc(hidden)]
pub use engine::stages;
pub use error::Error;
pub use family::{Family, check_family};
pub use grs::{GrsBuilder, GrsCode};
pub use gs_algebra::{self as algebra, Ark, Field, Gf};
pub use method::Method;
pub use plan::Plan;

/// The element type of a code's field.
pub type Elem<C> = <<C as Family>::Field as Field>::Elem;
