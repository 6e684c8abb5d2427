//! What the planner says of its reach, against planning every radius.

use crate::support::*;
use gs_core::Error::{OutOfReach, OverBudget};
use proptest::prelude::*;
use rand::Rng;

#[test]
fn a_tail_split_reaches_every_radius_below_its_largest() {
    let code = plain_code(&Gf::new(23).unwrap(), 23, 7, &[], &[vec![1, 4]]);
    let mut word = code.encode(&[1, 2, 3, 4, 5, 6, 7]).unwrap();
    word[..5].fill(0);
    for radius in 5..=9 {
        let decoder =
            code.list_decoder_with(DecoderOptions::radius(radius).method(Method::TailSplit));
        assert_eq!(decoder.unwrap().decode(&word).unwrap()[0].message(), [1, 2, 3, 4, 5, 6, 7]);
    }
}

#[test]
fn a_square_tail_is_reduced_once_and_then_costs_a_product_with_a_vector() {
    let (field, rng) = (&Gf::new(65537).unwrap(), &mut rng(1));
    let tail: Vec<_> = (0..256).map(|_| random_vector(field, 256, rng)).collect();
    let code = plain_code(field, 600, 256, &[], &tail);
    let message = random_vector(field, 256, rng);
    let mut word = code.encode(&message).unwrap();
    word[..173].copy_from_slice(&random_vector(field, 173, rng));
    let decoder =
        code.list_decoder_with(DecoderOptions::radius(173).method(Method::TailSplit)).unwrap();
    assert_eq!(decoder.decode(&word).unwrap()[0].message(), message);
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_reach_is_exactly_the_radii_that_have_a_plan(seed: u64, order in prop::sample::select(&[23u64, 256, 65537][..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let count = rng.gen_range(3..=order.min(200) as usize);
        let dimension = [2, rng.gen_range(1..count)][rng.gen_range(0..2)];
        let code = Definition::random(field, count, dimension, count, rng).build();
        let method = Method::ALL.get(rng.gen_range(0..Method::ALL.len() + 3));
        let seconds = [30.0, 0.01][rng.gen_range(0..2)];
        let options = |radius| {
            let options = DecoderOptions::radius(radius).max_seconds(seconds);
            method.map_or(options, |&method| options.method(method))
        };

        let plans: Vec<_> = (0..=code.length()).map(|radius| code.plan(options(radius))).collect();
        let affordable: Vec<_> = (0..plans.len()).filter(|&radius| plans[radius].is_ok()).collect();
        let reach = code.reach(options(0)).unwrap();
        let reached: Vec<_> = reach.iter().flat_map(|plan| plan.smallest_radius()..=plan.radius()).collect();
        prop_assert_eq!(&reached, &affordable, "{:?} by {:?}", code, method);
        for plan in plans {
            if let Err(OverBudget { largest_radius, .. } | OutOfReach { largest_radius, .. }) = plan {
                prop_assert_eq!(largest_radius, affordable.last().copied());
            }
        }
    }
}

#[test]
fn a_refusal_has_numbers_even_where_its_counts_overflow() {
    let field = Gf::new(65537).unwrap();
    let mut refusals = 0;
    for (length, dimension) in [(2000, 1000), (3000, 2000), (5000, 500)] {
        let code = GrsCode::builder_over(field.clone(), 0..length as u64, dimension);
        let code = code.build().unwrap();
        for tenths in [7, 9, 10] {
            for &method in Method::ALL {
                let options = DecoderOptions::radius((length - dimension) * tenths / 10);
                if let Err(refusal) = code.plan(options.method(method)) {
                    assert!(!refusal.to_string().contains("NaN"), "{refusal}");
                    refusals += 1;
                }
            }
        }
    }
    assert!(refusals > 60, "{refusals}");
}
