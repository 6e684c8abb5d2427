//! What a family of codes tells the decoders about itself.

use crate::{Elem, Error, Field, GrsCode};
use gs_algebra::internal::{check_elements, poly};
use std::sync::Arc;

/// A linear code, described by how it sits in a GRS code.
///
/// A message becomes a polynomial of the [enclosing](Self::enclosing) GRS code. The codeword is
/// that polynomial's GRS codeword, followed by the [tail](Self::tail) symbols. A subcode overrides
/// [`dimension`](Self::dimension) and [`polynomial`](Self::polynomial), and an extension overrides
/// `tail`. Either then has every method of [`Code`](crate::Code), which is what users call.
pub trait Family: Send + Sync + 'static {
    /// The field.
    type Field: Field;

    /// The GRS code that holds this one once the tail is cut off. Its dimension is the
    /// pseudo-dimension k′.
    fn enclosing(&self) -> &GrsCode<Self::Field>;

    /// The dimension k, at most k′.
    fn dimension(&self) -> usize {
        self.enclosing().own_dimension()
    }

    /// The coefficients, at most k′ of them, of a message's polynomial. The map is linear and one
    /// to one. The decoders pass k elements of the field.
    fn polynomial(&self, message: &[Elem<Self>]) -> Vec<Elem<Self>> {
        message.to_vec()
    }

    /// A linear map from k′ coefficients to k symbols that undoes [`Self::polynomial`]. By
    /// default the message is the lowest coefficients.
    fn read_message(&self, polynomial: &[Elem<Self>]) -> Vec<Elem<Self>> {
        poly::head(polynomial, self.dimension()).to_vec()
    }

    /// For each appended symbol, its weights on the top coefficients, ending with that of degree
    /// k′ − 1.
    fn tail(&self) -> &[Vec<Elem<Self>>] {
        &[]
    }

    /// For a family whose message is the k lowest coefficients: the only positions that affect a
    /// higher one. Naming them enables the hook search and the analysis's shortcuts; none, the
    /// default, is always safe.
    fn hooks(&self) -> &[usize] {
        &[]
    }

    /// Roughly how many field operations [`Self::polynomial`] takes, for the planner.
    fn polynomial_work(&self) -> usize {
        0
    }
}

impl<C: Family + ?Sized> Family for Arc<C> {
    type Field = C::Field;

    fn enclosing(&self) -> &GrsCode<C::Field> {
        (**self).enclosing()
    }

    fn dimension(&self) -> usize {
        (**self).dimension()
    }

    fn polynomial(&self, message: &[Elem<C>]) -> Vec<Elem<C>> {
        (**self).polynomial(message)
    }

    fn read_message(&self, polynomial: &[Elem<C>]) -> Vec<Elem<C>> {
        (**self).read_message(polynomial)
    }

    fn tail(&self) -> &[Vec<Elem<C>>] {
        (**self).tail()
    }

    fn hooks(&self) -> &[usize] {
        (**self).hooks()
    }

    fn polynomial_work(&self) -> usize {
        (**self).polynomial_work()
    }
}

/// Tests what can be tested of an implementation of [`Family`] without encoding, in O(k′).
///
/// # Errors
/// [`Error::InconsistentFamily`] if a size is out of range, or a message is not read back.
pub fn check_family<C: Family>(family: &C) -> Result<(), Error> {
    let code = Checked::new(family)?;
    let message = vec![code.field.one(); family.dimension()];
    let [read, _] = code.project(&code.polynomial(&message)?)?;
    require(read == message, "read_message does not undo polynomial")
}

/// A family as the decoders use it, with its answers checked.
pub(crate) struct Checked<'a, F: Field> {
    pub family: &'a dyn Family<Field = F>,
    pub grs: &'a GrsCode<F>,
    pub field: &'a F,
}

fn require(holds: bool, fault: &'static str) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::InconsistentFamily { fault }) }
}

impl<'a, F: Field> Checked<'a, F> {
    pub fn new(family: &'a dyn Family<Field = F>) -> Result<Self, Error> {
        let code = Self::trusted(family);
        let dimension = family.dimension();
        let pseudo_dimension = code.pseudo_dimension();
        require((1..=pseudo_dimension).contains(&dimension), "the dimension is not from 1 to k'")?;
        require(
            family.hooks().iter().all(|&hook| hook < dimension),
            "a hook is not below the dimension",
        )?;
        for weights in family.tail() {
            require(weights.len() <= pseudo_dimension, "a tail symbol has more than k' weights")?;
            check_elements(code.field, "tail weight", weights)?;
        }
        Ok(code)
    }

    /// For a family that has passed [`Checked::new`].
    pub fn trusted(family: &'a dyn Family<Field = F>) -> Self {
        let grs = family.enclosing();
        Self { family, grs, field: grs.own_field() }
    }

    pub fn pseudo_dimension(&self) -> usize {
        self.grs.own_dimension()
    }

    /// The number of symbols before the tail.
    pub fn points(&self) -> usize {
        self.grs.points().len()
    }

    pub fn length(&self) -> usize {
        self.points() + self.family.tail().len()
    }

    /// Exactly k′ coefficients.
    pub fn polynomial(&self, message: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        let mut polynomial = self.family.polynomial(message);
        require(
            polynomial.len() <= self.pseudo_dimension(),
            "a polynomial has more than k' coefficients",
        )?;
        check_elements(self.field, "coefficient", &polynomial)?;
        polynomial.resize(self.pseudo_dimension(), self.field.zero());
        Ok(polynomial)
    }

    /// The message read from k′ coefficients, and that message's own polynomial: the paper's f′.
    pub fn project(&self, polynomial: &[F::Elem]) -> Result<[Vec<F::Elem>; 2], Error> {
        let message = self.family.read_message(polynomial);
        require(message.len() == self.family.dimension(), "a message does not have k symbols")?;
        let projection = self.polynomial(&message)?;
        Ok([message, projection])
    }

    /// The appended symbols of a polynomial with k′ coefficients.
    pub fn tail_symbols(&self, polynomial: &[F::Elem]) -> impl Iterator<Item = F::Elem> {
        let field = self.field;
        self.family.tail().iter().map(move |weights| {
            let terms = weights.iter().rev().zip(polynomial.iter().rev());
            terms.fold(field.zero(), |sum, (&weight, &coefficient)| {
                field.add(sum, field.mul(weight, coefficient))
            })
        })
    }

    pub fn codeword(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        let mut codeword = self.grs.engine().evaluate(polynomial);
        codeword.extend(self.tail_symbols(polynomial));
        codeword
    }
}
