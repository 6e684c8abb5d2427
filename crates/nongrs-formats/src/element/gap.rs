//! GAP's names for the generators of a field and of its subfields.

use super::Notation;
use super::root::Usage;
use nongrs::construct::least_primitive_root;
use nongrs::gs_algebra::low_level::runtime_field;
use nongrs::{Field, Gf};

impl<F: Field> Notation<F> {
    /// `z3` in a large field, which is z³ at GAP's prompt and the generator of GF(p³) in Sage.
    pub(super) fn gap_power(&mut self, exponent: u32, usage: Usage) -> Result<F::Elem, String> {
        let ambiguity = format!(
            "`z{exponent}` is z^{exponent} in GAP and the generator of a subfield in Sage; write GAP's as z^{exponent}, and convert Sage's to this field before printing it"
        );
        if usage.has_exponent {
            return Err(ambiguity);
        }
        let has_subfield = self.field().degree().is_multiple_of(exponent);
        if usage.is_in_arithmetic || !has_subfield {
            self.names.evidence.is_confirmed = true;
        } else {
            self.names.evidence.doubt.get_or_insert(ambiguity);
        }
        let root = self.gap_generator(&self.field().order().to_string())?;
        Ok(self.field().pow(root, exponent.into()))
    }

    /// GAP's Z(p^d): the least primitive root for d = 1, and otherwise a power of the Conway root.
    pub(super) fn gap_generator(&mut self, order: &str) -> Result<F::Elem, String> {
        let foreign = || "it is not in a subfield".to_owned();
        let (base, exponent) = order.split_once(['^', ',']).unwrap_or((order, "1"));
        let power = base.parse::<u64>().ok().zip(exponent.parse().ok());
        let order =
            power.and_then(|(base, exponent)| base.checked_pow(exponent)).ok_or_else(foreign)?;
        if let Some(&(_, generator)) =
            self.names.generators.iter().find(|(known, _)| *known == order)
        {
            return Ok(generator);
        }

        let too_large = || {
            "GAP's notation is read in fields whose elements fit 64 bits and that have a Conway polynomial; print integers instead".to_owned()
        };
        let field = runtime_field(self.field()).ok_or_else(too_large)?;
        let is_subfield = |&degree: &u32| {
            field.degree().is_multiple_of(degree) && field.prime().pow(degree) == order
        };
        let number = if (1..=field.degree()).find(is_subfield).ok_or_else(foreign)? == 1 {
            let prime_field = Gf::new(order).map_err(|error| error.to_string())?;
            least_primitive_root(&prime_field).ok_or(
                "Z(p) is not known, since p - 1 is too hard to factor; print it with IntFFE",
            )?
        } else if Gf::new(field.size()).is_ok_and(|conway| conway == field) {
            field.pow(field.prime(), (field.size() - 1) / (order - 1))
        } else {
            return Err(
                "GAP's notation needs the Conway polynomial, and this code has another modulus"
                    .into(),
            );
        };
        let generator = self.field().element(number).ok_or_else(foreign)?;
        self.names.generators.push((order, generator));
        Ok(generator)
    }
}
