//! The trials themselves, for any decoder.

use super::batch::Batches;
use super::{Channel, Tally};
use crate::message_decoder::SharedCode;
use crate::tagged::pick;
use crate::{
    AmdCode, Block, Candidate, Code, Error, Field, MessageDecoder, PartialDecoder, PartialPlan,
    Plan,
};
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

type Lister<'a, F> = &'a dyn Fn(&[Option<<F as Field>::Elem>]) -> Result<Vec<Candidate<F>>, Error>;

#[derive(Clone)]
enum Decoder<F: Field> {
    Chosen(Box<MessageDecoder<F>>),
    Partial(PartialDecoder<F>),
    /// For blocks of so many words.
    Blocks(Box<MessageDecoder<F>>, usize),
}

/// A code, a decoder and a seed.
#[derive(Clone)]
pub struct Trials<F: Field> {
    pub(super) code: SharedCode<F>,
    pub(super) amd: Option<AmdCode<F>>,
    seed: u64,
    decoder: Decoder<F>,
    /// The estimate for one word.
    seconds: f64,
    /// A faster way for words without erasures or tags.
    batches: Option<Batches<F>>,
}

impl<F: Field> Trials<F> {
    /// Trials of this decoder, on its code.
    pub fn new(decoder: MessageDecoder<F>, seed: u64) -> Self {
        let code = decoder.code.clone();
        let amd = decoder.amd.clone();
        let exact_seconds = decoder.plan().ok().map(Plan::estimated_seconds);
        let seconds = exact_seconds.or(decoder.partial_plan().map(PartialPlan::estimated_seconds));
        let exact = exact_seconds.filter(|_| amd.is_none()).and_then(|_| decoder.exact_for(0).ok());
        let batches = exact.and_then(|list| Batches::new(&code, list));

        let decoder = Decoder::Chosen(Box::new(decoder));
        Self { code, amd, seed, decoder, seconds: seconds.unwrap_or(1.0), batches }
    }

    /// Trials of one block of so many interleaved words each. A trial succeeds if all its messages do.
    pub fn of_blocks(decoder: MessageDecoder<F>, words: usize, seed: u64) -> Self {
        let (code, amd) = (decoder.code.clone(), decoder.amd.clone());
        let seconds = words as f64 * code.length() as f64 * SYMBOL_SECONDS;
        Self {
            code,
            amd,
            seed,
            decoder: Decoder::Blocks(Box::new(decoder), words),
            seconds,
            batches: None,
        }
    }

    pub(super) fn partial(code: SharedCode<F>, decoder: PartialDecoder<F>, seed: u64) -> Self {
        let seconds = decoder.plan().estimated_seconds();
        Self { code, amd: None, seed, decoder: Decoder::Partial(decoder), seconds, batches: None }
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
        channel.check(self.code.length())?;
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

    /// A random message, and the k symbols that are sent for it.
    fn draw(&self, rng: &mut ChaCha20Rng) -> Result<[Vec<F::Elem>; 2], Error> {
        let field = self.code.field();
        let length = self.amd.as_ref().map_or(self.code.dimension(), AmdCode::message_length);
        let message: Vec<_> = (0..length).map(|_| field.random(rng)).collect();
        let sent = self
            .amd
            .as_ref()
            .map_or(Ok(message.clone()), |amd| amd.encode_with_rng(&message, rng))?;
        Ok([message, sent])
    }

    pub(super) fn trial(&self, channel: Channel, trial: u64) -> Result<Tally, Error> {
        let rng = &mut self.stream(trial);
        let tally = match &self.decoder {
            Decoder::Chosen(decoder) => {
                self.word_trial(channel, rng, &|word| decoder.candidates(word))
            }
            Decoder::Partial(decoder) => {
                self.word_trial(channel, rng, &|word| Ok(Vec::from_iter(decoder.decode(word)?)))
            }
            Decoder::Blocks(decoder, words) => self.block_trial(channel, rng, decoder, *words),
        };
        match tally {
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

    fn word_trial(
        &self,
        channel: Channel,
        rng: &mut ChaCha20Rng,
        decode: Lister<'_, F>,
    ) -> Result<Tally, Error> {
        let [message, sent] = self.draw(rng)?;
        let list = decode(&channel.transmit(self.code.field(), &self.code.encode(&sent)?, rng)?)?;
        let size = list.len() as u64;
        let listed = list.iter().any(|candidate| candidate.message() == sent);
        let is_right = match &self.amd {
            Some(amd) => pick(amd, list)?.message().map(|answer| answer == message),
            None => (size == 1).then_some(listed),
        };
        Ok(Tally::of_trial(is_right, listed, size))
    }

    fn block_trial(
        &self,
        channel: Channel,
        rng: &mut ChaCha20Rng,
        decoder: &MessageDecoder<F>,
        words: usize,
    ) -> Result<Tally, Error> {
        let drawn = (0..words).map(|_| self.draw(rng)).collect::<Result<Vec<_>, _>>()?;
        let codewords =
            drawn.iter().map(|[_, sent]| self.code.encode(sent)).collect::<Result<Vec<_>, _>>()?;
        let blocks = decoder.for_blocks()?.decode(&channel.transmit_block(
            self.code.field(),
            &codewords,
            rng,
        )?)?;

        // Entry 0 of what was drawn is the message, and entry 1 has its tag too.
        let has = |block: &Block<F>, entry: usize| {
            block
                .rows
                .iter()
                .zip(&drawn)
                .all(|(row, drawn)| row.message().starts_with(&drawn[entry]))
        };
        let size = blocks.len() as u64;
        let listed = blocks.iter().any(|block| has(block, 1));
        Ok(Tally::of_trial(
            decoder.one_block(blocks)?.ok().map(|block| has(&block, 0)),
            listed,
            size,
        ))
    }
}

impl<F: Field> fmt::Debug for Trials<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trials").field("seed", &self.seed).finish_non_exhaustive()
    }
}
