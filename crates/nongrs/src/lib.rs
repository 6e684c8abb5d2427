#![doc = include_str!("../README.md")]

pub mod analysis;

pub mod construct;
mod cosets;
pub mod derived;
mod error;
mod families;
mod group;
mod message_decoder;
mod shares;
pub mod simulation;
mod tagged;

pub use amd::AmdCode;

pub use codes_rl::{RothLempelBounds, RothLempelBuilder, RothLempelCode};
pub use codes_tgrs::{TgrsBounds, TgrsBuilder, TgrsCode, Twist};
pub use cosets::Cosets;
pub use error::Error;
pub use families::{
    AnyCode, CyclicBuilder, CyclicCode, ExtendedTgrsCode, LinearBuilder, LinearCode, Polynomials,
    Subcode, SubcodeBuilder, SystematicCode,
};
pub use gs_algebra::{
    Ark, BigElem, BigGf, BigUint, Domain, Field, Gf, Matrix, Polynomial, Supervisor, Symbol,
    VectorPath,
};
pub use gs_core::{
    BatchDecoder, BatchEncoder, Block, BlockDecoder, Candidate, Code, Condition, Decoded,
    DecoderOptions, Elem, Family, GrsBounds, GrsBuilder, GrsCode, Interpolation, Line, LineDecoder,
    ListDecoder, Method, NearPoint, Part, PartLister, PartialDecoder, PartialPlan, Plan, Proximity,
    Scored, SoftDecoder, SoftList, SoftWord, UniqueDecoder, Verdict, weights_from_probabilities,
};
pub use message_decoder::{Answer, BlockAnswer, Failure, MessageDecoder, SoftAnswer};
pub use shares::Shares;
pub use tagged::{Recovered, TaggedCode, TaggedDecoder};
pub use {amd, codes_rl, codes_tgrs, gs_algebra, gs_core, rand, rand_chacha};

/// The codes, the fields and the traits that their methods come from.
pub mod prelude {
    // Unnamed, so that it can stand beside `ark_ff::Field`.
    pub use crate::Field as _;
    pub use crate::{
        Ark, Code, CyclicCode, Decoded, DecoderOptions, ExtendedTgrsCode, Family, Gf, GrsCode,
        LinearCode, Method, Recovered, RothLempelCode, Subcode, SystematicCode, TaggedCode,
        TgrsCode,
    };
}
