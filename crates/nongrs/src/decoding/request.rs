//! What is asked of a [`Decoder`](super::Decoder), and what it is given.

use crate::{Cosets, DecoderOptions, Field, Part, SoftWord};

/// Which answers are wanted for an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Want {
    /// The only message within the radius, or with AMD tags the only one whose tag holds. The default radius is
    /// ⌊(n − k − erasures)/2⌋, and with tags the largest [cheap](DecoderOptions::cheap_radius) one.
    ///
    /// Where the default gives no answer, a word is still decoded if it lies within half of a minimum distance that
    /// the analysis proves, and an undecided block is decoded at a smaller radius. Each of these further searches has
    /// a budget of its own, and the reply tells the radius that was used.
    One,
    /// As `One`, but among the nearest codewords. Without a radius they may be at any distance.
    OneNearest,
    /// Every message within the radius, nearest first. The default radius is the largest cheap one.
    List,
    /// The messages that one part of the search for that list finds. The budget is for this part.
    Part(Part),
    /// Every nearest codeword. Without a radius they may be at any distance.
    AllNearest,
}

impl Want {
    /// Whether the reply is a list, rather than one answer or a [`Failure`](super::Failure).
    pub fn is_list(self) -> bool {
        !matches!(self, Self::One | Self::OneNearest)
    }

    pub(super) fn is_nearest(self) -> bool {
        matches!(self, Self::OneNearest | Self::AllNearest)
    }
}

/// What is wanted, with the radius, the method and the budget. A [`Want`] alone converts into one.
///
/// ```
/// use nongrs::{DecoderOptions, Request, Want};
///
/// let within_twelve = Request::new(Want::List).radius(12);
/// let patient = Request::new(Want::One).options(DecoderOptions::default().max_seconds(3600.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Request {
    pub(crate) want: Want,
    pub(crate) options: DecoderOptions,
    pub(crate) is_best_effort: bool,
}

impl Request {
    /// An exact request, with the default radius and the default budget.
    pub fn new(want: Want) -> Self {
        Self { want, options: DecoderOptions::default(), is_best_effort: false }
    }

    /// Allows up to `radius` errors among the symbols that are not erased. In a block they count columns.
    pub fn radius(self, radius: usize) -> Self {
        Self { options: self.options.with_radius_of(DecoderOptions::radius(radius)), ..self }
    }

    /// Sets the method, the budget and the expected erasures, and also the radius if the options have one.
    pub fn options(self, options: DecoderOptions) -> Self {
        let radius = if options.has_radius() { options } else { self.options };
        Self { options: options.with_radius_of(radius), ..self }
    }

    /// Lets [`Want::One`] **miss a codeword** where the radius is over the budget and no method is forced. The
    /// decoder then tries the [`PartialDecoder`](crate::PartialDecoder), and after a miss the largest radius that an
    /// exact method affords. So it finds every message that an exact decoder within the budget would, and a word that
    /// it fails on may take twice the budget. [`Reply::partial`](super::Reply::partial) marks such an answer.
    pub fn best_effort(self) -> Self {
        Self { is_best_effort: true, ..self }
    }
}

impl From<Want> for Request {
    fn from(want: Want) -> Self {
        Self::new(want)
    }
}

/// What is decoded. In a word, `None` is an erasure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input<'a, F: Field> {
    /// A received word.
    Word(&'a [Option<F::Elem>]),
    /// Interleaved words, whose errors share their columns. See [`BlockDecoder`](crate::BlockDecoder).
    Block(&'a [&'a [Option<F::Elem>]]),
    /// A word with several symbols for a position. See [`SoftDecoder`](crate::SoftDecoder).
    Soft(&'a SoftWord<F::Elem>),
    /// A syndrome. Each answer is an [error vector](super::Entry::error) that has it, and AMD tags play no part.
    Syndrome {
        /// The syndrome's symbols.
        symbols: &'a [F::Elem],
        /// The cosets of the parity-check matrix that the syndrome refers to.
        cosets: &'a Cosets<F>,
        /// The positions at which the error may be anything, and does not count.
        erased: &'a [usize],
    },
}

impl<F: Field> Copy for Input<'_, F> {}

impl<F: Field> Input<'_, F> {
    /// The input's kind, without its symbols.
    pub fn kind(&self) -> InputKind {
        match self {
            Self::Word(_) => InputKind::Word,
            Self::Block(words) => InputKind::Block(words.len()),
            Self::Soft(_) => InputKind::Soft,
            Self::Syndrome { .. } => InputKind::Syndrome,
        }
    }
}

/// A kind of [`Input`], for a [forecast](super::Decoder::forecast).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputKind {
    /// A received word.
    Word,
    /// A block of so many interleaved words.
    Block(usize),
    /// A soft word.
    Soft,
    /// A syndrome.
    Syndrome,
}

/// An [`Input`] as it is searched.
#[derive(Clone, Copy)]
pub(crate) enum Subject<'a, E> {
    /// A received word, or one that stands for a syndrome.
    Word(&'a [Option<E>], InputKind),
    Block(&'a [&'a [Option<E>]]),
    Soft(&'a SoftWord<E>),
}

impl<E> Subject<'_, E> {
    pub fn kind(&self) -> InputKind {
        match *self {
            Self::Word(_, kind) => kind,
            Self::Block(words) => InputKind::Block(words.len()),
            Self::Soft(_) => InputKind::Soft,
        }
    }
}
