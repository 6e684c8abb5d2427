//! What users are told about decoding.

use nongrs::gs_core::Error::OverBudget;
use nongrs::{Candidate, Code, DecoderOptions, Error, Failure, Field, PartialPlan};
use nongrs_formats::Loaded;

/// `None` if the code has no tags.
pub fn tag_holds<F: Field>(loaded: &Loaded<F>, candidate: &Candidate<F>) -> Option<bool> {
    let verdict = loaded.tagged.as_ref()?.amd().verify(candidate.message());
    Some(verdict.is_ok_and(|message| message.is_some()))
}

pub fn describe_failure(failure: Failure, radius: usize) -> String {
    format!("{failure} within radius {radius}")
}

/// The same for a soft word, which has a radius if it is one of choices.
pub fn describe_soft_failure(failure: Failure, score: u64, radius: Option<usize>) -> String {
    radius.map_or_else(
        || format!("{failure} with a score of at least {score}"),
        |radius| describe_failure(failure, radius),
    )
}

/// What the user is told when the partial decoder takes over.
pub fn announcement(plan: &PartialPlan) -> String {
    format!(
        "no exact method is within the budget at radius {}; the partial decoder may miss a codeword, and should correct about {} random errors",
        plan.radius(),
        plan.expected_radius()
    )
}

/// After a refusal for its cost, how far the partial decoder would get, if that is further.
pub fn best_effort_radius(
    code: &impl Code,
    options: DecoderOptions,
    error: &Error,
) -> Option<usize> {
    let Error::Core(OverBudget { erasures, largest_radius, .. }) = error else { return None };
    let partial = code.partial_decoder(options.erasures(*erasures)).ok()?;
    Some(partial.plan().expected_radius()).filter(|&radius| Some(radius) > *largest_radius)
}
