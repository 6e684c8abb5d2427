//! Soft words, from Python's lists.

use crate::decoders::Cached;
use crate::errors::raise;
use crate::jobs;
use crate::values::{List, Object, count, whole};
use nongrs::{Field, SoftWord};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The symbols of one position, and their weights unless it is in a word of choices.
pub type Position<'py> = (List<'py>, Option<Vec<Object<'py>>>);

/// The weights of each position, as pairs of a symbol's number and its weight.
#[pyfunction]
pub fn weights_from_probabilities(
    py: Python<'_>,
    rows: Vec<Vec<f64>>,
    total: &Object<'_>,
) -> PyResult<Vec<Vec<(u64, u32)>>> {
    let total = count("total", total)?;
    jobs::run(py, jobs::SHORT, || nongrs::weights_from_probabilities(&rows, total))?.map_err(raise)
}

impl<F: Field> Cached<F> {
    /// It is a word of choices unless its positions have weights.
    pub fn soft_word(
        &self,
        positions: &[Position<'_>],
        score: Option<u64>,
    ) -> PyResult<SoftWord<F::Elem>> {
        let mut choices = Vec::new();
        let mut weighted = Vec::new();
        for (symbols, weights) in positions {
            let symbols = whole(self.field(), symbols)?;
            let Some(weights) = weights else {
                choices.push(symbols);
                continue;
            };
            let weight = |weight| {
                let whole: u64 = count("a weight", weight)?;
                u32::try_from(whole).map_err(|_| {
                    PyValueError::new_err(format!("a weight is {whole}, but must be below 2^32"))
                })
            };
            let weights = weights.iter().map(weight).collect::<PyResult<Vec<_>>>()?;
            weighted.push(symbols.into_iter().zip(weights).collect());
        }
        Ok(if weighted.is_empty() {
            SoftWord::choices(choices)
        } else {
            SoftWord::weighted(weighted, score)
        })
    }
}
