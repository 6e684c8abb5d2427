//! One request and one reply, for words, blocks, soft words and syndromes.
//!
//! A [`Decoder`] works in two steps. It first *searches*, with whichever decoder of `gs-core` suits the input, for
//! the list of everything within reach. If one answer is wanted, it then *chooses* from that list, by the AMD tags if
//! the code has any. The command, the Python package and the simulation all take these two steps.

mod choice;
mod decoder;
mod distance;
mod flat;
mod planning;
mod reply;
mod request;
mod shared_code;
mod words;

pub use decoder::Decoder;
pub(crate) use decoder::{Extent, with_erasures};
pub use flat::FlatDecoder;
pub use planning::Forecast;
pub use reply::{Entry, Failure, LineReply, Reply};
pub(crate) use request::Subject;
pub use request::{Input, InputKind, Request, Want};
pub(crate) use shared_code::SharedCode;
pub(crate) use words::Reach;
