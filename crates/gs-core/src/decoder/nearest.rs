//! The codewords that are nearest to a word, however far that is.

use super::ListDecoder;
use crate::options::Radius;
use crate::{Candidate, DecoderOptions, Error, Field, Plan};

/// A radius is skipped if a larger one costs at most this many times as much.
const SKIPPING_RATIO: f64 = 2.0;

impl<F: Field> ListDecoder<F> {
    /// Every message at the least distance from the word, in increasing order. That is the word's
    /// distance from the code. The decoder's own radius is ignored, and its budget is for all radii together.
    ///
    /// # Errors
    /// As [`Self::decode`]. [`Error::OverBudget`] names a radius below which there is no codeword.
    pub fn nearest<S: Copy + Into<Option<F::Elem>>>(
        &self,
        word: &[S],
    ) -> Result<Vec<Candidate<F>>, Error> {
        let erased = self.prepared.erased(word)?;
        let mut planner = self.prepared.planner(self.options, &erased)?;
        // Some codeword agrees with the word on an information set, unless all of the word is erased.
        let last = word.len() - erased.len();

        // Invariant: no codeword is nearer than `radius`.
        let mut radius = 0;
        loop {
            let mut plan_at = |radius| {
                planner.options =
                    DecoderOptions { radius: Radius::Exactly(radius), ..planner.options };
                planner.plan()
            };
            let mut plan = plan_at(radius)?;
            let allowed = SKIPPING_RATIO * plan.estimated_seconds();
            let is_as_cheap = |plan: &Plan| plan.estimated_seconds() <= allowed;
            while plan.radius() < last
                && let Some(further) = plan_at(plan.radius() + 1).ok().filter(is_as_cheap)
            {
                plan = further;
            }

            let mut list = self.list(self.prepared.receive(word)?, &plan)?;
            if !list.is_empty() || plan.radius() == last {
                let least = list.first().map(Candidate::distance);
                list.retain(|candidate| Some(candidate.distance()) == least);
                return Ok(list);
            }
            radius = plan.radius() + 1;
            planner.options.max_seconds -= plan.estimated_seconds();
        }
    }
}
