//! Each way to search a line, against a list for every one of its words.

use crate::support::*;
use gs_core::Error;
use gs_core::Field as _;
use gs_core::{Candidate, Line, Part};
use rand::Rng;
use rand::seq::index;
use rand_chacha::ChaCha8Rng;
use std::collections::{BTreeMap, BTreeSet, HashMap};

type Word = Vec<Option<u64>>;
/// The messages at each near value, or `None` if every value is near.
type Points = Option<BTreeMap<u64, BTreeSet<Vec<u64>>>>;

const WAYS: [Method; 3] = [Method::CoveringSearch, Method::PencilSearch, Method::SupportSearch];

fn messages(list: &[Candidate<Gf>]) -> BTreeSet<Vec<u64>> {
    list.iter().map(|found| found.message().to_vec()).collect()
}

fn points(line: &Line<Gf>) -> Points {
    let points = line.points.as_ref()?;
    assert!(points.is_sorted_by(|a, b| a.value < b.value));
    Some(points.iter().map(|point| (point.value, messages(&point.candidates))).collect())
}

fn at(field: &Gf, [base, direction]: &[Word; 2], value: u64) -> Word {
    base.iter().zip(direction).map(|(&u, &v)| Some(field.add(u?, field.mul(value, v?)))).collect()
}

/// Two words near the code or near the enclosing code, whose errors mostly share their positions.
fn random_line(code: &TestCode<Gf>, radius: usize, rng: &mut ChaCha8Rng) -> [Word; 2] {
    let field = code.field();
    let count = code.length().min(radius + rng.gen_range(0..3));
    let wrong = index::sample(rng, code.length(), count);
    [(); 2].map(|()| {
        let mut word = code.encode(&random_vector(field, code.dimension(), rng)).unwrap();
        if rng.gen_ratio(1, 4) {
            let enclosing = code.enclosing();
            let other =
                enclosing.encode(&random_vector(field, enclosing.dimension(), rng)).unwrap();
            field.add_pointwise(&mut word, &other);
        }
        for position in wrong.iter() {
            word[position] = field.add(word[position], field.random(rng));
        }
        let mut word: Word = word.into_iter().map(Some).collect();
        if code.length() >= code.dimension() + 2 && rng.gen_ratio(1, 5) {
            word[rng.gen_range(0..code.length())] = None;
        }
        word
    })
}

/// Returns the ways that applied, each with whether the whole line was near.
fn check(seed: u64) -> Vec<(Method, bool)> {
    let rng = &mut rng(seed);
    let field = Gf::new([2, 3, 5, 8, 11, 13, 16, 27, 53][rng.gen_range(0..9)]).unwrap();
    let code = if rng.gen_ratio(1, 4) {
        degenerate_code(&field, rng.gen_range(3..12), 2, rng)
    } else {
        Definition::small(&field, rng).build()
    };
    let redundancy = code.length() - code.dimension();
    let radius = rng.gen_range(0..=redundancy) / rng.gen_range(1..3);
    let line = random_line(&code, radius, rng);
    let options = DecoderOptions::radius(radius);

    let exhaustive = code.list_decoder_with(options.method(Method::Exhaustive)).unwrap();
    let list_at = |value| (value, messages(&exhaustive.decode(&at(&field, &line, value)).unwrap()));
    let lists: BTreeMap<_, _> =
        (0..field.size()).map(list_at).filter(|(_, list)| !list.is_empty()).collect();
    let unless_whole =
        |lists: BTreeMap<_, _>| (lists.len() < field.size() as usize).then_some(lists);
    let expected = unless_whole(lists);

    let mut applied = Vec::new();
    for way in WAYS.map(Some).into_iter().chain([None]) {
        let decoder = code.line_decoder(way.map_or(options, |way| options.method(way))).unwrap();
        let found = match decoder.decode(&line[0], &line[1]) {
            Err(Error::OutOfReach { method: Method::PencilSearch, .. }) => continue,
            found => found.unwrap(),
        };
        assert_eq!(points(&found), expected, "{way:?} with seed {seed}");
        applied.extend(way.map(|way| (way, expected.is_none())));

        let join = |mut joined: BTreeMap<u64, BTreeSet<_>>, number| {
            let part = decoder.clone().part(Part::new(number, 3).unwrap());
            for (value, list) in points(&part.decode(&line[0], &line[1]).unwrap())? {
                joined.entry(value).or_default().extend(list);
            }
            Some(joined)
        };
        let joined = (1..=3).try_fold(BTreeMap::new(), join).and_then(unless_whole);
        assert_eq!(joined, expected, "{way:?} in parts, with seed {seed}");
    }
    applied
}

#[test]
fn every_way_finds_the_lists_of_all_words() {
    let mut counts = HashMap::new();
    for case in (0..u64::from(config(700).cases)).flat_map(check) {
        *counts.entry(case).or_insert(0) += 1;
    }
    assert_eq!(counts.len(), 2 * WAYS.len());
    assert!(counts.values().all(|&count| count >= 50), "{counts:?}");
}

#[test]
fn the_pencil_and_the_covering_agree_over_large_fields() {
    let mut near_points = 0;
    for seed in 0..200 {
        let rng = &mut rng(seed);
        let field = Gf::new([1 << 16, 2013265921, u64::MAX - 58][seed as usize % 3]).unwrap();
        let code =
            Definition::random(&field, rng.gen_range(10..18), rng.gen_range(2..6), 2, rng).build();
        let radius =
            rng.gen_range(0..=(code.enclosing().length() - 2 - code.pseudo_dimension()) / 2);
        let line = random_line(&code, radius, rng);
        let [covering, pencil] = [Method::CoveringSearch, Method::PencilSearch].map(|way| {
            code.line_decoder(DecoderOptions::radius(radius).method(way))
                .unwrap()
                .decode(&line[0], &line[1])
                .unwrap()
        });
        assert_eq!(covering, pencil, "seed {seed}");
        near_points += covering.points.map_or(0, |points| points.len());
    }
    assert!(near_points >= 50, "{near_points}");
}

#[test]
fn a_long_line_is_searched_up_to_half_the_enclosing_distance() {
    let (field, rng) = (Gf::new(2013265921).unwrap(), &mut rng(1));
    let code = plain_code(&field, 400, 198, &[(2, 1, 7)], &[]);
    let direction = random_vector(&field, 400, rng);
    let message = random_vector(&field, 198, rng);
    let mut base = code.encode(&message).unwrap();
    base[..100].fill(1);
    field.add_scaled(&mut base, field.neg(12345), &direction);

    let search =
        |radius| code.line_decoder(DecoderOptions::radius(radius))?.decode(&base, &direction);
    assert_eq!(points(&search(100).unwrap()), Some([(12345, [message].into())].into()));
    assert!(matches!(search(101), Err(Error::OverBudget { largest_radius: Some(100), .. })));
}
