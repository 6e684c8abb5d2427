//! The definition, the refusals and the bounds. Lists are compared with exhaustive search in `nongrs`.

use codes_rl::{Code, Error, Gf, Method, RothLempelBounds, RothLempelBuilder, RothLempelCode};

fn builder(order: u64, points: u64, dimension: usize) -> RothLempelBuilder<Gf> {
    RothLempelCode::builder_over(Gf::new(order).unwrap(), 0..points, dimension)
}

#[test]
fn the_tail_weighs_the_top_coefficients() {
    let code = builder(11, 4, 3)
        .tail([vec![2], vec![1, 5], vec![3, 0, 1]])
        .multipliers(1..8)
        .build()
        .unwrap();
    let body = (0..4).map(|x| (x + 1) * (6 + 7 * x + 9 * x * x));
    let expected =
        body.chain([5 * 2 * 9, 6 * (7 + 5 * 9), 7 * (3 * 6 + 9)]).map(|symbol| symbol % 11);
    assert_eq!(code.encode(&[6, 7, 9]).unwrap(), expected.collect::<Vec<_>>());
}

#[test]
fn bad_tails_are_refused() {
    assert_eq!(builder(7, 5, 3).build().unwrap_err(), Error::NoTail);
    assert_eq!(
        builder(7, 5, 1).delta(1).build().unwrap_err(),
        Error::TailWidth { index: 0, weights: 2, dimension: 1 }
    );
    assert_eq!(
        builder(7, 5, 3).tail(std::iter::repeat([1])).build().unwrap_err(),
        Error::TailTooLong { limit: 256 }
    );
    assert!(
        builder(7, 5, 3).delta(7).build().unwrap_err().to_string().contains("tail weight 1 is 7")
    );
    assert!(
        builder(7, 5, 3)
            .delta(1)
            .multipliers([1; 5])
            .build()
            .unwrap_err()
            .to_string()
            .contains("needs 6 multipliers")
    );
    assert!(
        builder(7, 5, 3)
            .delta(1)
            .multipliers([1, 1, 1, 1, 1, 0])
            .build()
            .unwrap_err()
            .to_string()
            .contains("multiplier 5")
    );
}

#[test]
fn half_the_distance_needs_no_search_and_no_multiplicity_at_a_high_rate() {
    for dimension in [3800, 3801] {
        let one =
            builder(65537, 4096, dimension).delta(5).build().unwrap().unique_decoder().unwrap();
        assert!([Method::KeyEquation, Method::PositionSearch].contains(&one.plan().method()));
    }
    let two = builder(65537, 4096, 3800).classical(5).build().unwrap().unique_decoder().unwrap();
    assert_eq!((two.plan().method(), two.plan().multiplicity()), (Method::TailSplit, None));
}

#[test]
fn the_unique_decoding_condition_implies_the_radius() {
    for (n, k, s) in (4..40).flat_map(|n| (2..n).flat_map(move |k| [1, 3, 50].map(|s| (n, k, s)))) {
        let bounds = RothLempelBounds::new(n, k).unwrap();
        let margin = (n + k - 2) as f64
            - 2.0 * ((n - 1) as f64 * (k - 1) as f64 * (1.0 + 1.0 / s as f64)).sqrt();
        assert!(margin.abs() < 1e-9 || bounds.reaches_half_distance(s) == (margin > 0.0));
        assert!(
            !bounds.reaches_half_distance(s)
                || bounds.list_decoding().paper_radius(s) >= Some((n - k) / 2)
        );
    }
}

#[test]
fn this_crate_gives_the_matrices_and_with_tags_the_sent_message() {
    let code =
        RothLempelCode::builder_over(Gf::new(23).unwrap(), 0..20, 5).delta(7).build().unwrap();
    let [generator, checks] =
        [code.generator_matrix().unwrap(), code.parity_check_matrix().unwrap()];
    assert_eq!(Vec::from_iter(generator.rows().iter().map(|row| row[20])), [0, 0, 0, 1, 7]);
    assert!(generator.rows().iter().all(|row| checks.apply(row).unwrap() == [0; 16]));

    let tags = amd::AmdCode::new(code.field().clone(), 3, 1).unwrap();
    let tagged = [&[6, 8, 18, 1][..], &tags.tag(&[6, 8, 18], &[1]).unwrap()].concat();
    let mut word = code.encode(&tagged).unwrap();
    word[..10].fill(0);
    let list = code.list_decoder(10).unwrap().decode(&word).unwrap();
    assert_eq!(tags.pick(&list).unwrap().message(), Some(&[6, 8, 18][..]));
}
