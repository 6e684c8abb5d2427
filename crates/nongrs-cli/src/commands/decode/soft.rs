//! `decode` and `list` with `--choices` or `--soft`.

use super::{Job, Wanted, end_json};
use crate::args::{DecodeArgs, InputArgs};
use crate::batch::{Output, Place, send};
use crate::output::{note, searching};
use crate::{Error, Status};
use nongrs::{Field, MessageDecoder, SoftList, SoftWord};
use nongrs_formats::Loaded;
use nongrs_reports::decoding::describe_soft_failure;
use serde_json::json;
use std::io::Write;

impl<F: Field> Job<'_, F> {
    fn soft_list(
        &self,
        text: &mut Vec<u8>,
        index: u64,
        list: &SoftList<F>,
    ) -> Result<Status, Error> {
        let SoftList { score, radius, entries, .. } = list;
        // The score of a word of choices says no more than its distance.
        let scored = &mut entries
            .iter()
            .map(|entry| (&entry.candidate, radius.is_none().then_some(entry.score)));
        if self.printer.is_json() {
            write!(text, r#"{{"radius":{},"score":{score},"#, json!(radius))?;
            self.entries_in_json(text, scored)?;
            writeln!(text, "}}")?;
        } else {
            let reach = radius.map_or(format!("with a score of at least {score}"), |radius| {
                format!("within radius {radius}")
            });
            writeln!(text, "# word {}: {} {reach}", index + 1, entries.len())?;
            self.entries_in_lines(text, scored)?;
        }
        Ok(Status::Done)
    }

    fn soft_message(
        &self,
        text: &mut Vec<u8>,
        place: Place,
        decoder: &MessageDecoder<F>,
        word: &SoftWord<F::Elem>,
    ) -> Result<Status, Error> {
        let answer = decoder.decode_soft(word)?;
        let entry = match answer.found {
            Ok(entry) => entry,
            Err(failure) => {
                let reason = describe_soft_failure(failure, answer.score, answer.radius);
                self.undecoded(place, text, &reason, answer.radius, None)?;
                return Ok(Status::Undecoded);
            }
        };
        let message = self.message(&entry.candidate);
        if self.printer.is_json() {
            text.push(b'{');
            self.json_fields(text, message, &entry.candidate)?;
            write!(text, r#","score":{}"#, entry.score)?;
            end_json(text, None, answer.radius, None)?;
        } else {
            self.printer.line(text, "message", self.shown(message, &entry.candidate));
        }
        Ok(Status::Done)
    }
}

#[inline(never)]
pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &DecodeArgs,
    input: &InputArgs,
    wanted: Wanted,
    out: Output<'_>,
) -> Result<Status, Error> {
    let lines = crate::commands::open(args.words.file.as_deref())?;
    let mut reader = if input.soft { loaded.weighted_words(lines) } else { loaded.choices(lines) };
    let job = Job::new(loaded, args, 1, reader.name())?;
    let decoder = job.request.exact_decoder(loaded)?;

    let mut worst = None;
    while let Some(read) = reader.next_word()? {
        let place = Place { line: Some(read.line), index: read.index };
        let mut positions = read.positions;
        for &position in &job.erased {
            positions[position].clear();
        }
        let symbols = |listed: Vec<_>| listed.into_iter().map(|(symbol, _)| symbol).collect();
        let word = if input.soft {
            SoftWord::weighted(positions, input.score)
        } else {
            SoftWord::choices(positions.into_iter().map(symbols).collect())
        };

        let mut text = Vec::new();
        let outcome = searching(format!("word {}", place.index + 1), || match wanted {
            Wanted::One => job.soft_message(&mut text, place, &decoder, &word),
            _ => job.soft_list(&mut text, place.index, &decoder.for_soft_words()?.decode(&word)?),
        });
        let status = match outcome {
            Err(refusal @ Error::Library(_)) => {
                match wanted {
                    Wanted::One => job.no_message(&mut text, place, &refusal.to_string())?,
                    _ => job.no_list(&mut text, place.index, &refusal.to_string())?,
                }
                job.status_of_refusal(place, &refusal)
            }
            outcome => outcome?,
        };
        worst = worst.max(Some(status));
        send(out, &text, true)?;
    }
    if worst.is_none() {
        note(format_args!("{} has no words", job.file));
    }
    Ok(worst.unwrap_or(Status::Done))
}
