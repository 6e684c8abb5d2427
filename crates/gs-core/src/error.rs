//! Why a code, a word or a request was refused.

use crate::Method;
use crate::units::{describe_bytes, describe_seconds};

/// Why a code, a word or a request was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant and its fields")]
pub enum Error {
    #[error(transparent)]
    Algebra(#[from] gs_algebra::Error),
    #[error("the dimension is {dimension}, but must be from 1 to the number of points, {points}")]
    Dimension { dimension: usize, points: usize },
    #[error("the code needs {expected} multipliers, but has {found}")]
    MultiplierCount { expected: usize, found: usize },
    #[error("multiplier {index} is zero; every multiplier must be non-zero")]
    ZeroMultiplier { index: usize },
    #[error("the {what} has {found} symbols, but the code needs {expected}")]
    Length { what: &'static str, expected: usize, found: usize },
    #[error("the radius {radius} is more than the code's length, {length}")]
    RadiusAboveLength { radius: usize, length: usize },
    #[error("{erasures} symbols are erased, but at most n - k = {limit} can be")]
    TooManyErasures { erasures: usize, limit: usize },
    #[error("the multiplicity is {found}, but must be from 1 to {limit}")]
    Multiplicity { found: usize, limit: usize },
    #[error("{method} has no multiplicity, but {multiplicity} was given")]
    NeedlessMultiplicity { method: Method, multiplicity: usize },
    #[error("unknown method {name:?}; the methods are {}", Method::names())]
    UnknownMethod { name: String },
    #[error(
        "{method}{} does not reach radius {radius}{} on this code; {}",
        multiplicity.map_or(String::new(), |s| format!(" with multiplicity {s}")),
        with_erasures(*erasures),
        within_budget(*largest_radius)
    )]
    OutOfReach {
        method: Method,
        multiplicity: Option<usize>,
        radius: usize,
        erasures: usize,
        largest_radius: Option<usize>,
    },
    #[error(
        "radius {radius}{} is too costly: {method} would take about {} and {}, and the budget is {} and {}; {}",
        with_erasures(*erasures),
        describe_seconds(*seconds),
        describe_bytes(*bytes),
        describe_seconds(*max_seconds),
        describe_bytes(*max_bytes as f64),
        within_budget(*largest_radius)
    )]
    OverBudget {
        radius: usize,
        erasures: usize,
        method: Method,
        seconds: f64,
        bytes: f64,
        max_seconds: f64,
        max_bytes: u64,
        largest_radius: Option<usize>,
    },
    #[error(
        "more than {limit} messages are within radius {radius} of this word, which is more than the budget holds"
    )]
    ListTooLarge { radius: usize, limit: usize },
    #[error("the code's implementation of `Family` is inconsistent: {fault}")]
    InconsistentFamily { fault: &'static str },
    #[error("{method} was asked for, but this decoder has a method of its own")]
    NeedlessMethod { method: Method },
    #[error("the radius {radius} is more than half the distance, which is {half_distance}")]
    RadiusAboveHalfDistance { radius: usize, half_distance: usize },
    #[error(
        "searching this line would take about {} and {}, and the budget is {} and {}",
        describe_seconds(*seconds),
        describe_bytes(*bytes),
        describe_seconds(*max_seconds),
        describe_bytes(*max_bytes as f64)
    )]
    LineOverBudget { seconds: f64, bytes: f64, max_seconds: f64, max_bytes: u64 },
    #[error("symbols of {bits} bits cannot hold the elements of a field of {order}")]
    NarrowSymbols { bits: usize, order: String },
    #[error(
        "symbol {position} of word {word} is {value}, but the field's elements end at {largest}"
    )]
    BatchSymbol { word: usize, position: usize, value: u64, largest: u64 },
    #[error("position {position} cannot be erased, since the code's length is {length}")]
    ErasedPosition { position: usize, length: usize },
    #[error("there is no part {number} of {count}; the parts are numbered from 1 to their count")]
    Part { number: u32, count: u32 },
    #[error(
        "radius {radius} is too costly for this word: the code's dependent columns took the covering search past the budget of {}",
        describe_seconds(*max_seconds)
    )]
    DependentColumns { radius: usize, max_seconds: f64 },
}

fn with_erasures(erasures: usize) -> String {
    if erasures == 0 { String::new() } else { format!(" with {erasures} erasures") }
}

fn within_budget(largest_radius: Option<usize>) -> String {
    match largest_radius {
        Some(radius) => format!("the largest radius within the budget is {radius}"),
        None => "no radius is within the budget".into(),
    }
}

impl Error {
    /// Fails unless a family keeps this part of its contract.
    pub(crate) fn require(holds: bool, fault: &'static str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::InconsistentFamily { fault }) }
    }

    pub(crate) fn check_length(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }
}
