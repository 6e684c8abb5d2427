#![doc = include_str!("../README.md")]

mod code_file;
mod decimal;
mod error;
mod input;
mod printer;

pub use code_file::{AnyField, Bn254, CodeFile, CodeVisitor, FieldVisitor, Loaded};
pub use error::{Error, quoted};
pub use input::{Lines, Notation, Word, WordReader};
pub use nongrs;
pub use printer::Printer;
