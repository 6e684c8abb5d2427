//! What a user says about decoding, in flags or in keywords, and the decoder for it.

use crate::Error;
use nongrs::{Decoder, DecoderOptions, Field, Method, Request, Want};
use nongrs_formats::Loaded;

#[derive(Clone, Copy, PartialEq)]
pub struct Settings {
    pub radius: Option<usize>,
    pub method: Option<Method>,
    pub multiplicity: Option<usize>,
    pub max_seconds: f64,
    pub max_bytes: u64,
    /// Whether the partial decoder may stand in where no exact method is within the budget.
    pub best_effort: bool,
}

impl Settings {
    /// The options for words with this many erasures. Their radius is open unless one was given.
    pub fn options(&self, erasures: usize) -> DecoderOptions {
        let options =
            self.radius.map(DecoderOptions::radius).unwrap_or_default().erasures(erasures);
        let options = options.max_seconds(self.max_seconds).max_bytes(self.max_bytes);
        let options = self.method.map_or(options, |method| options.method(method));
        self.multiplicity.map_or(options, |multiplicity| options.multiplicity(multiplicity))
    }

    /// The decoder of a code file's code, with its tags if it has any.
    pub fn decoder<F: Field>(
        &self,
        loaded: &Loaded<F>,
        want: Want,
        erasures: usize,
    ) -> Result<Decoder<F>, nongrs::Error> {
        let request = Request::new(want).options(self.options(erasures));
        loaded.decoder(if self.best_effort { request.best_effort() } else { request })
    }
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
