//! The field that a code file names.

use super::Bn254;
use crate::error::{Error, quoted};
use crate::input::Notation;
use nongrs::{BigUint, Field, Gf};

/// No field's name is longer.
const MAX_NAME_BYTES: usize = 200;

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
    /// `23`, `2^8`, `2**8`, `GF(16)`, `F_{2^4}`, `2^61 - 1` or `bn254`, in any letter case.
    pub fn parse(text: &str) -> Result<Self, String> {
        let name =
            text.to_lowercase().replace("**", "^").replace([' ', '_', '{', '}', '(', ')'], "");
        let name = ["gf", "finitefield", "f"]
            .iter()
            .find_map(|prefix| name.strip_prefix(prefix))
            .unwrap_or(&name);
        let order = (name.len() <= MAX_NAME_BYTES).then(|| Self::sum_of_powers(name)).flatten();
        match order {
            _ if name == "bn254" || order == Some(Bn254::new().order()) => Ok(Self::Bn254),
            Some(order) => order.try_into().map(Self::Runtime).map_err(|_| {
                format!("the field {} is too large: the limits are 2^64 for a prime and 2^32 for a prime power, besides \"bn254\"", quoted(text))
            }),
            None => Err(format!("{} is no field: expected a prime power such as 23, \"2^8\" or \"GF(16)\", or \"bn254\"", quoted(text))),
        }
    }

    fn sum_of_powers(text: &str) -> Option<BigUint> {
        let mut sums = [BigUint::ZERO, BigUint::ZERO];
        for term in text.replace('-', "+-").split('+') {
            let unsigned = term.strip_prefix('-').unwrap_or(term);
            let (base, exponent) = unsigned.split_once('^').unwrap_or((unsigned, "1"));
            sums[usize::from(unsigned != term)] +=
                base.parse::<BigUint>().ok()?.pow(exponent.parse::<u8>().ok()?.into());
        }
        (sums[0] >= sums[1]).then(|| &sums[0] - &sums[1])
    }

    /// The characteristic, over which a modulus is written. It is unknown if the order is no prime power.
    pub(super) fn prime(order: u64) -> Option<u64> {
        let divisor = (2..=u64::from(u16::MAX)).find(|&divisor| order.is_multiple_of(divisor));
        Gf::new(divisor.unwrap_or(order)).ok().map(|field| field.prime())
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
