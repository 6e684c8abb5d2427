//! `new`: the code file of a construction.

use crate::Error;
use crate::args::{self, NewArgs};
use crate::batch::Output;
use crate::output::announcing;
use nongrs_reports::construction::{Construction, Kind};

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
    let kind = match construction {
        args::Construction::MultiplicativeTwist => Kind::MultiplicativeTwist,
        args::Construction::AdditiveTwist => Kind::AdditiveTwist,
        args::Construction::MdsRl => Kind::MdsRl,
        args::Construction::RandomGrs => Kind::RandomGrs,
        args::Construction::RandomTgrs => Kind::RandomTgrs,
        args::Construction::RandomRl => Kind::RandomRl,
    };
    let construction = Construction {
        kind,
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
