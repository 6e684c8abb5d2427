//! The lists and matrices that a code file holds in strings. No length tells where their rows end,
//! so the layout has to, and a layout that could mean two things is refused.
//!
//! The messages of refusals have no place in them yet.

use super::layout::formula_of;
use super::matrix_market;
use super::records::{Expected, Record, Records, Shape};
use super::text::Lines;
use crate::Error;
use crate::element::{Evidence, Notation};
use crate::warning::Concern;
use itertools::Itertools;
use nongrs::Field;

/// What the other keys of a code file say of a matrix.
#[derive(Clone, Copy, Default)]
pub(crate) struct MatrixKey {
    /// How many rows it has, unless some are dependent.
    pub rows: Option<usize>,
    pub width: Option<usize>,
    /// Its rows are words of the code or of its dual, and so may be runs of digits.
    pub holds_words: bool,
    pub is_parity_check: bool,
}

fn records_in<F: Field>(
    text: &str,
    notation: &mut Notation<F>,
    shape: Shape,
    key: MatrixKey,
) -> Result<Vec<Record<F::Elem>>, String> {
    let lines = Lines::new("", std::io::Cursor::new(text.to_owned()));
    let expected = Expected {
        what: "list",
        shape,
        allows_erasures: false,
        allows_digit_rows: key.holds_words,
    };
    let mut reader = Records::new(lines, notation.clone(), expected);

    let mut records = Vec::new();
    let mut evidence = Evidence::default();
    while let Some(mut record) = reader.next().map_err(Error::into_message)? {
        evidence.merge(std::mem::take(&mut record.evidence));
        records.push(record);
    }
    evidence.verdict()?;
    if reader.names_generator && key.is_parity_check {
        return Err("the text names a code, so its rows are a generator; use `generator`".into());
    }

    *notation = reader.notation;
    notation.concerns.untell(reader.warnings);
    Ok(records)
}

fn symbols_of<E>(records: Vec<Record<E>>) -> impl Iterator<Item = E> {
    records.into_iter().flat_map(|record| record.symbols).flatten()
}

/// A list is one row or one column. It may be a row of the matrix `key`.
pub(crate) fn list_in<F: Field>(
    text: &str,
    notation: &mut Notation<F>,
    key: MatrixKey,
) -> Result<Vec<F::Elem>, String> {
    let records = records_in(text, notation, Shape::List, key)?;
    if records.len() > 1 && records.iter().any(|record| record.count > 1) {
        return Err(format!("there are {} rows, but expected one list", records.len()));
    }
    Ok(symbols_of(records).collect())
}

pub(crate) fn matrix_in<F: Field>(
    text: &str,
    notation: &mut Notation<F>,
    key: MatrixKey,
) -> Result<Vec<Vec<F::Elem>>, String> {
    if matrix_market::has_banner(text) {
        return matrix_market::read(text, notation);
    }
    let records = records_in(formula_of(text), notation, Shape::Matrix, key)?;
    if !records.iter().map(|record| &record.layout.blanks).all_equal() {
        return Err("a cell of the matrix is empty; write 0 if it stands for a zero, and otherwise remove it".into());
    }
    let Reading { widths, doubt } = reading_of(&records, key)?;
    if let Some(doubt) = doubt {
        notation.concerns.raise(Concern::FlattenedRows, || doubt);
    }

    let mut symbols = symbols_of(records);
    Ok(widths.into_iter().map(|width| symbols.by_ref().take(width).collect()).collect())
}

/// How the symbols fall into rows.
struct Reading {
    /// The length of each row.
    widths: Vec<usize>,
    /// Why the user may have meant something else.
    doubt: Option<String>,
}

impl From<Vec<usize>> for Reading {
    fn from(widths: Vec<usize>) -> Self {
        Self { widths, doubt: None }
    }
}

/// The lengths of the pieces, if each record is cut at these places.
fn widths_when_cut<E>(records: &[Record<E>], places: fn(&Record<E>) -> Vec<usize>) -> Vec<usize> {
    let pieces = |record: &Record<E>| {
        let ends = [0].into_iter().chain(places(record)).chain([record.count]);
        ends.tuple_windows().map(|(start, end)| end - start)
    };
    records.iter().flat_map(pieces).collect()
}

fn is_rectangle(widths: &[usize]) -> bool {
    widths.iter().all_equal()
}

fn reading_of<E>(records: &[Record<E>], key: MatrixKey) -> Result<Reading, String> {
    if let Some(widths) = cells_between_semicolons(records) {
        return Ok(widths.into());
    }
    // The rows if only brackets and semicolons end one, if a line without a comma does too, and if every line does.
    let as_written = widths_when_cut(records, |_| Vec::new());
    let by_open_lines = widths_when_cut(records, |record| record.layout.line_ends.clone());
    let by_all_lines = widths_when_cut(records, |Record { layout, .. }| {
        layout.line_ends.iter().merge(&layout.wraps).copied().collect()
    });

    let is_confirmed = |widths: &&Vec<usize>| {
        let has_size = key.rows == Some(widths.len()) || key.width == widths.first().copied();
        has_size && is_rectangle(widths)
    };
    if let Some(widths) =
        [&as_written, &by_open_lines, &by_all_lines].into_iter().find(is_confirmed)
    {
        return Ok(widths.clone().into());
    }
    if holds_several_matrices(records) {
        return Err(
            "there are several matrices, side by side or one after another; write one".into()
        );
    }

    let is_one_bracket = records.iter().map(|record| record.layout.brackets).all_equal();
    // NumPy and GAP wrap a long row inside its own bracket, so there a line end means nothing.
    if !is_one_bracket {
        return Ok(as_written.into());
    }
    if matches!(records, [row] if row.layout.is_nested) {
        if by_open_lines == as_written || !is_rectangle(&by_open_lines) {
            return Ok(as_written.into());
        }
        let doubt = format!(
            "{} equally long lines are read as rows; if they are one wrapped row, put it on one line",
            by_open_lines.len()
        );
        return Ok(Reading { widths: by_open_lines, doubt: Some(doubt) });
    }
    if by_open_lines == as_written {
        let could_be_lines = by_all_lines != as_written && is_rectangle(&by_all_lines);
        let doubt = could_be_lines.then(|| {
            format!(
                "{} equally long lines are read as {} row(s); if each line is a row, give it brackets of its own",
                by_all_lines.len(),
                as_written.len()
            )
        });
        return Ok(Reading { widths: as_written, doubt });
    }

    // Semicolons that make equally long rows by themselves compete with the lines.
    match (records.len() > 1 && is_rectangle(&as_written), is_rectangle(&by_open_lines)) {
        (false, true) => Ok(by_open_lines.into()),
        (true, false) => Ok(as_written.into()),
        _ => Err(format!(
            "it is not clear where the rows end: the lines have {} symbols; give each row brackets of its own",
            by_open_lines.iter().take(8).join(", ")
                + if by_open_lines.len() > 8 { ", …" } else { "" }
        )),
    }
}

/// Spreadsheets in many countries put semicolons between cells. Each line is then a row.
fn cells_between_semicolons<E>(records: &[Record<E>]) -> Option<Vec<usize>> {
    let is_cell = |record: &Record<E>| record.count == 1 && record.layout.brackets.is_none();
    let lines = records.chunk_by(|a, b| a.line == b.line);
    let widths: Vec<_> = lines.map(<[_]>::len).collect();
    (widths.len() > 1 && records.iter().all(is_cell)).then_some(widths)
}

/// Whether a bracket holds several rows, but not all of them.
fn holds_several_matrices<E>(records: &[Record<E>]) -> bool {
    let splits = |bracket: fn((usize, usize)) -> usize| {
        let is_shared = |a: &Record<E>, b: &Record<E>| {
            a.layout.brackets.is_some()
                && a.layout.brackets.map(bracket) == b.layout.brackets.map(bracket)
        };
        records.chunk_by(is_shared).any(|group| 1 < group.len() && group.len() < records.len())
    };
    splits(|(outermost, _)| outermost) || splits(|(_, innermost)| innermost)
}
