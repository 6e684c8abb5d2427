//! `decode --interleaved`.

use super::{Job, end_json};
use crate::args::DecodeArgs;
use crate::batch::{Output, Place, next_group, send};
use crate::output::searching;
use crate::{Error, Status};
use nongrs::{Block, BlockAnswer, Candidate, Field};
use nongrs_formats::{Loaded, Word};
use nongrs_reports::decoding::describe_failure;
use std::io::{self, Write};

impl<F: Field> Job<'_, F> {
    /// `[…],`, with some symbols of each row.
    fn rows_in_json(&self, text: &mut Vec<u8>, rows: &mut dyn Iterator<Item = &[F::Elem]>) {
        for (index, symbols) in rows.enumerate() {
            text.push(if index == 0 { b'[' } else { b',' });
            self.printer.symbols(text, symbols);
        }
        text.extend_from_slice(b"],");
    }

    fn block(&self, text: &mut Vec<u8>, block: &Block<F>, radius: usize) -> io::Result<()> {
        if !self.printer.is_json() {
            for row in &block.rows {
                self.printer.line(text, "message", self.shown(self.message(row), row));
            }
            return Ok(());
        }
        text.extend_from_slice(br#"{"messages":"#);
        self.rows_in_json(text, &mut block.rows.iter().map(|row| self.message(row)));
        if self.args.codeword {
            text.extend_from_slice(br#""codewords":"#);
            self.rows_in_json(text, &mut block.rows.iter().map(Candidate::codeword));
        }
        write!(text, r#""errors":{},"positions":"#, block.positions.len())?;
        self.printer.positions(text, &block.positions);
        end_json(text, None, Some(radius), None)
    }

    /// Outside JSON, each word keeps its place.
    fn no_block(
        &self,
        text: &mut Vec<u8>,
        words: &[Word<F::Elem>],
        reason: &str,
        radius: Option<usize>,
    ) -> io::Result<()> {
        if !self.printer.is_json() {
            return words
                .iter()
                .try_for_each(|word| self.undecoded(Place::of(word), text, reason, radius, None));
        }
        let codewords = if self.args.codeword { r#""codewords":null,"# } else { "" };
        write!(text, r#"{{"messages":null,{codewords}"errors":null,"positions":null"#)?;
        end_json(text, Some(reason), radius, None)
    }
}

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    size: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (job, mut reader) = Job::start(loaded, args, 1)?;
    let decoder = job.request.exact_decoder(loaded)?;
    // What no block could be served at is refused before any is read.
    decoder.for_blocks()?.radius_for(size, job.erased.len())?;

    let mut worst = Status::Done;
    while let Some(words) = next_group(&mut reader, size, "block")? {
        let rows: Vec<_> = words.iter().map(|word| &word.symbols[..]).collect();
        let number = words[0].index / size as u64 + 1;
        let mut text = Vec::new();
        match searching(format!("block {number}"), || decoder.decode_block(&rows)) {
            Ok(BlockAnswer { found: Ok(block), radius, .. }) => {
                job.block(&mut text, &block, radius)?
            }
            Ok(BlockAnswer { found: Err(failure), radius, .. }) => {
                job.no_block(&mut text, &words, &describe_failure(failure, radius), Some(radius))?;
                worst = worst.max(Status::Undecoded);
            }
            Err(refusal) => {
                job.no_block(&mut text, &words, &refusal.to_string(), job.request.radius)?;
                worst = worst.max(job.status_of_refusal(Place::of(&words[0]), &refusal.into()));
            }
        }
        send(out, &text, reader.is_stream())?;
    }
    Ok(worst)
}
