//! `simulate`: one row of trials for each weight or probability.

use super::best_effort;
use super::report::{ChannelName, Experiment, Report, Row};
use crate::Error;
use crate::args::SimulateArgs;
use crate::batch::Output;
use indicatif::{ProgressBar, ProgressStyle};
use nongrs::simulation::{Channel, PartialSimulation, Simulation, Tally};
use nongrs::{AnyCode, Code, DecoderOptions, Field};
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

impl<F: Field> Decoding<F> {
    /// The radius is that of `decode`.
    fn new(loaded: &Loaded<F>, args: &SimulateArgs, erasures: usize) -> Result<Self, Error> {
        let code = &loaded.code;
        let default = match loaded.tagged {
            Some(_) => best_effort::tagged_radius(code, &args.decoder, erasures),
            None => DecoderOptions::half_distance(),
        };
        let radius = args.decoder.radius.map_or(default, DecoderOptions::radius);
        let options = args.decoder.plan.apply(radius).erasures(erasures);
        let exact = match &loaded.tagged {
            Some(tagged) => Simulation::tagged(tagged, options, args.seed),
            None => Simulation::new(code.clone(), options, args.seed),
        };
        let exact = exact.map(Self::Exact).map_err(Error::from);
        if !(args.decoder.best_effort && best_effort::is_over_budget(&exact)) {
            return exact.map_err(|error| best_effort::advise(code, options, error));
        }

        let partial = match &loaded.tagged {
            Some(tagged) => PartialSimulation::tagged(tagged, options, args.seed)?,
            None => PartialSimulation::new(code.clone(), options, args.seed)?,
        };
        best_effort::announce(partial.plan());
        Ok(Self::Partial(partial))
    }

    fn radius(&self) -> usize {
        match self {
            Self::Exact(simulation) => simulation.plan().radius(),
            Self::Partial(simulation) => simulation.plan().radius(),
        }
    }

    fn run(
        &self,
        channel: Channel,
        trials: Range<u64>,
        bar: &ProgressBar,
    ) -> Result<Tally, nongrs::Error> {
        let progress = || bar.inc(1);
        match self {
            Self::Exact(simulation) => simulation.run_with_progress(channel, trials, progress),
            Self::Partial(simulation) => simulation.run_with_progress(channel, trials, progress),
        }
    }
}

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &SimulateArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let code = &loaded.code;
    let erasures = args.erasures.unwrap_or(0);
    let channels = &args.channel;
    let fixed_weight = |errors| Channel::FixedWeight { errors, erasures };
    channels
        .errors
        .iter()
        .try_for_each(|weights| fixed_weight(*weights.end()).check(code.length()))?;
    let weights = channels.errors.clone().into_iter().flatten();
    let rows: Vec<_> = (weights
        .map(|errors| (ChannelName::FixedWeight, Some(errors), None, fixed_weight(errors))))
    .chain(
        channels
            .symmetric
            .iter()
            .map(|&p| (ChannelName::Symmetric, None, Some(p), Channel::Symmetric(p))),
    )
    .chain(
        channels
            .erasure_channel
            .iter()
            .map(|&p| (ChannelName::Erasure, None, Some(p), Channel::Erasure(p))),
    )
    .collect();
    rows.iter().try_for_each(|(.., channel)| channel.check(code.length()))?;
    let end = args
        .first_trial
        .checked_add(args.trials)
        .ok_or_else(|| Error::Usage("the trials' numbers must stay below 2^64".into()))?;

    let decoding = Decoding::new(loaded, args, erasures)?;
    let setup = fingerprint(loaded, args.decoder.radius, matches!(decoding, Decoding::Partial(_)))?;
    let radius = decoding.radius();

    let mut report = Report::new(&args.report, out)?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} trials, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(args.trials.saturating_mul(rows.len() as u64)).with_style(style);
    for (name, errors, probability, channel) in rows {
        let tally = decoding.run(channel, args.first_trial..end, &bar)?;
        let experiment = Experiment {
            channel: name,
            errors,
            probability,
            erasures,
            radius,
            seed: args.seed,
            setup: setup.clone(),
        };
        bar.suspend(|| report.push(Row { experiment, first_trial: args.first_trial, tally }))?;
    }
    bar.finish_and_clear();
    report.finish()
}
