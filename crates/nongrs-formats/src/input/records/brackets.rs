//! Brackets, and the arguments of the calls that they belong to.

use super::{Fault, Gap, Record, Records, Shape, Totals};
use crate::element::is_digits;
use crate::error::quoted;
use crate::input::annotations::{self, Arguments};
use crate::input::literals::{first_argument, unquoted};
use crate::input::token::{END, starts_group, unit};
use crate::input::types::Bits;
use crate::input::wrappers::Wrapper;
use crate::warning::Concern;
use nongrs::Field;

const MAX_NESTING: usize = 16;
/// The most arguments that stand before a call's words.
const MAX_LEADING_ARGUMENTS: usize = 4;
const REDUCED_BY_GAP: &str =
    "GAP reduces integers modulo p here, and we would not; write the elements as it prints them";

/// A bracket that is open.
pub(super) struct Bracket {
    pub close: &'static str,
    pub line: usize,
    pub wrapper: Option<Wrapper>,
    /// The type that was written before it.
    pub bits: Bits,
    /// What had been read when it opened.
    pub before: Totals,
    pub arguments: Arguments,
    /// A bracket or a literal has been seen in it, so other text in a call is an argument.
    pub has_group: bool,
    /// It stands in quotes, so a `'` after it is no transpose.
    is_quoted: bool,
    /// GAP's `One(F) *` stands before it.
    has_unit: bool,
}

impl<F: Field> Records<F> {
    pub(super) fn open<'a>(
        &mut self,
        close: &'static str,
        wrapper: Option<Wrapper>,
        before: &'a str,
        rest: &'a str,
    ) -> Result<&'a str, Fault> {
        if self.current.count > 0 {
            let (what, place) = (self.expected.what, quoted(before));
            return Err(format!("a bracket opens in the middle of a {what}, at {place}").into());
        }
        if close == END && self.gap.has_divider && self.totals.symbols > 0 {
            return Err("there are several matrices side by side; write one".to_owned().into());
        }
        if self.brackets.len() == MAX_NESTING {
            return Err(
                format!("brackets are nested deeper than the limit of {MAX_NESTING}").into()
            );
        }

        if self.expected.is_soft() && wrapper.is_none() {
            self.open_list(close)?;
        }
        self.push_bracket(close, wrapper);

        match wrapper {
            Some(Wrapper::MagmaCode) => self.arguments_before_bar(rest),
            Some(wrapper) => self.leading_arguments(wrapper, rest),
            // Magma may put the name of the ring first, as in `[F | 1, 2, 3]`.
            None => {
                let after_name = rest
                    .trim_start()
                    .strip_prefix(char::is_uppercase)
                    .map(|name| name.trim_start_matches(char::is_alphanumeric));
                Ok(after_name.and_then(|rest| rest.trim_start().strip_prefix('|')).unwrap_or(rest))
            }
        }
    }

    pub(super) fn push_bracket(&mut self, close: &'static str, wrapper: Option<Wrapper>) {
        let gap = std::mem::take(&mut self.gap);
        self.note_group();
        self.brackets.push(Bracket {
            close,
            line: self.lines().number(),
            wrapper,
            bits: gap.bits,
            before: self.totals,
            arguments: Arguments::default(),
            has_group: false,
            is_quoted: gap.ends_in_quote,
            has_unit: gap.has_unit,
        });
        self.totals.brackets += 1;
        self.names_generator |=
            matches!(wrapper, Some(Wrapper::Code | Wrapper::GuavaCode | Wrapper::MagmaCode));
    }

    /// Whether this closes the innermost bracket.
    pub(super) fn is_closed_by(&self, close: &str) -> bool {
        self.brackets.last().is_some_and(|bracket| bracket.close == close)
    }

    pub(super) fn note_group(&mut self) {
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.has_group = true;
        }
    }

    pub(super) fn is_among_arguments(&self) -> bool {
        let is_call_with_words = |bracket: &Bracket| bracket.wrapper.is_some() && bracket.has_group;
        self.current.count == 0 && self.brackets.last().is_some_and(is_call_with_words)
    }

    /// The field and the length in `LinearCode<GF(2), 8 |`.
    fn arguments_before_bar<'a>(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        let Some((mut arguments, rows)) = text.split_once('|') else {
            return Err("expected the field, the length and `|` after `LinearCode<`"
                .to_owned()
                .into());
        };
        loop {
            let rest = self.argument(arguments)?;
            match rest.strip_prefix(',') {
                Some(further) => arguments = further,
                None if rest.is_empty() => return Ok(rows),
                None => return Err(format!("found {}, but expected `|`", quoted(rest)).into()),
            }
        }
    }

    /// The arguments before a call's words, as in `matrix(GF(7), 2, 3, [`. If no bracket follows
    /// them, they are the symbols themselves.
    fn leading_arguments<'a>(&mut self, wrapper: Wrapper, text: &'a str) -> Result<&'a str, Fault> {
        let (first, after_first) = first_argument(text);
        if let Some(digits) =
            unquoted(first).filter(|digits| wrapper == Wrapper::Codeword && is_digits(digits))
        {
            self.push_bytes(Some(digits.bytes().map(|digit| digit - b'0').collect()), first)?;
            return Ok(after_first);
        }

        let mut arguments = Vec::new();
        let mut rest = text;
        loop {
            let words_follow = starts_group(rest) || rest.trim().is_empty() && !is_digits(first);
            if words_follow {
                break;
            }
            let (argument, after) = first_argument(rest);
            match after.strip_prefix(',').filter(|_| arguments.len() < MAX_LEADING_ARGUMENTS) {
                Some(further) => rest = further,
                None => return Ok(text),
            }
            arguments.push(argument);
        }
        for argument in arguments {
            self.argument(argument)?;
        }
        Ok(rest)
    }

    /// One argument of the innermost call. It returns what follows.
    pub(super) fn argument<'a>(&mut self, text: &'a str) -> Result<&'a str, Fault> {
        let (argument, rest) = first_argument(text);
        let mut unused = Arguments::default();
        let arguments = self.brackets.last_mut().map_or(&mut unused, |call| &mut call.arguments);
        annotations::check_argument(&mut self.notation, argument, arguments)
            .map_err(Fault::Annotation)?;
        Ok(rest)
    }

    pub(super) fn close<'a>(
        &mut self,
        close: &'static str,
        rest: &'a str,
    ) -> Result<&'a str, Fault> {
        match self.brackets.last() {
            Some(bracket) if bracket.close == close => self.finish_record()?,
            Some(Bracket { close: expected, line, .. }) => {
                return Err(format!(
                    "found `{close}`, but expected `{expected}` for the bracket of line {line}"
                )
                .into());
            }
            None => return Err(format!("found `{close}`, but no bracket is open").into()),
        }
        let bracket = self.brackets.pop().expect("it has just been looked at");
        self.gap = Gap::default();

        if self.expected.is_soft() && bracket.wrapper.is_none() {
            self.close_list(close)?;
        }

        let rows = self.totals.records - bracket.before.records;
        let symbols = self.totals.symbols - bracket.before.symbols;
        if symbols == 0 && !self.expected.is_soft() {
            let needed = self.expected.length().map_or("some".into(), |length| length.to_string());
            let what = self.expected.what;
            return Err(format!("the {what} has 0 symbols, but it needs {needed}").into());
        }
        let has_wide_integer = self.totals.wide_integers > bracket.before.wide_integers;
        if let Some(wrapper) = bracket.wrapper {
            annotations::check_call(&self.notation, wrapper, &bracket.arguments, rows, symbols)
                .map_err(Fault::Annotation)?;
        }
        if bracket.has_unit && has_wide_integer {
            return Err(Fault::Annotation(REDUCED_BY_GAP.into()));
        }
        let is_guava = bracket.wrapper.is_some_and(Wrapper::is_guava);
        if bracket.arguments.names_ring && has_wide_integer && !is_guava {
            let message = "an integer from p on is read as the number of an element, although Sage and Magma would reduce it modulo p; write the elements as they print them";
            self.notation.concerns.raise(Concern::UnreducedInteger, || message.into());
        }

        // The bracket around the pairs is their word.
        let holds_pairs = rows > 1 || bracket.has_group && bracket.wrapper.is_none();
        if self.expected.shape == Shape::Pair && holds_pairs {
            self.frame.finished.push_back(Record::empty());
        }

        // The rows of a matrix may still be cut at its line ends, so there even one row may be several.
        let is_matrix = 1 < rows && rows < symbols
            || self.expected.shape == Shape::Matrix
            || self.expected.is_soft();
        if is_matrix && rest.starts_with('\'') && !bracket.is_quoted {
            let message = "the matrix is followed by `'`, which transposes it; paste it transposed";
            return Err(Fault::Annotation(message.into()));
        }
        self.after_factor(rest, has_wide_integer).map_err(Fault::Annotation)
    }

    /// What follows GAP's `* One(F)` or `* Z(7)^0` after a bracket, or all of the text.
    fn after_factor<'a>(
        &mut self,
        rest: &'a str,
        has_wide_integer: bool,
    ) -> Result<&'a str, String> {
        let Some(factor) = rest.trim_start().strip_prefix('*').map(str::trim_start) else {
            return Ok(rest);
        };
        if has_wide_integer {
            return Err(REDUCED_BY_GAP.into());
        }
        let refusal =
            || format!("the bracket is multiplied by {}; paste the product", quoted(factor));
        let (one, after) = unit(factor).ok_or_else(refusal)?;
        annotations::check_unit(&mut self.notation, one)?;
        Ok(after)
    }
}
