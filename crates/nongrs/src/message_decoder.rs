//! A front on [`Decoder`] that has a method and a type of answer for each kind of input.

use crate::decoding::{Reach, with_erasures};
use crate::{
    Block, BlockDecoder, Candidate, Code, Decoder, DecoderOptions, Entry, Error, Failure, Field,
    Input, ListDecoder, PartialPlan, Plan, Reply, Request, Scored, SoftDecoder, SoftWord,
    TaggedCode, Want,
};

/// A [`Decoder`] for [`Want::One`], with a method for each kind of input.
///
/// It can be made although a word without erasures is over the budget. Each word is then decoded, or refused,
/// for its own erasures.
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
#[derive(Clone, Debug)]
pub struct MessageDecoder<F: Field> {
    pub(crate) exact: Decoder<F>,
    /// It stands in for `exact` on plain words, if best effort is allowed.
    pub(crate) best_effort: Option<Decoder<F>>,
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

/// What a [`MessageDecoder`] found for a block.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlockAnswer<F: Field> {
    /// The radius for this block's size and erasures, in columns.
    pub radius: usize,
    /// With tags, each message is the start of its row's.
    pub found: Result<Block<F>, Failure>,
}

/// What a [`MessageDecoder`] found for a soft word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SoftAnswer<F: Field> {
    /// The score that a message had to reach.
    pub score: u64,
    /// For a word of choices, the radius that stands for it.
    pub radius: Option<usize>,
    /// With tags, the message is the start of the candidate's.
    pub found: Result<Scored<F>, Failure>,
}

fn only_entry<F: Field>(found: Result<Vec<Entry<F>>, Failure>) -> Result<Entry<F>, Failure> {
    found?.pop().ok_or(Failure::NoCodeword)
}

impl<F: Field> MessageDecoder<F> {
    /// A decoder that answers when exactly one message is within the radius.
    ///
    /// # Errors
    /// As [`Code::plan`], except that a radius over the budget is only refused with a word.
    pub fn new(code: &impl Code<Field = F>, options: DecoderOptions) -> Result<Self, Error> {
        Self::around(Decoder::new(code, Request::new(Want::One).options(options))?)
    }

    /// A decoder that answers when exactly one message within the radius has a valid tag.
    ///
    /// # Errors
    /// As [`Self::new`].
    pub fn tagged(
        code: &TaggedCode<impl Code<Field = F>>,
        options: DecoderOptions,
    ) -> Result<Self, Error> {
        Self::around(Decoder::tagged(code, Request::new(Want::One).options(options))?)
    }

    fn around(exact: Decoder<F>) -> Result<Self, Error> {
        exact.words.expected()?;
        Ok(Self { exact, best_effort: None })
    }

    /// Lets the decoder **miss a codeword** on words for which the radius is over the budget, as
    /// [`Request::best_effort`] describes.
    ///
    /// # Errors
    /// As [`Code::partial_decoder`].
    pub fn best_effort(self) -> Result<Self, Error> {
        let Decoder { code, amd, request, .. } = self.exact.clone();
        let decoder = Decoder::of_shared(code, amd, request.best_effort())?;
        decoder.words.partial()?;
        Ok(Self { best_effort: Some(decoder), ..self })
    }

    /// The exact plan for the erasures that the options expect.
    ///
    /// # Errors
    /// If it is over the budget.
    pub fn plan(&self) -> Result<&Plan, Error> {
        self.exact.plan()
    }

    /// The plan that stands in for [`Self::plan`], if that is over the budget and less is allowed.
    pub fn partial_plan(&self) -> Option<&PartialPlan> {
        self.best_effort.as_ref()?.words.partial_plan().ok()?
    }

    /// The exact decoder that serves words with this many erasures, for their lists or their batches.
    ///
    /// # Errors
    /// If there is none yet, and such words are over the budget or have too many erasures.
    pub fn exact_for(&self, erasures: usize) -> Result<&ListDecoder<F>, Error> {
        self.exact.words.exact_for(erasures)
    }

    /// The decoder that lists blocks.
    ///
    /// # Errors
    /// As [`Code::block_decoder`].
    pub fn for_blocks(&self) -> Result<&BlockDecoder<F>, Error> {
        self.exact.blocks()
    }

    /// The decoder that lists the messages of soft words.
    ///
    /// # Errors
    /// As [`Code::soft_decoder`].
    pub fn for_soft_words(&self) -> Result<&SoftDecoder<F>, Error> {
        self.exact.soft_words()
    }

    /// Decodes one word: a slice of elements, or of `Option`s in which `None` is an erasure.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`].
    pub fn decode<S: Copy + Into<Option<F::Elem>>>(&self, word: &[S]) -> Result<Answer<F>, Error> {
        self.answer(&with_erasures(word), Reach::Radius)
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
        self.answer(&with_erasures(word), Reach::Nearest)
    }

    /// [`Self::decode_nearest`], looking no further than the decoder's radius.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`].
    pub fn decode_nearest_within_radius<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Answer<F>, Error> {
        self.answer(&with_erasures(word), Reach::NearestWithinRadius)
    }

    fn answer(&self, word: &[Option<F::Elem>], reach: Reach) -> Result<Answer<F>, Error> {
        let decoder = self.best_effort.as_ref().unwrap_or(&self.exact);
        let Reply { radius, found, partial, .. } =
            decoder.decode_within(Input::Word(word), reach)?;
        let found = only_entry(found).map(|mut entry| entry.rows.swap_remove(0));
        Ok(Answer { radius: radius.unwrap_or(0), found, partial })
    }

    /// Decodes words whose errors share their columns. It answers when exactly one block of messages is within the
    /// radius, or with tags exactly one whose tags all hold.
    ///
    /// # Errors
    /// As [`BlockDecoder::decode`].
    pub fn decode_block<S, W>(&self, words: &[W]) -> Result<BlockAnswer<F>, Error>
    where
        S: Copy + Into<Option<F::Elem>>,
        W: AsRef<[S]>,
    {
        let words: Vec<_> = words.iter().map(|word| with_erasures(word.as_ref())).collect();
        let rows: Vec<_> = words.iter().map(Vec::as_slice).collect();
        let Reply { radius, found, .. } = self.exact.decode(Input::Block(&rows))?;
        let found = only_entry(found).map(|entry| Block::new(entry.rows));
        Ok(BlockAnswer { radius: radius.unwrap_or(0), found })
    }

    /// Decodes a soft word. It answers when exactly one message reaches the score, or with tags exactly one whose
    /// tag holds.
    ///
    /// # Errors
    /// As [`SoftDecoder::decode`].
    pub fn decode_soft(&self, word: &SoftWord<F::Elem>) -> Result<SoftAnswer<F>, Error> {
        let Reply { radius, score, found, .. } = self.exact.decode(Input::Soft(word))?;
        let scored = |mut entry: Entry<F>| {
            Scored::new(entry.rows.swap_remove(0), entry.score().unwrap_or(0))
        };
        Ok(SoftAnswer { score: score.unwrap_or(0), radius, found: only_entry(found).map(scored) })
    }
}
