//! Decoders: prepared once, reused, and shared between threads.

mod line;
mod list;
mod nearest;
mod part;
mod partial;
mod plans;
mod prepared;
mod unique;

pub use line::{Line, LineDecoder, NearPoint};
pub use list::ListDecoder;
pub use part::PartLister;
pub use partial::PartialDecoder;
pub(crate) use prepared::Prepared;
pub use unique::{Decoded, UniqueDecoder};
