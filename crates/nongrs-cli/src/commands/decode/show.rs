//! Prints replies: as lines of symbols, as raw bytes, or through their JSON view.

use crate::args::DecodeArgs;
use crate::batch::Place;
use crate::commands::{input_name, print_failure};
use nongrs::{Code, Entry, Field, InputKind, LineReply, Reply, Want};
use nongrs_formats::{Loaded, Printer, Spelling};
use nongrs_reports::replies::{JsonView, describe_failure, describe_reach, within_radius};
use std::io::{self, Write};

pub(super) struct Show<F: Field> {
    pub printer: Printer<F>,
    /// What messages call the input's file.
    pub file: String,
    /// The symbols in one answer.
    pub answer_length: usize,
    json: Option<JsonView<F>>,
    is_list: bool,
    is_syndrome: bool,
    shows_codewords: bool,
    /// The radius that was asked for, which a refusal repeats.
    radius: Option<usize>,
}

impl<F: Field> Show<F> {
    pub fn new(loaded: &Loaded<F>, args: &DecodeArgs, want: Want, kind: InputKind) -> Self {
        let field = loaded.code.field();
        let mut printer = args.words.printer(field);
        // Raw bytes could not show where a list ends.
        if want.is_list() && printer.is_binary() {
            printer = Printer::new(field, Spelling::Text);
        }
        let is_syndrome = kind == InputKind::Syndrome;
        let is_whole_word = args.codeword || is_syndrome;
        Self {
            printer,
            file: input_name(args.words.file.as_deref()),
            answer_length: if is_whole_word {
                loaded.code.length()
            } else {
                loaded.message_length()
            },
            json: args.words.json.then(|| JsonView::new(field, kind, args.codeword)),
            is_list: want.is_list(),
            is_syndrome,
            shows_codewords: args.codeword,
            radius: args.decoder.radius,
        }
    }

    /// `places` are those of the input's words.
    pub fn reply(&self, text: &mut Vec<u8>, places: &[Place], reply: &Reply<F>) -> io::Result<()> {
        match (&self.json, reply.one()) {
            (Some(json), _) if self.is_list => json.list(text, reply),
            (Some(json), _) => json.one(text, reply),
            (None, _) if self.is_list => {
                let input = if self.is_syndrome { "syndrome" } else { "word" };
                let (number, count) = (places[0].index + 1, reply.entries().len());
                writeln!(text, "# {input} {number}: {count} {}", describe_reach(reply))?;
                self.entries(text, reply.entries(), reply.radius.is_none())?;
            }
            (None, Ok(entry)) => {
                for (message, row) in entry.messages().zip(entry.rows()) {
                    self.printer.line(
                        text,
                        "message",
                        self.symbols(entry, message, row.codeword()),
                    );
                }
            }
            (None, Err(failure)) => self.failure(text, places, &describe_failure(reply, failure)),
        }
        Ok(())
    }

    /// What stands in for the reply to an input that is refused.
    pub fn refusal(&self, text: &mut Vec<u8>, places: &[Place], reason: &str) -> io::Result<()> {
        match &self.json {
            Some(json) if self.is_list => json.no_list(text, reason, self.radius),
            Some(json) => json.no_answer(text, reason, self.radius),
            None if self.is_list => writeln!(text, "fail: word {}: {reason}", places[0].index + 1)?,
            None => self.failure(text, places, reason),
        }
        Ok(())
    }

    /// Outside JSON, each word of an input without an answer keeps its place.
    pub fn failure(&self, text: &mut Vec<u8>, places: &[Place], reason: &str) {
        for place in places {
            print_failure(
                &self.printer,
                text,
                &place.describe(&self.file),
                reason,
                self.answer_length,
            );
        }
    }

    pub fn line(&self, text: &mut Vec<u8>, number: u64, line: &LineReply<F>) -> io::Result<()> {
        let reach = within_radius(line.radius);
        match (&self.json, &line.points) {
            (Some(json), _) => json.line(text, line),
            (None, None) => writeln!(text, "# line {number}: every value is {reach}")?,
            (None, Some(points)) => {
                writeln!(text, "# line {number}: {} {reach}", points.len())?;
                for (value, list) in points {
                    writeln!(text, "# value {}", self.printer.text(&[*value]))?;
                    self.entries(text, list, false)?;
                }
            }
        }
        Ok(())
    }

    pub fn no_line(&self, text: &mut Vec<u8>, number: u64, reason: &str) -> io::Result<()> {
        match &self.json {
            Some(json) => json.no_line(text, reason, self.radius),
            None => writeln!(text, "fail: line {number}: {reason}")?,
        }
        Ok(())
    }

    /// What is printed for one row of an entry: the error vector, the codeword or the message.
    fn symbols<'e>(
        &self,
        entry: &'e Entry<F>,
        message: &'e [F::Elem],
        codeword: &'e [F::Elem],
    ) -> &'e [F::Elem] {
        entry.error().unwrap_or(if self.shows_codewords { codeword } else { message })
    }

    fn entries(&self, text: &mut Vec<u8>, list: &[Entry<F>], shows_scores: bool) -> io::Result<()> {
        let measure = if self.is_syndrome { "weight" } else { "distance" };
        for entry in list {
            self.printer.symbols(text, self.symbols(entry, entry.message(), entry.codeword()));
            let tag = match entry.tag_holds() {
                None => "",
                Some(true) => ", tag holds",
                Some(false) => ", tag fails",
            };
            match entry.score().filter(|_| shows_scores) {
                Some(score) => writeln!(text, "  # score {score}{tag}")?,
                None => writeln!(text, "  # {measure} {}{tag}", entry.positions().len())?,
            }
        }
        Ok(())
    }
}
