//! One property of a code at a time, within one budget.

use super::budget::{encoding_work, kernel_work};
use super::shortcuts::Criterion;
use super::weights::Needs;
use super::{Bounds, Budget, Covering, Distances, GrsForm, GrsVerdict, Weights};
use super::{covering, distance, generator_matrix, products, weights};
use crate::{Code, Condition, Elem, Error, Field, Matrix};
use std::fmt;
use std::sync::Arc;

type Shared<C> = Arc<Matrix<<C as crate::Family>::Field>>;
/// The conditions that cut the code out of its enclosing code, unless they are too many to work out.
type Conditions<C> = Option<Arc<[Condition<Elem<C>>]>>;

/// Works out only what it is asked for, and keeps what several properties share.
///
/// All questions draw on one budget. The search for the distances takes all that is left if it has to,
/// and gains from the weights, so ask for the distances last.
///
/// ```
/// use nongrs::analysis::Analyzer;
/// use nongrs::prelude::*;
///
/// let code = TgrsCode::builder_over(Gf::new(7)?, 0..7, 3).twist(1, 0, 1).build()?;
/// let mut analyzer = Analyzer::new(&code, 1.0)?;
/// assert_eq!(analyzer.grs()?.holds(), Some(false));
/// let weights = analyzer.weights()?.expect("the code is small");
/// assert_eq!(weights.code.iter().sum::<nongrs::BigUint>(), 343u32.into());
/// # Ok::<(), nongrs::Error>(())
/// ```
pub struct Analyzer<'a, C: Code> {
    pub(super) code: &'a C,
    pub(super) budget: Budget,
    /// `None` until they are asked for.
    conditions: Option<Conditions<C>>,
    generator: Option<Shared<C>>,
    parity_check: Option<Shared<C>>,
    /// What is known of the distances so far, once their structure has been looked at.
    distances: Option<Distances<C::Field>>,
}

#[allow(clippy::missing_errors_doc, reason = "`new` says it for all")]
impl<'a, C: Code> Analyzer<'a, C> {
    /// Starts with `max_seconds` of estimated work for one core.
    ///
    /// # Errors
    /// This and every other method fail only if the code's implementation of
    /// [`Family`](crate::Family) is inconsistent.
    pub fn new(code: &'a C, max_seconds: f64) -> Result<Self, Error> {
        gs_core::check_family(code)?;
        let budget = Budget::new(code.field(), max_seconds);
        Ok(Self {
            code,
            budget,
            conditions: None,
            generator: None,
            parity_check: None,
            distances: None,
        })
    }

    /// Calls `progress` now and then during long work, with the estimated seconds that are spent.
    #[must_use]
    pub fn with_progress(mut self, progress: impl Fn(f64) + Send + Sync + 'static) -> Self {
        self.budget.report_to(Arc::new(progress));
        self
    }

    /// About the budget that would settle everything that was asked and left open. It is `None` if
    /// nothing is open, and infinite if something is beyond the limits on memory or on a search's depth.
    pub fn seconds_to_settle(&self) -> Option<f64> {
        self.budget.seconds_to_settle()
    }

    /// The dimension of the code's intersection with its dual, in O(k²n). It is 0 for an LCD code, and
    /// k for a self-orthogonal one.
    pub fn hull_dimension(&mut self) -> Result<Bounds, Error> {
        Ok(self.hulls(1)?[0])
    }

    /// For e = 0, …, m − 1, the hull's dimension under the product Σ xᵢ·yᵢ^(p^e) of GF(p^m). Entry 0 is
    /// the Euclidean hull, and for even m entry m/2 is the Hermitian one.
    #[inline(never)]
    pub fn galois_hull_dimensions(&mut self) -> Result<Vec<Bounds>, Error> {
        // Applying an automorphism to the transposed Gram matrix turns e into m − e.
        let degree = self.code.field().degree() as usize;
        let hulls = self.hulls(degree / 2 + 1)?;
        Ok((0..degree).map(|exponent| hulls[exponent.min(degree - exponent)]).collect())
    }

    fn hulls(&mut self, count: usize) -> Result<Vec<Bounds>, Error> {
        let generator = self.generator()?;
        let code = self.code;
        Ok(self.budget.share(0.4, |budget| {
            products::hull_dimensions(code, generator.as_deref(), count, budget)
        }))
    }

    /// The dimension of the span of all coordinate-wise products. A GRS code has min(n, 2k − 1).
    #[inline(never)]
    pub fn schur_square_dimension(&mut self) -> Result<Bounds, Error> {
        let generator = self.generator()?;
        let code = self.code;
        Ok(self.budget.share(0.6, |budget| {
            products::schur_square_dimension(code, generator.as_deref(), budget)
        }))
    }

    /// Whether the code is a GRS code, the point at infinity allowed, in O(k²n).
    pub fn grs(&mut self) -> Result<GrsVerdict<Elem<C>>, Error> {
        let code = self.code;
        let enclosing = code.enclosing();
        if code.tail().is_empty() && code.dimension() == code.pseudo_dimension() {
            let points = enclosing.points().iter().copied().map(Some).collect();
            return Ok(GrsVerdict::Grs(GrsForm {
                points,
                multipliers: enclosing.multipliers().to_vec(),
            }));
        }
        let generator = self.generator()?;
        let work = 2.0 * kernel_work(code, &self.budget);
        let is_affordable = self.budget.share(0.5, |budget| budget.demand(work));
        Ok(match generator.filter(|_| is_affordable) {
            Some(generator) => GrsForm::recognise(code.field(), &generator)
                .map_or(GrsVerdict::NotGrs, GrsVerdict::Grs),
            None => GrsVerdict::Unsettled,
        })
    }

    /// The weight distributions of the code and of its dual, or `None` if they are over the budget.
    #[inline(never)]
    pub fn weights(&mut self) -> Result<Option<Weights>, Error> {
        let field = self.code.field();
        let mut distances = self.known_distances()?;
        let criterion = Criterion::of(self.code, self.conditions()?.as_deref());
        let (way, work) =
            weights::cheapest_way(field, &distances, criterion.as_ref(), &self.budget);
        if !self.budget.affords(work) {
            self.budget.lack(work);
            return Ok(None);
        }
        let basis = match way.needs() {
            Needs::DualBasis => Some(self.parity_check()?),
            Needs::Basis => Some(self.generator()?),
            Needs::Nothing => None,
        };
        let rows = match &basis {
            Some(None) => return Ok(None),
            Some(Some(basis)) => basis.rows(),
            None => &[],
        };
        let weights = weights::find(field, &distances, way, rows, &mut self.budget)?;
        distances.learn_from(&weights);
        self.distances = Some(distances);
        Ok(Some(weights))
    }

    /// The covering radius, with a deep hole. The search goes through all q^(n − k) syndromes, up to factors.
    #[inline(never)]
    pub fn covering_radius(&mut self) -> Result<Covering<C::Field>, Error> {
        let code = self.code;
        let work = covering::search_work(code.length(), code.dimension(), &self.budget);
        if self.budget.affords(work)
            && let Some(checks) = self.parity_check()?
        {
            return covering::by_search(
                code.field(),
                code.length(),
                checks.rows(),
                &mut self.budget,
            );
        }
        let covering = covering::by_structure(code, self.conditions()?.as_deref())?;
        // A count of cosets that no budget would give is not held against a settled radius.
        if covering.deep_hole.is_none() || work.is_finite() {
            self.budget.lack(work);
        }
        Ok(covering)
    }

    /// The minimum distances of the code and of its dual.
    ///
    /// GRS codes, Roth–Lempel codes of the paper's or the 1989 form, and a single twist with t = 1 on
    /// hook 0 or k − 1 are settled by their structure. Other codes are searched.
    #[inline(never)]
    pub fn distances(&mut self) -> Result<Distances<C::Field>, Error> {
        let mut distances = self.known_distances()?;
        let lacking = self.budget.lacking();
        distance::search(self, &mut distances)?;
        if distances.is_settled() {
            self.budget.reset_lacking(lacking);
        }
        self.distances = Some(distances.clone());
        Ok(distances)
    }

    fn known_distances(&mut self) -> Result<Distances<C::Field>, Error> {
        if let Some(distances) = &self.distances {
            return Ok(distances.clone());
        }
        let distances =
            distance::by_structure(self.code, self.conditions()?.as_deref(), &mut self.budget)?;
        Ok(self.distances.insert(distances).clone())
    }

    fn conditions(&mut self) -> Result<Conditions<C>, Error> {
        if let Some(conditions) = &self.conditions {
            return Ok(conditions.clone());
        }
        let conditions = gs_core::conditions_of(self.code)?.map(Arc::from);
        Ok(self.conditions.insert(conditions).clone())
    }

    /// G, if the budget and the size limit allow it.
    pub(super) fn generator(&mut self) -> Result<Option<Shared<C>>, Error> {
        let code = self.code;
        if self.generator.is_none() {
            let work = (code.dimension() + 4) as f64 * encoding_work(code);
            if self.affords_matrix(code.dimension(), work, 0.3) {
                self.generator = Some(Arc::new(generator_matrix(code)?));
            }
        }
        Ok(self.generator.clone())
    }

    /// H, likewise.
    pub(super) fn parity_check(&mut self) -> Result<Option<Shared<C>>, Error> {
        let code = self.code;
        if self.parity_check.is_none()
            && let Some(generator) = self.generator()?
            && self.affords_matrix(
                code.length() - code.dimension(),
                kernel_work(code, &self.budget),
                0.5,
            )
        {
            self.parity_check = Some(Arc::new(generator.kernel()?));
        }
        Ok(self.parity_check.clone())
    }

    fn affords_matrix(&mut self, rows: usize, work: f64, share: f64) -> bool {
        // Searches hold several copies.
        let fits =
            Matrix::<C::Field>::check_shape(rows.saturating_mul(4), self.code.length()).is_ok();
        self.budget.share(share, |budget| budget.demand(if fits { work } else { f64::INFINITY }))
    }
}

impl<C: Code> fmt::Debug for Analyzer<'_, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Analyzer").field("distances", &self.distances).finish_non_exhaustive()
    }
}
