//! Holds rows to the size that their heading gives, and puts together those that were printed in parts.

use super::Record;
use std::collections::VecDeque;
use std::ops::Range;

/// The most rows that wait for their further columns.
const MAX_WAITING_ROWS: usize = 1 << 20;

/// The size that a heading or a declaration gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Size {
    pub rows: usize,
    pub width: Option<usize>,
    /// The one row is printed with a symbol on each line.
    pub is_column: bool,
}

/// MATLAB prints a wide matrix in blocks, each under `Columns 1 through 8`.
struct Blocks<E> {
    rows: Vec<Record<E>>,
    /// The columns of the current block, and how many of its rows have been read.
    columns: Range<usize>,
    rows_read: usize,
}

/// Every record passes through here on its way to `finished`.
pub(super) struct Frame<E> {
    pub finished: VecDeque<Record<E>>,
    /// The length of a word, at which its blocks are complete.
    pub length: Option<usize>,
    /// A code file holds one matrix, so no row may follow those that a heading counts.
    is_final: bool,
    size: Option<Size>,
    rows_read: usize,
    column: Record<E>,
    blocks: Option<Blocks<E>>,
}

impl<E> Frame<E> {
    pub fn new(length: Option<usize>, is_final: bool) -> Self {
        Self {
            finished: VecDeque::new(),
            length,
            is_final,
            size: None,
            rows_read: 0,
            column: Record::empty(),
            blocks: None,
        }
    }

    /// Whether no heading is in force.
    pub fn is_idle(&self) -> bool {
        self.size.is_none() && self.blocks.is_none()
    }

    pub fn width(&self) -> Option<usize> {
        self.size?.width.filter(|_| self.blocks.is_none())
    }

    /// The rows that follow have this size. Two headings in a row may say the same.
    pub fn expect(&mut self, size: Size) -> Result<(), String> {
        if self.size != Some(size) || self.rows_read + self.column.count > 0 {
            self.close()?;
        }
        self.size = Some(size);
        Ok(())
    }

    /// The rows that follow hold these columns only.
    pub fn begin_block(&mut self, columns: Range<usize>) -> Result<(), String> {
        if columns.start == 0 {
            self.close_blocks()?;
            self.blocks = Some(Blocks { rows: Vec::new(), columns, rows_read: 0 });
            return Ok(());
        }
        let Some(blocks) = self.blocks.as_mut().filter(|open| open.columns.end == columns.start)
        else {
            return Err(format!("column {} does not follow the one before it", columns.start + 1));
        };
        blocks.check_height()?;
        blocks.columns = columns;
        blocks.rows_read = 0;
        Ok(())
    }

    pub fn admit(&mut self, record: Record<E>) -> Result<(), String> {
        let Some(blocks) = &mut self.blocks else { return self.admit_row(record) };
        blocks.add(record)?;

        // The first block tells how many rows there are, so it is only complete when it ends.
        let is_last = Some(blocks.columns.end) == self.length && blocks.columns.start > 0;
        if is_last && blocks.rows_read == blocks.rows.len() { self.close_blocks() } else { Ok(()) }
    }

    fn admit_row(&mut self, mut row: Record<E>) -> Result<(), String> {
        let Some(Size { rows, width, is_column }) = self.size else {
            self.finished.push_back(row);
            return Ok(());
        };
        if is_column {
            self.column.append(row);
            if Some(self.column.count) < width {
                return Ok(());
            }
            row = self.column.take();
        }

        if let Some(width) = width.filter(|&width| width != row.count) {
            return Err(format!(
                "the size is given as {width} symbols, but a row has {}",
                row.count
            ));
        }
        if self.rows_read == rows {
            return Err(format!("the size is given as {rows} rows, but more follow"));
        }
        self.rows_read += 1;
        self.finished.push_back(row);
        if self.rows_read == rows && !self.is_final { self.close_size() } else { Ok(()) }
    }

    /// Nothing more belongs to the headings so far.
    pub fn close(&mut self) -> Result<(), String> {
        self.close_blocks()?;
        self.close_size()
    }

    fn close_blocks(&mut self) -> Result<(), String> {
        let Some(blocks) = self.blocks.take() else { return Ok(()) };
        blocks.check_height()?;
        blocks.rows.into_iter().try_for_each(|row| self.admit_row(row))
    }

    fn close_size(&mut self) -> Result<(), String> {
        let found = std::mem::take(&mut self.rows_read);
        match self.size.take() {
            Some(Size { rows, .. }) if rows == found => Ok(()),
            Some(Size { width: Some(width), is_column: true, .. }) => Err(format!(
                "the size is given as {width} symbols, but there are {}",
                self.column.count
            )),
            Some(Size { rows, .. }) => {
                Err(format!("the size is given as {rows} rows, but there are {found}"))
            }
            None => Ok(()),
        }
    }
}

impl<E> Blocks<E> {
    fn name(&self) -> String {
        format!("columns {} through {}", self.columns.start + 1, self.columns.end)
    }

    fn add(&mut self, part: Record<E>) -> Result<(), String> {
        if part.count != self.columns.len() {
            return Err(format!("a row of {} has {} symbols", self.name(), part.count));
        }
        if self.columns.start == 0 && self.rows.len() < MAX_WAITING_ROWS {
            self.rows.push(Record::empty());
        }
        let Some(row) = self.rows.get_mut(self.rows_read) else {
            return Err(format!("{} have more than {} rows", self.name(), self.rows.len()));
        };
        row.append(part);
        self.rows_read += 1;
        Ok(())
    }

    fn check_height(&self) -> Result<(), String> {
        let (found, needed) = (self.rows_read, self.rows.len());
        if found == needed {
            return Ok(());
        }
        Err(format!("{} have {found} rows, but those before them have {needed}", self.name()))
    }
}
