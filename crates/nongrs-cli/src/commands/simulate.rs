//! `simulate`: one row of trials for each weight or probability.

use super::report::{ChannelName, Experiment, Report, Row};
use crate::Error;
use crate::args::SimulateArgs;
use crate::batch::Output;
use indicatif::{ProgressBar, ProgressStyle};
use nongrs::simulation::{Channel, Simulation};
use nongrs::{Code, DecoderOptions, Field};
use nongrs_formats::Loaded;

/// FNV-1a of the code's file and of how its radius is chosen. The letter keeps it text in a spreadsheet.
fn fingerprint<F: Field>(loaded: &Loaded<F>, radius: Option<usize>) -> Result<String, Error> {
    let mut text = radius.map_or(Vec::new(), |radius| radius.to_string().into_bytes());
    loaded.write(&mut text)?;
    let hash = text.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    Ok(format!("s{hash:016x}"))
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

    // The same default radius as `decode`.
    let default = if loaded.tagged.is_some() {
        DecoderOptions::cheap_radius()
    } else {
        DecoderOptions::half_distance()
    };
    let options = args
        .decoder
        .plan
        .apply(args.decoder.radius.map_or(default, DecoderOptions::radius))
        .erasures(erasures);
    let simulation = match &loaded.tagged {
        Some(tagged) => Simulation::tagged(tagged, options, args.seed)?,
        None => Simulation::new(code.clone(), options, args.seed)?,
    };
    let setup = fingerprint(loaded, args.decoder.radius)?;
    let radius = simulation.plan().radius();

    let mut report = Report::new(&args.report, out)?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} trials, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(args.trials.saturating_mul(rows.len() as u64)).with_style(style);
    for (name, errors, probability, channel) in rows {
        let tally = simulation.run_with_progress(channel, args.first_trial..end, || bar.inc(1))?;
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
