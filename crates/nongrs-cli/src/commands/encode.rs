//! `encode` and `corrupt`: the way from a message to a received word.

use super::whole;
use crate::args::{CorruptArgs, EncodeArgs};
use crate::batch::{Output, for_each_word};
use crate::{Error, Status};
use nongrs::rand::SeedableRng;
use nongrs::rand::rngs::OsRng;
use nongrs::rand_chacha::ChaCha20Rng;
use nongrs::simulation::Channel;
use nongrs::{Code, Field};
use nongrs_formats::Loaded;

/// Errors must not depend on the AMD seeds, even if both commands are given the same `--seed`.
const CORRUPTION_STREAMS: u64 = 1 << 63;

/// Gives each word a generator of its own, by the number of its stream.
fn streams(seed: Option<u64>) -> Result<impl Fn(u64) -> ChaCha20Rng, Error> {
    let root = seed
        .map_or_else(|| ChaCha20Rng::from_rng(OsRng), |seed| Ok(ChaCha20Rng::seed_from_u64(seed)));
    let root = root.map_err(|cause| {
        Error::Usage(format!("the system gave no randomness: {cause}; pass --seed"))
    })?;
    Ok(move |stream| {
        let mut rng = root.clone();
        rng.set_stream(stream);
        rng
    })
}

pub(super) fn encode<F: Field>(
    loaded: &Loaded<F>,
    args: &EncodeArgs,
    out: Output<'_>,
) -> Result<Status, Error> {
    let printer = args.words.printer(loaded.code.field());
    let stream = streams(args.seed)?;
    for_each_word(args.words.reader(|lines| loaded.messages(lines))?, 1, out, |message, text| {
        let codeword = match &loaded.tagged {
            Some(tagged) => tagged.encode_with_rng(&whole(message), &mut stream(message.index))?,
            None => loaded.code.encode(&whole(message))?,
        };
        printer.line(text, "codeword", &codeword);
        Ok(Status::Done)
    })
}

pub(super) fn corrupt<F: Field>(
    loaded: &Loaded<F>,
    args: &CorruptArgs,
    out: Output<'_>,
) -> Result<Status, Error> {
    let field = loaded.code.field();
    let length = loaded.code.length();
    let printer = args.words.printer(field);
    let stream = streams(args.seed)?;
    let channel = Channel::FixedWeight { errors: args.errors, erasures: args.erasures };
    channel.check(length)?;
    if printer.is_binary() && args.erasures > 0 {
        return Err(Error::Usage(
            "raw bytes cannot mark an erasure; leave out --erasures, and give `decode` --erased"
                .into(),
        ));
    }
    for_each_word(args.words.reader(|lines| loaded.whole_words(lines))?, 1, out, |word, text| {
        printer.line(
            text,
            "word",
            &channel.transmit(field, &whole(word), &mut stream(CORRUPTION_STREAMS | word.index))?,
        );
        Ok(Status::Done)
    })
}
