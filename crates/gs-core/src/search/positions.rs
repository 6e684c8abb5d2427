//! Finding the few positions at which a test holds.

/// Positions that are tested together. Where the test holds at none, that is a few vector instructions.
const STRETCH: usize = 32;

/// Positions in increasing order, of which there should be no more than a limit.
pub(super) struct Positions {
    /// One slot beyond the limit takes the surplus.
    slots: Vec<usize>,
    count: usize,
}

impl Positions {
    pub fn at_most(limit: usize) -> Self {
        Self { slots: vec![0; limit + 1], count: 0 }
    }

    /// Adds `start + i` for each i at which `a[i]` and `b[i]` pass the test.
    #[inline]
    pub fn extend<E: Copy>(
        &mut self,
        start: usize,
        [a, b]: [&[E]; 2],
        test: impl Fn(E, E) -> bool,
    ) {
        let limit = self.slots.len() - 1;
        let stretches = a.chunks(STRETCH).zip(b.chunks(STRETCH));
        for (first, (a, b)) in (start..).step_by(STRETCH).zip(stretches) {
            let outcomes = a.iter().zip(b).map(|(&a, &b)| test(a, b));
            if !outcomes.clone().fold(false, |any, holds| any | holds) {
                continue;
            }
            // Every position is written, and only a hit moves on, so there is no branch to mispredict.
            for (position, holds) in (first..).zip(outcomes) {
                self.slots[self.count.min(limit)] = position;
                self.count += usize::from(holds);
            }
        }
    }

    /// `None` if there were too many.
    pub fn into_vec(mut self) -> Option<Vec<usize>> {
        let fits = self.count < self.slots.len();
        self.slots.truncate(self.count);
        fits.then_some(self.slots)
    }
}
