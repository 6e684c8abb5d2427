//! One compiled sort for every type. The standard one is 5 to 10 KiB of code for each comparison.

use std::cmp::Ordering;

/// A stable sort, for lists that are short beside the work that made them.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        let sources = swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
        for (place, source) in sources.into_iter().enumerate() {
            items.swap(place, source);
        }
    }
}

/// [`sort_by`] the items' own order.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// What to swap with each place in turn, from the first.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));

    // An item moves when its place is filled, so both directions are kept up to date.
    let mut place_of: Vec<usize> = (0..count).collect();
    let mut item_at = place_of.clone();
    for (place, source) in sources.iter_mut().enumerate() {
        *source = place_of[*source];
        item_at[*source] = item_at[place];
        place_of[item_at[place]] = *source;
    }
    sources
}
