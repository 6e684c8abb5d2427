//! Finding the one message of a word, with or without tags.

use crate::request::Failure;
use nongrs::gs_core::Error::OverBudget;
use nongrs::{
    Candidate, Code, Decoded, DecoderOptions, Error, Field, PartialDecoder, PartialPlan, Plan,
    Recovered, TaggedDecoder, UniqueDecoder,
};
use nongrs_formats::Loaded;

/// What a decoder found within its radius.
pub struct Answer<F: Field> {
    pub radius: usize,
    /// With tags, the message is the start of the candidate's.
    pub found: Result<Candidate<F>, Failure>,
}

#[derive(Clone)]
pub enum ExactDecoder<F: Field> {
    Untagged(UniqueDecoder<F>),
    Tagged(TaggedDecoder<F>),
}

impl<F: Field> ExactDecoder<F> {
    pub fn new(loaded: &Loaded<F>, options: DecoderOptions) -> Result<Self, Error> {
        Ok(match &loaded.tagged {
            Some(code) => Self::Tagged(code.decoder_with(options)?),
            None => Self::Untagged(loaded.code.unique_decoder_with(options)?),
        })
    }

    pub fn plan(&self) -> &Plan {
        match self {
            Self::Untagged(decoder) => decoder.plan(),
            Self::Tagged(decoder) => decoder.plan(),
        }
    }

    pub fn decode(&self, word: &[Option<F::Elem>]) -> Result<Answer<F>, Error> {
        Ok(match self {
            Self::Untagged(decoder) => Answer {
                radius: decoder.plan_for(word)?.radius(),
                found: match decoder.decode(word)? {
                    Decoded::Unique(candidate) => Ok(candidate),
                    Decoded::NoCodeword => Err(Failure::NoCodeword),
                    Decoded::Several => Err(Failure::SeveralCodewords),
                },
            },
            Self::Tagged(decoder) => Answer {
                radius: decoder.list_decoder().plan_for(word)?.radius(),
                found: match decoder.decode(word)? {
                    Recovered::Message { candidate, .. } => Ok(candidate),
                    Recovered::NoCodeword => Err(Failure::NoCodeword),
                    Recovered::NoValidTag => Err(Failure::NoValidTag),
                    Recovered::Several => Err(Failure::SeveralValidTags),
                },
            },
        })
    }
}

/// `None` if the code has no tags.
pub fn tag_holds<F: Field>(loaded: &Loaded<F>, candidate: &Candidate<F>) -> Option<bool> {
    let verdict = loaded.tagged.as_ref()?.amd().verify(candidate.message());
    Some(verdict.is_ok_and(|message| message.is_some()))
}

/// The partial decoder's answer, unless its tag fails.
pub fn decode_partially<F: Field>(
    loaded: &Loaded<F>,
    decoder: &PartialDecoder<F>,
    word: &[Option<F::Elem>],
) -> Result<Answer<F>, Error> {
    let radius = decoder.plan_for(word)?.radius();
    let found =
        decoder.decode(word)?.filter(|candidate| tag_holds(loaded, candidate) != Some(false));
    Ok(Answer { radius, found: found.ok_or(Failure::Missed) })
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
