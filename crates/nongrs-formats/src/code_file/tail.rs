//! The two spellings of the key `tail`, which are transposes of each other.

use super::document::Value;
use super::elements::Elements;
use crate::Error;
use crate::input::MatrixKey;
use itertools::Itertools;
use nongrs::Field;

/// The coefficients of each appended symbol. They are written as rows, or as the columns of
/// `{ matrix = … }`. `appended` is the number of those symbols, if the other keys tell it.
pub(super) fn read<F: Field>(
    value: Value<'_>,
    elements: &mut Elements<F>,
    appended: Option<usize>,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    if value.is_table() {
        let matrix = value.table(&["matrix"])?.require("matrix")?;
        let rows =
            elements.matrix(matrix, MatrixKey { width: appended, ..MatrixKey::default() })?;
        return transposed(&rows).ok_or_else(|| {
            matrix.expected("equally long rows, with a column for each appended symbol")
        });
    }

    let rows = elements.matrix(value, MatrixKey { rows: appended, ..MatrixKey::default() })?;
    // A string may have been pasted from a paper, whose matrix has at least as many rows as appended symbols.
    let could_be_transposed = |columns: Vec<Vec<_>>| {
        let fits = appended.map_or(columns.len() <= rows.len(), |count| columns.len() == count);
        fits && columns != rows
    };
    let is_doubtful =
        value.string().is_some() && transposed(&rows).is_some_and(could_be_transposed);
    if is_doubtful {
        let message = "each row of `tail` is read as one appended symbol; if the symbols are its columns, as in a paper's generator matrix, write tail = { matrix = ... }, and to confirm the rows write a list of lists without quotes";
        elements.warn(value, message.into());
    }
    Ok(rows)
}

/// The columns, if the rows are equally long.
fn transposed<E: Copy>(rows: &[Vec<E>]) -> Option<Vec<Vec<E>>> {
    let width = rows.iter().map(Vec::len).all_equal_value().ok()?;
    Some((0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect())
}
