//! The bounds against published values and against their definitions.

use gs_core::{Error, GrsBounds};

#[test]
fn known_parameters() {
    let rows = [
        (23, 6, 12, 20, 11, 23),
        (255, 64, 120, 8, 4, 7),
        (255, 128, 70, 18, 5, 7),
        (255, 224, 16, 223, 14, 15),
        (255, 223, 17, 1666, 112, 120),
    ];
    for (length, dimension, radius, paper, multiplicity, list_bound) in rows {
        let bounds = GrsBounds::new(length, dimension).unwrap();
        assert_eq!(bounds.paper_multiplicity(radius), Some(paper));
        let exact = bounds.interpolation(radius).unwrap();
        assert_eq!((exact.multiplicity, exact.list_bound), (multiplicity, list_bound));
    }
}

#[test]
fn bounds_meet_their_definitions() {
    for (n, k) in (1..30usize).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let bounds = GrsBounds::new(n, k).unwrap();
        for radius in 0..=n + 1 {
            let reachable = (radius as f64) < n as f64 - ((n * (k - 1)) as f64).sqrt();
            assert_eq!(radius <= bounds.johnson_radius(), reachable);
            assert_eq!(bounds.johnson_list_bound(radius).is_some(), reachable);
            assert_eq!(bounds.interpolation(radius).is_some(), reachable);
            assert_eq!(bounds.paper_multiplicity(radius).is_some(), reachable);
            let (Some(exact), Some(paper)) =
                (bounds.interpolation(radius), bounds.paper_multiplicity(radius))
            else {
                continue;
            };
            let suffices = |s: usize, l: usize| {
                (0..=l).map(|b| (s * (n - radius)).saturating_sub(b * (k - 1))).sum::<usize>()
                    > n * s * (s + 1) / 2
            };
            let (s, l) = (exact.multiplicity, exact.list_bound);
            assert!(
                suffices(s, l)
                    && !suffices(s, l - 1)
                    && (1..s).all(|s| !suffices(s, s * n))
                    && s <= paper
            );
            assert!(
                bounds.paper_radius(paper) >= Some(radius)
                    && bounds.paper_radius(paper - 1) < Some(radius)
            );
            assert!(bounds.paper_list_bound(paper).is_none_or(|bound| bound >= l));
        }
    }
}

#[test]
fn extreme_parameters_do_not_overflow() {
    assert!(matches!(GrsBounds::new(5, 0), Err(Error::Dimension { .. })));
    assert!(GrsBounds::new(usize::MAX, 1).is_err());
    let length = u32::MAX as usize;
    for dimension in [1, 2, length / 2, length] {
        let bounds = GrsBounds::new(length, dimension).unwrap();
        assert_eq!(bounds.paper_radius(usize::MAX), Some(bounds.johnson_radius()));
        assert_eq!(bounds.interpolation_at(0, usize::MAX), None);
        assert!(bounds.interpolation_at(0, 1 << 20).is_some());
        assert_eq!(bounds.interpolation(usize::MAX), None);
        assert!(bounds.paper_list_bound(usize::MAX).is_none_or(|bound| bound > length));
    }
}
