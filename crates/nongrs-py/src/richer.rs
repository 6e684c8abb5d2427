//! Blocks of interleaved words, soft words and syndromes, in any field.

use crate::decoders::{Cached, Purpose};
use crate::errors::{DecodingError, raise, raise_for_word};
use crate::jobs::{self, LONG};
use crate::lists::Entry;
use crate::operations::warn;
use crate::values::{List, Object, count, list, whole, word};
use nongrs::simulation::Channel;
use nongrs::{Code, Field, SoftWord};
use nongrs_reports::Error;
use nongrs_reports::decoding::{announcement, describe_failure, describe_soft_failure};
use nongrs_reports::request::Request;
use nongrs_reports::seeds::Seed;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The messages of a block, its codewords and its bad columns.
pub type DecodedBlock<'py> = (Vec<List<'py>>, Vec<List<'py>>, Vec<usize>);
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
    pub fn corrupt_block<'py>(
        &self,
        py: Python<'py>,
        words: &[List<'py>],
        channel: Channel,
        seed: Option<u64>,
    ) -> PyResult<Vec<List<'py>>> {
        let sent = words
            .iter()
            .map(|symbols| whole(self.field(), symbols))
            .collect::<PyResult<Vec<_>>>()?;
        sent.iter().try_for_each(|word| self.loaded.code.check_word(word)).map_err(raise)?;
        let received =
            Seed::new(seed).and_then(|seed| seed.corrupt_block(self.field(), channel, &sent, 0));
        received.map_err(raise)?.iter().map(|word| list(py, self.field(), word)).collect()
    }

    pub fn decode_block<'py>(
        &self,
        py: Python<'py>,
        words: &[List<'py>],
        request: &Request,
    ) -> PyResult<DecodedBlock<'py>> {
        let words = words
            .iter()
            .map(|symbols| word(self.field(), symbols))
            .collect::<PyResult<Vec<_>>>()?;
        let decode = || -> Result<_, Error> {
            Ok(self.decoder(request, Purpose::Richer)?.decode_block(&words)?)
        };
        let answer = jobs::run(py, LONG, decode)?.map_err(raise_for_word)?;
        let block = answer
            .found
            .map_err(|failure| DecodingError::new_err(describe_failure(failure, answer.radius)))?;

        let mut decoded = (Vec::new(), Vec::new(), block.positions);
        for row in &block.rows {
            py.check_signals()?;
            decoded.0.push(list(py, self.field(), &row.message()[..self.loaded.message_length()])?);
            decoded.1.push(list(py, self.field(), row.codeword())?);
        }
        Ok(decoded)
    }

    /// It is a word of choices unless its positions have weights.
    fn soft_word(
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

    /// The entries of the list, and their scores.
    pub fn list_soft<'py>(
        &self,
        py: Python<'py>,
        positions: &[Position<'py>],
        score: Option<u64>,
        request: &Request,
    ) -> PyResult<(Vec<Entry<'py>>, Vec<u64>)> {
        let word = self.soft_word(positions, score)?;
        let decode = || -> Result<_, Error> {
            Ok(self.decoder(request, Purpose::Richer)?.for_soft_words()?.decode(&word)?)
        };
        let found = jobs::run(py, LONG, decode)?.map_err(raise_for_word)?;
        let (candidates, scores): (Vec<_>, _) =
            found.entries.into_iter().map(|entry| (entry.candidate, entry.score)).unzip();
        Ok((self.entries(py, &candidates)?, scores))
    }

    pub fn decode_soft<'py>(
        &self,
        py: Python<'py>,
        positions: &[Position<'py>],
        score: Option<u64>,
        request: &Request,
    ) -> PyResult<List<'py>> {
        let word = self.soft_word(positions, score)?;
        let decode = || -> Result<_, Error> {
            Ok(self.decoder(request, Purpose::Richer)?.decode_soft(&word)?)
        };
        let answer = jobs::run(py, LONG, decode)?.map_err(raise_for_word)?;
        let failed = |failure| {
            DecodingError::new_err(describe_soft_failure(failure, answer.score, answer.radius))
        };
        list(
            py,
            self.field(),
            &answer.found.map_err(failed)?.candidate.message()[..self.loaded.message_length()],
        )
    }

    /// Every error vector within the radius, or else the one.
    pub fn errors_of<'py>(
        &self,
        syndrome: &List<'py>,
        erased: &[usize],
        request: &Request,
        wants_all: bool,
    ) -> PyResult<Vec<List<'py>>> {
        let py = syndrome.py();
        let syndrome = whole(self.field(), syndrome)?;
        let decode = || -> Result<_, Error> {
            let cosets = self.cosets()?;
            let word = cosets.word(&syndrome)?;
            let is_live = |position: &usize| erased.binary_search(position).is_err();
            let received: Vec<_> = (0..word.len())
                .map(|position| is_live(&position).then(|| word[position]))
                .collect();
            let error = |candidate: &_| cosets.error(&word, candidate);
            if wants_all {
                let found = self
                    .decoder(request, Purpose::List)?
                    .exact_for(erased.len())?
                    .decode(&received)?;
                return Ok((Ok(found.iter().map(error).collect()), None));
            }
            let answer = self.decoder(request, Purpose::Syndrome)?.decode(&received)?;
            let found = answer.found.map(|found| vec![error(&found)]);
            Ok((found.map_err(|failure| describe_failure(failure, answer.radius)), answer.partial))
        };
        let (found, partial) = jobs::run(py, LONG, decode)?.map_err(raise_for_word)?;
        warn(py, partial.as_ref().map(announcement))?;
        found
            .map_err(DecodingError::new_err)?
            .iter()
            .map(|error| list(py, self.field(), error))
            .collect()
    }
}
