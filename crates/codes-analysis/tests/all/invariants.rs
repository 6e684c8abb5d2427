//! Weights, covering radius, hulls, the GRS test and derived codes against going through every word.

use crate::support::*;
use codes_analysis::{self as analysis, Analyzer, GrsVerdict, Weights};
use codes_linear::prelude::*;
use codes_linear::{AnyCode, Error, derived};
use gs_algebra::BigUint;
use gs_core::{Field, Matrix};
use proptest::prelude::*;
use rand::Rng;
use rand::seq::{IteratorRandom, index};
use rand_chacha::ChaCha8Rng;
use std::collections::{BTreeSet, HashMap};

const ORDERS: [u64; 9] = [2, 3, 4, 5, 7, 8, 9, 13, 16];

fn weight(word: &[u64]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

fn rows_of(code: &impl Code<Field = Gf>) -> Vec<Vec<u64>> {
    analysis::generator_matrix(code).unwrap().rows().to_vec()
}

fn span(field: &Gf, rows: &[Vec<u64>]) -> BTreeSet<Vec<u64>> {
    let mut words = BTreeSet::from([vec![0; rows[0].len()]]);
    for row in rows {
        let plus = |word: &[u64], factor| {
            word.iter().zip(row).map(|(&a, &b)| field.add(a, field.mul(factor, b))).collect()
        };
        words = words
            .iter()
            .flat_map(|word| (0..field.size()).map(|factor| plus(word, factor)))
            .collect();
    }
    words
}

/// A code of at most some thousand words: of a family, one with a sum or product test, or a sparse matrix.
fn random_code(field: &Gf, rng: &mut ChaCha8Rng) -> AnyCode<Gf> {
    let count = rng.gen_range(2..=field.size().min(12)) as usize;
    let points = (0..field.size()).choose_multiple(rng, count);
    let dimension = rng.gen_range(1..count.min(4));
    let (eta, delta) = (field.random_nonzero(rng), field.random(rng));
    let twisted = TgrsCode::builder_over(field.clone(), points.clone(), dimension);
    let extended = RothLempelCode::builder_over(field.clone(), points, dimension + 1);
    match rng.gen_range(0..7) {
        0 => twisted.twist(1, [0, dimension - 1][rng.gen_range(0..2)], eta).build().unwrap().into(),
        1 if field.size() < 10 => extended.delta(delta).build().unwrap().into(),
        2 if field.size() < 10 => extended.classical(delta).build().unwrap().into(),
        3 | 4 => loop {
            let length = rng.gen_range(dimension..=12);
            let mut entry = || if rng.gen_bool(0.3) { 0 } else { field.random(rng) };
            let rows: Vec<Vec<_>> =
                (0..dimension).map(|_| (0..length).map(|_| entry()).collect()).collect();
            if let Ok(code) = LinearCode::builder_over(field.clone(), rows).build() {
                return code.into();
            }
        },
        _ => Definition::small(field, rng).build(),
    }
}

fn binomial(total: usize, chosen: usize) -> BigUint {
    (0..chosen).fold(1u8.into(), |value: BigUint, i| value * total.saturating_sub(i) / (i + 1))
}

/// Both sum to their code's size, and MacWilliams's identities hold with Krawtchouk's polynomials.
fn assert_consistent(order: u64, dimension: usize, Weights { code, dual, .. }: &Weights) {
    let length = code.len() - 1;
    let size = BigUint::from(order).pow(dimension as u32);
    assert_eq!(code.iter().sum::<BigUint>(), size);
    assert_eq!(dual.iter().sum::<BigUint>() * &size, BigUint::from(order).pow(length as u32));
    for (j, dual_count) in dual.iter().enumerate() {
        let mut sides = [BigUint::ZERO, dual_count * &size];
        for (i, count) in code.iter().enumerate() {
            for s in 0..=j {
                let ways = binomial(i, s) * binomial(length - i, j - s);
                sides[s % 2] += count * ways * BigUint::from(order - 1).pow((j - s) as u32);
            }
        }
        assert_eq!(sides[0], sides[1]);
    }
}

fn weights_of(code: &impl Code<Field = Gf>) -> Weights {
    let weights = Analyzer::new(code, 10.0).unwrap().weights().unwrap().unwrap();
    assert_consistent(code.field().size(), code.dimension(), &weights);
    weights
}

/// The least weight in each coset, by a breadth-first search of the syndromes.
fn coset_weights(field: &Gf, checks: &Matrix<Gf>) -> HashMap<Vec<u64>, usize> {
    let mut queue = vec![vec![0; checks.rows().len()]];
    let mut weights = HashMap::from([(queue[0].clone(), 0)]);
    let mut next = 0;
    while let Some(syndrome) = queue.get(next).cloned() {
        for (column, factor) in (0..checks.columns())
            .flat_map(|column| (1..field.size()).map(move |factor| (column, factor)))
        {
            let sum: Vec<_> = syndrome
                .iter()
                .zip(checks.rows())
                .map(|(&a, row)| field.add(a, field.mul(factor, row[column])))
                .collect();
            if !weights.contains_key(&sum) {
                weights.insert(sum.clone(), weights[&syndrome] + 1);
                queue.push(sum);
            }
        }
        next += 1;
    }
    weights
}

fn distance_from(words: &BTreeSet<Vec<u64>>, word: &[u64]) -> usize {
    words.iter().map(|other| other.iter().zip(word).filter(|(a, b)| a != b).count()).min().unwrap()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn weights_and_hulls_match_the_words(seed: u64, order in prop::sample::select(&ORDERS[..])) {
        let field = &Gf::new(order).unwrap();
        let code = random_code(field, &mut rng(seed));
        let rows = rows_of(&code);
        let words = span(field, &rows);
        let count = |w| words.iter().filter(|word| weight(word) == w).count().into();
        let weights = weights_of(&code);
        prop_assert_eq!(&weights.code, &(0..=code.length()).map(count).collect::<Vec<BigUint>>(), "{:?}", rows);
        if let Ok(dual) = derived::dual(&code) {
            prop_assert_eq!(weights_of(&dual).code, weights.dual);
        }

        let mut analyzer = Analyzer::new(&code, 10.0).unwrap();
        for (twist, hull) in analyzer.galois_hull_dimensions().unwrap().into_iter().enumerate() {
            let conjugate = |row: &Vec<u64>| row.iter().map(|&a| field.pow(a, field.prime().pow(twist as u32))).collect::<Vec<_>>();
            let conjugates: Vec<_> = rows.iter().map(conjugate).collect();
            let size = words.iter().filter(|word| conjugates.iter().all(|row| dot(field, word, row) == 0)).count();
            prop_assert_eq!(hull.exact(), Some(size.ilog(order as usize) as usize));
        }
        analyzer.weights().unwrap();
        let distances = analyzer.distances().unwrap();
        let alone = analysis::distances(&code, 10.0).unwrap();
        prop_assert_eq!((distances.distance, distances.dual_distance), (alone.distance, alone.dual_distance));
        prop_assert_eq!(Some(weight(&distances.witness.unwrap())), alone.distance.exact());
        prop_assert_eq!(analyzer.seconds_to_settle(), None);
    }

    #[test]
    fn the_covering_radius_matches_a_search_of_the_cosets(seed: u64, order in prop::sample::select(&ORDERS[..])) {
        let field = &Gf::new(order).unwrap();
        let code = random_code(field, &mut rng(seed));
        let words = span(field, &rows_of(&code));
        let by_structure = Analyzer::new(&code, 0.0).unwrap().covering_radius().unwrap();
        if let Some(hole) = &by_structure.deep_hole {
            prop_assert_eq!(Some(distance_from(&words, hole)), by_structure.radius.exact());
        }
        if (order as f64).powi((code.length() - code.dimension()) as i32) > 2500.0 {
            return Ok(());
        }
        let cosets = coset_weights(field, &analysis::parity_check_matrix(&code).unwrap());
        let radius = *cosets.values().max().unwrap();
        prop_assert!((by_structure.radius.lower..=by_structure.radius.upper).contains(&radius));
        let found = Analyzer::new(&code, 10.0).unwrap().covering_radius().unwrap();
        prop_assert_eq!(found.radius.exact(), Some(radius));
        prop_assert_eq!(found.deep_hole_cosets, Some(cosets.values().filter(|&&w| w == radius).count().into()));
        prop_assert_eq!(distance_from(&words, &found.deep_hole.unwrap()), radius);
    }

    #[test]
    fn the_nearest_codewords_are_all_at_the_least_distance(seed: u64, order in prop::sample::select(&ORDERS[..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let code = random_code(field, rng);
        let mut word: Vec<_> = random_vector(field, code.length(), rng).into_iter().map(Some).collect();
        let erasures = rng.gen_range(0..=code.length() - code.dimension()) / 2;
        index::sample(rng, code.length(), erasures).iter().for_each(|position| word[position] = None);

        let mut nearest = span(field, &rows_of(&code));
        let least = nearest.iter().map(|codeword| error_positions(codeword, &word).len()).min();
        nearest.retain(|codeword| Some(error_positions(codeword, &word).len()) == least);
        let found = code.list_decoder(0).unwrap().nearest(&word).unwrap();
        prop_assert_eq!(found.iter().map(|found| found.codeword().to_vec()).collect::<BTreeSet<_>>(), nearest);
    }

    #[test]
    fn derived_codes_have_the_words_of_their_definitions(seed: u64, order in prop::sample::select(&ORDERS[..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let code = random_code(field, rng);
        let count = rng.gen_range(0..=code.length().min(3));
        let positions = index::sample(rng, code.length(), count).into_vec();
        let words = span(field, &rows_of(&code));
        let deleted = |word: &Vec<u64>| (0..word.len()).filter(|i| !positions.contains(i)).map(|i| word[i]).collect::<Vec<_>>();
        let vanishing = words.iter().filter(|word| positions.iter().all(|&i| word[i] == 0));
        for (found, expected) in [
            (derived::punctured(&code, &positions), words.iter().map(deleted).collect::<BTreeSet<_>>()),
            (derived::shortened(&code, &positions), vanishing.map(deleted).collect()),
        ] {
            match found {
                Ok(found) => prop_assert_eq!(span(field, &rows_of(&found)), expected),
                Err(error) => prop_assert_eq!((error, expected.len()), (Error::ZeroCode, 1)),
            }
        }
    }

    /// A GRS code is MDS, and so is its witness. An MDS code with 3 ≤ k ≤ (n − 1)/2 is GRS exactly if its
    /// Schur square has dimension 2k − 1 .
    #[test]
    fn the_grs_test_has_a_witness_and_agrees_with_the_schur_square(seed: u64, order in prop::sample::select(&ORDERS[..])) {
        let field = &Gf::new(order).unwrap();
        let code = random_code(field, &mut rng(seed));
        let (length, dimension) = (code.length(), code.dimension());
        let verdict = Analyzer::new(&code, 10.0).unwrap().grs().unwrap();
        if let GrsVerdict::Grs(form) = &verdict {
            let value = |point: Option<u64>, degree: usize| point.map_or(u64::from(degree == dimension - 1), |x| field.pow(x, degree as u64));
            let row = |degree| form.points.iter().zip(&form.multipliers).map(|(&x, &v)| field.mul(v, value(x, degree))).collect();
            prop_assert_eq!(form.points.iter().collect::<BTreeSet<_>>().len(), length);
            prop_assert!(!form.multipliers.contains(&0));
            prop_assert_eq!(span(field, &(0..dimension).map(row).collect::<Vec<_>>()), span(field, &rows_of(&code)));
        }
        let found = analysis::analyze(&code, 10.0).unwrap();
        if dimension <= 2 || 2 * dimension < length {
            let is_small = found.schur_square_dimension.upper < 2 * dimension;
            let expected = found.distances.is_mds().unwrap() && is_small && length as u64 <= order + 1;
            prop_assert_eq!(verdict.holds(), Some(expected));
        }
    }
}

/// Too large for brute force. The tables of subsets against the walk, which a bare matrix gets.
#[test]
fn the_subset_counts_agree_with_the_ranks() {
    for (order, dimension, seed) in [(16, 8, 1), (19, 6, 2), (27, 9, 3), (17, 11, 4)] {
        let field = Gf::new(order).unwrap();
        let points = (0..order).choose_multiple(&mut rng(seed), 16);
        let twisted = || TgrsCode::builder_over(field.clone(), points.clone(), dimension);
        let extended = || RothLempelCode::builder_over(field.clone(), points.clone(), dimension);
        let codes: [AnyCode<Gf>; 4] = [
            twisted().twist(1, 0, 3).build().unwrap().into(),
            twisted().twist(1, dimension - 1, 3).build().unwrap().into(),
            extended().delta(5).build().unwrap().into(),
            extended().tail([[1, 2], [1, 5]]).build().unwrap().into(),
        ];
        for code in codes {
            let bare = LinearCode::builder_over(field.clone(), rows_of(&code)).build().unwrap();
            assert_eq!(weights_of(&code), weights_of(&bare), "{code:?}");
        }
    }
}

#[test]
fn the_binary_golay_code_has_its_known_weights_and_is_perfect() {
    let generator = [1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1];
    let rows =
        (0..12).map(|shift| [&vec![0; shift][..], &generator, &vec![0; 11 - shift]].concat());
    let code = LinearCode::builder_over(Gf::new(2).unwrap(), rows).build().unwrap();
    let weights = weights_of(&code).code;
    assert_eq!(
        [7, 8, 11, 12].map(|w| weights[w].clone()),
        [253u32, 506, 1288, 1288].map(BigUint::from)
    );
    let covering = Analyzer::new(&code, 10.0).unwrap().covering_radius().unwrap();
    assert_eq!(
        (covering.radius.exact(), covering.deep_hole_cosets),
        (Some(3), Some(1771u32.into()))
    );
}

#[test]
fn the_budget_that_bounds_name_settles_them() {
    let builder = TgrsCode::builder_over(Gf::new(65536).unwrap(), 1..21, 10);
    let code = builder.twist(1, 3, 7).twist(2, 6, 9).build().unwrap();
    let run = |seconds| {
        let mut analyzer = Analyzer::new(&code, seconds).unwrap();
        let distances = analyzer.distances().unwrap();
        (
            distances.distance.exact().and(distances.dual_distance.exact()),
            analyzer.seconds_to_settle(),
        )
    };
    let (settled, seconds) = run(2e-3);
    assert_eq!(settled, None);
    assert!(matches!(run(seconds.unwrap()), (Some(_), None)));
}

#[test]
fn derived_codes_keep_their_structure_and_check_their_positions() {
    let code = TgrsCode::builder_over(Gf::new(2013265921).unwrap(), 1..101, 40)
        .twist(1, 39, 5)
        .build()
        .unwrap();
    let pseudo_dimensions = [
        derived::dual(&code),
        derived::punctured(&code, &[3, 7]),
        derived::shortened(&code, &[3, 7]),
    ]
    .map(|derived| derived.unwrap().pseudo_dimension());
    assert_eq!(pseudo_dimensions, [61, 41, 39]);
    assert_eq!(
        derived::punctured(&code, &[100]).err(),
        Some(Error::PositionOutside { position: 100, length: 100 })
    );
    assert_eq!(
        derived::shortened(&code, &[4, 4]).err(),
        Some(Error::RepeatedPosition { position: 4 })
    );
}
