//! Batches across lanes: by themselves, and beside the crates `fec` and `reed-solomon-simd`.

use super::seconds;
use crate::Effort;
use crate::table::{Table, row};
use crate::timing::{Task, race, show};
use anyhow::{Result, ensure};
use nongrs::{AnyCode, Code, Gf, Symbol};
use nongrs_benches::batches::{Batch, classical, erasure_code};
use nongrs_benches::{Points, roth_lempel, twisted};
use reed_solomon_simd::ReedSolomonDecoder;

/// Words of bytes in a batch.
fn count(effort: Effort) -> usize {
    effort.pick([64, 4096, 4096])
}

/// The one-word decoder on the same words.
fn one_by_one<S: Symbol>(batch: &Batch<S>) -> Result<Task<'static>> {
    let decoder = batch.code.unique_decoder()?;
    let received = |word: &[S]| {
        let mut word: Vec<_> = word.iter().map(|&symbol| Some(symbol.into())).collect();
        for &position in &batch.erased {
            word[position] = None;
        }
        word
    };
    let words: Vec<_> = batch.words.chunks(batch.code.length()).take(64).map(received).collect();
    Ok(Box::new(move |round| {
        assert!(
            decoder
                .decode(&words[round % words.len()])
                .is_ok_and(|decoded| decoded.unique().is_some())
        );
    }))
}

fn own_row<S: Symbol>(
    name: &str,
    code: AnyCode<Gf>,
    [errors, erasures, count]: [usize; 3],
    effort: Effort,
) -> Result<Vec<String>> {
    let mut decoding = Batch::<S>::new(code.clone(), errors, erasures, count)?;
    let mut encoding = Batch::<S>::new(code, errors, erasures, count)?;
    let bytes = size_of_val(&decoding.messages[..]) as f64;
    let alone = one_by_one(&decoding)?;
    let times = race(
        seconds(effort) / 2.0,
        vec![alone, Box::new(|_| decoding.decode()), Box::new(|_| encoding.encode())],
    );
    let per_word =
        |time: f64| format!("{} ({:.2} GB/s)", show(time / count as f64), bytes / time / 1e9);
    Ok(row![name, show(times[0]), per_word(times[1]), per_word(times[2])])
}

pub fn batches(effort: Effort) -> Result<Table> {
    let mut table = Table::new(
        "Time for a word, and message bytes a second",
        &["Words", "Decoded alone", "Decoded in a batch", "Encoded in a batch"],
    );
    let bytes = Gf::new(256)?;
    let cases = [
        ("[255, 223] cyclic, no error", classical()?, 0),
        ("The same, 2 errors", classical()?, 2),
        ("The same, 16 errors", classical()?, 16),
        (
            "[255, 223] with one twist, 16 errors",
            twisted(&bytes, Points::Counting, 255, 223, 1)?,
            16,
        ),
        ("[256, 224] Roth-Lempel, 16 errors", roth_lempel(&bytes, 224)?, 16),
        (
            "[80, 40] over GF(3^4), one twist, 19 errors",
            twisted(&Gf::new(81)?, Points::Counting, 80, 40, 1)?,
            19,
        ),
        (
            "[250, 200] over GF(251), one twist, 25 errors",
            twisted(&Gf::new(251)?, Points::Counting, 250, 200, 1)?,
            25,
        ),
    ];
    for (name, code, errors) in cases {
        table.push(own_row::<u8>(name, code, [errors, 0, count(effort)], effort)?);
    }
    let length = effort.pick([256, 4096, 4096]);
    let name = format!("[{length}, {0}] systematic over GF(2^16), {0} shared erasures", length / 2);
    table.push(own_row::<u16>(
        &name,
        erasure_code(length)?,
        [0, length / 2, count(effort) / 8],
        effort,
    )?);
    Ok(table)
}

/// Seconds for a word: ours, and then the peer's.
pub struct Duel {
    pub work: String,
    pub peer: &'static str,
    pub times: [f64; 2],
}

/// `fec` has no batches, so it decodes the very same words one by one.
pub fn beside_fec(effort: Effort) -> Result<Vec<Duel>> {
    let mut duels = Vec::new();
    let count = count(effort) as f64;
    let mut decoder = fec::reed_solomon::Decoder::new(0x11d, 0, 1, 32);
    for errors in [16, 2, 0] {
        let mut batch = Batch::<u8>::new(classical()?, errors, 0, count as usize)?;
        let words = batch.words.clone();
        let mut messages = vec![0; batch.messages.len()];
        let theirs = |_| {
            for (word, message) in words.chunks(255).zip(messages.chunks_mut(223)) {
                decoder.decode(word, message).expect("the word is within the radius");
            }
        };
        let times = race(
            seconds(effort),
            vec![one_by_one(&batch)?, Box::new(|_| batch.decode()), Box::new(theirs)],
        );
        ensure!(messages == batch.messages, "fec decoded wrongly");
        let work = format!("[255, 223] over GF(2^8), {errors} errors");
        duels.push(Duel {
            work: format!("{work}, in a batch"),
            peer: "fec",
            times: [times[1] / count, times[2] / count],
        });
        duels.push(Duel {
            work: format!("{work}, one word"),
            peer: "fec",
            times: [times[0], times[2] / count],
        });
    }

    let mut batch = Batch::<u8>::new(classical()?, 0, 0, count as usize)?;
    let messages = batch.messages.clone();
    let mut codewords = vec![0; batch.words.len()];
    let mut encoder = fec::reed_solomon::Encoder::new(0x11d, 0, 1, 32);
    let theirs = |_| {
        for (message, codeword) in messages.chunks(223).zip(codewords.chunks_mut(255)) {
            encoder.encode(message, codeword).expect("the message fits");
        }
    };
    let times = race(seconds(effort), vec![Box::new(|_| batch.encode()), Box::new(theirs)]);
    ensure!(codewords == batch.words, "fec has other codewords");
    duels.push(Duel {
        work: "The same, encoding in a batch".into(),
        peer: "fec",
        times: [times[0] / count, times[1] / count],
    });
    Ok(duels)
}

/// The peer's shards hold one position of every word, so it has nothing to transpose. It gets the
/// number of words that suits it best.
pub fn beside_reed_solomon_simd(effort: Effort) -> Result<Duel> {
    let length = effort.pick([256, 4096, 4096]);
    let half = length / 2;
    let mut batch = Batch::<u16>::new(erasure_code(length)?, 0, half, count(effort) / 8)?;
    let erased = batch.erased.clone();
    let words = batch.count() as f64;

    let counts = [128, 512, 2048];
    let mut tasks: Vec<Task<'_>> = vec![Box::new(|_| batch.decode())];
    for count in counts {
        let original: Vec<Vec<u8>> = (0..half)
            .map(|shard| (0..2 * count).map(|i| (shard * 31 + i * 7 + i / 5) as u8).collect())
            .collect();
        let recovery = reed_solomon_simd::encode(half, half, &original)?;
        let mut decoder = ReedSolomonDecoder::new(half, half, 2 * count)?;
        let live: Vec<_> =
            (0..length).filter(|position| erased.binary_search(position).is_err()).collect();
        let first_erased = erased[0];
        tasks.push(Box::new(move |_| {
            for &position in &live {
                let added = match position.checked_sub(half) {
                    None => decoder.add_original_shard(position, &original[position]),
                    Some(index) => decoder.add_recovery_shard(index, &recovery[index]),
                };
                added.expect("the shard is new");
            }
            let restored = decoder.decode().expect("there are enough shards");
            assert_eq!(restored.restored_original(first_erased), Some(&original[first_erased][..]));
        }));
    }

    let times = race(seconds(effort), tasks);
    let best = times[1..]
        .iter()
        .zip(counts)
        .map(|(time, count)| time / count as f64)
        .fold(f64::INFINITY, f64::min);
    let work = format!("[{length}, {half}] over GF(2^16), {half} shared erasures, in a batch");
    Ok(Duel { work, peer: "reed-solomon-simd", times: [times[0] / words, best] })
}
