//! Between a flat buffer of words and a *block* that has one word in each column.
//!
//! A row of a block holds the same position of many words, so a slice kernel on rows does the same
//! step for all of them.

use crate::field::Kernels;
use crate::kernels::transpose;
use crate::scratch::with_scratch;
use crate::{Error, Field, Symbol};

/// The number of words, if they and the block's rows are whole, and there is a column for each.
fn count_words(symbols: usize, entries: usize, width: usize) -> Result<usize, Error> {
    Error::check_size("the width of a block", width, 1, entries)?;
    let length = entries / width;
    Error::check_length("entries", length * width, entries)?;
    Error::check_length("symbols", symbols.next_multiple_of(length), symbols)?;
    Error::check_size("the number of words", symbols / length, 0, width)?;
    Ok(symbols / length)
}

/// Writes each word to a column of `block`, whose rows are `width` long. A number that no element
/// has becomes zero, and so do the columns that are left over.
///
/// # Errors
/// Unless the words have one symbol for each row, and there are at most `width` of them.
pub fn spread_columns<F: Field, S: Symbol>(
    field: &F,
    words: &[S],
    block: &mut [F::Elem],
    width: usize,
) -> Result<(), Error> {
    let count = count_words(words.len(), block.len(), width)?;
    let length = block.len() / width;
    with_scratch(block.len(), S::default(), |numbers| {
        if count < width {
            numbers.fill(S::default());
        }
        transpose(
            field.kernels().vector_path(),
            (words, length),
            (numbers, width),
            [count, length],
        );
        field.kernels().read_numbers(numbers, block);
    });
    Ok(())
}

/// Undoes [`spread_columns`], for as many words as `words` has room for. Numbers are cut to fit.
///
/// # Errors
/// As [`spread_columns`].
pub fn gather_columns<F: Field, S: Symbol>(
    field: &F,
    block: &[F::Elem],
    width: usize,
    words: &mut [S],
) -> Result<(), Error> {
    let count = count_words(words.len(), block.len(), width)?;
    let length = block.len() / width;
    with_scratch(block.len(), S::default(), |numbers| {
        for (number, &element) in numbers.iter_mut().zip(block) {
            *number = S::truncate(field.number(element).unwrap_or_default());
        }
        transpose(
            field.kernels().vector_path(),
            (numbers, width),
            (words, length),
            [length, count],
        );
    });
    Ok(())
}
