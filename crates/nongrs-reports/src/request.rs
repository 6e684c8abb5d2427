//! What a user asks of a decoder, and the defaults for what is left out.

use crate::Error;
use nongrs::{
    Answer, Code, DecoderOptions, Field, LineDecoder, MessageDecoder, Method, Part, PartLister,
};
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

    /// The decoder of single messages, planned ahead for this many erasures.
    pub fn decoder<F: Field>(
        &self,
        loaded: &Loaded<F>,
        erasures: usize,
    ) -> Result<MessageDecoder<F>, nongrs::Error> {
        let options = self.options(self.unique_radius(loaded, erasures), erasures);
        let decoder = with_tags(loaded, options)?;
        let is_forced = self.method.is_some() || self.multiplicity.is_some();
        if self.best_effort && !is_forced { decoder.best_effort() } else { Ok(decoder) }
    }

    /// The same for lists, which [`MessageDecoder::exact_for`] gives. `default` is the radius if none is asked for.
    pub fn lister<F: Field>(
        &self,
        loaded: &Loaded<F>,
        default: DecoderOptions,
        erasures: usize,
    ) -> Result<MessageDecoder<F>, Error> {
        Ok(MessageDecoder::new(&loaded.code, self.exact_options(default, erasures)?)?)
    }

    /// The decoder of one part of each list.
    pub fn part_lister<F: Field>(
        &self,
        loaded: &Loaded<F>,
        part: Part,
    ) -> Result<PartLister<F>, Error> {
        Ok(loaded.code.part_lister(self.exact_options(DecoderOptions::cheap_radius(), 0)?, part)?)
    }

    pub fn line_decoder<F: Field>(
        &self,
        loaded: &Loaded<F>,
        part: Part,
    ) -> Result<LineDecoder<F>, Error> {
        Ok(loaded
            .code
            .line_decoder(self.exact_options(DecoderOptions::half_distance(), 0)?)?
            .part(part))
    }

    /// The decoder of blocks and of soft words, which are always decoded exactly.
    pub fn exact_decoder<F: Field>(&self, loaded: &Loaded<F>) -> Result<MessageDecoder<F>, Error> {
        if self.best_effort {
            return Err(Error::Usage(
                "blocks and soft words are always decoded exactly, so they take no best effort"
                    .into(),
            ));
        }
        Ok(with_tags(loaded, self.options(DecoderOptions::half_distance(), 0))?)
    }

    /// The decoder for [`Self::nearest`].
    pub fn nearest_decoder<F: Field>(
        &self,
        loaded: &Loaded<F>,
        erasures: usize,
    ) -> Result<MessageDecoder<F>, Error> {
        if self.best_effort {
            return Err(Error::Usage(
                "the nearest codeword is always found exactly, so it takes no best effort".into(),
            ));
        }
        Ok(with_tags(loaded, self.options(DecoderOptions::radius(0), erasures))?)
    }

    /// The one nearest codeword, within the radius if one is asked for.
    pub fn nearest<F: Field>(
        &self,
        decoder: &MessageDecoder<F>,
        word: &[Option<F::Elem>],
    ) -> Result<Answer<F>, nongrs::Error> {
        match self.radius {
            Some(_) => decoder.decode_nearest_within_radius(word),
            None => decoder.decode_nearest(word),
        }
    }

    /// The decoder of the words that stand for syndromes. Their codewords are arbitrary, so tags are ignored.
    pub fn syndrome_decoder<F: Field>(
        &self,
        loaded: &Loaded<F>,
        is_for_lists: bool,
        erasures: usize,
    ) -> Result<MessageDecoder<F>, Error> {
        if is_for_lists {
            return self.lister(loaded, DecoderOptions::cheap_radius(), erasures);
        }
        Ok(self.decoder(&without_tags(loaded), erasures)?)
    }

    fn exact_options(
        &self,
        default: DecoderOptions,
        erasures: usize,
    ) -> Result<DecoderOptions, Error> {
        if self.best_effort {
            return Err(Error::Usage("a list is always exact, so it takes no best effort".into()));
        }
        Ok(self.options(default, erasures))
    }
}

/// A decoder that checks the tags, if the code has any.
fn with_tags<F: Field>(
    loaded: &Loaded<F>,
    options: DecoderOptions,
) -> Result<MessageDecoder<F>, nongrs::Error> {
    match &loaded.tagged {
        Some(tagged) => MessageDecoder::tagged(tagged, options),
        None => MessageDecoder::new(&loaded.code, options),
    }
}

pub fn without_tags<F: Field>(loaded: &Loaded<F>) -> Loaded<F> {
    Loaded::new(loaded.notation.clone(), loaded.code.clone(), None)
}

/// Refuses positions that are a mask in disguise: a 0 or a 1 for each symbol of a word.
pub fn refuse_mask(positions: &[usize], length: usize) -> Result<(), Error> {
    if length > 2 && positions.len() == length && positions.iter().all(|&position| position < 2) {
        return Err(Error::Usage(format!(
            "these {length} zeros and ones look like a mask, but positions are expected; list where the ones are, counting from 0"
        )));
    }
    Ok(())
}
