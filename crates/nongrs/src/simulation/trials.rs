//! The trials themselves, for any decoder.

use super::batch::Batches;
use super::{Channel, Tally};
use crate::tagged::pick;
use crate::{AmdCode, Candidate, Code, Elem, Error, Field};
use gs_algebra::low_level::map_tasks;
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;
use std::ops::Range;

/// Trials that are handed to the threads at a time.
const BATCH: u64 = 1024;

type List<C> = Vec<Candidate<<C as crate::Family>::Field>>;

/// A decoder, as far as the trials go.
pub(super) struct Decoder<'a, C: Code> {
    pub list: ListFunction<'a, C>,
    /// The estimate for one word.
    pub seconds: f64,
    /// A faster way for words without erasures or tags.
    pub batches: Option<&'a Batches<C::Field>>,
}

type ListFunction<'a, C> =
    &'a (dyn Fn(&[Option<Elem<C>>]) -> Result<List<C>, gs_core::Error> + Sync);

/// What is sent in each trial.
#[derive(Clone, Debug)]
pub(super) struct Trials<C: Code> {
    pub code: C,
    pub amd: Option<AmdCode<C::Field>>,
    pub seed: u64,
}

impl<C: Code> Trials<C> {
    pub fn run(
        &self,
        decoder: &Decoder<'_, C>,
        channel: Channel,
        trials: Range<u64>,
        progress: impl Fn() + Sync,
    ) -> Result<Tally, Error> {
        channel.check(self.code.length())?;
        if let Some(batches) = decoder.batches.filter(|_| self.amd.is_none() && !channel.erases()) {
            return batches.run(self, decoder, channel, trials, progress);
        }
        let run_one = |trial| self.trial(decoder, channel, trial).inspect(|_| progress());
        let mut total = Tally::default();
        for start in trials.clone().step_by(BATCH as usize) {
            let batch = start..start.saturating_add(BATCH).min(trials.end);
            let work = (batch.end - start) as f64 * decoder.seconds * 1e9;
            for tally in map_tasks(work, batch, run_one) {
                total = total.merge(&tally?)?;
            }
        }
        Ok(total)
    }

    /// The generator that a trial draws everything from.
    pub fn stream(&self, trial: u64) -> ChaCha20Rng {
        let mut rng = ChaCha20Rng::seed_from_u64(self.seed);
        rng.set_stream(trial);
        rng
    }

    pub fn trial(
        &self,
        decoder: &Decoder<'_, C>,
        channel: Channel,
        trial: u64,
    ) -> Result<Tally, Error> {
        let field = self.code.field();
        let rng = &mut self.stream(trial);
        let length = self.amd.as_ref().map_or(self.code.dimension(), AmdCode::message_length);
        let message: Vec<_> = (0..length).map(|_| field.random(rng)).collect();
        let sent = self
            .amd
            .as_ref()
            .map_or(Ok(message.clone()), |amd| amd.encode_with_rng(&message, rng))?;
        let word = channel.transmit(field, &self.code.encode(&sent)?, rng)?;

        let list = match (decoder.list)(&word) {
            Err(gs_core::Error::TooManyErasures { .. }) => Vec::new(),
            Err(
                gs_core::Error::OverBudget { .. }
                | gs_core::Error::OutOfReach { .. }
                | gs_core::Error::ListTooLarge { .. },
            ) => {
                return Ok(Tally { refusals: 1, ..Tally::default() });
            }
            list => list?,
        };
        let size = list.len() as u64;
        let listed = list.iter().any(|candidate| candidate.message() == sent);
        let is_right = match &self.amd {
            Some(amd) => pick(amd, list)?.message().map(|answer| answer == message),
            None => (size == 1).then_some(listed),
        };
        Ok(Tally::of_trial(is_right, listed, size))
    }
}
