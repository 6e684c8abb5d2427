//! Integer expressions, as people write the size of a field: `2^8`, `(2^31 - 1)^2`, `0x11d`, `bn254`.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = power { "*" power }
//! power   = atom [ ("^" | "**") power ]
//! atom    = number | name | "(" sum ")" | "{" sum "}"
//! ```

use crate::element::radix_of;
use num_bigint::{BigInt, BigUint};

/// No field's size is written at greater length. It also bounds the depth of the recursion.
const MAX_BYTES: usize = 400;
/// No value on the way may be wider.
const MAX_BITS: u64 = 4096;

/// The sizes of fields that have a name. For a curve it is that of its scalar field.
const NAMES: [(&str, &str); 6] = [
    ("bn254", "21888242871839275222246405745257275088548364400416034343698204186575808495617"),
    ("bls12381", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"),
    ("babybear", "2^31 - 2^27 + 1"),
    ("koalabear", "2^31 - 2^24 + 1"),
    ("mersenne31", "2^31 - 1"),
    ("goldilocks", "2^64 - 2^32 + 1"),
];

/// The value of the whole text, in any letter case, unless it is malformed, negative or too wide.
pub(crate) fn evaluate(text: &str) -> Option<BigUint> {
    if text.len() > MAX_BYTES {
        return None;
    }
    let text = text.to_lowercase().replace("**", "^").replace("\\cdot", "*");
    let mut parser = Parser { rest: &text };
    let value = parser.sum()?;
    parser.rest.trim().is_empty().then(|| value.to_biguint())?
}

struct Parser<'a> {
    rest: &'a str,
}

fn bounded(value: BigInt) -> Option<BigInt> {
    (value.bits() <= MAX_BITS).then_some(value)
}

impl Parser<'_> {
    fn eat(&mut self, symbol: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn sum(&mut self) -> Option<BigInt> {
        let mut sum = self.product()?;
        loop {
            if self.eat('+') {
                sum += self.product()?;
            } else if self.eat('-') {
                sum -= self.product()?;
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<BigInt> {
        let mut product = self.power()?;
        while self.eat('*') {
            product = bounded(product * self.power()?)?;
        }
        Some(product)
    }

    fn power(&mut self) -> Option<BigInt> {
        let base = self.atom()?;
        if !self.eat('^') {
            return Some(base);
        }
        let exponent = u32::try_from(self.power()?).ok()?;
        let is_affordable = base.bits() * u64::from(exponent) <= 2 * MAX_BITS;
        bounded(is_affordable.then(|| base.pow(exponent))?)
    }

    fn atom(&mut self) -> Option<BigInt> {
        for (open, close) in [('(', ')'), ('{', '}')] {
            if self.eat(open) {
                let inside = self.sum()?;
                return self.eat(close).then_some(inside);
            }
        }
        self.rest = self.rest.trim_start();
        for (name, size) in NAMES {
            if let Some(rest) = strip_name(self.rest, name) {
                self.rest = rest;
                return evaluate(size).map(BigInt::from);
            }
        }
        self.number()
    }

    /// Underscores may stand between digits, and a space before a group of three.
    fn number(&mut self) -> Option<BigInt> {
        let (radix, mut rest) = radix_of(self.rest);
        let mut digits = String::new();
        loop {
            let run = rest.find(|c: char| !c.is_digit(radix)).unwrap_or(rest.len());
            digits.push_str(&rest[..run]);
            rest = &rest[run..];
            let is_grouped = rest.starts_with(' ')
                && rest[1..].bytes().take_while(u8::is_ascii_digit).count() == 3;
            if run == 0 || !(rest.starts_with('_') || is_grouped) {
                self.rest = rest;
                return BigInt::parse_bytes(digits.as_bytes(), radix).filter(|_| run > 0);
            }
            rest = &rest[1..];
        }
    }
}

/// What follows a name, which may have hyphens, underscores or spaces inside it.
fn strip_name<'a>(mut text: &'a str, name: &str) -> Option<&'a str> {
    for (index, letter) in name.chars().enumerate() {
        let next =
            if index == 0 { text } else { text.strip_prefix(['-', '_', ' ']).unwrap_or(text) };
        text = next.strip_prefix(letter)?;
    }
    Some(text)
}
