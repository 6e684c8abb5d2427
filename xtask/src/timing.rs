//! Times that can be compared on a noisy machine.

use std::time::Instant;

const ROUNDS: usize = 5;

/// A task, which is told how many times it has run.
pub type Task<'a> = Box<dyn FnMut(usize) + 'a>;

/// Each task's seconds per call. The tasks take turns, for about `seconds` each in all, and the
/// best turn counts. The first call, which builds tables, does not.
pub fn race(seconds: f64, mut tasks: Vec<Task<'_>>) -> Vec<f64> {
    for task in tasks.iter_mut() {
        task(0);
    }
    let mut best = vec![f64::INFINITY; tasks.len()];
    for round in 0..ROUNDS {
        for (task, best) in
            tasks.iter_mut().zip(&mut best).filter(|(_, best)| round < 2 || **best < seconds)
        {
            let start = Instant::now();
            let mut calls = 0;
            while calls == 0 || start.elapsed().as_secs_f64() < seconds / ROUNDS as f64 {
                task(calls);
                calls += 1;
            }
            *best = best.min(start.elapsed().as_secs_f64() / calls as f64);
        }
    }
    best
}

/// [`race`] for one task.
pub fn time(seconds: f64, task: impl FnMut(usize)) -> f64 {
    race(seconds, vec![Box::new(task)])[0]
}

/// Three significant digits and a unit.
pub fn show(seconds: f64) -> String {
    let (value, unit) = [(1.0, "s"), (1e3, "ms")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e6, "µs"));
    let value = seconds * value;
    format!("{value:.0$} {unit}", 2 - (value.log10().clamp(0.0, 2.0) as usize))
}

/// The slope of the least-squares line through (log x, log y).
pub fn growth_exponent(points: &[(f64, f64)]) -> f64 {
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|(x, y)| of(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
    };
    let x = mean(&|x, _| x);
    let y = mean(&|_, y| y);
    mean(&|a, b| (a - x) * (b - y)) / mean(&|a, _| (a - x).powi(2))
}

#[test]
fn a_power_law_has_its_exponent() {
    assert!((growth_exponent(&[(2.0, 24.0), (3.0, 81.0), (10.0, 3000.0)]) - 3.0).abs() < 1e-9);
}
