//! What the families refuse, and what they make of special descriptions.

use codes_linear::Error;
use codes_linear::prelude::*;
use gs_algebra::low_level::least_primitive_root;

#[test]
fn a_run_of_high_exponents_is_a_grs_code_of_its_own_dimension() {
    let code =
        Subcode::builder_over(Gf::new(256).unwrap(), 1..256).exponents(100..200).build().unwrap();
    assert_eq!(code.pseudo_dimension(), 100);
}

#[test]
fn bad_descriptions_are_refused() {
    let field = || Gf::new(16).unwrap();
    let cyclic = |length, alpha| {
        CyclicCode::builder_over(field(), length, 1, 0).alpha(alpha).build().unwrap_err()
    };
    assert_eq!(cyclic(16, 2), Error::AlphaOrder { alpha: "2".into(), order: 15, length: 16 });
    assert_eq!(cyclic(6, 8), Error::AlphaOrder { alpha: "8".into(), order: 5, length: 6 });
    assert!(
        matches!(cyclic(3, 0), Error::AlphaOrder { .. })
            && matches!(cyclic(usize::MAX, 2), Error::Algebra(_))
    );
    assert_eq!(least_primitive_root(&Gf::new(2013265921).unwrap()), Some(31));

    let linear = || LinearCode::builder_over(field(), [[1, 2, 3]]);
    assert_eq!(
        linear().multipliers([1, 1, 1]).build().unwrap_err(),
        Error::MultipliersWithoutPoints
    );
    assert_eq!(
        linear().points(0..4).build().unwrap_err(),
        Error::MorePointsThanColumns { points: 4, length: 3 }
    );
    assert!(LinearCode::builder_over(field(), [vec![1, 2], vec![1]]).build().is_err());
    let subcode = || Subcode::builder_over(field(), 0..16);
    assert_eq!(subcode().build().unwrap_err(), Error::SpanSize { dimension: 0, length: 16 });
    assert!(matches!(subcode().exponents(0..).build(), Err(Error::SpanSize { .. })));
    assert_eq!(
        subcode().exponents([1, 16]).build().unwrap_err(),
        Error::DependentCodewords { dimension: 2, rank: 1 }
    );
    assert!(
        subcode().basis([[16]]).build().is_err()
            && subcode().exponents([0]).tail([[1, 1]]).build().is_err()
    );
}

#[test]
fn the_least_primitive_root_of_an_extension_is_found_past_its_prime_field() {
    use ark_ff::{Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp};
    use codes_linear::Field;

    for order in [2, 4, 7, 9, 25, 64, 343] {
        let field = Gf::new(order).unwrap();
        let has_full_order = |&a: &u64| (1..order - 1).all(|power| field.pow(a, power) != 1);
        assert_eq!(least_primitive_root(&field), (1..order).find(has_full_order));
    }

    #[derive(MontConfig)]
    #[modulus = "2147483647"]
    #[generator = "7"]
    struct Mersenne;
    struct Complex;
    impl Fp2Config for Complex {
        type Fp = Fp64<MontBackend<Mersenne, 1>>;
        const NONRESIDUE: Self::Fp = MontFp!("-1");
        const FROBENIUS_COEFF_FP2_C1: &[Self::Fp] = &[MontFp!("1"), MontFp!("-1")];
    }
    let wide = Ark::<Fp2<Complex>>::new();
    let root = least_primitive_root(&wide).unwrap();
    assert!(wide.big_number(root) >= wide.characteristic());
}
