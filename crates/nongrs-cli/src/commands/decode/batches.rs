//! `decode` in batches, for the words of a small field that share their erasures.

use super::{Job, Refusal};
use crate::batch::{Alone, Output, Place, batch_size};
use crate::{Error, Status, flat};
use nongrs::{BatchDecoder, Code, Failure, Family, Field, Symbol, UniqueDecoder, Verdict};
use nongrs_formats::{Printer, Word, WordReader};
use std::sync::{Mutex, PoisonError};

/// Fewer words with the same erasures go one by one.
const LEAST_BATCH: usize = 16;

struct Decoding<'a, F: Field> {
    job: &'a Job<'a, F>,
    decoder: &'a BatchDecoder<F>,
}

impl<F: Field> flat::Job<F> for Decoding<'_, F> {
    fn printer(&self) -> &Printer<F> {
        &self.job.printer
    }

    fn shape(&self) -> (&'static str, usize, usize) {
        let code = &self.job.loaded.code;
        (
            "message",
            code.length(),
            if self.job.args.codeword { code.length() } else { code.dimension() },
        )
    }

    fn run<S: Symbol>(
        &self,
        words: &[S],
        answers: &mut [S],
        verdicts: &mut [Verdict],
    ) -> Result<(), Error> {
        let run = if self.job.args.codeword { BatchDecoder::correct } else { BatchDecoder::decode };
        Ok(run(self.decoder, words, answers, verdicts)?)
    }

    fn fail(&self, place: Place, verdict: Verdict, text: &mut Vec<u8>) -> Result<Status, Error> {
        let failure = if verdict == Verdict::Several {
            Failure::SeveralCodewords
        } else {
            Failure::NoCodeword
        };
        self.job.not_unique(place, text, failure, self.decoder.plan().radius(), None)
    }
}

/// Decodes every word, in batches where that helps. JSON tells where the errors are, which a batch does not.
#[inline(never)]
pub(super) fn run<F: Field>(
    job: &Job<'_, F>,
    decoder: &UniqueDecoder<F>,
    reader: WordReader<F>,
    out: Output<'_>,
    alone: Alone<'_, F::Elem>,
    refused: Refusal<'_, F::Elem>,
) -> Result<Status, Error> {
    let code = &job.loaded.code;
    let load = decoder.plan().into();
    let size = batch_size(job.threads, code.length(), load, job.request.max_bytes);
    let batch = decoder
        .batch(reader.erased())
        .ok()
        .filter(|batch| batch.uses_lanes() && !job.printer.is_json());
    let Some((size, batch)) = size.zip(batch) else {
        return job.run(reader, out, load, alone, refused);
    };
    if flat::is_raw(&reader) {
        return flat::stream_raw(
            code.field(),
            reader,
            &Decoding { job, decoder: &batch },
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
        let Some(batch) = known_batch.or_else(|| decoder.batch(&erased).ok()) else { return };
        lock().clone_from(&batch);
        flat::answer_chosen(
            code.field(),
            &Decoding { job, decoder: &batch },
            chunk,
            &chosen,
            known,
        );
    };
    job.run_chunks(reader, out, size, &together, alone, refused)
}
