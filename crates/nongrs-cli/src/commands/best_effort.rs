//! When the partial decoder stands in for an exact one, and what the user is told of it.

use crate::Error;
use crate::args::DecoderArgs;
use crate::output::note;
use nongrs::gs_core::Error::OverBudget;
use nongrs::{Code, DecoderOptions, PartialPlan};

/// Adds to a refusal for its cost how far `--best-effort` would get, if that is further.
pub(super) fn advise(code: &impl Code, options: DecoderOptions, error: Error) -> Error {
    let Error::Library(nongrs::Error::Core(cause @ OverBudget { erasures, largest_radius, .. })) =
        &error
    else {
        return error;
    };
    let partial = code.partial_decoder(options.erasures(*erasures));
    match partial.map(|decoder| decoder.plan().expected_radius()) {
        Ok(expected_radius) if Some(expected_radius) > *largest_radius => {
            Error::BeyondExact { cause: cause.clone(), expected_radius }
        }
        _ => error,
    }
}

pub(super) fn is_over_budget<T>(outcome: &Result<T, Error>) -> bool {
    matches!(outcome, Err(Error::Library(nongrs::Error::Core(OverBudget { .. }))))
}

/// The default radius with AMD. The cheap radius would always be exact, so under `--best-effort` it
/// gives way to half the distance where that is over the budget.
pub(super) fn tagged_radius(
    code: &impl Code,
    args: &DecoderArgs,
    erasures: usize,
) -> DecoderOptions {
    let half_distance = DecoderOptions::half_distance();
    if args.best_effort && code.plan(args.plan.apply(half_distance).erasures(erasures)).is_err() {
        half_distance
    } else {
        DecoderOptions::cheap_radius()
    }
}

pub(super) fn announce(plan: &PartialPlan) {
    note(format_args!(
        "no exact method is within the budget at radius {}; the partial decoder may miss a codeword, and should correct about {} random errors",
        plan.radius(),
        plan.expected_radius()
    ));
}
