//! The shortcuts to a distance, and its single questions, against trying every set of columns.

use crate::support::*;
use codes_analysis::construct;
use codes_analysis::{self as analysis, Analyzer};
use codes_linear::prelude::*;
use codes_linear::{AnyCode, Error, derived};
use proptest::prelude::*;
use rand::Rng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;
use std::sync::LazyLock;

/// The least number of columns that are dependent, by trying the sets in order of size.
fn least_dependent(field: &Gf, rows: &[Vec<u64>], length: usize) -> usize {
    let is_dependent = |set: &u32| {
        let columns = (0..length).filter(|column| set >> column & 1 == 1);
        let columns = columns.map(|column| rows.iter().map(|row| row[column]).collect());
        gs_algebra::low_level::Echelon::new(field, columns).rank() < set.count_ones() as usize
    };
    let has_dependent = |&size: &u32| {
        (0..1u32 << length).filter(|set| set.count_ones() == size).any(|set| is_dependent(&set))
    };
    (1..=length as u32).find(has_dependent).map_or(length + 1, |size| size as usize)
}

fn true_distances(code: &AnyCode<Gf>) -> [usize; 2] {
    [analysis::parity_check_matrix(code), analysis::generator_matrix(code)]
        .map(|matrix| least_dependent(code.field(), matrix.unwrap().rows(), code.length()))
}

/// The polynomials of degree at most k with one condition on the top two, the outer two or the lowest two
/// coefficients, times a power of x.
fn with_one_condition(
    field: &Gf,
    points: Vec<u64>,
    dimension: usize,
    rng: &mut ChaCha8Rng,
) -> Result<AnyCode<Gf>, Error> {
    let shift = rng.gen_range(0..3) / 2;
    let [kept, tied] = [[dimension, dimension - 1], [0, dimension], [0, 1]][rng.gen_range(0..3)];
    let polynomial = |degree: usize| {
        let mut polynomial = vec![0; shift + dimension + 1];
        polynomial[shift + degree] = 1;
        if degree == kept && rng.gen_ratio(2, 3) {
            polynomial[shift + tied] = field.random(rng);
        }
        polynomial
    };
    let basis: Vec<_> = (0..=dimension).filter(|&degree| degree != tied).map(polynomial).collect();
    Ok(Subcode::builder_over(field.clone(), points).basis(basis).build()?.into())
}

fn check(code: &AnyCode<Gf>) {
    let [distance, dual_distance] = true_distances(code);
    let fresh = || Analyzer::new(code, 10.0).unwrap();
    let found = fresh().distances().unwrap();
    assert_eq!(
        [found.distance.exact(), found.dual_distance.exact()],
        [Some(distance), Some(dual_distance)],
        "{code:?}"
    );
    let witness = found.witness.unwrap();
    assert!(code.is_codeword(&witness).unwrap());
    assert_eq!(witness.iter().filter(|&&symbol| symbol != 0).count(), distance);

    assert_eq!(fresh().distance().unwrap().exact(), Some(distance));
    assert_eq!(fresh().dual_distance().unwrap().exact(), Some(dual_distance));
    let mut analyzer = fresh();
    assert_eq!(analyzer.is_mds().unwrap(), Some(distance + code.dimension() > code.length()));
    assert_eq!(analyzer.distance().unwrap().exact(), Some(distance));

    // A bare matrix has no criterion, so its weights are counted in another way.
    let rows = analysis::generator_matrix(code).unwrap().rows().to_vec();
    let bare = AnyCode::from(LinearCode::builder_over(code.field().clone(), rows).build().unwrap());
    assert_eq!(fresh().weights().unwrap(), Analyzer::new(&bare, 10.0).unwrap().weights().unwrap());
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn one_condition(seed: u64, order in prop::sample::select(&[11u64, 16, 27, 37, 101][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let length = rng.gen_range(4..=9);
        let points = (0..order).choose_multiple(rng, length);
        let code = with_one_condition(&field, points, rng.gen_range(1..length - 2), rng).unwrap();
        check(&code);
        check(&derived::dual(&code).unwrap().into());
    }

    #[test]
    fn dependent_columns(seed: u64, order in prop::sample::select(&[2u64, 3, 16, 2013265921][..])) {
        let (field, rng) = (Gf::new(order).unwrap(), &mut rng(seed));
        let length = rng.gen_range(2..=10);
        check(&degenerate_code(&field, length, rng.gen_range(1..=length), rng));
    }

    /// The η are random in random subfields, so only some of the codes have a chain.
    #[test]
    fn twists_in_subfields(seed: u64) {
        // Its tables take far longer than a case does.
        static FIELD: LazyLock<Gf> = LazyLock::new(|| Gf::new(3u64.pow(12)).unwrap());
        let (field, rng) = (&*FIELD, &mut rng(seed));
        let mut in_subfield = |degree: u32| field.pow(field.random_nonzero(rng), (field.size() - 1) / (3u64.pow(degree) - 1));
        let points: std::collections::BTreeSet<_> = (0..200).map(|_| in_subfield(2)).collect();
        let degrees = [2, 4, 4, 6, 12];
        let mut builder = TgrsCode::builder_over(field.clone(), points, 3);
        for (index, (shift, hook)) in [(1, 0), (2, 1), (1, 2)].into_iter().enumerate().take(1 + seed as usize % 3) {
            builder = builder.twist(shift, hook, in_subfield(degrees[(seed >> (8 + 8 * index)) as usize % 5]));
        }
        check(&builder.build().unwrap().into());
    }
}

#[test]
fn the_subfield_construction_is_mds() {
    for (order, length, twists) in
        [(81, 9, 1), (1 << 12, 8, 2), (3u64.pow(8), 9, 2), (1 << 12, 11, 1)]
    {
        for seed in 0..5 {
            let code =
                construct::subfield_twists(Gf::new(order).unwrap(), length, 4, twists, 3, seed)
                    .unwrap();
            assert_eq!(
                (code.twists().len(), true_distances(&code.into())),
                (twists, [length - 3, 5])
            );
        }
    }
    let long = construct::subfield_twists(Gf::new(1 << 32).unwrap(), 255, 117, 2, 80, 1).unwrap();
    assert_eq!(Analyzer::new(&AnyCode::from(long), 0.1).unwrap().is_mds(), Ok(Some(true)));
    let refusal =
        construct::subfield_twists(Gf::new(1 << 16).unwrap(), 255, 117, 2, 80, 1).unwrap_err();
    assert!(refusal.to_string().contains("chain of 3 subfields"), "{refusal}");
}

/// No search of these lengths is within the budget.
#[test]
fn a_long_dual_has_the_distances_and_weights_of_its_code() {
    let field = Gf::new(1009).unwrap();
    for delta in [5, 500] {
        let code = AnyCode::from(
            RothLempelCode::builder_over(field.clone(), 0..50, 14).delta(delta).build().unwrap(),
        );
        let dual = AnyCode::from(derived::dual(&code).unwrap());
        let [own, other] = [&code, &dual].map(|code| analysis::distances(code, 1.0).unwrap());
        assert_eq!(
            (own.is_mds(), own.distance, own.dual_distance),
            (Some(delta == 5), other.dual_distance, other.distance)
        );
        assert!(dual.is_codeword(&other.witness.unwrap()).unwrap());
        let [own, other] = [&code, &dual]
            .map(|code| Analyzer::new(code, 1.0).unwrap().weights().unwrap().unwrap());
        assert_eq!((own.code, own.dual), (other.dual, other.code));
    }
}

#[test]
fn the_mds_test_stops_at_its_first_dependent_set() {
    let field = Gf::new(65537).unwrap();
    let code = AnyCode::from(construct::random_tgrs(field, 60, 30, 9, 20, 1).unwrap());
    let mut analyzer = Analyzer::new(&code, 1.0).unwrap();
    assert_eq!((analyzer.is_mds(), analyzer.seconds_to_settle()), (Ok(Some(false)), None));
    assert_eq!(analyzer.distance().unwrap().exact(), None);
}

#[test]
fn all_deep_holes_are_listed_once() {
    for seed in 0..40 {
        let rng = &mut rng(seed);
        let field = Gf::new([2, 3, 4, 5][seed as usize % 4]).unwrap();
        let code = degenerate_code(&field, rng.gen_range(4..=6), rng.gen_range(2..=3), rng);
        let covering = Analyzer::new(&code, 1.0).unwrap().deep_holes().unwrap();
        let decoder = code.list_decoder(0).unwrap();
        let mut syndromes = std::collections::BTreeSet::new();
        for hole in covering.deep_holes.as_ref().unwrap() {
            assert_eq!(Some(decoder.nearest(hole).unwrap()[0].distance()), covering.radius.exact());
            for factor in 1..field.size() {
                let multiple: Vec<_> =
                    hole.iter().map(|&symbol| field.mul(factor, symbol)).collect();
                assert!(syndromes.insert(analysis::syndrome(&code, &multiple).unwrap()));
            }
        }
        assert_eq!(Some(syndromes.len().into()), covering.deep_hole_cosets);
    }
}

/// A word of weight 11 is planted in a [40, 20] code. The walks over all sets would take minutes to prove it lightest.
#[test]
fn the_distance_uses_the_covering_search() {
    let (field, rng) = (Gf::new(2013265921).unwrap(), &mut rng(1));
    let mut rows: Vec<_> = (0..20).map(|_| random_vector(&field, 40, rng)).collect();
    for position in rand::seq::index::sample(rng, 40, 29) {
        rows[7][position] = 0;
    }
    let light = rows[7].clone();
    let code = LinearCode::builder_over(field, rows).build().unwrap();
    let found = analysis::Analyzer::new(&code, 1.0).unwrap().distances().unwrap();
    assert_eq!(found.distance.exact(), Some(11));
    assert!(found.witness.unwrap().iter().zip(light).all(|(&a, b)| (a == 0) == (b == 0)));
}

/// A random δ is the sum of about two sets of five of the 254 points, or of none.
#[test]
fn a_roth_lempel_code_of_small_dimension_is_settled_over_a_large_field() {
    let field = Gf::new(4294967291).unwrap();
    let distance = |seed| {
        let code = construct::random_roth_lempel(field.clone(), 255, 6, seed).unwrap();
        Analyzer::new(&code, 1.0).unwrap().distance().unwrap().exact().unwrap()
    };
    let distances = Vec::from_iter((0..6).map(distance));
    assert!(distances.iter().all(|distance| [249, 250].contains(distance)), "{distances:?}");
}
