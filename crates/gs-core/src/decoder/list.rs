//! List decoding, by whichever method the plan names.

use super::Prepared;
use crate::search::{Outcome, Received};
use crate::{Candidate, DecoderOptions, Error, Family, Field, Plan};
use gs_algebra::low_level::map_tasks;
use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

/// Plans that are kept for words with erasures.
const CACHED_PLANS: usize = 1024;

/// All that a plan depends on, of a word's erasures.
#[derive(PartialEq, Eq, Hash)]
struct Pattern {
    erasures: usize,
    in_tail: Vec<usize>,
}

/// Lists exactly the messages within a radius. Made by [`Code::list_decoder`](crate::Code::list_decoder).
///
/// A word is a slice of elements, or of `Option`s in which `None` is an erasure.
#[derive(Clone)]
pub struct ListDecoder<F: Field> {
    prepared: Arc<Prepared<F>>,
    options: DecoderOptions,
    plan: Arc<Plan>,
    other_plans: Arc<Mutex<HashMap<Pattern, Arc<Plan>>>>,
}

impl<F: Field> ListDecoder<F> {
    pub(crate) fn new(
        code: Arc<dyn Family<Field = F>>,
        options: DecoderOptions,
    ) -> Result<Self, Error> {
        let prepared = Arc::new(Prepared::new(code)?);
        let plan = Arc::new(prepared.planner_expecting(options)?.plan()?);
        Ok(Self { prepared, options, plan, other_plans: Arc::default() })
    }

    /// The plan for the erasures that the options expect: none, by default.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The plan for this word's erasures, which tells the radius that it is decoded at.
    ///
    /// # Errors
    /// As [`Self::decode`], before any decoding.
    pub fn plan_for<S: Copy + Into<Option<F::Elem>>>(&self, word: &[S]) -> Result<Plan, Error> {
        Error::check_length("word", self.prepared.code().length(), word.len())?;
        Ok(Plan::clone(&*self.plan_with(&Self::erased(word))?))
    }

    /// Every message within the radius, nearest first and then in increasing order. The
    /// [plan](Self::plan) gives the cost.
    ///
    /// # Errors
    /// If the word is not n symbols of the field, has more than n − k erasures, or has erasures
    /// that put it over the budget; or if its list is too long for the budget. A list is never cut short.
    pub fn decode<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Vec<Candidate<F>>, Error> {
        let word = self.receive(word)?;
        let plan = self.plan_with(&word.erased)?;
        let limit = self.prepared.list_limit(self.options.max_bytes);
        match self.prepared.search(word, &plan, limit)? {
            Outcome::List(list) => Ok(list),
            Outcome::TooMany => Err(Error::ListTooLarge { radius: plan.radius(), limit }),
        }
    }

    /// [`Self::decode`] for each word, in order. With the `parallel` feature it uses rayon's threads.
    pub fn decode_batch<S, W>(&self, words: &[W]) -> Vec<Result<Vec<Candidate<F>>, Error>>
    where
        S: Copy + Into<Option<F::Elem>>,
        W: AsRef<[S]> + Sync,
    {
        map_tasks(self.batch_work(words.len()), words, |word| self.decode(word.as_ref()))
    }

    pub(super) fn batch_work(&self, words: usize) -> f64 {
        1e9 * self.plan.estimated_seconds() * words as f64
    }

    fn erased<S: Copy + Into<Option<F::Elem>>>(word: &[S]) -> Vec<usize> {
        (0..word.len()).filter(|&position| word[position].into().is_none()).collect()
    }

    fn receive<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Received<F::Elem>, Error> {
        let code = self.prepared.code();
        let symbols: Vec<_> =
            word.iter().map(|&symbol| symbol.into().unwrap_or(code.field.zero())).collect();
        code.check_word(&symbols)?;
        Ok(Received { symbols, erased: Self::erased(word) })
    }

    /// The list, if it has at most one entry.
    pub(super) fn decode_short<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Outcome<Candidate<F>>, Error> {
        let word = self.receive(word)?;
        let plan = self.plan_with(&word.erased)?;
        self.prepared.search(word, &plan, 1)
    }

    fn plan_with(&self, erased: &[usize]) -> Result<Arc<Plan>, Error> {
        if erased.is_empty() && self.plan.erasures() == 0 {
            return Ok(self.plan.clone());
        }
        let points = self.prepared.code().points();
        let in_tail = erased[erased.partition_point(|&position| position < points)..].to_vec();
        let pattern = Pattern { erasures: erased.len(), in_tail };
        let mut plans = self.other_plans.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(plan) = plans.get(&pattern) {
            return Ok(plan.clone());
        }
        let plan = Arc::new(self.prepared.planner(self.options, erased)?.plan()?);
        if plans.len() < CACHED_PLANS {
            plans.insert(pattern, plan.clone());
        }
        Ok(plan)
    }
}

impl<F: Field> fmt::Debug for ListDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ListDecoder").field("plan", &self.plan).finish_non_exhaustive()
    }
}
