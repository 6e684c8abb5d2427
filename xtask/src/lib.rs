//! Makes the Rust snippets of the README and the manual into doctests.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/architecture.md")]
struct Manual;
