//! The decoding methods, each one module behind [`Procedure`].
//!
//! A method only has to *offer* every polynomial within the radius, and may offer others too: the
//! [`Search`] encodes each offer and keeps exactly those that are near.

mod enclosing;
mod exhaustive;
mod hook_search;
mod search;
mod setting;
mod support_search;
mod tail_split;

pub(crate) use search::{Received, Search};
pub(crate) use setting::Setting;

use crate::{Error, Field, Plan};
use std::{fmt, str::FromStr};

/// A way to find every codeword within a radius. Below, j = 2τ − (n − k′) for the enclosing code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// One 2 × 2 basis, for j ≤ 0. Near-linear.
    KeyEquation,
    /// The same basis, with j − 1 error positions guessed. Near-linear for j = 1, and it reaches
    /// past the Johnson radius.
    PositionSearch,
    /// Interpolation and root finding, below the Johnson radius. Near-linear for a fixed multiplicity.
    GuruswamiSudan,
    /// Either an appended symbol is wrong, or they all constrain the top coefficients: two GRS decodings.
    TailSplit,
    /// Guesses the hook coefficients: q^hooks decodings of the \[n, k\] GRS code, for any twist length.
    HookSearch,
    /// Treats each set of τ positions as erased, and solves a linear system. At τ = 0 it is the
    /// decoder for up to n − k erasures.
    SupportSearch,
    /// Encodes all q^k messages.
    Exhaustive,
}

trait Procedure {
    /// The plan at a radius, if the method reaches it at any cost.
    fn plan(&self, setting: &Setting, radius: usize) -> Option<Plan>;
    /// Offers every polynomial within the plan's radius.
    fn search<F: Field>(&self, search: &mut Search<'_, F>) -> Result<(), Error>;
}

macro_rules! on_procedure {
    ($method:expr, $procedure:ident => $body:expr) => {{
        macro_rules! with {
            ($value:expr) => {{
                let $procedure = $value;
                $body
            }};
        }
        match $method {
            Method::KeyEquation | Method::PositionSearch | Method::GuruswamiSudan => {
                with!(enclosing::Enclosing($method))
            }
            Method::TailSplit => with!(tail_split::TailSplit),
            Method::HookSearch => with!(hook_search::HookSearch),
            Method::SupportSearch => with!(support_search::SupportSearch),
            Method::Exhaustive => with!(exhaustive::Exhaustive),
        }
    }};
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::KeyEquation,
        Self::PositionSearch,
        Self::GuruswamiSudan,
        Self::TailSplit,
        Self::HookSearch,
        Self::SupportSearch,
        Self::Exhaustive,
    ];

    /// The name that it is printed and parsed as, such as `key-equation`.
    pub fn name(self) -> &'static str {
        match self {
            Self::KeyEquation => "key-equation",
            Self::PositionSearch => "position-search",
            Self::GuruswamiSudan => "guruswami-sudan",
            Self::TailSplit => "tail-split",
            Self::HookSearch => "hook-search",
            Self::SupportSearch => "support-search",
            Self::Exhaustive => "exhaustive",
        }
    }

    pub(crate) fn names() -> String {
        Self::ALL.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ")
    }

    pub(crate) fn plan(self, setting: &Setting, radius: usize) -> Option<Plan> {
        on_procedure!(self, procedure => procedure.plan(setting, radius))
    }

    pub(crate) fn search<F: Field>(self, search: &mut Search<'_, F>) -> Result<(), Error> {
        on_procedure!(self, procedure => procedure.search(search))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let named = Self::ALL.iter().find(|method| method.name().eq_ignore_ascii_case(name));
        named.copied().ok_or_else(|| Error::UnknownMethod { name: name.into() })
    }
}
