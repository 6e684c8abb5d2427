//! The covering searches that take a matrix rather than a model, as jobs for the fastest representation.

use crate::cost::PointCosts;
use crate::covering::{Positions, stored_bytes};
use crate::flow::{Flow, Stop};
use crate::search::SpanSearch;
use crate::{Field, Meter, Part};
use gs_algebra::low_level::{Bridge, Echelon, Job};
use rustc_hash::FxHashSet;

/// The γ for which u + γv agrees with a codeword in enough positions. Its rows are a generator, v and u.
pub(crate) struct NearValues<'a> {
    pub radius: usize,
    pub part: Part,
    pub meter: &'a Meter,
    /// The most sets of positions.
    pub limit: usize,
}

/// Sets of positions, and for each the γ that agrees there. `None` stands for every γ.
pub(crate) type Agreements<E> = Option<(Vec<Positions>, Vec<E>)>;

impl Job for NearValues<'_> {
    type Output<E: Copy + 'static> = Flow<Agreements<E>>;

    gs_algebra::precompile!();

    fn run<K: Field>(self, field: &K, rows: &[Vec<K::Elem>]) -> Flow<Agreements<K::Elem>> {
        let (span, base) = (&rows[..rows.len() - 1], &rows[rows.len() - 1]);
        let costs = PointCosts::new(field, base.len());
        let search = SpanSearch::new(field, &costs, span.to_vec(), base, self.radius);

        let memory = self.meter.holding();
        let mut seen = FxHashSet::default();
        let mut sets = Vec::new();
        let mut values = Vec::new();
        let mut is_everywhere = false;
        let flow = search.run(self.part, self.meter, &mut |agreeing| {
            if seen.insert(agreeing.clone()) {
                memory.grow(2 * stored_bytes(agreeing.len()))?;
                self.meter.charge(costs.echelon(rows.len(), agreeing.len()))?;
                let value = value_on(field, rows, &agreeing);
                is_everywhere = value.is_none();
                values.extend(value);
                sets.push(agreeing);
            }
            if is_everywhere || sets.len() > self.limit {
                Flow::Break(Stop::TooMany)
            } else {
                Flow::Continue(())
            }
        });
        if is_everywhere {
            return Flow::Continue(None);
        }
        flow?;
        Flow::Continue(Some((sets, values)))
    }

    fn bring_back<Outer: Copy + 'static, Inner: Copy + 'static>(
        found: Flow<Agreements<Inner>>,
        bridge: Bridge<Outer, Inner>,
    ) -> Flow<Agreements<Outer>> {
        Flow::Continue(found?.map(|(sets, values)| (sets, bridge.up(&values))))
    }
}

/// The γ for which u + γv is a codeword on some positions, where there is one. It is `None` if every γ is.
fn value_on<K: Field>(field: &K, rows: &[Vec<K::Elem>], positions: &[u32]) -> Option<K::Elem> {
    // Two more columns count the multiples of u and of v in a row.
    let [of_base, of_direction] = [positions.len(), positions.len() + 1];
    let mut echelon = Echelon::new(field, []);
    for (index, row) in rows.iter().enumerate() {
        let mut entries: Vec<_> = positions.iter().map(|&at| row[at as usize]).collect();
        for tagged in [rows.len() - 1, rows.len() - 2] {
            entries.push(if index == tagged { field.one() } else { field.zero() });
        }
        echelon.insert(entries);
    }
    let with_pivot = |column| echelon.rows().iter().find(|(pivot, _)| *pivot == column);
    match with_pivot(of_direction) {
        Some(_) => None,
        None => with_pivot(of_base).map(|(_, row)| row[of_direction]),
    }
}

/// Visits the zeros of the vectors of a span that are not zero and have at most some weight.
pub(crate) struct LightSupports<'a> {
    pub weight: usize,
    pub meter: &'a Meter,
    pub visit: &'a mut dyn FnMut(Positions) -> Flow,
}

impl Job for LightSupports<'_> {
    gs_algebra::plain_output!(Flow);
    gs_algebra::precompile!();

    /// Up to a factor, such a vector is one row of the basis plus a combination of the later ones.
    fn run<K: Field>(self, field: &K, rows: &[Vec<K::Elem>]) -> Flow {
        let mut basis = Vec::new();
        for (_, row) in Echelon::new(field, rows.to_vec()).into_reduced() {
            basis.push(row);
        }
        for (index, row) in basis.iter().enumerate() {
            let costs = PointCosts::new(field, row.len());
            let search =
                SpanSearch::new(field, &costs, basis[index + 1..].to_vec(), row, self.weight);
            search.run(Part::WHOLE, self.meter, self.visit)?;
        }
        Flow::Continue(())
    }
}
