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

mod batch;
mod channel;
mod tally;
mod trials;

pub use channel::Channel;
pub use tally::{Estimate, Tally};

use crate::{
    Code, DecoderOptions, Error, ListDecoder, PartialDecoder, PartialPlan, Plan, TaggedCode,
};
use batch::Batches;
use std::ops::Range;
use trials::{Decoder, Trials};

/// A code, a decoder and a seed.
#[derive(Clone, Debug)]
pub struct Simulation<C: Code> {
    trials: Trials<C>,
    list: ListDecoder<C::Field>,
    batches: Option<Batches<C::Field>>,
}

impl<C: Code> Simulation<C> {
    /// Trials in which the decoder answers when exactly one message is within the radius.
    ///
    /// # Errors
    /// As [`Code::plan`].
    pub fn new(code: C, options: DecoderOptions, seed: u64) -> Result<Self, Error> {
        let list = code.list_decoder_with(options)?;
        Ok(Self {
            batches: Batches::new(&code, &list),
            list,
            trials: Trials { code, amd: None, seed },
        })
    }

    /// Trials in which the decoder answers when exactly one message within the radius has a valid tag.
    ///
    /// # Errors
    /// As [`Code::plan`].
    pub fn tagged(code: &TaggedCode<C>, options: DecoderOptions, seed: u64) -> Result<Self, Error> {
        let mut simulation = Self::new(code.code().clone(), options, seed)?;
        simulation.trials.amd = Some(code.amd().clone());
        Ok(simulation)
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
        let seconds = self.plan().estimated_seconds();
        let decoder = Decoder {
            list: &|word| self.list.decode(word),
            seconds,
            batches: self.batches.as_ref(),
        };
        self.trials.run(&decoder, channel, trials, progress)
    }
}

/// The same trials on a [`PartialDecoder`], whose list is its one answer or nothing.
#[derive(Clone, Debug)]
pub struct PartialSimulation<C: Code> {
    trials: Trials<C>,
    decoder: PartialDecoder<C::Field>,
}

impl<C: Code> PartialSimulation<C> {
    /// Trials in which the decoder answers with the codeword that it finds.
    ///
    /// # Errors
    /// As [`Code::partial_decoder`].
    pub fn new(code: C, options: DecoderOptions, seed: u64) -> Result<Self, Error> {
        Ok(Self {
            decoder: code.partial_decoder(options)?,
            trials: Trials { code, amd: None, seed },
        })
    }

    /// Trials in which that codeword must also have a valid tag.
    ///
    /// # Errors
    /// As [`Code::partial_decoder`].
    pub fn tagged(code: &TaggedCode<C>, options: DecoderOptions, seed: u64) -> Result<Self, Error> {
        let mut simulation = Self::new(code.code().clone(), options, seed)?;
        simulation.trials.amd = Some(code.amd().clone());
        Ok(simulation)
    }

    /// The decoder's plan.
    pub fn plan(&self) -> &PartialPlan {
        self.decoder.plan()
    }

    /// As [`Simulation::run`].
    ///
    /// # Errors
    /// As [`Channel::check`].
    pub fn run(&self, channel: Channel, trials: Range<u64>) -> Result<Tally, Error> {
        self.run_with_progress(channel, trials, || {})
    }

    /// As [`Simulation::run_with_progress`].
    ///
    /// # Errors
    /// As [`Channel::check`].
    pub fn run_with_progress(
        &self,
        channel: Channel,
        trials: Range<u64>,
        progress: impl Fn() + Sync,
    ) -> Result<Tally, Error> {
        let seconds = self.plan().estimated_seconds();
        let decoder = Decoder {
            list: &|word| self.decoder.decode(word).map(Vec::from_iter),
            seconds,
            batches: None,
        };
        self.trials.run(&decoder, channel, trials, progress)
    }
}
