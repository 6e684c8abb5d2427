//! `decode` and `list`.

mod batches;

use super::{best_effort, print_failure};
use crate::args::{DecodeArgs, ListArgs};
use crate::batch::{Alone, Load, Output, Place, Together, chunk_size, for_each_chunk};
use crate::output::note;
use crate::{Error, Status};
use nongrs::gs_core::Error::TooManyErasures;
use nongrs::{
    AnyCode, Candidate, Code, Decoded, DecoderOptions, Family, Field, PartialDecoder, Recovered,
    TaggedCode, UniqueDecoder,
};
use nongrs_formats::{Loaded, Printer, Spelling, Word, WordReader};
use serde_json::json;
use std::io::{self, Write};
use std::sync::Once;

/// Prints what stands in for the answer to a word, given the reason.
type Refusal<'a, E> = &'a (dyn Fn(&Word<E>, &mut Vec<u8>, &str) -> io::Result<()> + Sync);

/// What the two commands share: the code, the flags, and how answers are printed.
struct Job<'a, F: Field> {
    loaded: &'a Loaded<F>,
    args: &'a DecodeArgs,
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
                threads,
                printer,
                file: reader.name().into(),
                erasures: reader.erased().len(),
            },
            reader,
        ))
    }

    /// The options that the flags ask for, where `default` is the radius without `--radius`.
    fn asked(&self, default: DecoderOptions) -> DecoderOptions {
        let radius = self.args.decoder.radius.map_or(default, DecoderOptions::radius);
        self.args.decoder.plan.apply(radius).erasures(self.erasures)
    }

    /// The same, but with the erasures that a decoder can be made for.
    fn options(&self, default: DecoderOptions) -> DecoderOptions {
        let code = &self.loaded.code;
        let radius = self.args.decoder.radius;
        let options = self.asked(default);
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

    fn advise(&self, error: Error) -> Error {
        let options = self.asked(DecoderOptions::half_distance());
        best_effort::advise(&self.loaded.code, options, error)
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
        let chunk = chunk_size(
            self.threads,
            self.loaded.code.length(),
            load,
            self.args.decoder.plan.max_bytes(),
        );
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

    fn decoded(
        &self,
        text: &mut Vec<u8>,
        message: &[F::Elem],
        candidate: &Candidate<F>,
        radius: usize,
    ) -> Result<Status, Error> {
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

    /// `found` is what there is within the radius, in place of one message.
    fn not_unique(
        &self,
        place: Place,
        text: &mut Vec<u8>,
        found: &str,
        radius: usize,
    ) -> Result<Status, Error> {
        self.undecoded(place, text, &format!("{found} within radius {radius}"), Some(radius))?;
        Ok(Status::Undecoded)
    }

    fn tag_holds(&self, candidate: &Candidate<F>) -> Option<bool> {
        let verdict = self.loaded.tagged.as_ref()?.amd().verify(candidate.message());
        Some(verdict.is_ok_and(|message| message.is_some()))
    }

    /// The partial decoder's answer. In JSON it is marked, since it is weaker than the others.
    fn partially(
        &self,
        decoder: &PartialDecoder<F>,
        word: &Word<F::Elem>,
        text: &mut Vec<u8>,
    ) -> Result<Status, Error> {
        let radius = decoder.plan_for(&word.symbols)?.radius();
        let found = decoder.decode(&word.symbols)?;
        let status = match found.filter(|candidate| self.tag_holds(candidate) != Some(false)) {
            Some(candidate) => {
                let message = &candidate.message()[..self.loaded.message_length()];
                self.decoded(text, message, &candidate, radius)?
            }
            None => {
                let found = "the partial decoder, which may miss one, found no message";
                self.not_unique(Place::of(word), text, found, radius)?
            }
        };
        if self.printer.is_json() {
            text.truncate(text.len() - "}\n".len());
            text.extend_from_slice(b",\"best_effort\":true}\n");
        }
        Ok(status)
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
            if let Some(holds) = self.tag_holds(candidate) {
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
            let tag = match self.tag_holds(candidate) {
                None => "",
                Some(true) => ", tag holds",
                Some(false) => ", tag fails",
            };
            writeln!(text, "  # distance {}{tag}", candidate.distance())?;
        }
        Ok(())
    }
}

/// An exact decoder, as a function that prints the answer to a word.
struct Exact<'a, F: Field> {
    load: Load,
    answer: BoxedAnswer<'a, F::Elem>,
    /// The decoder itself, if the code has no tags.
    untagged: Option<UniqueDecoder<F>>,
}

type BoxedAnswer<'a, E> = Box<dyn Fn(&Word<E>, &mut Vec<u8>) -> Result<Status, Error> + Sync + 'a>;

fn untagged<'a, F: Field>(job: &'a Job<'_, F>) -> Result<Exact<'a, F>, Error> {
    let options = job.options(DecoderOptions::half_distance());
    let decoder = job.loaded.code.unique_decoder_with(options)?;
    let load = decoder.plan().into();
    let untagged = Some(decoder.clone());
    let answer = move |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let radius = decoder.plan_for(&word.symbols)?.radius();
        match decoder.decode(&word.symbols)? {
            Decoded::Unique(candidate) => {
                job.decoded(text, candidate.message(), &candidate, radius)
            }
            Decoded::NoCodeword => job.not_unique(Place::of(word), text, "no codeword", radius),
            Decoded::Several => job.not_unique(Place::of(word), text, "several codewords", radius),
        }
    };
    Ok(Exact { load, untagged, answer: Box::new(answer) })
}

fn tagged<'a, F: Field>(
    job: &'a Job<'_, F>,
    code: &TaggedCode<AnyCode<F>>,
) -> Result<Exact<'a, F>, Error> {
    let default = best_effort::tagged_radius(code.code(), &job.args.decoder, job.erasures);
    let decoder = code.decoder_with(job.options(default))?;
    let is_cheap_radius =
        job.args.decoder.radius.is_none() && default == DecoderOptions::cheap_radius();
    if is_cheap_radius && !job.printer.is_json() {
        let other = if job.erasures > 0 { "further " } else { "" };
        note(format_args!(
            "decoding up to {} errors in a word without {other}erasures; --radius sets another",
            decoder.plan().radius()
        ));
    }
    let load = decoder.plan().into();
    let answer = move |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let radius = decoder.list_decoder().plan_for(&word.symbols)?.radius();
        match decoder.decode(&word.symbols)? {
            Recovered::Message { message, candidate } => {
                job.decoded(text, &message, &candidate, radius)
            }
            Recovered::NoCodeword => job.not_unique(Place::of(word), text, "no codeword", radius),
            Recovered::NoValidTag => {
                job.not_unique(Place::of(word), text, "no codeword with a valid tag", radius)
            }
            Recovered::Several => {
                job.not_unique(Place::of(word), text, "several messages with a valid tag", radius)
            }
        }
    };
    Ok(Exact { load, untagged: None, answer: Box::new(answer) })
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
    let exact = match &loaded.tagged {
        Some(code) => tagged(&job, code),
        None => untagged(&job),
    };
    if !args.decoder.best_effort {
        let exact = exact.map_err(|error| job.advise(error))?;
        let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            (exact.answer)(word, text).map_err(|error| job.advise(error))
        };
        return match &exact.untagged {
            Some(decoder) => batches::run(&job, decoder, reader, out, &answer, &refused),
            None => job.run(reader, out, exact.load, &answer, &refused),
        };
    }

    // A word's erasures decide whether an exact method is affordable for it.
    let exact = if best_effort::is_over_budget(&exact) { None } else { Some(exact?) };
    let partial = loaded.code.partial_decoder(job.asked(DecoderOptions::half_distance()))?;
    let announcement = Once::new();
    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let outcome = exact.as_ref().map(|exact| (exact.answer)(word, text));
        outcome.filter(|outcome| !best_effort::is_over_budget(outcome)).unwrap_or_else(|| {
            let plan = partial.plan_for(&word.symbols)?;
            announcement.call_once(|| best_effort::announce(&plan));
            job.partially(&partial, word, text)
        })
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
