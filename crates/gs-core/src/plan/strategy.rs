//! What a plan tells the search to do.

use crate::problem::{Linearisation, Problem, Solver};

/// How all the polynomials of one level of a code's chain are found.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reduction {
    /// The level holds the zero polynomial alone.
    Known,
    /// Decode the GRS code that holds the level.
    Solve { problem: Problem, solver: Solver },
    /// Try every top coefficient, and go on one level down.
    Guess(Box<Reduction>),
    /// Solve for the top coefficient. The problem is that of the next level, within half its distance.
    Pencil { problem: Problem },
}

/// How a word is searched.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Strategy {
    /// Cut the tail off.
    Reduce(Reduction),
    /// Search once with the tail trusted, and once without it. At radius 0 no symbol is wrong.
    TailSplit {
        all_right: Reduction,
        one_wrong: Option<Reduction>,
    },
    Supports,
    Exhaustive,
    /// The partial decoder's attempts, until one finds a codeword. This alone is not exact.
    Linearised {
        attempts: Vec<Linearisation>,
        only_nearest: bool,
    },
}

/// The chance that an easy word gets before the strategy runs. A codeword of the enclosing code is always easy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shortcut {
    /// The enclosing code's.
    pub problem: Problem,
    pub tries_key_equation: bool,
}

/// All that the search of one word is told.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Task {
    pub radius: usize,
    pub shortcut: Option<Shortcut>,
    pub strategy: Strategy,
}

impl Reduction {
    /// How many levels' generators are subtracted from the word.
    pub fn generators(&self) -> usize {
        match self {
            Self::Known | Self::Solve { .. } => 0,
            Self::Pencil { .. } => 1,
            Self::Guess(rest) => 1 + rest.generators(),
        }
    }

    fn multiplicity(&self) -> Option<usize> {
        match self {
            Self::Solve { solver, .. } => Some(solver.interpolation()?.multiplicity),
            Self::Guess(rest) => rest.multiplicity(),
            _ => None,
        }
    }
}

impl Strategy {
    /// The largest multiplicity of any interpolation in it.
    pub fn multiplicity(&self) -> Option<usize> {
        match self {
            Self::Reduce(reduction) => reduction.multiplicity(),
            Self::TailSplit { all_right, one_wrong } => {
                all_right.multiplicity().max(one_wrong.as_ref().and_then(Reduction::multiplicity))
            }
            Self::Supports | Self::Exhaustive | Self::Linearised { .. } => None,
        }
    }
}
