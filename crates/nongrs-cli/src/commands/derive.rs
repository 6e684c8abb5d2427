//! `derive`: the code file of the dual, a punctured or a shortened code.

use crate::Error;
use crate::args::DeriveArgs;
use crate::batch::Output;
use crate::output::note;
use nongrs::{Code, Field, derived};
use nongrs_formats::Loaded;
use std::ops::RangeInclusive;

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &DeriveArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let code = &loaded.code;
    // One more than the length is enough to be refused, however wide a range is.
    let positions = |ranges: &[RangeInclusive<usize>]| -> Vec<_> {
        ranges.iter().cloned().flatten().take(code.length() + 1).collect()
    };
    let derived = if args.kind.dual {
        derived::dual(code)?
    } else if args.kind.puncture.is_empty() {
        derived::shortened(code, &positions(&args.kind.shorten))?
    } else {
        derived::punctured(code, &positions(&args.kind.puncture))?
    };
    if loaded.tagged.is_some() {
        note(format_args!(
            "the new code has no AMD tags; add the key `amd` to its file to get them"
        ));
    }
    Ok(Loaded::new(loaded.notation.clone(), derived.into(), None).write(out)?)
}
