//! Picks the sent message from a decoder's list: the last step of the paper's Algorithm 6.

use crate::{AmdCode, Error, Field};

/// What the tags say about a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Picked<M> {
    /// Exactly one distinct message has a tag that holds.
    One {
        /// The place in the list of the first entry that carries it.
        index: usize,
        /// The message, without its seed and its tag.
        message: M,
    },
    /// No tag holds, or the list is empty.
    NoValidTag,
    /// Two or more different messages have tags that hold.
    Several,
}

impl<M: PartialEq> Picked<M> {
    /// The one message, if there is exactly one.
    pub fn message(self) -> Option<M> {
        if let Self::One { message, .. } = self { Some(message) } else { None }
    }

    /// The verdicts are each entry's message, or `None` where its tag fails.
    fn among(verdicts: impl Iterator<Item = Result<Option<M>, Error>>) -> Result<Self, Error> {
        let mut picked = Self::NoValidTag;
        for (index, verdict) in verdicts.enumerate() {
            let Some(valid) = verdict? else { continue };
            match &picked {
                Self::One { message, .. } if *message == valid => {}
                Self::One { .. } => return Ok(Self::Several),
                _ => picked = Self::One { index, message: valid },
            }
        }
        Ok(picked)
    }
}

impl<F: Field> AmdCode<F> {
    /// The one message in a list whose tag holds. An entry is a tagged message, or a decoder's candidate.
    ///
    /// # Errors
    /// As [`Self::verify`], for any entry.
    pub fn pick<'a, T: AsRef<[F::Elem]>>(
        &self,
        list: &'a [T],
    ) -> Result<Picked<&'a [F::Elem]>, Error> {
        Picked::among(list.iter().map(|entry| self.verify(entry.as_ref())))
    }

    /// [`Self::pick`] for a list of interleaved blocks, each of which is several tagged messages. A block
    /// counts only if all its tags hold.
    ///
    /// # Errors
    /// As [`Self::verify`], for any message.
    pub fn pick_block<'a, T: AsRef<[F::Elem]> + 'a>(
        &self,
        blocks: impl IntoIterator<Item = &'a [T]>,
    ) -> Result<Picked<Vec<&'a [F::Elem]>>, Error> {
        let verify_all = |rows: &'a [T]| rows.iter().map(|row| self.verify(row.as_ref())).collect();
        Picked::among(blocks.into_iter().map(verify_all))
    }
}
