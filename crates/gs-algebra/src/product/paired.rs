//! Products over GF(2^8), two entries at a time.
//!
//! The transform's field GF(2^16) is GF(2^8) plus Y times it. So two rows a and b of the left factor
//! go through it as the one row a + Y·b, and come out as the two bytes of each word. Two columns of the
//! right factor may share words instead.

use super::binary_lift::Plane;
use super::{Product, spectral};
use crate::scratch::with_scratch;
use crate::transform::AdditiveFft;

/// The entries that are the low and the high bytes of some words.
type Pair<'a> = [&'a [u8]; 2];

fn length([low, high]: &Pair<'_>) -> usize {
    low.len().max(high.len())
}

fn pack(words: &mut [u16], [low, high]: &Pair<'_>) {
    for ((word, &low), &high) in words.iter_mut().zip(*low).zip(*high) {
        *word = u16::from_le_bytes([low, high]);
    }
    let common = low.len().min(high.len());
    for (word, &low) in words[common..].iter_mut().zip(&low[common..]) {
        *word = u16::from_le_bytes([low, 0]);
    }
    for (word, &high) in words[common..].iter_mut().zip(&high[common..]) {
        *word = u16::from_le_bytes([0, high]);
    }
}

/// A row-major matrix, and how many of its neighbouring rows and columns share a word: one or two.
#[derive(Clone, Copy)]
struct Grid {
    rows: usize,
    columns: usize,
    sharing: [usize; 2],
}

impl Grid {
    /// For each word, row-major, the index of its low entry, and of its high one if it has one.
    fn places(self) -> impl Iterator<Item = (usize, Option<usize>)> {
        let Self { rows, columns, sharing: [down, across] } = self;
        (0..rows).step_by(down).flat_map(move |row| {
            (0..columns).step_by(across).map(move |column| {
                let [next_row, next_column] = [row + down - 1, column + across - 1];
                let has_partner = down * across > 1 && next_row < rows && next_column < columns;
                (row * columns + column, has_partner.then_some(next_row * columns + next_column))
            })
        })
    }

    fn pairs<'a>(self, entries: &[&'a [u8]]) -> impl Iterator<Item = Pair<'a>> {
        self.places().map(|(low, high)| [entries[low], high.map_or(&[], |high| entries[high])])
    }
}

/// Lends `run` the pairs as polynomials over the transform's field. They share one buffer, since the
/// entries of a large matrix are too short to be worth an allocation each.
fn with_lifted<R>(plane: &Plane, pairs: &[Pair<'_>], run: impl FnOnce(&[&[u16]]) -> R) -> R {
    let total = pairs.iter().map(length).sum();
    with_scratch(total, 0, |mut memory| {
        let mut lifted = Vec::with_capacity(pairs.len());
        for pair in pairs {
            let words = memory.split_off_mut(..length(pair)).expect("there is room for every pair");
            pack(words, pair);
            plane.lift_in_place(words);
            lifted.push(&*words);
        }
        run(&lifted)
    })
}

/// `plane` takes each byte of a word to the subfield GF(2^8), and the high one times Y.
#[cfg_attr(not(feature = "all-fields"), inline)]
pub(super) fn in_pairs(
    fft: &AdditiveFft,
    plane: &Plane,
    product: &Product<'_, u8>,
) -> Vec<Vec<u8>> {
    let [rows, inner, columns] = [product.rows(), product.inner, product.columns()];
    let [down, across] =
        if rows.div_ceil(2) * columns <= rows * columns.div_ceil(2) { [2, 1] } else { [1, 2] };
    let mut pairs: Vec<_> =
        Grid { rows, columns: inner, sharing: [down, 1] }.pairs(product.left).collect();
    let left_pairs = pairs.len();
    pairs.extend(Grid { rows: inner, columns, sharing: [1, across] }.pairs(product.right));

    let packed = with_lifted(plane, &pairs, |lifted| {
        let (left, right) = lifted.split_at(left_pairs);
        spectral(fft, &Product { left, right, inner, window: product.window.clone() })
    });

    let mut entries = vec![Vec::new(); rows * columns];
    let places = Grid { rows, columns, sharing: [down, across] }.places();
    for ((low, high), mut words) in places.zip(packed) {
        plane.lower_in_place(&mut words);
        entries[low] = words.iter().map(|word| word.to_le_bytes()[0]).collect();
        if let Some(high) = high {
            entries[high] = words.iter().map(|word| word.to_le_bytes()[1]).collect();
        }
    }
    entries
}
