//! `simulate`: one row of trials for each weight or probability.

use super::report::Report;
use crate::Error;
use crate::args::SimulateArgs;
use crate::batch::Output;
use crate::output::note;
use indicatif::{ProgressBar, ProgressStyle};
use nongrs::simulation::Channel;
use nongrs::{Code, Field};
use nongrs_formats::Loaded;
use nongrs_reports::plot::{Captions, describe_code};
use nongrs_reports::request::Request;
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

    let mut requests = vec![args.decoder.request()];
    if !args.radii.is_empty() {
        requests = args
            .radii
            .iter()
            .map(|&radius| Request { radius: Some(radius), ..requests[0] })
            .collect();
    }
    if let Some(twice) =
        (1..requests.len()).find(|&index| requests[..index].contains(&requests[index]))
    {
        return Err(Error::Usage(format!("the radius {} is given twice", args.radii[twice])));
    }
    // This is found out here, and not after hours of trials.
    let labels = args.report.label.len();
    if labels > 0 && labels != requests.len() {
        return Err(Error::Usage(format!(
            "{labels} labels are given, but each of {} radii needs one",
            requests.len()
        )));
    }

    let mut simulators = Vec::new();
    for request in &requests {
        let simulator =
            Simulator::new(loaded, request, erasures, args.interleaved.map(usize::from), args.seed);
        let simulator = simulator
            .map_err(|error| Error::from(error).advised(&loaded.code, request, erasures))?;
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
