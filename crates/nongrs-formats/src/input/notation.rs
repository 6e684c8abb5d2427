//! One field element, in any of its spellings.

use crate::error::quoted;
use nongrs::gs_algebra::low_level::runtime_field;
use nongrs::{BigUint, Field, Gf};

/// The longest spelling of one element.
pub(super) const MAX_ELEMENT_BYTES: usize = 2000;
/// Words that programs print for a missing value. They are never the name of the modulus's root.
const NOT_NAMES: [&str; 9] =
    ["nan", "na", "inf", "infinity", "true", "false", "fail", "none", "null"];
/// Floating-point numbers from here on may have been rounded.
const EXACT_FLOATS: u64 = 1 << 53;

/// Reads the elements of one file.
#[derive(Clone, Debug)]
pub struct Notation<F: Field> {
    field: F,
    name: String,
    /// What the file has called the modulus's root. A second name would be a mistake.
    root_name: Option<String>,
    /// GAP's generators that the file has used, by the order of their subfield.
    generators: Vec<(u64, F::Elem)>,
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The text inside `open` and `close`.
fn inside<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// A letter and then letters or digits, as in `z4`; or LaTeX's `\omega`, or Magma's `$.1` and `F.1`.
fn is_name(text: &str) -> bool {
    let name = text.strip_suffix(".1").unwrap_or(text).trim_start_matches('\\');
    let is_word = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    text == "$.1" || is_word && !NOT_NAMES.contains(&name.to_lowercase().as_str())
}

/// Splits before each `+` and `-` that is not part of an exponent.
fn signed_terms(text: &str) -> impl Iterator<Item = (bool, &str)> {
    let starts_term = |&(at, _): &(usize, &str)| at > 0 && !text[..at].ends_with(['^', '{', '(']);
    let mut cuts: Vec<_> =
        text.match_indices(['+', '-']).filter(starts_term).map(|(at, _)| at).collect();
    cuts.insert(0, 0);
    cuts.push(text.len());
    (1..cuts.len())
        .map(move |i| &text[cuts[i - 1]..cuts[i]])
        .map(|term| (term.starts_with('-'), term.strip_prefix(['+', '-']).unwrap_or(term)))
}

impl<F: Field> Notation<F> {
    /// `name` is how messages call the field.
    pub fn new(field: F, name: String) -> Self {
        Self { field, name, root_name: None, generators: Vec::new() }
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// What messages and code files call the field.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The element that `text` spells, or a message that shows the text and what was expected.
    pub(crate) fn parse(&mut self, text: &str) -> Result<F::Elem, String> {
        if let Some(element) = text.parse().ok().and_then(|number| self.field.element(number)) {
            return Ok(element);
        }
        let element = if text.len() > MAX_ELEMENT_BYTES {
            Err(format!("it is longer than the limit of {MAX_ELEMENT_BYTES} characters"))
        } else {
            self.evaluate(
                &text.replace(char::is_whitespace, "").replace("**", "^").replace("\\cdot", "*"),
            )
        };
        element.map_err(|reason| {
            format!("{} is not an element of {}: {reason}", quoted(text), self.name)
        })
    }

    fn expectation(&self) -> String {
        let forms =
            if self.field.degree() > 1 { ", or a power or polynomial such as w^5 + 1" } else { "" };
        format!("expected an integer from 0 to {}{forms}", self.field.order() - 1u8)
    }

    fn evaluate(&mut self, text: &str) -> Result<F::Elem, String> {
        if text.contains(char::REPLACEMENT_CHARACTER) {
            return Err("the file is neither UTF-8 nor UTF-16; save it as UTF-8".into());
        }
        let text = self.unwrapped(text)?;
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        if let Some(number) = self.number(unsigned)? {
            if text.starts_with('-') {
                let reason =
                    || format!("a negative integer must be above -{}", self.field.characteristic());
                return Ok(self.field.neg(self.scalar(&number).ok_or_else(reason)?));
            }
            return self.field.element_from_big(&number).ok_or_else(|| self.expectation());
        }
        // Two plain integers are a range, a date or a slip, rather than a sum.
        if signed_terms(text).filter(|(_, term)| is_digits(term)).count() > 1 {
            return Err(self.expectation());
        }
        signed_terms(text).try_fold(self.field.zero(), |sum, (is_negative, term)| {
            let term = self.term(term)?;
            Ok(if is_negative { self.field.sub(sum, term) } else { self.field.add(sum, term) })
        })
    }

    /// Takes off NumPy's `np.int64(…)` and GAP's `ZmodpZObj(…, p)`.
    fn unwrapped<'a>(&self, text: &'a str) -> Result<&'a str, String> {
        if let Some((value, prime)) =
            inside(text, "ZmodpZObj(", ")").and_then(|pair| pair.split_once(','))
        {
            let is_ours = prime.parse() == Ok(self.field.order());
            return if is_ours { Ok(value) } else { Err("it belongs to another field".into()) };
        }
        let scalar = inside(text, "np.", ")").and_then(|call| call.split_once('('));
        Ok(scalar
            .filter(|(kind, _)| kind.contains("int") || kind.starts_with("float"))
            .map_or(text, |(_, value)| value))
    }

    /// An integer in decimal or hexadecimal, or a floating-point number that surely is one.
    fn number(&self, text: &str) -> Result<Option<BigUint>, String> {
        let lower = text.to_ascii_lowercase();
        if let Some(digits) = lower
            .strip_prefix("0x")
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))
        {
            return Ok(BigUint::parse_bytes(digits.as_bytes(), 16));
        }
        let (mantissa, exponent) = lower
            .split_once('e')
            .map_or((&*lower, None), |(mantissa, exponent)| (mantissa, Some(exponent)));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let Ok(shift) = exponent.unwrap_or("0").parse::<u16>().map(usize::from) else {
            return Ok(None);
        };
        if !is_digits(whole) || !fraction.is_empty() && !is_digits(fraction) {
            return Ok(None);
        }
        let Some((moved, rest)) = fraction.split_at_checked(shift) else {
            return Err("its last digits may have been rounded away; write it in full".into());
        };
        let number =
            BigUint::parse_bytes([whole, moved].concat().as_bytes(), 10).unwrap_or_default();
        if rest.bytes().any(|digit| digit != b'0') {
            return Err(self.expectation());
        }
        if text != whole && number >= EXACT_FLOATS.into() {
            return Err(
                "a floating-point number this large may have been rounded; write it as an integer"
                    .into(),
            );
        }
        if exponent.is_none()
            && rest.len() == 3
            && number != BigUint::ZERO
            && &number * 1000u16 < self.field.order()
        {
            return Err(format!("it could be {number} or {number}000; write it without the point"));
        }
        Ok(Some(number))
    }

    /// An integer below p.
    fn scalar(&self, number: &BigUint) -> Option<F::Elem> {
        self.field.element_from_big(number).filter(|_| *number < self.field.characteristic())
    }

    /// `3`, `w`, `2*w^5`, `2w^{5}` or `0*Z(2)`.
    fn term(&mut self, text: &str) -> Result<F::Elem, String> {
        let (digits, rest) =
            text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let power = if digits.is_empty() { rest } else { rest.strip_prefix('*').unwrap_or(rest) };
        // Nobody writes 1w or 0w, so these are slips such as 1O or 0b11.
        if text.is_empty() || matches!(digits, "0" | "1") && !rest.is_empty() && power == rest {
            return Err(self.expectation());
        }
        let value = if rest.is_empty() { self.field.one() } else { self.power(power)? };
        let coefficient = self.scalar(&digits.parse().unwrap_or(1u8.into()));
        let reason = || format!("a coefficient must be below {}", self.field.characteristic());
        Ok(self.field.mul(coefficient.ok_or_else(reason)?, value))
    }

    fn power(&mut self, text: &str) -> Result<F::Elem, String> {
        let end =
            if text.starts_with("Z(") { text.find(')').map(|end| end + 1) } else { text.find('^') };
        let (base, exponent) = text.split_at(end.unwrap_or(text.len()));
        let exponent = match exponent.strip_prefix('^') {
            Some(exponent) => inside(exponent, "{", "}")
                .or(inside(exponent, "(", ")"))
                .unwrap_or(exponent)
                .parse::<i64>()
                .ok(),
            None => exponent.is_empty().then_some(1),
        };
        let exponent = exponent.ok_or_else(|| self.expectation())?;
        let base = match inside(base, "Z(", ")") {
            Some(order) => self.gap_generator(order)?,
            None => self.root(base)?,
        };
        let power = self.field.pow(base, exponent.unsigned_abs());
        Ok(if exponent < 0 { self.field.inverse(power).unwrap_or(power) } else { power })
    }

    fn root(&mut self, name: &str) -> Result<F::Elem, String> {
        let root =
            self.field.element_from_big(&self.field.characteristic()).filter(|_| is_name(name));
        let root = root.ok_or_else(|| self.expectation())?;
        match self.root_name.get_or_insert_with(|| name.into()) {
            earlier if earlier == name => Ok(root),
            earlier => Err(format!(
                "the modulus's root was called {} before, and a file may use one name only",
                quoted(earlier)
            )),
        }
    }

    /// GAP's Z(p^d): the least primitive root for d = 1, and otherwise a power of the Conway root.
    fn gap_generator(&mut self, order: &str) -> Result<F::Elem, String> {
        let (base, exponent) = order.split_once(['^', ',']).unwrap_or((order, "1"));
        let order = base
            .parse::<u64>()
            .ok()
            .zip(exponent.parse().ok())
            .and_then(|(base, exponent)| base.checked_pow(exponent));
        if let Some(&(_, generator)) =
            self.generators.iter().find(|(known, _)| Some(*known) == order)
        {
            return Ok(generator);
        }
        let foreign = || "it is not in a subfield".to_owned();
        let (order, field) = order.zip(runtime_field(&self.field)).ok_or_else(foreign)?;
        let degree = (1..=field.degree())
            .find(|&d| field.degree().is_multiple_of(d) && field.prime().pow(d) == order)
            .ok_or_else(foreign)?;
        let generator = if degree == 1 {
            least_primitive_root(&field)
                .ok_or("Z(p) is read for p below 2^32; print it with IntFFE")?
        } else if Gf::new(field.size()).is_ok_and(|conway| conway == field) {
            field.pow(field.prime(), (field.size() - 1) / (order - 1))
        } else {
            return Err(
                "GAP's Z needs the Conway polynomial, and this code has another modulus".into()
            );
        };
        let generator = self.field.element(generator).ok_or_else(foreign)?;
        self.generators.push((order, generator));
        Ok(generator)
    }
}

fn least_primitive_root(field: &Gf) -> Option<u64> {
    let period = u64::from(u32::try_from(field.prime()).ok()?) - 1;
    let small = (1..=period.isqrt()).filter(|divisor| period.is_multiple_of(*divisor));
    let proper: Vec<_> = small
        .flat_map(|divisor| [divisor, period / divisor])
        .filter(|&divisor| divisor < period)
        .collect();
    (1..=period).find(|&root| proper.iter().all(|&divisor| field.pow(root, divisor) != 1))
}
