//! Elements, lists and matrices as the values of a code file. A list or a matrix may also be one
//! string, in any spelling of a word or of several.

use super::document::Value;
use crate::element::Notation;
use crate::input::rows_in;
use crate::{Error, Warning};
use nongrs::Field;

pub(super) struct Elements<F: Field> {
    notation: Notation<F>,
    warnings: Vec<Warning>,
}

impl<F: Field> Elements<F> {
    pub fn new(notation: &Notation<F>) -> Self {
        Self { notation: notation.for_code_file(), warnings: Vec::new() }
    }

    pub fn notation(&self) -> &Notation<F> {
        &self.notation
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.warnings
    }

    /// Places the refusal, or the warnings, of reading a value at its line.
    fn placed<T>(&mut self, value: Value<'_>, outcome: Result<T, String>) -> Result<T, Error> {
        let verdict = self.notation.take_evidence().verdict();
        let read = verdict
            .and(outcome)
            .map_err(|message| value.error(format!("in `{}`, {message}", value.key())))?;
        if self.notation.concerns.has_untold() {
            self.warnings.extend(self.notation.concerns.take(value.file(), value.line()));
        }
        Ok(read)
    }

    pub fn element(&mut self, value: Value<'_>) -> Result<F::Elem, Error> {
        let outcome = self.notation.parse(value.text()?);
        self.placed(value, outcome)
    }

    fn rows_in_string(&mut self, value: Value<'_>) -> Result<Vec<Vec<F::Elem>>, Error> {
        let text = value
            .string()
            .ok_or_else(|| value.expected("a list in square brackets, or a string"))?;
        let outcome = rows_in(text, &mut self.notation);
        self.placed(value, outcome)
    }

    /// In a string, a list is one row or one column.
    pub fn list(&mut self, value: Value<'_>) -> Result<Vec<F::Elem>, Error> {
        if value.is_list() {
            return value.items()?.map(|item| self.element(item)).collect();
        }
        let rows = self.rows_in_string(value)?;
        if rows.len() > 1 && rows.iter().any(|row| row.len() > 1) {
            return Err(value.error(format!(
                "`{}` has {} rows, but expected one list",
                value.key(),
                rows.len()
            )));
        }
        Ok(rows.concat())
    }

    pub fn matrix(&mut self, value: Value<'_>) -> Result<Vec<Vec<F::Elem>>, Error> {
        if value.is_list() {
            value.items()?.map(|row| self.list(row)).collect()
        } else {
            self.rows_in_string(value)
        }
    }
}
