//! The same choice for a block of interleaved words, and for a soft word. These are always exact.

use super::{Failure, MessageDecoder};
use crate::{Block, BlockDecoder, Candidate, Code, Error, Field, Scored, SoftDecoder, SoftWord};
use gs_algebra::low_level::once;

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

impl<F: Field> MessageDecoder<F> {
    /// The decoder that lists blocks.
    ///
    /// # Errors
    /// As [`Code::block_decoder`].
    pub fn for_blocks(&self) -> Result<&BlockDecoder<F>, Error> {
        if let Some(decoder) = self.for_blocks.get() {
            return Ok(decoder);
        }
        let decoder = self.code.block_decoder(self.options)?;
        Ok(once(&self.for_blocks, || decoder))
    }

    /// The decoder that lists the messages of soft words.
    ///
    /// # Errors
    /// As [`Code::soft_decoder`].
    pub fn for_soft_words(&self) -> Result<&SoftDecoder<F>, Error> {
        if let Some(decoder) = self.for_soft_words.get() {
            return Ok(decoder);
        }
        let decoder = self.code.soft_decoder(self.options)?;
        Ok(once(&self.for_soft_words, || decoder))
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
        // Without tags, a second block ends the search.
        let most = if self.amd.is_some() { usize::MAX } else { 2 };
        let (radius, blocks) = self.for_blocks()?.decode_up_to(words, most)?;
        Ok(BlockAnswer { radius, found: self.one_block(blocks)? })
    }

    pub(crate) fn one_block(
        &self,
        blocks: Vec<Block<F>>,
    ) -> Result<Result<Block<F>, Failure>, Error> {
        self.one_among(blocks, |block| &block.rows)
    }

    /// Decodes a soft word. It answers when exactly one message reaches the score, or with tags exactly one whose
    /// tag holds.
    ///
    /// # Errors
    /// As [`SoftDecoder::decode`].
    pub fn decode_soft(&self, word: &SoftWord<F::Elem>) -> Result<SoftAnswer<F>, Error> {
        let list = self.for_soft_words()?.decode(word)?;
        let found = self.one_among(list.entries, |entry| std::slice::from_ref(&entry.candidate))?;
        Ok(SoftAnswer { score: list.score, radius: list.radius, found })
    }

    /// The one entry of a list, or with tags the first of those that have the one valid choice of messages.
    pub(super) fn one_among<T>(
        &self,
        mut list: Vec<T>,
        candidates: fn(&T) -> &[Candidate<F>],
    ) -> Result<Result<T, Failure>, Error> {
        let Some(amd) = self.amd.as_ref().filter(|_| !list.is_empty()) else {
            let only = list.pop().ok_or(Failure::NoCodeword);
            return Ok(if list.is_empty() { only } else { Err(Failure::SeveralCodewords) });
        };
        let mut first = None;
        for (index, entry) in list.iter().enumerate() {
            let verdicts =
                candidates(entry).iter().map(|candidate| amd.verify(candidate.message()));
            let Some(messages) = verdicts.collect::<Result<Option<Vec<_>>, _>>()? else { continue };
            if first.get_or_insert((index, messages.clone())).1 != messages {
                return Ok(Err(Failure::SeveralValidTags));
            }
        }
        let index = first.map(|(index, _)| index);
        Ok(index.map(|index| list.swap_remove(index)).ok_or(Failure::NoValidTag))
    }
}
