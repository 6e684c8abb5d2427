//! Matrix products in the transform domain: each entry is transformed once.
//!
//! A long factor may be cut into chunks, so that a short one is transformed at a size that suits
//! it, and so that a transform of bounded size serves any length. Chunks `i` and `j` of the two
//! factors meet in chunk `i + j` of the product.

use super::{Product, Shape};
use crate::parallel::{join, map_tasks};
use crate::scratch::with_scratch;
use crate::transform::{SLACK, Transform};
use std::ops::Range;

/// A transform's fixed cost, and a pointwise product's cost, in layers of one point.
const TRANSFORM_OVERHEAD: f64 = 500.0;
const POINTWISE_LAYERS: f64 = 1.0;

/// How a product is cut and transformed.
#[derive(Clone, Copy)]
struct Layout {
    size: usize,
    points: usize,
    /// Coefficients per chunk of the left and of the right factor.
    chunk: [usize; 2],
    chunks: [usize; 2],
}

impl Layout {
    /// Degrees between the starts of the product's chunks.
    fn step(&self) -> usize {
        if self.chunks[0] > 1 { self.chunk[0] } else { self.chunk[1] }
    }

    fn cost(&self, shape: &Shape) -> f64 {
        let (rows, inner, columns) = (shape.rows as f64, shape.inner as f64, shape.columns as f64);
        let [left, right] = self.chunks.map(|count| count as f64);
        let outputs = (left + right - 1.0).min((shape.outputs / self.step()) as f64 + 2.0);
        let transforms = rows * inner * left + inner * columns * right + rows * columns * outputs;
        let transform = self.points as f64 * f64::from(self.size.ilog2()) + 2.0 * self.size as f64;
        let pointwise = rows * inner * columns * left * right * self.points as f64;
        transforms * (transform + TRANSFORM_OVERHEAD) + pointwise * POINTWISE_LAYERS
    }

    fn cheapest<T: Transform>(transform: &T, shape: &Shape, window: &Range<usize>) -> Self {
        let lengths = [shape.left, shape.right];
        let (total, max_size) = (shape.left + shape.right - 1, transform.max_size());
        let cut = |size, chunk: [usize; 2]| Self {
            size,
            points: size,
            chunk,
            chunks: [0, 1].map(|side| lengths[side].div_ceil(chunk[side])),
        };
        let at_size = |size: usize| {
            if size >= total {
                Self { points: transform.points(size, total), ..cut(size, lengths) }
            } else if T::CYCLIC && size >= window.end && size + window.start >= total {
                cut(size, lengths)
            } else if shape.shorter() <= size / 4 * 3 && size < max_size
                || shape.shorter() <= size / 2
            {
                let long = size + 1 - shape.shorter();
                cut(
                    size,
                    if shape.left <= shape.right {
                        [shape.left, long]
                    } else {
                        [long, shape.right]
                    },
                )
            } else {
                cut(size, [size / 2; 2])
            }
        };
        let bounded =
            |length: usize| length.next_power_of_two().clamp(T::MIN_SIZE, max_size).ilog2();
        let layouts = (bounded(shape.shorter())..=bounded(total)).map(|log| at_size(1 << log));
        let costed = layouts.map(|layout| (layout.cost(shape), layout));
        costed.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is at least one size").1
    }
}

/// The transforms of one factor's chunks, entry by entry. A chunk beyond its entry's end has none.
fn transform_chunks<'a, T: Transform>(
    transform: &T,
    layout: &Layout,
    side: usize,
    entries: &[&[T::Word]],
    mut memory: &'a mut [T::Word],
    work: f64,
) -> Vec<Option<&'a [T::Word]>> {
    let chunks = entries.iter().flat_map(|entry| {
        let mut chunks = entry.chunks(layout.chunk[side]);
        (0..layout.chunks[side]).map(move |_| chunks.next())
    });
    let tasks = chunks.map(|chunk| {
        chunk.and_then(|chunk| Some((chunk, memory.split_off_mut(..layout.size + SLACK)?)))
    });
    map_tasks(work, tasks, |task| {
        let (chunk, buffer) = task?;
        transform.forward(chunk, buffer, layout.points);
        Some(&buffer[..layout.points])
    })
}

/// Entries are no longer than the end of the window.
pub(crate) fn spectral<T: Transform>(
    transform: &T,
    product: &Product<'_, T::Word>,
) -> Vec<Vec<T::Word>> {
    let (shape, window, zero) = (product.shape(), &product.window, T::Word::default());
    if shape.shorter() == 0 {
        return vec![vec![zero; window.len()]; shape.rows * shape.columns];
    }
    let layout = Layout::cheapest(transform, &shape, window);
    let (stride, [left_chunks, right_chunks]) = (layout.size + SLACK, layout.chunks);
    let words = |entries: &[&[T::Word]], chunk| {
        entries.iter().map(|entry| entry.len().div_ceil(chunk) * stride).sum()
    };
    let (left_words, right_words): (usize, usize) =
        (words(product.left, layout.chunk[0]), words(product.right, layout.chunk[1]));
    let work = layout.cost(&shape) * T::COST / 2.0;

    with_scratch(left_words + right_words, zero, |memory| {
        let (left_memory, right_memory) = memory.split_at_mut(left_words);
        let (left, right) = join(
            work,
            || transform_chunks(transform, &layout, 0, product.left, left_memory, work / 2.0),
            || transform_chunks(transform, &layout, 1, product.right, right_memory, work / 2.0),
        );
        map_tasks(work, 0..shape.rows * shape.columns, |entry| {
            let (row, column) = (entry / shape.columns, entry % shape.columns);
            let (mut sum, mut terms) = (vec![zero; window.len()], Vec::with_capacity(shape.inner));
            for chunk in 0..left_chunks + right_chunks - 1 {
                let offset = chunk * layout.step();
                if offset >= window.end || offset + layout.points <= window.start {
                    continue;
                }
                terms.clear();
                for i in chunk.saturating_sub(right_chunks - 1)..left_chunks.min(chunk + 1) {
                    terms.extend((0..shape.inner).filter_map(|inner| {
                        let a = left[(row * shape.inner + inner) * left_chunks + i]?;
                        Some([
                            a,
                            right[(inner * shape.columns + column) * right_chunks + chunk - i]?,
                        ])
                    }));
                }
                if !terms.is_empty() {
                    with_scratch(stride, zero, |buffer| {
                        transform.sum_of_products(&mut buffer[..layout.points], &terms);
                        let target = &mut sum[offset.saturating_sub(window.start)..];
                        transform.add_inverse(
                            buffer,
                            layout.points,
                            window.start.saturating_sub(offset),
                            target,
                        );
                    });
                }
            }
            sum
        })
    })
}
