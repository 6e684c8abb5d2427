//! The field that a code file names.

use super::Bn254;
use crate::element::inside;
use crate::error::{Error, quoted};
use crate::{Notation, expression};
use nongrs::{Field, Gf};

/// What may stand before the size of a field. A longer one comes before its prefix.
const PREFIXES: [&str; 7] =
    ["galoisfield", "finitefield", "finite field", "\\mathbb{f}", "\\mathrm{gf}", "gf", "f"];

pub(super) enum FieldOrder {
    Runtime(u64),
    Bn254,
}

/// A field that a code file can name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyField {
    /// One whose elements fit a machine word.
    Runtime(Notation<Gf>),
    /// The scalar field of BN254.
    Bn254(Notation<Bn254>),
}

/// A function that is generic in the field.
pub trait FieldVisitor {
    /// What it returns.
    type Output;

    /// Runs it.
    fn visit<F: Field>(self, notation: Notation<F>) -> Self::Output;
}

impl AnyField {
    /// The field of a code file whose key `field` is `name`, with this modulus or else the default.
    ///
    /// # Errors
    /// [`Error::Field`] if there is no such field, or it is too large.
    pub fn new(name: &str, modulus: Option<&[u64]>) -> Result<Self, Error> {
        let field = FieldOrder::parse(name).and_then(|order| order.build(modulus));
        field.map_err(|message| Error::Field { message })
    }

    /// Runs a generic function on the field.
    pub fn visit<V: FieldVisitor>(self, visitor: V) -> V::Output {
        match self {
            Self::Runtime(notation) => visitor.visit(notation),
            Self::Bn254(notation) => visitor.visit(notation),
        }
    }
}

impl FieldOrder {
    /// An integer expression, alone or as in `GF(16)`, `GF(2, 4)` and `F_{2^4}`, in any letter case.
    pub fn parse(text: &str) -> Result<Self, String> {
        let lower = text.trim().to_lowercase();
        let size = PREFIXES
            .iter()
            .find_map(|prefix| lower.strip_prefix(prefix))
            .map_or(&*lower, |rest| rest.trim_start_matches('_'));
        let pair = inside(size.trim(), "(", ")")
            .and_then(|pair| pair.split_once(','))
            .filter(|_| size.len() < lower.len());
        let order = match pair {
            Some((prime, degree)) => expression::evaluate(prime)
                .zip(expression::evaluate(degree))
                .and_then(|(prime, degree)| expression::evaluate(&format!("{prime}^{degree}"))),
            None => expression::evaluate(size),
        };
        match order {
            Some(order) if order == Bn254::new().order() => Ok(Self::Bn254),
            Some(order) => order.try_into().map(Self::Runtime).map_err(|_| {
                format!("the field {} is too large: the limits are 2^64 for a prime and 2^32 for a prime power, besides \"bn254\"", quoted(text))
            }),
            None => Err(format!("{} is no field: expected a prime power such as 23, \"2^8\" or \"GF(16)\", or \"bn254\"", quoted(text))),
        }
    }

    /// The field over which a modulus is written. There is none if the order is no prime power.
    pub fn prime_field(&self) -> Option<Notation<Gf>> {
        let &Self::Runtime(order) = self else { return None };
        let divisor = (2..=u64::from(u16::MAX)).find(|&divisor| order.is_multiple_of(divisor));
        let field = Gf::new(divisor.unwrap_or(order)).ok()?;
        Some(Notation::new(field.clone(), field.to_string()))
    }

    pub fn build(&self, modulus: Option<&[u64]>) -> Result<AnyField, String> {
        match (self, modulus) {
            (Self::Bn254, Some(_)) => Err("bn254 is a prime field, and takes no modulus".into()),
            (Self::Bn254, None) => Ok(AnyField::Bn254(Notation::new(Bn254::new(), "bn254".into()))),
            (&Self::Runtime(order), _) => {
                let field = modulus
                    .map_or_else(|| Gf::new(order), |modulus| Gf::with_modulus(order, modulus));
                let field = field.map_err(|error| error.to_string())?;
                Ok(AnyField::Runtime(Notation::new(field.clone(), field.to_string())))
            }
        }
    }
}
