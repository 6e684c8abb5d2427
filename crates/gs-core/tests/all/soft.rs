//! Choices and weights against scoring every codeword.

use crate::support::*;
use gs_core::Error;
use gs_core::Field as _;
use gs_core::{SoftWord, weights_from_probabilities};
use rand::Rng;
use rand::seq::SliceRandom;
use std::collections::HashMap;

type Positions = Vec<Vec<(u64, u32)>>;

fn score(positions: &Positions, codeword: &[u64]) -> u64 {
    let weight = |(listed, symbol): (&Vec<(u64, u32)>, &u64)| {
        listed.iter().find(|(choice, _)| choice == symbol).map(|&(_, weight)| u64::from(weight))
    };
    positions.iter().zip(codeword).filter_map(weight).sum()
}

#[test]
fn every_method_lists_the_codewords_that_reach_the_score() {
    let mut counts = HashMap::new();
    for seed in 0..u64::from(config(900).cases) {
        let rng = &mut rng(seed);
        let (code, codebook) = tiny_code(rng);
        let largest = [1, 1, 3, 1000][rng.gen_range(0..4)];
        let mut positions: Positions = vec![Vec::new(); code.length()];
        for _ in 0..rng.gen_range(1..4) {
            let planted = codebook.choose(rng).unwrap().codeword();
            for (listed, &symbol) in positions.iter_mut().zip(planted) {
                let symbol = if rng.gen_ratio(1, 6) { code.field().random(rng) } else { symbol };
                if rng.gen_ratio(9, 10) && listed.iter().all(|&(known, _)| known != symbol) {
                    listed.push((symbol, rng.gen_range(1..=largest)));
                }
            }
        }
        let live = positions.iter().filter(|listed| !listed.is_empty()).count();
        let mut expected: Vec<_> = codebook
            .iter()
            .map(|entry| (score(&positions, entry.codeword()), entry.message()))
            .collect();
        expected.sort_by_key(|&(score, message)| (std::cmp::Reverse(score), message));
        // The score of some near codeword is the edge that a wrong bound would miss.
        let least = expected[rng.gen_range(0..3)].0;
        expected.retain(|&(score, _)| score >= least);

        let (word, options) = if largest == 1 {
            let choices =
                positions.iter().map(|listed| listed.iter().map(|&(symbol, _)| symbol).collect());
            (SoftWord::choices(choices.collect()), DecoderOptions::radius(live - least as usize))
        } else {
            (SoftWord::weighted(positions.clone(), Some(least)), DecoderOptions::half_distance())
        };
        for method in [
            Some(Method::GuruswamiSudan),
            Some(Method::CoveringSearch),
            Some(Method::Exhaustive),
            None,
        ] {
            let options = method.map_or(options, |method| options.method(method)).max_seconds(0.01);
            let list = match code.soft_decoder(options).unwrap().decode(&word) {
                Err(Error::ScoreOverBudget { .. }) if method.is_some() => continue,
                Err(Error::TooManyErasures { .. }) if live < code.dimension() => continue,
                list => list.unwrap(),
            };
            let found: Vec<_> =
                list.entries.iter().map(|entry| (entry.score, entry.candidate.message())).collect();
            assert_eq!(found, expected, "{method:?} with seed {seed}");
            if largest == 1 {
                assert!(
                    list.entries
                        .iter()
                        .all(|entry| entry.candidate.distance() + entry.score as usize == live)
                );
            }
            *counts.entry((method, largest)).or_insert(0) += 1;
        }
    }
    assert!(counts.len() == 12 && counts.values().all(|&count| count >= 40), "{counts:?}");
}

#[test]
fn a_refusal_names_the_least_score_within_the_budget() {
    let (field, rng) = (Gf::new(2013265921).unwrap(), &mut rng(1));
    let code = plain_code(&field, 200, 20, &[(1, 3, 9)], &[]);
    let positions: Positions =
        (0..200).map(|_| vec![(field.random(rng), 7), (field.random(rng), 2)]).collect();
    let decoder = code.soft_decoder(DecoderOptions::half_distance().max_seconds(0.02)).unwrap();
    let at = |score| decoder.decode(&SoftWord::weighted(positions.clone(), score));
    let Err(Error::ScoreOverBudget { least_score: Some(least), .. }) = at(Some(100)) else {
        panic!("it is affordable")
    };
    assert!(matches!(at(Some(least - 1)), Err(Error::ScoreOverBudget { .. })));
    assert_eq!([at(Some(least)).unwrap().score, at(None).unwrap().score], [least; 2]);

    let mut twice = positions.clone();
    twice[4].push(positions[4][0]);
    assert_eq!(
        decoder.decode(&SoftWord::weighted(twice, None)),
        Err(Error::RepeatedChoice { position: 4 })
    );
}

/// The rule ends with weights that are some multiple of the probabilities, rounded down.
#[test]
fn weights_follow_the_probabilities() {
    let rng = &mut rng(1);
    let rows: Vec<Vec<f64>> =
        (0..30).map(|_| (0..8).map(|_| rng.r#gen::<f64>().powi(6)).collect()).collect();
    let weights = weights_from_probabilities(&rows, 150).unwrap();
    let entries = || (0..30).flat_map(|row| (0..8).map(move |symbol| (row, symbol)));
    let weight = |(row, symbol): (usize, usize)| {
        f64::from(
            weights[row].iter().find(|entry| entry.0 == symbol as u64).map_or(0, |entry| entry.1),
        )
    };
    let last_given =
        entries().map(|at| rows[at.0][at.1] / weight(at)).fold(f64::INFINITY, f64::min);
    let next = entries().map(|at| rows[at.0][at.1] / (weight(at) + 1.0)).fold(0.0, f64::max);
    assert!(next <= last_given && entries().map(weight).sum::<f64>() == 150.0);
    assert!(matches!(
        weights_from_probabilities(&[[0.5, f64::NAN]], 1),
        Err(Error::Probability { symbol: 1, .. })
    ));
}
