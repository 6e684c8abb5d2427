//! `new`: the code file of a construction.

use crate::Error;
use crate::args::{Construction, NewArgs};
use crate::batch::Output;
use nongrs::{AnyCode, DecoderOptions, Field, TaggedCode, construct};
use nongrs_formats::{AnyField, CodeFile, FieldVisitor, Lines, Loaded, Notation};

pub(super) fn run(args: &NewArgs, out: Output<'_>) -> Result<(), Error> {
    let is_random = matches!(
        args.construction,
        Construction::RandomGrs | Construction::RandomTgrs | Construction::RandomRl
    );
    if args.seed.is_some() && !is_random {
        return Err(Error::Usage("--seed applies to the random constructions only".into()));
    }
    if args.twists.or(args.longest_twist).is_some() && args.construction != Construction::RandomTgrs
    {
        return Err(Error::Usage("--twists and --longest-twist apply to random-tgrs only".into()));
    }
    AnyField::new(&args.field, args.modulus.as_deref())?.visit(New { args, out })
}

struct New<'a> {
    args: &'a NewArgs,
    out: Output<'a>,
}

impl FieldVisitor for New<'_> {
    type Output = Result<(), Error>;

    fn visit<F: Field>(self, notation: Notation<F>) -> Self::Output {
        write(notation, self.args, self.out)
    }
}

fn write<F: Field>(notation: Notation<F>, args: &NewArgs, out: Output<'_>) -> Result<(), Error> {
    let field = notation.field().clone();
    let length = args.length;
    let dimension = args.k;
    let seed = args.seed.unwrap_or(0);
    let code: AnyCode<F> = match args.construction {
        Construction::MultiplicativeTwist => {
            construct::multiplicative_twist(field, length, dimension)?.into()
        }
        Construction::AdditiveTwist => construct::additive_twist(field, length, dimension)?.into(),
        Construction::MdsRl => construct::mds_roth_lempel(field, length, dimension)?.into(),
        Construction::RandomGrs => construct::random_grs(field, length, dimension, seed)?.into(),
        Construction::RandomRl => {
            construct::random_roth_lempel(field, length, dimension, seed)?.into()
        }
        Construction::RandomTgrs => {
            let twists = args.twists.unwrap_or(1);
            let longest = args.longest_twist.unwrap_or(twists.div_ceil(dimension.max(1)));
            construct::random_tgrs(field, length, dimension, twists, longest, seed)?.into()
        }
    };
    let by_block = args.amd_block.map(|block| TaggedCode::new(code.clone(), block));
    let by_failure = || {
        Some(TaggedCode::for_failure_probability(
            code.clone(),
            DecoderOptions::cheap_radius(),
            args.amd_failure?,
        ))
    };
    let tagged = by_block.or_else(by_failure).transpose()?;
    let mut text = Vec::new();
    Loaded::new(notation, code, tagged).write(&mut text)?;
    // The library allows larger codes than a file does.
    CodeFile::read(Lines::new("the new code file", std::io::Cursor::new(text.clone())))?;
    Ok(out.write_all(&text)?)
}
