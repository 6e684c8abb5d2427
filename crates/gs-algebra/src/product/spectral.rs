//! Matrix products in the transform domain: each entry is transformed once.
//!
//! A long factor may be cut into chunks, so that a short one is transformed at a size that suits
//! it, and so that a transform of bounded size serves any length. Chunks `i` and `j` of the two
//! factors meet in chunk `i + j` of the product.

use super::{Product, Shape};
use crate::parallel::map_tasks;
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
        let rows = shape.rows as f64;
        let inner = shape.inner as f64;
        let columns = shape.columns as f64;
        let [left, right] = self.chunks.map(|count| count as f64);
        let outputs = (left + right - 1.0).min((shape.outputs / self.step()) as f64 + 2.0);
        let transforms = rows * inner * left + inner * columns * right + rows * columns * outputs;
        let transform = self.points as f64 * f64::from(self.size.ilog2()) + 2.0 * self.size as f64;
        let pointwise = rows * inner * columns * left * right * self.points as f64;
        transforms * (transform + TRANSFORM_OVERHEAD) + pointwise * POINTWISE_LAYERS
    }

    fn cheapest<T: Transform>(transform: &T, shape: &Shape, window: &Range<usize>) -> Self {
        let lengths = [shape.left, shape.right];
        let total = shape.left + shape.right - 1;
        let max_size = transform.max_size();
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

/// The transforms of some entries' chunks, entry by entry. A chunk beyond its entry's end has none.
type Spectra<'a, W> = [Option<&'a [W]>];

/// One product in progress.
struct Job<'a, T> {
    transform: &'a T,
    layout: Layout,
    shape: Shape,
    window: &'a Range<usize>,
}

impl<T: Transform> Job<'_, T> {
    /// Nanoseconds for `count` transforms.
    fn work(&self, count: usize) -> f64 {
        (count * self.layout.points) as f64 * f64::from(self.layout.size.ilog2()) * T::COST
    }

    /// Lends `run` the spectra of some entries of the left and of the right factor.
    fn with_spectra<R>(
        &self,
        entries: [&[&[T::Word]]; 2],
        run: impl FnOnce(&Spectra<'_, T::Word>, &Spectra<'_, T::Word>) -> R,
    ) -> R {
        let Layout { size, points, chunk, chunks } = self.layout;
        let mut pieces =
            Vec::with_capacity(entries[0].len() * chunks[0] + entries[1].len() * chunks[1]);
        for side in 0..2 {
            for entry in entries[side] {
                pieces.extend(
                    entry
                        .chunks(chunk[side])
                        .map(Some)
                        .chain(std::iter::repeat(None))
                        .take(chunks[side]),
                );
            }
        }
        let count = pieces.iter().flatten().count();
        with_scratch(count * (size + SLACK), T::Word::default(), |memory| {
            let mut buffers = memory.chunks_mut(size + SLACK);
            let tasks = pieces.into_iter().map(|piece| Some((piece?, buffers.next()?)));
            let spectra = map_tasks(self.work(count), tasks, |task| {
                let (piece, buffer) = task?;
                self.transform.forward(piece, buffer, points);
                Some(&buffer[..points])
            });
            let (left, right) = spectra.split_at(entries[0].len() * chunks[0]);
            run(left, right)
        })
    }

    /// The entry in one column, from the spectra of its left row and of the whole right factor.
    fn entry(
        &self,
        row: &Spectra<'_, T::Word>,
        right: &Spectra<'_, T::Word>,
        column: usize,
    ) -> Vec<T::Word> {
        let Self { transform, layout, shape, window } = self;
        let [left_chunks, right_chunks] = layout.chunks;
        let mut sum = vec![T::Word::default(); window.len()];
        let mut terms = Vec::with_capacity(shape.inner);
        for chunk in 0..left_chunks + right_chunks - 1 {
            let offset = chunk * layout.step();
            if offset >= window.end || offset + layout.points <= window.start {
                continue;
            }
            terms.clear();
            for i in chunk.saturating_sub(right_chunks - 1)..left_chunks.min(chunk + 1) {
                terms.extend((0..shape.inner).filter_map(|inner| {
                    Some([
                        row[inner * left_chunks + i]?,
                        right[(inner * shape.columns + column) * right_chunks + chunk - i]?,
                    ])
                }));
            }
            if !terms.is_empty() {
                with_scratch(layout.size + SLACK, T::Word::default(), |buffer| {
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
    }
}

/// Entries are no longer than the end of the window. The left factor is transformed a row at a
/// time, which keeps it in the cache of the core that uses it.
pub(crate) fn spectral<T: Transform>(
    transform: &T,
    product: &Product<'_, T::Word>,
) -> Vec<Vec<T::Word>> {
    let shape = product.shape();
    let window = &product.window;
    if shape.shorter() == 0 {
        return vec![vec![T::Word::default(); window.len()]; shape.rows * shape.columns];
    }
    let job = Job { transform, layout: Layout::cheapest(transform, &shape, window), shape, window };
    let outputs = shape.columns * job.layout.chunks[0].max(job.layout.chunks[1]);
    let row = |left: &Spectra<'_, T::Word>, right: &Spectra<'_, T::Word>| {
        map_tasks(job.work(outputs), 0..shape.columns, |column| job.entry(left, right, column))
    };
    if shape.rows == 1 {
        return job.with_spectra([product.left, product.right], row);
    }
    job.with_spectra([&[], product.right], |_, right| {
        let work = job.work(shape.rows * (shape.inner + 2 * outputs));
        let rows = product.left.chunks(shape.inner);
        let rows = map_tasks(work, rows, |entries| {
            job.with_spectra([entries, &[]], |left, _| row(left, right))
        });
        rows.into_iter().flatten().collect()
    })
}
