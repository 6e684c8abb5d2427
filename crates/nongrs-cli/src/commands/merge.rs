//! `merge`: adds up the jobs of one simulation, and never counts a trial twice.

use super::report::Report;
use crate::Error;
use crate::args::MergeArgs;
use crate::batch::Output;
use nongrs_formats::quoted;

use csv::StringRecord;
use nongrs::simulation::Tally;
use nongrs_reports::rows::{COUNTS, Experiment, Row};
use std::collections::HashMap;
use std::path::Path;

const MAX_FILE_BYTES: usize = 64 << 20;

/// A row, and where it was read.
struct Part<'a> {
    row: Row,
    file: &'a Path,
    line: usize,
}

fn fault(file: &Path, line: usize, message: String) -> Error {
    nongrs_formats::Error::Input { file: file.display().to_string(), line: Some(line), message }
        .into()
}

fn parse_row(header: &StringRecord, record: &StringRecord) -> Result<Row, String> {
    let count = |name: &str| {
        let cell = header
            .iter()
            .zip(record)
            .find(|(column, _)| *column == name)
            .ok_or(format!("the column `{name}` is missing"))?
            .1;
        cell.parse::<u64>()
            .map_err(|_| format!("`{name}` has {}, but expected a count", quoted(cell)))
    };
    let first_trial = count("first_trial")?;
    let mut tally = Tally::default();
    for (name, field) in COUNTS {
        *field(&mut tally) = count(name)?;
    }
    let experiment: Experiment =
        record.deserialize(Some(header)).map_err(|error| error.to_string())?;
    let is_fingerprint = experiment
        .setup
        .strip_prefix('s')
        .is_some_and(|hash| hash.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let has_level = experiment.errors.is_some()
        != experiment.probability.is_some_and(|p| (0.0..=1.0).contains(&p));
    if !is_fingerprint
        || !has_level
        || count("trials")? != tally.trials()
        || first_trial.checked_add(tally.trials()).is_none()
    {
        return Err("this is not a row that `nongrs simulate --csv` wrote".into());
    }
    Ok(Row { experiment, first_trial, tally })
}

fn read(file: &Path) -> Result<Vec<Part<'_>>, Error> {
    let text = super::open(Some(file))?.read_all(MAX_FILE_BYTES)?;
    let mut records = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes())
        .into_records();
    let header = records.next().and_then(Result::ok).ok_or_else(|| {
        fault(file, 1, "the file is empty: its job has not finished a row".into())
    })?;
    let mut parts = Vec::new();
    for record in records {
        let record = record.map_err(|cause| Error::file(file, cause))?;
        let line = record.position().map_or(0, |position| position.line() as usize);
        // Files that were joined with `cat` repeat the header.
        if record != header {
            parts.push(Part {
                row: parse_row(&header, &record).map_err(|message| fault(file, line, message))?,
                file,
                line,
            });
        }
    }
    Ok(parts)
}

/// The sum of parts whose ranges of trials follow each other without a gap.
fn add_up(mut parts: Vec<Part<'_>>) -> Result<Row, Error> {
    parts.sort_by_key(|part| part.row.first_trial);
    let mut total = parts.remove(0).row;
    for Part { row, file, line } in parts {
        let next = total.first_trial + total.tally.trials();
        if row.first_trial != next {
            let problem = if row.first_trial < next { "counted twice" } else { "missing" };
            return Err(fault(
                file,
                line,
                format!(
                    "this row starts at trial {}, but the others end before trial {next}: some trials are {problem}",
                    row.first_trial
                ),
            ));
        }
        total.tally = total.tally.merge(&row.tally)?;
    }
    Ok(total)
}

pub(super) fn run(args: &MergeArgs, out: Output<'_>) -> Result<(), Error> {
    let mut groups = Vec::<Vec<Part<'_>>>::new();
    let mut places = HashMap::new();
    for file in &args.files {
        for part in read(file)? {
            let place = *places
                .entry(serde_json::json!(part.row.experiment).to_string())
                .or_insert(groups.len());
            groups.resize_with(places.len(), Vec::new);
            groups[place].push(part);
        }
    }
    let rows = groups.into_iter().map(add_up).collect::<Result<Vec<_>, _>>()?;
    let mut report = Report::new(&args.report, out)?;
    rows.into_iter().try_for_each(|row| report.push(row))?;
    report.finish()
}
