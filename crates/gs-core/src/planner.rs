//! Picks the cheapest exact method for a radius, or explains why none will do.
//!
//! Planning reads parameters only. Searches over the radius are binary, since the cheapest plan's
//! cost grows with the radius.

use crate::decoder::Radius;
use crate::engine::MAX_MULTIPLICITY;
use crate::family::Checked;
use crate::method::Setting;
use crate::{DecoderOptions, Error, Field, GrsBounds, Method, Plan};

/// A radius is cheap if a word takes at most this many seconds…
const CHEAP_SECONDS: f64 = 0.02;
/// …or at most this many times as long as the key equation.
const CHEAP_RATIO: f64 = 25.0;

pub(crate) struct Planner {
    setting: Setting,
    options: DecoderOptions,
}

/// The last value from `low` to `high` that is `good`, where the good values come first.
fn last_good(mut low: usize, mut high: usize, good: impl Fn(usize) -> bool) -> Option<usize> {
    if !good(low) {
        return None;
    }
    while low < high {
        let middle = (low + high).div_ceil(2);
        (low, high) = if good(middle) { (middle, high) } else { (low, middle - 1) };
    }
    Some(low)
}

impl Planner {
    /// For the number of erasures that the options expect, taken from the front of the word.
    pub fn expecting<F: Field>(
        code: &Checked<'_, F>,
        options: DecoderOptions,
    ) -> Result<Self, Error> {
        Self::check_erasures(code, options.erasures)?;
        Self::new(code, options, &(0..options.erasures).collect::<Vec<_>>())
    }

    /// `erased` is in increasing order.
    pub fn new<F: Field>(
        code: &Checked<'_, F>,
        mut options: DecoderOptions,
        erased: &[usize],
    ) -> Result<Self, Error> {
        Self::check_erasures(code, erased.len())?;
        if let Radius::Exactly(radius) = options.radius
            && radius > code.length()
        {
            return Err(Error::RadiusAboveLength { radius, length: code.length() });
        }
        if let Some(multiplicity) = options.multiplicity {
            let method = *options.method.get_or_insert(Method::GuruswamiSudan);
            if method != Method::GuruswamiSudan {
                return Err(Error::NeedlessMultiplicity { method, multiplicity });
            }
            if !(1..=MAX_MULTIPLICITY).contains(&multiplicity) {
                return Err(Error::Multiplicity { found: multiplicity, limit: MAX_MULTIPLICITY });
            }
        }
        Ok(Self { setting: Setting::new(code, erased, &options), options })
    }

    fn check_erasures<F: Field>(code: &Checked<'_, F>, erasures: usize) -> Result<(), Error> {
        let limit = code.length() - code.family.dimension();
        if erasures > limit { Err(Error::TooManyErasures { erasures, limit }) } else { Ok(()) }
    }

    pub fn plan(&self) -> Result<Plan, Error> {
        let radius = match self.options.radius {
            Radius::Exactly(radius) => radius,
            Radius::HalfDistance => self.half_distance(),
            Radius::Cheap => self.cheap_radius(),
        };
        self.affordable(radius).ok_or_else(|| self.refusal(radius))
    }

    pub fn reach(&self) -> Vec<Plan> {
        let Some(largest) = self.largest_radius() else { return Vec::new() };
        let kind =
            |radius| self.affordable(radius).map(|plan| (plan.method(), plan.multiplicity()));
        let mut plans = Vec::new();
        let mut start = 0;
        while start <= largest {
            let first = kind(start);
            let end = last_good(start, largest, |radius| kind(radius) == first).unwrap_or(start);
            plans.extend(self.affordable(end));
            start = end + 1;
        }
        plans
    }

    fn half_distance(&self) -> usize {
        (self.setting.live_symbols() - self.setting.dimension) / 2
    }

    /// Half the distance if it is affordable at all, and further while that is cheap. It stops at
    /// the Johnson radius, past which lists soon grow too long to be of use.
    fn cheap_radius(&self) -> usize {
        let setting = &self.setting;
        let half_distance = self.half_distance();
        let bounds = GrsBounds::new(setting.live_points, setting.pseudo_dimension);
        let ceiling = bounds.map_or(0, |bounds| bounds.johnson_radius()).max(half_distance);
        let seconds = CHEAP_SECONDS.max(CHEAP_RATIO * setting.key_equation_seconds());
        let is_cheap = |radius| {
            self.affordable(radius).is_some_and(|plan| plan.estimated_seconds() <= seconds)
        };
        if self.affordable(half_distance).is_some() {
            return last_good(half_distance, ceiling, is_cheap).unwrap_or(half_distance);
        }
        last_good(0, half_distance, is_cheap).unwrap_or(0)
    }

    fn plans(&self, radius: usize) -> impl Iterator<Item = Plan> {
        let allowed =
            |method: &&Method| self.options.method.is_none_or(|forced| forced == **method);
        Method::ALL
            .iter()
            .filter(allowed)
            .filter_map(move |method| method.plan(&self.setting, radius))
    }

    fn cheapest(plans: impl Iterator<Item = Plan>) -> Option<Plan> {
        plans.min_by(|a, b| a.estimate.nanoseconds.total_cmp(&b.estimate.nanoseconds))
    }

    fn affordable(&self, radius: usize) -> Option<Plan> {
        let DecoderOptions { max_seconds, max_bytes, .. } = self.options;
        let fits = |plan: &Plan| {
            plan.estimated_seconds() <= max_seconds && plan.estimated_bytes() <= max_bytes as f64
        };
        Self::cheapest(self.plans(radius).filter(fits))
    }

    fn largest_radius(&self) -> Option<usize> {
        last_good(0, self.setting.live_symbols(), |radius| self.affordable(radius).is_some())
    }

    fn refusal(&self, radius: usize) -> Error {
        let DecoderOptions { method, multiplicity, max_seconds, max_bytes, .. } = self.options;
        let erasures = self.setting.erasures;
        let largest_radius = self.largest_radius();
        let Some(plan) = Self::cheapest(self.plans(radius)) else {
            let method = method.unwrap_or(Method::Exhaustive);
            return Error::OutOfReach { method, multiplicity, radius, erasures, largest_radius };
        };
        let method = plan.method();
        let seconds = plan.estimated_seconds();
        let bytes = plan.estimated_bytes();
        Error::OverBudget {
            radius,
            erasures,
            method,
            seconds,
            bytes,
            max_seconds,
            max_bytes,
            largest_radius,
        }
    }
}
