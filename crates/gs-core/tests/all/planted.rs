//! Planted codewords at sizes that reach the transforms, the recursions and the structured points.

use crate::support::*;
use gs_algebra::VectorPath;
use gs_core::{Field, GrsBounds};
use proptest::prelude::*;
use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

/// Plants two codewords where the radius allows it, and otherwise one.
fn check<F: Field>(
    definition: &Definition<F>,
    options: DecoderOptions,
    erasures: usize,
    rng: &mut ChaCha8Rng,
) {
    let (field, code, length) = (&definition.field, definition.build(), definition.length());
    let messages = [0; 2].map(|_| random_vector(field, definition.dimension, rng));
    let codewords = messages.each_ref().map(|message| code.encode(message).unwrap());
    if length <= 600 {
        assert_eq!(codewords[0], definition.encode(&messages[0]));
    }
    let mut word = corrupt(field, &codewords[0], 0, erasures, rng);
    let decoder = code.list_decoder_with(options).unwrap();
    let radius = decoder.plan_for(&word).unwrap().radius();
    let errors = [radius, radius, radius.saturating_sub(1), radius / 2][rng.gen_range(0..4)];
    let mut live: Vec<_> = (0..length).filter(|&i| word[i].is_some()).collect();
    live.shuffle(rng);
    for (count, &at) in live[..errors].iter().enumerate() {
        word[at] = Some(if count < live.len() - radius && 2 * errors >= live.len() {
            codewords[1][at]
        } else {
            field.random(rng)
        });
    }

    let list = decoder.decode(&word).unwrap();
    for (message, codeword) in messages.iter().zip(&codewords) {
        let positions = error_positions(codeword, &word);
        let found = list
            .iter()
            .find(|candidate| candidate.message() == message)
            .map(|candidate| candidate.error_positions());
        assert_eq!(
            found,
            (positions.len() <= radius).then_some(&positions[..]),
            "{code:?} by {}",
            decoder.plan()
        );
    }
}

fn check_field<F: Field>(field: &F, longest: usize, seed: u64) {
    let rng = &mut rng(seed);
    let count = rng.gen_range(longest / 3..=longest);
    // Guruswami–Sudan at a low rate.
    let definition = Definition::random(field, count, count / rng.gen_range(4..9), 4, rng);
    let erasures = rng.gen_range(0..2) * count / 10;
    let bounds = GrsBounds::new(count - erasures, definition.dimension + 4).unwrap();
    let radius = bounds.paper_radius(rng.gen_range(1..6)).unwrap();
    let options = DecoderOptions::radius(radius);
    check(
        &definition,
        [options, options.method(Method::GuruswamiSudan)][rng.gen_range(0..2)],
        erasures,
        rng,
    );
    // Half the distance at a high rate, up to all n - k erasures.
    let definition = Definition::random(field, count, count - count / 5, 1, rng);
    let erasures =
        [0, 0, count / 11, definition.length() - definition.dimension][rng.gen_range(0..4)];
    let is_determined = erasures < count / 5 || field.element(1 << 20).is_some();
    if definition.tail.len() <= 2 && is_determined {
        check(&definition, DecoderOptions::half_distance(), erasures, rng);
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn runtime_fields(seed: u64) {
        let fields = [
            (256, 256), (257, 257), (1 << 12, 2000), (1 << 16, 5000), (1 << 32, 600), (6561, 900), (65537, 3000),
            (2013265921, 5000), ((1 << 31) - 1, 2000), (18446744069414584321, 2000), (u64::MAX - 58, 1000),
        ];
        for (order, longest) in fields {
            check_field(&Gf::new(order).unwrap(), longest, seed);
        }
    }

    #[test]
    fn every_vector_path(seed: u64) {
        for (order, longest) in [(256, 256), (1 << 16, 1500), (2013265921, 1000), (18446744069414584321, 500)] {
            for path in VectorPath::available() {
                check_field(&Gf::new(order).unwrap().with_vector_path(path).unwrap(), longest, seed);
            }
        }
    }

    #[test]
    fn arkworks_fields(seed: u64) {
        check_field(&Ark::<BabyBear>::new(), 1000, seed);
        check_field(&Ark::<Goldilocks>::new(), 600, seed);
        check_field(&Ark::<Quadratic>::new(), 300, seed);
        check_field(&Ark::<ark_bn254::Fr>::new(), 300, seed);
    }

    #[test]
    fn structured_points(seed: u64) {
        let (prime, binary, rng) = (Gf::new(2013265921).unwrap(), Gf::new(1 << 16).unwrap(), &mut rng(seed));
        let progression = |ratio, count| (0..count).map(|i| prime.mul(7, prime.pow(ratio, i))).collect::<Vec<_>>();
        let coset = |order| progression(prime.pow(31, 2013265920 / order), order);
        for (field, points) in [(&prime, coset(2048)), (&prime, coset(1920)), (&prime, progression(5, 1500)), (&binary, (0..2048).collect())] {
            let definition = Definition { points: points.clone(), ..Definition::random(field, points.len(), 300, 3, rng) };
            check(&definition, DecoderOptions::radius(points.len() / 2), seed as usize % 2 * 50, rng);
        }
    }

    #[test]
    fn wide_and_dependent_tails_at_a_high_rate(seed: u64, width in 3..7usize) {
        for order in [1 << 16, 2013265921] {
            let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
            let [first, second] = [0; 2].map(|_| random_vector(&field, width, rng));
            for tail in [vec![first.clone(), second], vec![first.clone(), first]] {
                let definition = Definition { twists: vec![], tail, multipliers: vec![3; 2002], ..Definition::random(&field, 2000, 1960, 0, rng) };
                check(&definition, DecoderOptions::half_distance().method(Method::TailSplit), seed as usize % 2 * 6, rng);
            }
        }
    }

    #[test]
    fn searches_past_half_the_distance(seed: u64, excess in 1..4usize) {
        let (field, rng) = (Gf::new(256).unwrap(), &mut rng(seed));
        let grs = Definition { twists: vec![], tail: vec![], multipliers: vec![3; 255], ..Definition::random(&field, 255, 221 + excess, 0, rng) };
        check(&grs, DecoderOptions::radius(17).method(Method::PositionSearch), 0, rng);
        let twists = vec![Twist { shift: 57, hook: 5, coefficient: 9 }];
        check(&Definition { twists, dimension: 117, ..grs }, DecoderOptions::half_distance(), excess * 30, rng);
    }
}
