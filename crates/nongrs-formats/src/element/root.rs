//! What a name in an element stands for. A name is never taken for the modulus's root on a guess.

use super::name::{could_be_hex, is_name, is_same_name, is_usual_root_name};
use super::name::{plain_name, short_power, under_bar};
use super::{Notation, is_digits};
use crate::error::quoted;
use crate::warning::Concern;
use nongrs::Field;
use nongrs::construct::is_primitive;

/// The way out for a name that is not the root.
const OTHER_ELEMENTS: &str =
    "write zero as 0, and any other element as its number or as a power of the root";
/// GAP prints the elements of larger fields as sums such as `1+z+z3`, where `z3` is z³.
const GAP_TABLE_LIMIT: u64 = 1 << 16;

/// What the text read so far says of a name that is neither declared nor usual.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    /// The refusal of a name that stood alone.
    pub(super) doubt: Option<String>,
    /// The name also took part in arithmetic, which no hex byte or mark does.
    pub(super) is_confirmed: bool,
    /// What the root has been called. A second name would be a mistake.
    pub(super) name: Option<String>,
    second_name: Option<String>,
}

/// A name without the exponent that Singular would put after it.
fn stem(name: &str) -> &str {
    short_power(name).map_or(name, |(letters, _)| letters)
}

/// The refusal of a second name. Setting `root` is a way out only if one name is a power of the other.
fn two_names(first: &str, second: &str) -> String {
    let way_out = if stem(first) == stem(second) {
        format!(
            "if the digits are exponents, as in Singular and Macaulay2, put root = \"{}\" in the code file",
            stem(first)
        )
    } else {
        OTHER_ELEMENTS.into()
    };
    let first = quoted(first);
    format!(
        "the modulus's root was called {first} before, and it may have one name only; {way_out}"
    )
}

impl Evidence {
    pub fn merge(&mut self, other: Self) {
        self.doubt = self.doubt.take().or(other.doubt);
        self.is_confirmed |= other.is_confirmed;
        self.second_name = self.second_name.take().or(other.second_name);
        match (&self.name, other.name) {
            (Some(own), Some(name)) if *own != name => self.second_name = Some(name),
            (None, name) => self.name = name,
            _ => {}
        }
    }

    pub fn verdict(self) -> Result<(), String> {
        if let Some((first, second)) = self.name.zip(self.second_name) {
            return Err(format!("found {}, but {}", quoted(&second), two_names(&first, &second)));
        }
        self.doubt.filter(|_| !self.is_confirmed).map_or(Ok(()), Err)
    }
}

/// How a name is used in one term.
#[derive(Clone, Copy)]
pub(super) struct Usage {
    pub has_exponent: bool,
    /// The element has several terms, or this one has a coefficient with a `*`.
    pub is_in_arithmetic: bool,
    /// A coefficient stands directly before it, as in `2a`.
    pub is_after_digit: bool,
}

/// A name that the file has set to one of GAP's generators, as `Display` does.
#[derive(Clone, Debug)]
pub(super) struct Definition<E> {
    pub name: String,
    pub value: E,
    /// The file has also said that `z2` is z², and so on.
    pub has_short_powers: bool,
}

/// The names that one file has used.
#[derive(Clone, Debug)]
pub(super) struct Names<E> {
    /// The name that the code file gives the root.
    pub declared: Option<String>,
    /// The name that a paste gives the root, as in Sage's `F.<w> = GF(16)`.
    pub stated: Option<String>,
    pub defined: Option<Definition<E>>,
    /// GAP's generators, by the order of their subfield.
    pub generators: Vec<(u64, E)>,
    pub evidence: Evidence,
}

impl<E> Default for Names<E> {
    fn default() -> Self {
        Self {
            declared: None,
            stated: None,
            defined: None,
            generators: Vec::new(),
            evidence: Evidence::default(),
        }
    }
}

impl<F: Field> Notation<F> {
    /// The element that a name stands for.
    pub(super) fn named(&mut self, text: &str, usage: Usage) -> Result<F::Elem, String> {
        match under_bar(text) {
            Some(name) => self.conjugate(name, usage),
            None => self.unbarred(text, usage),
        }
    }

    fn unbarred(&mut self, text: &str, usage: Usage) -> Result<F::Elem, String> {
        if let Some(value) = self.defined(text) {
            return Ok(value);
        }
        let root =
            self.field().element_from_big(&self.field().characteristic()).filter(|_| is_name(text));
        let root = root.ok_or_else(|| self.expectation())?;
        if let Some(declared) = self.names.declared.clone() {
            return self.under_declared_root(&declared, text, usage, root);
        }

        let name = plain_name(text);
        let degree = self.field().degree();
        let z_index = name
            .strip_prefix('z')
            .filter(|index| is_digits(index))
            .map(|index| index.parse().unwrap_or(u32::MAX));
        let is_large = self.field().element(GAP_TABLE_LIMIT).is_some();
        match z_index {
            Some(index) if index < degree && is_large => return self.gap_power(index, usage),
            Some(index) if index != degree && !self.is_code_file => {
                return Err(format!(
                    "it is Sage's generator of a field of degree {index}, and this one has degree {degree}"
                ));
            }
            _ => {}
        }

        self.call_root(&name)?;
        let is_hex_byte =
            could_be_hex(&name) || usage.is_after_digit && could_be_hex(&format!("0{name}"));
        let is_usual = (is_usual_root_name(text) || z_index == Some(degree)) && !is_hex_byte;
        // In Singular's `x2+1` the name is x, and such a sum has exponents below the degree.
        let could_be_term = short_power(text).is_some_and(|(_, power)| power < u64::from(degree));
        let is_operand = usage.is_in_arithmetic && !could_be_hex(&name) && !could_be_term;
        if usage.has_exponent || is_operand {
            self.names.evidence.is_confirmed = true;
            if !usage.has_exponent && !is_usual && !self.is_stated_root(text) {
                self.warn_of_short_power(text);
            }
        } else if !is_usual && !self.is_stated_root(text) {
            self.doubt(text, is_hex_byte);
        }
        if name == "α" && usage.has_exponent {
            self.check_primitive(root);
        }
        Ok(root)
    }

    /// A name beside `root`, which is either the root or one of its powers.
    fn under_declared_root(
        &mut self,
        declared: &str,
        text: &str,
        usage: Usage,
        root: F::Elem,
    ) -> Result<F::Elem, String> {
        let is_declared = is_same_name(declared, text);
        if is_declared || self.is_stated_root(text) {
            self.call_root(&plain_name(if is_declared { declared } else { text }))?;
            self.names.evidence.is_confirmed = true;
            return Ok(root);
        }
        let power = short_power(text).filter(|(letters, _)| is_same_name(declared, letters));
        let Some((letters, exponent)) = power.filter(|_| !usage.has_exponent) else {
            return Err(format!(
                "the code file calls the modulus's root {}, so {} is not known; {OTHER_ELEMENTS}",
                quoted(declared),
                quoted(text)
            ));
        };
        if letters == "z" && exponent == u64::from(self.field().degree()) {
            return Err(format!(
                "it is the root itself in Sage, and z^{exponent} in Singular; write z or z^{exponent}"
            ));
        }

        if letters == "z"
            && exponent > 1
            && u64::from(self.field().degree()).is_multiple_of(exponent)
        {
            let message = || {
                format!(
                    "`{text}` is read as z^{exponent}; if it is Sage's generator of a subfield, convert the elements to the whole field first"
                )
            };
            self.concerns.raise(Concern::UnusualRootName, message);
        }

        let as_hex = u64::from_str_radix(text, 16).ok().and_then(|hex| self.field().element(hex));
        if as_hex.is_some() && !usage.is_in_arithmetic {
            let refusal = format!(
                "`{text}` could be a power or a hexadecimal number; write {letters}^{exponent} or 0x{text}"
            );
            self.names.evidence.doubt.get_or_insert(refusal);
        } else {
            self.names.evidence.is_confirmed = true;
        }
        Ok(self.field().pow(root, exponent))
    }

    /// Notes a name of the root, and refuses a second one.
    fn call_root(&mut self, name: &str) -> Result<(), String> {
        let earlier = self.names.evidence.name.get_or_insert_with(|| name.into());
        if earlier == name { Ok(()) } else { Err(two_names(earlier, name)) }
    }

    /// A name such as `w4` has been read as the root, but it could be a power.
    fn warn_of_short_power(&mut self, text: &str) {
        let Some((letters, exponent)) = short_power(text) else { return };
        let message = || {
            format!(
                "`{text}` is read as the modulus's root; if it is, put root = \"{text}\" in the code file, and if it is {letters}^{exponent}, put root = \"{letters}\""
            )
        };
        self.concerns.raise(Concern::UnusualRootName, message);
    }

    fn is_stated_root(&self, text: &str) -> bool {
        self.names.stated.as_deref().is_some_and(|stated| is_same_name(stated, text))
    }

    /// The value of a name that the file has defined, or of a power such as `z3` where it allows those.
    fn defined(&self, text: &str) -> Option<F::Elem> {
        let Definition { name, value, has_short_powers } = self.names.defined.as_ref()?;
        if *name == plain_name(text) {
            return Some(*value);
        }
        let (letters, exponent) = short_power(text)?;
        (*has_short_powers && letters == name.as_str()).then(|| self.field().pow(*value, exponent))
    }

    /// Papers write the elements of GF(4) as 0, 1, ω and its conjugate ω², which has a bar.
    fn conjugate(&mut self, name: &str, usage: Usage) -> Result<F::Elem, String> {
        if self.field().order() != 4u8.into() {
            return Err("a bar is read as the conjugate in GF(4) only; write the power".into());
        }
        let element = self.unbarred(name, usage)?;
        Ok(self.field().mul(element, element))
    }

    /// A code file has no lost symbols, so there a name that can be nothing else only gets a warning.
    fn doubt(&mut self, text: &str, is_hex_byte: bool) {
        let shown = quoted(text);
        let name = plain_name(text);
        let power = short_power(text);
        if self.is_code_file && !is_hex_byte && power.is_none() {
            let message = || {
                format!(
                    "{shown} is read as the modulus's root; if it is, add root = \"{name}\", and otherwise {OTHER_ELEMENTS}"
                )
            };
            return self.concerns.raise(Concern::UnusualRootName, message);
        }

        let as_root = match power {
            Some((letters, exponent)) => format!(
                "if it is {letters}^{exponent}, as in Singular and Macaulay2, put root = \"{letters}\" in the code file"
            ),
            None => format!("if it is the root, put root = \"{name}\" in the code file"),
        };
        let as_lost = if self.is_code_file { "" } else { ", and a lost symbol is ?" };
        let refusal = format!(
            "{shown} is not known as a name of the modulus's root of {}; {as_root}; hexadecimal needs {}{as_lost}",
            self.name(),
            self.hex_marks()
        );
        self.names.evidence.doubt.get_or_insert(refusal);
    }

    /// The package galois prints powers of a primitive element, which it calls α whatever the modulus.
    fn check_primitive(&mut self, root: F::Elem) {
        if !self.has_checked_primitive && is_primitive(self.field(), root) == Some(false) {
            let message = "`α` is read as the modulus's root, which is not primitive; galois means its primitive element by it, so paste integers instead";
            self.concerns.raise(Concern::RootNotPrimitive, || message.into());
        }
        self.has_checked_primitive = true;
    }
}
