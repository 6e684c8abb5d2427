//! Completion by matrices, for any code that is short enough.

use super::{Blocks, Completion, Output, row, row_mut};
use crate::Field;
use gs_algebra::low_level::{Echelon, Kernels};

/// Bytes of input rows that all the output rows take their turn on, within the first-level cache.
const TILE_BYTES: usize = 16 << 10;

enum Source<E> {
    /// The input row with this index.
    Copy(usize),
    Combination(Vec<E>),
}

/// A matrix that is applied to every column of a block.
pub(super) struct BlockMatrix<E>(Vec<Source<E>>);

impl<E: Copy + Eq> BlockMatrix<E> {
    pub fn new<K: Field<Elem = E>>(field: &K, rows: impl IntoIterator<Item = Vec<E>>) -> Self {
        let classify = |weights: Vec<E>| {
            let mut terms =
                weights.iter().enumerate().filter(|(_, weight)| **weight != field.zero());
            match (terms.next(), terms.next()) {
                (Some((index, &weight)), None) if weight == field.one() => Source::Copy(index),
                _ => Source::Combination(weights),
            }
        };
        Self(rows.into_iter().map(classify).collect())
    }

    /// The matrix whose rows are these columns of `matrix`.
    fn of_columns<K: Field<Elem = E>>(
        field: &K,
        matrix: &[Vec<E>],
        columns: impl Iterator<Item = usize>,
    ) -> Self {
        Self::new(field, columns.map(|column| matrix.iter().map(|row| row[column]).collect()))
    }

    pub fn apply<K: Field<Elem = E>>(
        &self,
        field: &K,
        input: &[E],
        output: &mut [E],
        width: usize,
    ) {
        for (target, weights) in output.chunks_exact_mut(width).zip(&self.0) {
            match weights {
                Source::Copy(index) => target.copy_from_slice(row(input, *index, width)),
                Source::Combination(_) => target.fill(field.zero()),
            }
        }

        let tile_rows = TILE_BYTES.div_ceil(width * size_of::<E>());
        for (first, tile) in (0..).step_by(tile_rows).zip(input.chunks(tile_rows * width)) {
            for (target, weights) in output.chunks_exact_mut(width).zip(&self.0) {
                if let Source::Combination(weights) = weights {
                    field.kernels().combine(
                        target,
                        &weights[first..][..tile.len() / width],
                        tile,
                        width,
                    );
                }
            }
        }
    }
}

pub(super) struct Dense<K: Field> {
    field: K,
    inputs: Vec<usize>,
    codeword: BlockMatrix<K::Elem>,
    /// Empty where it is not needed.
    message: BlockMatrix<K::Elem>,
}

impl<K: Field> Dense<K> {
    /// From a block of messages.
    pub fn encoding(field: &K, generator: &[Vec<K::Elem>]) -> Self {
        Self {
            field: field.clone(),
            inputs: (0..generator.len()).collect(),
            codeword: BlockMatrix::of_columns(field, generator, 0..generator[0].len()),
            message: BlockMatrix(Vec::new()),
        }
    }

    /// From a block of words, on the first information set among the `candidates`, if they hold one.
    pub fn decoding(
        field: &K,
        generator: &[Vec<K::Elem>],
        candidates: &[usize],
        needs_message: bool,
    ) -> Option<Self> {
        let dimension = generator.len();
        let length = generator[0].len();

        // The columns are the candidates, the other positions and the message. Once reduced, row i
        // is the codeword that is the unit vector i on the information set, with its message.
        let mut order = candidates.to_vec();
        let mut column_of = vec![None; length];
        for (column, &position) in candidates.iter().enumerate() {
            column_of[position] = Some(column);
        }
        for (position, column) in
            column_of.iter_mut().enumerate().filter(|(_, column)| column.is_none())
        {
            *column = Some(order.len());
            order.push(position);
        }
        let message_columns = if needs_message { dimension } else { 0 };
        let rows = generator.iter().enumerate().map(|(index, codeword)| {
            let message =
                (0..message_columns).map(|i| if i == index { field.one() } else { field.zero() });
            order.iter().map(|&position| codeword[position]).chain(message).collect()
        });
        let (pivots, reduced): (Vec<_>, Vec<_>) =
            Echelon::new(field, rows).into_reduced().into_iter().unzip();

        let inputs: Vec<_> =
            pivots.iter().map_while(|&pivot| candidates.get(pivot).copied()).collect();
        (inputs.len() == dimension).then(|| Self {
            field: field.clone(),
            inputs,
            codeword: BlockMatrix::of_columns(field, &reduced, column_of.into_iter().flatten()),
            message: BlockMatrix::of_columns(field, &reduced, length..length + message_columns),
        })
    }
}

impl<K: Field> Completion<K::Elem> for Dense<K> {
    fn inputs(&self) -> &[usize] {
        &self.inputs
    }

    /// The message, and then the inputs side by side.
    fn work_rows(&self) -> usize {
        self.inputs.len() + self.message.0.len()
    }

    fn complete(&self, blocks: &mut Blocks<'_, K::Elem>, _: Output) {
        let width = blocks.width;
        let inputs = &mut blocks.work[self.message.0.len() * width..];
        for (index, &position) in self.inputs.iter().enumerate() {
            row_mut(inputs, index, width).copy_from_slice(row(blocks.known, position, width));
        }
        self.codeword.apply(&self.field, inputs, blocks.codewords, width);
    }

    fn finish(&self, blocks: &mut Blocks<'_, K::Elem>, output: Output, _: &mut [bool]) {
        if output == Output::Messages {
            let (messages, inputs) = blocks.work.split_at_mut(self.message.0.len() * blocks.width);
            self.message.apply(&self.field, inputs, messages, blocks.width);
        }
    }
}
