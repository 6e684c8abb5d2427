//! `compare`: whether two codes are equal or equivalent.

use super::{read_code_file, warn_of};
use crate::Error;
use crate::args::CompareArgs;
use crate::batch::Output;
use crate::output::{announcing, print_report};
use nongrs::{Code, Field};
use nongrs_formats::{CodeFile, Loaded};
use nongrs_reports::comparison::{Relation, compare};

fn relate<F: Field>(
    code: &Loaded<F>,
    other: &Loaded<F>,
    max_seconds: f64,
) -> Result<Relation, Error> {
    warn_of(code);
    warn_of(other);
    Ok(announcing("comparing the codes", None, || compare(&code.code, &other.code, max_seconds))?)
}

pub(super) fn run(args: &CompareArgs, out: Output<'_>) -> Result<(), Error> {
    let relation = match (read_code_file(&args.code)?, read_code_file(&args.other)?) {
        (CodeFile::Runtime(code), CodeFile::Runtime(other)) => {
            relate(&code, &other, args.max_seconds)?
        }
        (CodeFile::Big(code), CodeFile::Big(other)) => relate(&code, &other, args.max_seconds)?,
        (CodeFile::Runtime(code), CodeFile::Big(other)) => {
            return Err(
                nongrs::Error::different_fields(code.code.field(), other.code.field()).into()
            );
        }
        (CodeFile::Big(code), CodeFile::Runtime(other)) => {
            return Err(
                nongrs::Error::different_fields(code.code.field(), other.code.field()).into()
            );
        }
        _ => return Err(Error::Usage("codes over this kind of field cannot be compared".into())),
    };
    print_report(out, &relation, args.json)
}
