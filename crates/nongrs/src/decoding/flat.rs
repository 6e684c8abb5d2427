//! A [`Decoder`]'s answers for many words in a flat buffer.

use super::{Decoder, Want};
use crate::{BatchDecoder, Code, Error, Field, Plan, Symbol, UniqueDecoder, Verdict};

/// Decodes words that lie one after another in a buffer of integers, and share their erasures. It gives the answers
/// of its [`Decoder`], often many times faster. Made by [`Decoder::batch`].
#[derive(Clone, Debug)]
pub struct FlatDecoder<F: Field> {
    pub(crate) batch: BatchDecoder<F>,
    decoder: Decoder<F>,
}

impl<F: Field> Decoder<F> {
    /// A decoder of flat buffers, whose words are all erased at these positions. There is none if the request needs
    /// tags, lists or best effort, or if each word has to find its own radius because the default one is over the budget.
    ///
    /// # Errors
    /// As [`UniqueDecoder::batch`].
    pub fn batch(&self, erased: &[usize]) -> Result<Option<FlatDecoder<F>>, Error> {
        if self.amd.is_some() || self.request.want != Want::One || self.request.is_best_effort {
            return Ok(None);
        }
        let exact = self.words.exact_for(erased.len());
        match exact.and_then(|list| Ok(UniqueDecoder::from(list.clone()).batch(erased)?)) {
            Err(Error::Core(refusal))
                if refusal.is_over_budget() && self.half_distance.is_some() =>
            {
                Ok(None)
            }
            batch => Ok(Some(FlatDecoder { batch: batch?, decoder: self.clone() })),
        }
    }
}

impl<F: Field> FlatDecoder<F> {
    /// The plan of a word that is decoded alone. It tells the radius.
    pub fn plan(&self) -> &Plan {
        self.batch.plan()
    }

    /// The erased positions, in increasing order.
    pub fn erased(&self) -> &[usize] {
        self.batch.erased()
    }

    /// Whether a large batch goes across vector lanes, rather than word by word.
    pub fn uses_lanes(&self) -> bool {
        self.batch.uses_lanes()
    }

    /// Writes a verdict and a message for each word, as [`BatchDecoder::decode`] describes.
    ///
    /// # Errors
    /// As that method.
    pub fn decode<S: Symbol>(
        &self,
        words: &[S],
        messages: &mut [S],
        verdicts: &mut [Verdict],
    ) -> Result<(), Error> {
        self.batch.decode(words, messages, verdicts)?;
        self.decode_ambiguous(words, messages, verdicts, false)
    }

    /// Writes a verdict and a codeword for each word, as [`BatchDecoder::correct`] describes.
    ///
    /// # Errors
    /// As that method.
    pub fn correct<S: Symbol>(
        &self,
        words: &[S],
        codewords: &mut [S],
        verdicts: &mut [Verdict],
    ) -> Result<(), Error> {
        self.batch.correct(words, codewords, verdicts)?;
        self.decode_ambiguous(words, codewords, verdicts, true)
    }

    /// Gives each word that has several codewords within the default radius its chance within half the distance.
    fn decode_ambiguous<S: Symbol>(
        &self,
        words: &[S],
        answers: &mut [S],
        verdicts: &mut [Verdict],
        wants_codewords: bool,
    ) -> Result<(), Error> {
        let Some(half_distance) = &self.decoder.half_distance else { return Ok(()) };
        let field = self.decoder.code.field();
        let length = self.decoder.code.length();
        for (index, verdict) in
            verdicts.iter_mut().enumerate().filter(|(_, verdict)| **verdict == Verdict::Several)
        {
            let symbols = &words[index * length..][..length];
            let mut word: Vec<_> =
                symbols.iter().map(|&symbol| field.element(symbol.into())).collect();
            for &position in self.erased() {
                word[position] = None;
            }
            let Some(reply) = half_distance.decode(&word, None)? else { continue };
            let entry = &reply.entries()[0];
            let answer = if wants_codewords { entry.codeword() } else { entry.message() };
            for (place, &symbol) in answers[index * answer.len()..].iter_mut().zip(answer) {
                *place = S::truncate(field.number(symbol).unwrap_or_default());
            }
            *verdict = Verdict::Decoded { errors: entry.positions().len() };
        }
        Ok(())
    }
}
