//! One part of a word's list, for a job array.

use super::Prepared;
use crate::{Candidate, DecoderOptions, Error, Family, Field, Part, Plan};
use std::fmt;
use std::sync::Arc;

/// Does one [`Part`] of each word's search. Made by [`Code::part_lister`](crate::Code::part_lister).
///
/// Every message within the radius is in the list of exactly one part. The budget is for one part.
///
/// ```
/// use gs_core::{Code, DecoderOptions, Gf, GrsCode, Part};
///
/// let code = GrsCode::builder_over(Gf::new(101)?, 0..16, 6).build()?;
/// let word: Vec<u64> = (0..16).map(|x| x * x * x % 17).collect();
/// let mut count = 0;
/// for number in 1..=4 {
///     count += code.part_lister(DecoderOptions::radius(9), Part::new(number, 4)?)?.decode(&word)?.len();
/// }
/// assert_eq!(count, code.list_decoder(9)?.decode(&word)?.len());
/// # Ok::<(), gs_core::Error>(())
/// ```
#[derive(Clone)]
pub struct PartLister<F: Field> {
    prepared: Arc<Prepared<F>>,
    options: DecoderOptions,
    part: Part,
}

impl<F: Field> PartLister<F> {
    pub(crate) fn new(
        code: Arc<dyn Family<Field = F>>,
        options: DecoderOptions,
        part: Part,
    ) -> Result<Self, Error> {
        let (prepared, options) = Prepared::with_options(code, options)?;
        Ok(Self { prepared, options, part })
    }

    /// The plan for this word's erasures. Its estimate is that of the longest part.
    ///
    /// # Errors
    /// As [`Self::decode`], before any decoding.
    pub fn plan_for<S: Copy + Into<Option<F::Elem>>>(&self, word: &[S]) -> Result<Plan, Error> {
        let mut planner = self.prepared.planner(self.options, &self.prepared.erased(word)?)?;
        planner.setting.part = self.part;
        planner.plan()
    }

    /// This part's messages, nearest first and then in increasing order.
    ///
    /// # Errors
    /// As [`ListDecoder::decode`](crate::ListDecoder::decode).
    pub fn decode<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Vec<Candidate<F>>, Error> {
        let plan = self.plan_for(word)?;
        self.prepared.list(self.prepared.receive(word)?, plan.task(), &self.options.meter(1))
    }
}

impl<F: Field> fmt::Debug for PartLister<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PartLister").field("part", &self.part).finish_non_exhaustive()
    }
}
