//! The described families against their definitions: every method against trying every codeword,
//! and the analysis, the tags and the simulation on each.

use crate::support::*;
use nongrs::gs_core::Error::{OutOfReach, OverBudget};
use nongrs::prelude::*;
use nongrs::simulation::{Channel, Simulation};
use nongrs::{AnyCode, Error, Matrix, analysis, gs_core};
use proptest::prelude::*;
use rand::Rng;
use rand::seq::index;
use rand_chacha::ChaCha8Rng;

type Rows = Vec<Vec<u64>>;

fn unit(length: usize, position: usize) -> Vec<u64> {
    (0..length).map(|i| u64::from(i == position)).collect()
}

/// As an extended code, even where its tail or its twists are empty.
fn extended(base: &Definition<Gf>) -> Result<AnyCode<Gf>, Error> {
    let untwisted =
        RothLempelCode::builder_over(base.field.clone(), base.points.clone(), base.dimension);
    let untwisted =
        untwisted.tail(base.tail.clone()).multipliers(base.multipliers.clone()).build()?;
    let twist = |&Twist { shift, hook, coefficient }: &Twist<u64>| nongrs::Twist {
        shift,
        hook,
        coefficient,
    };
    Ok(ExtendedTgrsCode::new(untwisted, base.twists.iter().map(twist))?.into())
}

fn rows_of(definition: &Definition<Gf>) -> Rows {
    (0..definition.dimension).map(|i| definition.encode(&unit(definition.dimension, i))).collect()
}

fn rank(field: &Gf, rows: &[Vec<u64>]) -> usize {
    Matrix::new(field.clone(), rows[0].len(), rows.to_vec()).unwrap().rank()
}

fn times(field: &Gf, message: &[u64], rows: &[Vec<u64>]) -> Vec<u64> {
    (0..rows[0].len())
        .map(|j| dot(field, message, &rows.iter().map(|row| row[j]).collect::<Vec<_>>()))
        .collect()
}

/// A random code as the library builds it, with its generator matrix by the definition.
fn draw(field: &Gf, kind: usize, rng: &mut ChaCha8Rng) -> (Result<AnyCode<Gf>, Error>, Rows) {
    let mut base = Definition::small(field, rng);
    let (count, k) = (base.points.len(), base.dimension);
    if kind < 3 && base.tail.is_empty() && (kind == 0 || rng.r#gen()) {
        base.tail = (0..rng.gen_range(1..3))
            .map(|_| random_vector(field, rng.gen_range(1..=k), rng))
            .collect();
        base.multipliers.extend(base.tail.iter().map(|_| field.random_nonzero(rng)));
    }
    let subcode = Subcode::builder_over(field.clone(), base.points.clone())
        .tail(base.tail.clone())
        .multipliers(base.multipliers.clone());
    let spanned_by = |basis: &[Vec<u64>]| {
        let mut rows = rows_of(&base);
        for (row, polynomial) in rows.iter_mut().zip(basis) {
            for (i, &point) in base.points.iter().enumerate() {
                let value =
                    polynomial.iter().rev().fold(0, |sum, &c| field.add(field.mul(sum, point), c));
                row[i] = field.mul(value, base.multipliers[i]);
            }
        }
        rows
    };
    match kind {
        0 => {
            if base.twists.is_empty() && count > k {
                base.twists.push(Twist {
                    shift: rng.gen_range(1..=count - k),
                    hook: rng.gen_range(0..k),
                    coefficient: field.random(rng),
                });
            }
            (extended(&base), rows_of(&base))
        }
        1 => {
            let exponents = index::sample(rng, k + [1, 2, count + 3][count % 3], k).into_vec();
            let basis: Rows =
                exponents.iter().map(|&exponent| unit(exponent + 1, exponent)).collect();
            (
                subcode.exponents(exponents.iter().map(|&e| e as u64)).build().map(Into::into),
                spanned_by(&basis),
            )
        }
        2 => {
            let basis: Rows =
                (0..k).map(|_| random_vector(field, rng.gen_range(0..count + 3), rng)).collect();
            (subcode.basis(basis.clone()).build().map(Into::into), spanned_by(&basis))
        }
        3 => {
            let length = rng.gen_range(k..=14);
            let k = rng.gen_range(1..=length.min(3000u64.ilog(field.size()) as usize));
            let rows: Rows = (0..k).map(|_| random_vector(field, length, rng)).collect();
            (LinearCode::builder_over(field.clone(), rows.clone()).build().map(Into::into), rows)
        }
        _ => {
            let rows: Rows = (0..k).map(|_| base.encode(&random_vector(field, k, rng))).collect();
            let mut builder = LinearCode::builder_over(field.clone(), rows.clone());
            if kind == 5 {
                builder = builder
                    .points(base.points.clone())
                    .multipliers(base.multipliers[..count].to_vec());
            }
            (builder.build().map(Into::into), rows)
        }
    }
}

fn check(code: &AnyCode<Gf>, rows: &[Vec<u64>], rng: &mut ChaCha8Rng) {
    let (field, length, k) = (code.field(), rows[0].len(), rows.len());
    let q = field.size();
    gs_core::check_family(code).unwrap();
    assert_eq!(analysis::generator_matrix(code).unwrap().rows(), rows);
    let message = |number: u64| (0..k as u32).map(|i| number / q.pow(i) % q).collect::<Vec<_>>();
    let codebook: Vec<_> =
        (0..q.pow(k as u32)).map(|n| (message(n), times(field, &message(n), rows))).collect();

    let erasures = [0, rng.gen_range(0..=length - k)][rng.gen_range(0..2)];
    let half = (length - k - erasures) / 2;
    let radius =
        [half, half + 1, rng.gen_range(0..=length)][rng.gen_range(0..3)].min(length - erasures);
    let (sent, codeword) = &codebook[rng.gen_range(0..codebook.len())];
    assert_eq!(code.message_of(codeword).unwrap().as_ref(), Some(sent));
    let word =
        Channel::FixedWeight { errors: radius, erasures }.transmit(field, codeword, rng).unwrap();
    let mut expected: Vec<_> = codebook
        .iter()
        .filter(|(_, c)| error_positions(c, &word).len() <= radius)
        .cloned()
        .collect();
    expected.sort();
    let planned = DecoderOptions::radius(radius).max_seconds(0.1);
    for options in Method::ALL.iter().map(|&method| planned.method(method)).chain([planned]) {
        let list = match code.list_decoder_with(options).and_then(|decoder| decoder.decode(&word)) {
            Err(OutOfReach { .. } | OverBudget { .. }) if options != planned => continue,
            list => list.unwrap(),
        };
        let mut found: Vec<_> =
            list.iter().map(|c| (c.message().to_vec(), c.codeword().to_vec())).collect();
        found.sort();
        assert_eq!(found, expected, "{options:?} on {word:?} in {rows:?}");
    }

    let weight = |word: &[u64]| word.iter().filter(|&&symbol| symbol != 0).count();
    let distance = codebook[1..].iter().map(|(_, codeword)| weight(codeword)).min();
    let dependent = |mask: u32| {
        let columns: Rows = (0..length)
            .filter(|j| mask >> j & 1 == 1)
            .map(|j| rows.iter().map(|row| row[j]).collect())
            .collect();
        rank(field, &columns) < columns.len()
    };
    let found = analysis::analyze(code, 10.0).unwrap();
    assert_eq!(found.distances.distance.exact(), distance, "{rows:?}");
    assert_eq!(found.distances.witness.as_deref().map(weight), distance);
    if length <= 10 {
        let dual = (1u32..1 << length).filter(|&mask| dependent(mask)).map(u32::count_ones).min();
        assert_eq!(
            found.distances.dual_distance.exact(),
            Some(dual.map_or(length + 1, |d| d as usize)),
            "{rows:?}"
        );
    }
    let products: Rows = (0..k * k)
        .map(|ij| (0..length).map(|c| field.mul(rows[ij / k][c], rows[ij % k][c])).collect())
        .collect();
    assert_eq!(found.schur_square_dimension.exact(), Some(rank(field, &products)), "{rows:?}");

    let simulation = Simulation::new(code.clone(), DecoderOptions::radius(0), 1).unwrap();
    assert_eq!(simulation.run(Channel::errors(0), 0..2).unwrap().successes, 2);
    if let Ok(tagged) = TaggedCode::new(code.clone(), 1) {
        let codeword = tagged.encode(&sent[2..]).unwrap();
        assert_eq!(
            tagged.decoder(0).unwrap().decode(&codeword).unwrap().message().unwrap(),
            sent[2..]
        );
    }
}

/// Whether it was built as a whole GRS code, with at most the point at infinity appended.
fn is_recognised(field: &Gf, rows: &[Vec<u64>]) -> bool {
    let code = LinearCode::builder_over(field.clone(), rows.to_vec()).build().unwrap();
    code.pseudo_dimension() == rows.len() && code.tail().iter().map(Vec::len).sum::<usize>() <= 1
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn described_codes_agree_with_trying_every_codeword(seed: u64, kind in 0..6usize, order in prop::sample::select(&[2u64, 3, 4, 5, 7, 8, 9, 11, 13, 16][..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let (code, rows) = draw(field, kind, rng);
        let (dimension, rank) = (rows.len(), rank(field, &rows));
        if rank < dimension {
            prop_assert_eq!(code.unwrap_err(), Error::DependentCodewords { dimension, rank });
            return Ok(());
        }
        let code = code.unwrap();
        check(&code, &rows, rng);

        let reduced = Matrix::new(field.clone(), rows[0].len(), rows).unwrap().reduced();
        match SystematicCode::new(code) {
            Ok(systematic) => check(&systematic.into(), reduced.rows(), rng),
            Err(error) => prop_assert_eq!((error, reduced.rows()[dimension - 1][dimension - 1]), (Error::NotSystematic { dimension }, 0)),
        }
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_cyclic_codeword_has_its_roots_and_shows_its_message(seed: u64, first_root in -20..300i64, order in prop::sample::select(&[7u64, 8, 9, 31, 256, 1024][..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let length = rng.gen_range(1..order as usize);
        let k = rng.gen_range(1..=length);
        let builder = CyclicCode::builder_over(field.clone(), length, k, first_root);
        let code = builder.clone().build().unwrap();
        let mut message = random_vector(field, k, rng);
        let mut codeword = code.encode(&message).unwrap();
        prop_assert_eq!(&codeword[..k], &message[..]);
        for i in 0..(length - k).min(40) as i64 {
            let root = field.pow(code.alpha(), (first_root + i).rem_euclid(order as i64 - 1) as u64);
            prop_assert_eq!(codeword.iter().fold(0, |sum, &c| field.add(field.mul(sum, root), c)), 0);
        }
        if order.checked_pow(k as u32).is_some_and(|words| words <= 3000) && length <= 12 {
            check(&code.clone().into(), analysis::generator_matrix(&code).unwrap().rows(), rng);
        }

        message.reverse();
        codeword.reverse();
        let ascending = builder.ascending().build().unwrap();
        prop_assert_eq!(&ascending.encode(&message).unwrap(), &codeword);
        let word = Channel::errors((length - k) / 2).transmit(field, &codeword, rng).unwrap();
        prop_assert_eq!(ascending.unique_decoder().unwrap().decode(&word).unwrap().unique().unwrap().into_message(), message);
    }

    #[test]
    fn a_grs_code_is_recognised_from_any_basis(seed: u64, order in prop::sample::select(&[4u64, 5, 7, 16, 27, 31][..])) {
        let (field, rng) = (&Gf::new(order).unwrap(), &mut rng(seed));
        let length = [order as usize + 1, rng.gen_range(2..=order as usize)][rng.gen_range(0..2)];
        let k = rng.gen_range(1..length);
        // Any columns of the projective code, in any order and with any multipliers.
        let projective = RothLempelCode::builder_over(field.clone(), 0..order, k).tail([[1]]).build().unwrap();
        let columns = index::sample(rng, order as usize + 1, length).into_vec();
        let multipliers: Vec<_> = (0..length).map(|_| field.random_nonzero(rng)).collect();
        let mut rows: Rows = (0..k).map(|_| {
            let codeword = projective.encode(&random_vector(field, k, rng)).unwrap();
            columns.iter().zip(&multipliers).map(|(&column, &v)| field.mul(v, codeword[column])).collect()
        }).collect();
        prop_assume!(rank(field, &rows) == k);
        prop_assert!(is_recognised(field, &rows));

        // Changing one entry gives no GRS code, which the Schur square shows where it is small enough.
        rows[0][length - 1] = field.add(rows[0][length - 1], 1);
        if k > 2 && 2 * k < length && rank(field, &rows) == k {
            let code = LinearCode::builder_over(field.clone(), rows.clone()).build().unwrap();
            let square = analysis::analyze(&code, 0.01).unwrap().schur_square_dimension;
            prop_assert!(square.lower < 2 * k || !is_recognised(field, &rows));
        }
    }
}
