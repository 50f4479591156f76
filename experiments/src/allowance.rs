//! How far a run may overshoot its budget. The rule is the same for built-in algorithms and external solvers.

/// For starting up, reading the instance and printing.
const SECONDS: f64 = 0.25;
/// For looking at the clock only now and then.
const SHARE: f64 = 0.05;

/// The time by which a run with this budget must have answered.
pub(crate) fn deadline(budget: f64) -> f64 {
    budget * (1.0 + SHARE) + SECONDS
}

pub(crate) fn in_words() -> String {
    format!("the allowance of {SECONDS} s plus {}%", 100.0 * SHARE)
}
