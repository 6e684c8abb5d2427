//! The one choice of a decoder: with or without tags, planned for each word's erasures, and exact
//! unless the caller allows less.

mod richer;

pub use richer::{BlockAnswer, SoftAnswer};

use crate::{
    AmdCode, BlockDecoder, Candidate, Code, Decoded, DecoderOptions, Error, Family, Field,
    ListDecoder, PartialDecoder, PartialPlan, Plan, SoftDecoder, TaggedCode, UniqueDecoder,
};
use gs_algebra::low_level::once;
use gs_core::Error::OverBudget;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A code of any family, so that what takes one is compiled once for each field.
pub(crate) type SharedCode<F> = Arc<dyn Family<Field = F>>;

/// Finds the one message of a word, as the command and the Python package do.
///
/// Unlike the decoders that it chooses among, it can be made although a word without erasures is over
/// the budget. Each word is then decoded, or refused, for its own erasures.
///
/// ```
/// use nongrs::MessageDecoder;
/// use nongrs::prelude::*;
///
/// let code = TgrsCode::builder_over(Gf::new(23)?, 0..23, 5).twist(1, 1, 1).build()?;
/// let mut word = code.encode(&[6, 8, 18, 1, 10])?;
/// word[..7].fill(0);
/// let decoder = MessageDecoder::new(&code, DecoderOptions::half_distance())?.best_effort()?;
/// let answer = decoder.decode(&word)?;
/// assert_eq!(answer.found.unwrap().message(), [6, 8, 18, 1, 10]);
/// assert!(answer.partial.is_none(), "an exact method was within the budget");
/// # Ok::<(), nongrs::Error>(())
/// ```
#[derive(Clone)]
pub struct MessageDecoder<F: Field> {
    pub(crate) code: SharedCode<F>,
    pub(crate) amd: Option<AmdCode<F>>,
    options: DecoderOptions,
    /// The exact decoder for the erasures that the options expect, or its refusal.
    expected: Result<ListDecoder<F>, gs_core::Error>,
    /// After such a refusal, the decoder for the first word that was within the budget. It serves all others too.
    later: OnceLock<ListDecoder<F>>,
    fallback: Option<Fallback<F>>,
    /// The decoders for blocks and for soft words, once one has come.
    for_blocks: OnceLock<BlockDecoder<F>>,
    for_soft_words: OnceLock<SoftDecoder<F>>,
}

/// What stands in where no exact method is within the budget.
#[derive(Clone)]
struct Fallback<F: Field> {
    partial: PartialDecoder<F>,
    /// The exact decoder for the largest radius that is within the budget, if any is.
    nearer: OnceLock<Option<ListDecoder<F>>>,
}

/// What a [`MessageDecoder`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer<F: Field> {
    /// The radius for this word's erasures.
    pub radius: usize,
    /// With tags, the message is the start of the candidate's.
    pub found: Result<Candidate<F>, Failure>,
    /// The partial decoder's plan, if no exact method reached the radius. The answer is then **not exact**.
    pub partial: Option<PartialPlan>,
}

/// Why a word has no one message within the radius.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// No codeword is there.
    NoCodeword,
    /// Two or more are.
    SeveralCodewords,
    /// Some are, but none has a tag that holds.
    NoValidTag,
    /// Two or more different messages have tags that hold.
    SeveralValidTags,
    /// The search was not exact, and found no one message.
    Missed,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoCodeword => "no codeword",
            Self::SeveralCodewords => "several codewords",
            Self::NoValidTag => "no codeword with a valid tag",
            Self::SeveralValidTags => "several messages with a valid tag",
            Self::Missed => "the partial decoder, which may miss one, found no message",
        })
    }
}

impl<F: Field> MessageDecoder<F> {
    /// A decoder that answers when exactly one message is within the radius.
    ///
    /// # Errors
    /// As [`Code::plan`], except that a radius over the budget is only refused with a word.
    pub fn new(code: &impl Code<Field = F>, options: DecoderOptions) -> Result<Self, Error> {
        Self::of_shared(Arc::new(code.clone()), None, options)
    }

    /// A decoder that answers when exactly one message within the radius has a valid tag.
    ///
    /// # Errors
    /// As [`Self::new`].
    pub fn tagged(
        code: &TaggedCode<impl Code<Field = F>>,
        options: DecoderOptions,
    ) -> Result<Self, Error> {
        Self::of_shared(Arc::new(code.code().clone()), Some(code.amd().clone()), options)
    }

    fn of_shared(
        code: SharedCode<F>,
        amd: Option<AmdCode<F>>,
        options: DecoderOptions,
    ) -> Result<Self, Error> {
        let expected = match code.list_decoder_with(options) {
            Err(refusal @ OverBudget { .. }) => Err(refusal),
            decoder => Ok(decoder?),
        };
        Ok(Self {
            code,
            amd,
            options,
            expected,
            later: OnceLock::new(),
            fallback: None,
            for_blocks: OnceLock::new(),
            for_soft_words: OnceLock::new(),
        })
    }

    /// Lets the decoder **miss a codeword** on words for which the radius is over the budget. It then
    /// tries the [`PartialDecoder`], and after a miss the largest radius that an exact method affords.
    /// So it finds every message that an exact decoder within the budget would, and a word that it
    /// fails on may take twice the budget.
    ///
    /// # Errors
    /// As [`Code::partial_decoder`].
    pub fn best_effort(self) -> Result<Self, Error> {
        let partial = self.code.partial_decoder(self.options)?;
        Ok(Self { fallback: Some(Fallback { partial, nearer: OnceLock::new() }), ..self })
    }

    /// The exact plan for the erasures that the options expect.
    ///
    /// # Errors
    /// If it is over the budget.
    pub fn plan(&self) -> Result<&Plan, Error> {
        Ok(self.expected.as_ref().map_err(Clone::clone)?.plan())
    }

    /// The plan that stands in for [`Self::plan`], if that is over the budget and less is allowed.
    pub fn partial_plan(&self) -> Option<&PartialPlan> {
        let fallback = self.fallback.as_ref().filter(|_| self.expected.is_err())?;
        Some(fallback.partial.plan())
    }

    /// The exact decoder that serves words with this many erasures, for their lists or their batches.
    ///
    /// # Errors
    /// If there is none yet, and such words are over the budget or have too many erasures.
    pub fn exact_for(&self, erasures: usize) -> Result<&ListDecoder<F>, Error> {
        if let Some(decoder) = self.expected.as_ref().ok().or(self.later.get()) {
            return Ok(decoder);
        }
        let decoder = self.code.list_decoder_with(self.options.erasures(erasures))?;
        Ok(once(&self.later, || decoder))
    }

    /// Decodes one word: a slice of elements, or of `Option`s in which `None` is an erasure.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`].
    pub fn decode<S: Copy + Into<Option<F::Elem>>>(&self, word: &[S]) -> Result<Answer<F>, Error> {
        match (self.decode_exactly(word), &self.fallback) {
            (Err(Error::Core(OverBudget { .. })), Some(fallback)) => {
                let plan = fallback.partial.plan_for(word)?;
                let found = self.one_of(self.try_partially(fallback, word)?)?;
                let found = found.map_err(|_| Failure::Missed);
                Ok(Answer { radius: plan.radius(), found, partial: Some(plan) })
            }
            (answer, _) => answer,
        }
    }

    /// The one nearest codeword, however far it is. The answer's radius is the word's distance from the code.
    /// With tags, it is the one among the nearest whose tag holds.
    ///
    /// # Errors
    /// As [`ListDecoder::nearest`].
    pub fn decode_nearest<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Answer<F>, Error> {
        self.one_of_nearest(self.exact_for_word(word)?.nearest(word)?, 0)
    }

    /// The same, but it looks no further than the decoder's radius.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`].
    pub fn decode_nearest_within_radius<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Answer<F>, Error> {
        let decoder = self.exact_for_word(word)?;
        self.one_of_nearest(decoder.decode(word)?, decoder.plan_for(word)?.radius())
    }

    /// The list is nearest first. `radius` is the answer's if it is empty.
    fn one_of_nearest(
        &self,
        mut list: Vec<Candidate<F>>,
        radius: usize,
    ) -> Result<Answer<F>, Error> {
        let radius = list.first().map_or(radius, Candidate::distance);
        list.retain(|candidate| candidate.distance() == radius);
        Ok(Answer { radius, found: self.one_of(list)?, partial: None })
    }

    /// The candidates that [`Self::decode`] picks from.
    pub(crate) fn candidates(&self, word: &[Option<F::Elem>]) -> Result<Vec<Candidate<F>>, Error> {
        let exact = self.exact_for_word(word).and_then(|decoder| Ok(decoder.decode(word)?));
        match (exact, &self.fallback) {
            (Err(Error::Core(OverBudget { .. })), Some(fallback)) => {
                self.try_partially(fallback, word)
            }
            (list, _) => list,
        }
    }

    fn exact_for_word<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<&ListDecoder<F>, Error> {
        let erasures = || word.iter().filter(|&&symbol| symbol.into().is_none()).count();
        self.expected.as_ref().or_else(|_| self.exact_for(erasures()))
    }

    fn decode_exactly<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Answer<F>, Error> {
        let decoder = self.exact_for_word(word)?;
        let radius = decoder.plan_for(word)?.radius();
        let found = if self.amd.is_some() {
            self.one_of(decoder.decode(word)?)?
        } else {
            // Without tags, a second codeword ends the search.
            match UniqueDecoder::from(decoder.clone()).decode(word)? {
                Decoded::Unique(candidate) => Ok(candidate),
                Decoded::NoCodeword => Err(Failure::NoCodeword),
                Decoded::Several => Err(Failure::SeveralCodewords),
            }
        };
        Ok(Answer { radius, found, partial: None })
    }

    fn one_of(&self, list: Vec<Candidate<F>>) -> Result<Result<Candidate<F>, Failure>, Error> {
        self.one_among(list, std::slice::from_ref)
    }

    /// The partial decoder's codeword, or the exact list at a smaller radius if that could be better.
    fn try_partially<S: Copy + Into<Option<F::Elem>>>(
        &self,
        fallback: &Fallback<F>,
        word: &[S],
    ) -> Result<Vec<Candidate<F>>, Error> {
        let guess = Vec::from_iter(fallback.partial.decode_nearest(word)?);

        // Unless it has errors in the tail, an exact search could only find it again, or several.
        let points = self.code.enclosing().length();
        let is_nearest =
            |found: &Candidate<F>| found.error_positions().iter().all(|&at| at < points);
        if self.one_of(guess.clone())?.as_ref().is_ok_and(is_nearest) {
            return Ok(guess);
        }

        let nearer =
            once(&fallback.nearer, || self.code.list_decoder_with(self.options.or_less()).ok());
        let list = match nearer.as_ref().map(|decoder| decoder.decode(word)) {
            None | Some(Err(OverBudget { .. } | gs_core::Error::ListTooLarge { .. })) => Vec::new(),
            Some(list) => list?,
        };
        let is_better = guess.is_empty() || self.one_of(list.clone())?.is_ok();
        Ok(if is_better { list } else { guess })
    }
}

impl<F: Field> fmt::Debug for MessageDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MessageDecoder").field("options", &self.options).finish_non_exhaustive()
    }
}
