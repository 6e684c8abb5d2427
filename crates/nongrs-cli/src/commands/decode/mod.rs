//! `decode`, and what it shares with `list` and `line`.

mod batches;
mod blocks;
pub(super) mod line;
pub(super) mod list;
mod soft;
mod syndromes;

use super::print_failure;
use crate::args::{DecodeArgs, UniqueArgs};
use crate::batch::{Alone, Load, Output, Place, Together, chunk_size, for_each_chunk};
use crate::output::{note, searching};
use crate::{Error, Status};
use nongrs::gs_core::Error::TooManyErasures;
use nongrs::{
    Answer, Candidate, Code, DecoderOptions, Failure, Family, Field, MessageDecoder, PartialPlan,
    UniqueDecoder,
};
use nongrs_formats::{Loaded, Printer, Word, WordReader};
use nongrs_reports::decoding::{announcement, describe_failure};
use nongrs_reports::request::{Request, refuse_mask};
use serde_json::json;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::sync::Once;

/// Prints what stands in for the answer to a word, given the reason.
type Refusal<'a, E> = &'a (dyn Fn(&Word<E>, &mut Vec<u8>, &str) -> io::Result<()> + Sync);

/// Which answers are printed for an input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    One,
    OneNearest,
    List,
    Nearest,
}

impl Wanted {
    fn is_list(self) -> bool {
        matches!(self, Self::List | Self::Nearest)
    }
}

/// What the three commands share: the code, the flags, and how answers are printed.
struct Job<'a, F: Field> {
    loaded: &'a Loaded<F>,
    args: &'a DecodeArgs,
    request: Request,
    threads: usize,
    printer: Printer<F>,
    /// What messages call the words' file.
    file: String,
    /// The positions that `--erased` names.
    erased: Vec<usize>,
    /// The advice for a word with several codewords, which is given once, and only where it is new.
    advice: Option<Once>,
}

impl<'a, F: Field> Job<'a, F> {
    /// For the input that has this name.
    fn new(
        loaded: &'a Loaded<F>,
        args: &'a DecodeArgs,
        threads: usize,
        file: &str,
    ) -> Result<Self, Error> {
        let length = loaded.code.length();
        let single = |range: &RangeInclusive<usize>| {
            Some(*range.start()).filter(|start| start == range.end())
        };
        if let Some(positions) = args.erased.iter().map(single).collect::<Option<Vec<_>>>() {
            refuse_mask(&positions, length)?;
        }
        let mut is_erased = vec![false; length];
        for position in args.erased.iter().cloned().flatten() {
            let outside = nongrs_formats::Error::ErasedPosition { position, limit: length };
            *is_erased.get_mut(position).ok_or(outside)? = true;
        }
        let erased: Vec<_> = (0..length).filter(|&position| is_erased[position]).collect();
        let printer = args.words.printer(loaded.code.field());
        Ok(Self {
            loaded,
            args,
            request: args.decoder.request(),
            threads,
            printer,
            file: file.into(),
            erased,
            advice: Some(Once::new()),
        })
    }

    /// For plain words, with their reader.
    fn start(
        loaded: &'a Loaded<F>,
        args: &'a DecodeArgs,
        threads: usize,
    ) -> Result<(Self, WordReader<F>), Error> {
        let words =
            |lines| if args.pairs { loaded.paired_words(lines) } else { Ok(loaded.words(lines)) };
        let reader = args.words.reader(words)?;
        let job = Self::new(loaded, args, threads, reader.name())?;
        let reader = reader.erasing(job.erased.iter().copied())?;
        Ok((job, reader))
    }

    /// What a word takes. A request that no word can afford is refused here, before any is read.
    fn load(&self, decoder: &MessageDecoder<F>) -> Result<Load, nongrs::Error> {
        let refusal = match (decoder.plan(), decoder.partial_plan()) {
            (Ok(plan), _) => return Ok(plan.into()),
            (_, Some(plan)) => return Ok(plan.into()),
            (Err(refusal), None) => refusal,
        };
        // A default radius shrinks with a word's erasures, down to 0 when n − k symbols are erased.
        let code = &self.loaded.code;
        let most_erasures = code.length() - code.dimension();
        let serves_some = self.request.radius.is_none() && decoder.exact_for(most_erasures).is_ok();
        if serves_some { Ok(Load::LIGHT) } else { Err(refusal) }
    }

    /// Runs `answer` on every word. A word that it refuses gets the output of `refused` instead.
    fn run(
        &self,
        reader: WordReader<F>,
        out: Output<'_>,
        load: Load,
        answer: Alone<'_, F::Elem>,
        refused: Refusal<'_, F::Elem>,
    ) -> Result<Status, Error> {
        let chunk =
            chunk_size(self.threads, self.loaded.code.length(), load, self.request.max_bytes);
        let watched = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            searching(format!("word {}", word.index + 1), || answer(word, text))
        };
        let answer = if load.is_watched() { &watched } else { answer };
        self.run_chunks(reader, out, chunk, &|_, _| {}, answer, refused)
    }

    /// The same, where `together` sees each chunk first.
    fn run_chunks(
        &self,
        reader: WordReader<F>,
        out: Output<'_>,
        chunk: usize,
        together: Together<'_, F::Elem>,
        answer: Alone<'_, F::Elem>,
        refused: Refusal<'_, F::Elem>,
    ) -> Result<Status, Error> {
        for_each_chunk(reader, chunk, out, together, &|word, text| match answer(word, text) {
            Err(error @ (Error::Library(_) | Error::BeyondExact { .. })) => {
                refused(word, text, &error.to_string())?;
                Ok(self.status_of_refusal(Place::of(word), &error))
            }
            outcome => outcome,
        })
    }

    /// Too many erasures are a failure of the word. Any other refusal also goes to standard error.
    fn status_of_refusal(&self, place: Place, error: &Error) -> Status {
        if matches!(error, Error::Library(nongrs::Error::Core(TooManyErasures { .. }))) {
            return Status::Undecoded;
        }
        // With raw bytes the failure itself has gone there.
        if !self.printer.is_binary() {
            note(format_args!("{}: {error}{}", place.describe(&self.file), error.advice()));
        }
        Status::Refused
    }

    /// `"message":[…],"errors":…,"positions":[…]`, and the codeword if it is asked for.
    fn json_fields(
        &self,
        text: &mut Vec<u8>,
        message: &[F::Elem],
        candidate: &Candidate<F>,
    ) -> io::Result<()> {
        text.extend_from_slice(b"\"message\":");
        self.printer.symbols(text, message);
        if self.args.codeword {
            text.extend_from_slice(b",\"codeword\":");
            self.printer.symbols(text, candidate.codeword());
        }
        write!(text, ",\"errors\":{},\"positions\":", candidate.distance())?;
        self.printer.positions(text, candidate.error_positions());
        Ok(())
    }

    /// A candidate's message without its tag.
    fn message<'c>(&self, candidate: &'c Candidate<F>) -> &'c [F::Elem] {
        &candidate.message()[..self.loaded.message_length()]
    }

    /// The message, or the codeword if it is asked for.
    fn shown<'c>(&self, message: &'c [F::Elem], candidate: &'c Candidate<F>) -> &'c [F::Elem] {
        if self.args.codeword { candidate.codeword() } else { message }
    }

    fn answer(
        &self,
        word: &Word<F::Elem>,
        text: &mut Vec<u8>,
        answer: &Answer<F>,
    ) -> Result<Status, Error> {
        let Answer { radius, ref found, ref partial, .. } = *answer;
        let candidate = match found {
            Ok(candidate) => candidate,
            &Err(failure) => {
                return self.not_unique(Place::of(word), text, failure, radius, partial.as_ref());
            }
        };
        let message = self.message(candidate);
        if self.printer.is_json() {
            text.push(b'{');
            self.json_fields(text, message, candidate)?;
            end_json(text, None, Some(radius), partial.as_ref())?;
        } else {
            self.printer.line(text, "message", self.shown(message, candidate));
        }
        Ok(Status::Done)
    }

    fn undecoded(
        &self,
        place: Place,
        text: &mut Vec<u8>,
        reason: &str,
        radius: Option<usize>,
        partial: Option<&PartialPlan>,
    ) -> io::Result<()> {
        if self.printer.is_json() {
            let codeword = if self.args.codeword { r#""codeword":null,"# } else { "" };
            write!(text, r#"{{"message":null,{codeword}"errors":null,"positions":null"#)?;
            return end_json(text, Some(reason), radius, partial);
        }
        let length = if self.args.codeword {
            self.loaded.code.length()
        } else {
            self.loaded.message_length()
        };
        print_failure(&self.printer, text, &place.describe(&self.file), reason, length);
        Ok(())
    }

    /// What stands in for the message of a word that is refused.
    fn no_message(&self, text: &mut Vec<u8>, place: Place, reason: &str) -> io::Result<()> {
        self.undecoded(place, text, reason, self.request.radius, None)
    }

    fn not_unique(
        &self,
        place: Place,
        text: &mut Vec<u8>,
        failure: Failure,
        radius: usize,
        partial: Option<&PartialPlan>,
    ) -> Result<Status, Error> {
        self.advise(failure);
        self.undecoded(place, text, &describe_failure(failure, radius), Some(radius), partial)?;
        Ok(Status::Undecoded)
    }

    fn advise(&self, failure: Failure) {
        if let Some(advice) = self.advice.as_ref().filter(|_| failure == Failure::SeveralCodewords)
        {
            advice.call_once(|| {
                note(format_args!(
                    "of several codewords, --nearest takes the nearest, and `list` shows them all"
                ))
            });
        }
    }
}

/// The last keys of a word's JSON. An answer that is not exact is marked, since it is weaker than the others.
fn end_json(
    text: &mut Vec<u8>,
    failure: Option<&str>,
    radius: Option<usize>,
    partial: Option<&PartialPlan>,
) -> io::Result<()> {
    let mark = if partial.is_some() { r#","best_effort":true"# } else { "" };
    writeln!(text, r#","failure":{},"radius":{}{mark}}}"#, json!(failure), json!(radius))
}

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    UniqueArgs { decode: args, input, interleaved, nearest }: &UniqueArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    input.check()?;
    let wanted = if *nearest { Wanted::OneNearest } else { Wanted::One };
    match interleaved {
        Some(size) => blocks::run(loaded, args, size.get(), out),
        None if input.syndrome => syndromes::run(loaded, args, wanted, threads, out),
        None if input.choices || input.soft => soft::run(loaded, args, input, wanted, out),
        None if *nearest => decode_nearest(loaded, args, threads, out),
        None => decode(loaded, args, threads, out),
    }
}

#[inline(never)]
fn decode_nearest<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (mut job, reader) = Job::start(loaded, args, threads)?;
    job.advice = None;
    let decoder = job.request.nearest_decoder(loaded, job.erased.len())?;
    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        job.answer(word, text, &job.request.nearest(&decoder, &word.symbols)?)
    };
    let refused = |word: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
        job.no_message(text, Place::of(word), reason)
    };
    job.run(reader, out, Load::UNKNOWN, &answer, &refused)
}

#[inline(never)]
fn decode<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (job, reader) = Job::start(loaded, args, threads)?;
    let request = &job.request;
    let advised = |error| Error::Library(error).advised(&loaded.code, request, job.erased.len());
    let decoder = request.decoder(loaded, job.erased.len())?;
    let load = job.load(&decoder).map_err(advised)?;

    let is_cheap_radius = request.radius.is_none()
        && request.unique_radius(loaded, job.erased.len()) == DecoderOptions::cheap_radius();
    if let Some(plan) = decoder.plan().ok().filter(|_| is_cheap_radius && !job.printer.is_json()) {
        let other = if job.erased.is_empty() { "" } else { "further " };
        note(format_args!(
            "decoding up to {} errors in a word without {other}erasures; --radius sets another",
            plan.radius()
        ));
    }

    let announced = Once::new();
    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let answer = decoder.decode(&word.symbols).map_err(advised)?;
        if let Some(plan) = &answer.partial {
            announced.call_once(|| note(format_args!("{}", announcement(plan))));
        }
        job.answer(word, text, &answer)
    };
    let refused = |word: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
        job.no_message(text, Place::of(word), reason)
    };
    if request.best_effort || loaded.tagged.is_some() {
        return job.run(reader, out, load, &answer, &refused);
    }
    let unique = UniqueDecoder::from(decoder.exact_for(job.erased.len())?.clone());
    batches::run(&job, &unique, reader, out, &answer, &refused)
}
