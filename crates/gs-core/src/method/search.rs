//! One word's decoding in progress, and the filter that makes every list exact.

use crate::engine::{Condition, Step};
use crate::family::Checked;
use crate::{Candidate, DecoderOptions, Error, Field, Plan};
use std::collections::BTreeMap;

/// A word of n symbols.
pub(crate) struct Received<E> {
    /// Zero where erased.
    pub symbols: Vec<E>,
    /// In increasing order.
    pub erased: Vec<usize>,
}

/// The most memory that one entry of a list takes.
pub(super) fn candidate_bytes<F: Field>(code: &Checked<'_, F>) -> f64 {
    let elements = code.family.dimension() + code.pseudo_dimension();
    (256 + elements * size_of::<F::Elem>() + code.length() * size_of::<usize>()) as f64
}

/// A polynomial and its error positions.
type Entry<E> = (Vec<E>, Vec<usize>);

pub(crate) struct Search<'a, F: Field> {
    pub code: Checked<'a, F>,
    pub received: &'a Received<F::Elem>,
    pub plan: &'a Plan,
    limit: usize,
    /// By message.
    found: BTreeMap<Vec<F::Elem>, Entry<F::Elem>>,
}

impl<'a, F: Field> Search<'a, F> {
    pub fn new(
        code: Checked<'a, F>,
        received: &'a Received<F::Elem>,
        plan: &'a Plan,
        options: &DecoderOptions,
        limit: usize,
    ) -> Self {
        let limit = limit.min((options.max_bytes as f64 / candidate_bytes(&code)) as usize).max(1);
        Self { code, received, plan, limit, found: BTreeMap::new() }
    }

    /// The received symbols before the tail.
    pub fn body(&self) -> &'a [F::Elem] {
        &self.received.symbols[..self.code.points()]
    }

    /// Keeps a polynomial of degree below k′ if it is in the code (step 3 of Algorithm 2) and its
    /// codeword is within the radius (step 3 of Algorithm 7).
    pub fn offer(&mut self, mut polynomial: Vec<F::Elem>) -> Result<(), Error> {
        polynomial.resize(self.code.pseudo_dimension(), self.code.field.zero());
        let [message, projection] = self.code.project(&polynomial)?;
        if projection != polynomial || self.found.contains_key(&message) {
            return Ok(());
        }
        let mut codeword = self.code.codeword(&polynomial);
        for &position in self.received.erased.iter() {
            codeword[position] = self.code.field.zero();
        }
        // One slot beyond the radius takes the surplus, so that the loop has no branch to mispredict.
        let radius = self.plan.radius;
        let mut errors = 0;
        let mut positions = vec![0; radius + 1];
        for (position, (sent, received)) in codeword.iter().zip(&self.received.symbols).enumerate()
        {
            positions[errors.min(radius)] = position;
            errors += usize::from(sent != received);
        }
        if errors <= radius {
            positions.truncate(errors);
            self.found.insert(message, (polynomial, positions));
        }
        self.check_room(self.found.len() as f64)
    }

    /// Fails if a list of this size, which is known to exist, may not be held.
    pub fn check_room(&self, size: f64) -> Result<(), Error> {
        if size > self.limit as f64 {
            Err(Error::ListTooLarge { radius: self.plan.radius, limit: self.limit })
        } else {
            Ok(())
        }
    }

    /// Decodes `body` as a GRS word, and offers each result with `upper` as its higher coefficients.
    pub fn solve(&mut self, step: &Step, body: &[F::Elem], upper: &[F::Elem]) -> Result<(), Error> {
        self.solve_under(&[], step, body, upper)
    }

    /// [`Self::solve`], which may leave out the results that fail a condition.
    pub fn solve_under(
        &mut self,
        conditions: &[Condition<F::Elem>],
        step: &Step,
        body: &[F::Elem],
        upper: &[F::Elem],
    ) -> Result<(), Error> {
        let grs = self.code.grs;
        let erased = &self.received.erased;
        let erased = &erased[..erased.partition_point(|&position| position < body.len())];
        grs.engine().solve(body, erased, step, conditions, &mut |mut polynomial| {
            polynomial.extend_from_slice(upper);
            self.offer(polynomial)
        })
    }

    /// Nearest first, and then by message.
    pub fn into_list(self) -> Vec<Candidate<F>> {
        let candidate = |(message, (polynomial, error_positions))| Candidate {
            message,
            polynomial,
            error_positions,
        };
        let mut list: Vec<Candidate<F>> = self.found.into_iter().map(candidate).collect();
        list.sort_by_key(Candidate::distance);
        list
    }
}

/// Visits `start` plus every linear combination of `basis`, at about one row operation each.
pub(super) fn for_each_in_span<F: Field>(
    field: &F,
    mut start: Vec<F::Elem>,
    basis: &[Vec<F::Elem>],
    mut visit: impl FnMut(&[F::Elem]) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut digits = vec![(0, field.zero()); basis.len()];
    loop {
        visit(&start)?;
        let mut advance = |((number, weight), vector): (&mut (u64, F::Elem), &Vec<F::Elem>)| {
            let next = field.element(*number + 1);
            let new_weight = next.unwrap_or(field.zero());
            field.add_scaled(&mut start, field.sub(new_weight, *weight), vector);
            (*number, *weight) = (next.map_or(0, |_| *number + 1), new_weight);
            next.is_some()
        };
        if !digits.iter_mut().zip(basis).any(&mut advance) {
            return Ok(());
        }
    }
}

/// The polynomial of the message with a single 1.
pub(super) fn unit_polynomial<F: Field>(
    code: &Checked<'_, F>,
    position: usize,
) -> Result<Vec<F::Elem>, Error> {
    let mut message = vec![code.field.zero(); code.family.dimension()];
    message[position] = code.field.one();
    code.polynomial(&message)
}
