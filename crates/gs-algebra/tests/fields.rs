//! Scalar and slice arithmetic against integers and digit polynomials.

#[macro_use]
mod support;

use ark_ff::Field as _;
use gs_algebra::low_level::{divide_pointwise, powers};
use gs_algebra::{Ark, BigUint, Domain, Error, Field, Gf, Polynomial, VectorPath};
use proptest::prelude::*;
use support::*;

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
    run(&|x| divide_pointwise(field, &b, x), &|x, y| field.mul(y, field.inverse(x).unwrap_or(x)));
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
    fn slices_match_scalars(seed: u64, length in 0..400usize) {
        for_every_field!(check_slices, seed, length);
    }
}

#[test]
fn every_conway_polynomial_is_irreducible_and_the_default() {
    let rows = include_str!("../data/conway.tsv").lines().skip(1);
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
