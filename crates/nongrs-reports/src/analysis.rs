//! A code's structure, as JSON and as lines. What is not settled is `null` in JSON, beside its bounds.

use crate::{Error, json_symbols};
use itertools::Itertools;
use nongrs::analysis::{Analyzer, Bounds, Covering, Distances, GrsVerdict, QuantumCode, Weights};
use nongrs::{AnyCode, BigUint, Code, Field};
use nongrs_formats::{Printer, Spelling};
use serde_json::{Value, json};

const UNSETTLED: &str = "not settled within the budget";
/// From here on a JSON reader may round a number.
const JSON_SAFE_BITS: u64 = 53;

/// What is asked besides the usual, and the budget for it all.
#[derive(Clone, Copy)]
pub struct Questions {
    pub weights: bool,
    pub covering_radius: bool,
    pub max_seconds: f64,
}

pub struct Analysis {
    pub object: Value,
    /// Each answer with its name.
    pub lines: Vec<(String, String)>,
}

struct Findings<F: Field> {
    galois_hulls: Vec<Bounds>,
    grs: GrsVerdict<F::Elem>,
    schur_square: Bounds,
    covering: Option<Covering<F>>,
    weights: Option<Weights>,
    distances: Distances<F>,
    seconds_to_settle: Option<f64>,
}

/// The cheap questions come first, and the search that takes what is left comes last.
fn find<F: Field>(
    code: &AnyCode<F>,
    questions: Questions,
    progress: impl Fn(f64) + Send + Sync + 'static,
) -> Result<Findings<F>, Error> {
    let mut analyzer = Analyzer::new(code, questions.max_seconds)?.with_progress(progress);
    Ok(Findings {
        galois_hulls: analyzer.galois_hull_dimensions()?,
        grs: analyzer.grs()?,
        schur_square: analyzer.schur_square_dimension()?,
        covering: questions.covering_radius.then(|| analyzer.covering_radius()).transpose()?,
        weights: if questions.weights { analyzer.weights()? } else { None },
        distances: analyzer.distances()?,
        seconds_to_settle: analyzer.seconds_to_settle(),
    })
}

fn json_count(count: &BigUint) -> Value {
    match u64::try_from(count) {
        Ok(small) if count.bits() <= JSON_SAFE_BITS => small.into(),
        _ => count.to_string().into(),
    }
}

/// The answers, both as the keys of a JSON object and as lines of text.
struct Report<'a, F: Field> {
    field: &'a F,
    object: Value,
    bounds: Value,
    lines: Vec<(String, String)>,
}

impl<F: Field> Report<'_, F> {
    fn line(&mut self, name: &str, text: impl ToString) {
        self.lines.push((name.into(), text.to_string()));
    }

    fn number(&mut self, key: &str, name: &str, bounds: Bounds) {
        self.object[key] = json!(bounds.exact());
        self.bounds[key] = json!([bounds.lower, bounds.upper]);
        self.line(name, bounds);
    }

    fn test(&mut self, key: &str, name: &str, answer: Option<bool>) {
        self.object[key] = json!(answer);
        self.line(name, answer.map_or(UNSETTLED, |holds| if holds { "yes" } else { "no" }));
    }

    fn word(&mut self, key: &str, name: &str, word: Option<&[F::Elem]>) {
        self.object[key] = word.map(|word| json_symbols(self.field, word)).into();
        if let Some(word) = word {
            self.line(name, Printer::new(self.field, Spelling::Text).text(word));
        }
    }

    fn distances_and_products(&mut self, found: &Findings<F>) {
        let distances = &found.distances;
        let Distances { length, dimension, .. } = *distances;
        let hull = found.galois_hulls[0];
        for (key, size) in [("length", length), ("dimension", dimension)] {
            self.object[key] = size.into();
            self.line(key, size);
        }
        self.number("distance", "distance", distances.distance);
        self.number("dual_distance", "dual distance", distances.dual_distance);
        self.number("schur_square_dimension", "Schur square dimension", found.schur_square);
        self.number("hull_dimension", "hull dimension", hull);
        self.test("mds", "MDS", distances.is_mds());
        self.test("near_mds", "near-MDS", distances.is_near_mds());
        let is_self_dual =
            if length == 2 * dimension { hull.equals(dimension) } else { Some(false) };
        self.test("self_dual", "self-dual", is_self_dual);
        self.test("lcd", "LCD", hull.equals(0));
        // This keeps the key's place.
        self.object["bounds"] = Value::Null;
        let name = format!("word of weight {}", distances.distance.upper);
        self.word("witness", &name, distances.witness.as_deref());
    }

    fn grs(&mut self, found: &Findings<F>) {
        let not_mds = found.distances.is_mds().filter(|&is_mds| !is_mds);
        self.test("grs", "GRS", found.grs.holds().or(not_mds));
        let GrsVerdict::Grs(form) = &found.grs else {
            self.word("points", "", None);
            return self.word("multipliers", "", None);
        };
        // Only the last point can be infinity.
        let finite: Vec<_> = form.points.iter().flatten().copied().collect();
        self.word("points", "points", Some(&finite));
        if finite.len() < form.points.len() {
            self.object["points"]
                .as_array_mut()
                .into_iter()
                .for_each(|points| points.push("infinity".into()));
            self.lines.last_mut().into_iter().for_each(|(_, text)| text.push_str(" infinity"));
        }
        self.word("multipliers", "multipliers", Some(&form.multipliers));
    }

    fn hulls(&mut self, found: &Findings<F>) {
        let hulls = &found.galois_hulls;
        let dimension = found.distances.dimension;
        self.test("self_orthogonal", "self-orthogonal", hulls[0].equals(dimension));
        let exact: Option<Vec<_>> = hulls.iter().map(|hull| hull.exact()).collect();
        self.object["galois_hull_dimensions"] = json!(exact);
        if hulls.len() > 1 {
            self.line(
                "Galois hull dimensions",
                exact.map_or(UNSETTLED.into(), |all| all.iter().join(" ")),
            );
        }
        let [hull_key, test_key] = ["hermitian_hull_dimension", "hermitian_self_orthogonal"];
        if hulls.len().is_multiple_of(2) {
            let hermitian = hulls[hulls.len() / 2];
            self.number(hull_key, "Hermitian hull", hermitian);
            self.test(test_key, "Hermitian self-orth.", hermitian.equals(dimension));
        } else {
            self.object[hull_key] = Value::Null;
            self.object[test_key] = Value::Null;
        }

        let codes = QuantumCode::from_hull(self.field, &found.distances, hulls);
        let in_json = |code: &QuantumCode| {
            json!({
                "alphabet": json_count(&code.alphabet),
                "length": code.length,
                "dimension": code.dimension,
                "distance_at_least": code.distance.lower,
                "entangled_pairs": code.entangled_pairs,
            })
        };
        self.object["quantum_codes"] =
            json!(codes.as_ref().map(|codes| codes.each_ref().map(in_json)));
        for QuantumCode { alphabet, length, dimension, distance, entangled_pairs, .. } in
            codes.into_iter().flatten()
        {
            let distance = distance.lower;
            self.line(
                "quantum code",
                format!("[[{length}, {dimension}, >= {distance}; {entangled_pairs}]]_{alphabet}"),
            );
        }
    }

    fn weights(&mut self, weights: Option<&Weights>) {
        for (key, name, counts) in [
            ("weight_distribution", "weights", weights.map(|weights| &weights.code)),
            ("dual_weight_distribution", "dual weights", weights.map(|weights| &weights.dual)),
        ] {
            self.object[key] =
                counts.map(|counts| counts.iter().map(json_count).collect::<Value>()).into();
            self.line(name, counts.map_or(UNSETTLED.into(), |counts| counts.iter().join(" ")));
        }
    }

    fn covering(&mut self, covering: &Covering<F>) {
        self.number("covering_radius", "covering radius", covering.radius);
        self.word("deep_hole", "deep hole", covering.deep_hole.as_deref());
        let cosets = covering.deep_hole_cosets.as_ref();
        self.object["deep_hole_cosets"] = cosets.map(json_count).into();
        self.line("deep-hole cosets", cosets.map_or(UNSETTLED.into(), BigUint::to_string));
    }

    fn budget(&mut self, seconds: Option<f64>) {
        // Two digits, with enough to spare for the rounding.
        let rounded = seconds
            .and_then(|seconds| format!("{:.1e}", 1.15 * seconds).parse::<f64>().ok())
            .filter(|seconds| seconds.is_finite());
        self.object["seconds_to_settle"] = json!(rounded);
        if seconds.is_some() {
            let advice = rounded.map_or("no budget would do".into(), |seconds| {
                format!("--max-seconds {seconds:?}")
            });
            self.line("to settle the rest", advice);
        }
    }
}

/// `progress` is told now and then how many seconds of the budget are spent.
pub fn analyze<F: Field>(
    code: &AnyCode<F>,
    questions: Questions,
    progress: impl Fn(f64) + Send + Sync + 'static,
) -> Result<Analysis, Error> {
    let found = find(code, questions, progress)?;
    let mut report =
        Report { field: code.field(), object: json!({}), bounds: json!({}), lines: Vec::new() };
    report.distances_and_products(&found);
    report.grs(&found);
    report.hulls(&found);
    if questions.weights {
        report.weights(found.weights.as_ref());
    }
    if let Some(covering) = &found.covering {
        report.covering(covering);
    }
    report.budget(found.seconds_to_settle);

    report.object["bounds"] = report.bounds;
    Ok(Analysis { object: report.object, lines: report.lines })
}
