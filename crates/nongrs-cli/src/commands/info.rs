//! `info`: the parameters, and the radii within reach.

use crate::Error;
use crate::args::InfoArgs;
use crate::batch::Output;
use crate::output::print_report;
use nongrs::Field;
use nongrs_formats::Loaded;
use nongrs_reports::info::Info;

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &InfoArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    print_report(out, &Info::new(loaded, &args.plan.settings(), args.erasures)?, args.json)
}
