//! Codes that are built and searched on their checks, against their generator matrices.

use crate::support::*;
use codes_linear::prelude::*;
use codes_linear::{AnyCode, Cosets, Error, Matrix};
use gs_core::check_family;
use proptest::prelude::*;
use rand::Rng;
use rand::seq::index;

proptest! {
    #![proptest_config(config(300))]

    /// The lengths lie on both sides of q, and of the least length that is built this way.
    #[test]
    fn the_search_on_the_checks_agrees_with_the_covering_search(seed: u64, order in prop::sample::select(&[2u64, 3, 4, 9, 13, 257][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let length = rng.gen_range(6..=15);
        let redundancy = rng.gen_range(1..length / 2);
        let checks = degenerate_rows(&field, length, redundancy, rng);
        let mut code = LinearCode::from_parity_check_over(field.clone(), checks.clone()).build().unwrap();
        if rng.r#gen() {
            let mut rows = code.generator().rows().to_vec();
            rows.reverse();
            let last = rows[length - redundancy - 1].clone();
            field.add_scaled(&mut rows[0], field.random(rng), &last);
            code = LinearCode::builder_over(field.clone(), rows).build().unwrap();
        }
        prop_assert_eq!(code.matrix_form().is_some(), length >= 8);
        check_family(&code).unwrap();
        prop_assert_eq!(&code.generator_matrix().unwrap(), code.generator());
        if code.given_parity_check().is_none() {
            prop_assert_eq!(code.parity_check_matrix().unwrap(), code.generator().kernel().unwrap());
        }

        let erasures = rng.gen_range(0..=redundancy) / 2;
        let radius = rng.gen_range(0..=3.min(redundancy - erasures));
        let sent = code.encode(&random_vector(&field, code.dimension(), rng)).unwrap();
        let word = corrupt(&field, &sent, rng.gen_range(0..=radius + 1), erasures, rng);
        let options = DecoderOptions::radius(radius).max_bytes(1 << 21);
        let [on_checks, covering] = [Method::SupportSearch, Method::CoveringSearch]
            .map(|method| code.list_decoder_with(options.method(method))?.decode(&word));
        match (on_checks, covering) {
            (Ok(on_checks), Ok(covering)) => prop_assert_eq!(on_checks, covering),
            (Err(refusal), _) | (_, Err(refusal)) => prop_assert!(order > 4 && refusal.is_over_budget(), "{}", refusal),
        }
    }
}

#[test]
fn one_error_in_a_long_hamming_code_is_a_column_of_its_checks() {
    let checks = (0..9).map(|bit| Vec::from_iter((1..512).map(|column| column >> bit & 1)));
    let code = LinearCode::from_parity_check_over(Gf::new(2).unwrap(), checks).build().unwrap();
    let decoder = code.list_decoder(1).unwrap();
    assert_eq!(decoder.plan().method(), Method::SupportSearch);
    assert!(decoder.plan().estimated_seconds() < 0.01, "{}", decoder.plan());

    let message = random_vector(code.field(), 502, &mut rng(1));
    let mut word = code.encode(&message).unwrap();
    word[300] ^= 1;
    let list = decoder.decode(&word).unwrap();
    assert_eq!(
        (list.len(), list[0].message(), list[0].error_positions()),
        (1, &message[..], &[300][..])
    );
}

#[test]
fn a_subcode_of_high_rate_keeps_its_enclosing_code() {
    let field = Gf::new(31).unwrap();
    let twisted = TgrsCode::builder_over(field.clone(), 0..20, 14).twist(2, 3, 5).build().unwrap();
    let checks = twisted.parity_check_matrix().unwrap().rows().to_vec();
    let code = LinearCode::from_parity_check_over(field, checks).points(0..20).build().unwrap();
    assert_eq!((code.pseudo_dimension(), code.conditions()), (16, twisted.conditions()));
}

#[test]
fn the_power_sums_of_a_cyclic_code_are_the_values_at_its_roots() {
    let (field, rng) = (Gf::new(16).unwrap(), &mut rng(1));
    for (first_root, is_ascending) in [(0, false), (1, true), (5, false)] {
        let builder = CyclicCode::builder_over(field.clone(), 13, 7, first_root);
        let code = AnyCode::from(
            if is_ascending { builder.ascending() } else { builder }.build().unwrap(),
        );
        let mut error = vec![0; 13];
        for position in index::sample(rng, 13, 3) {
            error[position] = field.random_nonzero(rng);
        }
        let value_at = |root| {
            let term = |at: usize| {
                field
                    .mul(error[at], field.pow(root, if is_ascending { at } else { 12 - at } as u64))
            };
            (0..13).fold(0, |sum, at| sum ^ term(at))
        };
        let syndrome =
            Vec::from_iter((0..6).map(|j| value_at(field.pow(2, first_root as u64 + j))));

        let power_sums = Cosets::of_power_sums(&code).unwrap();
        let cosets = Cosets::with_checks(&code, power_sums.checks().clone()).unwrap();
        let word = cosets.word(&syndrome).unwrap();
        assert_eq!(
            cosets.error(&word, &code.list_decoder(3).unwrap().decode(&word).unwrap()[0]),
            error
        );

        let short = Matrix::new(field.clone(), 12, Vec::new()).unwrap();
        assert_eq!(
            Cosets::with_checks(&code, short).unwrap_err(),
            Error::CheckColumns { columns: 12, length: 13 }
        );
    }
}
