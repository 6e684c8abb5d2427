//! Simulations, decoded as single words are, with one row for each channel.

use crate::Error;
use crate::replies::announcement;
use crate::rows::{ChannelName, Experiment, Row};
use crate::settings::Settings;
use nongrs::simulation::{Channel, Trials};
use nongrs::{Family, Field, InputKind, PartialPlan, Want};
use nongrs_formats::Loaded;
use std::ops::Range;

/// FNV-1a of how the decoder is chosen, and of the code's file. The letter keeps it text in a spreadsheet.
fn fingerprint(decoder: &str, code_file: &[u8]) -> String {
    let step = |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let hash = decoder.as_bytes().iter().chain(code_file).fold(0xcbf2_9ce4_8422_2325, step);
    format!("s{hash:016x}")
}

pub struct Simulator<F: Field> {
    trials: Trials<F>,
    radius: usize,
    partial: Option<PartialPlan>,
    larger_safe_radius: Option<usize>,
    erasures: usize,
    may_erase_tail: bool,
    seed: u64,
    /// The fingerprint of the exact decoder, whose answers do not depend on the budget.
    exact_setup: String,
    /// That of a decoder which may fall back on the partial one, and whose answers do.
    best_effort_setup: Option<String>,
}

/// The numbers of `count` trials, from `first` on.
pub fn trial_numbers(first: u64, count: u64) -> Result<Range<u64>, Error> {
    let end = first
        .checked_add(count)
        .ok_or_else(|| Error::Usage("the trials' numbers must stay below 2^64".into()))?;
    Ok(first..end)
}

impl<F: Field> Simulator<F> {
    /// It plans for words with this many erasures. With `interleaved`, each trial is a block of so many words.
    pub fn new(
        loaded: &Loaded<F>,
        settings: &Settings,
        erasures: usize,
        interleaved: Option<usize>,
        seed: u64,
    ) -> Result<Self, Error> {
        let decoder = settings.decoder(loaded, Want::One, erasures)?;
        let forecast = decoder.forecast(interleaved.map_or(InputKind::Word, InputKind::Block))?;
        let radius = match forecast.radius {
            Some(radius) => radius,
            None => decoder.plan()?.radius(),
        };
        let partial = forecast.partial;
        let larger_safe_radius =
            interleaved.is_none().then(|| decoder.larger_safe_radius()).flatten();
        let trials = Trials::of_decoder(decoder, interleaved, seed);

        let mut code_file = Vec::new();
        loaded.write(&mut code_file)?;
        let mut asked = settings.radius.map_or(String::new(), |radius| radius.to_string());
        asked.extend(interleaved.map(|words| format!(" in blocks of {words}")));
        let Settings { max_seconds, max_bytes, best_effort, .. } = *settings;
        let with_budget =
            format!("{asked}best effort within {max_seconds:?} s and {max_bytes} bytes");
        Ok(Self {
            trials,
            radius,
            partial,
            larger_safe_radius,
            erasures,
            may_erase_tail: erasures > 0 && !loaded.code.tail().is_empty(),
            seed,
            exact_setup: fingerprint(&asked, &code_file),
            best_effort_setup: best_effort.then(|| fingerprint(&with_budget, &code_file)),
        })
    }

    /// What the user has to be told, if the partial decoder is used or the default radius is needlessly small.
    pub fn announcement(&self) -> Option<String> {
        let too_small = |safe| {
            format!(
                "the trials are decoded at radius {}, but radius {safe} is proven to hold at most one codeword",
                self.radius
            )
        };
        self.partial.as_ref().map(announcement).or(self.larger_safe_radius.map(too_small))
    }

    /// It calls `progress` after each trial.
    pub fn row(
        &self,
        channel: Channel,
        trials: Range<u64>,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Row, Error> {
        let first_trial = trials.start;
        let tally = self.trials.run(channel, trials, progress)?;

        // Other erasures than the expected ones change what is within the budget.
        let erasures_vary = matches!(channel, Channel::Erasure(_)) || self.may_erase_tail;
        let may_fall_back = self.partial.is_some() || erasures_vary;
        let best_effort_setup = self.best_effort_setup.as_ref().filter(|_| may_fall_back);
        let setup = best_effort_setup.unwrap_or(&self.exact_setup).clone();

        let (channel, errors, probability) = match channel {
            Channel::FixedWeight { errors, .. } => (ChannelName::FixedWeight, Some(errors), None),
            Channel::Symmetric(probability) => (ChannelName::Symmetric, None, Some(probability)),
            Channel::Erasure(probability) => (ChannelName::Erasure, None, Some(probability)),
            other => return Err(Error::Usage(format!("{other:?} has no name in a report"))),
        };
        let Self { erasures, radius, seed, .. } = *self;
        let experiment = Experiment { channel, errors, probability, erasures, radius, seed, setup };
        Ok(Row { experiment, first_trial, tally })
    }
}
