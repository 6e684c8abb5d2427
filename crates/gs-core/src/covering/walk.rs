//! Visits the sets of a system by recursion, so that sets which begin alike share their first steps.

use super::Covering;
use super::system::{Factor, Shape, System, binomial};
use gs_algebra::low_level::checkpoint;
use std::ops::Range;

/// What a search does on a walk. It keeps one state for each depth.
pub(crate) trait Visitor {
    /// Makes the state at `depth + 1` from that at `depth`, by adding some positions. It returns false
    /// if the sets that begin so need no visit.
    fn choose(&mut self, depth: usize, positions: Range<usize>) -> bool;

    /// The state at `depth` has a whole set.
    fn finish(&mut self, depth: usize);
}

/// The sets to visit, by their numbers among those that are still to come.
#[derive(Clone)]
enum Window {
    All,
    Only(Range<u128>),
}

impl Window {
    /// Moves past the next few sets, and gives the window onto them unless it is empty. Most windows
    /// are `All`, and then nothing is counted.
    #[inline]
    fn advance(&mut self, count: impl FnOnce() -> u128) -> Option<Self> {
        let Self::Only(numbers) = self else { return Some(Self::All) };
        if numbers.is_empty() {
            return None;
        }
        let count = count();
        let within = numbers.start.min(count)..numbers.end.min(count);
        *numbers = numbers.start.saturating_sub(count)..numbers.end.saturating_sub(count);
        match within {
            _ if within.is_empty() => None,
            _ if within == (0..count) => Some(Self::All),
            _ => Some(Self::Only(within)),
        }
    }
}

/// The factors that have yet to add their positions to a set, as a list on the stack.
struct Pending<'a> {
    start: usize,
    system: &'a System,
    rest: Option<&'a Pending<'a>>,
}

/// The ways to finish a set.
fn ways(pending: Option<&Pending<'_>>) -> u128 {
    pending.map_or(1, |first| first.system.sets.saturating_mul(ways(first.rest)))
}

struct Walk<'a> {
    visitor: &'a mut dyn Visitor,
    block: usize,
}

impl Covering {
    /// Visits every set.
    pub fn walk(&self, visitor: &mut dyn Visitor) {
        self.walk_some(0..self.system.sets, visitor);
    }

    /// Visits the sets that have these numbers.
    pub fn walk_some(&self, numbers: Range<u128>, visitor: &mut dyn Visitor) {
        if let Some(window) = Window::Only(numbers).advance(|| self.system.sets) {
            let whole = Pending { start: 0, system: &self.system, rest: None };
            Walk { visitor, block: self.block }.factors(0, Some(&whole), window);
        }
    }
}

impl Walk<'_> {
    fn factors(&mut self, depth: usize, pending: Option<&Pending<'_>>, mut window: Window) {
        let Some(&Pending { start, system, rest }) = pending else {
            checkpoint();
            return self.visitor.finish(depth);
        };
        match &system.shape {
            Shape::Groups(groups) => {
                for group in groups.ranges() {
                    let sets = || binomial(group.len(), system.chosen).saturating_mul(ways(rest));
                    if let Some(window) = window.advance(sets) {
                        let group = start + group.start..start + group.end;
                        self.subsets(depth, group, system.chosen, rest, window);
                    }
                }
            }
            Shape::Products(products) => {
                for product in products {
                    let inner = placed(&product.inner, start, rest);
                    let outer = placed(&product.outer, start, Some(&inner));
                    if let Some(window) = window.advance(|| ways(Some(&outer))) {
                        self.factors(depth, Some(&outer), window);
                    }
                }
            }
        }
    }

    /// Takes `count` positions of a range in every way, and goes on with the other factors.
    fn subsets(
        &mut self,
        depth: usize,
        range: Range<usize>,
        count: usize,
        rest: Option<&Pending<'_>>,
        mut window: Window,
    ) {
        let Some(others) = count.checked_sub(1) else { return self.factors(depth, rest, window) };
        for position in range.start..range.end - others {
            let later = position + 1..range.end;
            let sets = || binomial(later.len(), others).saturating_mul(ways(rest));
            if let Some(window) = window.advance(sets)
                && self.visitor.choose(depth, position * self.block..later.start * self.block)
            {
                self.subsets(depth + 1, later, others, rest, window);
            }
        }
    }
}

fn placed<'a>(factor: &'a Factor, start: usize, rest: Option<&'a Pending<'a>>) -> Pending<'a> {
    Pending { start: start + factor.start, system: &factor.system, rest }
}
