//! Tables II and IV: radii, list sizes, twist counts and the conditions for unique decoding.

use super::{Options, Verdicts, fields_from};
use crate::ambiguity::{ambiguous_pattern, random_message};
use crate::table::{Table, row};
use crate::timing::show;
use anyhow::{Context, Result};
use nongrs::rand::SeedableRng;
use nongrs::rand_chacha::ChaCha8Rng;
use nongrs::{
    AnyCode, Code, DecoderOptions, Family, Field, Gf, GrsBounds, Method, RothLempelBounds,
    TgrsBounds, construct,
};
use std::time::Instant;

const RADIUS_COLUMNS: [&str; 11] = [
    "Code",
    "Condition",
    "Radius",
    "Paper's s",
    "Exact s",
    "Paper's list bound",
    "Exact list bound",
    "Largest list seen",
    "Decoded by",
    "Time",
    "Radius and list",
];

/// The field's order, n, k and the longest twist.
fn codes(options: &Options) -> Result<Vec<(Gf, usize, usize, usize)>> {
    // In the first four, the Johnson radius takes a multiplicity that can be afforded.
    let all = [
        (23, 23, 5, 1),
        (64, 57, 12, 3),
        (127, 102, 19, 2),
        (256, 225, 36, 6),
        (1024, 1000, 48, 4),
    ];
    let Some((length, dimension)) = options.n.zip(options.k) else {
        return all[..options.effort.pick([1, 4, 5])]
            .iter()
            .map(|&(order, n, k, t)| Ok((Gf::new(order)?, n, k, t)))
            .collect();
    };
    let field = options
        .q
        .map_or_else(|| Ok(fields_from(length).next()), |order| Gf::new(order).map(Some))?;
    Ok(vec![(field.context("there is no such field")?, length, dimension, options.t)])
}

/// The rows' conditions, each with its multiplicity. `None` is as large as needed.
fn conditions(options: &Options) -> [(String, Option<usize>); 4] {
    let general = (format!("General case, s = {}", options.s), Some(options.s.into()));
    [
        general,
        ("s = O(nk')".into(), None),
        ("Constant s = 2".into(), Some(2)),
        ("s = 1".into(), Some(1)),
    ]
}

struct Observed {
    /// Every sent message was listed, and every listed one was within the radius.
    is_exact: bool,
    largest_list: usize,
    method: String,
    seconds: f64,
}

/// Decodes words with `radius` errors: with the paper's multiplicity if that is affordable, else
/// with the exact one, else by any exact method.
fn observe(
    code: &AnyCode<Gf>,
    radius: usize,
    multiplicity: usize,
    options: &Options,
) -> Result<Option<Observed>> {
    let any = DecoderOptions::radius(radius);
    let choices = [any.multiplicity(multiplicity), any.method(Method::GuruswamiSudan), any];
    // The limit is on the estimate only, since an ambiguous word may take longer than a typical one.
    let seconds = options.effort.pick([0.05, 1.5, 5.0]);
    let is_quick = |choice: &DecoderOptions| code.plan(choice.max_seconds(seconds)).is_ok();
    let Some(choice) = choices.into_iter().find(is_quick) else { return Ok(None) };
    let decoder = code.list_decoder_with(choice)?;
    let (plan, rng) = (decoder.plan(), &mut ChaCha8Rng::seed_from_u64(options.effort.seed));
    let method = plan
        .multiplicity()
        .filter(|_| plan.method() == Method::GuruswamiSudan)
        .map_or(plan.method().to_string(), |s| format!("s = {s}"));
    let mut observed = Observed { is_exact: true, largest_list: 0, method, seconds: f64::INFINITY };
    for _ in 0..options.trials() {
        let message = random_message(code, code.dimension(), rng);
        let mut word = code.encode(&message)?;
        code.field().add_scaled(&mut word, 1, &ambiguous_pattern(code, radius, rng)?);
        let start = Instant::now();
        let list = decoder.decode(&word)?;
        observed.seconds = observed.seconds.min(start.elapsed().as_secs_f64());
        observed.largest_list = observed.largest_list.max(list.len());
        observed.is_exact &= list.iter().any(|candidate| candidate.message() == message);
        for candidate in &list {
            observed.is_exact &=
                code.encode(candidate.message())?.iter().zip(&word).filter(|(a, b)| a != b).count()
                    <= radius;
        }
    }
    Ok(Some(observed))
}

fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

fn stated_radius(bounds: GrsBounds, multiplicity: Option<usize>) -> Option<usize> {
    multiplicity.map_or(Some(bounds.johnson_radius()), |s| bounds.paper_radius(s))
}

/// The cells under [`RADIUS_COLUMNS`].
fn radius_cells(
    code: &AnyCode<Gf>,
    (condition, multiplicity): &(String, Option<usize>),
    options: &Options,
    verdicts: &mut Verdicts,
) -> Result<Vec<String>> {
    let (points, pseudo_dimension) = (code.enclosing().length(), code.pseudo_dimension());
    let bounds = GrsBounds::new(points, pseudo_dimension)?;
    let twisted = if pseudo_dimension > code.dimension() {
        format!(", k' = {pseudo_dimension}")
    } else {
        String::new()
    };
    let name = format!("[{}, {}] over {}{twisted}", code.length(), code.dimension(), code.field());
    eprintln!("{name}: {condition}");
    let Some(radius) = stated_radius(bounds, *multiplicity) else {
        return Ok(
            [row![name, condition], vec!["-".into(); 8], row!["no radius is claimed"]].concat()
        );
    };
    let paper = multiplicity
        .or(bounds.paper_multiplicity(radius))
        .context("the radius has a multiplicity")?;
    let paper_list =
        if multiplicity.is_some() { bounds.paper_list_bound(paper) } else { Some(points * points) };
    let (exact, observed) = (bounds.interpolation(radius), observe(code, radius, paper, options)?);
    let holds = observed.as_ref().map(|observed| {
        let within =
            |bound: Option<usize>| bound.is_some_and(|bound| observed.largest_list <= bound);
        observed.is_exact && within(paper_list) && within(exact.map(|exact| exact.list_bound))
    });
    Ok(row![
        name,
        condition,
        radius,
        paper,
        or_dash(exact.map(|exact| exact.multiplicity)),
        or_dash(paper_list),
        or_dash(exact.map(|exact| exact.list_bound)),
        or_dash(observed.as_ref().map(|observed| observed.largest_list)),
        or_dash(observed.as_ref().map(|observed| &observed.method)),
        or_dash(observed.as_ref().map(|observed| show(observed.seconds))),
        verdicts.record(holds),
    ])
}

/// Checks that a code which meets a row's constraint is decoded to half its distance.
fn half_distance_cell(
    code: &AnyCode<Gf>,
    multiplicity: Option<usize>,
    options: &Options,
    verdicts: &mut Verdicts,
) -> Result<String> {
    let (bounds, radius) = (
        GrsBounds::new(code.enclosing().length(), code.pseudo_dimension())?,
        (code.length() - code.dimension()) / 2,
    );
    let Some(paper) = multiplicity
        .or(bounds.paper_multiplicity(radius))
        .filter(|_| stated_radius(bounds, multiplicity) >= Some(radius))
    else {
        return Ok(verdicts.record(Some(false)).into());
    };
    let observed = observe(code, radius, paper, options)?;
    let verdict = verdicts.record(observed.as_ref().map(|observed| observed.is_exact));
    Ok(observed.map_or(verdict.into(), |observed| {
        format!("{verdict} ({radius} errors, {})", observed.method)
    }))
}

pub(super) fn twisted(options: &Options, verdicts: &mut Verdicts) -> Result<Table> {
    let title = "Table II. TGRS codes. The last column decodes a code with the largest k' and the most twists that the row's unique-decoding constraint allows.";
    let mut table = Table::new(
        title,
        &[&RADIUS_COLUMNS[..], &["Largest k'", "Most twists", "Half the distance"]].concat(),
    );
    for (field, length, dimension, longest) in codes(options)? {
        let all_twists = |longest: usize| {
            construct::random_tgrs(
                field.clone(),
                length,
                dimension,
                dimension.saturating_mul(longest),
                longest,
                options.effort.seed,
            )
            .map(AnyCode::from)
        };
        let (code, bounds) = (all_twists(longest)?, TgrsBounds::new(length, dimension)?);
        for condition in conditions(options) {
            let (largest, twists) =
                (bounds.max_pseudo_dimension(condition.1), bounds.max_twists(condition.1));
            let cells = radius_cells(&code, &condition, options, verdicts)?;
            let verdict = match twists {
                0 => "no twist is allowed".into(),
                _ if twists > 1 << 20 => verdicts.record(None).into(),
                _ => half_distance_cell(
                    &all_twists(largest - dimension)?,
                    condition.1,
                    options,
                    verdicts,
                )?,
            };
            table.push([cells, row![largest, twists, verdict]].concat());
        }
    }
    Ok(table)
}

pub(super) fn roth_lempel(options: &Options, verdicts: &mut Verdicts) -> Result<Table> {
    let title = "Table IV. Roth-Lempel codes. The last column decodes to half the distance where the row's unique-decoding constraint is met.";
    let mut table = Table::new(title, &[&RADIUS_COLUMNS[..], &["Half the distance"]].concat());
    for (field, length, dimension, _) in codes(options)? {
        // The default set is then the paper's Example 2 and its like.
        let [length, dimension] =
            [length, dimension].map(|size| size + usize::from(options.n.is_none()));
        let code =
            construct::random_roth_lempel(field, length, dimension, options.effort.seed)?.into();
        let bounds = RothLempelBounds::new(length, dimension)?;
        for (condition, multiplicity) in conditions(options).into_iter().take(3) {
            let cells = radius_cells(
                &code,
                &(condition.replace('\'', ""), multiplicity),
                options,
                verdicts,
            )?;
            let is_met = multiplicity.is_none_or(|s| bounds.reaches_half_distance(s));
            let verdict = if is_met {
                half_distance_cell(&code, multiplicity, options, verdicts)?
            } else {
                "constraint not met".into()
            };
            table.push([cells, vec![verdict]].concat());
        }
    }
    Ok(table)
}
