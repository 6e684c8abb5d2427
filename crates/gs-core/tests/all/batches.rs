//! Flat batches against trying every codeword.

use crate::support::*;
use gs_core::{Error, Verdict};
use rand::Rng;
use rand::seq::index;

#[test]
fn a_batch_gives_the_only_codeword_within_the_radius() {
    let mut across_lanes = 0;
    for seed in 0..60 {
        let rng = &mut rng(seed);
        let field = Gf::new([7, 8, 9, 13, 16][seed as usize % 5]).unwrap();
        let definition = Definition::small(&field, rng);
        let (code, codebook) = (definition.build(), definition.codebook());
        let [length, dimension] = [code.length(), code.dimension()];
        let erasures = rng.gen_range(0..=length - dimension) / 2;
        let erased = index::sample(rng, length, erasures).into_vec();
        let radius = (length - dimension - erasures) / 2;

        let mut words = Vec::new();
        let mut expected = (Vec::new(), Vec::new());
        for [_, codeword] in codebook.iter().cycle().step_by(17).take(300) {
            let mut word = corrupt(&field, codeword, rng.gen_range(0..=radius + 1), 0, rng);
            for &position in &erased {
                word[position] = None;
            }
            let errors = |[_, codeword]: &[Vec<u64>; 2]| error_positions(codeword, &word).len();
            let near: Vec<_> = codebook.iter().filter(|entry| errors(entry) <= radius).collect();
            let (verdict, message) = match near[..] {
                [only] => (Verdict::Decoded { errors: errors(only) }, only[0].clone()),
                [] => (Verdict::NoCodeword, vec![0; dimension]),
                _ => (Verdict::Several, vec![0; dimension]),
            };
            expected.0.push(verdict);
            expected.1.extend(message.into_iter().map(|symbol| symbol as u8));
            words.extend(word.into_iter().map(|symbol| symbol.unwrap_or(0) as u8));
        }

        let batch = code.unique_decoder().unwrap().batch(&erased).unwrap();
        let mut found = (vec![Verdict::default(); 300], vec![1; 300 * dimension]);
        batch.decode(&words, &mut found.1, &mut found.0).unwrap();
        assert_eq!(found, expected, "{definition:?} with {erased:?} erased");
        across_lanes += usize::from(batch.lane_usage().words >= 150);
    }
    assert!(across_lanes >= 30, "{across_lanes}");
}

#[test]
fn bad_buffers_are_refused() {
    let code = GrsCode::builder_over(Gf::new(257).unwrap(), 0..4, 2).build().unwrap();
    let decoder = code.unique_decoder().unwrap();
    let batch = decoder.batch(&[1]).unwrap();
    let verdicts = &mut [Verdict::default(); 2];

    assert_eq!(decoder.batch(&[4]).unwrap_err(), Error::ErasedPosition { position: 4, length: 4 });
    assert_eq!(
        decoder.batch(&[0, 1, 2]).unwrap_err(),
        Error::TooManyErasures { erasures: 3, limit: 2 }
    );
    assert!(matches!(
        batch.decode(&[0u8; 8], &mut [0; 4], verdicts),
        Err(Error::NarrowSymbols { bits: 8, .. })
    ));
    assert!(matches!(
        batch.decode(&[0u16; 7], &mut [0; 4], verdicts),
        Err(Error::Length { expected: 8, found: 7, .. })
    ));
    assert!(matches!(
        batch.correct(&[0u16; 8], &mut [0; 4], verdicts),
        Err(Error::Length { expected: 8, found: 4, .. })
    ));
    assert_eq!(
        batch.decode(&[0u16, 999, 0, 0, 0, 999, 257, 0], &mut [0; 4], verdicts),
        Err(Error::BatchSymbol { word: 1, position: 2, value: 257, largest: 256 })
    );
    assert!(matches!(
        code.batch_encoder().unwrap().encode(&[0u16; 3], &mut [0; 8]),
        Err(Error::Length { .. })
    ));
    assert_eq!(batch.decode::<u16>(&[], &mut [], &mut []), Ok(()));
}
