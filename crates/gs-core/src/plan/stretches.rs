//! Cuts a range of radii into stretches of one kind, without looking at each.

use gs_algebra::low_level::sort;

/// Every radius this close to a landmark is looked at.
const NEIGHBOURHOOD: usize = 16;

/// The radii from `first` to `last`, which are all of one kind.
pub(super) struct Stretch<T> {
    pub first: usize,
    pub last: usize,
    pub kind: T,
}

/// The stretches from 0 to `last`, both of which are among the landmarks. Away from the landmarks,
/// two radii of one kind are taken to have only that kind between them.
pub(super) fn stretches<T: PartialEq>(
    landmarks: &[usize],
    last: usize,
    kind: &dyn Fn(usize) -> T,
) -> Vec<Stretch<T>> {
    let mut stretches = vec![Stretch { first: 0, last: 0, kind: kind(0) }];
    for sample in samples(landmarks, last) {
        // Invariant: the stretches cover the radii up to the last one's end, and `pending` holds
        // radii beyond it in decreasing order.
        let mut pending = vec![(sample, kind(sample))];
        while let Some((radius, own_kind)) = pending.pop() {
            let current = stretches.last_mut().expect("there is a stretch at 0");
            if own_kind == current.kind {
                current.last = radius;
            } else if radius == current.last + 1 {
                stretches.push(Stretch { first: radius, last: radius, kind: own_kind });
            } else {
                let middle = (current.last + radius) / 2;
                pending.extend([(radius, own_kind), (middle, kind(middle))]);
            }
        }
    }
    stretches
}

/// The radii from 1 to `last` that are near a landmark, in increasing order.
fn samples(landmarks: &[usize], last: usize) -> Vec<usize> {
    let near = |&landmark: &usize| {
        landmark.saturating_sub(NEIGHBOURHOOD).max(1)..=last.min(landmark + NEIGHBOURHOOD)
    };
    let mut samples: Vec<_> = landmarks.iter().flat_map(near).collect();
    sort(&mut samples);
    samples.dedup();
    samples
}
