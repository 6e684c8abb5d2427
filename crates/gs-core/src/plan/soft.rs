//! Picks the cheapest exact method for a soft word. Unlike a hard word's, its plan depends on its weights.

use super::planner::{CHEAP_RATIO, CHEAP_SECONDS};
use super::{Planner, Strategy, Task};
use crate::cost::Estimate;
use crate::covering::Sizing;
use crate::soft::{Scaling, SoftInterpolation};
use crate::{DecoderOptions, Error, Method};
use gs_algebra::low_level::sort_by;

/// Far beyond any budget, and few enough to try one by one.
const MAX_MULTIPLICITY: usize = 512;

/// A way to find every codeword whose score is at least `least_score`.
struct Way {
    least_score: u64,
    strategy: Strategy,
    estimate: Estimate,
}

impl Planner<'_> {
    /// The score, which by default is the least cheap one, and the task for it. For a word of choices,
    /// `radius` stands for that score.
    pub fn soft_plan(
        &self,
        weights: &[Vec<u32>],
        score: Option<u64>,
        radius: Option<usize>,
    ) -> Result<(u64, Task), Error> {
        let DecoderOptions { method, max_seconds, max_bytes, .. } = self.options;
        if let Some(method) = method.filter(|method| {
            ![Method::GuruswamiSudan, Method::CoveringSearch, Method::Exhaustive].contains(method)
        }) {
            return Err(Error::HardMethod { method });
        }
        let mut heaviest: Vec<_> = weights
            .iter()
            .filter_map(|position| position.first().copied().map(u64::from))
            .collect();
        sort_by(&mut heaviest, |a, b| b.cmp(a));
        // The score decides, so every position may be wrong.
        let length = weights.len();
        let highest: u64 = heaviest.iter().sum();
        if let Some(score) = score.filter(|&score| score > highest) {
            return Ok((score, Task::new(length, Strategy::Idle, 0.0)));
        }

        let cheap = CHEAP_SECONDS.max(CHEAP_RATIO * self.setting.key_equation_seconds());
        let ways = match score {
            Some(score) => self.ways(weights, &heaviest, score, max_seconds),
            // Past the interpolation's reach, lists soon grow too long to be of use.
            None => Some(self.interpolations(weights, 0, cheap))
                .filter(|ways| ways.iter().any(|way| way.least_score <= highest))
                .unwrap_or_else(|| {
                    let mut ways = self.ways(weights, &heaviest, highest, max_seconds);
                    // Any k choices have a codeword, so a list needs one more agreement to say something.
                    let agreements = self.setting.searched_dimension + 1..=heaviest.len();
                    let covering = |count| self.covering(weights, &heaviest, count, cheap);
                    ways.extend(agreements.rev().map_while(covering).last());
                    ways
                }),
        };
        let scores = ways.iter().map(|way| way.least_score);
        let least_score = scores.filter(|least| (1..=highest).contains(least)).min();
        let wanted = score.or(least_score).unwrap_or(highest);
        let serving = ways.into_iter().filter(|way| way.least_score <= wanted);
        match serving.min_by(|a, b| a.estimate.nanoseconds.total_cmp(&b.estimate.nanoseconds)) {
            Some(way) => {
                // The offers of an exhaustive search are nearly all of its work, and are counted one by one.
                let is_exhaustive = way.strategy == Strategy::Exhaustive;
                let fixed_work = if is_exhaustive { 0.0 } else { way.estimate.nanoseconds };
                Ok((wanted, Task::new(length, way.strategy, fixed_work)))
            }
            None => {
                // The more agreements it may count on, the cheaper the covering search is.
                let coverings = (0..=heaviest.len()).rev().map_while(|agreements| {
                    self.covering(weights, &heaviest, agreements, f64::INFINITY)
                });
                let by_covering = coverings.last();
                let least_score =
                    least_score.into_iter().chain(by_covering.map(|way| way.least_score)).min();
                Err(Error::ScoreOverBudget {
                    score: wanted,
                    radius,
                    least_score,
                    max_seconds,
                    max_bytes,
                })
            }
        }
    }

    fn allows(&self, method: Method) -> bool {
        self.options.method.is_none_or(|forced| forced == method)
    }

    /// The affordable ways that could be the cheapest for a score.
    fn ways(
        &self,
        weights: &[Vec<u32>],
        heaviest: &[u64],
        score: u64,
        most_seconds: f64,
    ) -> Vec<Way> {
        let mut ways = self.interpolations(weights, score, most_seconds);
        let costs = &self.setting.costs;
        let mut estimate = costs.exhaustive(self.setting.searched_dimension);
        // Every codeword is offered.
        let codewords = costs.points.order().powf(self.setting.searched_dimension as f64);
        estimate.nanoseconds += codewords * (costs.membership() + costs.comparison());
        if self.allows(Method::Exhaustive) && self.fits(estimate) {
            ways.push(Way { least_score: 0, strategy: Strategy::Exhaustive, estimate });
        }

        let mut total = 0;
        let is_short = |weight: &&u64| {
            let is_short = total < score;
            total += **weight;
            is_short
        };
        let agreements = heaviest.iter().take_while(is_short).count();
        let serving = ways.iter().filter(|way| way.least_score <= score);
        let rival = serving.map(|way| way.estimate.seconds()).fold(f64::INFINITY, f64::min);
        ways.extend(self.covering(weights, heaviest, agreements, rival));
        ways
    }

    /// The affordable interpolations of at most `most_seconds`, up to the first that reaches a score.
    fn interpolations(&self, weights: &[Vec<u32>], score: u64, most_seconds: f64) -> Vec<Way> {
        let costs = &self.setting.costs;
        let (on_points, in_tail) = weights.split_at(costs.points.points);
        // The tail takes no part, so a codeword may have its heaviest symbols.
        let tail_score: u64 =
            in_tail.iter().filter_map(|position| position.first().copied().map(u64::from)).sum();
        let largest_weight = on_points.iter().flatten().copied().max().unwrap_or(1);
        let multiplicities =
            self.options.multiplicity.map_or(1..=MAX_MULTIPLICITY, |forced| forced..=forced);

        let mut ways = Vec::new();
        for multiplicity in multiplicities.filter(|_| self.allows(Method::GuruswamiSudan)) {
            let sizes = SoftInterpolation::new(
                on_points,
                Scaling { multiplicity, largest_weight },
                costs.sizes.pseudo_dimension,
            );
            let mut estimate =
                costs.points.weighted_interpolation(&sizes, costs.sizes.pseudo_dimension);
            estimate.nanoseconds +=
                sizes.y_degree() as f64 * (costs.membership() + costs.comparison());
            if !self.fits(estimate) || estimate.seconds() > most_seconds && !ways.is_empty() {
                break;
            }
            let least_score = sizes.least_score(on_points).saturating_add(tail_score);
            ways.push(Way { least_score, strategy: Strategy::Weighted(sizes), estimate });
            if least_score <= score {
                break;
            }
        }
        ways
    }

    /// The covering search for codewords that have so many choices, if it is affordable and below `rival` seconds.
    fn covering(
        &self,
        weights: &[Vec<u32>],
        heaviest: &[u64],
        agreements: usize,
        rival: f64,
    ) -> Option<Way> {
        // Fewer than k agreements leave whole lines of codewords, of which only some reach a score.
        let dimension = self.setting.searched_dimension;
        if !self.allows(Method::CoveringSearch) || agreements < dimension {
            return None;
        }
        let columns = weights.iter().map(Vec::len).sum();
        let estimate = |sizing| {
            let estimate =
                self.setting.costs.soft_covering(dimension, [columns, agreements], sizing);
            (self.fits(estimate) && estimate.seconds() < rival).then_some(estimate)
        };
        let estimate = estimate(Sizing::AtLeast).and_then(|_| estimate(Sizing::Exactly))?;
        let strategy = Strategy::SoftCovering { agreements };
        Some(Way {
            least_score: heaviest[..agreements - 1].iter().sum::<u64>() + 1,
            strategy,
            estimate,
        })
    }
}
