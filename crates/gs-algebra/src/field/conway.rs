//! Conway polynomials, from Frank Lübeck's table: every q ≤ 2^20, and 2^m up to 2^32.

const TABLE: &str = include_str!("../../data/conway.tsv");

/// The coefficients from the constant term up.
pub(super) fn conway_polynomial(prime: u64, degree: u32) -> Option<Vec<u64>> {
    let key = format!("{prime}\t{degree}\t");
    let coefficients = TABLE.lines().find_map(|line| line.strip_prefix(&key))?;
    coefficients.split_whitespace().map(|coefficient| coefficient.parse().ok()).collect()
}
