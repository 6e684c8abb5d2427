//! Interleaved words against trying every codeword for every word.

use crate::support::*;
use gs_core::Error;
use gs_core::Field as _;
use gs_core::{Block, Candidate};
use rand::Rng;
use rand::seq::{SliceRandom, index};
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

type Words = Vec<Vec<Option<u64>>>;
/// The bad columns and the messages.
type Plain = (BTreeSet<usize>, Vec<Vec<u64>>);

fn plain(block: &Block<Gf>) -> Plain {
    (
        block.positions.iter().copied().collect(),
        block.rows.iter().map(|row| row.message().to_vec()).collect(),
    )
}

fn by_trying_all(codebook: &[Candidate<Gf>], words: &Words, radius: usize) -> BTreeSet<Plain> {
    let mut blocks = BTreeSet::from([Plain::default()]);
    for word in words {
        let mut longer = BTreeSet::new();
        for (bad, messages) in &blocks {
            for entry in codebook {
                let bad: BTreeSet<_> = error_positions(entry.codeword(), word)
                    .into_iter()
                    .chain(bad.clone())
                    .collect();
                if bad.len() <= radius {
                    longer.insert((bad, [&messages[..], &[entry.message().to_vec()]].concat()));
                }
            }
        }
        blocks = longer;
    }
    blocks
}

/// Some words are clean, some repeat the errors of the one before, and some have only a part of the bad columns.
fn degenerate_block(
    code: &TestCode<Gf>,
    count: usize,
    errors: usize,
    rng: &mut ChaCha8Rng,
) -> Words {
    let field = code.field();
    let bad = index::sample(rng, code.length(), errors);
    let mut error = vec![0; code.length()];
    let mut words = Words::new();
    for _ in 0..count {
        let share = [0.0, 0.5, 1.0, 1.0][rng.gen_range(0..4)];
        if words.is_empty() || rng.gen_ratio(3, 4) {
            for position in bad.iter() {
                error[position] = if rng.gen_bool(share) { field.random(rng) } else { 0 };
            }
        }
        let mut word = code.encode(&random_vector(field, code.dimension(), rng)).unwrap();
        field.add_pointwise(&mut word, &error);
        words.push(word.into_iter().map(Some).collect());
    }
    words
}

#[test]
fn blocks_agree_with_trying_every_codeword() {
    // With no block, with one that only the key equation can have found, and with several.
    let mut counts = [0; 3];
    for seed in 0..u64::from(config(1500).cases) {
        let rng = &mut rng(seed);
        let (code, codebook) = tiny_code(rng);
        let redundancy = code.length() - code.dimension();
        let erasures = rng.gen_range(0..=redundancy.min(2)) * rng.gen_range(0..2);
        let radius = rng.gen_range(
            (redundancy - erasures) / 2
                ..=(redundancy - erasures).saturating_sub(1).max((redundancy - erasures) / 2),
        );
        let mut words = degenerate_block(
            &code,
            rng.gen_range(1..5),
            code.length().min(radius + rng.gen_range(0..4) / 3),
            rng,
        );
        let mut all_erased = words.clone();
        for position in index::sample(rng, code.length(), erasures) {
            words.choose_mut(rng).unwrap()[position] = None;
            for word in &mut all_erased {
                word[position] = None;
            }
        }

        let decode = |options| code.block_decoder(options).unwrap().decode(&words);
        let options = DecoderOptions::radius(radius).max_bytes(1 << 20);
        let found = match decode(options) {
            Err(Error::Undecided { cause, .. }) if matches!(*cause, Error::ListTooLarge { .. }) => {
                continue;
            }
            found => found.unwrap(),
        };
        let expected = by_trying_all(&codebook, &all_erased, radius);
        assert_eq!(
            (found.len(), found.iter().map(plain).collect()),
            (expected.len(), expected),
            "seed {seed}"
        );
        for (row, word) in found.iter().flat_map(|block| block.rows.iter().zip(&all_erased)) {
            assert_eq!(row.error_positions(), error_positions(row.codeword(), word));
        }
        assert_eq!(
            decode(options.method(Method::CoveringSearch).max_bytes(1 << 26)).unwrap(),
            found,
            "seed {seed}"
        );
        counts[found.len().min(2)] +=
            usize::from(found.len() != 1 || 2 * radius > redundancy - erasures);
    }
    assert!(counts.iter().all(|&count| count >= 50), "{counts:?}");
}

/// No single word is within any budget at this radius, so the key equation has to find the columns.
#[test]
fn late_words_bring_their_own_columns() {
    let (field, rng) = (Gf::new(2013265921).unwrap(), &mut rng(1));
    let code = plain_code(&field, 120, 40, &[], &[vec![1, 5]]);
    let messages: Vec<_> = (0..300).map(|_| random_vector(&field, 40, rng)).collect();
    let mut words: Vec<_> = messages.iter().map(|message| code.encode(message).unwrap()).collect();
    for (rows, columns) in [(20..60, 0..50), (150..151, 70..71), (290..300, 110..121)] {
        for (row, column) in rows.flat_map(|row| columns.clone().map(move |column| (row, column))) {
            words[row][column] = field.random(rng);
        }
    }
    let decode = |radius, words: &[Vec<u64>]| {
        code.block_decoder(DecoderOptions::radius(radius))?.decode(words)
    };
    assert_eq!(
        decode(62, &words).unwrap().iter().map(plain).collect::<Vec<_>>(),
        [((0..50).chain([70]).chain(110..121).collect(), messages)]
    );
    assert_eq!(decode(61, &words), Ok(Vec::new()));

    let alike = decode(62, &[words[20].clone(), words[20].clone()]).unwrap_err();
    assert!(alike.to_string().contains("undecided"), "{alike}");
    assert_eq!(decode(82, &words), Err(Error::BlockRadius { radius: 82, limit: 81 }));
    assert_eq!(decode(1, &[]), Err(Error::EmptyBlock));
}

/// Past k′ words with the same erasures, a table takes over.
#[test]
fn shared_erasures_give_the_answers_of_a_new_decoder() {
    for seed in 0..40 {
        let (field, rng) =
            (Gf::new([16, 101, 2013265921][seed % 3]).unwrap(), &mut rng(seed as u64));
        let code = Definition::random(&field, 16, 5, 2, rng).build();
        let new = || code.list_decoder_with(DecoderOptions::half_distance()).unwrap();
        let (used, erased) = (new(), index::sample(rng, code.length(), 1 + seed % 6));
        for round in 0..16 {
            let sent = code.encode(&random_vector(&field, 5, rng)).unwrap();
            let mut word = corrupt(&field, &sent, round % 3 / 2, 0, rng);
            erased.iter().for_each(|position| word[position] = None);
            assert_eq!(used.decode(&word), new().decode(&word));
        }
    }
}
