//! A code's structure, as JSON and as lines. What is not settled is `null` in JSON, beside its bounds.

use crate::{Error, json_symbols};
use itertools::Itertools;
use nongrs::analysis::{Analyzer, Bounds, Covering, GrsForm, GrsVerdict, QuantumCode, Weights};
use nongrs::gs_algebra::low_level::checkpoint;
use nongrs::{AnyCode, BigUint, Code, Field};
use serde::{Serialize, Serializer};
use serde_json::Value;
use std::fmt;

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

/// A number that may be too large for JSON, where it is then a string.
#[derive(Serialize)]
#[serde(untagged)]
enum Count {
    Small(u64),
    Large(String),
}

impl From<&BigUint> for Count {
    fn from(count: &BigUint) -> Self {
        checkpoint();
        match u64::try_from(count) {
            Ok(small) if count.bits() <= JSON_SAFE_BITS => Self::Small(small),
            _ => Self::Large(count.to_string()),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(count) => count.fmt(f),
            Self::Large(count) => count.fmt(f),
        }
    }
}

/// A number that is `null` unless it is settled.
#[derive(Clone, Copy)]
struct Number(Bounds);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.exact().serialize(serializer)
    }
}

/// What is proven of each number, under its key.
struct AllBounds(Vec<(&'static str, Bounds)>);

impl Serialize for AllBounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_map(self.0.iter().map(|(key, bounds)| (key, [bounds.lower, bounds.upper])))
    }
}

#[derive(Serialize)]
#[serde(transparent)]
struct Symbols(Vec<Value>);

impl Symbols {
    fn new<F: Field>(field: &F, word: &[F::Elem]) -> Self {
        Self(serde_json::from_value(json_symbols(field, word)).unwrap_or_default())
    }

    /// Only the last point can be infinity.
    fn points<F: Field>(field: &F, form: &GrsForm<F::Elem>) -> Self {
        let mut points = Self::new(field, &form.points.iter().flatten().copied().collect_vec());
        points.0.resize(form.points.len(), "infinity".into());
        points
    }
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bare =
            |symbol: &Value| symbol.as_str().map_or_else(|| symbol.to_string(), String::from);
        self.0.iter().map(bare).format(" ").fmt(f)
    }
}

#[derive(Serialize)]
struct Quantum {
    alphabet: Count,
    length: usize,
    dimension: usize,
    distance_at_least: usize,
    entangled_pairs: usize,
}

impl From<QuantumCode> for Quantum {
    fn from(code: QuantumCode) -> Self {
        let QuantumCode { alphabet, length, dimension, distance, entangled_pairs, .. } = code;
        let alphabet = Count::from(&alphabet);
        Self { alphabet, length, dimension, distance_at_least: distance.lower, entangled_pairs }
    }
}

#[derive(Serialize)]
struct Distributions {
    weight_distribution: Option<Vec<Count>>,
    dual_weight_distribution: Option<Vec<Count>>,
}

impl From<Option<Weights>> for Distributions {
    fn from(weights: Option<Weights>) -> Self {
        let counts = |counts: &[BigUint]| counts.iter().map(Count::from).collect();
        Self {
            weight_distribution: weights.as_ref().map(|weights| counts(&weights.code)),
            dual_weight_distribution: weights.as_ref().map(|weights| counts(&weights.dual)),
        }
    }
}

#[derive(Serialize)]
struct DeepHoles {
    covering_radius: Number,
    deep_hole: Option<Symbols>,
    deep_hole_cosets: Option<Count>,
}

impl DeepHoles {
    fn new<F: Field>(field: &F, covering: &Covering<F>) -> Self {
        Self {
            covering_radius: Number(covering.radius),
            deep_hole: covering.deep_hole.as_ref().map(|word| Symbols::new(field, word)),
            deep_hole_cosets: covering.deep_hole_cosets.as_ref().map(Count::from),
        }
    }
}

/// The keys of JSON, in their order.
#[derive(Serialize)]
pub struct Analysis {
    length: usize,
    dimension: usize,
    distance: Number,
    dual_distance: Number,
    schur_square_dimension: Number,
    hull_dimension: Number,
    mds: Option<bool>,
    near_mds: Option<bool>,
    self_dual: Option<bool>,
    lcd: Option<bool>,
    bounds: AllBounds,
    witness: Option<Symbols>,
    grs: Option<bool>,
    points: Option<Symbols>,
    multipliers: Option<Symbols>,
    self_orthogonal: Option<bool>,
    galois_hull_dimensions: Option<Vec<usize>>,
    hermitian_hull_dimension: Option<Number>,
    hermitian_self_orthogonal: Option<bool>,
    quantum_codes: Option<[Quantum; 2]>,
    #[serde(flatten)]
    weights: Option<Distributions>,
    #[serde(flatten)]
    covering: Option<DeepHoles>,
    /// It is infinite, which JSON writes as `null`, if no budget would do.
    seconds_to_settle: Option<f64>,
    /// m, for a field of p^m elements.
    #[serde(skip)]
    degree: usize,
}

/// Two digits, with enough to spare for the rounding.
fn rounded_up(seconds: f64) -> f64 {
    format!("{:.1e}", 1.15 * seconds).parse().unwrap_or(f64::INFINITY)
}

/// `progress` is told now and then how many seconds of the budget are spent.
pub fn analyze<F: Field>(
    code: &AnyCode<F>,
    questions: Questions,
    progress: impl Fn(f64) + Send + Sync + 'static,
) -> Result<Analysis, Error> {
    // The cheap questions come first, and the search that takes what is left comes last.
    let mut analyzer = Analyzer::new(code, questions.max_seconds)?.with_progress(progress);
    let hulls = analyzer.galois_hull_dimensions()?;
    let grs = analyzer.grs()?;
    let schur_square = analyzer.schur_square_dimension()?;
    let covering = questions.covering_radius.then(|| analyzer.covering_radius()).transpose()?;
    let weights = questions.weights.then(|| analyzer.weights()).transpose()?;
    let distances = analyzer.distances()?;

    let field = code.field();
    let (length, dimension) = (distances.length, distances.dimension);
    let hull = hulls[0];
    let hermitian = hulls.len().is_multiple_of(2).then(|| hulls[hulls.len() / 2]);
    let form = if let GrsVerdict::Grs(form) = &grs { Some(form) } else { None };
    let mut bounds = vec![
        ("distance", distances.distance),
        ("dual_distance", distances.dual_distance),
        ("schur_square_dimension", schur_square),
        ("hull_dimension", hull),
    ];
    bounds.extend(hermitian.map(|hull| ("hermitian_hull_dimension", hull)));
    bounds.extend(covering.as_ref().map(|covering| ("covering_radius", covering.radius)));

    Ok(Analysis {
        length,
        dimension,
        distance: Number(distances.distance),
        dual_distance: Number(distances.dual_distance),
        schur_square_dimension: Number(schur_square),
        hull_dimension: Number(hull),
        mds: distances.is_mds(),
        near_mds: distances.is_near_mds(),
        self_dual: if length == 2 * dimension { hull.equals(dimension) } else { Some(false) },
        lcd: hull.equals(0),
        bounds: AllBounds(bounds),
        witness: distances.witness.as_ref().map(|word| Symbols::new(field, word)),
        grs: grs.holds().or(distances.is_mds().filter(|&is_mds| !is_mds)),
        points: form.map(|form| Symbols::points(field, form)),
        multipliers: form.map(|form| Symbols::new(field, &form.multipliers)),
        self_orthogonal: hull.equals(dimension),
        galois_hull_dimensions: hulls.iter().map(|hull| hull.exact()).collect(),
        hermitian_hull_dimension: hermitian.map(Number),
        hermitian_self_orthogonal: hermitian.and_then(|hull| hull.equals(dimension)),
        quantum_codes: QuantumCode::from_hull(field, &distances, &hulls)
            .map(|codes| codes.map(Quantum::from)),
        weights: weights.map(Distributions::from),
        covering: covering.map(|covering| DeepHoles::new(field, &covering)),
        seconds_to_settle: analyzer.seconds_to_settle().map(rounded_up),
        degree: hulls.len(),
    })
}

fn verdict(answer: Option<bool>) -> &'static str {
    answer.map_or(UNSETTLED, |holds| if holds { "yes" } else { "no" })
}

fn spaced(numbers: Option<&[impl fmt::Display]>) -> String {
    numbers.map_or(UNSETTLED.into(), |numbers| numbers.iter().join(" "))
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = |name: &str, text: &dyn fmt::Display| writeln!(f, "{name:<24}{text}");
        line("length", &self.length)?;
        line("dimension", &self.dimension)?;
        line("distance", &self.distance.0)?;
        line("dual distance", &self.dual_distance.0)?;
        line("Schur square dimension", &self.schur_square_dimension.0)?;
        line("hull dimension", &self.hull_dimension.0)?;
        line("MDS", &verdict(self.mds))?;
        line("near-MDS", &verdict(self.near_mds))?;
        line("self-dual", &verdict(self.self_dual))?;
        line("LCD", &verdict(self.lcd))?;
        if let Some(witness) = &self.witness {
            line(&format!("word of weight {}", self.distance.0.upper), witness)?;
        }
        line("GRS", &verdict(self.grs))?;
        if let Some((points, multipliers)) = self.points.as_ref().zip(self.multipliers.as_ref()) {
            line("points", points)?;
            line("multipliers", multipliers)?;
        }

        line("self-orthogonal", &verdict(self.self_orthogonal))?;
        if self.degree > 1 {
            line("Galois hull dimensions", &spaced(self.galois_hull_dimensions.as_deref()))?;
        }
        if let Some(Number(hull)) = self.hermitian_hull_dimension {
            line("Hermitian hull", &hull)?;
            line("Hermitian self-orth.", &verdict(self.hermitian_self_orthogonal))?;
        }
        for code in self.quantum_codes.iter().flatten() {
            let Quantum { alphabet, length, dimension, distance_at_least, entangled_pairs } = code;
            let text = format!(
                "[[{length}, {dimension}, >= {distance_at_least}; {entangled_pairs}]]_{alphabet}"
            );
            line("quantum code", &text)?;
        }

        if let Some(weights) = &self.weights {
            line("weights", &spaced(weights.weight_distribution.as_deref()))?;
            line("dual weights", &spaced(weights.dual_weight_distribution.as_deref()))?;
        }
        if let Some(DeepHoles { covering_radius, deep_hole, deep_hole_cosets }) = &self.covering {
            line("covering radius", &covering_radius.0)?;
            if let Some(word) = deep_hole {
                line("deep hole", word)?;
            }
            line("deep-hole cosets", &spaced(deep_hole_cosets.as_ref().map(std::slice::from_ref)))?;
        }
        match self.seconds_to_settle {
            None => Ok(()),
            Some(f64::INFINITY) => line("to settle the rest", &"no budget would do"),
            Some(seconds) => line("to settle the rest", &format!("--max-seconds {seconds:?}")),
        }
    }
}
