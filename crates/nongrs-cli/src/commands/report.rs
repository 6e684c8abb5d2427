//! Rows of simulation results, as a table, CSV, JSON or a plot.

use crate::Error;
use crate::args::ReportArgs;
use crate::batch::Output;
use nongrs::simulation::Estimate;
use nongrs_reports::files::{check_svg_path, write_whole};
use nongrs_reports::plot::{Captions, plot};
use nongrs_reports::rows::{Experiment, Row};
use serde_json::Value;
use std::io::{self, ErrorKind};

/// Prints rows as they come, and draws them at the end.
pub(super) struct Report<'a> {
    args: &'a ReportArgs,
    out: Output<'a>,
    rows: Vec<Row>,
}

impl<'a> Report<'a> {
    /// A bad path for the plot is found out here, and not after hours of trials.
    pub fn new(args: &'a ReportArgs, out: Output<'a>) -> Result<Self, Error> {
        args.plot.as_deref().map(check_svg_path).transpose()?;
        Ok(Self { args, out, rows: Vec::new() })
    }

    pub fn push(&mut self, row: Row) -> Result<(), Error> {
        let printed = self.print(&row);
        self.rows.push(row);
        match printed {
            // Nobody reads the rows any more, but the plot is still wanted.
            Err(cause) if cause.kind() == ErrorKind::BrokenPipe && self.args.plot.is_some() => {
                Ok(())
            }
            printed => Ok(printed?),
        }
    }

    fn print(&mut self, row: &Row) -> io::Result<()> {
        if self.args.json {
            writeln!(self.out, "{}", Value::Object(row.columns()))?;
        } else if self.args.csv {
            self.out.write_all(&row.csv(self.rows.is_empty())?)?;
        } else {
            self.table_row(row)?;
        }
        self.out.flush()
    }

    fn table_row(&mut self, row: &Row) -> io::Result<()> {
        let experiment = &row.experiment;
        let tally = &row.tally;
        if self.rows.last().is_none_or(|last| !last.experiment.has_curve_of(experiment)) {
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

    /// `captions` has all but what the flags give.
    pub fn finish(self, captions: Captions) -> Result<(), Error> {
        let Some(path) = &self.args.plot else { return Ok(()) };
        let captions = Captions {
            title: self.args.title.clone(),
            labels: self.args.label.clone(),
            ..captions
        };
        let svg = plot(&self.rows, &captions, self.args.log_rate)?;
        Ok(write_whole(path, svg.as_bytes())?)
    }
}
