//! `line`.

use super::Job;
use crate::args::LineArgs;
use crate::batch::{Output, Place, next_group, send};
use crate::output::searching;
use crate::{Error, Status};
use nongrs::{Field, Line, Part};
use nongrs_formats::Loaded;
use serde_json::json;
use std::io::{self, Write};

impl<F: Field> Job<'_, F> {
    fn line_in_json(&self, text: &mut Vec<u8>, line: &Line<F>) -> io::Result<()> {
        write!(
            text,
            r#"{{"radius":{},"everywhere":{},"values":"#,
            line.radius,
            line.points.is_none()
        )?;
        let Some(points) = &line.points else { return writeln!(text, r#"null,"points":null}}"#) };
        self.printer.symbols(text, &Vec::from_iter(points.iter().map(|point| point.value)));
        text.extend_from_slice(br#","points":["#);
        for (index, point) in points.iter().enumerate() {
            text.extend_from_slice(if index == 0 { br#"{"value":"# } else { br#",{"value":"# });
            self.printer.symbol(text, point.value);
            text.push(b',');
            self.list_in_json(text, &point.candidates)?;
            text.push(b'}');
        }
        writeln!(text, "]}}")
    }

    fn line_in_text(&self, text: &mut Vec<u8>, number: u64, line: &Line<F>) -> io::Result<()> {
        let radius = line.radius;
        let Some(points) = &line.points else {
            return writeln!(text, "# line {number}: every value is within radius {radius}");
        };
        writeln!(text, "# line {number}: {} within radius {radius}", points.len())?;
        for point in points {
            writeln!(text, "# value {}", self.printer.text(&[point.value]))?;
            self.list_in_lines(text, &point.candidates)?;
        }
        Ok(())
    }

    fn line_refused(&self, text: &mut Vec<u8>, number: u64, reason: &str) -> io::Result<()> {
        if !self.printer.is_json() {
            return writeln!(text, "fail: line {number}: {reason}");
        }
        let radius = self.request.radius;
        let answer = json!({ "radius": radius, "everywhere": null, "values": null, "points": null, "failure": reason });
        writeln!(text, "{answer}")
    }
}

#[inline(never)]
pub(in crate::commands) fn run<F: Field>(
    loaded: &Loaded<F>,
    LineArgs { decode: args, part }: &LineArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let (job, mut reader) = Job::start_listing(loaded, args, threads)?;
    let decoder = job.request.line_decoder(loaded, part.unwrap_or(Part::WHOLE))?;

    let mut worst = Status::Done;
    while let Some(words) = next_group(&mut reader, 2, "line")? {
        let (base, direction) = (&words[0], &words[1]);
        let number = base.index / 2 + 1;
        let mut text = Vec::new();
        match searching(format!("line {number}"), || {
            decoder.decode(&base.symbols, &direction.symbols)
        }) {
            Ok(line) if job.printer.is_json() => job.line_in_json(&mut text, &line)?,
            Ok(line) => job.line_in_text(&mut text, number, &line)?,
            Err(refusal) => {
                job.line_refused(&mut text, number, &refusal.to_string())?;
                worst = worst.max(job.status_of_refusal(Place::of(base), &refusal.into()));
            }
        }
        send(out, &text, reader.is_stream())?;
    }
    Ok(worst)
}
