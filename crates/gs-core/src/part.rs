//! One of several jobs that share a long search.

use crate::Error;
use std::ops::Range;

/// Part I of N of a long search, for a job array.
///
/// The parts of a covering search or of a position search take about equally long. The other methods
/// are not cut up, so their first part does everything. All parts must use the same code, word,
/// options and release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    number: u32,
    count: u32,
}

impl Part {
    /// Part 1 of 1.
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    /// Part `number` of `count`. They are numbered from 1.
    ///
    /// # Errors
    /// [`Error::Part`] unless the number is from 1 to the count.
    pub fn new(number: u32, count: u32) -> Result<Self, Error> {
        if (1..=count).contains(&number) {
            Ok(Self { number, count })
        } else {
            Err(Error::Part { number, count })
        }
    }

    /// I.
    pub fn number(self) -> u32 {
        self.number
    }

    /// N.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Its share of some steps that are numbered from 0.
    pub(crate) fn of(self, steps: u128) -> Range<u128> {
        let count = u128::from(self.count);
        let end_of = |number: u32| {
            let number = u128::from(number);
            steps / count * number + steps % count * number / count
        };
        end_of(self.number - 1)..end_of(self.number)
    }
}
