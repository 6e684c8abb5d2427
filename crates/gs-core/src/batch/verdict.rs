//! The answer for one word of a batch.

/// What a [`BatchDecoder`](crate::BatchDecoder) found within the radius of one word, as [`Decoded`](crate::Decoded) tells it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// Exactly one codeword.
    Decoded {
        /// Its distance from the word. Erasures do not count.
        errors: usize,
    },
    /// No codeword.
    #[default]
    NoCodeword,
    /// Two codewords or more.
    Several,
}

impl Verdict {
    /// Whether there is exactly one codeword.
    pub fn is_decoded(self) -> bool {
        matches!(self, Self::Decoded { .. })
    }
}
