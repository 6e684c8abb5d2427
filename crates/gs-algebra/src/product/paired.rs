//! Products over GF(2^8), two entries at a time.
//!
//! The transform's field GF(2^16) is GF(2^8) plus Y times it. So two rows a and b of the left factor
//! go through it as the one row a + Y·b, and come out as the two bytes of each word. Two columns of the
//! right factor may share words instead.

use super::Product;

fn pack(low: &[u8], high: &[u8]) -> Vec<u16> {
    let common = low.len().min(high.len());
    let mut words = Vec::with_capacity(low.len().max(high.len()));
    words.extend(low.iter().zip(high).map(|(&low, &high)| u16::from(high) << 8 | u16::from(low)));
    words.extend(low[common..].iter().map(|&low| u16::from(low)));
    words.extend(high[common..].iter().map(|&high| u16::from(high) << 8));
    words
}

/// A row-major matrix, and how many of its neighbouring rows and columns share a word: one or two.
#[derive(Clone, Copy)]
struct Grid {
    columns: usize,
    sharing: [usize; 2],
}

impl Grid {
    fn pack(self, entries: &[&[u8]]) -> Vec<Vec<u16>> {
        let [down, across] = self.sharing;
        let rows = entries.len() / self.columns;
        let mut packed = Vec::with_capacity(entries.len());
        for row in (0..rows).step_by(down) {
            for column in (0..self.columns).step_by(across) {
                let [next_row, next_column] = [row + down - 1, column + across - 1];
                let has_partner =
                    down * across > 1 && next_row < rows && next_column < self.columns;
                let partner =
                    if has_partner { entries[next_row * self.columns + next_column] } else { &[] };
                packed.push(pack(entries[row * self.columns + column], partner));
            }
        }
        packed
    }

    fn unpack(self, packed: &[Vec<u16>], index: usize) -> Vec<u8> {
        let [down, across] = self.sharing;
        let [row, column] = [index / self.columns, index % self.columns];
        let words = &packed[row / down * self.columns.div_ceil(across) + column / across];
        let shift = 8 * (row % down + column % across);
        words.iter().map(|word| (word >> shift) as u8).collect()
    }
}

/// `multiply` takes each byte of a word as an element of GF(2^8), and the high one times Y.
pub(super) fn in_pairs(
    product: &Product<'_, u8>,
    multiply: impl FnOnce(&Product<'_, u16>) -> Vec<Vec<u16>>,
) -> Vec<Vec<u8>> {
    let [rows, columns] = [product.rows(), product.columns()];
    if rows == 0 || columns == 0 {
        return Vec::new();
    }
    let [down, across] =
        if rows.div_ceil(2) * columns <= rows * columns.div_ceil(2) { [2, 1] } else { [1, 2] };
    let left = Grid { columns: product.inner, sharing: [down, 1] }.pack(product.left);
    let right = Grid { columns, sharing: [1, across] }.pack(product.right);

    let packed =
        super::OwnedProduct { left, right, inner: product.inner, window: product.window.clone() }
            .with(multiply);
    (0..rows * columns)
        .map(|index| Grid { columns, sharing: [down, across] }.unpack(&packed, index))
        .collect()
}
