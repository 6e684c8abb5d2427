//! What a name in an element stands for. A name is never taken for the modulus's root on a guess.

use super::{Notation, inside, is_digits};
use crate::error::quoted;
use crate::warning::Concern;
use nongrs::construct::{is_primitive, least_primitive_root};
use nongrs::gs_algebra::low_level::runtime_field;
use nongrs::{Field, Gf};

/// Words that programs print for a missing value. They are never names.
const NOT_NAMES: [&str; 13] = [
    "nan",
    "na",
    "inf",
    "infinity",
    "true",
    "false",
    "fail",
    "none",
    "null",
    "nil",
    "missing",
    "nothing",
    "undefined",
];
/// What people and programs call the root. Magma's `F.1` and Sage's `z8` are recognised by their form.
const USUAL_NAMES: [&str; 17] = [
    "a", "g", "w", "z", "alpha", "beta", "gamma", "theta", "xi", "zeta", "omega", "α", "β", "γ",
    "θ", "ζ", "ω",
];
/// GAP prints the elements of larger fields as sums such as `1+z+z3`, where `z3` is z³.
const GAP_TABLE_LIMIT: u64 = 1 << 16;

/// What the text read so far says of a name that is neither declared nor usual.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    /// The refusal of a name that stood alone.
    doubt: Option<String>,
    /// The name also took part in arithmetic, which no hex byte or mark does.
    is_confirmed: bool,
    /// What the root has been called. A second name would be a mistake.
    pub(super) name: Option<String>,
    second_name: Option<String>,
}

fn two_names(first: &str) -> String {
    let first = quoted(first);
    format!(
        "the modulus's root was called {first} before, and it may have one name only; {WAYS_OUT}"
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
            return Err(format!("found {}, but {}", quoted(&second), two_names(&first)));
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

/// The names that one file has used.
#[derive(Clone, Debug)]
pub(super) struct Names<E> {
    /// The name that the code file gives the root.
    pub declared: Option<String>,
    /// A name that the file has set to one of GAP's generators, as `Display` does.
    pub defined: Option<(String, E)>,
    /// GAP's generators, by the order of their subfield.
    generators: Vec<(u64, E)>,
    pub evidence: Evidence,
}

impl<E> Default for Names<E> {
    fn default() -> Self {
        Self {
            declared: None,
            defined: None,
            generators: Vec::new(),
            evidence: Evidence::default(),
        }
    }
}

/// A letter and then letters or digits, as in `z4`; or LaTeX's `\omega` and `z_{4}`; or Magma's `$.1` and `F.1`.
pub(crate) fn is_name(text: &str) -> bool {
    let name = plain_name(text.strip_suffix(".1").unwrap_or(text));
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    text == "$.1" || is_word && !NOT_NAMES.contains(&name.to_lowercase().as_str())
}

/// A name without LaTeX's backslash and subscript.
fn plain_name(text: &str) -> String {
    let name = text.trim_start_matches('\\');
    match name.split_once('_') {
        Some((stem, index)) if is_digits(inside(index, "{", "}").unwrap_or(index)) => {
            format!("{stem}{}", index.trim_matches(['{', '}']))
        }
        _ => name.into(),
    }
}

pub(crate) fn is_usual_root_name(text: &str) -> bool {
    text.ends_with(".1") || USUAL_NAMES.contains(&plain_name(text).as_str())
}

fn could_be_hex(text: &str) -> bool {
    text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

impl<F: Field> Notation<F> {
    /// The element that a name stands for.
    pub(super) fn named(&mut self, text: &str, usage: Usage) -> Result<F::Elem, String> {
        let name = plain_name(text);
        if let Some((_, value)) =
            self.names.defined.as_ref().filter(|(defined, _)| *defined == name)
        {
            return Ok(*value);
        }
        let root =
            self.field().element_from_big(&self.field().characteristic()).filter(|_| is_name(text));
        let root = root.ok_or_else(|| self.expectation())?;
        if self.names.declared.as_deref().is_some_and(|declared| plain_name(declared) == name) {
            return Ok(root);
        }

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

        let earlier = self.names.evidence.name.get_or_insert_with(|| name.clone());
        if *earlier != name {
            return Err(two_names(earlier));
        }
        let is_hex_byte =
            could_be_hex(&name) || usage.is_after_digit && could_be_hex(&format!("0{name}"));
        let is_usual = (is_usual_root_name(text) || z_index == Some(degree)) && !is_hex_byte;
        if usage.has_exponent || usage.is_in_arithmetic && !could_be_hex(&name) {
            self.names.evidence.is_confirmed = true;
        } else if !is_usual {
            self.doubt(text, is_hex_byte);
        }
        if name == "α" && usage.has_exponent {
            self.check_primitive(root);
        }
        Ok(root)
    }

    /// A code file has no lost symbols, so there a name that cannot be a hex byte only gets a warning.
    fn doubt(&mut self, text: &str, is_hex_byte: bool) {
        let name = quoted(text);
        if self.is_code_file && !is_hex_byte {
            let message = || {
                format!(
                    "{name} is read as the modulus's root; to confirm that, add root = \"{text}\""
                )
            };
            return self.concerns.raise(Concern::UnusualRootName, message);
        }
        let refusal = format!(
            "{name} is not known as a name of the modulus's root of {}; {WAYS_OUT}",
            self.name()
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

    /// `z3` in a large field, which is z³ at GAP's prompt and the generator of GF(p³) in Sage.
    fn gap_power(&mut self, exponent: u32, usage: Usage) -> Result<F::Elem, String> {
        let ambiguity = format!(
            "`z{exponent}` is z^{exponent} in GAP and the generator of a subfield in Sage; write z^{exponent}, or set `root`"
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

const WAYS_OUT: &str = "use --hex for hexadecimal symbols, ? for a lost one, or `root` in the code file to name the root";
