//! Searches that no estimate foresees end at their budget, and the refusal quotes that budget.

use crate::support::*;
use gs_core::{Error, Field as _, Meter, SoftWord, light_words};
use std::ops::ControlFlow;

fn repeated_columns(order: u64, length: usize, dimension: usize) -> TestCode<Gf> {
    let row = |index| (0..length).map(|column| u64::from(column % dimension == index)).collect();
    TestCode::of_rows(&Gf::new(order).unwrap(), &Vec::from_iter((0..dimension).map(row)))
}

fn assert_quotes(refusal: &Error, budget: &str) {
    assert!(refusal.is_over_budget() && refusal.to_string().contains(budget), "{refusal}");
}

#[test]
fn zero_columns_make_a_larger_system_than_was_planned() {
    let (field, rng) = (Gf::new(2013265921).unwrap(), &mut rng(1));
    let rows =
        Vec::from_iter((0..35).map(|_| [random_vector(&field, 88, rng), vec![0; 52]].concat()));
    let decoder = TestCode::of_rows(&field, &rows)
        .list_decoder_with(DecoderOptions::radius(20).max_seconds(1.0));
    let mut word = vec![0; 140];
    word[..20].fill(1);
    assert_quotes(&decoder.unwrap().decode(&word).unwrap_err(), "1.0 s");
}

#[test]
fn a_list_far_longer_than_the_average_is_counted() {
    let field = Gf::new(2013265921).unwrap();
    let code = plain_code(&field, 31, 4, &[], &[]);
    let word = random_vector(&field, 31, &mut rng(1));
    let centred = Vec::from_iter((0..31).map(|x| field.pow(field.sub(x, 15), 5)));
    let options = DecoderOptions::radius(26).method(Method::CoveringSearch);
    let tight = options.max_seconds(code.plan(options).unwrap().estimated_seconds());
    assert_eq!(code.list_decoder_with(tight).unwrap().decode(&word), Ok(Vec::new()));
    // This word agrees with a codeword on any five points whose sum is 75.
    assert!(code.list_decoder_with(options).unwrap().decode(&centred).unwrap().len() > 3000);
    assert!(code.list_decoder_with(tight).unwrap().decode(&centred).unwrap_err().is_over_budget());
}

#[test]
fn the_words_of_a_block_share_one_meter() {
    let mut first = vec![0; 50];
    (first[0], first[15]) = (24, 20);
    let decoder =
        repeated_columns(27, 50, 12).block_decoder(DecoderOptions::radius(21).max_seconds(0.1));
    assert_quotes(&decoder.unwrap().decode(&[first, vec![0; 50]]).unwrap_err(), "100 ms");
}

#[test]
fn a_soft_word_keeps_only_the_codewords_of_a_line_that_reach_its_score() {
    let positions =
        (0..6).map(|position| vec![(0, if position % 2 == 0 { 1 } else { 10 })]).collect();
    let decoder =
        repeated_columns(2013265921, 6, 2).soft_decoder(DecoderOptions::default()).unwrap();
    let list = decoder.decode(&SoftWord::weighted(positions, Some(31))).unwrap();
    assert_eq!(
        Vec::from_iter(list.entries.iter().map(|entry| entry.candidate.message())),
        [[0, 0]]
    );
}

#[test]
fn the_nearest_codeword_is_refused_rather_than_sought_for_ever() {
    let (field, rng) = (Gf::new(256).unwrap(), &mut rng(1));
    let code = plain_code(&field, 255, 128, &[], &[]);
    let decoder =
        code.list_decoder_with(DecoderOptions::radius(0).max_seconds(0.02).or_less()).unwrap();
    assert_quotes(
        &decoder.nearest(&random_vector(&field, 255, rng)).unwrap_err(),
        "budget is 20 ms",
    );

    let word = corrupt(&field, &[0; 255], 30, 0, rng);
    assert_eq!(decoder.nearest_within(&word, 100).unwrap()[0].distance(), 30);
    assert_eq!(decoder.nearest_within(&word, 29), Ok(Vec::new()));
}

#[test]
fn the_searches_for_words_of_low_weight_share_one_meter() {
    let monomials = (0..128u32).filter(|set| set.count_ones() <= 2);
    let reed_muller = Vec::from_iter(
        monomials.map(|set| Vec::from_iter((0..128).map(|x| u64::from(x & set == set)))),
    );
    let meter = Meter::new(0.05, 1 << 30);
    let visit = &mut |_| ControlFlow::Continue(());
    let outcome =
        light_words::for_each_support_within(&Gf::new(2).unwrap(), &reed_muller, 20, &meter, visit);
    assert!(outcome.unwrap_err().is_over_budget());
    assert!(meter.seconds() < 0.1, "{}", meter.seconds());
}

#[test]
fn a_block_that_is_undecided_at_the_default_radius_gets_a_smaller_one() {
    let (field, rng) = (Gf::new(256).unwrap(), &mut rng(1));
    let code = plain_code(&field, 255, 223, &[], &[]);
    let mut words = vec![vec![Some(0); 255]; 4];
    words[2] = corrupt(&field, &[0; 255], 16, 0, rng);
    let decode = |options| code.block_decoder(options).unwrap().decode_up_to(&words, 2);
    assert!(matches!(decode(DecoderOptions::radius(25)), Err(Error::Undecided { .. })));
    let (radius, blocks) = decode(DecoderOptions::default()).unwrap();
    assert!((16..25).contains(&radius) && blocks.len() == 1 && blocks[0].positions.len() == 16);
}

#[test]
fn a_long_block_without_errors_needs_no_long_key_equation() {
    let code = plain_code(&Gf::new(2013265921).unwrap(), 1000, 200, &[], &[]);
    let decoder = code.block_decoder(DecoderOptions::half_distance()).unwrap();
    let (radius, blocks) = decoder.decode_up_to(&[[0; 1000]; 400], 2).unwrap();
    assert_eq!((radius, blocks.len()), (798, 1));
}
