//! The sizes of one GRS decoding. The solvers work to them, and the cost model prices them.

use crate::{GrsBounds, Interpolation};

/// Far beyond any budget: the matrices alone would have 16 million entries.
pub(crate) const MAX_MULTIPLICITY: usize = 4096;
/// Syndromes beyond 2τ that the key equation uses, to reject most far words before any division.
const SPARE_SYNDROMES: usize = 4;
/// Coefficients of a root, past the degree bound, that must vanish. They weed out the series that
/// are not polynomials, long before an encoding would.
pub(crate) const GUARD_TERMS: usize = 3;

/// Decoding an \[n, k\] GRS code at radius τ ≤ n − k. A point is *live* if it is not erased, and
/// the length counts live points only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub length: usize,
    pub dimension: usize,
    pub radius: usize,
}

/// How a [`Problem`] is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solver {
    KeyEquation,
    PositionSearch,
    /// It uses this many of the conditions that the code puts on the top coefficients.
    LineSearch {
        conditions: usize,
    },
    /// Unless `as_written`, the key equation settles words with few errors first.
    GuruswamiSudan {
        interpolation: Interpolation,
        as_written: bool,
    },
}

/// The first `span` positions, cut into `count` groups of nearly equal size.
#[derive(Clone, Copy)]
pub(crate) struct Groups {
    pub count: usize,
    pub span: usize,
}

impl Problem {
    /// N = n − k, the number of syndromes.
    pub fn redundancy(&self) -> usize {
        self.length - self.dimension
    }

    /// j = 2τ − (n − k), or 0 within half the distance.
    pub fn excess(&self) -> usize {
        (2 * self.radius).saturating_sub(self.redundancy())
    }

    pub fn bounds(&self) -> Option<GrsBounds> {
        GrsBounds::new(self.length, self.dimension).ok()
    }

    /// The syndromes that the key equation takes.
    pub fn key_equation_order(&self) -> usize {
        self.redundancy().min(2 * self.radius + SPARE_SYNDROMES)
    }

    /// Groups of positions, one of which holds j − 1 of any τ errors.
    pub fn position_groups(&self) -> Groups {
        match self.excess() {
            // The first error comes no later than position n − τ.
            ..=2 => Groups { count: 1, span: self.length - self.radius + 1 },
            // If each group held only j − 2 errors, there would be fewer than τ in all.
            excess => Groups { count: (self.radius - 1) / (excess - 2), span: self.length },
        }
    }
}

/// The sizes of one interpolation of Q(x, y), the sum of the Q_j(x)·y^j.
#[derive(Clone, Copy, Debug)]
pub(crate) struct InterpolationSizes {
    pub problem: Problem,
    /// s.
    pub multiplicity: usize,
    /// ℓ, raised to s if it is lower.
    pub y_degree: usize,
}

impl InterpolationSizes {
    pub fn new(problem: Problem, parameters: Interpolation) -> Self {
        let multiplicity = parameters.multiplicity;
        Self { problem, multiplicity, y_degree: parameters.list_bound.max(multiplicity) }
    }

    /// The coefficients that Q_j may have. They keep the degree of Q(x, f(x)) below s(n − τ), which
    /// is how many zeros it has if f is within the radius.
    pub fn coefficients(&self, power: usize) -> usize {
        let zeros = self.multiplicity * (self.problem.length - self.problem.radius);
        zeros.saturating_sub(power * (self.problem.dimension - 1))
    }

    /// How many fewer coefficients unknown j may have than unknown s.
    pub fn offset(&self, unknown: usize) -> usize {
        unknown.saturating_sub(self.multiplicity) * (self.problem.dimension - 1)
    }

    /// The order to which series t must vanish, for t < s.
    pub fn order(&self, column: usize) -> usize {
        (self.multiplicity - column) * (self.problem.redundancy() + 1)
    }

    /// Terms of the series from which all of Q can be read.
    pub fn precision(&self) -> usize {
        self.order(0) + self.coefficients(0)
    }

    /// Terms of Z that are needed: each power of R uses up some.
    pub fn initial_precision(&self) -> usize {
        self.precision() + (self.y_degree - self.multiplicity) * self.problem.redundancy()
    }
}
