//! Encoding a block of messages.

use super::additive::AdditiveFft;
use super::additive_completion::{AdditiveCompletion, write_scaled};
use super::dense::Dense;
use super::{Completion, Description, LaneEncoder, LaneSizes, Placement, Way, row, width_for};
use crate::{Error, Field, Symbol};
use gs_algebra::low_level::{
    NarrowBuffers, elements, gather_columns, spread_columns, with_scratch,
};

enum Map<K: Field> {
    Completion(Box<dyn Completion<K::Elem>>),
    /// The message is a polynomial's coefficients. Each position has its point's number and its multiplier.
    Evaluation(AdditiveFft<K>, Vec<(u64, K::Elem)>),
}

struct Encoder<K: Field> {
    field: K,
    sizes: LaneSizes,
    map: Map<K>,
}

pub(super) fn build<K: Field>(
    field: &K,
    code: &Description<'_>,
) -> Result<Box<dyn LaneEncoder>, Error> {
    let sizes = code.sizes;
    let map = match (code.way, sizes.placement) {
        (Way::Dense, _) => {
            let generator: Vec<_> = code.generator.iter().map(|row| elements(field, row)).collect();
            Map::Completion(Box::new(Dense::encoding(field, &generator)))
        }
        (Way::Additive { dimension }, Placement::At(start)) => {
            let positions: Vec<_> = (start..start + sizes.dimension).collect();
            let inputs = (0..sizes.dimension).collect();
            Map::Completion(Box::new(AdditiveCompletion::new(
                field, code, dimension, inputs, &positions,
            )?))
        }
        (Way::Additive { dimension }, _) => {
            let columns = code.points.iter().copied().zip(elements(field, &code.multipliers));
            Map::Evaluation(AdditiveFft::new(field, dimension), columns.collect())
        }
    };
    Ok(Box::new(Encoder { field: field.clone(), sizes, map }))
}

impl<K: Field> Encoder<K> {
    fn encode_all<S: Symbol>(&self, messages: &[S], codewords: &mut [S]) -> Result<(), Error> {
        let LaneSizes { length, dimension, .. } = self.sizes;
        let width = width_for::<K::Elem>(messages.len() / dimension);
        let work_rows = match &self.map {
            Map::Completion(completion) => completion.work_rows(),
            Map::Evaluation(fft, _) => fft.rows(),
        };

        with_scratch((dimension + length + work_rows) * width, self.field.zero(), |memory| {
            let (known, rest) = memory.split_at_mut(dimension * width);
            let (block, work) = rest.split_at_mut(length * width);
            for (messages, codewords) in
                messages.chunks(dimension * width).zip(codewords.chunks_mut(length * width))
            {
                spread_columns(&self.field, messages, known, width)?;
                self.encode_block(known, block, work, width);
                gather_columns(&self.field, block, width, codewords)?;
            }
            Ok(())
        })
    }

    fn encode_block(
        &self,
        messages: &[K::Elem],
        codewords: &mut [K::Elem],
        work: &mut [K::Elem],
        width: usize,
    ) {
        let (fft, columns) = match &self.map {
            Map::Completion(completion) => {
                return completion.complete(messages, codewords, work, width);
            }
            Map::Evaluation(fft, columns) => (fft, columns),
        };
        work[..messages.len()].copy_from_slice(messages);
        work[messages.len()..].fill(self.field.zero());
        fft.leave_monomials(&mut work[..self.sizes.dimension.next_power_of_two() * width], width);
        fft.evaluate(work, width, 0);
        for (target, &(number, multiplier)) in codewords.chunks_exact_mut(width).zip(columns) {
            write_scaled(&self.field, target, multiplier, row(work, number as usize, width));
        }
    }
}

impl<K: Field> LaneEncoder for Encoder<K> {
    fn encode(&self, buffers: NarrowBuffers<'_>) -> Result<(), Error> {
        match buffers {
            NarrowBuffers::U8(messages, codewords) => self.encode_all(messages, codewords),
            NarrowBuffers::U16(messages, codewords) => self.encode_all(messages, codewords),
        }
    }
}
