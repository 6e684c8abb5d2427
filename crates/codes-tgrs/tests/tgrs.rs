//! The definition, the refusals and the bounds. Lists are compared with exhaustive search in `nongrs`.

use codes_tgrs::{
    Code, Decoded, Error, Field, Gf, Method, TgrsBounds, TgrsBuilder, TgrsCode, Twist,
};

fn builder(order: u64, length: u64, dimension: usize) -> TgrsBuilder<Gf> {
    TgrsCode::builder_over(Gf::new(order).unwrap(), 0..length, dimension)
}

#[test]
fn twists_of_one_length_add_up() {
    let code = builder(11, 7, 2)
        .twist(2, 0, 3)
        .twist(2, 1, 4)
        .twist(1, 1, 5)
        .multipliers(1..8)
        .build()
        .unwrap();
    let expected =
        (0..7).map(|x| (x + 1) * (6 + 7 * x + 5 * 7 * x * x + (3 * 6 + 4 * 7) * x * x * x) % 11);
    assert_eq!(code.encode(&[6, 7]).unwrap(), expected.collect::<Vec<_>>());
    assert_eq!(code.pseudo_dimension(), 4);
}

#[test]
fn bad_twists_are_refused() {
    let error = |shift, hook, eta| {
        builder(23, 23, 5).twist(1, 1, 1).twist(shift, hook, eta).build().unwrap_err()
    };
    assert_eq!(error(19, 0, 1), Error::Shift { index: 1, shift: 19, limit: 18 });
    assert_eq!(error(0, 0, 1), Error::Shift { index: 1, shift: 0, limit: 18 });
    assert_eq!(error(2, usize::MAX, 1), Error::Hook { index: 1, hook: usize::MAX, dimension: 5 });

    assert_eq!(error(2, 0, 23), Error::Coefficient { index: 1, value: "23".into() });
    assert_eq!(error(1, 1, 2), Error::RepeatedTwist { first: 0, second: 1, shift: 1, hook: 1 });
}

#[test]
fn the_most_twists_that_the_paper_allows_decode_to_half_the_distance() {
    let (length, dimension) = (400, 100);
    let bounds = TgrsBounds::new(length, dimension).unwrap();
    let longest = bounds.max_pseudo_dimension(Some(2)) - dimension;
    let twists = (1..=longest).flat_map(|shift| {
        (0..dimension).map(move |hook| Twist {
            shift,
            hook,
            coefficient: (shift + 7 * hook) as u64,
        })
    });
    let code = builder(65537, length as u64, dimension).twists(twists).build().unwrap();
    assert_eq!(code.twists().len() as u64, bounds.max_twists(Some(2)));
    let message: Vec<u64> = (0..100).map(|i| i * i).collect();
    let mut word = code.encode(&message).unwrap();
    (0..150).for_each(|i| {
        word[2 * i] = code.field().add(word[2 * i], code.field().pow(3, (i * i) as u64))
    });
    assert_eq!(
        code.unique_decoder().unwrap().decode(&word).unwrap().unique().unwrap().message(),
        message
    );
}

#[test]
fn a_long_twist_reaches_half_the_distance_by_hook_search() {
    let decoder = builder(256, 255, 117).twist(57, 3, 9).build().unwrap().unique_decoder().unwrap();
    assert_eq!((decoder.plan().method(), decoder.plan().radius()), (Method::HookSearch, 69));
    assert_eq!(TgrsBounds::new(255, 117).unwrap().list_decoding(57).unwrap().johnson_radius(), 44);
}

#[test]
fn a_large_field_recovers_from_all_erasures_or_tells_that_it_cannot() {
    // With hook k - 1 and η = 1, three points are no information set exactly if they sum to -1.
    let prime = (1 << 61) - 1;
    let code = TgrsCode::builder_over(Gf::new(prime).unwrap(), [1, 2, prime - 4, 3, 4, 5], 3)
        .twist(1, 2, 1)
        .build()
        .unwrap();
    let (codeword, decoder) = (code.encode(&[7, 8, 9]).unwrap(), code.unique_decoder().unwrap());
    let keep = |kept: [usize; 3]| {
        (0..6).map(|i| kept.contains(&i).then_some(codeword[i])).collect::<Vec<_>>()
    };
    assert_eq!(decoder.decode(&keep([0, 1, 3])).unwrap().unique().unwrap().message(), [7, 8, 9]);
    assert_eq!(decoder.decode(&keep([0, 1, 2])), Ok(Decoded::Several));
}

#[test]
fn the_largest_pseudo_dimension_meets_its_inequality() {
    for (n, k) in (2..40).flat_map(|n| (1..n).map(move |k| (n, k))) {
        let bounds = TgrsBounds::new(n, k).unwrap();
        assert_eq!(bounds.max_pseudo_dimension(None) - k, ((n - k) * (n - k)).div_ceil(4 * n));
        for s in 1..5 {
            let holds = |pseudo: usize| (pseudo - 1) * 4 * n * (s + 1) < (n + k) * (n + k) * s;
            let largest = bounds.max_pseudo_dimension(Some(s));
            assert!(holds(largest) && !holds(largest + 1));
        }
    }
}

#[test]
fn a_twist_with_eta_zero_is_dropped() {
    let with_zero = builder(23, 23, 5).twist(1, 1, 1).twist(9, 0, 0).build().unwrap();
    assert_eq!((with_zero.twists().len(), with_zero.pseudo_dimension()), (1, 6));
    assert_eq!(builder(23, 23, 5).twist(9, 0, 0).build().unwrap().pseudo_dimension(), 5);
}

#[test]
fn this_crate_gives_the_matrices_and_with_tags_the_sent_message() {
    let code =
        TgrsCode::builder_over(Gf::new(23).unwrap(), 0..23, 5).twist(1, 1, 1).build().unwrap();
    let [generator, checks] =
        [code.generator_matrix().unwrap(), code.parity_check_matrix().unwrap()];
    assert_eq!(generator.rows()[1], Vec::from_iter((0..23u64).map(|x| (x + x.pow(5)) % 23)));
    assert!(generator.rows().iter().all(|row| checks.apply(row).unwrap() == [0; 18]));

    // The paper's Example 1, whose list has two entries.
    let word = [0, 13, 12, 16, 10, 1, 2, 18, 19, 2, 21, 1, 4, 18, 19, 2, 17, 17, 3, 16, 1, 4, 8];
    let list = code.list_decoder(12).unwrap().decode(&word).unwrap();
    let tags = amd::AmdCode::new(code.field().clone(), 3, 1).unwrap();
    assert_eq!((list.len(), tags.pick(&list).unwrap().message()), (2, Some(&[6, 8, 18][..])));
}
