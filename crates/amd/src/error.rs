//! What can be wrong with an AMD code or its input.

/// Why an AMD code, or a request to it, was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and its fields")]
pub enum Error {
    #[error(transparent)]
    Algebra(#[from] gs_algebra::Error),
    #[error("the AMD block size is {block}, but must be from 1 to {limit} in this field")]
    Block { block: usize, limit: usize },
    #[error("the AMD message length is {length}, but must be from 1 to {limit}")]
    MessageLength { length: usize, limit: usize },
    #[error("the AMD modulus must be monic of degree at least 1, with its constant term first")]
    ModulusNotMonic,
    #[error("the AMD modulus of degree {degree} is reducible")]
    ReducibleModulus { degree: usize },
    #[error("the {what} has {found} symbols, but the AMD code needs {expected}")]
    Length { what: &'static str, expected: usize, found: usize },
    #[error("the failure probability is {probability}, but must be above 0 and at most 1")]
    Probability { probability: f64 },
    #[error(
        "no AMD block size up to {limit} brings the failure probability down to {probability:e}"
    )]
    Unattainable { probability: f64, limit: usize },
    #[error("the system gave no randomness: {cause}")]
    NoRandomness { cause: String },
}
