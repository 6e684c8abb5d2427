//! The flags of `simulate` and `merge`.

use super::decoding::DecoderArgs;
use super::values::inclusive_range;
use clap::Args;
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::PathBuf;

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct ChannelArgs {
    /// Exactly this many errors: one weight, or A..B with both ends included
    #[arg(long, value_name = "A..B", value_parser = inclusive_range)]
    pub errors: Option<RangeInclusive<usize>>,
    /// The q-ary symmetric channel, at these error probabilities
    #[arg(long, value_name = "P,...", value_delimiter = ',')]
    pub symmetric: Vec<f64>,
    /// The erasure channel, at these erasure probabilities
    #[arg(long, value_name = "P,...", value_delimiter = ',')]
    pub erasure_channel: Vec<f64>,
}

#[derive(Args)]
pub struct ReportArgs {
    /// Print CSV, which `nongrs merge` reads
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Print one JSON object for each row
    #[arg(long)]
    pub json: bool,
    /// Also draw the rates, as SVG
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// The plot's title
    #[arg(long, requires = "plot")]
    pub title: Option<String>,
    /// A curve's name in the plot's legend; give one for each curve, in order
    #[arg(long, value_name = "NAME", requires = "plot")]
    pub label: Vec<String>,
    /// Give the plot a logarithmic rate axis
    #[arg(long, requires = "plot")]
    pub log_rate: bool,
}

#[derive(Args)]
pub struct SimulateArgs {
    /// The code file (TOML)
    pub code: PathBuf,
    #[command(flatten)]
    pub channel: ChannelArgs,
    /// Erasures beside the errors of --errors
    #[arg(long, value_name = "E", conflicts_with_all = ["symmetric", "erasure_channel"])]
    pub erasures: Option<usize>,
    /// Trials for each row
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub trials: u64,
    /// The number of the first trial, for one job of an array
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub first_trial: u64,
    /// Each trial is a block of M words whose errors share columns
    #[arg(long, value_name = "M")]
    pub interleaved: Option<NonZeroUsize>,
    /// Run the same trials at each of these radii
    #[arg(long, value_name = "T,...", value_delimiter = ',', conflicts_with = "radius")]
    pub radii: Vec<usize>,
    /// The seed of all trials
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    #[command(flatten)]
    pub decoder: DecoderArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Args)]
pub struct MergeArgs {
    /// Files written by `nongrs simulate --csv`
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// The code file of all rows, which the plot's title then names
    #[arg(long, value_name = "CODE", requires = "plot")]
    pub code: Option<PathBuf>,
    #[command(flatten)]
    pub report: ReportArgs,
}
