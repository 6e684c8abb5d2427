//! `merge`: adds up the jobs of one simulation.

use super::report::Report;
use crate::Error;
use crate::args::MergeArgs;
use crate::batch::Output;
use crate::output::note;
use nongrs_reports::merge::merge;

pub(super) fn run(args: &MergeArgs, out: Output<'_>) -> Result<(), Error> {
    let rows = merge(args.files.iter().map(|file| Ok(super::open(Some(file))?)))?;
    if rows.is_empty() {
        note(format_args!("the files have no rows"));
    }
    let mut report = Report::new(&args.report, out)?;
    rows.into_iter().try_for_each(|row| report.push(row))?;
    report.finish()
}
