//! Reads each kind of input, and has it answered.

use super::{DecodeRun, batches};
use crate::args::InputArgs;
use crate::batch::{Alone, Load, Output, Place, chunk_size, for_each_chunk, next_group, send};
use crate::commands::{open, whole};
use crate::output::{announcing, note, searching};
use crate::{Error, Status};
use nongrs::{Code, Family, Field, Input, SoftWord, Want};
use nongrs_formats::{Lines, Word, WordReader};
use nongrs_reports::checks::Checks;
use std::path::Path;

impl<F: Field> DecodeRun<'_, F> {
    fn word_reader(&self) -> Result<WordReader<F>, Error> {
        let loaded = self.loaded;
        let words = |lines| {
            if self.args.pairs { loaded.paired_words(lines) } else { Ok(loaded.words(lines)) }
        };
        Ok(self.args.words.reader(words)?.erasing(self.erased.iter().copied())?)
    }

    fn checks(&self, name: Option<&Path>) -> Result<Checks<F>, Error> {
        let Some(path) = name else {
            if self.loaded.code.given_parity_check().is_none() {
                note(format_args!(
                    "the syndromes are taken to be those of the matrix that `matrix --parity-check` prints; \
                     --checks names another, such as power-sums for a textbook's or Sage's, and --checks own confirms this one"
                ));
            }
            return Ok(Checks::Own);
        };
        if let Some(checks) = path.to_str().and_then(Checks::named) {
            return Ok(checks);
        }
        let (matrix, warnings) = self.loaded.matrix(Lines::open(path)?)?;
        for warning in warnings {
            note(format_args!("{warning}"));
        }
        Ok(Checks::Matrix(matrix))
    }

    /// Runs `answer` on every word, side by side as far as their load allows.
    pub(super) fn for_each(
        &self,
        reader: WordReader<F>,
        load: Load,
        out: Output<'_>,
        answer: Alone<'_, F::Elem>,
    ) -> Result<Status, Error> {
        let chunk =
            chunk_size(self.threads, self.loaded.code.length(), load, self.settings.max_bytes);
        let watched = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            searching(format!("word {}", word.index + 1), || answer(word, text))
        };
        for_each_chunk(
            reader,
            chunk,
            out,
            &|_, _| {},
            if load.is_watched() { &watched } else { answer },
        )
    }

    #[inline(never)]
    pub(super) fn words(&self, out: Output<'_>) -> Result<Status, Error> {
        let reader = self.word_reader()?;
        let forecast = self.forecast()?;
        let is_news =
            forecast.is_cheap_radius && self.want == Want::One && !self.show.printer.is_json();
        if let Some(radius) = forecast.radius.filter(|_| is_news) {
            let other = if self.erased.is_empty() { "" } else { "further " };
            note(format_args!(
                "decoding up to {radius} errors in a word without {other}erasures; --radius sets another"
            ));
        }
        let answer = |word: &Word<F::Elem>, text: &mut Vec<u8>| {
            self.answer(Input::Word(&word.symbols), &[Place::of(word)], text)
        };
        batches::run(self, reader, Load::of(&forecast), out, &answer)
    }

    #[inline(never)]
    pub(super) fn syndromes(&self, input: &InputArgs, out: Output<'_>) -> Result<Status, Error> {
        let checks = self.checks(input.checks.as_deref())?;
        let cosets = announcing("reducing the parity-check matrix", None, || {
            checks.cosets(&self.loaded.code)
        })?;
        if cosets.syndrome_length() == 0 {
            return Err(Error::Usage("the code is the whole space, so it has no syndromes".into()));
        }
        let reader = self
            .args
            .words
            .reader(|lines| Ok(self.loaded.syndromes(lines, cosets.syndrome_length())))?;
        let answer = |syndrome: &Word<F::Elem>, text: &mut Vec<u8>| {
            let input = Input::Syndrome {
                symbols: &whole(syndrome),
                cosets: &cosets,
                erased: &self.erased,
            };
            self.answer(input, &[Place::of(syndrome)], text)
        };
        self.for_each(reader, Load::of(&self.forecast()?), out, &answer)
    }

    #[inline(never)]
    pub(super) fn blocks(&self, size: usize, out: Output<'_>) -> Result<Status, Error> {
        let mut reader = self.word_reader()?;
        self.forecast()?;
        let mut worst = Status::Done;
        while let Some(words) = next_group(&mut reader, size, "block")? {
            let rows: Vec<_> = words.iter().map(|word| &word.symbols[..]).collect();
            let places: Vec<_> = words.iter().map(Place::of).collect();
            let name = format!("block {}", words[0].index / size as u64 + 1);
            let mut text = Vec::new();
            worst = worst
                .max(searching(name, || self.answer(Input::Block(&rows), &places, &mut text))?);
            send(out, &text, reader.is_stream())?;
        }
        Ok(worst)
    }

    #[inline(never)]
    pub(super) fn soft_words(&self, input: &InputArgs, out: Output<'_>) -> Result<Status, Error> {
        let lines = open(self.args.words.file.as_deref())?;
        let mut reader =
            if input.soft { self.loaded.weighted_words(lines) } else { self.loaded.choices(lines) };
        self.forecast()?;

        let mut worst = None;
        while let Some(read) = reader.next_word()? {
            for warning in reader.take_warnings() {
                note(format_args!("{warning}"));
            }
            let place = Place { line: Some(read.line), index: read.index };
            let mut positions = read.positions;
            for &position in &self.erased {
                positions[position].clear();
            }
            let symbols = |listed: Vec<_>| listed.into_iter().map(|(symbol, _)| symbol).collect();
            let word = if input.soft {
                SoftWord::weighted(positions, input.score)
            } else {
                SoftWord::choices(positions.into_iter().map(symbols).collect())
            };

            let name = format!("word {}", place.index + 1);
            let mut text = Vec::new();
            let status = searching(name, || self.answer(Input::Soft(&word), &[place], &mut text))?;
            worst = worst.max(Some(status));
            send(out, &text, true)?;
        }
        if worst.is_none() {
            note(format_args!("{} has no words", self.show.file));
        }
        Ok(worst.unwrap_or(Status::Done))
    }

    #[inline(never)]
    pub(super) fn lines(&self, out: Output<'_>) -> Result<Status, Error> {
        let mut reader = self.word_reader()?;
        self.decoder.check_options()?;
        let mut worst = Status::Done;
        while let Some(words) = next_group(&mut reader, 2, "line")? {
            let (base, direction) = (&words[0], &words[1]);
            let number = base.index / 2 + 1;
            let mut text = Vec::new();
            match searching(format!("line {number}"), || {
                self.decoder.line(&base.symbols, &direction.symbols)
            }) {
                Ok(line) => self.show.line(&mut text, number, &line)?,
                Err(refusal) => {
                    self.show.no_line(&mut text, number, &refusal.to_string())?;
                    worst = worst.max(self.status_of_refusal(Place::of(base), refusal));
                }
            }
            send(out, &text, reader.is_stream())?;
        }
        Ok(worst)
    }
}
