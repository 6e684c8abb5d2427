//! `merge`: adds up the jobs of one simulation.

use super::report::Report;
use crate::Error;
use crate::args::MergeArgs;
use crate::batch::Output;
use crate::output::note;
use nongrs::Field;
use nongrs_formats::{CodeVisitor, Loaded};
use nongrs_reports::merge::merge;
use nongrs_reports::plot::{Captions, describe_code};
use std::path::Path;

struct Describe;

impl CodeVisitor for Describe {
    type Output = String;

    fn visit<F: Field>(self, loaded: &Loaded<F>) -> String {
        describe_code(loaded)
    }
}

pub(super) fn run(args: &MergeArgs, out: Output<'_>) -> Result<(), Error> {
    let code = args
        .code
        .as_deref()
        .map(super::read_code_file)
        .transpose()?
        .map(|file| file.visit(Describe));
    let (rows, mut sources) = merge(args.files.iter().map(|file| Ok(super::open(Some(file))?)))?;
    if rows.is_empty() {
        note(format_args!("the files have no rows"));
    }
    for file in sources.values_mut() {
        *file = Path::new(file).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    let mut report = Report::new(&args.report, out)?;
    rows.into_iter().try_for_each(|row| report.push(row))?;
    report.finish(Captions { code, sources, ..Captions::default() })
}
