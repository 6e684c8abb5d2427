//! A code whose family is chosen at run time.

use crate::{Condition, Family, Field, GrsCode, RothLempelCode, TgrsCode};

/// A code of any built-in family. Like them, it is used through [`Code`](crate::Code).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyCode<F: Field> {
    /// A GRS code.
    Grs(GrsCode<F>),
    /// A twisted GRS code.
    Tgrs(TgrsCode<F>),
    /// A Roth–Lempel code.
    RothLempel(RothLempelCode<F>),
}

impl<F: Field> AnyCode<F> {
    fn family(&self) -> &dyn Family<Field = F> {
        match self {
            Self::Grs(code) => code,
            Self::Tgrs(code) => code,
            Self::RothLempel(code) => code,
        }
    }
}

impl<F: Field> Family for AnyCode<F> {
    type Field = F;

    fn enclosing(&self) -> &GrsCode<F> {
        self.family().enclosing()
    }

    fn dimension(&self) -> usize {
        self.family().dimension()
    }

    fn polynomial(&self, message: &[F::Elem]) -> Vec<F::Elem> {
        self.family().polynomial(message)
    }

    fn read_message(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        self.family().read_message(polynomial)
    }

    fn tail(&self) -> &[Vec<F::Elem>] {
        self.family().tail()
    }

    fn conditions(&self) -> Option<Vec<Condition<F::Elem>>> {
        self.family().conditions()
    }

    fn hooks(&self) -> &[usize] {
        self.family().hooks()
    }

    fn polynomial_work(&self) -> usize {
        self.family().polynomial_work()
    }
}

impl<F: Field> From<GrsCode<F>> for AnyCode<F> {
    fn from(code: GrsCode<F>) -> Self {
        Self::Grs(code)
    }
}

impl<F: Field> From<TgrsCode<F>> for AnyCode<F> {
    fn from(code: TgrsCode<F>) -> Self {
        Self::Tgrs(code)
    }
}

impl<F: Field> From<RothLempelCode<F>> for AnyCode<F> {
    fn from(code: RothLempelCode<F>) -> Self {
        Self::RothLempel(code)
    }
}
