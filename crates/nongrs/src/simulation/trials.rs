//! The trials themselves, for any decoder.

use super::batch::Batches;
use super::{Channel, Tally};
use crate::decoding::{Extent, Reach, Subject};
use crate::{AmdCode, Code, Decoder, Entry, Error, Family, Field, InputKind, MessageDecoder};
use gs_algebra::low_level::map_tasks;
use gs_core::Error::{BlockRadius, OutOfReach, TooManyErasures};
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;
use std::fmt;
use std::ops::Range;

/// Trials that are handed to the threads at a time.
const BATCH: u64 = 1024;
/// A rough estimate for one symbol of a block. Only threads are scheduled by it.
const SYMBOL_SECONDS: f64 = 1e-7;

/// A decoder, with its code, and a seed.
#[derive(Clone)]
pub struct Trials<F: Field> {
    pub(super) decoder: Decoder<F>,
    reach: Reach,
    /// The number of interleaved words in a trial, unless it is one plain word.
    block_size: Option<usize>,
    seed: u64,
    /// The estimate for one trial.
    seconds: f64,
    /// A faster way for words without erasures or tags.
    batches: Option<Batches<F>>,
}

impl<F: Field> Trials<F> {
    /// Trials of one word each, or of one block of so many interleaved words. A trial succeeds if the decoder's
    /// reply has exactly one entry, and all its messages are those that were sent. All trials are decoded at the
    /// default radius, if the request names none.
    #[inline(never)]
    pub fn of_decoder(decoder: Decoder<F>, block_size: Option<usize>, seed: u64) -> Self {
        let decoder = decoder.keeping_its_radius();
        let reach = decoder.reach();
        if let Some(words) = block_size {
            let seconds = words as f64 * decoder.code.length() as f64 * SYMBOL_SECONDS;
            return Self { decoder, reach, block_size, seed, seconds, batches: None };
        }
        let forecast = decoder.forecast(InputKind::Word).unwrap_or_default();
        let exact = forecast.radius.and(forecast.plan).map(|plan| plan.estimated_seconds());
        let seconds =
            exact.or(forecast.partial.map(|plan| plan.estimated_seconds())).unwrap_or(1.0);
        let batches = Batches::new(&decoder);
        Self { decoder, reach, block_size, seed, seconds, batches }
    }

    /// [`Self::of_decoder`] for single words and a [`MessageDecoder`].
    pub fn new(decoder: MessageDecoder<F>, seed: u64) -> Self {
        Self::of_decoder(decoder.best_effort.unwrap_or(decoder.exact), None, seed)
    }

    /// [`Self::of_decoder`] for blocks and a [`MessageDecoder`].
    pub fn of_blocks(decoder: MessageDecoder<F>, words: usize, seed: u64) -> Self {
        Self::of_decoder(decoder.exact, Some(words), seed)
    }

    /// Trials of the partial decoder alone.
    pub(super) fn partial(decoder: Decoder<F>, seconds: f64, seed: u64) -> Self {
        Self { decoder, reach: Reach::Partial, block_size: None, seed, seconds, batches: None }
    }

    /// Runs the trials with these numbers, at one encoding and one decoding each, and calls `progress`
    /// after each. With the `parallel` feature it uses rayon's threads.
    ///
    /// # Errors
    /// As [`Channel::check`].
    pub fn run(
        &self,
        channel: Channel,
        trials: Range<u64>,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Tally, Error> {
        channel.check(self.decoder.code.length())?;
        if let Some(batches) = self.batches.as_ref().filter(|_| !channel.erases()) {
            return batches.run(self, channel, trials, progress);
        }
        let run_one = |trial| self.trial(channel, trial).inspect(|_| progress());
        let mut total = Tally::default();
        for start in trials.clone().step_by(BATCH as usize) {
            let batch = start..start.saturating_add(BATCH).min(trials.end);
            let work = (batch.end - start) as f64 * self.seconds * 1e9;
            for tally in map_tasks(work, batch, run_one) {
                total = total.merge(&tally?)?;
            }
        }
        Ok(total)
    }

    /// The generator that a trial draws everything from.
    pub(super) fn stream(&self, trial: u64) -> ChaCha20Rng {
        let mut rng = ChaCha20Rng::seed_from_u64(self.seed);
        rng.set_stream(trial);
        rng
    }

    /// The k symbols that are sent for a random message.
    fn draw(&self, rng: &mut ChaCha20Rng) -> Result<Vec<F::Elem>, Error> {
        let field = self.decoder.code.field();
        let message: Vec<_> = (0..self.message_length()).map(|_| field.random(rng)).collect();
        match &self.decoder.amd {
            Some(amd) => Ok(amd.encode_with_rng(&message, rng)?),
            None => Ok(message),
        }
    }

    fn message_length(&self) -> usize {
        self.decoder.amd.as_ref().map_or(self.decoder.code.dimension(), AmdCode::message_length)
    }

    pub(super) fn trial(&self, channel: Channel, trial: u64) -> Result<Tally, Error> {
        match self.send_and_decode(channel, &mut self.stream(trial)) {
            Err(Error::Core(TooManyErasures { .. })) => Ok(Tally::of_trial(None, false, 0)),
            Err(Error::Core(refusal))
                if refusal.is_over_budget()
                    || matches!(refusal, OutOfReach { .. } | BlockRadius { .. }) =>
            {
                Ok(Tally { refusals: 1, ..Tally::default() })
            }
            tally => tally,
        }
    }

    fn send_and_decode(&self, channel: Channel, rng: &mut ChaCha20Rng) -> Result<Tally, Error> {
        let code = &self.decoder.code;
        let mut sent = Vec::new();
        let mut codewords = Vec::new();
        for index in 0..self.block_size.unwrap_or(1) {
            sent.push(self.draw(rng)?);
            codewords.push(code.encode(&sent[index])?);
        }
        let received = channel.transmit_block(code.field(), &codewords, rng)?;
        let words: Vec<_> = received.iter().map(Vec::as_slice).collect();
        let input = if self.block_size.is_some() {
            Subject::Block(&words)
        } else {
            Subject::Word(words[0], InputKind::Word)
        };

        let agrees_up_to = |entry: &Entry<F>, length: usize| {
            entry
                .rows()
                .iter()
                .zip(&sent)
                .all(|(row, sent)| row.message()[..length] == sent[..length])
        };
        let list = self.decoder.search(input, self.reach, Extent::Whole)?;
        let list_size = list.entries().len() as u64;
        let is_listed = list.entries().iter().any(|entry| agrees_up_to(entry, code.dimension()));
        let reply = self.decoder.conclude(input.kind(), list)?;
        let is_right = reply.one().ok().map(|entry| agrees_up_to(entry, self.message_length()));
        Ok(Tally::of_trial(is_right, is_listed, list_size))
    }
}

impl<F: Field> fmt::Debug for Trials<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trials").field("seed", &self.seed).finish_non_exhaustive()
    }
}
