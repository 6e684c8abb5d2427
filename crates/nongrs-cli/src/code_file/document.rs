//! TOML values that remember their line, with keys in any letter case.

use crate::Error;
use crate::error::quoted;
use crate::input::Notation;
use nongrs::{BigUint, Field};
use std::borrow::Cow;
use std::ops::Range;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub(super) struct Source<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl<'a> Source<'a> {
    pub fn error(&self, at: Option<usize>, message: impl ToString) -> Error {
        let line = at.map(|at| {
            1 + memchr::memchr_iter(b'\n', &self.text.as_bytes()[..at.min(self.text.len())]).count()
        });
        Error::Input { file: self.name.into(), line, message: message.to_string() }
    }

    pub fn parse(&self) -> Result<Spanned<DeTable<'a>>, Error> {
        super::check_size(self.text.as_bytes()).map_err(|message| self.error(None, message))?;
        DeTable::parse(self.text).map_err(|error| {
            let at = error.span().map(|span| self.text.floor_char_boundary(span.start));
            let start = at.map(|at| {
                self.text[..at]
                    .rfind('\n')
                    .map_or(0, |end| end + 1)
                    .max(self.text.floor_char_boundary(at.saturating_sub(40)))
            });
            let line =
                start.and_then(|start| self.text[start..].lines().next()).unwrap_or_default();
            let hint = if line.contains(['^', '(']) || error.message().contains("quoted") {
                "; anything but a plain integer needs quotes, as in \"2^8\""
            } else {
                ""
            };
            self.error(at, format!("{} is not valid TOML: {}{hint}", quoted(line), error.message()))
        })
    }
}

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    source: &'a Source<'a>,
    key: &'static str,
    value: &'a Spanned<DeValue<'a>>,
}

pub(super) struct Table<'a> {
    source: &'a Source<'a>,
    start: Option<usize>,
    entries: Vec<Value<'a>>,
}

impl<'a> Table<'a> {
    /// Fails on a key that is not among `keys`.
    pub fn new(
        source: &'a Source<'a>,
        start: Option<usize>,
        table: &'a DeTable<'a>,
        keys: &[&'static str],
    ) -> Result<Self, Error> {
        let mut entries: Vec<Value<'a>> = Vec::new();
        for (name, value) in table {
            let fault = |message: String| source.error(Some(name.span().start), message);
            let Some(&key) =
                keys.iter().find(|key| key.eq_ignore_ascii_case(name.get_ref().trim()))
            else {
                return Err(fault(format!(
                    "unknown key {}: expected one of {}",
                    quoted(name.get_ref()),
                    keys.join(", ")
                )));
            };
            if entries.iter().any(|entry| entry.key == key) {
                return Err(fault(format!("the key `{key}` is given twice")));
            }
            entries.push(Value { source, key, value });
        }
        Ok(Self { source, start, entries })
    }

    pub fn get(&self, key: &str) -> Option<Value<'a>> {
        self.entries.iter().find(|entry| entry.key == key).copied()
    }

    pub fn require(&self, key: &str) -> Result<Value<'a>, Error> {
        self.get(key)
            .ok_or_else(|| self.source.error(self.start, format!("the key `{key}` is missing")))
    }

    /// An error at the first of `keys` that is present.
    pub fn error(&self, keys: &[&str], message: impl ToString) -> Error {
        self.source.error(
            keys.iter()
                .find_map(|key| self.get(key))
                .map(|value| value.span().start)
                .or(self.start),
            message,
        )
    }
}

impl<'a> Value<'a> {
    fn span(&self) -> Range<usize> {
        self.value.span()
    }

    pub fn error(&self, message: impl ToString) -> Error {
        self.source.error(Some(self.span().start), message)
    }

    pub fn expected(&self, what: &str) -> Error {
        let text = self.source.text.get(self.span()).unwrap_or_default();
        self.error(format!("`{}` has {}, but expected {what}", self.key, quoted(text)))
    }

    pub fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    pub fn table(&self, keys: &[&'static str]) -> Result<Table<'a>, Error> {
        let table = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.expected(&format!("a table with {}", keys.join(", "))))?;
        Table::new(self.source, Some(self.span().start), table, keys)
    }

    pub fn items(self) -> Result<impl Iterator<Item = Self>, Error> {
        let items = self
            .value
            .get_ref()
            .as_array()
            .ok_or_else(|| self.expected("a list in square brackets"))?;
        Ok(items.iter().map(move |value| Self { value, ..self }))
    }

    /// A string, or a number in decimal. Integers may have any size.
    pub fn text(&self) -> Result<Cow<'a, str>, Error> {
        let converted = |digits: &str, radix| {
            BigUint::parse_bytes(digits.as_bytes(), radix).map(|number| number.to_string().into())
        };
        let text = match self.value.get_ref() {
            DeValue::String(text) => Some(text.trim().into()),
            DeValue::Float(number) => Some(number.as_str().into()),
            DeValue::Integer(number) if number.radix() == 10 => Some(number.as_str().into()),
            DeValue::Integer(number) if number.as_str().len() <= 256 => {
                converted(number.as_str(), number.radix())
            }
            _ => None,
        };
        text.ok_or_else(|| self.expected("a number or a string"))
    }

    pub fn count(&self) -> Result<usize, Error> {
        let text = self.text()?;
        text.strip_suffix(".0")
            .unwrap_or(&text)
            .parse()
            .map_err(|_| self.expected("a whole number from 0 to 2^64 - 1"))
    }

    pub fn element<F: Field>(&self, notation: &mut Notation<F>) -> Result<F::Elem, Error> {
        notation
            .parse(&self.text()?)
            .map_err(|message| self.error(format!("in `{}`, {message}", self.key)))
    }

    pub fn elements<F: Field>(self, notation: &mut Notation<F>) -> Result<Vec<F::Elem>, Error> {
        self.items()?.map(|item| item.element(notation)).collect()
    }
}
