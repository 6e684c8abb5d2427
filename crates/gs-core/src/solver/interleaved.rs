//! One key equation for several words whose errors share their positions (Bleichenbacher, Kiayias and Yung).
//!
//! The Λ with Λ·Sⱼ = Ωⱼ mod u^N for every word j have a reduced basis, and the locator of at most τ ≤ N bad columns
//! is among them, with a degree of at most τ. If only one row of the basis is that low, every such locator is its
//! multiple and gives the same codewords.

use super::Syndromes;
use super::key_equation::Row;
use crate::Field;
use crate::covering::{Positions, zeros_of};
use crate::problem::Problem;
use gs_algebra::low_level::{ApproximantProblem, Echelon, Wanted};

/// What the words say of the columns in which they differ from codewords of the GRS code.
pub(crate) enum BadColumns {
    /// There are more than τ.
    TooMany,
    /// They are these live points, or else more than τ.
    Exactly(Positions),
    /// These words do not tell.
    Open,
}

/// There is at least one word, and all have the same erasures.
pub(crate) fn bad_columns<K: Field>(words: &[Syndromes<'_, K>], problem: Problem) -> BadColumns {
    let field = words[0].field();
    // A word whose syndromes depend on those of the others adds no condition.
    let span = Echelon::new(
        field,
        words.iter().map(|word| word.series()[..problem.redundancy()].to_vec()),
    );
    let rank = span.rank();
    if rank == 0 {
        return BadColumns::Exactly(Vec::new());
    } else if rank > problem.radius {
        return BadColumns::TooMany;
    }

    // A row is (Λ, −Ω₁, …). The offsets say that each Ω has a lower degree than Λ.
    let one = [field.one()];
    let mut series: Vec<&[K::Elem]> =
        span.rows().iter().map(|(_, syndromes)| &syndromes[..]).collect();
    series.resize((rank + 1) * rank, &[]);
    for word in 0..rank {
        series[(word + 1) * rank + word] = &one;
    }
    let orders = vec![problem.redundancy(); rank];
    let mut offsets = vec![1; rank + 1];
    offsets[0] = 0;
    let equations = ApproximantProblem::new(&series, &orders, &offsets).expect("the shapes match");
    let mut basis = equations.solve(field, Wanted::All);

    let mut low = (0..=rank).filter(|&row| basis.degrees[row] <= problem.radius);
    match (low.next(), low.next()) {
        (None, _) => BadColumns::TooMany,
        (Some(_), Some(_)) => BadColumns::Open,
        (Some(row), None) => {
            let row = Row {
                locator: basis.entries.swap_remove(row * (rank + 1)),
                degree: basis.degrees[row],
            };
            let mut roots = Positions::new();
            zeros_of(&row.values(&words[0]), field.zero(), &mut roots);
            if roots.len() == row.degree { BadColumns::Exactly(roots) } else { BadColumns::TooMany }
        }
    }
}
