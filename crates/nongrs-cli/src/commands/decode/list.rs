//! `list`, and how lists are printed.

use super::Job;
use crate::args::{DecodeArgs, ListArgs};
use crate::batch::{Load, Output};
use crate::{Error, Status};
use nongrs::{Candidate, Code, DecoderOptions, Field};
use nongrs_formats::{Loaded, Printer, Spelling, Word, WordReader};
use nongrs_reports::decoding::tag_holds;
use serde_json::json;
use std::io::{self, Write};

/// Gives a word's radius and its list.
type Lister<'a, F> =
    &'a (dyn Fn(&[Option<<F as Field>::Elem>]) -> Result<(usize, Vec<Candidate<F>>), Error> + Sync);

impl<'a, F: Field> Job<'a, F> {
    /// Raw bytes could not show where a list ends, so it is printed as text.
    pub(super) fn start_listing(
        loaded: &'a Loaded<F>,
        args: &'a DecodeArgs,
        threads: usize,
    ) -> Result<(Self, WordReader<F>), Error> {
        let (mut job, reader) = Self::start(loaded, args, threads)?;
        if job.printer.is_binary() {
            job.printer = Printer::new(loaded.code.field(), Spelling::Text);
        }
        Ok((job, reader))
    }

    /// `"candidates":[…]`.
    pub(super) fn list_in_json(&self, text: &mut Vec<u8>, list: &[Candidate<F>]) -> io::Result<()> {
        text.extend_from_slice(br#""candidates":["#);
        for (index, candidate) in list.iter().enumerate() {
            text.extend_from_slice(if index == 0 { b"{" } else { b",{" });
            self.json_fields(text, candidate.message(), candidate)?;
            if let Some(holds) = tag_holds(self.loaded, candidate) {
                write!(text, r#","tag_holds":{holds}"#)?;
            }
            text.push(b'}');
        }
        write!(text, "]")
    }

    pub(super) fn list_in_lines(
        &self,
        text: &mut Vec<u8>,
        list: &[Candidate<F>],
    ) -> io::Result<()> {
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

    fn list_all(
        &self,
        reader: WordReader<F>,
        out: Output<'_>,
        load: Load,
        lister: Lister<'_, F>,
    ) -> Result<Status, Error> {
        let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            let (radius, list) = lister(&word.symbols)?;
            if self.printer.is_json() {
                write!(text, r#"{{"radius":{radius},"#)?;
                self.list_in_json(text, &list)?;
                writeln!(text, "}}")?;
            } else {
                writeln!(text, "# word {}: {} within radius {radius}", word.index + 1, list.len())?;
                self.list_in_lines(text, &list)?;
            }
            Ok(Status::Done)
        };
        let refused = |word: &Word<F::Elem>, text: &mut Vec<u8>, reason: &str| {
            if self.printer.is_json() {
                let radius = self.request.radius;
                writeln!(
                    text,
                    "{}",
                    json!({ "radius": radius, "candidates": null, "failure": reason })
                )
            } else {
                writeln!(text, "fail: word {}: {reason}", word.index + 1)
            }
        };
        self.run(reader, out, load, &answer, &refused)
    }
}

#[inline(never)]
pub(in crate::commands) fn run<F: Field>(
    loaded: &Loaded<F>,
    ListArgs { decode: args, nearest, part }: &ListArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (job, reader) = Job::start_listing(loaded, args, threads)?;
    if let Some(part) = *part {
        let lister = job.request.part_lister(loaded, part)?;
        return job.list_all(reader, out, Load::UNKNOWN, &|word| {
            Ok((lister.plan_for(word)?.radius(), lister.decode(word)?))
        });
    }

    let default = if *nearest { DecoderOptions::radius(0) } else { DecoderOptions::cheap_radius() };
    let lister = job.request.lister(loaded, default, job.erasures)?;
    let load = job.load(&lister)?;
    let decoder = lister.exact_for(job.erasures)?;
    if *nearest {
        return job.list_all(reader, out, Load::UNKNOWN, &|word| {
            let list = decoder.nearest(word)?;
            Ok((list.first().map_or(0, Candidate::distance), list))
        });
    }
    job.list_all(reader, out, load, &|word| {
        Ok((decoder.plan_for(word)?.radius(), decoder.decode(word)?))
    })
}
