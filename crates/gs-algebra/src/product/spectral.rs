//! Matrix products in the transform domain: each entry is transformed once.
//!
//! A long factor may be cut into chunks, so that a short one is transformed at a size that suits
//! it, and so that a transform of bounded size serves any length. Chunks `i` and `j` of the two
//! factors meet in chunk `i + j` of the product.

use super::Product;
use crate::cost::{self, Shape};
use crate::parallel::map_tasks;
use crate::scratch::with_scratch;
use crate::transform::{SLACK, Transform};
use std::ops::Range;

/// How a product is cut and transformed.
#[derive(Clone, Copy)]
struct Layout {
    /// The size of each transform, and how many of its points are computed.
    size: usize,
    points: usize,
    /// Coefficients per chunk of the left and of the right factor.
    chunk: [usize; 2],
    /// The number of chunks of each.
    chunks: [usize; 2],
}

impl Layout {
    /// Degrees between the starts of the product's chunks.
    fn step(&self) -> usize {
        if self.chunks[0] > 1 { self.chunk[0] } else { self.chunk[1] }
    }

    fn cost(&self, shape: &Shape) -> f64 {
        let [left, right] = self.chunks;
        let outputs = (left + right - 1).min(shape.outputs / self.step() + 2);
        cost::chunked_product(shape, [left, right, outputs], self.size, self.points)
    }

    /// The best way to use transforms of this size.
    fn at_size<T: Transform>(
        transform: &T,
        size: usize,
        shape: &Shape,
        window: &Range<usize>,
    ) -> Self {
        let lengths = [shape.left, shape.right];
        let cut = |chunk: [usize; 2]| Self {
            size,
            points: size,
            chunk,
            chunks: [0, 1].map(|side| lengths[side].div_ceil(chunk[side])),
        };
        let total = shape.left + shape.right - 1;
        if size >= total {
            return Self { points: transform.points(size, total), ..cut(lengths) };
        }
        let wraps_below_window = T::CYCLIC && size >= window.end && size + window.start >= total;
        if wraps_below_window {
            return cut(lengths);
        }

        // The short factor stays whole if that leaves a useful share of the size to the long one.
        let longest_whole = if size < transform.max_size() { size / 4 * 3 } else { size / 2 };
        if shape.shorter() > longest_whole {
            return cut([size / 2; 2]);
        }
        let long = size + 1 - shape.shorter();
        cut(if shape.left <= shape.right { [shape.left, long] } else { [long, shape.right] })
    }

    fn cheapest<T: Transform>(transform: &T, shape: &Shape, window: &Range<usize>) -> Self {
        let max_size = transform.max_size();
        let log_size =
            |length: usize| length.next_power_of_two().clamp(T::MIN_SIZE, max_size).ilog2();
        let logs = log_size(shape.shorter())..=log_size(shape.left + shape.right - 1);
        let layouts = logs.map(|log| Self::at_size(transform, 1 << log, shape, window));
        let costed = layouts.map(|layout| (layout.cost(shape), layout));
        costed.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is at least one size").1
    }
}

/// The transforms of some entries' chunks, entry by entry. A chunk beyond its entry's end has none.
type Spectra<'a, W> = [Option<&'a [W]>];

/// One product in progress.
struct Transformed<'a, T> {
    transform: &'a T,
    layout: Layout,
    shape: Shape,
    window: &'a Range<usize>,
}

impl<T: Transform> Transformed<'_, T> {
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
                let mut parts = entry.chunks(chunk[side]);
                pieces.extend((0..chunks[side]).map(|_| parts.next()));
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
            for left_chunk in chunk.saturating_sub(right_chunks - 1)..left_chunks.min(chunk + 1) {
                for inner in 0..shape.inner {
                    let right_entry = inner * shape.columns + column;
                    if let Some(left) = row[inner * left_chunks + left_chunk]
                        && let Some(right) = right[right_entry * right_chunks + chunk - left_chunk]
                    {
                        terms.push([left, right]);
                    }
                }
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

/// The left factor is transformed a row at a time, which keeps it in the cache of the core that
/// uses it.
pub(crate) fn spectral<T: Transform>(
    transform: &T,
    product: &Product<'_, T::Word>,
) -> Vec<Vec<T::Word>> {
    let shape = product.shape();
    let window = &product.window;
    if shape.shorter() == 0 || window.is_empty() {
        return vec![vec![T::Word::default(); window.len()]; shape.rows * shape.columns];
    }
    let job = Transformed {
        transform,
        layout: Layout::cheapest(transform, &shape, window),
        shape,
        window,
    };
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
