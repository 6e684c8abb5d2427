//! The command line.

use crate::Error;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use nongrs::{DecoderOptions, Method, Part};
use nongrs_reports::comparison;
use nongrs_reports::request::Request;
use std::num::NonZeroUsize;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

const MAX_THREADS: i64 = 1024;

/// Exact list and unique decoding of twisted Reed-Solomon and Roth-Lempel codes.
#[derive(Parser)]
#[command(
    name = "nongrs",
    version,
    after_help = "\
Examples:
  nongrs new random-tgrs --field 2^8 --length 255 --k 4 --seed 1 > code.toml
  echo 1 2 3 4 | nongrs encode code.toml | nongrs corrupt code.toml --errors 200 | nongrs list code.toml

Exit status: 0 done, 1 some word could not be decoded, 2 bad input or a refused request."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    OnCode(Box<CodeCommand>),
    /// Write the code file of an MDS construction or of a random code
    #[command(after_help = "\
Examples:
  nongrs new additive-twist --field 2^8 --length 128 --k 32
  nongrs new random-rl --field bn254 --length 40 --k 12 --seed 7 --amd-block 1")]
    New(nongrs_reports::construction::Construction),
    /// Tell whether two codes have the same codewords or are equivalent, and by which map
    #[command(after_help = "\
Symbol j of the map's image is multipliers[j] times symbol positions[j] of a word of CODE,
which is first raised to the power p^frobenius.

Examples:
  nongrs derive code.toml --dual > dual.toml
  nongrs compare code.toml dual.toml --json")]
    Compare(CompareArgs),
    /// Add up the CSV files of simulations that ran different ranges of trials
    #[command(after_help = "\
Examples:
  nongrs simulate code.toml --errors 10 --trials 50 --first-trial 0 --csv > a.csv
  nongrs simulate code.toml --errors 10 --trials 50 --first-trial 50 --csv > b.csv
  nongrs merge a.csv b.csv")]
    Merge(MergeArgs),
    /// Print a shell's completion script
    #[command(after_help = "Examples:\n  nongrs completions bash > nongrs.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

// The commands that take a code file.
#[derive(Subcommand)]
pub enum CodeCommand {
    /// Show a code's parameters, and which radii are reached, how, and at what cost
    #[command(
        after_help = "Examples:\n  nongrs info code.toml\n  nongrs info code.toml --erasures 3 --json"
    )]
    Info(InfoArgs),
    /// Encode messages
    #[command(
        after_help = "Examples:\n  echo 6 8 18 1 10 | nongrs encode code.toml\n  nongrs encode code.toml messages.txt --json"
    )]
    Encode(EncodeArgs),
    /// Add random errors and erasures to words
    #[command(
        after_help = "Examples:\n  nongrs corrupt code.toml words.txt --errors 4 --erasures 2 --seed 1"
    )]
    Corrupt(CorruptArgs),
    /// Decode each word to its one message
    #[command(after_help = "\
The radius defaults to (n - k - erasures)/2, and with AMD to the largest that is cheap.

Examples:
  nongrs decode code.toml words.txt
  nongrs decode code.toml words.txt --radius 10 --json
  nongrs decode code.toml words.txt --erased 0,3..5 --codeword
  cat words.txt words.txt | nongrs corrupt code.toml --errors 11 --interleaved 2 | nongrs decode code.toml --interleaved 2")]
    Decode(UniqueArgs),
    /// List every message within the radius of each word, nearest first
    #[command(after_help = "\
The radius defaults to the largest that is cheap.

Examples:
  nongrs list code.toml words.txt
  nongrs list code.toml words.txt --radius 12 --method guruswami-sudan
  nongrs list code.toml words.txt --radius 14 --part 3/8")]
    #[command(mut_arg("best_effort", |flag| flag.hide(true)))]
    List(ListArgs),
    /// For each two words u and v, find the values g for which u + g*v is within the radius, and their lists
    #[command(after_help = "\
The radius defaults to (n - k - erasures)/2.

Examples:
  nongrs corrupt code.toml words.txt --errors 14 | cat words.txt - | nongrs line code.toml --radius 12 --json")]
    #[command(mut_arg("best_effort", |flag| flag.hide(true)))]
    Line(LineArgs),
    /// Give each codeword's message, and each other word's syndrome
    #[command(after_help = "Examples:\n  nongrs check code.toml words.txt --json")]
    Check(WordArgs),
    /// Find the distances, the Schur square and the hull
    #[command(
        after_help = "Examples:\n  nongrs analyze code.toml --weights --covering-radius\n  nongrs analyze code.toml --max-seconds 60 --json\n  nongrs analyze code.toml --only mds,canonical_form"
    )]
    Analyze(AnalyzeArgs),
    /// Write the code file of the dual, a punctured or a shortened code
    #[command(
        after_help = "Examples:\n  nongrs derive code.toml --dual\n  nongrs derive code.toml --shorten 0,3..4"
    )]
    Derive(DeriveArgs),
    /// Print the generator or parity-check matrix
    #[command(
        after_help = "Examples:\n  nongrs matrix code.toml\n  nongrs matrix code.toml --parity-check --format sage"
    )]
    Matrix(MatrixArgs),
    /// Measure success, failure and miscorrection rates over a channel
    #[command(after_help = "\
Examples:
  nongrs simulate code.toml --errors 8..13 --trials 100 --radii 9,11 --plot rates.svg
  nongrs simulate code.toml --symmetric 0.2,0.3 --trials 100 --first-trial 300 --csv")]
    Simulate(SimulateArgs),
}

impl CodeCommand {
    pub fn code_file(&self) -> &Path {
        match self {
            Self::Info(args) => &args.code,
            Self::Encode(args) => &args.words.code,
            Self::Corrupt(args) => &args.words.code,
            Self::Decode(args) => &args.decode.words.code,
            Self::List(args) => &args.decode.words.code,
            Self::Line(args) => &args.decode.words.code,
            Self::Check(args) => &args.code,
            Self::Analyze(args) => &args.code,
            Self::Derive(args) => &args.code,
            Self::Matrix(args) => &args.code,
            Self::Simulate(args) => &args.code,
        }
    }

    /// `None` is one for each core.
    pub fn threads(&self) -> Option<u16> {
        match self {
            Self::Decode(args) => args.decode.decoder.threads,
            Self::List(args) => args.decode.decoder.threads,
            Self::Line(args) => args.decode.decoder.threads,
            Self::Analyze(args) => args.threads,
            Self::Simulate(args) => args.decoder.threads,
            _ => Some(1),
        }
    }
}

#[derive(Args)]
pub struct WordArgs {
    /// The code file (TOML)
    pub code: PathBuf,
    /// The words, one a line; standard input if absent or `-`
    pub file: Option<PathBuf>,
    /// Print one JSON object for each word
    #[arg(long)]
    pub json: bool,
    /// Symbols are bare hexadecimal, spaced or in one run; ?? is an erasure
    #[arg(long)]
    pub hex: bool,
    /// Symbols are raw bytes, least significant first, with nothing between words
    #[arg(long, conflicts_with = "hex")]
    pub binary: bool,
    /// Line ends mean nothing: the symbols are cut into words by count
    #[arg(long)]
    pub join: bool,
}

#[derive(Args)]
pub struct PlanArgs {
    /// Force a method instead of the cheapest
    #[arg(long, value_parser = method_parser())]
    pub method: Option<Method>,
    /// Force Guruswami-Sudan with this multiplicity
    #[arg(long, value_name = "S")]
    pub multiplicity: Option<usize>,
    /// The budget of estimated work for one word
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value_t = DecoderOptions::DEFAULT_MAX_SECONDS)]
    pub max_seconds: f64,
    /// The budget of memory for one word, in MiB
    #[arg(long, value_name = "MIB", default_value_t = DecoderOptions::DEFAULT_MAX_BYTES >> 20)]
    pub max_memory: u64,
}

impl PlanArgs {
    pub fn request(&self) -> Request {
        let Self { method, multiplicity, max_seconds, .. } = *self;
        let max_bytes = self.max_memory.saturating_mul(1 << 20);
        Request { radius: None, method, multiplicity, max_seconds, max_bytes, best_effort: false }
    }
}

#[derive(Args)]
pub struct DecoderArgs {
    /// The most errors among the symbols that are not erased
    #[arg(long, value_name = "T")]
    pub radius: Option<usize>,
    /// Where no exact method is within the budget, use a decoder that may miss a codeword
    #[arg(long, conflicts_with_all = ["method", "multiplicity"])]
    pub best_effort: bool,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,
    #[command(flatten)]
    pub plan: PlanArgs,
}

impl DecoderArgs {
    pub fn request(&self) -> Request {
        Request { radius: self.radius, best_effort: self.best_effort, ..self.plan.request() }
    }
}

#[derive(Args)]
pub struct InfoArgs {
    /// The code file (TOML)
    pub code: PathBuf,
    /// Plan for words with this many erasures
    #[arg(long, value_name = "E", default_value_t = 0)]
    pub erasures: usize,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub plan: PlanArgs,
}

#[derive(Args)]
pub struct EncodeArgs {
    #[command(flatten)]
    pub words: WordArgs,
    /// Make the AMD seeds reproducible [default: from the system]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

#[derive(Args)]
pub struct CorruptArgs {
    #[command(flatten)]
    pub words: WordArgs,
    /// Change exactly this many symbols
    #[arg(long, value_name = "T")]
    pub errors: usize,
    /// Erase this many other symbols
    #[arg(long, value_name = "E", default_value_t = 0)]
    pub erasures: usize,
    /// Each M words are a block, whose errors and erasures share columns
    #[arg(long, value_name = "M")]
    pub interleaved: Option<NonZeroUsize>,
    /// Make the errors reproducible [default: from the system]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

#[derive(Args)]
pub struct DecodeArgs {
    #[command(flatten)]
    pub words: WordArgs,
    /// Print the corrected codeword instead of the message; JSON has both
    #[arg(long)]
    pub codeword: bool,
    /// Erase these positions in every word. They count from 0, and a range includes both ends
    #[arg(long, value_name = "P,A..B,...", value_delimiter = ',', value_parser = inclusive_range)]
    pub erased: Vec<RangeInclusive<usize>>,
    /// A word is pairs (point, value) in any order, as secret shares are; absent points are erased
    #[arg(long, conflicts_with_all = ["binary", "join"])]
    pub pairs: bool,
    #[command(flatten)]
    pub decoder: DecoderArgs,
}

// What the input holds, if it is no plain words.
#[derive(Args)]
pub struct InputArgs {
    /// The input is syndromes for the H of `matrix --parity-check`, and the output is error vectors
    #[arg(long, conflicts_with_all = ["choices", "soft", "pairs", "codeword"])]
    pub syndrome: bool,
    /// A word is a list of lists: the symbols that each position may have. An empty list is an erasure
    #[arg(long, conflicts_with_all = ["soft", "pairs", "hex", "binary", "join"])]
    pub choices: bool,
    /// A word has a list of [symbol, weight] for each position, with whole weights
    #[arg(long, conflicts_with_all = ["radius", "pairs", "hex", "binary", "join"])]
    pub soft: bool,
    /// The least sum of weights that a message must reach [default: the least that is cheap]
    #[arg(long, value_name = "S")]
    pub score: Option<u64>,
}

impl InputArgs {
    /// clap's `requires` would let `--score` pass beside any flag that conflicts with `--soft`.
    pub fn check(&self) -> Result<(), Error> {
        if self.score.is_some() && !self.soft {
            return Err(Error::Usage(
                "--score is for words with weights, which need --soft".into(),
            ));
        }
        Ok(())
    }
}

#[derive(Args)]
pub struct UniqueArgs {
    #[command(flatten)]
    pub decode: DecodeArgs,
    #[command(flatten)]
    pub input: InputArgs,
    /// Each M words are a block whose errors share columns, and the radius counts columns
    #[arg(long, value_name = "M", conflicts_with_all = ["syndrome", "choices", "soft"])]
    pub interleaved: Option<NonZeroUsize>,
    /// Take the one nearest codeword, however far it is unless --radius is given
    #[arg(long, conflicts_with_all = ["method", "multiplicity", "choices", "soft", "interleaved"])]
    pub nearest: bool,
}

#[derive(Args)]
pub struct ListArgs {
    #[command(flatten)]
    pub decode: DecodeArgs,
    #[command(flatten)]
    pub input: InputArgs,
    /// List the nearest messages, however far they are
    #[arg(long, conflicts_with_all = ["radius", "method", "multiplicity", "choices", "soft"])]
    pub nearest: bool,
    /// Do only part I of N of each search. Each message is in one part, and the budget is for one part
    #[arg(long, value_name = "I/N", value_parser = part, conflicts_with_all = ["nearest", "syndrome", "choices", "soft"])]
    pub part: Option<Part>,
}

#[derive(Args)]
pub struct LineArgs {
    #[command(flatten)]
    pub decode: DecodeArgs,
    /// Do only part I of N of each search. The parts' answers together are the whole, and the budget is for one part
    #[arg(long, value_name = "I/N", value_parser = part)]
    pub part: Option<Part>,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct DeriveKind {
    /// The dual code
    #[arg(long)]
    pub dual: bool,
    /// Delete these positions. They count from 0, and a range includes both ends
    #[arg(long, value_name = "P,A..B,...", value_delimiter = ',', value_parser = inclusive_range)]
    pub puncture: Vec<RangeInclusive<usize>>,
    /// Keep the codewords that are zero at these positions, and delete the positions
    #[arg(long, value_name = "P,A..B,...", value_delimiter = ',', value_parser = inclusive_range)]
    pub shorten: Vec<RangeInclusive<usize>>,
}

#[derive(Args)]
pub struct DeriveArgs {
    /// The code file (TOML)
    pub code: PathBuf,
    #[command(flatten)]
    pub kind: DeriveKind,
}

#[derive(Args)]
pub struct AnalyzeArgs {
    /// The code file (TOML)
    pub code: PathBuf,
    /// Also count the words of each weight, in the code and in its dual
    #[arg(long)]
    pub weights: bool,
    /// Also find the covering radius, a deep hole, and the number of deep-hole cosets
    #[arg(long)]
    pub covering_radius: bool,
    /// Also list one word of every deep-hole coset, up to factors
    #[arg(long)]
    pub deep_holes: bool,
    /// Also find the order of the monomial automorphism group, and a canonical form
    #[arg(long)]
    pub automorphisms: bool,
    /// Work out only these JSON keys, and those of the flags above
    #[arg(long, value_name = "KEY,...", value_delimiter = ',')]
    pub only: Option<Vec<String>>,
    /// The budget of estimated work; what it cannot settle is given as bounds [default: 10, and 60 more for a canonical form]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub max_seconds: Option<f64>,
    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct CompareArgs {
    /// The first code file (TOML)
    pub code: PathBuf,
    /// The second one
    pub other: PathBuf,
    /// The budget of estimated work; what it cannot settle is left open
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value_t = comparison::DEFAULT_MAX_SECONDS)]
    pub max_seconds: f64,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MatrixFormat {
    Plain,
    Sage,
    Magma,
    Gap,
}

#[derive(Args)]
pub struct MatrixArgs {
    /// The code file (TOML)
    pub code: PathBuf,
    /// Print the parity-check matrix H instead of the generator G
    #[arg(long)]
    pub parity_check: bool,
    /// The system to paste it into
    #[arg(long, value_enum, ignore_case = true, default_value_t = MatrixFormat::Plain)]
    pub format: MatrixFormat,
}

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

fn method_parser() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| name.parse::<Method>())
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| *seconds >= 0.0)
        .ok_or("expected a number of seconds, 0 or more")
}

fn part(text: &str) -> Result<Part, String> {
    let numbers = || {
        let (number, count) = text.split_once('/')?;
        number.trim().parse().ok().zip(count.trim().parse().ok())
    };
    let (number, count) = numbers().ok_or("expected I/N, such as 3/8")?;
    Part::new(number, count).map_err(|refusal| refusal.to_string())
}

fn inclusive_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text
        .split_once("..")
        .map_or((text, text), |(first, last)| (first, last.trim_start_matches('=')));
    let range =
        first.trim().parse().ok().zip(last.trim().parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty()).ok_or("expected a number, or A..B with A at most B")
}
