//! What a user asks of a decoder, and the defaults for what is left out.

use nongrs::gs_core::Error::OverBudget;
use nongrs::{Code, DecoderOptions, Field, Method};
use nongrs_formats::Loaded;

#[derive(Clone, Copy, PartialEq)]
pub struct Request {
    pub radius: Option<usize>,
    pub method: Option<Method>,
    pub multiplicity: Option<usize>,
    pub max_seconds: f64,
    pub max_bytes: u64,
    /// Whether the partial decoder may stand in where no exact method is within the budget.
    pub best_effort: bool,
}

impl Request {
    /// `default` is the radius if none is asked for.
    pub fn options(&self, default: DecoderOptions, erasures: usize) -> DecoderOptions {
        let options = self.radius.map_or(default, DecoderOptions::radius).erasures(erasures);
        let options = options.max_seconds(self.max_seconds).max_bytes(self.max_bytes);
        let options = self.method.map_or(options, |method| options.method(method));
        self.multiplicity.map_or(options, |multiplicity| options.multiplicity(multiplicity))
    }

    /// The default radius for finding one message: half the distance, or with tags the largest cheap
    /// radius. That would always be exact, so with `best_effort` it gives way to half the distance
    /// where half the distance is over the budget.
    pub fn unique_radius<F: Field>(&self, loaded: &Loaded<F>, erasures: usize) -> DecoderOptions {
        let half_distance = DecoderOptions::half_distance();
        let at_half_distance = || Self { radius: None, ..*self }.options(half_distance, erasures);
        if loaded.tagged.is_none()
            || self.best_effort && loaded.code.plan(at_half_distance()).is_err()
        {
            half_distance
        } else {
            DecoderOptions::cheap_radius()
        }
    }

    /// Whether the partial decoder takes over after this error.
    pub fn falls_back_on(&self, error: &nongrs::Error) -> bool {
        self.best_effort && matches!(error, nongrs::Error::Core(OverBudget { .. }))
    }
}

/// Why a word has no one message within the radius.
#[derive(Clone, Copy)]
pub enum Failure {
    NoCodeword,
    SeveralCodewords,
    NoValidTag,
    SeveralValidTags,
    Missed,
}

impl Failure {
    pub fn describe(self, radius: usize) -> String {
        let found = match self {
            Self::NoCodeword => "no codeword",
            Self::SeveralCodewords => "several codewords",
            Self::NoValidTag => "no codeword with a valid tag",
            Self::SeveralValidTags => "several messages with a valid tag",
            Self::Missed => "the partial decoder, which may miss one, found no message",
        };
        format!("{found} within radius {radius}")
    }
}
