//! `decode` and `list` with `--syndrome`.

use super::{Job, Wanted, end_json};
use crate::args::DecodeArgs;
use crate::batch::{Load, Output, Place};
use crate::commands::{print_failure, whole};
use crate::output::{announcing, note};
use crate::{Error, Status};
use nongrs::{Candidate, Code, Cosets, Field, PartialPlan};
use nongrs_formats::{Loaded, Word};
use nongrs_reports::decoding::{announcement, describe_failure};
use nongrs_reports::request::{Request, without_tags};
use std::io::{self, Write};
use std::sync::Once;

impl<F: Field> Job<'_, F> {
    /// `"error":[…],"errors":…,"positions":[…]`.
    fn error_in_json(
        &self,
        text: &mut Vec<u8>,
        error: &[F::Elem],
        candidate: &Candidate<F>,
    ) -> io::Result<()> {
        text.extend_from_slice(br#""error":"#);
        self.printer.symbols(text, error);
        write!(text, r#","errors":{},"positions":"#, candidate.distance())?;
        self.printer.positions(text, candidate.error_positions());
        Ok(())
    }

    fn no_error(
        &self,
        text: &mut Vec<u8>,
        place: Place,
        reason: &str,
        radius: Option<usize>,
        partial: Option<&PartialPlan>,
    ) -> io::Result<()> {
        if self.printer.is_json() {
            text.extend_from_slice(br#"{"error":null,"errors":null,"positions":null"#);
            return end_json(text, Some(reason), radius, partial);
        }
        print_failure(
            &self.printer,
            text,
            &place.describe(&self.file),
            reason,
            self.loaded.code.length(),
        );
        Ok(())
    }

    fn error_list(
        &self,
        text: &mut Vec<u8>,
        index: u64,
        radius: usize,
        list: &[(Vec<F::Elem>, &Candidate<F>)],
    ) -> io::Result<()> {
        if !self.printer.is_json() {
            writeln!(text, "# syndrome {}: {} within radius {radius}", index + 1, list.len())?;
            for (error, candidate) in list {
                self.printer.symbols(text, error);
                writeln!(text, "  # weight {}", candidate.distance())?;
            }
            return Ok(());
        }
        write!(text, r#"{{"radius":{radius},"candidates":["#)?;
        for (index, (error, candidate)) in list.iter().enumerate() {
            text.extend_from_slice(if index == 0 { b"{" } else { b",{" });
            self.error_in_json(text, error, candidate)?;
            text.push(b'}');
        }
        writeln!(text, "]}}")
    }
}

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    wanted: Wanted,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let cosets =
        announcing("reducing the parity-check matrix", None, || Cosets::new(&loaded.code))?;
    if cosets.syndrome_length() == 0 {
        return Err(Error::Usage("the code is the whole space, so it has no syndromes".into()));
    }
    let reader =
        args.words.reader(|lines| Ok(loaded.syndromes(lines, cosets.syndrome_length())))?;
    let mut job = Job::new(loaded, args, threads, reader.name())?;
    if wanted.is_list() {
        job.print_lists_as_text();
    }
    let (request, erasures) = (job.request, job.erased.len());
    let decoder = match wanted {
        Wanted::One | Wanted::List => {
            request.syndrome_decoder(loaded, wanted.is_list(), erasures)?
        }
        Wanted::Nearest => {
            Request { radius: Some(0), ..request }.syndrome_decoder(loaded, true, erasures)?
        }
        Wanted::OneNearest => {
            job.advice = None;
            request.nearest_decoder(&without_tags(loaded), erasures)?
        }
    };
    let has_radius = matches!(wanted, Wanted::One | Wanted::List);
    let load = if has_radius { job.load(&decoder)? } else { Load::UNKNOWN };

    let announced = Once::new();
    let answer = |syndrome: &Word<F::Elem>, text: &mut Vec<u8>| {
        let word = cosets.word(&whole(syndrome))?;
        let mut received: Vec<_> = word.iter().copied().map(Some).collect();
        for &position in &job.erased {
            received[position] = None;
        }
        if wanted.is_list() {
            let lister = decoder.exact_for(job.erased.len())?;
            let list = if wanted == Wanted::Nearest {
                lister.nearest(&received)?
            } else {
                lister.decode(&received)?
            };
            let least = list.first().map(Candidate::distance).filter(|_| wanted == Wanted::Nearest);
            let errors: Vec<_> =
                list.iter().map(|found| (cosets.error(&word, found), found)).collect();
            job.error_list(
                text,
                syndrome.index,
                least.unwrap_or(lister.plan_for(&received)?.radius()),
                &errors,
            )?;
            return Ok(Status::Done);
        }

        let answer = match wanted {
            Wanted::OneNearest => request.nearest(&decoder, &received)?,
            _ => decoder.decode(&received)?,
        };
        let (radius, partial) = (Some(answer.radius), answer.partial.as_ref());
        if let Some(plan) = partial {
            announced.call_once(|| note(format_args!("{}", announcement(plan))));
        }
        match &answer.found {
            Ok(found) if job.printer.is_json() => {
                text.push(b'{');
                job.error_in_json(text, &cosets.error(&word, found), found)?;
                end_json(text, None, radius, partial)?;
            }
            Ok(found) => job.printer.line(text, "error", &cosets.error(&word, found)),
            &Err(failure) => {
                job.advise(failure);
                job.no_error(
                    text,
                    Place::of(syndrome),
                    &describe_failure(failure, answer.radius),
                    radius,
                    partial,
                )?;
                return Ok(Status::Undecoded);
            }
        }
        Ok(Status::Done)
    };
    let refused = |syndrome: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
        if wanted.is_list() {
            job.no_list(text, syndrome.index, reason)
        } else {
            job.no_error(text, Place::of(syndrome), reason, request.radius, None)
        }
    };
    job.run(reader, out, load, &answer, &refused)
}
