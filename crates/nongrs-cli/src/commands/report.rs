//! Rows of simulation results, as a table, CSV, JSON or a plot.

use crate::Error;
use crate::args::ReportArgs;
use crate::batch::Output;
use crate::chart::{Chart, Scale, Series};
use nongrs::simulation::{Estimate, Tally};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::fs::File;
use std::io::Write;

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum ChannelName {
    FixedWeight,
    Symmetric,
    Erasure,
}

/// What rows must share to be added up. No column holds a user's text.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Experiment {
    pub channel: ChannelName,
    /// Exactly one of these two is set.
    pub errors: Option<usize>,
    pub probability: Option<f64>,
    pub erasures: usize,
    /// In a word with that many erasures.
    pub radius: usize,
    pub seed: u64,
    /// A fingerprint of the code and the decoder.
    pub setup: String,
}

impl Experiment {
    fn level(&self) -> f64 {
        self.errors.map(|errors| errors as f64).or(self.probability).unwrap_or(0.0)
    }
}

pub(super) struct Row {
    pub experiment: Experiment,
    pub first_trial: u64,
    pub tally: Tally,
}

type Count = fn(&mut Tally) -> &mut u64;

pub(super) const COUNTS: [(&str, Count); 8] = [
    ("successes", |tally| &mut tally.successes),
    ("failures", |tally| &mut tally.failures),
    ("miscorrections", |tally| &mut tally.miscorrections),
    ("refusals", |tally| &mut tally.refusals),
    ("listed", |tally| &mut tally.listed),
    ("list_sizes", |tally| &mut tally.list_sizes),
    ("squared_list_sizes", |tally| &mut tally.squared_list_sizes),
    ("largest_list", |tally| &mut tally.largest_list),
];

impl Row {
    fn estimates(&self) -> [(&'static str, Estimate); 4] {
        let tally = &self.tally;
        [
            ("success", tally.success_rate()),
            ("failure", tally.failure_rate()),
            ("miscorrection", tally.miscorrection_rate()),
            ("list_size", tally.mean_list_size()),
        ]
    }

    fn columns(&self) -> serde_json::Map<String, Value> {
        let mut row = json!(self.experiment);
        let mut tally = self.tally;
        (row["first_trial"], row["trials"]) = (json!(self.first_trial), json!(tally.trials()));
        for (name, count) in COUNTS.iter() {
            row[name] = json!(count(&mut tally));
        }
        for (name, estimate) in self.estimates() {
            for (suffix, value) in
                [("", estimate.value), ("_low", estimate.low), ("_high", estimate.high)]
            {
                row[format!("{name}{suffix}")] = json!(value);
            }
        }
        row.as_object().cloned().unwrap_or_default()
    }
}

/// Prints rows as they come, and draws them at the end.
pub(super) struct Report<'a> {
    args: &'a ReportArgs,
    out: Output<'a>,
    /// Opened first, so that a bad path is not found out after hours of trials.
    plot: Option<File>,
    rows: Vec<Row>,
}

impl<'a> Report<'a> {
    pub fn new(args: &'a ReportArgs, out: Output<'a>) -> Result<Self, Error> {
        let plot = args
            .plot
            .as_ref()
            .map(|path| File::create(path).map_err(|cause| Error::file(path, cause)))
            .transpose()?;
        Ok(Self { args, out, plot, rows: Vec::new() })
    }

    pub fn push(&mut self, row: Row) -> Result<(), Error> {
        let columns = row.columns();
        let is_first = self.rows.is_empty();
        if self.args.json {
            writeln!(self.out, "{}", Value::Object(columns))?;
        } else if self.args.csv {
            let cell = |value: &Value| {
                value.as_str().map_or_else(
                    || if value.is_null() { String::new() } else { value.to_string() },
                    str::to_owned,
                )
            };
            let mut csv = csv::Writer::from_writer(Vec::new());
            is_first
                .then(|| csv.write_record(columns.keys()))
                .transpose()
                .map_err(std::io::Error::from)?;
            csv.write_record(columns.values().map(cell)).map_err(std::io::Error::from)?;
            csv.flush()?;
            self.out.write_all(csv.get_ref())?;
        } else {
            self.table_row(&row)?;
        }
        self.rows.push(row);
        Ok(self.out.flush()?)
    }

    fn table_row(&mut self, row: &Row) -> std::io::Result<()> {
        let experiment = &row.experiment;
        let tally = &row.tally;
        let key = |experiment: &Experiment| {
            (
                experiment.channel,
                experiment.radius,
                experiment.erasures,
                experiment.seed,
                experiment.setup.clone(),
            )
        };
        if self.rows.last().is_none_or(|last| key(&last.experiment) != key(experiment)) {
            let Experiment { radius, erasures, seed, .. } = experiment;
            let erased =
                if *erasures > 0 { format!(", {erasures} erasures") } else { String::new() };
            writeln!(
                self.out,
                "# radius {radius}{erased}, seed {seed}; 95% confidence intervals in brackets"
            )?;
            let level = if experiment.errors.is_some() { "errors" } else { "p" };
            let [a, b, c, d] = ["success", "failure", "miscorrection", "mean list size"];
            writeln!(
                self.out,
                "{level:>6} {:>8}  {a:<25}{b:<25}{c:<25}{d:<25}{:>7} {:>7}",
                "trials", "longest", "refused"
            )?;
        }
        write!(self.out, "{:>6} {:>8}  ", experiment.level(), tally.trials())?;
        for (_, Estimate { value, low, high, .. }) in row.estimates() {
            write!(self.out, "{:<24} ", format!("{value:.4} [{low:.4}, {high:.4}]"))?;
        }
        writeln!(self.out, "{:>7} {:>7}", tally.largest_list, tally.refusals)
    }

    pub fn finish(mut self) -> Result<(), Error> {
        let Some(((mut file, path), first)) =
            self.plot.take().zip(self.args.plot.as_ref()).zip(self.rows.first())
        else {
            return Ok(());
        };
        let Experiment { channel, radius, .. } = first.experiment;
        if self.rows.iter().any(|row| {
            row.experiment.channel != channel || row.experiment.setup != first.experiment.setup
        }) {
            return Err(Error::Usage(
                "a plot shows one code on one channel, and these rows have several".into(),
            ));
        }
        let x = match channel {
            ChannelName::FixedWeight => ("errors", Scale::Whole),
            ChannelName::Symmetric => ("error probability", Scale::Linear),
            ChannelName::Erasure => ("erasure probability", Scale::Linear),
        };
        self.rows.sort_by(|a, b| a.experiment.level().total_cmp(&b.experiment.level()));
        let rate = |(index, name)| {
            Series::new(
                name,
                self.rows
                    .iter()
                    .map(|row| (row.experiment.level(), row.estimates()[index as usize].1)),
            )
        };
        let title =
            self.args.title.clone().unwrap_or_else(|| format!("Decoding at radius {radius}"));
        let series = (0u8..).zip(["success", "failure", "miscorrection"]).map(rate).collect();
        let svg = Chart { title: &title, x, y: ("rate, with 95% interval", Scale::Linear), series }
            .to_svg();
        svg.and_then(|svg| file.write_all(svg.as_bytes())).map_err(|cause| Error::file(path, cause))
    }
}
