//! Streams words through a command: in order, in bounded memory, and on several threads if asked.

use crate::{Error, Status};
use nongrs::{Field, Forecast, Method, Plan};
use nongrs_formats::{Word, WordReader};
use rayon::prelude::*;
use std::io::Write;
use std::task::Poll;

/// A parallel chunk has at most this many words, this many symbols, and about this many seconds of work.
const CHUNK_WORDS: usize = 1024;
const CHUNK_SYMBOLS: usize = 1 << 21;
const CHUNK_SECONDS: f64 = 2.0;
/// A thread's share of a batch, in words and in symbols. More would leave the cache.
const BATCH_WORDS: usize = 1024;
const BATCH_SYMBOLS: usize = 1 << 19;
/// A walk of more seconds keeps all threads busy, and may be worth a report of its progress.
const LONG_WALK_SECONDS: f64 = 0.5;
/// Fewer words would not fill the lanes.
const BLOCK_WORDS: usize = 128;

pub type Output<'a> = &'a mut (dyn Write + Send);

/// Starts the threads. With one, everything runs on the calling thread.
pub fn start_threads(threads: Option<u16>) -> Result<usize, Error> {
    let threads = threads
        .map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
    pool.map(|()| threads)
        .map_err(|cause| Error::Usage(format!("cannot start {threads} threads: {cause}")))
}

/// What one word takes, as far as batching goes.
#[derive(Clone, Copy)]
pub struct Load {
    seconds: f64,
    bytes: f64,
    list_bound: u64,
}

impl Load {
    /// A word may take the whole budget.
    pub const UNKNOWN: Self =
        Self { seconds: f64::INFINITY, bytes: f64::INFINITY, list_bound: u64::MAX };

    /// A word takes next to nothing.
    pub const LIGHT: Self = Self { seconds: 0.0, bytes: 0.0, list_bound: 1 };

    /// What the decoder expects a word to take.
    pub fn of(forecast: &Forecast) -> Self {
        let is_long_walk = |plan: &Plan| {
            matches!(plan.method(), Method::CoveringSearch | Method::PositionSearch)
                && plan.estimated_seconds() > LONG_WALK_SECONDS
        };
        match (&forecast.plan, &forecast.partial) {
            (Some(plan), _) if !is_long_walk(plan) => Self {
                seconds: plan.estimated_seconds(),
                bytes: plan.estimated_bytes(),
                list_bound: plan.list_bound(),
            },
            (_, Some(plan)) => Self {
                seconds: plan.estimated_seconds(),
                bytes: plan.estimated_bytes(),
                list_bound: 1,
            },
            _ => Self::UNKNOWN,
        }
    }

    /// Whether words go one at a time, each with its own progress.
    pub fn is_watched(self) -> bool {
        self.seconds == f64::INFINITY
    }
}

/// How many words to decode side by side. One, if that many would not fit the memory budget together.
pub fn chunk_size(threads: usize, length: usize, load: Load, max_bytes: u64) -> usize {
    if threads == 1 || load.bytes * threads as f64 > max_bytes as f64 {
        return 1;
    }
    let by_work = (CHUNK_SECONDS / load.seconds) as usize;
    // The lines of a chunk wait for each other, and long lists make long lines.
    let by_size = CHUNK_SYMBOLS / length.saturating_mul(load.list_bound.clamp(1, 1 << 10) as usize);
    CHUNK_WORDS.min(by_work).min(by_size).max(1).next_multiple_of(threads)
}

/// How many words to give a batch at a time, if they would fit the memory budget one by one too.
pub fn batch_size(threads: usize, length: usize, load: Load, max_bytes: u64) -> Option<usize> {
    let words = ((BATCH_SYMBOLS / length).clamp(BLOCK_WORDS, BATCH_WORDS) * threads)
        .min((CHUNK_SECONDS / load.seconds) as usize)
        .min(CHUNK_SYMBOLS / length);
    (words > 1 && load.bytes * threads as f64 <= max_bytes as f64).then_some(words)
}

/// Why a chunk has no more words.
enum End {
    Full,
    /// A pipe has no further word at hand. Whoever feeds it may be waiting for the answers so far.
    Pause,
    /// The input has ended, or cannot be read on.
    Last(Result<(), Error>),
}

/// With `waits`, it waits for its first word.
fn read_chunk<F: Field>(
    reader: &mut WordReader<F>,
    size: usize,
    waits: bool,
) -> (Vec<Word<F::Elem>>, End) {
    let mut words = Vec::new();
    let end = loop {
        let next = if waits && words.is_empty() {
            Poll::Ready(reader.next_word())
        } else {
            reader.poll_word()
        };
        match next {
            Poll::Ready(Ok(Some(word))) => words.push(word),
            Poll::Ready(last) => break End::Last(last.map(drop).map_err(Error::from)),
            Poll::Pending => break End::Pause,
        }
        if words.len() == size {
            break End::Full;
        }
    };
    for warning in reader.take_warnings() {
        crate::output::note(format_args!("{warning}"));
    }
    (words, end)
}

/// Where a word stands in its file.
#[derive(Clone, Copy)]
pub struct Place {
    pub line: Option<usize>,
    pub index: u64,
}

impl Place {
    pub fn of<E>(word: &Word<E>) -> Self {
        Self { line: word.line, index: word.index }
    }

    /// For a note on standard error.
    pub fn describe(self, file: &str) -> String {
        match self.line {
            Some(line) => format!("{file}, line {line}"),
            None => format!("{file}, word {}", self.index + 1),
        }
    }
}

/// What is printed for a word, and how it went.
pub type Answer = (Status, Vec<u8>);

/// Calls `process` on each word, and prints what it writes. Lines before a bad word are printed.
pub fn for_each_word<F: Field>(
    reader: WordReader<F>,
    chunk_size: usize,
    out: Output<'_>,
    process: impl Fn(&Word<F::Elem>, &mut Vec<u8>) -> Result<Status, Error> + Sync,
) -> Result<Status, Error> {
    for_each_chunk(reader, chunk_size, out, &|_, _| {}, &process)
}

/// Answers some of a chunk's words at once, and leaves `None` for the others.
pub type Together<'a, E> = &'a (dyn Fn(&[Word<E>], &mut [Option<Answer>]) + Sync);
/// Answers one word.
pub type Alone<'a, E> = &'a (dyn Fn(&Word<E>, &mut Vec<u8>) -> Result<Status, Error> + Sync);

/// [`for_each_word`], where `together` sees each chunk first.
pub fn for_each_chunk<F: Field>(
    mut reader: WordReader<F>,
    chunk_size: usize,
    out: Output<'_>,
    together: Together<'_, F::Elem>,
    alone: Alone<'_, F::Elem>,
) -> Result<Status, Error> {
    let answer = |(word, known): (&Word<F::Elem>, Option<Answer>)| {
        known.map(Ok).unwrap_or_else(|| {
            let mut text = Vec::with_capacity(4 * word.symbols.len() + 128);
            alone(word, &mut text).map(|status| (status, text))
        })
    };
    let answer_all = |words: &[Word<F::Elem>]| -> Vec<_> {
        let mut known = vec![None; words.len()];
        together(words, &mut known);
        if rayon::current_num_threads() == 1 {
            return words.iter().zip(known).map(answer).collect();
        }
        words.par_iter().zip(known).with_max_len(1 + words.len() / 64).map(answer).collect()
    };

    let mut worst = Status::Done;
    let mut ahead = None;
    // It may wait for input only when no answer is held back.
    let mut is_flushed = true;
    loop {
        let (words, end) =
            ahead.take().unwrap_or_else(|| read_chunk(&mut reader, chunk_size, is_flushed));
        let answers = if words.len() <= 1 {
            words.iter().map(|word| answer((word, None))).collect()
        } else {
            // A file's next words are read while these are decoded.
            let reads_ahead =
                matches!(end, End::Full) && !reader.is_stream() && rayon::current_num_threads() > 1;
            let read_ahead =
                || ahead = reads_ahead.then(|| read_chunk(&mut reader, chunk_size, true));
            rayon::join(read_ahead, || answer_all(&words)).1
        };
        for answer in answers {
            let (status, text) = answer?;
            worst = worst.max(status);
            out.write_all(&text)?;
        }

        is_flushed = matches!(end, End::Pause);
        match end {
            End::Full => {}
            End::Pause => out.flush()?,
            End::Last(outcome) => {
                outcome?;
                note_if_empty(&reader);
                return Ok(worst);
            }
        }
    }
}

pub fn note_if_empty<F: Field>(reader: &WordReader<F>) {
    if reader.words_read() == 0 {
        crate::output::note(format_args!("{} has no words", reader.name()));
    }
}

/// The next `size` words, or `None` at the end. `what` is the name for so many, such as "block".
pub fn next_group<F: Field>(
    reader: &mut WordReader<F>,
    size: usize,
    what: &str,
) -> Result<Option<Vec<Word<F::Elem>>>, Error> {
    let mut words = Vec::new();
    while words.len() < size
        && let Some(word) = reader.next_word()?
    {
        words.push(word);
    }
    for warning in reader.take_warnings() {
        crate::output::note(format_args!("{warning}"));
    }
    if words.is_empty() {
        note_if_empty(reader);
        return Ok(None);
    }
    if words.len() < size {
        let (file, count) = (reader.name(), reader.words_read());
        return Err(Error::Usage(format!(
            "{file} ends after word {count}, but each {what} needs {size} words"
        )));
    }
    Ok(Some(words))
}

/// Prints an answer. Whoever feeds a pipe may be waiting for it.
pub fn send(out: Output<'_>, text: &[u8], is_stream: bool) -> Result<(), Error> {
    out.write_all(text)?;
    if is_stream {
        out.flush()?;
    }
    Ok(())
}
