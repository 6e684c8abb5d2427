//! The lists of a word, and of the words on a line.

use crate::decoders::{Cached, Purpose};
use crate::errors::{raise, raise_for_word};
use crate::jobs::{self, LONG};
use crate::values::{List, Object, count, list, word};
use nongrs::{Candidate, Field, Part};
use nongrs_reports::Error;
use nongrs_reports::decoding::tag_holds;
use nongrs_reports::request::Request;
use pyo3::prelude::*;

/// A candidate's message, its codeword, its errors' positions, and whether its tag holds.
pub type Entry<'py> = (List<'py>, List<'py>, Vec<usize>, Option<bool>);
/// The radius, and unless the whole line is near, the near values with the list of each.
pub type NearPoints<'py> = (usize, Option<(List<'py>, Vec<Vec<Entry<'py>>>)>);

/// Which codewords are listed.
pub enum Wanted {
    WithinRadius,
    Part(Part),
    Nearest,
}

/// The part that Python gives as a pair (I, N).
pub fn part_of([number, parts]: &[Object<'_>; 2]) -> PyResult<Part> {
    Part::new(count("part", number)?, count("part", parts)?).map_err(raise)
}

impl<F: Field> Cached<F> {
    pub fn entries<'py>(
        &self,
        py: Python<'py>,
        candidates: &[Candidate<F>],
    ) -> PyResult<Vec<Entry<'py>>> {
        let mut entries = Vec::with_capacity(candidates.len());
        for candidate in candidates {
            py.check_signals()?;
            entries.push((
                list(py, self.field(), candidate.message())?,
                list(py, self.field(), candidate.codeword())?,
                candidate.error_positions().to_vec(),
                tag_holds(&self.loaded, candidate),
            ));
        }
        Ok(entries)
    }

    pub fn list_decode<'py>(
        &self,
        symbols: &List<'py>,
        request: &Request,
        wanted: &Wanted,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Vec<Entry<'py>>> {
        let py = symbols.py();
        let word = word(self.field(), symbols)?;
        let is_planned = matches!(wanted, Wanted::WithinRadius);
        let seconds = self.seconds(request, Purpose::List).filter(|_| is_planned).unwrap_or(LONG);
        let find = || -> Result<_, Error> {
            if let &Wanted::Part(part) = wanted {
                return Ok(request.part_lister(&self.loaded, part)?.decode(&word)?);
            }
            let lister = self.decoder(request, Purpose::List)?;
            let decoder =
                lister.exact_for(word.iter().filter(|symbol| symbol.is_none()).count())?;
            Ok(if is_planned { decoder.decode(&word)? } else { decoder.nearest(&word)? })
        };
        self.entries(
            py,
            &jobs::run_with_progress(py, seconds, progress, find)?.map_err(raise_for_word)?,
        )
    }

    pub fn line<'py>(
        &self,
        [base, direction]: &[List<'py>; 2],
        request: &Request,
        part: Part,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<NearPoints<'py>> {
        let py = base.py();
        let (base, direction) = (word(self.field(), base)?, word(self.field(), direction)?);
        let find = || -> Result<_, Error> {
            Ok(request.line_decoder(&self.loaded, part)?.decode(&base, &direction)?)
        };
        let line = jobs::run_with_progress(py, LONG, progress, find)?.map_err(raise_for_word)?;

        let Some(points) = line.points else { return Ok((line.radius, None)) };
        let values: Vec<_> = points.iter().map(|point| point.value).collect();
        let lists = points.iter().map(|point| self.entries(py, &point.candidates));
        Ok((line.radius, Some((list(py, self.field(), &values)?, lists.collect::<PyResult<_>>()?))))
    }
}
