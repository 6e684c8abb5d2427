//! Monte Carlo trials: a random message, a channel, and a decoder.
//!
//! Trial i draws everything from stream i of ChaCha20 under the seed. So results do not depend on
//! the number of threads, and disjoint ranges of trials can run anywhere and be added up.
//!
//! ```
//! use nongrs::prelude::*;
//! use nongrs::simulation::{Channel, Simulation};
//!
//! let code = TgrsCode::builder_over(Gf::new(23)?, 0..23, 5).twist(1, 1, 1).build()?;
//! let simulation = Simulation::new(code, DecoderOptions::radius(11), 7)?;
//! let halves = [simulation.run(Channel::errors(11), 0..50)?, simulation.run(Channel::errors(11), 50..100)?];
//! assert_eq!(halves[0].merge(&halves[1])?, simulation.run(Channel::errors(11), 0..100)?);
//! assert_eq!(halves[0].listed, 50);
//! # Ok::<(), nongrs::Error>(())
//! ```

mod channel;
mod tally;

pub use channel::Channel;
pub use tally::{Estimate, Tally};

use crate::{Code, DecoderOptions, Error, Field, ListDecoder, Plan, TaggedCode, TaggedDecoder};
use gs_algebra::low_level::map_tasks;
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;
use std::ops::Range;

/// Trials that are handed to the threads at a time.
const BATCH: u64 = 1024;

/// A code, a decoder and a seed.
#[derive(Clone, Debug)]
pub struct Simulation<C: Code> {
    code: C,
    list: ListDecoder<C::Field>,
    tags: Option<TaggedDecoder<C::Field>>,
    seed: u64,
}

impl<C: Code> Simulation<C> {
    /// Trials in which the decoder answers when exactly one message is within the radius.
    ///
    /// # Errors
    /// As [`Code::plan`].
    pub fn new(code: C, options: DecoderOptions, seed: u64) -> Result<Self, Error> {
        Ok(Self { list: code.list_decoder_with(options)?, code, tags: None, seed })
    }

    /// Trials in which the decoder answers when exactly one message within the radius has a valid tag.
    ///
    /// # Errors
    /// As [`Code::plan`].
    pub fn tagged(code: &TaggedCode<C>, options: DecoderOptions, seed: u64) -> Result<Self, Error> {
        let decoder = code.decoder_with(options)?;
        Ok(Self {
            code: code.code().clone(),
            list: decoder.list_decoder().clone(),
            tags: Some(decoder),
            seed,
        })
    }

    /// The decoder's plan.
    pub fn plan(&self) -> &Plan {
        self.list.plan()
    }

    /// Runs the trials with these numbers, at one encoding and one decoding each. With the
    /// `parallel` feature it uses rayon's threads.
    ///
    /// # Errors
    /// As [`Channel::check`].
    pub fn run(&self, channel: Channel, trials: Range<u64>) -> Result<Tally, Error> {
        self.run_with_progress(channel, trials, || {})
    }

    /// [`Self::run`], calling `progress` after each trial.
    ///
    /// # Errors
    /// As [`Channel::check`].
    pub fn run_with_progress(
        &self,
        channel: Channel,
        trials: Range<u64>,
        progress: impl Fn() + Sync,
    ) -> Result<Tally, Error> {
        channel.check(self.code.length())?;
        let mut total = Tally::default();
        for start in trials.clone().step_by(BATCH as usize) {
            let batch = start..start.saturating_add(BATCH).min(trials.end);
            let work = (batch.end - start) as f64 * self.plan().estimated_seconds() * 1e9;
            for tally in
                map_tasks(work, batch, |trial| self.trial(channel, trial).inspect(|_| progress()))
            {
                total = total.merge(&tally?)?;
            }
        }
        Ok(total)
    }

    fn trial(&self, channel: Channel, trial: u64) -> Result<Tally, Error> {
        let field = self.code.field();
        let rng = &mut ChaCha20Rng::seed_from_u64(self.seed);
        rng.set_stream(trial);
        let length =
            self.tags.as_ref().map_or(self.code.dimension(), |tags| tags.amd.message_length());
        let message: Vec<_> = (0..length).map(|_| field.random(rng)).collect();
        let sent = self
            .tags
            .as_ref()
            .map_or(Ok(message.clone()), |tags| tags.amd.encode_with_rng(&message, rng))?;
        let word = channel.transmit(field, &self.code.encode(&sent)?, rng)?;

        let list = match self.list.decode(&word) {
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
        let is_right = match &self.tags {
            Some(decoder) => decoder.pick(list)?.message().map(|answer| answer == message),
            None => (size == 1).then_some(listed),
        };
        Ok(Tally {
            successes: (is_right == Some(true)).into(),
            failures: is_right.is_none().into(),
            miscorrections: (is_right == Some(false)).into(),
            refusals: 0,
            listed: listed.into(),
            list_sizes: size,
            squared_list_sizes: size.saturating_mul(size),
            largest_list: size,
        })
    }
}
