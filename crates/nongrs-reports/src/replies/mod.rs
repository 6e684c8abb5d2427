//! What users are told of a decoder's reply.

mod json;

pub use json::JsonView;

use nongrs::{Failure, Field, PartialPlan, Reply};

/// How far the search went, as in "within radius 5". A soft word with weights has a score instead.
pub fn describe_reach<F: Field>(reply: &Reply<F>) -> String {
    match reply.radius {
        Some(radius) => within_radius(radius),
        None => format!("with a score of at least {}", reply.score.unwrap_or(0)),
    }
}

pub fn within_radius(radius: usize) -> String {
    format!("within radius {radius}")
}

/// Why a reply has no one answer.
pub fn describe_failure<F: Field>(reply: &Reply<F>, failure: Failure) -> String {
    format!("{failure} {}", describe_reach(reply))
}

/// What the user is told when the partial decoder takes over.
pub fn announcement(plan: &PartialPlan) -> String {
    format!(
        "no exact method is within the budget at radius {}; the partial decoder may miss a codeword, and should correct about {} random errors",
        plan.radius(),
        plan.expected_radius()
    )
}
