//! The search for one word: planned for its own erasures, and exact unless the request allows less.

use super::choice::only_entry;
use super::{Entry, Extent, Failure, Reply, SharedCode};
use crate::{
    AmdCode, Candidate, Code, DecoderOptions, Error, Family, Field, ListDecoder, Part, PartLister,
    PartialDecoder, PartialPlan,
};
use gs_algebra::low_level::{once, try_once};
use gs_core::Error::{ListTooLarge, OverBudget};
use std::sync::OnceLock;

/// Which codewords a search looks for.
#[derive(Clone, Copy)]
pub(crate) enum Reach {
    /// Those within the radius.
    Radius,
    /// Those that one part of the search within the radius finds.
    Part(Part),
    /// The nearest of those within the radius.
    NearestWithinRadius,
    /// The nearest, at any distance.
    Nearest,
    /// The one that the partial decoder finds, whether or not an exact method would do.
    Partial,
}

#[derive(Clone)]
pub(crate) struct WordSearch<F: Field> {
    code: SharedCode<F>,
    options: DecoderOptions,
    is_best_effort: bool,
    /// The exact decoder for the erasures that the options expect, or its refusal for the budget.
    expected: OnceLock<Result<ListDecoder<F>, gs_core::Error>>,
    /// After such a refusal, the decoder for the first word that was within the budget. It serves all others too.
    later: OnceLock<ListDecoder<F>>,
    /// For the one part that the request names.
    part: OnceLock<PartLister<F>>,
    partial: OnceLock<PartialDecoder<F>>,
    /// The exact decoder for the largest radius that is within the budget, if any radius is.
    lowered: OnceLock<Option<ListDecoder<F>>>,
}

pub(super) fn entries<F: Field>(list: Vec<Candidate<F>>) -> Vec<Entry<F>> {
    list.into_iter().map(Entry::of_word).collect()
}

/// The first entries of a list that begins with its nearest. `radius` is the reply's if the list is empty.
fn nearest_of<F: Field>(mut list: Vec<Candidate<F>>, radius: usize) -> Reply<F> {
    let distance = list.first().map_or(radius, Candidate::distance);
    list.retain(|candidate| candidate.distance() == distance);
    Reply::within(distance, entries(list))
}

impl<F: Field> WordSearch<F> {
    pub fn new(code: SharedCode<F>, options: DecoderOptions, is_best_effort: bool) -> Self {
        Self {
            code,
            options,
            is_best_effort: is_best_effort && !options.is_forced(),
            expected: OnceLock::new(),
            later: OnceLock::new(),
            part: OnceLock::new(),
            partial: OnceLock::new(),
            lowered: OnceLock::new(),
        }
    }

    pub fn options(&self) -> DecoderOptions {
        self.options
    }

    /// The outer error is for options that make no sense, and the inner one for the budget.
    pub fn expected(&self) -> Result<&Result<ListDecoder<F>, gs_core::Error>, Error> {
        try_once(&self.expected, || match self.code.list_decoder_with(self.options) {
            Err(refusal @ OverBudget { .. }) => Ok(Err(refusal)),
            decoder => Ok(Ok(decoder?)),
        })
    }

    /// The exact decoder that serves words with this many erasures.
    pub fn exact_for(&self, erasures: usize) -> Result<&ListDecoder<F>, Error> {
        let later = || self.code.list_decoder_with(self.options.erasures(erasures));
        Ok(self.expected()?.as_ref().or_else(|_| try_once(&self.later, later))?)
    }

    fn exact_for_word(&self, word: &[Option<F::Elem>]) -> Result<&ListDecoder<F>, Error> {
        let erasures = || word.iter().filter(|symbol| symbol.is_none()).count();
        self.expected()?.as_ref().or_else(|_| self.exact_for(erasures()))
    }

    pub fn partial(&self) -> Result<&PartialDecoder<F>, Error> {
        Ok(try_once(&self.partial, || self.code.partial_decoder(self.options))?)
    }

    /// The plan that stands in for the exact one, if that is over the budget and less is allowed.
    pub fn partial_plan(&self) -> Result<Option<&PartialPlan>, Error> {
        let stands_in = self.is_best_effort && self.expected()?.is_err();
        stands_in.then(|| Ok(self.partial()?.plan())).transpose()
    }

    /// The word's list. The tags only guide a search under best effort.
    #[inline(never)]
    pub fn search(
        &self,
        word: &[Option<F::Elem>],
        reach: Reach,
        extent: Extent,
        tags: Option<&AmdCode<F>>,
    ) -> Result<Reply<F>, Error> {
        match reach {
            Reach::Radius => match self.exactly(word, extent) {
                Err(Error::Core(OverBudget { .. })) if self.is_best_effort => {
                    self.partial_reply(word, self.with_best_effort(word, tags)?)
                }
                reply => reply,
            },
            Reach::Part(part) => {
                let lister = try_once(&self.part, || self.code.part_lister(self.options, part))?;
                Ok(Reply::within(lister.plan_for(word)?.radius(), entries(lister.decode(word)?)))
            }
            Reach::NearestWithinRadius => {
                let (radius, list) = self.exact_for_word(word)?.decode_at_most(word, None)?;
                Ok(nearest_of(list.unwrap_or_default(), radius))
            }
            Reach::Nearest => Ok(nearest_of(self.exact_for_word(word)?.nearest(word)?, 0)),
            Reach::Partial => {
                self.partial_reply(word, entries(Vec::from_iter(self.partial()?.decode(word)?)))
            }
        }
    }

    fn exactly(&self, word: &[Option<F::Elem>], extent: Extent) -> Result<Reply<F>, Error> {
        let most = (extent == Extent::UntilSecond).then_some(1);
        let (radius, list) = self.exact_for_word(word)?.decode_at_most(word, most)?;
        let found = list.map(entries).ok_or(Failure::SeveralCodewords);
        Ok(Reply { found, ..Reply::within(radius, Vec::new()) })
    }

    fn partial_reply(
        &self,
        word: &[Option<F::Elem>],
        list: Vec<Entry<F>>,
    ) -> Result<Reply<F>, Error> {
        let plan = self.partial()?.plan_for(word)?;
        let reply = Reply::within(plan.radius(), list);
        Ok(Reply { partial: Some(plan), ..reply })
    }

    /// The partial decoder's codeword, or the exact list at a smaller radius if that could be better.
    fn with_best_effort(
        &self,
        word: &[Option<F::Elem>],
        tags: Option<&AmdCode<F>>,
    ) -> Result<Vec<Entry<F>>, Error> {
        let guess = entries(Vec::from_iter(self.partial()?.decode_nearest(word)?));

        // Unless the guess has errors in the tail, an exact search could only find it again, or several.
        let points = self.code.enclosing().length();
        let is_nearest = |index: usize| guess[index].positions().iter().all(|&at| at < points);
        if only_entry(tags, &guess)?.is_ok_and(is_nearest) {
            return Ok(guess);
        }

        let lowered =
            once(&self.lowered, || self.code.list_decoder_with(self.options.or_less()).ok());
        let list = match lowered.as_ref().map(|decoder| decoder.decode(word)) {
            None | Some(Err(OverBudget { .. } | ListTooLarge { .. })) => Vec::new(),
            Some(list) => entries(list?),
        };
        let is_better = guess.is_empty() || only_entry(tags, &list)?.is_ok();
        Ok(if is_better { list } else { guess })
    }
}
