//! Decoders: prepared once, reused, and shared between threads.

mod list;
mod nearest;
mod partial;
mod plans;
mod prepared;
mod unique;

pub use list::ListDecoder;
pub use partial::PartialDecoder;
pub(crate) use prepared::Prepared;
pub use unique::{Decoded, UniqueDecoder};
