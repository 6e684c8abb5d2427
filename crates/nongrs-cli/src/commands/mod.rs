//! The subcommands.

mod analyze;
mod check;
mod decode;
mod encode;
mod info;
mod matrix;
mod merge;
mod new;
mod report;
mod simulate;

use crate::args::{Cli, Command, WordArgs};
use crate::batch::{Output, start_threads};
use crate::code_file::{CodeFile, Loaded};
use crate::input::{Lines, WordReader};
use crate::{Error, Status};
use clap::CommandFactory;
use nongrs::Field;

/// Reads the code file, and calls a function that is generic in its field.
macro_rules! with_code {
    ($path:expr, $run:path, $($argument:expr),*) => {
        match CodeFile::read(Lines::open(Some(&$path))?)? {
            CodeFile::Runtime(loaded) => $run(&loaded, $($argument),*),
            CodeFile::Bn254(loaded) => $run(&loaded, $($argument),*),
        }
    };
}

pub(crate) fn run(command: Command, out: Output<'_>) -> Result<Status, Error> {
    let threads = start_threads(match &command {
        Command::Decode(args) | Command::List(args) => args.decoder.threads,
        Command::Simulate(args) => args.decoder.threads,
        _ => Some(1),
    })?;
    match command {
        Command::Decode(args) => {
            return with_code!(args.words.code, decode::decode, &args, threads, out);
        }
        Command::List(args) => {
            return with_code!(args.words.code, decode::list, &args, threads, out);
        }
        Command::Check(args) => return with_code!(args.code, check::run, &args, out),
        Command::Encode(args) => return with_code!(args.words.code, encode::encode, &args, out),
        Command::Corrupt(args) => return with_code!(args.words.code, encode::corrupt, &args, out),
        Command::Info(args) => with_code!(args.code, info::run, &args, out)?,
        Command::Analyze(args) => with_code!(args.code, analyze::run, &args, out)?,
        Command::Matrix(args) => with_code!(args.code, matrix::run, &args, out)?,
        Command::Simulate(args) => with_code!(args.code, simulate::run, &args, out)?,
        Command::New(args) => new::run(&args, out)?,
        Command::Merge(args) => merge::run(&args, out)?,
        Command::Completions { shell } => {
            // The generator panics if its writer fails, as a closed pipe does.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "nongrs", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(Status::Done)
}

impl WordArgs {
    fn reader<F: Field>(
        &self,
        loaded: &Loaded<F>,
        what: &'static str,
        length: usize,
        allows_erasures: bool,
    ) -> Result<WordReader<F>, Error> {
        Ok(WordReader::new(
            Lines::open(self.file.as_deref())?,
            loaded.notation.clone(),
            what,
            length,
            allows_erasures,
        ))
    }
}

/// The symbols of a word that was read without erasures.
fn whole<E: Copy>(word: &crate::input::Word<E>) -> Vec<E> {
    word.symbols.iter().flatten().copied().collect()
}
