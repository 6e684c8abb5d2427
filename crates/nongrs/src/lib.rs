#![doc = include_str!("../README.md")]

pub mod analysis;
mod any_code;
pub mod construct;
mod error;
mod group;
pub mod simulation;
mod tagged;

pub use amd::AmdCode;
pub use any_code::AnyCode;
pub use codes_rl::{RothLempelBounds, RothLempelBuilder, RothLempelCode};
pub use codes_tgrs::{TgrsBounds, TgrsBuilder, TgrsCode, Twist};
pub use error::Error;
pub use gs_algebra::{Ark, BigUint, Domain, Field, Gf, Matrix, Polynomial, VectorPath};
pub use gs_core::{
    Candidate, Code, Condition, Decoded, DecoderOptions, Elem, Family, GrsBounds, GrsBuilder,
    GrsCode, Interpolation, ListDecoder, Method, Plan, UniqueDecoder,
};
pub use tagged::{Recovered, TaggedCode, TaggedDecoder};
pub use {amd, codes_rl, codes_tgrs, gs_algebra, gs_core, rand, rand_chacha};

/// The codes, the fields and the traits that their methods come from.
pub mod prelude {
    // Unnamed, so that it can stand beside `ark_ff::Field`.
    pub use crate::Field as _;
    pub use crate::{
        Ark, Code, Decoded, DecoderOptions, Family, Gf, GrsCode, Method, Recovered, RothLempelCode,
        TaggedCode, TgrsCode,
    };
}
