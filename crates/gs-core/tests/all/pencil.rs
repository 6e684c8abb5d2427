//! The pencil search and its core against trying every λ, on lines and words that are built to be
//! degenerate.

use crate::support::*;
use gs_core::Error;
use gs_core::{Field, Proximity};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::Rng;
use rand::seq::{IteratorRandom, index};
use rand_chacha::ChaCha8Rng;

const ORDERS: [u64; 10] = [3, 4, 5, 8, 9, 13, 16, 31, 64, 127];

fn random_grs(field: &Gf, rng: &mut ChaCha8Rng) -> GrsCode<Gf> {
    let length = rng.gen_range(3..=field.size().min(40)) as usize;
    let points = (0..field.size()).choose_multiple(rng, length);
    let multipliers: Vec<_> = (0..length).map(|_| field.random_nonzero(rng)).collect();
    let builder = GrsCode::builder_over(field.clone(), points, rng.gen_range(1..length));
    builder.multipliers(multipliers).build().unwrap()
}

/// A codeword of the code or of a slightly larger one, perhaps with errors at the first few `spots`.
fn near_codeword(code: &GrsCode<Gf>, spots: &[usize], rng: &mut ChaCha8Rng) -> Vec<u64> {
    let field = code.field();
    let redundancy = code.length() - code.dimension();
    let dimension =
        code.dimension() + [0, 0, 1, rng.gen_range(0..=redundancy)][rng.gen_range(0..4)];
    let larger = code.with_dimension(dimension).unwrap();
    let mut word = larger.encode(&random_vector(field, dimension, rng)).unwrap();
    let errors = [0, redundancy / 2, rng.gen_range(0..=redundancy)][rng.gen_range(0..3)];
    for &position in &spots[..errors] {
        word[position] = field.random(rng);
    }
    word
}

fn plus(field: &Gf, base: &[u64], lambda: u64, direction: &[u64]) -> Vec<u64> {
    base.iter().zip(direction).map(|(&a, &b)| field.add(a, field.mul(lambda, b))).collect()
}

fn check_line(field: &Gf, seed: u64) -> Proximity<u64> {
    let rng = &mut rng(seed);
    let code = random_grs(field, rng);
    let length = code.length();
    let mut spots = index::sample(rng, length, length).into_vec();
    let direction = near_codeword(&code, &spots, rng);
    spots.rotate_left([0, 1, rng.gen_range(0..length)][rng.gen_range(0..3)]);
    let base = plus(field, &near_codeword(&code, &spots, rng), field.random(rng), &direction);
    let half = (length - code.dimension()) / 2;
    let options =
        DecoderOptions::radius([half, half, rng.gen_range(0..=half)][rng.gen_range(0..3)]);

    let decoder = code.list_decoder_with(options.method(Method::KeyEquation)).unwrap();
    let is_near = |&lambda: &u64| {
        !decoder.decode(&plus(field, &base, lambda, &direction)).unwrap().is_empty()
    };
    let near: Vec<_> = (0..field.size()).filter(is_near).collect();
    let expected =
        if near.len() as u64 == field.size() { Proximity::Everywhere } else { Proximity::At(near) };
    assert_eq!(
        code.near_line(&base, &direction, options).unwrap(),
        expected,
        "{code:?}, seed {seed}"
    );
    expected
}

/// A GRS code and one or two more words, which may be light, with a tail and erasures. It tells
/// the methods that were compared.
fn check_code(field: &Gf, seed: u64) -> Vec<Method> {
    let rng = &mut rng(seed);
    let grs = random_grs(field, rng);
    let spots = index::sample(rng, grs.length(), grs.length()).into_vec();
    let mut basis: Vec<_> =
        (0..grs.dimension()).map(|degree| [vec![0; degree], vec![1]].concat()).collect();
    // With this, a twist ties the extra word to a hook, and only some of its line is in the code.
    let hook = rng.gen_bool(0.4).then(|| basis.swap_remove(rng.gen_range(0..grs.dimension())));
    for _ in 0..if field.size() < 20 { rng.gen_range(1..=2) } else { 1 } {
        let mut polynomial = grs.interpolate(&near_codeword(&grs, &spots, rng)).unwrap();
        field.add_pointwise(&mut polynomial, hook.as_deref().unwrap_or_default());
        basis.push(polynomial);
    }
    let dimension = basis.len();
    let tail: Vec<_> =
        (0..rng.gen_range(0..3)).map(|_| random_vector(field, dimension.min(2), rng)).collect();
    let Some(code) = TestCode::spanned(&grs, basis, &tail) else { return Vec::new() };

    let erasures = [0, 0, rng.gen_range(0..=code.length() - dimension)][rng.gen_range(0..3)];
    let half = (code.length() - dimension - erasures) / 2;
    let radius = [half, half + 1, rng.gen_range(0..=half)][rng.gen_range(0..3)];
    let mut word = code.encode(&random_vector(field, dimension, rng)).unwrap();
    let errors = [0, radius, rng.gen_range(0..=radius)][rng.gen_range(0..3)];
    let skipped = [0, rng.gen_range(0..spots.len())][rng.gen_range(0..2)];
    for &position in spots.iter().skip(skipped).take(errors) {
        word[position] = field.random(rng);
    }
    let word = corrupt(field, &word, 0, erasures, rng);

    let options = DecoderOptions::radius(radius).erasures(erasures).max_seconds(0.02);
    let list = |method| code.list_decoder_with(options.method(method))?.decode(&word);
    let Ok(expected) = list(Method::HookSearch) else { return Vec::new() };
    let mut compared = Vec::new();
    for method in [Method::PencilSearch, Method::TailSplit, Method::Wu] {
        match list(method) {
            Err(Error::OutOfReach { .. } | Error::OverBudget { .. }) => continue,
            found => assert_eq!(found.unwrap(), expected, "{method} on {code:?}, seed {seed}"),
        }
        compared.push(method);
    }
    compared
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_line_is_near_where_decoding_says_so(seed: u64, order in prop::sample::select(&ORDERS[..])) {
        check_line(&Gf::new(order).unwrap(), seed);
    }
}

#[test]
fn the_pencil_search_agrees_with_the_hook_search() {
    let fields = ORDERS.map(|order| Gf::new(order).unwrap());
    let cases = fields.iter().cycle().zip(0..3000);
    let compared: Vec<_> = cases.flat_map(|(field, seed)| check_code(field, seed)).collect();
    let count = |method| compared.iter().filter(|&&own| own == method).count();
    let counts = [Method::PencilSearch, Method::TailSplit, Method::Wu].map(count);
    assert!(counts[0] > 1000 && counts[1] > 500 && counts[2] > 50, "{counts:?}");
}

#[test]
fn the_lines_are_of_every_kind() {
    let field = Gf::new(31).unwrap();
    let kind = |seed| match check_line(&field, seed) {
        Proximity::Everywhere => 3,
        Proximity::At(values) => values.len().min(2),
    };
    let kinds: Vec<_> = (0..300).map(kind).collect();
    assert!((0..=3).all(|kind| kinds.contains(&kind)));
}

#[test]
fn a_line_is_refused_with_the_cause() {
    let code = GrsCode::builder_over(Gf::new(13).unwrap(), 0..9, 4).build().unwrap();
    let near = |length: usize, options| {
        code.near_line(&vec![1; length], &[1, 0, 0, 0, 0, 0, 0, 0, 0], options)
    };
    let half = DecoderOptions::half_distance();
    assert_eq!(near(9, half), Ok(Proximity::Everywhere));
    assert_eq!(near(9, DecoderOptions::radius(0)), Ok(Proximity::At(vec![0])));
    assert_eq!(
        near(9, DecoderOptions::radius(3)),
        Err(Error::RadiusAboveHalfDistance { radius: 3, half_distance: 2 })
    );
    assert!(matches!(near(8, half), Err(Error::Length { expected: 9, found: 8, .. })));
    assert!(matches!(near(9, half.max_seconds(1e-9)), Err(Error::LineOverBudget { .. })));
    assert_eq!(near(9, half.method(Method::Wu)), Err(Error::NeedlessMethod { method: Method::Wu }));
}

#[test]
fn a_whole_line_in_a_large_field_is_several_codewords() {
    // On the 8th roots of unity, 1 + x + … + x^7 is non-zero at one point only.
    let field = Gf::new(2013265921).unwrap();
    let points = (0..8).map(|power| field.pow(31, power * (2013265920 / 8)));
    let grs = GrsCode::builder_over(field.clone(), points, 1).build().unwrap();
    let code = TestCode::spanned(&grs, vec![vec![1], vec![0, 1], vec![1; 8]], &[]).unwrap();
    let options = DecoderOptions::radius(2).method(Method::PencilSearch);
    let word = [5, 5, 5, 6, 5, 5, 5, 5];
    assert_eq!(code.unique_decoder_with(options).unwrap().decode(&word), Ok(Decoded::Several));
    let list = code.list_decoder_with(options).unwrap().decode(&word);
    assert!(matches!(list, Err(Error::ListTooLarge { .. })));

    // With a second error, only the λ that spares the first point is near.
    let list = code.list_decoder_with(options).unwrap().decode(&[13, 5, 5, 6, 5, 7, 5, 5]).unwrap();
    assert_eq!(list.iter().map(|found| found.message()).collect::<Vec<_>>(), [[5, 0, 1]]);
}
