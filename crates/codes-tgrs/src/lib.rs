#![doc = include_str!("../README.md")]

mod bounds;
mod code;
mod error;
pub mod paper;

pub use bounds::TgrsBounds;
pub use code::{TgrsBuilder, TgrsCode, Twist};
pub use error::Error;
pub use gs_core::{self, Ark, Code, Decoded, DecoderOptions, Family, Field, Gf, Matrix, Method};
