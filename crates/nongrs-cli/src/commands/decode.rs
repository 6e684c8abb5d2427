//! `decode` and `list`.

use crate::args::{DecodeArgs, DecoderArgs};
use crate::batch::{Output, chunk_size, for_each_word};
use crate::output::note;
use crate::{Error, Status};
use nongrs::gs_core::Error::TooManyErasures;
use nongrs::{AnyCode, Candidate, Code, Decoded, DecoderOptions, Family, Field, Plan, Recovered};
use nongrs_formats::Loaded;
use nongrs_formats::Printer;
use nongrs_formats::Word;
use std::io::Write;

/// The options that the flags ask for, where `default` is the radius without `--radius`.
pub(super) fn options<F: Field>(
    code: &AnyCode<F>,
    args: &DecoderArgs,
    default: DecoderOptions,
) -> DecoderOptions {
    let options = args.plan.apply(args.radius.map_or(default, DecoderOptions::radius));
    // A default radius shrinks with a word's erasures, so some words may be affordable even if a
    // whole one is not. Then each word is planned, and perhaps refused, when it comes.
    let all_erased = options.erasures(code.length() - code.dimension());
    if args.radius.is_none() && code.plan(options).is_err() && code.plan(all_erased).is_ok() {
        all_erased
    } else {
        options
    }
}

/// Runs `answer` on every word. A word that it refuses gets the line of `failed` instead.
fn run_batch<F: Field>(
    loaded: &Loaded<F>,
    (args, threads, out): (&DecodeArgs, usize, Output<'_>),
    plan: &Plan,
    answer: impl Fn(&Word<F::Elem>, &mut Vec<u8>) -> Result<Status, Error> + Sync,
    failed: impl Fn(&Word<F::Elem>, &mut Vec<u8>, &str) -> std::io::Result<()> + Sync,
) -> Result<Status, Error> {
    let length = loaded.code.length();
    let reader = loaded.words(args.words.lines()?);
    let name = reader.name().to_owned();
    let chunk = chunk_size(threads, length, plan, args.decoder.plan.max_bytes());
    for_each_word(reader, chunk, out, |word, text| match answer(word, text) {
        Err(error @ Error::Library(_)) => {
            failed(word, text, &error.to_string())?;
            if matches!(error, Error::Library(nongrs::Error::Core(TooManyErasures { .. }))) {
                return Ok(Status::Undecoded);
            }
            note(format_args!("{name}, line {}: {error}{}", word.line, error.advice()));
            Ok(Status::Refused)
        }
        outcome => outcome,
    })
}

/// `"message":[…],"errors":…,"positions":[…]`.
fn push_json_fields<F: Field>(
    printer: &Printer<F>,
    text: &mut Vec<u8>,
    message: &[F::Elem],
    candidate: &Candidate<F>,
) {
    text.extend_from_slice(b"\"message\":");
    printer.symbols(text, message);
    text.extend_from_slice(b",\"errors\":");
    text.extend_from_slice(candidate.distance().to_string().as_bytes());
    text.extend_from_slice(b",\"positions\":");
    printer.positions(text, candidate.error_positions());
}

pub(super) fn decode<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let printer = &Printer::new(loaded.code.field(), args.words.json);
    let failure =
        |text: &mut Vec<u8>, reason: &str, radius: Option<usize>| match serde_json::json!([
            reason, radius
        ]) {
            pair if printer.is_json() => writeln!(
                text,
                r#"{{"message":null,"errors":null,"positions":null,"failure":{},"radius":{}}}"#,
                pair[0], pair[1]
            ),
            _ => writeln!(text, "fail: {reason}"),
        };
    let report =
        |text: &mut Vec<u8>, radius: usize, outcome: Result<(&[F::Elem], &Candidate<F>), &str>| {
            match outcome {
                Err(reason) => {
                    failure(text, &format!("{reason} within radius {radius}"), Some(radius))?
                }
                Ok((message, _)) if !printer.is_json() => printer.line(text, "message", message),
                Ok((message, candidate)) => {
                    text.push(b'{');
                    push_json_fields(printer, text, message, candidate);
                    writeln!(text, r#","failure":null,"radius":{radius}}}"#)?;
                }
            }
            Ok(if outcome.is_ok() { Status::Done } else { Status::Undecoded })
        };
    let refused = |_: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
        failure(text, reason, args.decoder.radius)
    };

    let Some(tagged) = &loaded.tagged else {
        let decoder = loaded.code.unique_decoder_with(options(
            &loaded.code,
            &args.decoder,
            DecoderOptions::half_distance(),
        ))?;
        let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            let radius = decoder.plan_for(&word.symbols)?.radius();
            match decoder.decode(&word.symbols)? {
                Decoded::Unique(candidate) => {
                    report(text, radius, Ok((candidate.message(), &candidate)))
                }
                Decoded::NoCodeword => report(text, radius, Err("no codeword")),
                Decoded::Several => report(text, radius, Err("several codewords")),
            }
        };
        return run_batch(loaded, (args, threads, out), decoder.plan(), answer, refused);
    };
    let decoder = tagged.decoder_with(options(
        &loaded.code,
        &args.decoder,
        DecoderOptions::cheap_radius(),
    ))?;
    if args.decoder.radius.is_none() && !printer.is_json() {
        note(format_args!(
            "decoding up to {} errors in a word without erasures; --radius sets another",
            decoder.plan().radius()
        ));
    }
    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let radius = decoder.list_decoder().plan_for(&word.symbols)?.radius();
        match decoder.decode(&word.symbols)? {
            Recovered::Message { message, candidate } => {
                report(text, radius, Ok((&message, &candidate)))
            }
            Recovered::NoCodeword => report(text, radius, Err("no codeword")),
            Recovered::NoValidTag => report(text, radius, Err("no codeword with a valid tag")),
            Recovered::Several => report(text, radius, Err("several messages with a valid tag")),
        }
    };
    run_batch(loaded, (args, threads, out), decoder.plan(), answer, refused)
}

pub(super) fn list<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let printer = &Printer::new(loaded.code.field(), args.words.json);
    let decoder = loaded.code.list_decoder_with(options(
        &loaded.code,
        &args.decoder,
        DecoderOptions::cheap_radius(),
    ))?;
    let tag_holds = |candidate: &Candidate<F>| {
        loaded.tagged.as_ref().map(|tagged| {
            tagged.amd().verify(candidate.message()).is_ok_and(|message| message.is_some())
        })
    };
    let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
        let radius = args
            .decoder
            .radius
            .map_or_else(|| decoder.plan_for(&word.symbols).map(|plan| plan.radius()), Ok)?;
        let list = decoder.decode(&word.symbols)?;
        if printer.is_json() {
            write!(text, r#"{{"radius":{radius},"candidates":["#)?;
            for (index, candidate) in list.iter().enumerate() {
                text.extend_from_slice(if index == 0 { b"{" } else { b",{" });
                push_json_fields(printer, text, candidate.message(), candidate);
                tag_holds(candidate)
                    .map(|holds| write!(text, r#","tag_holds":{holds}"#))
                    .transpose()?;
                text.push(b'}');
            }
            text.extend_from_slice(b"]}\n");
            return Ok(Status::Done);
        }
        writeln!(text, "# word {}: {} within radius {radius}", word.index + 1, list.len())?;
        for candidate in &list {
            printer.symbols(text, candidate.message());
            let tag = tag_holds(candidate)
                .map_or("", |holds| if holds { ", tag holds" } else { ", tag fails" });
            writeln!(text, "  # distance {}{tag}", candidate.distance())?;
        }
        Ok(Status::Done)
    };
    run_batch(loaded, (args, threads, out), decoder.plan(), answer, |word, text, reason| {
        if printer.is_json() {
            writeln!(
                text,
                "{}",
                serde_json::json!({ "radius": args.decoder.radius, "candidates": null, "failure": reason })
            )
        } else {
            writeln!(text, "fail: word {}: {reason}", word.index + 1)
        }
    })
}
