//! `analyze`: the code's structure.

use crate::Error;
use crate::args::AnalyzeArgs;
use crate::batch::Output;
use crate::output::print_report;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use nongrs::Field;
use nongrs::analysis::DEFAULT_MAX_SECONDS;
use nongrs_formats::Loaded;
use nongrs_reports::analysis::{Questions, analyze};

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &AnalyzeArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let style = ProgressStyle::with_template("{wide_bar} {percent}% of the budget")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let milliseconds = |seconds: f64| (1e3 * seconds) as u64;
    let bar = ProgressBar::new(milliseconds(args.max_seconds.unwrap_or(DEFAULT_MAX_SECONDS)))
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);

    let questions = Questions {
        only: args.only.clone(),
        deep_holes: args.deep_holes,
        automorphisms: args.automorphisms,
        weights: args.weights,
        covering_radius: args.covering_radius,
        max_seconds: args.max_seconds,
    };
    let analysis =
        analyze(&loaded.code, &questions, move |seconds| bar.set_position(milliseconds(seconds)))?;
    print_report(out, &analysis, args.json)
}
