//! The partial decoder finds what it expects to find, and best effort is no worse than an exact decoder.

use crate::support::{Build, Definition, random_vector, rng};
use nongrs::MessageDecoder;
use nongrs::prelude::*;
use nongrs::simulation::{Channel, PartialSimulation};
use rand::Rng;

fn two_long_twists() -> TgrsCode<Gf> {
    let builder = TgrsCode::builder_over(Gf::new(2013265921).unwrap(), 0..255, 117);
    builder.twist(40, 3, 5).twist(80, 90, 7).build().unwrap()
}

#[test]
fn random_errors_are_corrected_up_to_the_expected_radius() {
    let simulation =
        PartialSimulation::new(two_long_twists(), DecoderOptions::radius(55), 1).unwrap();
    assert_eq!(simulation.plan().expected_radius(), 55);
    for errors in 0..=55 {
        let trials = errors as u64..errors as u64 + 2;
        assert_eq!(
            simulation.run(Channel::errors(errors), trials).unwrap().successes,
            2,
            "{errors}"
        );
    }
    assert_eq!(simulation.run(Channel::errors(56), 0..2).unwrap().failures, 2);
}

#[test]
fn erasures_and_tags_work_as_elsewhere() {
    let code = TaggedCode::new(two_long_twists(), 1).unwrap();
    let simulation =
        PartialSimulation::tagged(&code, DecoderOptions::half_distance().erasures(30), 1).unwrap();
    assert_eq!(simulation.plan().radius(), 54);
    let errors = simulation.plan().expected_radius();
    assert!((40..54).contains(&errors));
    let tally = simulation.run(Channel::FixedWeight { errors: errors - 1, erasures: 30 }, 0..3);
    assert_eq!(tally.unwrap().successes, 3);
}

/// A word that some exact decoder within the budget takes to one message is taken there by best effort too.
#[test]
fn best_effort_is_no_worse_than_an_exact_decoder() {
    let (mut compared, mut rescued) = (0, 0);
    for seed in 0..1500 {
        let rng = &mut rng(seed);
        let field = Gf::new([7, 13, 16, 31][seed as usize % 4]).unwrap();
        let code = Definition::small(&field, rng).build();
        let redundancy = code.length() - code.dimension();
        let budget = 10f64.powf(rng.gen_range(-6.0..-4.0));
        let options = DecoderOptions::radius(redundancy).max_seconds(budget);
        let Ok(exact) = code.unique_decoder_with(options.or_less()) else { continue };

        let sent = code.encode(&random_vector(&field, code.dimension(), rng)).unwrap();
        let word = Channel::errors(exact.plan().radius()).transmit(&field, &sent, rng).unwrap();
        let answer = MessageDecoder::new(&code, options)
            .unwrap()
            .best_effort()
            .unwrap()
            .decode(&word)
            .unwrap();
        if let Some(expected) =
            exact.decode(&word).unwrap().unique().filter(|_| answer.partial.is_some())
        {
            assert_eq!(answer.found.as_ref(), Ok(&expected), "seed {seed}");
            compared += 1;
            rescued += usize::from(
                code.partial_decoder(options).unwrap().decode(&word).unwrap() != Some(expected),
            );
        }
    }
    assert!(compared > 100 && rescued > 10, "{compared} and {rescued}");
}
