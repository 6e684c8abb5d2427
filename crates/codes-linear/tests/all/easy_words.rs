//! Clean words and words with few errors, against a forced method, which takes no shortcut.

use crate::support::*;
use codes_linear::AnyCode;
use codes_linear::prelude::*;
use gs_core::{Field, check_family};
use proptest::prelude::*;
use rand::Rng;
use rand::seq::index;

/// Clean words come first and between the others, so that each decoder builds its tables and uses them.
fn check<F: Field>(code: &AnyCode<F>, seed: u64) {
    let rng = &mut rng(seed);
    let field = code.field();
    check_family(code).unwrap();
    let redundancy = code.enclosing().length() - code.pseudo_dimension();
    let options = DecoderOptions::radius(redundancy / 2);
    let planned = code.list_decoder_with(options).unwrap();
    let forced = code.list_decoder_with(options.method(Method::KeyEquation)).unwrap();

    let radius = redundancy / 2;
    for errors in [0, 0, 1, radius / 2, radius, radius + 1, 0] {
        // A codeword of the enclosing code is clean too, and need not be in the code.
        let mut outsider =
            code.enclosing().encode(&random_vector(field, code.pseudo_dimension(), rng)).unwrap();
        outsider.resize(code.length(), field.one());
        let message = random_vector(field, code.dimension(), rng);
        let mut words = [code.encode(&message).unwrap(), outsider];
        for word in &mut words {
            for at in index::sample(rng, code.length(), errors) {
                word[at] = field.add(word[at], field.random_nonzero(rng));
            }
            assert_eq!(planned.decode(word).unwrap(), forced.decode(word).unwrap(), "{code:?}");
        }
        let list = planned.decode(&words[0]).unwrap();
        assert_eq!(
            list.iter().any(|found| found.message() == message),
            errors <= radius,
            "{code:?}"
        );
    }
}

fn check_families<F: Field>(field: &F, longest: usize, seed: u64) {
    let rng = &mut rng(seed);
    let count = rng.gen_range(5..=longest);
    let code = Definition::random(field, count, rng.gen_range(1..count - 3), 1, rng).build();
    check(&code, seed);
    if let Ok(systematic) = SystematicCode::new(code) {
        check(&systematic.into(), seed);
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn every_family(seed: u64) {
        for (order, longest) in [(7, 7), (81, 81), (256, 256), (1 << 16, 300), (2013265921, 300)] {
            check_families(&Gf::new(order).unwrap(), longest, seed);
        }
        check_families(&Ark::<ark_bn254::Fr>::new(), 40, seed);
    }

    #[test]
    fn cyclic_codes(seed: u64, length in 4..=255usize, first_root in -3..200i64, ascending: bool) {
        let dimension = rng(seed).gen_range(1..length - 1);
        let builder = CyclicCode::builder_over(Gf::new(256).unwrap(), length, dimension, first_root);
        check(&if ascending { builder.ascending() } else { builder }.build().unwrap().into(), seed);
    }

    /// On a subgroup of a high rate, Forney's formula is the cheaper way.
    #[test]
    fn subgroups(seed: u64, log_length in 5..12u32) {
        let field = Gf::new(18446744069414584321).unwrap();
        let root = field.pow(7, (field.size() - 1) >> log_length);
        let points: Vec<_> = (0..1 << log_length).map(|exponent| field.pow(root, exponent)).collect();
        let count = points.len();
        let definition = Definition::random(&field, count, count / 2 + seed as usize % (count / 3), 1, &mut rng(seed));
        check(&Definition { points, ..definition }.build(), seed);
    }
}
