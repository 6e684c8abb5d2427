//! Which part of a search a codeword belongs to. Several parts may find it, and only one keeps it.
//!
//! Each test takes the positions of a codeword's errors.

use super::live_positions;
use crate::Part;
use crate::covering::Covering;
use crate::problem::Problem;

/// For each of `count` live symbols, whether it is an error.
pub(super) fn wrong_symbols(count: usize, erased: &[usize], errors: &[usize]) -> Vec<bool> {
    let live = live_positions(count + erased.len(), erased);
    live.map(|position| errors.binary_search(&position).is_ok()).collect()
}

pub(super) fn of_position_search(
    problem: Problem,
    part: Part,
    erased: &[usize],
) -> impl Fn(&[usize]) -> bool {
    let covering = Covering::new(problem.forced_sets());
    move |errors| {
        // Fewer than τ errors are found together with any other positions, so the first ones are taken.
        let mut is_root = wrong_symbols(problem.length, erased, errors);
        let missing = problem.radius - is_root.iter().filter(|&&is_root| is_root).count();
        for is_root in is_root.iter_mut().filter(|is_root| !**is_root).take(missing) {
            *is_root = true;
        }
        covering.belongs_to(part, &is_root)
    }
}
