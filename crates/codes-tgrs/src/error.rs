//! What can be wrong with a twisted code.

/// Why a TGRS code, or a request to it, was refused. Twists are counted from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and its fields")]
pub enum Error {
    #[error(transparent)]
    Core(#[from] gs_core::Error),
    #[error("twist {index} has t = {shift}, but t must be from 1 to n - k = {limit}")]
    Shift { index: usize, shift: usize, limit: usize },
    #[error("twist {index} has hook h = {hook}, but h must be below k = {dimension}")]
    Hook { index: usize, hook: usize, dimension: usize },
    #[error("twist {index} has eta = {value}, but eta must be an element of the field")]
    Coefficient { index: usize, value: String },
    #[error("twists {first} and {second} both have t = {shift} and h = {hook}")]
    RepeatedTwist { first: usize, second: usize, shift: usize, hook: usize },
    #[error("the code has more than {limit} twists, which is the limit")]
    TooManyTwists { limit: usize },
}

impl From<gs_core::algebra::Error> for Error {
    fn from(error: gs_core::algebra::Error) -> Self {
        Self::Core(error.into())
    }
}
