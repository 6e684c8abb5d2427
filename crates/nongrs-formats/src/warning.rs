//! Input that is read as documented, though that is probably not what was meant.

use std::fmt;

/// A reading that the user should know of. Each kind is given once for a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The file.
    pub file: String,
    /// The line, counting from 1.
    pub line: usize,
    /// How the text was read, and the way out.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, line {}: warning: {}", self.file, self.line, self.message)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Concern {
    NegativeInBinaryField,
    LeadingZeros,
    RootNotPrimitive,
    UnusualRootName,
    ErasureVector,
    EmptyCell,
    FlattenedRows,
    UncheckedField,
    UncheckedModulus,
    UnreducedInteger,
}

/// The concerns of one file, each the first time that it arises.
#[derive(Clone, Debug, Default)]
pub(crate) struct Concerns {
    seen: Vec<Concern>,
    untold: Vec<String>,
}

impl Concerns {
    pub fn has(&self, concern: Concern) -> bool {
        self.seen.contains(&concern)
    }

    pub fn raise(&mut self, concern: Concern, message: impl FnOnce() -> String) {
        if !self.has(concern) {
            self.seen.push(concern);
            self.untold.push(message());
        }
    }

    pub fn has_untold(&self) -> bool {
        !self.untold.is_empty()
    }

    /// Takes warnings back, so that they can be placed in the file around the text that they are about.
    pub fn untell(&mut self, warnings: Vec<Warning>) {
        self.untold.extend(warnings.into_iter().map(|warning| warning.message));
    }

    /// The warnings that have arisen since the last call, placed at a line.
    pub fn take(&mut self, file: &str, line: usize) -> impl Iterator<Item = Warning> {
        self.untold.drain(..).map(move |message| Warning { file: file.into(), line, message })
    }
}
