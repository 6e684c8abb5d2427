//! A batch across lanes around a case's word, against the one-word path.

use super::case::Case;
use nongrs::rand::Rng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{Code, Decoded, DecoderOptions, Error, Family, Field, Verdict};

/// The different words in a batch, which are repeated until the tables surely pay.
const DISTINCT_WORDS: usize = 4;
const MAX_SYMBOLS: usize = 1 << 20;
/// A word that a lane leaves open takes this long at most.
const MAX_SECONDS: f64 = 1e-3;

/// It tells whether there was a batch to compare. `field` is the case's, on any vector path.
pub fn check<F: Field>(
    case: &Case<F>,
    field: &F,
    options: DecoderOptions,
    rng: &mut ChaCha8Rng,
) -> Result<bool, String> {
    match agrees(case, field, options, rng) {
        Ok(Some(false)) => Err("a batch disagrees with its words one by one".into()),
        Ok(compared) => Ok(compared.is_some()),
        Err(error) => Err(format!("a batch fails: {error}")),
    }
}

fn agrees<F: Field>(
    case: &Case<F>,
    field: &F,
    options: DecoderOptions,
    rng: &mut ChaCha8Rng,
) -> Result<Option<bool>, Error> {
    let code = case.subject.build(field)?;
    let length = code.length();
    let dimension = code.dimension();
    let erased: Vec<_> = (0..length).filter(|&position| case.word[position].is_none()).collect();
    let Ok(decoder) = code.unique_decoder_with(options) else { return Ok(None) };
    let is_quick = |batch: &nongrs::BatchDecoder<F>| {
        batch.uses_lanes() && batch.plan().estimated_seconds() < MAX_SECONDS
    };
    let Some(batch) = decoder.batch(&erased).ok().filter(is_quick) else { return Ok(None) };
    let numbers = |elements: &[F::Elem]| {
        Vec::from_iter(elements.iter().map(|&element| field.number(element).unwrap_or(0) as u16))
    };

    // The case's word, and others that are a symbol or two away from it.
    let mut words = Vec::new();
    let mut expected = Vec::new();
    let mut word = case.word.clone();
    for _ in 0..DISTINCT_WORDS {
        words.extend(numbers(&Vec::from_iter(
            word.iter().map(|symbol| symbol.unwrap_or(field.one())),
        )));
        expected.push(match decoder.decode(&word)? {
            Decoded::Unique(found) => (
                Verdict::Decoded { errors: found.distance() },
                numbers(found.message()),
                numbers(found.codeword()),
            ),
            Decoded::NoCodeword => (Verdict::NoCodeword, vec![0; dimension], vec![0; length]),
            Decoded::Several => (Verdict::Several, vec![0; dimension], vec![0; length]),
        });
        let position = rng.gen_range(0..length);
        word[position] = word[position].map(|_| field.random(rng));
    }

    let repeats = (MAX_SYMBOLS / words.len()).clamp(1, rng.gen_range(20..100));
    let count = repeats * DISTINCT_WORDS;
    let mut messages = vec![0; count * dimension];
    let mut codewords = vec![0; count * length];
    let mut verdicts = vec![Verdict::default(); count];
    batch.decode(&words.repeat(repeats), &mut messages, &mut verdicts)?;
    code.batch_encoder()?.encode(&messages, &mut codewords)?;

    let answers = verdicts.iter().zip(messages.chunks(dimension)).zip(codewords.chunks(length));
    let mut pairs = answers.zip(expected.iter().cycle());
    Ok(Some(pairs.all(|(((verdict, message), codeword), alone)| {
        (verdict, message, codeword) == (&alone.0, &alone.1[..], &alone.2[..])
    })))
}
