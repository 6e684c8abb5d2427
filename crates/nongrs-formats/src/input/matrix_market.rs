//! Matrix Market files, as SciPy's `mmwrite` makes them: a banner, comments, the size, and then
//! either a line `row column value` for each entry that is not zero, or all entries column by column.

use crate::element::Notation;
use crate::error::quoted;
use itertools::Itertools;
use nongrs::Field;

const BANNER: &str = "%%matrixmarket";
/// A short file can claim any size, and every entry takes memory.
const MAX_ROWS: usize = 1 << 16;
const MAX_ENTRIES: usize = 1 << 24;

/// What the banner says of the lines under it.
struct Format {
    has_coordinates: bool,
    /// Coordinates have no value, and stand for ones.
    is_pattern: bool,
    /// An entry also stands for its mirror image in the diagonal.
    is_symmetric: bool,
}

/// An entry's row and column, which count from 0, and its text.
type Entry<'a> = (usize, usize, &'a str);

pub(super) fn has_banner(text: &str) -> bool {
    text.trim_start().get(..BANNER.len()).is_some_and(|start| start.eq_ignore_ascii_case(BANNER))
}

/// Whether a line holds the banner anywhere, or one that has lost a `%`.
pub(super) fn mentions_banner(line: &str) -> bool {
    line.contains('%') && line.to_ascii_lowercase().contains(&BANNER[1..])
}

fn format_of(banner: &str) -> Result<Format, String> {
    let lower = banner.to_lowercase();
    let words: Vec<&str> = lower.split_whitespace().collect();
    match words[..] {
        [
            _,
            "matrix",
            layout @ ("coordinate" | "array"),
            values @ ("integer" | "unsigned-integer" | "real" | "pattern"),
            symmetry @ ("general" | "symmetric"),
        ] => Ok(Format {
            has_coordinates: layout == "coordinate",
            is_pattern: values == "pattern",
            is_symmetric: symmetry == "symmetric",
        }),
        _ => Err(format!(
            "found the banner {}, but expected a general or symmetric matrix of integers, reals or a pattern",
            quoted(banner)
        )),
    }
}

/// The numbers of rows, of columns, and of the entries that are listed.
fn size_of_matrix(line: &str, format: &Format) -> Result<[usize; 3], String> {
    let numbers: Option<Vec<usize>> =
        line.split_whitespace().map(|number| number.parse().ok()).collect();
    let (rows, columns, listed) = match numbers.unwrap_or_default()[..] {
        [rows, columns, listed] if format.has_coordinates => (rows, columns, Some(listed)),
        [rows, columns] if !format.has_coordinates => (rows, columns, None),
        _ => return Err(format!("found {}, but expected the size of the matrix", quoted(line))),
    };
    if rows > MAX_ROWS || !(1..=MAX_ENTRIES).contains(&rows.saturating_mul(columns)) {
        return Err(format!(
            "the size is given as {rows} by {columns}, but must be from 1 to {MAX_ENTRIES} entries in at most {MAX_ROWS} rows"
        ));
    }
    if format.is_symmetric && rows != columns {
        return Err(format!("a symmetric matrix is square, but this one is {rows} by {columns}"));
    }
    let all = if format.is_symmetric { rows * (rows + 1) / 2 } else { rows * columns };
    Ok([rows, columns, listed.unwrap_or(all)])
}

/// A line `row column value`, whose coordinates count from 1.
fn entry_in<'a>(line: &'a str, format: &Format, rows: usize, columns: usize) -> Option<Entry<'a>> {
    let implied = format.is_pattern.then_some("1");
    let (row, column, value) = line.split_whitespace().chain(implied).collect_tuple()?;
    let index = |text: &str, count: usize| {
        text.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < count)
    };
    Some((index(row, rows)?, index(column, columns)?, value))
}

/// The rows of a text that [has the banner](has_banner).
pub(super) fn read<F: Field>(
    text: &str,
    notation: &mut Notation<F>,
) -> Result<Vec<Vec<F::Elem>>, String> {
    let mut lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let format = format_of(lines.next().unwrap_or_default())?;
    let mut lines = lines.filter(|line| !line.starts_with('%'));
    let [rows, columns, listed] = size_of_matrix(lines.next().unwrap_or_default(), &format)?;
    let found = lines.clone().count();
    if found != listed {
        return Err(format!("the size is given as {listed} entries, but there are {found}"));
    }

    // Without coordinates, a symmetric matrix has each column from the diagonal down.
    let mut places = (0..columns).flat_map(|column| {
        let first_row = if format.is_symmetric { column } else { 0 };
        (first_row..rows).map(move |row| (row, column))
    });
    let mut matrix = vec![vec![notation.field().zero(); columns]; rows];
    let mut is_given = vec![false; rows * columns];
    for line in lines {
        let entry = if format.has_coordinates {
            entry_in(line, &format, rows, columns)
        } else {
            places.next().map(|(row, column)| (row, column, line))
        };
        let (row, column, value) = entry.ok_or_else(|| {
            format!(
                "{} is no entry of a matrix with rows 1 to {rows} and columns 1 to {columns}",
                quoted(line)
            )
        })?;
        if std::mem::replace(&mut is_given[row * columns + column], true) {
            return Err(format!("row {}, column {} is given twice", row + 1, column + 1));
        }
        let element = notation.parse(value)?;
        matrix[row][column] = element;
        if format.is_symmetric {
            matrix[column][row] = element;
            is_given[column * columns + row] = true;
        }
    }
    Ok(matrix)
}
