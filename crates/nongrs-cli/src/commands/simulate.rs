//! `simulate`: one row of trials for each weight or probability.

use super::report::Report;
use crate::Error;
use crate::args::SimulateArgs;
use crate::batch::Output;
use crate::output::note;
use indicatif::{ProgressBar, ProgressStyle};
use nongrs::simulation::Channel;
use nongrs::{Code, Field, Want};
use nongrs_formats::Loaded;
use nongrs_reports::plot::{Captions, describe_code};
use nongrs_reports::settings::Settings;
use nongrs_reports::simulation::{Simulator, trial_numbers};

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &SimulateArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let length = loaded.code.length();
    let erasures = args.erasures.unwrap_or(0);
    let fixed_weight = |errors| Channel::FixedWeight { errors, erasures };
    if let Some(weights) = &args.channel.errors {
        fixed_weight(*weights.end()).check(length)?;
    }
    let mut channels: Vec<_> =
        args.channel.errors.clone().into_iter().flatten().map(fixed_weight).collect();
    channels.extend(args.channel.symmetric.iter().copied().map(Channel::Symmetric));
    channels.extend(args.channel.erasure_channel.iter().copied().map(Channel::Erasure));
    channels.iter().try_for_each(|channel| channel.check(length))?;
    let trials = trial_numbers(args.first_trial, args.trials)?;

    let mut curves = vec![args.decoder.settings()];
    if !args.radii.is_empty() {
        curves = args
            .radii
            .iter()
            .map(|&radius| Settings { radius: Some(radius), ..curves[0] })
            .collect();
    }
    if let Some(twice) = (1..curves.len()).find(|&index| curves[..index].contains(&curves[index])) {
        return Err(Error::Usage(format!("the radius {} is given twice", args.radii[twice])));
    }
    // This is found out here, and not after hours of trials.
    let labels = args.report.label.len();
    if labels > 0 && labels != curves.len() {
        return Err(Error::Usage(format!(
            "{labels} labels are given, but each of {} radii needs one",
            curves.len()
        )));
    }

    let mut simulators = Vec::new();
    for settings in &curves {
        let decoder = settings.decoder(loaded, Want::One, erasures)?;
        let interleaved = args.interleaved.map(usize::from);
        let simulator = Simulator::new(loaded, settings, erasures, interleaved, args.seed)
            .map_err(|error| match error {
                nongrs_reports::Error::Library(refusal) => Error::advised(refusal, &decoder),
                error => error.into(),
            })?;
        if let Some(announcement) = simulator.announcement() {
            note(format_args!("{announcement}"));
        }
        simulators.push(simulator);
    }

    let mut report = Report::new(&args.report, out)?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} trials, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let rows = (channels.len() * simulators.len()) as u64;
    let bar = ProgressBar::new(args.trials.saturating_mul(rows)).with_style(style);
    for simulator in &simulators {
        for &channel in &channels {
            let row = simulator.row(channel, trials.clone(), &|| bar.inc(1))?;
            bar.suspend(|| report.push(row))?;
        }
    }
    bar.finish_and_clear();
    report.finish(Captions { code: Some(describe_code(loaded)), ..Captions::default() })
}
