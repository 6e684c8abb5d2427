//! The two searches that walk a Turán system, against methods that share none of it, and in parts.

use crate::support::*;
use gs_algebra::Supervisor;
use gs_core::Error;
use gs_core::{Candidate, Part};
use proptest::prelude::*;
use rand::Rng;
use std::sync::{Arc, Mutex};

const BABY_BEAR: u64 = 2013265921;

fn list(code: &TestCode<Gf>, word: &[Option<u64>], options: DecoderOptions) -> Vec<Candidate<Gf>> {
    code.list_decoder_with(options).unwrap().decode(word).unwrap()
}

/// The lists of all parts, one after the other and then in the order of a whole list.
fn list_in_parts(
    code: &TestCode<Gf>,
    word: &[Option<u64>],
    options: DecoderOptions,
    count: u32,
) -> Vec<Candidate<Gf>> {
    let mut joined = Vec::new();
    for number in 1..=count {
        let lister = code.part_lister(options, Part::new(number, count).unwrap()).unwrap();
        joined.extend(lister.decode(word).unwrap());
    }
    joined.sort_by_key(|found| (found.distance(), found.message().to_vec()));
    joined
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn dependent_columns_over_small_fields(seed: u64, order in prop::sample::select(&[2u64, 3, 4, 5, 9][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let dimension = rng.gen_range(1..=1100u64.ilog(order) as usize);
        let length = rng.gen_range(dimension..=20);
        let code = degenerate_code(&field, length, dimension, rng);
        let erasures = rng.gen_range(0..=length - dimension) * rng.gen_range(0..2);
        let word = word_near(&code, erasures, rng);
        let radius = [rng.gen_range(0..=length), rng.gen_range(0..=length - dimension)][rng.gen_range(0..2)];

        let options = DecoderOptions::radius(radius).erasures(erasures);
        let expected = list(&code, &word, options.method(Method::Exhaustive));
        let covering = options.method(Method::CoveringSearch);
        prop_assert_eq!(&list(&code, &word, covering), &expected);
        prop_assert_eq!(&list_in_parts(&code, &word, covering, rng.gen_range(2..6)), &expected);
        prop_assert_eq!(&list_in_parts(&code, &word, options, 3), &expected);
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn dependent_columns_over_large_fields(seed: u64, order in prop::sample::select(&[1 << 16, BABY_BEAR, u64::MAX - 58][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let length = rng.gen_range(4..=12);
        let code = degenerate_code(&field, length, rng.gen_range(1..=length / 2), rng);
        let word = word_near(&code, 0, rng);

        // A whole line may be near, which no list of this size holds.
        let options = DecoderOptions::radius(rng.gen_range(0..=length - code.dimension())).max_bytes(4 << 20);
        let [covering, supports] = [Method::CoveringSearch, Method::SupportSearch]
            .map(|method| code.list_decoder_with(options.method(method)).unwrap().decode(&word));
        prop_assert_eq!(covering, supports);
    }

    /// Far past half the distance, where both searches have systems of products.
    #[test]
    fn the_two_walks_agree(seed: u64, order in prop::sample::select(&[23u64, 64, 257, BABY_BEAR][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let count = rng.gen_range(14..=19);
        let code = Definition::random(&field, count, rng.gen_range(3..=7), 1, rng).build();
        let erasures = rng.gen_range(0..2);
        let word = word_near(&code, erasures, rng);
        let radius = count - erasures - code.pseudo_dimension() - rng.gen_range(1..4);

        let options = DecoderOptions::radius(radius);
        let expected = list(&code, &word, options.method(Method::CoveringSearch));
        let positions = options.method(Method::PositionSearch);
        prop_assert_eq!(&list(&code, &word, positions), &expected);
        prop_assert_eq!(&list_in_parts(&code, &word, positions, rng.gen_range(2..6)), &expected);
    }
}

/// Above 128 positions, a system may be made of blocks.
#[test]
fn long_codes_are_walked_in_blocks() {
    let rng = &mut rng(1);
    let field = Gf::new(BABY_BEAR).unwrap();
    for (length, dimension, errors) in [(130, 40, 4), (200, 52, 5), (301, 30, 9)] {
        let code =
            GrsCode::builder_over(field.clone(), 0..length, dimension).build().unwrap().into();
        let sent = Code::encode(&code, &random_vector(&field, dimension, rng)).unwrap();
        let word = corrupt(&field, &sent, errors, 0, rng);
        let options = DecoderOptions::radius(errors);
        let found = list_in_parts(&code, &word, options.method(Method::CoveringSearch), 3);
        assert_eq!((found.len(), found), (1, list(&code, &word, options)));
    }

    // The position search has blocks only for k = 1, at a radius near the length.
    let constants = GrsCode::builder_over(field, 0..130, 1).build().unwrap().into();
    let word: Vec<_> = (0..130).map(|position| Some(position * position % 101)).collect();
    let [positions, covering] = [Method::PositionSearch, Method::CoveringSearch]
        .map(|method| list(&constants, &word, DecoderOptions::radius(128).method(method)));
    assert_eq!((positions.len(), positions), (51, covering));
}

/// Each of ten blocks has ten equal columns, so hardly a set of the system is independent.
#[test]
fn dependent_columns_cannot_outrun_the_budget() {
    let row = |index| Vec::from_iter((0..100).map(|column| u64::from(column / 10 == index)));
    let code = TestCode::of_rows(&Gf::new(BABY_BEAR).unwrap(), &Vec::from_iter((0..10).map(row)));
    let options = DecoderOptions::radius(9).method(Method::CoveringSearch);
    let tight = options.max_seconds(code.plan(options).unwrap().estimated_seconds());
    let refusal = code.list_decoder_with(tight).unwrap().decode(&[0; 100]).unwrap_err();
    assert!(matches!(refusal, Error::DependentColumns { radius: 9, .. }), "{refusal}");
    assert_eq!(code.list_decoder_with(options).unwrap().decode(&[0; 100]).unwrap().len(), 1);
}

#[test]
fn a_long_search_reports_progress_and_can_be_stopped() {
    let field = Gf::new(BABY_BEAR).unwrap();
    let code = GrsCode::builder_over(field.clone(), 0..28, 14).build().unwrap();
    let word = random_vector(&field, 28, &mut rng(1));
    for method in [Method::CoveringSearch, Method::PositionSearch] {
        let decoder = code.list_decoder_with(DecoderOptions::radius(13).method(method)).unwrap();
        let shares = Arc::new(Mutex::new(Vec::new()));
        let [seen, told] = [shares.clone(), shares.clone()];
        let supervisor = Supervisor::new(move || seen.lock().unwrap().len() == 3)
            .with_progress(move |share| told.lock().unwrap().push(share));
        assert_eq!(supervisor.run(|| decoder.decode(&word)), None);
        let shares = shares.lock().unwrap();
        assert!(0.0 < shares[0] && shares.is_sorted() && shares[2] < 1.0, "{shares:?}");
    }
}

#[test]
fn the_budget_is_for_one_part() {
    let code = GrsCode::builder_over(Gf::new(BABY_BEAR).unwrap(), 0..40, 20).build().unwrap();
    let options = DecoderOptions::radius(18);
    let Err(Error::OverBudget { seconds, .. }) = code.plan(options) else {
        panic!("it is affordable")
    };
    let plan =
        code.part_lister(options, Part::new(7, 1000).unwrap()).unwrap().plan_for(&[0; 40]).unwrap();
    assert!((1000.0 * plan.estimated_seconds() / seconds - 1.0).abs() < 1e-9);
    assert_eq!(Part::new(0, 4), Err(Error::Part { number: 0, count: 4 }));
    assert_eq!(Part::new(5, 4), Err(Error::Part { number: 5, count: 4 }));
}

#[test]
fn half_the_distance_of_any_52_by_26_matrix_is_within_the_budget() {
    let (field, rng) = (Gf::new(BABY_BEAR).unwrap(), &mut rng(1));
    let rows: Vec<_> = (0..26).map(|_| random_vector(&field, 52, rng)).collect();
    let decoder = TestCode::of_rows(&field, &rows).unique_decoder().unwrap();
    assert_eq!((decoder.plan().radius(), decoder.plan().method()), (13, Method::CoveringSearch));
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn light_supports_are_those_of_the_light_words(seed: u64, order in prop::sample::select(&[2u64, 3, 4, 7][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let dimension = rng.gen_range(1..=700u64.ilog(order) as usize);
        let length = rng.gen_range(dimension..=16);
        let code = degenerate_code(&field, length, dimension, rng);
        let weight = rng.gen_range(0..=length);
        let options = DecoderOptions::radius(weight).method(Method::Exhaustive);
        let light = &list(&code, &vec![Some(0); length], options)[1..];

        let mut sets = Vec::new();
        let rows = code.generator_matrix().unwrap();
        gs_core::light_words::for_each_support(&field, rows.rows(), weight, 30.0, &mut |set| {
            sets.push(set);
            std::ops::ControlFlow::Continue(())
        }).unwrap();
        let holds = |set: &Vec<usize>, word: &Candidate<Gf>| word.error_positions().iter().all(|at| set.contains(at));
        prop_assert!(light.iter().all(|word| sets.iter().any(|set| holds(set, word))));
        prop_assert!(sets.iter().all(|set| set.len() <= weight && light.iter().any(|word| holds(set, word))));
    }
}
