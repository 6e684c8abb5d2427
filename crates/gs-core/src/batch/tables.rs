//! The tables of the lanes, which are built once enough words have come.

use super::lanes::{Description, MAX_ORDER};
use crate::cost::{LanePlan, LaneSizes, Placement, Way};
use crate::family::Checked;
use crate::{Error, Field, Gf};
use gs_algebra::low_level::cost::{self, Costs};
use gs_algebra::low_level::{numbers, once, runtime_field};
use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(super) type Build<T> = fn(&Gf, &Description<'_>) -> Result<Option<Box<T>>, Error>;

pub(super) struct Tables<T: ?Sized> {
    field: Gf,
    sizes: LaneSizes,
    pub plan: LanePlan,
    /// Nanoseconds for a word on the one-word path.
    alone: f64,
    words_seen: AtomicUsize,
    /// The words that the lanes have answered for. `Debug` shows it.
    pub words_settled: AtomicUsize,
    built: OnceLock<Option<Box<T>>>,
}

/// Nanoseconds for encoding one word on the one-word path.
pub(super) fn encoding_work<F: Field>(code: &Checked<'_, F>) -> f64 {
    /// Checking and converting one symbol.
    const SYMBOL: f64 = 3.0;
    let evaluation = cost::domain(&Costs::of(code.field), code.points()).evaluation;
    evaluation + SYMBOL * code.length() as f64 + code.family.polynomial_work() as f64
}

impl<T: ?Sized> Tables<T> {
    /// `None` if lanes are of no use for this code, radius and erasures.
    pub fn plan<F: Field>(
        code: &Checked<'_, F>,
        erased: &[usize],
        radius: usize,
        alone: f64,
    ) -> Option<Self> {
        let field = runtime_field(code.field).filter(|field| field.size() <= MAX_ORDER)?;
        let placement = match code.family.message_start() {
            Some(start) => Placement::At(start),
            None if code.family.message_is_polynomial() => Placement::Coefficients,
            None => Placement::Elsewhere,
        };
        let sizes = LaneSizes {
            length: code.length(),
            points: code.points(),
            live_points: code.points()
                - erased.partition_point(|&position| position < code.points()),
            dimension: code.family.dimension(),
            pseudo_dimension: code.pseudo_dimension(),
            placement,
            radius,
        };

        let is_grs = sizes.dimension == sizes.pseudo_dimension && sizes.length == sizes.points;
        let subspace =
            (field.prime() == 2 && is_grs && placement != Placement::Elsewhere).then(|| {
                let all_bits = numbers(code.field, code.grs.points())
                    .into_iter()
                    .fold(0, |bits, point| bits | point);
                u64::BITS - all_bits.leading_zeros()
            });
        let plan =
            LanePlan::cheapest(&Costs::of(&field), &sizes, subspace, encoding_work(code), alone)?;
        Some(Self {
            field,
            sizes,
            plan,
            alone,
            words_seen: AtomicUsize::new(0),
            words_settled: AtomicUsize::new(0),
            built: OnceLock::new(),
        })
    }

    /// The tables, if they are worth using on this many words. They are built when the words so far
    /// would have cost as much on the one-word path.
    pub fn for_words<F: Field>(
        &self,
        words: usize,
        code: &Checked<'_, F>,
        erased: &[usize],
        build: Build<T>,
    ) -> Result<Option<&T>, Error> {
        if (words as f64) * self.alone < self.plan.least_words * self.plan.word {
            return Ok(None);
        }
        if let Some(built) = self.built.get() {
            return Ok(built.as_deref());
        }
        let words_seen = self.words_seen.fetch_add(words, Ordering::Relaxed) + words;
        if (words_seen as f64) * self.alone < self.plan.set_up {
            return Ok(None);
        }

        code.check_placement()?;
        let built = build(&self.field, &self.describe(code, erased)?)?;
        Ok(once(&self.built, || built).as_deref())
    }

    fn describe<'a, F: Field>(
        &self,
        code: &Checked<'_, F>,
        erased: &'a [usize],
    ) -> Result<Description<'a>, Error> {
        let mut generator = Vec::new();
        if self.plan.way == Way::Dense {
            for position in 0..self.sizes.dimension {
                generator
                    .push(numbers(code.field, &code.codeword(&code.unit_polynomial(position)?)));
            }
        }
        Ok(Description {
            sizes: self.sizes,
            way: self.plan.way,
            corrects: self.plan.corrects,
            points: numbers(code.field, code.grs.points()),
            multipliers: numbers(code.field, code.grs.multipliers()),
            generator,
            erased,
        })
    }
}

impl<T: ?Sized> fmt::Debug for Tables<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}, with {:?} words so far", self.plan.way, self.words_settled)
    }
}
