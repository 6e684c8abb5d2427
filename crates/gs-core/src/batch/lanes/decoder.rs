//! Decoding a block of words that have the same erasures.

use super::additive_completion::AdditiveCompletion;
use super::dense::Dense;
use super::{
    Completion, Corrector, Description, LaneDecoder, LaneSizes, Output, Placement, Way, row,
    width_for,
};
use crate::batch::Verdict;
use crate::{Error, Field, Symbol};
use gs_algebra::low_level::{
    NarrowBuffers, elements, gather_columns, sort, sort_by, spread_columns, with_scratch,
};

struct Decoder<K: Field> {
    field: K,
    sizes: LaneSizes,
    completion: Box<dyn Completion<K::Elem>>,
    /// The live positions outside the information set, in increasing order.
    checks: Vec<usize>,
    corrector: Option<Corrector<K>>,
}

/// The decoder, unless the live positions do not determine a codeword.
pub(super) fn build<K: Field>(
    field: &K,
    code: &Description<'_>,
) -> Result<Option<Box<dyn LaneDecoder>>, Error> {
    let sizes = code.sizes;
    let live: Vec<_> =
        (0..sizes.length).filter(|position| code.erased.binary_search(position).is_err()).collect();

    // The corrector mends neither the point zero nor the tail, and it leaves enough other positions.
    let mut candidates = live.clone();
    let rank = |position: usize| code.points.get(position).map_or(2, |&point| u8::from(point == 0));
    sort_by(&mut candidates, |&a, &b| rank(a).cmp(&rank(b)));
    let completion: Box<dyn Completion<K::Elem>> = match code.way {
        Way::Dense => {
            let generator: Vec<_> = code.generator.iter().map(|row| elements(field, row)).collect();
            let needs_message = !matches!(sizes.placement, Placement::At(_));
            let Some(dense) = Dense::decoding(field, &generator, &candidates, needs_message) else {
                return Ok(None);
            };
            Box::new(dense)
        }
        Way::Additive { dimension } => {
            let positions = &candidates[..sizes.dimension];
            Box::new(AdditiveCompletion::new(
                field,
                code,
                dimension,
                positions.to_vec(),
                positions,
            )?)
        }
    };

    let mut inputs = completion.inputs().to_vec();
    sort(&mut inputs);
    let checks: Vec<_> =
        live.into_iter().filter(|position| inputs.binary_search(position).is_err()).collect();
    let corrector =
        code.corrects.then(|| Corrector::new(field, code, &inputs, &checks)).transpose()?;
    Ok(Some(Box::new(Decoder { field: field.clone(), sizes, completion, checks, corrector })))
}

/// The blocks of one decoding, and what is known of each lane.
struct Blocks<'a, E> {
    width: usize,
    received: &'a mut [E],
    corrected: &'a mut [E],
    codewords: &'a mut [E],
    work: &'a mut [E],
    /// From the word to its codeword. It saturates, far above any radius.
    distances: Vec<u16>,
    is_open: Vec<bool>,
}

impl<E: Copy + Eq> Blocks<'_, E> {
    fn add_distances(&mut self, positions: &[usize]) {
        for &position in positions {
            let pairs = row(self.received, position, self.width).iter().zip(row(
                self.codewords,
                position,
                self.width,
            ));
            for (distance, (received, sent)) in self.distances.iter_mut().zip(pairs) {
                *distance = distance.saturating_add((received != sent).into());
            }
        }
    }
}

impl<K: Field> Decoder<K> {
    fn decode_all<S: Symbol>(
        &self,
        words: &[S],
        out: &mut [S],
        output: Output,
        verdicts: &mut [Option<Verdict>],
    ) -> Result<(), Error> {
        let field = &self.field;
        let LaneSizes { length, dimension, radius, .. } = self.sizes;
        let width = width_for::<K::Elem>(verdicts.len());
        let out_length = if output == Output::Messages { dimension } else { length };
        let corrected_rows = if self.corrector.is_some() { length } else { 0 };
        let rows = 2 * length + corrected_rows + self.completion.work_rows();

        with_scratch(rows * width, field.zero(), |memory| {
            let (received, rest) = memory.split_at_mut(length * width);
            let (codewords, rest) = rest.split_at_mut(length * width);
            let (corrected, work) = rest.split_at_mut(corrected_rows * width);
            let mut blocks = Blocks {
                width,
                received,
                corrected,
                codewords,
                work,
                distances: vec![0; width],
                is_open: vec![false; width],
            };

            let buffers = words.chunks(length * width).zip(out.chunks_mut(out_length * width));
            for ((words, out), verdicts) in buffers.zip(verdicts.chunks_mut(width)) {
                spread_columns(field, words, blocks.received, width)?;
                self.decode_block(&mut blocks)?;
                for (lane, verdict) in verdicts.iter_mut().enumerate() {
                    let errors = usize::from(blocks.distances[lane]);
                    let settled = if errors <= radius {
                        Verdict::Decoded { errors }
                    } else {
                        Verdict::NoCodeword
                    };
                    *verdict = (!blocks.is_open[lane]).then_some(settled);
                }

                let answers = match (output, self.sizes.placement) {
                    (Output::Codewords, _) => &*blocks.codewords,
                    (_, Placement::At(start)) => {
                        &blocks.codewords[start * width..][..dimension * width]
                    }
                    _ => self.completion.messages(blocks.codewords, blocks.work, width),
                };
                gather_columns(field, answers, width, out)?;
            }
            Ok(())
        })
    }

    /// Leaves in each lane that is not open the only codeword that can be within the radius.
    fn decode_block(&self, blocks: &mut Blocks<'_, K::Elem>) -> Result<(), Error> {
        let width = blocks.width;
        self.completion.complete(blocks.received, blocks.codewords, blocks.work, width);
        blocks.distances.fill(0);
        blocks.add_distances(&self.checks);

        // Two codewords differ in more than N places, so none is near a word that is near enough to this one.
        let radius = self.sizes.radius;
        let redundancy = self.sizes.redundancy().unwrap_or(0).min(usize::from(u16::MAX) - 1);
        for (is_open, &distance) in blocks.is_open.iter_mut().zip(&blocks.distances) {
            *is_open = radius > 0 && usize::from(distance) + radius > redundancy;
        }
        let Some(corrector) = self.corrector.as_ref().filter(|_| blocks.is_open.contains(&true))
        else {
            return Ok(());
        };

        corrector.correct(
            blocks.received,
            blocks.codewords,
            blocks.corrected,
            &mut blocks.is_open,
        )?;
        self.completion.complete(blocks.corrected, blocks.codewords, blocks.work, width);
        blocks.distances.fill(0);
        blocks.add_distances(&self.checks);
        blocks.add_distances(self.completion.inputs());
        Ok(())
    }
}

impl<K: Field> LaneDecoder for Decoder<K> {
    fn decode(
        &self,
        buffers: NarrowBuffers<'_>,
        output: Output,
        verdicts: &mut [Option<Verdict>],
    ) -> Result<(), Error> {
        match buffers {
            NarrowBuffers::U8(words, out) => self.decode_all(words, out, output, verdicts),
            NarrowBuffers::U16(words, out) => self.decode_all(words, out, output, verdicts),
        }
    }
}
