//! Simulations, decoded as single words are, with one row for each channel.

use crate::Error;
use crate::decoding::announcement;
use crate::request::Request;
use crate::rows::{ChannelName, Experiment, Row};
use nongrs::simulation::{Channel, PartialSimulation, Simulation};
use nongrs::{AnyCode, Field};
use nongrs_formats::Loaded;
use std::ops::Range;

/// FNV-1a of the code's file and of how its radius is chosen. The letter keeps it text in a spreadsheet.
fn fingerprint<F: Field>(
    loaded: &Loaded<F>,
    radius: Option<usize>,
    is_partial: bool,
) -> Result<String, Error> {
    let mut text = radius.map_or(Vec::new(), |radius| radius.to_string().into_bytes());
    if is_partial {
        text.extend_from_slice(b"best effort");
    }
    loaded.write(&mut text)?;
    let hash = text.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    Ok(format!("s{hash:016x}"))
}

enum Decoding<F: Field> {
    Exact(Simulation<AnyCode<F>>),
    Partial(PartialSimulation<AnyCode<F>>),
}

pub struct Simulator<F: Field> {
    decoding: Decoding<F>,
    erasures: usize,
    seed: u64,
    setup: String,
}

/// The numbers of `count` trials, from `first` on.
pub fn trial_numbers(first: u64, count: u64) -> Result<Range<u64>, Error> {
    let end = first
        .checked_add(count)
        .ok_or_else(|| Error::Usage("the trials' numbers must stay below 2^64".into()))?;
    Ok(first..end)
}

impl<F: Field> Simulator<F> {
    /// It plans for words with this many erasures.
    pub fn new(
        loaded: &Loaded<F>,
        request: &Request,
        erasures: usize,
        seed: u64,
    ) -> Result<Self, Error> {
        let code = &loaded.code;
        let options = request.options(request.unique_radius(loaded, erasures), erasures);
        let exact = match &loaded.tagged {
            Some(tagged) => Simulation::tagged(tagged, options, seed),
            None => Simulation::new(code.clone(), options, seed),
        };
        let decoding = match exact {
            Err(error) if request.falls_back_on(&error) => {
                Decoding::Partial(match &loaded.tagged {
                    Some(tagged) => PartialSimulation::tagged(tagged, options, seed)?,
                    None => PartialSimulation::new(code.clone(), options, seed)?,
                })
            }
            exact => Decoding::Exact(exact?),
        };

        let setup = fingerprint(loaded, request.radius, matches!(decoding, Decoding::Partial(_)))?;
        Ok(Self { decoding, erasures, seed, setup })
    }

    /// What the user has to be told, if the partial decoder is used.
    pub fn announcement(&self) -> Option<String> {
        let Decoding::Partial(simulation) = &self.decoding else { return None };
        Some(announcement(simulation.plan()))
    }

    /// It calls `progress` after each trial.
    pub fn row(
        &self,
        channel: Channel,
        trials: Range<u64>,
        progress: &(dyn Fn() + Sync),
    ) -> Result<Row, Error> {
        let first_trial = trials.start;
        let (radius, tally) = match &self.decoding {
            Decoding::Exact(simulation) => (
                simulation.plan().radius(),
                simulation.run_with_progress(channel, trials, progress)?,
            ),
            Decoding::Partial(simulation) => (
                simulation.plan().radius(),
                simulation.run_with_progress(channel, trials, progress)?,
            ),
        };

        let (channel, errors, probability) = match channel {
            Channel::FixedWeight { errors, .. } => (ChannelName::FixedWeight, Some(errors), None),
            Channel::Symmetric(probability) => (ChannelName::Symmetric, None, Some(probability)),
            Channel::Erasure(probability) => (ChannelName::Erasure, None, Some(probability)),
            other => return Err(Error::Usage(format!("{other:?} has no name in a report"))),
        };
        let Self { erasures, seed, .. } = *self;
        let experiment = Experiment {
            channel,
            errors,
            probability,
            erasures,
            radius,
            seed,
            setup: self.setup.clone(),
        };
        Ok(Row { experiment, first_trial, tally })
    }
}
