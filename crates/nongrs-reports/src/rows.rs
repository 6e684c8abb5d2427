//! Rows of simulation results, with their columns.

use nongrs::simulation::{Estimate, Tally};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ChannelName {
    FixedWeight,
    Symmetric,
    Erasure,
}

/// What rows must share to be added up. No column holds a user's text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Experiment {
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
    /// Whether the two differ at most in their weight or probability.
    pub fn has_curve_of(&self, other: &Self) -> bool {
        (self.channel, self.radius, self.erasures, self.seed, &self.setup)
            == (other.channel, other.radius, other.erasures, other.seed, &other.setup)
    }

    pub fn level(&self) -> f64 {
        self.errors.map(|errors| errors as f64).or(self.probability).unwrap_or(0.0)
    }
}

pub struct Row {
    pub experiment: Experiment,
    pub first_trial: u64,
    pub tally: Tally,
}

type Count = fn(&mut Tally) -> &mut u64;

pub const COUNTS: [(&str, Count); 8] = [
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
    pub fn estimates(&self) -> [(&'static str, Estimate); 4] {
        let tally = &self.tally;
        [
            ("success", tally.success_rate()),
            ("failure", tally.failure_rate()),
            ("miscorrection", tally.miscorrection_rate()),
            ("list_size", tally.mean_list_size()),
        ]
    }

    pub fn columns(&self) -> serde_json::Map<String, Value> {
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

    /// Undoes [`Self::columns`].
    pub fn from_columns(columns: &Value) -> Option<Self> {
        let mut tally = Tally::default();
        for (name, count) in COUNTS {
            *count(&mut tally) = columns[name].as_u64()?;
        }
        let experiment = Experiment::deserialize(columns).ok()?;
        Some(Self { experiment, first_trial: columns["first_trial"].as_u64()?, tally })
    }

    /// One line of CSV, after that of the header if it is wanted.
    pub fn csv(&self, with_header: bool) -> std::io::Result<Vec<u8>> {
        let columns = self.columns();
        let cell = |value: &Value| match value {
            Value::String(text) => text.clone(),
            Value::Null => String::new(),
            value => value.to_string(),
        };
        let mut csv = csv::Writer::from_writer(Vec::new());
        if with_header {
            csv.write_record(columns.keys())?;
        }
        csv.write_record(columns.values().map(cell))?;
        csv.into_inner().map_err(|error| error.into_error())
    }
}
