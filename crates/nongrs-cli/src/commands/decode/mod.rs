//! `decode` and `list`.

mod batches;

use super::print_failure;
use crate::args::{DecodeArgs, ListArgs};
use crate::batch::{Alone, Load, Output, Place, Together, chunk_size, for_each_chunk};
use crate::output::note;
use crate::{Error, Status};
use nongrs::gs_core::Error::TooManyErasures;
use nongrs::{Candidate, Code, DecoderOptions, Family, Field};
use nongrs_formats::{Loaded, Printer, Spelling, Word, WordReader};
use nongrs_reports::decoding::{Answer, ExactDecoder, announcement, decode_partially, tag_holds};
use nongrs_reports::request::{Failure, Request};
use serde_json::json;
use std::io::{self, Write};
use std::sync::Once;

/// Prints what stands in for the answer to a word, given the reason.
type Refusal<'a, E> = &'a (dyn Fn(&Word<E>, &mut Vec<u8>, &str) -> io::Result<()> + Sync);

/// What the two commands share: the code, the flags, and how answers are printed.
struct Job<'a, F: Field> {
    loaded: &'a Loaded<F>,
    args: &'a DecodeArgs,
    request: Request,
    threads: usize,
    printer: Printer<F>,
    /// What messages call the words' file.
    file: String,
    /// The positions that `--erased` names.
    erasures: usize,
}

impl<'a, F: Field> Job<'a, F> {
    fn start(
        loaded: &'a Loaded<F>,
        args: &'a DecodeArgs,
        threads: usize,
    ) -> Result<(Self, WordReader<F>), Error> {
        let reader = args
            .words
            .reader(|lines| loaded.words(lines))?
            .erasing(args.erased.iter().cloned().flatten())?;
        let printer = args.words.printer(loaded.code.field());
        Ok((
            Self {
                loaded,
                args,
                request: args.decoder.request(),
                threads,
                printer,
                file: reader.name().into(),
                erasures: reader.erased().len(),
            },
            reader,
        ))
    }

    /// The options that the flags ask for, where `default` is the radius without `--radius`.
    fn options(&self, default: DecoderOptions) -> DecoderOptions {
        let code = &self.loaded.code;
        let radius = self.args.decoder.radius;
        let options = self.request.options(default, self.erasures);
        // A default radius shrinks with a word's erasures, so some words may be affordable even if a
        // whole one is not. Then each word is planned, and perhaps refused, when it comes.
        let redundancy = code.length() - code.dimension();
        let all_erased = options.erasures(redundancy);
        let plans_later = radius.is_none()
            && self.erasures < redundancy
            && code.plan(options).is_err()
            && code.plan(all_erased).is_ok();
        if plans_later { all_erased } else { options }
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
                if matches!(error, Error::Library(nongrs::Error::Core(TooManyErasures { .. }))) {
                    return Ok(Status::Undecoded);
                }
                // With raw bytes the failure itself has gone to standard error.
                if !self.printer.is_binary() {
                    note(format_args!(
                        "{}: {error}{}",
                        Place::of(word).describe(&self.file),
                        error.advice()
                    ));
                }
                Ok(Status::Refused)
            }
            outcome => outcome,
        })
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

    /// The message, or the codeword if it is asked for.
    fn shown<'c>(&self, message: &'c [F::Elem], candidate: &'c Candidate<F>) -> &'c [F::Elem] {
        if self.args.codeword { candidate.codeword() } else { message }
    }

    /// A partial decoder's answer is marked in JSON, since it is weaker than the others.
    fn answer(
        &self,
        word: &Word<F::Elem>,
        text: &mut Vec<u8>,
        answer: Answer<F>,
        is_partial: bool,
    ) -> Result<Status, Error> {
        let radius = answer.radius;
        let status = match &answer.found {
            Ok(candidate) => self.decoded(text, candidate, radius)?,
            &Err(failure) => self.not_unique(Place::of(word), text, failure, radius)?,
        };
        if is_partial && self.printer.is_json() {
            text.truncate(text.len() - "}\n".len());
            text.extend_from_slice(b",\"best_effort\":true}\n");
        }
        Ok(status)
    }

    fn decoded(
        &self,
        text: &mut Vec<u8>,
        candidate: &Candidate<F>,
        radius: usize,
    ) -> Result<Status, Error> {
        let message = &candidate.message()[..self.loaded.message_length()];
        if self.printer.is_json() {
            text.push(b'{');
            self.json_fields(text, message, candidate)?;
            writeln!(text, r#","failure":null,"radius":{radius}}}"#)?;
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
    ) -> io::Result<()> {
        if self.printer.is_json() {
            let codeword = if self.args.codeword { r#""codeword":null,"# } else { "" };
            let [reason, radius] = [json!(reason), json!(radius)];
            return writeln!(
                text,
                r#"{{"message":null,{codeword}"errors":null,"positions":null,"failure":{reason},"radius":{radius}}}"#
            );
        }
        let length = if self.args.codeword {
            self.loaded.code.length()
        } else {
            self.loaded.message_length()
        };
        print_failure(&self.printer, text, &place.describe(&self.file), reason, length);
        Ok(())
    }

    fn not_unique(
        &self,
        place: Place,
        text: &mut Vec<u8>,
        failure: Failure,
        radius: usize,
    ) -> Result<Status, Error> {
        self.undecoded(place, text, &failure.describe(radius), Some(radius))?;
        Ok(Status::Undecoded)
    }

    fn list_in_json(
        &self,
        text: &mut Vec<u8>,
        list: &[Candidate<F>],
        radius: usize,
    ) -> io::Result<()> {
        write!(text, r#"{{"radius":{radius},"candidates":["#)?;
        for (index, candidate) in list.iter().enumerate() {
            text.extend_from_slice(if index == 0 { b"{" } else { b",{" });
            self.json_fields(text, candidate.message(), candidate)?;
            if let Some(holds) = tag_holds(self.loaded, candidate) {
                write!(text, r#","tag_holds":{holds}"#)?;
            }
            text.push(b'}');
        }
        writeln!(text, "]}}")
    }

    fn list_in_lines(
        &self,
        word: &Word<F::Elem>,
        text: &mut Vec<u8>,
        list: &[Candidate<F>],
        radius: usize,
    ) -> io::Result<()> {
        writeln!(text, "# word {}: {} within radius {radius}", word.index + 1, list.len())?;
        for candidate in list {
            self.printer.symbols(text, self.shown(candidate.message(), candidate));
            let tag = match tag_holds(self.loaded, candidate) {
                None => "",
                Some(true) => ", tag holds",
                Some(false) => ", tag fails",
            };
            writeln!(text, "  # distance {}{tag}", candidate.distance())?;
        }
        Ok(())
    }
}

fn exact_decoder<F: Field>(job: &Job<'_, F>) -> Result<ExactDecoder<F>, nongrs::Error> {
    let default = job.request.unique_radius(job.loaded, job.erasures);
    let decoder = ExactDecoder::new(job.loaded, job.options(default))?;
    let is_cheap_radius = job.request.radius.is_none() && default == DecoderOptions::cheap_radius();
    if is_cheap_radius && !job.printer.is_json() {
        let other = if job.erasures > 0 { "further " } else { "" };
        note(format_args!(
            "decoding up to {} errors in a word without {other}erasures; --radius sets another",
            decoder.plan().radius()
        ));
    }
    Ok(decoder)
}

pub(super) fn decode<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (job, reader) = Job::start(loaded, args, threads)?;
    let refused = |word: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
        job.undecoded(Place::of(word), text, reason, args.decoder.radius)
    };
    let request = &job.request;
    if !request.best_effort {
        let advised = |error| Error::Library(error).advised(&loaded.code, request, job.erasures);
        let exact = exact_decoder(&job).map_err(advised)?;
        let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            job.answer(word, text, exact.decode(&word.symbols).map_err(advised)?, false)
        };
        return match &exact {
            ExactDecoder::Untagged(decoder) => {
                batches::run(&job, decoder, reader, out, &answer, &refused)
            }
            ExactDecoder::Tagged(decoder) => {
                job.run(reader, out, decoder.plan().into(), &answer, &refused)
            }
        };
    }

    // A word's erasures decide whether an exact method is affordable for it.
    let exact = match exact_decoder(&job) {
        Err(error) if request.falls_back_on(&error) => None,
        exact => Some(exact?),
    };
    let partial = loaded
        .code
        .partial_decoder(request.options(DecoderOptions::half_distance(), job.erasures))?;
    let announced = Once::new();
    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        match exact.as_ref().map(|exact| exact.decode(&word.symbols)) {
            Some(Err(error)) if request.falls_back_on(&error) => {}
            Some(answer) => return job.answer(word, text, answer?, false),
            None => {}
        }
        let plan = partial.plan_for(&word.symbols)?;
        announced.call_once(|| note(format_args!("{}", announcement(&plan))));
        job.answer(word, text, decode_partially(loaded, &partial, &word.symbols)?, true)
    };
    job.run(reader, out, partial.plan().into(), &answer, &refused)
}

pub(super) fn list<F: Field>(
    loaded: &Loaded<F>,
    ListArgs { decode: args, nearest }: &ListArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    if args.decoder.best_effort {
        return Err(Error::Usage(
            "a list is always exact; --best-effort is for decode and simulate".into(),
        ));
    }
    let (mut job, reader) = Job::start(loaded, args, threads)?;
    // Raw bytes could not show where a list ends, so it is printed as text.
    if job.printer.is_binary() {
        job.printer = Printer::new(loaded.code.field(), Spelling::Text);
    }
    let default = if *nearest { DecoderOptions::radius(0) } else { DecoderOptions::cheap_radius() };
    let decoder = loaded.code.list_decoder_with(job.options(default))?;

    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let (radius, list) = if *nearest {
            let list = decoder.nearest(&word.symbols)?;
            (list.first().map_or(0, Candidate::distance), list)
        } else {
            (decoder.plan_for(&word.symbols)?.radius(), decoder.decode(&word.symbols)?)
        };
        if job.printer.is_json() {
            job.list_in_json(text, &list, radius)?;
        } else {
            job.list_in_lines(word, text, &list, radius)?;
        }
        Ok(Status::Done)
    };
    let refused = |word: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
        if job.printer.is_json() {
            writeln!(
                text,
                "{}",
                json!({ "radius": args.decoder.radius, "candidates": null, "failure": reason })
            )
        } else {
            writeln!(text, "fail: word {}: {reason}", word.index + 1)
        }
    };
    let load = if *nearest { Load::UNKNOWN } else { decoder.plan().into() };
    job.run(reader, out, load, &answer, &refused)
}
