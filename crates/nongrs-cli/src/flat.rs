//! Words in flat buffers of integers, which is how the library takes a batch.

use crate::batch::{Answer, Output, Place, note_if_empty};
use crate::{Error, Status};
use nongrs::{Field, Symbol, Verdict};
use nongrs_formats::{Printer, Spelling, Word, WordReader};

/// What a batch does to each word.
pub trait Operation<F: Field> {
    fn printer(&self) -> &Printer<F>;

    /// What JSON calls an answer, the symbols in a word, and the symbols in its answer.
    fn shape(&self) -> (&'static str, usize, usize);

    /// Writes an answer for each word. It may leave the verdicts, which begin as decoded.
    fn run<S: Symbol>(
        &self,
        words: &[S],
        answers: &mut [S],
        verdicts: &mut [Verdict],
    ) -> Result<(), Error>;

    /// Prints what stands in for the answer to a word that is not decoded.
    fn fail(&self, _place: Place, _verdict: Verdict, _text: &mut Vec<u8>) -> Result<Status, Error> {
        Ok(Status::Undecoded)
    }
}

const DECODED: Verdict = Verdict::Decoded { errors: 0 };

/// Whether [`stream_raw`] can read from here. The field has at most 2^16 elements.
pub fn is_raw<F: Field>(reader: &WordReader<F>) -> bool {
    reader.spelling() == Spelling::Binary
}

/// Runs an operation on all the words of a raw file, `most` at a time, without ever taking them apart.
pub fn stream_raw<F: Field>(
    field: &F,
    reader: WordReader<F>,
    operation: &impl Operation<F>,
    most: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    match field.element(1 << u8::BITS) {
        None => stream::<F, u8>(reader, operation, most, out),
        Some(_) => stream::<F, u16>(reader, operation, most, out),
    }
}

fn stream<F: Field, S: Symbol>(
    mut reader: WordReader<F>,
    operation: &impl Operation<F>,
    most: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (key, length, answer_length) = operation.shape();
    let mut words = Vec::<S>::new();
    let mut answers = Vec::new();
    let mut verdicts = Vec::new();
    let mut text = Vec::new();
    let mut worst = Status::Done;
    loop {
        let first = reader.words_read();
        let read = reader.next_block(&mut words, most);
        verdicts.resize(words.len() / length, DECODED);
        answers.resize(verdicts.len() * answer_length, S::default());
        operation.run(&words, &mut answers, &mut verdicts)?;

        // The decoded words between two failures are printed in one piece.
        text.clear();
        let mut index = 0;
        for run in verdicts.chunk_by(|a, b| a.is_decoded() && b.is_decoded()) {
            if run[0].is_decoded() {
                operation.printer().block(
                    &mut text,
                    key,
                    &answers[index * answer_length..][..run.len() * answer_length],
                    answer_length,
                );
            } else {
                worst = worst.max(operation.fail(
                    Place { line: None, index: first + index as u64 },
                    run[0],
                    &mut text,
                )?);
            }
            index += run.len();
        }
        out.write_all(&text)?;

        read?;
        if words.is_empty() {
            note_if_empty(&reader);
            return Ok(worst);
        }
        if reader.may_block() {
            out.flush()?;
        }
    }
}

/// Answers the chosen words of a chunk by an operation. If it fails they are left to be answered one by one,
/// which tells of the error in its place.
pub fn answer_chosen<F: Field>(
    field: &F,
    operation: &impl Operation<F>,
    chunk: &[Word<F::Elem>],
    chosen: &[usize],
    known: &mut [Option<Answer>],
) {
    let (key, length, answer_length) = operation.shape();
    let mut words = Vec::with_capacity(chosen.len() * length);
    for &index in chosen {
        let number = |symbol: &Option<F::Elem>| {
            symbol.and_then(|element| field.number(element)).unwrap_or(0) as u16
        };
        words.extend(chunk[index].symbols.iter().map(number));
    }
    let mut answers = vec![0; chosen.len() * answer_length];
    let mut verdicts = vec![DECODED; chosen.len()];
    if operation.run(&words, &mut answers, &mut verdicts).is_err() {
        return;
    }

    for ((&index, answer), verdict) in
        chosen.iter().zip(answers.chunks(answer_length)).zip(verdicts)
    {
        let mut text = Vec::with_capacity(4 * answer_length + 16);
        let status = if verdict.is_decoded() {
            operation.printer().block(&mut text, key, answer, answer_length);
            Ok(Status::Done)
        } else {
            operation.fail(Place::of(&chunk[index]), verdict, &mut text)
        };
        known[index] = status.ok().map(|status| (status, text));
    }
}
