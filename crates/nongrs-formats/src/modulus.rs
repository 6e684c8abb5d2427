//! A field's modulus, written as one number or as a polynomial.

use crate::element::signed_terms;
use crate::expression;
use nongrs::BigUint;

/// No field has a modulus of a higher degree.
const MAX_DEGREE: usize = 256;

/// The coefficients from the constant term up. A number holds them as its base-p digits.
pub(crate) fn parse(text: &str, prime: u64) -> Option<Vec<u64>> {
    match expression::evaluate(text) {
        Some(number) => Some(digits(number, prime)),
        None => polynomial(text, prime),
    }
}

fn digits(mut number: BigUint, prime: u64) -> Vec<u64> {
    let mut digits = Vec::new();
    while number != BigUint::ZERO {
        digits.push((&number % prime).try_into().expect("a remainder is below the prime"));
        number /= prime;
    }
    digits
}

/// Terms such as `2*x^3` in one variable, with coefficients below p and no degree twice.
fn polynomial(text: &str, prime: u64) -> Option<Vec<u64>> {
    let text = text.replace("**", "^");
    let mut coefficients: Vec<Option<u64>> = Vec::new();
    let mut variable = None;
    for (is_negative, term) in signed_terms(text.trim()) {
        let term = term.trim();
        let (digits, power) =
            term.split_at(term.find(|c: char| !c.is_ascii_digit()).unwrap_or(term.len()));
        let coefficient =
            if digits.is_empty() && !power.is_empty() { 1 } else { digits.parse().ok()? };

        let mut degree = 0;
        if !power.is_empty() {
            let power = power
                .trim_start()
                .strip_prefix('*')
                .filter(|_| !digits.is_empty())
                .unwrap_or(power);
            let (name, exponent) = power.split_once('^').unwrap_or((power, "1"));
            let name = name.trim();
            let is_name = name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_');
            if !(is_name || name == "$.1") || *variable.get_or_insert(name) != name {
                return None;
            }
            degree = usize::try_from(expression::evaluate(exponent)?).ok()?;
        }

        if degree > MAX_DEGREE || coefficient >= prime {
            return None;
        }
        coefficients.resize(coefficients.len().max(degree + 1), None);
        let signed = if is_negative { (prime - coefficient) % prime } else { coefficient };
        if coefficients[degree].replace(signed).is_some() {
            return None;
        }
    }
    Some(coefficients.into_iter().map(Option::unwrap_or_default).collect())
}
