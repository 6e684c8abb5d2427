//! Scalar and slice arithmetic against integers and digit polynomials.

use crate::support::*;
use ark_ff::Field as _;
use gs_algebra::low_level::{Kernels, divide_pointwise, gather_columns, powers, spread_columns};
use gs_algebra::{Ark, BigGf, BigUint, Domain, Error, Field, Gf, Polynomial, VectorPath};
use proptest::prelude::*;

/// Digits by division, a schoolbook product, and long division by the modulus.
fn plain_product(field: &Gf, a: u64, b: u64) -> u64 {
    let p = u128::from(field.prime());
    let Some(modulus) = field.modulus() else { return (u128::from(a) * u128::from(b) % p) as u64 };
    let m = modulus.len() - 1;
    let digit = |value: u64, i: usize| u128::from(value) / p.pow(i as u32) % p;
    let mut product = vec![0; 2 * m];
    (0..m * m).for_each(|ij| product[ij / m + ij % m] += digit(a, ij / m) * digit(b, ij % m));
    for top in (m..2 * m).rev() {
        let carry = product[top] % p;
        (0..m).for_each(|i| product[top - m + i] += carry * (p - u128::from(modulus[i])));
    }
    product[..m].iter().rev().fold(0, |sum, digit| sum * p + digit % p) as u64
}

fn plain_sum(field: &Gf, a: u64, b: u64) -> u64 {
    let p = u128::from(field.prime());
    let weights = (0..field.degree()).map(|i| p.pow(i));
    weights.map(|w| (u128::from(a) / w + u128::from(b) / w) % p * w).sum::<u128>() as u64
}

/// The sum and the product of two numbers of a large field, by the same plain steps.
fn plain_big(field: &BigGf, a: &BigUint, b: &BigUint) -> [BigUint; 2] {
    let p = &field.characteristic();
    let Some(modulus) = field.modulus() else { return [(a + b) % p, a * b % p] };
    let m = modulus.len() - 1;
    let digits = |value: &BigUint| Vec::from_iter((0..m as u32).map(|i| value / p.pow(i) % p));
    let number = |digits: &[BigUint]| {
        digits.iter().rev().fold(BigUint::ZERO, |sum, digit| sum * p + digit % p)
    };
    let [a, b] = [a, b].map(digits);

    let mut product = vec![BigUint::ZERO; 2 * m];
    for ij in 0..m * m {
        product[ij / m + ij % m] += &a[ij / m] * &b[ij % m];
    }
    for top in (m..2 * m).rev() {
        let carry = &product[top] % p;
        for i in 0..m {
            product[top - m + i] += &carry * (p - modulus[i]);
        }
    }
    [number(&Vec::from_iter(a.iter().zip(&b).map(|(a, b)| a + b))), number(&product[..m])]
}

fn check_columns<S: gs_algebra::Symbol>(field: &Gf, seed: u64, length: usize, count: usize) {
    let numbers = edgy(field, length * count, &mut rng(seed));
    let words: Vec<S> = numbers.iter().map(|&number| S::truncate(number)).collect();
    let width = count + seed as usize % 3;
    let mut block = vec![1; length * width];
    spread_columns(field, &words, &mut block, width).unwrap();
    for (index, &entry) in block.iter().enumerate() {
        assert_eq!(
            entry,
            numbers.get(index % width * length + index / width).copied().unwrap_or(0)
        );
    }
    let mut gathered = vec![S::default(); words.len()];
    gather_columns(field, &block, width, &mut gathered).unwrap();
    assert_eq!(gathered, words);
    assert!(spread_columns(field, &words, &mut block[..length * (count - 1)], count - 1).is_err());
}

fn check_slices<F: Field>(field: &F, seed: u64, length: usize) {
    let rng = &mut rng(seed);
    let (a, b, c) =
        (edgy(field, length, rng), edgy(field, length + 3, rng), edgy(field, 1, rng)[0]);
    let run = |kernel: &dyn Fn(&mut [F::Elem]), lane: &dyn Fn(F::Elem, F::Elem) -> F::Elem| {
        let mut got = a.clone();
        kernel(&mut got);
        let expected: Vec<_> = a.iter().zip(&b).map(|(&x, &y)| lane(x, y)).collect();
        assert_eq!(got, expected, "{field:?}");
    };
    run(&|x| field.add_scaled(x, c, &b), &|x, y| field.add(x, field.mul(c, y)));
    run(&|x| field.add_pointwise(x, &b), &|x, y| field.add(x, y));
    run(&|x| field.scale(x, c), &|x, _| field.mul(x, c));
    run(&|x| field.mul_pointwise(x, &b), &|x, y| field.mul(x, y));
    run(&|x| field.kernels().add_products(x, &a, &b), &|x, y| field.add(x, field.mul(x, y)));
    run(&|x| divide_pointwise(field, &b, x), &|x, y| field.mul(y, field.inverse(x).unwrap_or(x)));
    if let Some(&lead) = b.iter().find(|&&y| y != field.zero()) {
        // An elimination may scale its result, so both sides are made monic.
        let monic = |row: &mut [F::Elem]| {
            let first = row.iter().find_map(|&x| field.inverse(x));
            field.scale(row, first.unwrap_or(field.one()));
        };
        let crossed = |(&x, &y)| field.sub(field.mul(lead, x), field.mul(c, y));
        let [mut got, mut expected] = [a.clone(), a.iter().zip(&b).map(crossed).collect()];
        field.kernels().eliminate(&mut got, c, &b, lead);
        monic(&mut got);
        monic(&mut expected);
        assert_eq!(got, expected, "{field:?}");
    }
    // The fused kernel takes whole registers only.
    for count in [length, length / 64 * 64] {
        let [mut low, mut high] = [a[..count].to_vec(), b[..count].to_vec()];
        field.kernels().butterflies([&mut low, &mut high], c, true);
        for i in 0..count {
            assert_eq!(low[i], field.add(a[i], field.mul(c, b[i])), "{field:?}");
            assert_eq!(high[i], field.add(b[i], low[i]), "{field:?}");
        }
        field.kernels().butterflies([&mut low, &mut high], c, false);
        assert!(field.characteristic() != 2u8.into() || low == a[..count] && high == b[..count]);
    }
    assert_eq!(
        powers(field, c, length),
        (0..length as u64).map(|e| field.pow(c, e)).collect::<Vec<_>>()
    );
    for &x in &a {
        assert_eq!(field.element_from_big(&field.big_number(x)), Some(x));
    }
    assert_eq!(field.element_from_big(&field.order()), None);
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn scalars_match_plain_arithmetic(seed: u64) {
        for field in runtime_fields() {
            for pair in edgy(field, 60, &mut rng(seed)).chunks(2) {
                let (a, b) = (pair[0], pair[1]);
                prop_assert_eq!(field.mul(a, b), plain_product(field, a, b), "{:?}", field);
                prop_assert_eq!(field.add(a, b), plain_sum(field, a, b));
                prop_assert_eq!(field.sub(field.add(a, b), b), a);
                prop_assert_eq!(field.inverse(a).map(|inverse| field.mul(inverse, a)), (a != 0).then_some(1));
            }
        }
    }

    #[test]
    fn large_scalars_match_plain_arithmetic(seed: u64) {
        for field in big_fields() {
            for pair in edgy(field, 4, &mut rng(seed)).chunks(2) {
                let [a, b] = [pair[0], pair[1]];
                let [x, y] = [a, b].map(|element| field.big_number(element));
                let results = [field.add(a, b), field.mul(a, b)].map(|element| field.big_number(element));
                prop_assert_eq!(results, plain_big(field, &x, &y), "{:?}", field);
                prop_assert_eq!(a.cmp(&b), x.cmp(&y));
                prop_assert_eq!(field.number(a), u64::try_from(&x).ok());
                prop_assert_eq!(field.sub(field.add(a, b), b), a);
                let quotient = field.inverse(a).map(|inverse| field.mul(inverse, a));
                prop_assert_eq!(quotient, (a != field.zero()).then_some(field.one()));
            }
        }
    }

    #[test]
    fn words_go_into_columns_and_back(seed: u64, length in 1..150usize, count in 1..150usize) {
        for path in VectorPath::available() {
            let field = |order| Gf::new(order).unwrap().with_vector_path(path).unwrap();
            check_columns::<u8>(&field(251), seed, length, count);
            check_columns::<u16>(&field(65521), seed, length, count);
        }
    }

    #[test]
    fn slices_match_scalars(seed: u64, length in 0..400usize) {
        for_every_field!(check_slices, seed, length);
    }
}

/// Long runs of equal bits take the division steps' rarest branches.
#[test]
fn long_primes_invert_the_neighbours_of_every_power_of_two() {
    for field in big_fields().iter().filter(|field| field.degree() == 1) {
        let prime = field.order();
        for exponent in 1..prime.bits() as u32 {
            let power = power_of_two(exponent);
            for number in [&power - 1u8, &prime - &power, power] {
                let inverse = field.inverse(field.element_from_big(&number).unwrap()).unwrap();
                assert_eq!(field.big_number(inverse) * number % &prime, 1u8.into(), "{field:?}");
            }
        }
    }
}

#[test]
fn small_matrices_go_into_columns_and_back() {
    for path in VectorPath::available() {
        let field = Gf::new(251).unwrap().with_vector_path(path).unwrap();
        for (length, count) in
            (1..20).flat_map(|length| [1, 7, 16, 33].map(|count| (length, count)))
        {
            check_columns::<u8>(&field, (length + count) as u64, length, count);
            check_columns::<u16>(&field, length as u64, length, count);
        }
    }
}

#[test]
fn every_conway_polynomial_is_irreducible_and_the_default() {
    let rows = include_str!("../../data/conway.tsv").lines().skip(1);
    for row in rows {
        let numbers: Vec<u64> =
            row.split_whitespace().map(|number| number.parse().unwrap()).collect();
        let (prime, degree, modulus) = (numbers[0], numbers[1] as u32, &numbers[2..]);
        let polynomial = Polynomial::new(Gf::new(prime).unwrap(), modulus.to_vec()).unwrap();
        assert_eq!(polynomial.is_irreducible(), Ok(true), "{row}");
        if prime.pow(degree) < 20_000 || prime == 2 {
            assert_eq!(Gf::new(prime.pow(degree)).unwrap().modulus(), Some(modulus));
        }
    }
}

#[test]
fn impossible_fields_are_refused() {
    for order in [0, 1, 24, 3215031751, 3825123056546413051, u64::MAX] {
        assert_eq!(Gf::new(order), Err(Error::NotPrimePower { order }));
    }
    assert_eq!(Gf::new(1 << 33), Err(Error::FieldTooLarge { prime: 2, degree: 33 }));
    assert!(matches!(Gf::with_modulus(25, &[4, 0, 1]), Err(Error::ReducibleModulus { .. })));
    for modulus in [&[][..], &[2, 1], &[2, 0, 2], &[7, 0, 1]] {
        assert!(matches!(Gf::with_modulus(25, modulus), Err(Error::MalformedModulus { .. })));
    }
    assert!(matches!("sse9".parse::<VectorPath>(), Err(Error::VectorPath { .. })));
}

#[test]
fn values_outside_a_field_are_refused_and_never_panic() {
    for field in runtime_fields() {
        for outside in [field.size(), u64::MAX] {
            let results =
                [field.add(outside, 1), field.sub(1, outside), field.mul(outside, outside)];
            assert!(
                results.iter().chain(&field.inverse(outside)).all(|&value| field.contains(value))
            );
            assert!(matches!(
                Polynomial::new(field.clone(), vec![1, outside]),
                Err(Error::NotInField { index: 1, .. })
            ));
            assert!(matches!(
                Domain::new(field.clone(), vec![outside]),
                Err(Error::NotInField { .. })
            ));
        }
    }
}

#[test]
fn large_fields_keep_their_limits() {
    let reason = |order: BigUint| match BigGf::new(&order) {
        Err(Error::UnsupportedOrder { reason, .. }) => reason,
        other => panic!("{other:?}"),
    };
    // The second is a strong pseudoprime to every prime base up to 41 (Sorenson and Webster, 2017).
    for composite in
        [power_of_two(128) + 1u8, 3317044064679887385961981u128.into(), power_of_two(70) * 3u8]
    {
        assert!(reason(composite).contains("not a prime power"));
    }
    for large in [
        power_of_two(129),
        power_of_two(607) - 1u8,
        BigUint::from(3u8).pow(162),
        (power_of_two(64) + 13u8).pow(2),
    ] {
        assert!(reason(large).contains("too large"));
    }
    assert!(reason(power_of_two(32)).contains("`Gf`"));
    assert!(matches!(
        BigGf::with_modulus(&power_of_two(40), &[1; 40]),
        Err(Error::MalformedModulus { .. })
    ));
    assert!(matches!(
        BigGf::with_modulus(&power_of_two(41), &[1; 42]),
        Err(Error::ReducibleModulus { .. })
    ));
}

#[test]
fn an_element_of_another_large_field_is_refused_and_never_panics() {
    let widest = BigGf::new(&(power_of_two(521) - 1u8)).unwrap();
    let foreign = widest.neg(widest.element(2).unwrap());
    for field in big_fields().iter().filter(|field| **field != widest) {
        field.sub(field.mul(foreign, foreign), field.add(foreign, foreign));
        assert!(matches!(Domain::new(field.clone(), vec![foreign]), Err(Error::NotInField { .. })));
    }
}

/// Seeded results over BN254 must not depend on which of its two types is used.
#[test]
fn a_seed_draws_the_same_elements_as_in_arkworks() {
    let arkworks = Ark::<ark_bn254::Fr>::new();
    let runtime = BigGf::new(&arkworks.order()).unwrap();
    let [mut first, mut second] = [rng(7), rng(7)];
    for _ in 0..100 {
        assert_eq!(
            arkworks.big_number(arkworks.random(&mut first)),
            runtime.big_number(runtime.random(&mut second))
        );
    }
}

mod small {
    ark_ff::define_field!(modulus = "23", generator = "5", name = Small23,);
}
use small::Small23;

prime_field!(Composite, CompositeConfig, "2147483649", "2", 1);

#[test]
fn broken_arkworks_fields_are_refused() {
    let multiplies = (0..23u64 * 23).all(|ab| {
        Small23::from(ab / 23) * Small23::from(ab % 23) == Small23::from(ab / 23 * (ab % 23) % 23)
    });
    assert_eq!(Ark::<Small23>::new().self_check().is_ok(), multiplies);
    assert!(matches!(Ark::<Composite>::new().self_check(), Err(Error::BrokenArithmetic { .. })));
    assert_eq!(Ark::<Quadratic>::new().self_check(), Ok(()));
}

#[test]
fn an_extension_element_is_numbered_by_its_digits() {
    let element = Quadratic::new(Mersenne::from(5), Mersenne::ONE);
    assert_eq!(Ark::new().big_number(element), BigUint::from(5u64 + 2147483647));
    assert_eq!(Ark::new().element(5 + 2147483647), Some(element));
}
