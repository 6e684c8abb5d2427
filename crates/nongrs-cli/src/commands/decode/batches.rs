//! `decode` in batches, for the words of a small field that share their erasures.

use super::DecodeRun;
use crate::batch::{Alone, Load, Output, Place, batch_size, for_each_chunk};
use crate::{Error, Status, flat};
use nongrs::{Code, Failure, Field, FlatDecoder, Symbol, Verdict};
use nongrs_formats::{Printer, Word, WordReader};
use nongrs_reports::replies::within_radius;
use std::sync::{Mutex, PoisonError};

/// Fewer words with the same erasures go one by one.
const LEAST_BATCH: usize = 16;

struct Decoding<'a, F: Field> {
    run: &'a DecodeRun<'a, F>,
    decoder: &'a FlatDecoder<F>,
}

impl<F: Field> flat::Operation<F> for Decoding<'_, F> {
    fn printer(&self) -> &Printer<F> {
        &self.run.show.printer
    }

    fn shape(&self) -> (&'static str, usize, usize) {
        ("message", self.run.loaded.code.length(), self.run.show.answer_length)
    }

    fn run<S: Symbol>(
        &self,
        words: &[S],
        answers: &mut [S],
        verdicts: &mut [Verdict],
    ) -> Result<(), Error> {
        let run = if self.run.args.codeword { FlatDecoder::correct } else { FlatDecoder::decode };
        Ok(run(self.decoder, words, answers, verdicts)?)
    }

    fn fail(&self, place: Place, verdict: Verdict, text: &mut Vec<u8>) -> Result<Status, Error> {
        let failure = if verdict == Verdict::Several {
            Failure::SeveralCodewords
        } else {
            Failure::NoCodeword
        };
        self.run.advise(failure);
        let reason = format!("{failure} {}", within_radius(self.decoder.plan().radius()));
        self.run.show.failure(text, &[place], &reason);
        Ok(Status::Undecoded)
    }
}

/// Decodes every word, in batches where that helps. JSON tells where the errors are, which a batch does not.
#[inline(never)]
pub(super) fn run<F: Field>(
    run: &DecodeRun<'_, F>,
    reader: WordReader<F>,
    load: Load,
    out: Output<'_>,
    alone: Alone<'_, F::Elem>,
) -> Result<Status, Error> {
    let code = &run.loaded.code;
    let batch_for = |erased: &[usize]| run.decoder.batch(erased).ok().flatten();
    let size = batch_size(run.threads, code.length(), load, run.settings.max_bytes);
    let size = size.filter(|_| !run.show.printer.is_json());
    let batch = size.and_then(|_| batch_for(reader.erased())).filter(FlatDecoder::uses_lanes);
    let Some((size, batch)) = size.zip(batch) else {
        return run.for_each(reader, load, out, alone);
    };
    if flat::is_raw(&reader) {
        return flat::stream_raw(
            code.field(),
            reader,
            &Decoding { run, decoder: &batch },
            size,
            out,
        );
    }

    // Text may mark erasures of its own. A chunk's batch is the words that have those of its first.
    let latest = Mutex::new(batch);
    let together = |chunk: &[Word<F::Elem>], known: &mut [_]| {
        let first = &chunk[0].symbols;
        let shares = |index: &usize| {
            chunk[*index].symbols.iter().zip(first).all(|(a, b)| a.is_none() == b.is_none())
        };
        let chosen: Vec<_> = (0..chunk.len()).filter(shares).collect();
        if chosen.len() < LEAST_BATCH {
            return;
        }

        let erased: Vec<_> =
            (0..first.len()).filter(|&position| first[position].is_none()).collect();
        let lock = || latest.lock().unwrap_or_else(PoisonError::into_inner);
        let known_batch = Some(lock().clone()).filter(|batch| batch.erased() == erased);
        let Some(batch) = known_batch.or_else(|| batch_for(&erased)) else { return };
        lock().clone_from(&batch);
        flat::answer_chosen(
            code.field(),
            &Decoding { run, decoder: &batch },
            chunk,
            &chosen,
            known,
        );
    };
    for_each_chunk(reader, size, out, &together, alone)
}
