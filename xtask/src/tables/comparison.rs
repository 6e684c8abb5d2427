//! Tables I and III: the methods for single-twist MDS codes, with measured columns.

use super::{Options, Verdicts, fields_from};
use crate::baselines::{Baseline, Decoder};
use crate::table::{Table, row};
use crate::timing::{growth_exponent, show, time};
use anyhow::{Context, Result};
use nongrs::rand::SeedableRng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::simulation::Channel;
use nongrs::{Code, DecoderOptions, Family, Field, Gf, GrsBounds, TgrsCode, construct};

/// Hook guessing is cubic, and its tables are quadratic in memory.
const LONGEST: usize = 2048;

#[derive(Clone, Copy)]
enum Contender {
    Baseline(Baseline),
    /// The paper's row: multiplicity 1.
    AsInThePaper,
    Planned,
}

impl Contender {
    /// The method, its stated complexity and whose code it is.
    fn description(self) -> [&'static str; 3] {
        match self {
            Self::Baseline(baseline) => {
                [baseline.description()[0], baseline.description()[1], "our baseline"]
            }
            Self::AsInThePaper => ["Guruswami-Sudan, s = 1", "O(n log^2 n log log n)", "nongrs"],
            Self::Planned => ["Planner's choice (not in the paper)", "O(n log^2 n)", "nongrs"],
        }
    }

    /// The stated radius, and a decoder. There is none if no radius is claimed.
    fn prepare(self, code: &TgrsCode<Gf>) -> Result<Option<(&'static str, usize, Decoder)>> {
        let (length, dimension) = (code.length(), code.dimension());
        let (formula, options) = match self {
            Self::Baseline(baseline) => {
                let (formula, radius) = baseline.radius(length, dimension);
                return Ok(Some((formula, radius, baseline.decoder(code))));
            }
            Self::AsInThePaper => {
                let Some(radius) = GrsBounds::new(length, dimension + 1)?.paper_radius(1) else {
                    return Ok(None);
                };
                ("< n - sqrt(2n(k'-1))", DecoderOptions::radius(radius).multiplicity(1))
            }
            Self::Planned => ("floor((n-k)/2)", DecoderOptions::half_distance()),
        };
        let decoder = code.list_decoder_with(options)?;
        let radius = decoder.plan().radius();
        Ok(Some((
            formula,
            radius,
            Box::new(move |word| {
                Some(decoder.decode(word).ok()?.into_iter().next()?.into_message())
            }),
        )))
    }
}

/// MDS codes of one rate, each over the smallest prime field that has one.
fn codes(options: &Options) -> Result<Vec<TgrsCode<Gf>>> {
    let sizes: Vec<_> = match options.n.zip(options.k) {
        Some((length, dimension)) => {
            [4, 2, 1].map(|part| (length / part, dimension.div_ceil(part))).into()
        }
        None => {
            (5..=options.effort.pick([6, 9, 10])).map(|log| (1 << log, 1 << (log - 3))).collect()
        }
    };
    let code = |(length, dimension)| {
        let mut primes = fields_from(2 * length).filter(|field| field.degree() == 1);
        primes.find_map(|field| construct::multiplicative_twist(field, length, dimension).ok())
    };
    Ok(sizes
        .into_iter()
        .filter(|&(length, dimension)| dimension + 2 <= length && length <= LONGEST)
        .filter_map(code)
        .collect())
}

/// Messages, and their words with this many errors.
fn words(code: &TgrsCode<Gf>, errors: usize, options: &Options) -> Result<Vec<[Vec<u64>; 2]>> {
    let (field, rng) = (code.field(), &mut ChaCha8Rng::seed_from_u64(options.effort.seed));
    let pair = |_| {
        let message: Vec<_> = (0..code.dimension()).map(|_| field.random(rng)).collect();
        let word = Channel::errors(errors).transmit(field, &code.encode(&message)?, rng)?;
        Ok([message, word.into_iter().flatten().collect()])
    };
    (0..options.trials()).map(pair).collect()
}

fn measure(
    contender: Contender,
    codes: &[TgrsCode<Gf>],
    options: &Options,
    verdicts: &mut Verdicts,
) -> Result<Vec<String>> {
    let [method, complexity, author] = contender.description();
    let (mut times, mut holds, mut cells) = (Vec::new(), true, None);
    for code in codes {
        eprintln!("{method}: n = {}", code.length());
        let Some((formula, stated, decoder)) = contender.prepare(code)? else { continue };
        let corrects = |errors| {
            Ok::<_, anyhow::Error>(
                words(code, errors, options)?
                    .iter()
                    .all(|[message, word]| decoder(word).as_ref() == Some(message)),
            )
        };
        // The heaviest weight, from just past the claim down, at which every word is decoded.
        let mut reached = (stated + 2).min(code.length());
        while reached > 0 && !corrects(reached)? {
            reached -= 1;
        }
        holds &= reached >= stated;
        let words = words(code, stated, options)?;
        let seconds = time(options.effort.pick([0.002, 0.2, 1.0]), |round| {
            _ = decoder(&words[round % words.len()][1])
        });
        times.push((code.length() as f64, seconds));
        cells = Some(row![formula, stated, reached, show(seconds)]);
    }
    let exponent =
        if times.len() > 1 { format!("{:.2}", growth_exponent(&times)) } else { "-".into() };
    let verdict =
        if cells.is_some() { verdicts.record(Some(holds)) } else { "no radius is claimed" };
    Ok([
        row![method, author, complexity],
        cells.unwrap_or(vec!["-".into(); 4]),
        row![exponent, verdict],
    ]
    .concat())
}

pub(super) fn tables(options: &Options, verdicts: &mut Verdicts) -> Result<[Table; 2]> {
    let codes = codes(options)?;
    let (first, last) = codes.first().zip(codes.last()).with_context(|| {
        format!("the comparisons need a length from 3 to {LONGEST} among n/4, n/2 and n")
    })?;
    let setting = format!(
        "Radius and time are for a [{}, {}] MDS code with one twist over {}; the exponent is fitted from n = {} up, with q near 2n. \
         The baselines are our implementations of these methods, not the cited authors' algorithms.",
        last.length(),
        last.dimension(),
        last.field(),
        first.length(),
    );
    let header = [
        "Method",
        "Implementation",
        "Stated complexity",
        "Stated radius",
        "Its value",
        "Radius reached",
        "Time",
        "Growth exponent",
        "Radius",
    ];
    let mut existing = Table::new(format!("Table I. Existing methods. {setting}"), &header);
    let mut all =
        Table::new(format!("Table III. Existing methods and the paper's. {setting}"), &header);
    for baseline in Baseline::ALL {
        let row = measure(Contender::Baseline(baseline), &codes, options, verdicts)?;
        existing.push(row.clone());
        all.push(row);
    }
    for contender in [Contender::AsInThePaper, Contender::Planned] {
        all.push(measure(contender, &codes, options, verdicts)?);
    }
    Ok([existing, all])
}
