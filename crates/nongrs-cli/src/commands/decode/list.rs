//! `list`, and how lists are printed.

use super::{Job, Wanted, soft, syndromes};
use crate::args::{DecodeArgs, ListArgs};
use crate::batch::{Load, Output};
use crate::{Error, Status};
use nongrs::{Candidate, Code, DecoderOptions, Field};
use nongrs_formats::{Loaded, Printer, Spelling, Word, WordReader};
use nongrs_reports::decoding::tag_holds;
use serde_json::json;
use std::io::{self, Write};

/// Candidates, each with its score if its word has weights.
pub(super) type Entries<'a, 'c, F> = &'a mut dyn Iterator<Item = (&'c Candidate<F>, Option<u64>)>;
/// Gives a word's radius and its list.
type Lister<'a, F> =
    &'a (dyn Fn(&[Option<<F as Field>::Elem>]) -> Result<(usize, Vec<Candidate<F>>), Error> + Sync);

impl<'a, F: Field> Job<'a, F> {
    pub(super) fn start_listing(
        loaded: &'a Loaded<F>,
        args: &'a DecodeArgs,
        threads: usize,
    ) -> Result<(Self, WordReader<F>), Error> {
        let (mut job, reader) = Self::start(loaded, args, threads)?;
        job.print_lists_as_text();
        Ok((job, reader))
    }

    /// Raw bytes could not show where a list ends.
    pub(super) fn print_lists_as_text(&mut self) {
        if self.printer.is_binary() {
            self.printer = Printer::new(self.loaded.code.field(), Spelling::Text);
        }
    }

    /// `"candidates":[…]`.
    pub(super) fn list_in_json(&self, text: &mut Vec<u8>, list: &[Candidate<F>]) -> io::Result<()> {
        self.entries_in_json(text, &mut list.iter().map(|candidate| (candidate, None)))
    }

    /// The same, where each may have a score.
    pub(super) fn entries_in_json(
        &self,
        text: &mut Vec<u8>,
        list: Entries<'_, '_, F>,
    ) -> io::Result<()> {
        text.extend_from_slice(br#""candidates":["#);
        for (index, (candidate, score)) in list.enumerate() {
            text.extend_from_slice(if index == 0 { b"{" } else { b",{" });
            self.json_fields(text, candidate.message(), candidate)?;
            if let Some(score) = score {
                write!(text, r#","score":{score}"#)?;
            }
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
        self.entries_in_lines(text, &mut list.iter().map(|candidate| (candidate, None)))
    }

    pub(super) fn entries_in_lines(
        &self,
        text: &mut Vec<u8>,
        list: Entries<'_, '_, F>,
    ) -> io::Result<()> {
        for (candidate, score) in list {
            self.printer.symbols(text, self.shown(candidate.message(), candidate));
            let tag = match tag_holds(self.loaded, candidate) {
                None => "",
                Some(true) => ", tag holds",
                Some(false) => ", tag fails",
            };
            match score {
                Some(score) => writeln!(text, "  # score {score}{tag}")?,
                None => writeln!(text, "  # distance {}{tag}", candidate.distance())?,
            }
        }
        Ok(())
    }

    /// What stands in for the list of the word with this index.
    pub(super) fn no_list(&self, text: &mut Vec<u8>, index: u64, reason: &str) -> io::Result<()> {
        if !self.printer.is_json() {
            return writeln!(text, "fail: word {}: {reason}", index + 1);
        }
        writeln!(
            text,
            "{}",
            json!({ "radius": self.request.radius, "candidates": null, "failure": reason })
        )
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
            self.no_list(text, word.index, reason)
        };
        self.run(reader, out, load, &answer, &refused)
    }
}

#[inline(never)]
pub(in crate::commands) fn run<F: Field>(
    loaded: &Loaded<F>,
    ListArgs { decode: args, input, nearest, part }: &ListArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    input.check()?;
    if input.syndrome {
        return syndromes::run(
            loaded,
            args,
            if *nearest { Wanted::Nearest } else { Wanted::List },
            threads,
            out,
        );
    } else if input.choices || input.soft {
        return soft::run(loaded, args, input, Wanted::List, out);
    }
    let (job, reader) = Job::start_listing(loaded, args, threads)?;
    if let Some(part) = *part {
        let lister = job.request.part_lister(loaded, part)?;
        return job.list_all(reader, out, Load::UNKNOWN, &|word| {
            Ok((lister.plan_for(word)?.radius(), lister.decode(word)?))
        });
    }

    let default = if *nearest { DecoderOptions::radius(0) } else { DecoderOptions::cheap_radius() };
    let lister = job.request.lister(loaded, default, job.erased.len())?;
    let load = job.load(&lister)?;
    let decoder = lister.exact_for(job.erased.len())?;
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
