//! `decode`, `list` and `line`. They read inputs, give each to one [`Decoder`], and show its reply.

mod batches;
mod inputs;
mod show;

use crate::args::{DecodeArgs, InputArgs, LineArgs, ListArgs, UniqueArgs};
use crate::batch::{Output, Place};
use crate::output::note;
use crate::{Error, Status};
use nongrs::gs_core::Error::TooManyErasures;
use nongrs::{Code, Decoder, Failure, Field, Forecast, Input, InputKind, Want};
use nongrs_formats::Loaded;
use nongrs_reports::replies::announcement;
use nongrs_reports::settings::{Settings, refuse_mask};
use show::Show;
use std::ops::RangeInclusive;
use std::sync::Once;

/// One run of a command: its decoder, and how the replies are shown.
struct DecodeRun<'a, F: Field> {
    loaded: &'a Loaded<F>,
    args: &'a DecodeArgs,
    settings: Settings,
    threads: usize,
    want: Want,
    kind: InputKind,
    decoder: Decoder<F>,
    show: Show<F>,
    /// The positions that `--erased` names, in increasing order.
    erased: Vec<usize>,
    /// Each of these notes is given at most once.
    note_on_several: Once,
    note_on_best_effort: Once,
}

fn erased_positions(ranges: &[RangeInclusive<usize>], length: usize) -> Result<Vec<usize>, Error> {
    let single =
        |range: &RangeInclusive<usize>| Some(*range.start()).filter(|start| start == range.end());
    if let Some(positions) = ranges.iter().map(single).collect::<Option<Vec<_>>>() {
        refuse_mask(&positions, length)?;
    }
    let mut is_erased = vec![false; length];
    for position in ranges.iter().cloned().flatten() {
        let outside = nongrs_formats::Error::ErasedPosition { position, limit: length };
        *is_erased.get_mut(position).ok_or(outside)? = true;
    }
    Ok((0..length).filter(|&position| is_erased[position]).collect())
}

impl<'a, F: Field> DecodeRun<'a, F> {
    #[inline(never)]
    fn new(
        loaded: &'a Loaded<F>,
        args: &'a DecodeArgs,
        want: Want,
        kind: InputKind,
        threads: usize,
    ) -> Result<Self, Error> {
        let settings = args.decoder.settings();
        let erased = erased_positions(&args.erased, loaded.code.length())?;
        Ok(Self {
            decoder: settings.decoder(loaded, want, erased.len())?,
            show: Show::new(loaded, args, want, kind),
            loaded,
            args,
            settings,
            threads,
            want,
            kind,
            erased,
            note_on_several: Once::new(),
            note_on_best_effort: Once::new(),
        })
    }

    /// A request that no input can afford is refused here, before any is read.
    fn forecast(&self) -> Result<Forecast, Error> {
        self.decoder.forecast(self.kind).map_err(|refusal| Error::advised(refusal, &self.decoder))
    }

    /// Decodes one input, whose words stand at these places, and prints its reply or its refusal.
    #[inline(never)]
    fn answer(
        &self,
        input: Input<'_, F>,
        places: &[Place],
        text: &mut Vec<u8>,
    ) -> Result<Status, Error> {
        let reply = match self.decoder.decode(input) {
            Ok(reply) => reply,
            Err(refusal) => {
                self.show.refusal(text, places, &refusal.to_string())?;
                return Ok(self.status_of_refusal(places[0], refusal));
            }
        };
        if let Some(plan) = &reply.partial {
            self.note_on_best_effort.call_once(|| note(format_args!("{}", announcement(plan))));
        }
        if let Err(failure) = reply.found {
            self.advise(failure);
        }
        self.show.reply(text, places, &reply)?;
        Ok(if reply.found.is_ok() { Status::Done } else { Status::Undecoded })
    }

    /// Too many erasures are a failure of the word. Any other refusal also goes to standard error.
    fn status_of_refusal(&self, place: Place, refusal: nongrs::Error) -> Status {
        if matches!(refusal, nongrs::Error::Core(TooManyErasures { .. })) {
            return Status::Undecoded;
        }
        // With raw bytes the failure itself has gone there.
        if !self.show.printer.is_binary() {
            let error = Error::advised(refusal, &self.decoder);
            note(format_args!("{}: {error}{}", place.describe(&self.show.file), error.advice()));
        }
        Status::Refused
    }

    fn advise(&self, failure: Failure) {
        let has_nearest = matches!(self.kind, InputKind::Word | InputKind::Syndrome);
        if failure == Failure::SeveralCodewords && self.want == Want::One && has_nearest {
            self.note_on_several.call_once(|| {
                note(format_args!(
                    "of several codewords, --nearest takes the nearest, and `list` shows them all"
                ));
            });
        }
    }

    fn run(self, input: &InputArgs, out: Output<'_>) -> Result<Status, Error> {
        input.check()?;
        match self.kind {
            InputKind::Block(size) => self.blocks(size, out),
            InputKind::Soft => self.soft_words(input, out),
            InputKind::Syndrome => self.syndromes(input, out),
            _ => self.words(out),
        }
    }
}

pub(super) fn decode<F: Field>(
    loaded: &Loaded<F>,
    args: &UniqueArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let want = if args.nearest { Want::OneNearest } else { Want::One };
    let kind = args.interleaved.map_or(args.input.kind(), |size| InputKind::Block(size.get()));
    DecodeRun::new(loaded, &args.decode, want, kind, threads)?.run(&args.input, out)
}

pub(super) fn list<F: Field>(
    loaded: &Loaded<F>,
    args: &ListArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let want =
        if args.nearest { Want::AllNearest } else { args.part.map_or(Want::List, Want::Part) };
    DecodeRun::new(loaded, &args.decode, want, args.input.kind(), threads)?.run(&args.input, out)
}

pub(super) fn line<F: Field>(
    loaded: &Loaded<F>,
    args: &LineArgs,
    threads: usize,
    out: Output<'_>,
) -> Result<Status, Error> {
    let want = args.part.map_or(Want::List, Want::Part);
    DecodeRun::new(loaded, &args.decode, want, InputKind::Word, threads)?.lines(out)
}
