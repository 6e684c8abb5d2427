//! Times and sizes for people.

/// `value` in the largest of the units, which are `step` apart, that it fills.
fn describe(mut value: f64, step: f64, units: &[&str]) -> String {
    let mut unit = 0;
    while value >= step && unit + 1 < units.len() {
        value /= step;
        unit += 1;
    }
    match value {
        ..10.0 => format!("{value:.1} {}", units[unit]),
        ..1e6 => format!("{value:.0} {}", units[unit]),
        _ => format!("{:.0e} {}", value.clamp(0.0, 1e308), units[unit]),
    }
}

pub(crate) fn describe_seconds(seconds: f64) -> String {
    describe(seconds * 1e6, 1000.0, &["µs", "ms", "s"])
}

pub(crate) fn describe_bytes(bytes: f64) -> String {
    describe(bytes / 1024.0, 1024.0, &["KiB", "MiB", "GiB"])
}
