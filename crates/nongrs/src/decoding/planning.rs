//! What a [`Decoder`] can tell before it has an input.

use super::{Decoder, InputKind, Want};
use crate::{Code, DecoderOptions, Error, Family, Field, PartialPlan, Plan};
use gs_core::Error::OverBudget;

/// How inputs of one kind will be decoded, if they have the erasures that the request expects.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The radius, if it is known ahead.
    pub radius: Option<usize>,
    /// Whether that radius was taken for being cheap, so that it rests on the planner's estimates.
    pub is_cheap_radius: bool,
    /// The exact plan, if one plan serves such inputs. Where only words with more erasures are within the
    /// budget, it is the plan for n − k erasures, and there is no radius.
    pub plan: Option<Plan>,
    /// The plan that stands in under best effort, if the exact one is over the budget.
    pub partial: Option<PartialPlan>,
}

impl<F: Field> Decoder<F> {
    /// The exact plan for a word with the erasures that the request expects.
    ///
    /// # Errors
    /// As [`Code::plan`].
    pub fn plan(&self) -> Result<&Plan, Error> {
        Ok(self.words.expected()?.as_ref().map_err(Clone::clone)?.plan())
    }

    /// Tests the request's options against the code, without planning for any input.
    ///
    /// # Errors
    /// For options that make no sense, such as a radius above the length.
    pub fn check_options(&self) -> Result<(), Error> {
        self.lines().map(drop)
    }

    /// How inputs of this kind will be decoded. A program can call it to refuse a request before it reads any.
    ///
    /// # Errors
    /// If the request makes no sense for them, or none of them could be within the budget.
    #[inline(never)]
    pub fn forecast(&self, kind: InputKind) -> Result<Forecast, Error> {
        self.check_kind(kind)?;
        let options = self.request.options;
        let unknown = Forecast::default();
        match (kind, self.request.want) {
            (InputKind::Block(words), _) => {
                let radius = self.blocks()?.radius_for(words, options.expected_erasures())?;
                Ok(Forecast { radius: Some(radius), ..unknown })
            }
            (InputKind::Soft, _) => self.soft_words().map(|_| unknown),
            (_, Want::Part(_)) => self.check_options().map(|()| unknown),
            (_, Want::OneNearest) | (InputKind::Syndrome, Want::AllNearest) => {
                self.word_search(kind).expected().map(|_| unknown)
            }
            (_, Want::AllNearest) if options.has_radius() => {
                self.word_search(kind).expected().map(|_| unknown)
            }
            (_, Want::AllNearest) => self.forecast_words(kind).map(|_| unknown),
            (_, Want::One | Want::List) => self.forecast_words(kind),
        }
    }

    fn forecast_words(&self, kind: InputKind) -> Result<Forecast, Error> {
        let search = self.word_search(kind);
        let options = search.options();
        let mut forecast = Forecast::default();
        match (search.expected()?, search.partial_plan()?) {
            (Ok(decoder), _) => {
                forecast.radius = Some(decoder.plan().radius());
                forecast.is_cheap_radius =
                    options == options.with_radius_of(DecoderOptions::cheap_radius());
                forecast.plan = Some(decoder.plan().clone());
            }
            (_, Some(partial)) => {
                forecast.radius = Some(partial.radius());
                forecast.partial = Some(partial.clone());
            }
            (Err(refusal), None) if self.request.options.has_radius() => {
                return Err(refusal.clone().into());
            }
            // A default radius shrinks with a word's erasures, down to 0 when n − k symbols are erased.
            (Err(refusal), None) => {
                let most_erasures = self.code.length() - self.code.dimension();
                match search.exact_for(most_erasures) {
                    Ok(decoder) => forecast.plan = Some(decoder.plan().clone()),
                    Err(_) if self.half_distance.is_some() && search.affords_radius_zero() => {}
                    Err(_) => return Err(refusal.clone().into()),
                }
            }
        }
        Ok(forecast)
    }

    /// A larger radius than that of [`Self::plan`] which provably holds at most one codeword, if the request leaves
    /// the radius open and a quick analysis of the code finds one.
    pub fn larger_safe_radius(&self) -> Option<usize> {
        let plan = self.plan().ok()?;
        let redundancy = self.code.length() - self.code.dimension() - plan.erasures();
        let half_distance =
            self.half_distance.as_ref().filter(|_| plan.radius() < redundancy / 2)?;
        half_distance.proven_radius(plan.erasures()).ok()?.filter(|&radius| radius > plan.radius())
    }

    /// After a refusal for the budget, about how many random errors [best effort](super::Request::best_effort)
    /// would correct, if that is more than the exact methods do.
    pub fn best_effort_radius(&self, refusal: &Error) -> Option<usize> {
        let Error::Core(OverBudget { erasures, largest_radius, .. }) = refusal else { return None };
        let partial = self.code.partial_decoder(self.request.options.erasures(*erasures)).ok()?;
        let radius = partial.plan().expected_radius();
        (self.request.want == Want::One && Some(radius) > *largest_radius).then_some(radius)
    }
}
