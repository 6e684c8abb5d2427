//! `new`: the code file of a construction.

use crate::Error;
use crate::args::NewArgs;
use crate::batch::Output;
use crate::output::announcing;
use nongrs_reports::construction::Construction;

pub(super) fn run(args: NewArgs, out: Output<'_>) -> Result<(), Error> {
    let NewArgs {
        construction,
        field,
        modulus,
        length,
        k,
        seed,
        twists,
        longest_twist,
        amd_block,
        amd_failure,
    } = args;
    let construction = Construction {
        kind: construction,
        field,
        modulus,
        length,
        k,
        seed,
        twists,
        longest_twist,
        amd_block,
        amd_failure,
    };
    let (text, _) = announcing("constructing the code", None, || construction.build())?;
    Ok(out.write_all(&text)?)
}
