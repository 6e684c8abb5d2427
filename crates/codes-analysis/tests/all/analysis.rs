//! The analysis and the constructions against trying every codeword.

use crate::support::*;
use codes_analysis::construct;
use codes_analysis::{self as analysis, Bounds, DEFAULT_MAX_SECONDS};
use codes_linear::AnyCode;
use codes_linear::prelude::*;
use gs_core::Matrix;
use proptest::prelude::*;

fn weight(word: &[u64]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

/// The fewest dependent columns, or k + 1.
fn dual_distance(field: &Gf, rows: &[Vec<u64>]) -> usize {
    let (dimension, length) = (rows.len(), rows[0].len());
    let column = |i: usize| rows.iter().map(|row| row[i]).collect();
    let rank = |set: u32| {
        Matrix::new(
            field.clone(),
            dimension,
            (0..length).filter(|i| set >> i & 1 == 1).map(column).collect(),
        )
        .unwrap()
        .rank()
    };
    let small = (1u32..1 << length).filter(|set| set.count_ones() as usize <= dimension);
    small
        .filter(|&set| rank(set) < set.count_ones() as usize)
        .map(|set| set.count_ones() as usize)
        .min()
        .unwrap_or(dimension + 1)
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn analysis_matches_exhaustive_search(seed: u64, order in prop::sample::select(&[2u64, 3, 4, 5, 7, 8, 9, 11, 13, 49][..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let definition = Definition::small(field, rng);
        let (code, codebook, length) = (definition.build(), definition.codebook(), definition.length());
        let rows: Vec<_> = (0..definition.dimension as u32).map(|i| codebook[order.pow(i) as usize][1].clone()).collect();
        prop_assert_eq!(analysis::generator_matrix(&code).unwrap().rows().to_vec(), rows.clone());

        let distance = codebook[1..].iter().map(|[_, codeword]| weight(codeword)).min().unwrap();
        let hull = codebook.iter().filter(|[_, codeword]| rows.iter().all(|row| dot(field, row, codeword) == 0)).count();
        let products = rows.iter().flat_map(|a| rows.iter().map(move |b| a.iter().zip(b).map(|(&x, &y)| field.mul(x, y)).collect()));
        let square = Matrix::new(field.clone(), length, products.collect()).unwrap().rank();
        let truth = [distance, dual_distance(field, &rows), square, hull.ilog(order as usize) as usize];

        for seconds in [0.0, 1e-5, 1e-4, 1e-3, DEFAULT_MAX_SECONDS] {
            let found = analysis::analyze(&code, seconds).unwrap();
            let bounds = [found.distances.distance, found.distances.dual_distance, found.schur_square_dimension, found.hull_dimension];
            for (Bounds { lower, upper }, value) in bounds.into_iter().zip(truth) {
                prop_assert!(lower <= value && value <= upper && (lower == upper || seconds < 1.0), "{:?} is not {:?} for {:?}", bounds, truth, definition);
            }
            prop_assert!(found.distances.witness.is_some() || seconds < 1.0);
            for witness in found.distances.witness.iter() {
                prop_assert!(weight(witness) == bounds[0].upper && codebook.iter().any(|[_, codeword]| codeword == witness));
            }
        }

        prop_assert_eq!(analysis::parity_check_matrix(&code).unwrap().rank(), length - definition.dimension);
        for word in [codebook.last().unwrap()[1].clone(), random_vector(field, length, rng)] {
            let message = codebook.iter().find(|[_, codeword]| *codeword == word).map(|[message, _]| message.clone());
            prop_assert_eq!(weight(&analysis::syndrome(&code, &word).unwrap()) == 0, message.is_some());
            prop_assert_eq!(code.message_of(&word).unwrap(), message);
        }
    }
}

fn constructions(field: &Gf, length: usize, dimension: usize) -> [Option<AnyCode<Gf>>; 3] {
    [
        construct::multiplicative_twist(field.clone(), length, dimension).ok().map(Into::into),
        construct::additive_twist(field.clone(), length, dimension).ok().map(Into::into),
        construct::mds_roth_lempel(field.clone(), length, dimension).ok().map(Into::into),
    ]
}

#[test]
fn the_constructions_have_no_dependent_columns_and_exist_where_promised() {
    for field in [3, 4, 7, 8, 9, 13, 16, 17, 25, 27].map(|order| Gf::new(order).unwrap()) {
        let (order, prime) = (field.size() as usize, field.prime() as usize);
        for (length, dimension) in
            (0..11).flat_map(|length| (0..=length).map(move |dimension| (length, dimension)))
        {
            let codes = constructions(&field, length, dimension);
            let promised = [
                (length.max(2) - 1..order - 1).any(|divisor| (order - 1) % divisor == 0),
                length <= order / prime
                    || length <= prime && dimension * (length - dimension) + 2 < prime,
                dimension > 1
                    && (length - 1 <= order / prime
                        || (dimension - 1) * (length - dimension) + 1 < prime),
            ];
            for (code, promised) in codes.into_iter().zip(promised) {
                assert!(
                    code.is_some() || !promised || !(1..length).contains(&dimension),
                    "{field} [{length}, {dimension}]"
                );
                let Some(code) = code else { continue };
                assert_eq!((code.length(), code.dimension()), (length, dimension));
                assert_eq!(
                    dual_distance(&field, analysis::generator_matrix(&code).unwrap().rows()),
                    dimension + 1,
                    "{code:?}"
                );
            }
        }
    }
}

/// A budget of one second is far too little for a search over columns at this length.
#[test]
fn structure_settles_length_255() {
    for field in [512, 65536, 65537, 2013265921, (1 << 61) - 1].map(|order| Gf::new(order).unwrap())
    {
        for code in constructions(&field, 255, 100).into_iter().flatten() {
            assert_eq!(analysis::distances(&code, 1.0).unwrap().is_mds(), Some(true), "{code:?}");
        }
    }
    for field in [256, 257, 65536, 2013265921].map(|order| Gf::new(order).unwrap()) {
        let points = construct::random_grs(field.clone(), 255, 100, 1).unwrap().points().to_vec();
        let twisted = |hook| {
            TgrsCode::builder_over(field.clone(), points.clone(), 100)
                .twist(1, hook, 5)
                .build()
                .unwrap()
                .into()
        };
        let extended = RothLempelCode::builder_over(field.clone(), points.clone(), 100);
        let tails = [extended.clone().delta(5), extended.classical(5)]
            .map(|builder| builder.build().unwrap().into());
        for code in [twisted(0), twisted(99)].into_iter().chain(tails).collect::<Vec<AnyCode<Gf>>>()
        {
            let found = analysis::distances(&code, 1.0).unwrap();
            assert_eq!(found.is_near_mds(), Some(true), "{code:?}");
            let witness = found.witness.unwrap();
            assert!(code.is_codeword(&witness).unwrap() && weight(&witness) == code.length() - 100);
        }
    }
}

#[test]
fn a_hard_instance_gets_bounds() {
    let code = construct::random_roth_lempel(Ark::<ark_bn254::Fr>::new(), 255, 100, 1).unwrap();
    let found = analysis::distances(&code, 0.2).unwrap();
    assert_eq!(
        (found.distance, found.is_mds(), found.is_near_mds()),
        (Bounds { lower: 155, upper: 156 }, None, None)
    );
}

#[test]
fn random_codes_depend_on_the_seed_alone() {
    let code = |twists, seed| construct::random_tgrs(Gf::new(64).unwrap(), 64, 10, twists, 3, seed);
    let [first, again, other] =
        [1, 1, 2].map(|seed| analysis::generator_matrix(&code(30, seed).unwrap()).unwrap());
    assert!(first == again && first != other);
    assert!(matches!(code(31, 1), Err(codes_linear::Error::NoConstruction { .. })));
    assert!(construct::random_grs(Gf::new(64).unwrap(), usize::MAX, 1, 0).is_err());
}
