//! Tags against arithmetic in GF(p^b), and the failure bound against a count over all seeds.

use amd::{AmdCode, Error, Field, Gf, failure_bound};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn digits(number: u64, base: u64, count: usize) -> Vec<u64> {
    (0..count as u32).map(|i| number / base.pow(i) % base).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_tag_is_the_papers_polynomial(
        prime in prop::sample::select(&[2u64, 3, 5, 7][..]),
        block in 1..5usize,
        message in prop::collection::vec(0..210u64, 1..20),
        seed: u64,
    ) {
        let message: Vec<_> = message.iter().map(|symbol| symbol % prime).collect();
        let code = AmdCode::new(Gf::new(prime).unwrap(), message.len(), block).unwrap();
        let large = Gf::with_modulus(prime.pow(block as u32), code.modulus()).unwrap();
        let mut blocks: Vec<_> = message.chunks(block).map(|digits| digits.iter().rev().fold(0, |sum, digit| sum * prime + digit)).collect();
        if (blocks.len() as u64 + 2).is_multiple_of(prime) {
            blocks.push(0);
        }
        let x = seed % large.size();
        let terms = blocks.iter().zip(1..).map(|(&block, i)| large.mul(block, large.pow(x, i)));
        let tag = terms.fold(large.pow(x, blocks.len() as u64 + 2), |sum, term| large.add(sum, term));
        prop_assert_eq!(code.tag(&message, &digits(x, prime, block)).unwrap(), digits(tag, prime, block));
    }
}

#[test]
fn no_manipulation_passes_more_often_than_the_bound() {
    // In each case p divides r + 2 before the padding.
    for (order, length, block) in [(5u64, 3, 1), (3, 2, 2), (2, 4, 3)] {
        let field = Gf::new(order).unwrap();
        let (code, message) =
            (AmdCode::new(field.clone(), length, block).unwrap(), vec![1; length]);
        let seeds: Vec<_> =
            (0..order.pow(block as u32)).map(|seed| digits(seed, order, block)).collect();
        let passes = |offset: &[u64], seed: &[u64]| {
            let mut tagged = [&message[..], seed, &code.tag(&message, seed).unwrap()].concat();
            field.add_scaled(&mut tagged, 1, offset);
            code.verify(&tagged).unwrap().is_some()
        };
        let offsets =
            (1..order.pow(code.length() as u32)).map(|offset| digits(offset, order, code.length()));
        let worst = offsets
            .map(|offset| seeds.iter().filter(|seed| passes(&offset, seed)).count())
            .max()
            .unwrap();
        assert!(worst > 0 && worst as f64 <= code.failure_bound(2) * seeds.len() as f64 + 1e-9);
    }
}

#[test]
fn the_smallest_sufficient_block_is_picked() {
    let field = Gf::new(256).unwrap();
    let code = AmdCode::for_failure_probability(field.clone(), 100, 7, 1e-12).unwrap();
    assert!(
        code.failure_bound(7) <= 1e-12
            && failure_bound(&field, 100, code.block() - 1, 7).unwrap() > 1e-12
    );
    assert!(matches!(
        AmdCode::for_failure_probability(field, 100, 7, f64::NAN),
        Err(Error::Probability { .. })
    ));
}

#[test]
fn bad_input_is_refused() {
    let field = || Gf::new(5).unwrap();
    for block in [0, 513, usize::MAX] {
        assert_eq!(
            AmdCode::new(field(), 3, block).unwrap_err(),
            Error::Block { block, limit: 512 }
        );
    }
    assert!(matches!(AmdCode::new(field(), usize::MAX, 1), Err(Error::MessageLength { .. })));
    assert_eq!(
        AmdCode::with_modulus(field(), 3, &[4, 0, 1]).unwrap_err(),
        Error::ReducibleModulus { degree: 2 }
    );
    assert_eq!(AmdCode::with_modulus(field(), 3, &[1, 0, 2]).unwrap_err(), Error::ModulusNotMonic);
    let code = AmdCode::new(field(), 2, 1).unwrap();
    assert!(
        code.encode(&[1]).is_err()
            && code.encode(&[1, 5]).is_err()
            && code.verify(&[0; 5]).is_err()
    );
}

#[test]
fn a_list_is_picked_from_by_its_distinct_valid_messages() {
    use amd::Picked;
    let code = AmdCode::new(Gf::new(256).unwrap(), 2, 8).unwrap();
    let tagged = |message: [u64; 2], seed: u64| {
        [&message[..], &[seed; 8], &code.tag(&message, &[seed; 8]).unwrap()].concat()
    };
    let mut forged = tagged([1, 2], 3);
    forged[0] ^= 1;

    let twice = [forged.clone(), tagged([1, 2], 3), tagged([1, 2], 4)];
    assert_eq!(code.pick(&twice), Ok(Picked::One { index: 1, message: &[1, 2][..] }));
    assert_eq!(code.pick(&twice[..1]), Ok(Picked::NoValidTag));
    assert_eq!(code.pick(&[tagged([1, 2], 3), tagged([2, 2], 3)]), Ok(Picked::Several));
    assert!(code.pick(&[vec![1, 2]]).is_err());

    let picked = code.pick_block([&twice[..2], &twice[1..]]).unwrap();
    assert_eq!(picked, Picked::One { index: 1, message: vec![&[1, 2][..]; 2] });
}
