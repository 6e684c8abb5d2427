//! The rates of simulations, as one chart.
//!
//! A *curve* is the rows that differ only in their weight or probability: one code, one decoder and one seed.

use crate::Error;
use crate::chart::{Chart, Scale, Series};
use crate::rows::{ChannelName, Experiment, Row};
use itertools::Itertools;
use nongrs::gs_algebra::low_level::sort_by;
use nongrs::simulation::{Estimate, Tally};
use nongrs::{Code, Family, Field};
use nongrs_formats::Loaded;
use std::collections::HashMap;

/// The words in a chart.
#[derive(Default)]
pub struct Captions {
    pub title: Option<String>,
    /// The code of all rows, for the default title.
    pub code: Option<String>,
    /// One for each curve, in the order in which they first appear, or none for the default ones.
    pub labels: Vec<String>,
    /// Where the rows of each fingerprint come from: a code or a file.
    pub sources: HashMap<String, String>,
}

/// Such as "tagged \[23, 5\] twisted GRS code over GF(23)".
pub fn describe_code<F: Field>(loaded: &Loaded<F>) -> String {
    let family = match loaded.family_name() {
        "grs" => "GRS code",
        "tgrs" => "twisted GRS code",
        "rl" => "Roth–Lempel code",
        "subcode" => "GRS subcode",
        "cyclic" => "Reed–Solomon code",
        _ => "code",
    };
    let tags = if loaded.tagged.is_some() { "tagged " } else { "" };
    let code = &loaded.code;
    format!(
        "{tags}[{}, {}] {family} over {}",
        code.length(),
        code.dimension(),
        loaded.notation.name()
    )
}

/// The rows of each curve, by increasing weight or probability.
fn curves(rows: &[Row]) -> Vec<Vec<&Row>> {
    let mut curves: Vec<Vec<&Row>> = Vec::new();
    for row in rows {
        match curves.iter_mut().find(|curve| curve[0].experiment.has_curve_of(&row.experiment)) {
            Some(curve) => curve.push(row),
            None => curves.push(vec![row]),
        }
    }
    for curve in &mut curves {
        sort_by(curve, |a, b| a.experiment.level().total_cmp(&b.experiment.level()));
    }
    curves
}

/// Names the curves by what tells them apart.
fn default_labels(curves: &[&Experiment], sources: &HashMap<String, String>) -> Vec<String> {
    let aspects: [&dyn Fn(&Experiment) -> String; 4] = [
        &|curve| sources.get(&curve.setup).cloned().unwrap_or_default(),
        &|curve| format!("radius {}", curve.radius),
        &|curve| format!("{} erasures", curve.erasures),
        &|curve| format!("seed {}", curve.seed),
    ];
    let telling: Vec<_> = aspects
        .iter()
        .filter(|aspect| !curves.iter().map(|curve| aspect(curve)).all_equal())
        .collect();
    let parts = |curve: &Experiment| telling.iter().map(|aspect| aspect(curve)).collect_vec();
    let label = |curve: &&Experiment| {
        let is_shared = curves.iter().filter(|other| parts(other) == parts(curve)).count() > 1;
        let fingerprint = is_shared.then(|| curve.setup.clone());
        parts(curve).into_iter().chain(fingerprint).filter(|part| !part.is_empty()).join(", ")
    };
    curves.iter().map(label).collect()
}

/// The rate of some outcome along a curve.
fn rates(name: String, curve: &[&Row], count: &dyn Fn(&Tally) -> u64) -> Series {
    let point = |row: &&Row| {
        (row.experiment.level(), Estimate::rate(count(&row.tally), row.tally.trials()))
    };
    Series::new(name, curve.iter().map(point))
}

/// Every outcome of one curve.
fn outcomes(curve: &[&Row]) -> Vec<Series> {
    vec![
        rates("success".into(), curve, &|tally| tally.successes),
        rates("failure".into(), curve, &|tally| tally.failures),
        rates("miscorrection".into(), curve, &|tally| tally.miscorrections),
        rates("listed".into(), curve, &|tally| tally.listed).dashed(),
    ]
}

/// The successes of each curve, and how often its list had the sent message if that is more often. A logarithmic
/// axis cannot tell rates near 1 apart, so there it is the other trials.
fn successes(curves: &[Vec<&Row>], labels: &[String], is_logarithmic: bool) -> Vec<Series> {
    let shown = |tally: &Tally, count: u64| {
        if is_logarithmic { tally.trials().saturating_sub(count) } else { count }
    };
    let mut series = Vec::new();
    for (colour, (curve, label)) in curves.iter().zip(labels).enumerate() {
        series.push(
            rates(label.clone(), curve, &|tally| shown(tally, tally.successes)).coloured(colour),
        );
        if curve.iter().any(|row| row.tally.listed != row.tally.successes) {
            let name = format!("{label}, {}", if is_logarithmic { "not listed" } else { "listed" });
            series.push(
                rates(name, curve, &|tally| shown(tally, tally.listed)).coloured(colour).dashed(),
            );
        }
    }
    series
}

/// The rates on one channel, as SVG. A logarithmic axis leaves out the rates that are zero.
pub fn plot(rows: &[Row], captions: &Captions, is_logarithmic: bool) -> Result<String, Error> {
    let refusal = |message: &str| Error::Usage(message.into());
    let first = &rows.first().ok_or_else(|| refusal("there is no row to plot"))?.experiment;
    if rows.iter().any(|row| row.experiment.channel != first.channel) {
        return Err(refusal("a plot shows one channel, and these rows have several"));
    }
    let curves = curves(rows);
    let labels = match captions.labels.len() {
        0 => default_labels(
            &curves.iter().map(|curve| &curve[0].experiment).collect_vec(),
            &captions.sources,
        ),
        count if count == curves.len() => captions.labels.clone(),
        count => {
            return Err(refusal(&format!(
                "{count} labels are given, but the rows have {} curves",
                curves.len()
            )));
        }
    };

    let (rate, series) = match &curves[..] {
        [curve] if captions.labels.is_empty() => ("rate", outcomes(curve)),
        _ if is_logarithmic => ("rate of losing the message", successes(&curves, &labels, true)),
        _ => ("success rate", successes(&curves, &labels, false)),
    };
    let x = match first.channel {
        ChannelName::FixedWeight => ("errors", Scale::Whole),
        ChannelName::Symmetric => ("error probability", Scale::Linear),
        ChannelName::Erasure => ("erasure probability", Scale::Linear),
    };
    let y = (
        &*format!("{rate}, with 95% interval"),
        if is_logarithmic { Scale::Log10 } else { Scale::Linear },
    );

    let has_one_radius = rows.iter().all(|row| row.experiment.radius == first.radius);
    let radius =
        if has_one_radius { format!(" at radius {}", first.radius) } else { String::new() };
    let code = captions.code.as_ref().map_or(String::new(), |code| format!(" the {code}"));
    let title = captions.title.clone().unwrap_or_else(|| format!("Decoding{code}{radius}"));
    Ok(Chart { title: &title, x, y, series }.to_svg()?)
}
