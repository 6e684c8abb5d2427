//! Two steps past half the distance, when linear conditions on the top coefficients are known.
//!
//! At j = 2 the locators of degree τ form a plane, and those that vanish at one position form a line
//! in it. On a line, each condition on w coefficients is a polynomial of degree at most w, so a line
//! has at most w points that meet them. A codeword is such a point that lies on τ lines. That costs
//! a key equation and O(w³) for each position, where the position search takes O(n).

use super::key_equation::{self, Row};
use super::syndromes::Syndromes;
use super::{Condition, Model, Problem, Sink};
use crate::plan::Estimate;
use crate::{Error, Field};
use gs_algebra::internal::{Wanted, divide_pointwise, poly};

/// The conditions, as far as their cost goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ConditionSizes {
    /// They are linearly independent.
    pub count: usize,
    /// w: the most coefficients in one.
    pub width: usize,
}

pub(super) fn estimate(model: &Model, problem: Problem, sizes: ConditionSizes) -> Estimate {
    let mut estimate = key_equation::estimate(model, problem);
    let length = problem.length as f64;
    let width = sizes.width as f64;
    let costs = &model.costs;
    let restricting = width * (width + sizes.count as f64) * (30.0 + width * costs.scalar);
    // Two conditions have a common root on few lines, but one has roots on most.
    let solving = match sizes.count {
        1 => model.roots(sizes.width) + 200.0,
        _ => (width + 1.0) * (100.0 + costs.inversion),
    };
    let each_stray = key_equation::correction_work(model, problem) + 500.0;
    let strays = model.strays_under(problem, sizes.count);
    estimate.nanoseconds += 1500.0
        + 2.0 * model.evaluation
        + length * (restricting + solving)
        + (1.0 + strays) * each_stray;
    estimate.bytes += (4.0 * length + width) * width * costs.element_bytes;
    estimate
}

/// The locators F + λH − μK, where F(0) = 1 and H(0) = K(0) = 0.
struct Plane<'a, K: Field> {
    field: &'a K,
    /// F, H and K.
    locators: [Vec<K::Elem>; 3],
    /// The first w terms of each one's [`Syndromes::numerator`].
    numerators: [Vec<K::Elem>; 3],
}

/// The locators that vanish at a position: those with μ = offset + λ·slope.
#[derive(Clone, Copy)]
struct Line<E> {
    offset: E,
    slope: E,
}

pub(super) fn solve<K: Field>(
    syndromes: &Syndromes<'_, K>,
    problem: Problem,
    conditions: &[Condition<K::Elem>],
    sink: Sink<'_, K::Elem>,
) -> Result<(), Error> {
    let field = syndromes.field;
    let rows = key_equation::basis(syndromes, problem.redundancy(), Wanted::All);
    // Every codeword with fewer than τ errors is the lower row's.
    rows[0].offer(syndromes, problem, sink)?;
    if rows[1].degree > problem.radius {
        return Ok(());
    }
    let width = conditions.iter().map(|condition| condition.weights.len()).max().unwrap_or(0);
    let Some((plane, lines)) = Plane::new(syndromes, rows, problem.dimension, width) else {
        return Ok(());
    };

    let mut points = Vec::new();
    for line in &lines {
        let mut abscissas = match &plane.common_factor(*line, conditions)[..] {
            [] => crossings(field, *line, &lines),
            factor => poly::roots(field, factor),
        };
        abscissas.sort_unstable();
        abscissas.dedup();
        let ordinate = |lambda| field.add(line.offset, field.mul(lambda, line.slope));
        points.extend(abscissas.into_iter().map(|lambda| [lambda, ordinate(lambda)]));
    }
    points.sort_unstable();
    points.chunk_by(|a, b| a == b).filter(|copies| copies.len() >= problem.radius).try_for_each(
        |copies| sink(syndromes.corrected(&plane.locator(copies[0]), problem.dimension)),
    )
}

/// The λ where the other lines cross this one. At most w lines meet the conditions everywhere.
fn crossings<K: Field>(field: &K, line: Line<K::Elem>, lines: &[Line<K::Elem>]) -> Vec<K::Elem> {
    let (rises, mut runs): (Vec<_>, Vec<_>) = lines
        .iter()
        .filter(|other| other.slope != line.slope)
        .map(|other| (field.sub(other.offset, line.offset), field.sub(line.slope, other.slope)))
        .unzip();
    divide_pointwise(field, &rises, &mut runs);
    runs
}

impl<'a, K: Field> Plane<'a, K> {
    /// From rows of degrees τ − 1 and τ, unless neither has a constant term. K is u times the lower
    /// row. Where that row vanishes, only its own multiples do, so such positions have no line.
    fn new(
        syndromes: &Syndromes<'a, K>,
        mut rows: Vec<Row<K::Elem>>,
        dimension: usize,
        width: usize,
    ) -> Option<(Self, Vec<Line<K::Elem>>)> {
        let field = syndromes.field;
        let zero = syndromes.field.zero();
        let constant = |row: &Row<K::Elem>| row.locator.first().copied().unwrap_or(zero);
        let (unit, inverse) =
            (0..2).find_map(|row| Some((row, field.inverse(constant(&rows[row]))?)))?;
        field.scale(&mut rows[unit].locator, inverse);
        if unit == 0 {
            let factor = field.neg(constant(&rows[1]));
            let lower = rows[0].locator.clone();
            poly::add_scaled(field, &mut rows[1].locator, factor, &lower);
        }

        let values = [0, 1].map(|row| rows[row].values(syndromes));
        let mut ratios = values[0].clone();
        divide_pointwise(field, &values[1], &mut ratios);
        let points = syndromes.live(syndromes.domain.points().to_vec());
        let line = |position: usize| {
            let weights = [points[position], ratios[position]];
            Line { offset: weights[unit], slope: weights[1 - unit] }
        };
        let lines = (0..points.len()).filter(|&position| values[0][position] != zero).map(line);

        let shifted = [&[zero], &rows[0].locator[..]].concat();
        let locators = [rows[unit].locator.clone(), rows[1 - unit].locator.clone(), shifted];
        let numerators =
            locators.each_ref().map(|locator| syndromes.numerator(locator, dimension, width));
        Some((Self { field, locators, numerators }, lines.collect()))
    }

    fn locator(&self, [lambda, mu]: [K::Elem; 2]) -> Vec<K::Elem> {
        let mut locator = self.locators[0].clone();
        poly::add_scaled(self.field, &mut locator, lambda, &self.locators[1]);
        poly::add_scaled(self.field, &mut locator, self.field.neg(mu), &self.locators[2]);
        locator
    }

    /// One term of the locators or of the numerators on a line, as a linear polynomial in λ.
    fn term(&self, series: &[Vec<K::Elem>; 3], line: Line<K::Elem>, degree: usize) -> [K::Elem; 2] {
        let field = self.field;
        let [f, h, k] =
            series.each_ref().map(|series| series.get(degree).copied().unwrap_or(field.zero()));
        [field.sub(f, field.mul(line.offset, k)), field.sub(h, field.mul(line.slope, k))]
    }

    /// The polynomial in λ whose roots meet every condition. It is empty if every λ does.
    fn common_factor(
        &self,
        line: Line<K::Elem>,
        conditions: &[Condition<K::Elem>],
    ) -> Vec<K::Elem> {
        let field = self.field;
        // The codeword's top coefficients are the series numerator / locator.
        let mut top: Vec<Vec<K::Elem>> = Vec::new();
        for degree in 0..self.numerators[0].len() {
            let mut coefficient = self.term(&self.numerators, line, degree).to_vec();
            coefficient.resize(degree + 2, field.zero());
            for (lag, earlier) in (1..).zip(top.iter().rev()) {
                for (shift, factor) in self.term(&self.locators, line, lag).into_iter().enumerate()
                {
                    field.add_scaled(&mut coefficient[shift..], field.neg(factor), earlier);
                }
            }
            top.push(coefficient);
        }
        conditions.iter().fold(Vec::new(), |factor, condition| {
            let mut defect = vec![field.neg(condition.value)];
            for (&weight, coefficient) in condition.weights.iter().zip(&top) {
                poly::add_scaled(field, &mut defect, weight, coefficient);
            }
            poly::trim(field, &mut defect);
            if factor.is_empty() { defect } else { poly::gcd(field, &factor, &defect) }
        })
    }
}
