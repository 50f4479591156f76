//! Holds what a run claims against all that is known of its instance.

use crate::record::{Outcome, Reference};

/// The allowance for a figure that was rounded when it was printed. The verifier has the same.
const PRINTED: f64 = 1e-6;
/// The allowance for two sums of the same profits in different orders.
const SUMMED: f64 = 1e-12;

/// Reference / profit. Nothing out of nothing is perfect, and nothing out of something is infinitely bad.
pub(crate) fn ratio(reference: f64, profit: f64) -> f64 {
    if reference == profit { 1.0 } else { reference / profit }
}

/// Whether `value` is above `limit` by more than rounding. Whole numbers are not rounded.
pub(crate) fn exceeds(value: f64, limit: f64) -> bool {
    exceeds_by(value, limit, PRINTED)
}

/// Whether one verified profit is above another by more than the order of a sum explains.
pub(crate) fn is_higher(profit: f64, other: f64) -> bool {
    exceeds_by(profit, other, SUMMED)
}

fn exceeds_by(value: f64, limit: f64, allowance: f64) -> bool {
    let is_whole = |number: f64| number.fract() == 0.0 && number < (1u64 << 53) as f64;
    value > limit * if is_whole(value) && is_whole(limit) { 1.0 } else { 1.0 + allowance }
}

/// The best profit, or the least cost, that is known to be possible.
pub(crate) struct Known {
    minimize: bool,
    has_learnt: bool,
    /// Reached by a verified result.
    reached: f64,
    /// That, or an optimum that a file may have stated in few digits.
    possible: f64,
    /// What the rows' own facts call the best known. It refutes nothing, since it may be a file's word alone.
    stated: Option<f64>,
}

impl Known {
    pub fn nothing(minimize: bool) -> Self {
        let worst = if minimize { f64::INFINITY } else { 0.0 };
        Self { minimize, has_learnt: false, reached: worst, possible: worst, stated: None }
    }

    fn better(&self) -> fn(f64, f64) -> f64 {
        if self.minimize { f64::min } else { f64::max }
    }

    pub fn hear(&mut self, stated: Option<f64>) {
        self.stated = self.stated.into_iter().chain(stated).reduce(self.better());
    }

    /// The best of all that was reached or stated, unless nothing was.
    pub fn best(&self) -> Option<f64> {
        let possible = self.has_learnt.then_some(self.possible).filter(|value| value.is_finite());
        possible.into_iter().chain(self.stated).reduce(self.better())
    }

    pub fn learn(&mut self, outcome: &Outcome) {
        let better = self.better();
        self.has_learnt |= outcome.reference.is_none() || outcome.profit > 0.0;
        let optimum = outcome.reference.as_ref().filter(|reference| reference.kind.is_exact());
        // A reference for a cost may have found no assignment at all.
        if !self.minimize || outcome.reference.is_none() {
            self.reached = better(self.reached, outcome.profit);
        }
        self.has_learnt |= optimum.is_some();
        self.possible = better(self.possible, self.reached);
        self.possible = optimum.map_or(self.possible, |optimum| better(self.possible, optimum.value));
    }

    fn beats(&self, value: f64, other: f64, allowance: f64) -> bool {
        if self.minimize { exceeds_by(other, value, allowance) } else { exceeds_by(value, other, allowance) }
    }

    /// Why the result cannot be right.
    pub fn refute(&self, outcome: &Outcome, reference: Option<&Reference>) -> Option<String> {
        let (own, possible) = (outcome.profit, self.possible);
        let (name, side, kind_of_bound, bound) = match self.minimize {
            true => ("cost", "below", "a lower", outcome.lower_bound),
            false => ("profit", "above", "an upper", outcome.upper_bound),
        };
        if let Some(reference) = reference.filter(|reference| self.beats(own, reference.value, PRINTED)) {
            let kind = reference.kind.name();
            return Some(format!("the {name} {own} is {side} the reference {} ({kind})", reference.value));
        }
        let is_beaten = self.beats(self.reached, own, SUMMED) || self.beats(possible, own, PRINTED);
        if outcome.optimal && is_beaten {
            return Some(format!("it claims that {own} is optimal, but {possible} is possible"));
        }
        if let Some(bound) = bound.filter(|&bound| self.beats(possible, bound, PRINTED)) {
            return Some(format!("it claims {kind_of_bound} bound of {bound}, but {possible} is possible"));
        }
        let is_broken = |&guarantee: &f64| match guarantee {
            1.0 => is_beaten,
            _ => ratio(possible, own) > guarantee * (1.0 + PRINTED),
        };
        let guarantee = outcome.guarantee.filter(|_| !outcome.in_expectation).filter(is_broken)?;
        Some(format!("its guarantee of {guarantee} is broken: the profit is {own}, but {possible} is possible"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_refuted(minimize: bool, rival: f64, claim: &Outcome) -> bool {
        let mut known = Known::nothing(minimize);
        known.learn(&Outcome { profit: rival, ..Outcome::default() });
        known.refute(claim, None).is_some()
    }

    #[test]
    fn no_tolerance_lets_a_false_optimum_stand() {
        let optimal = |profit| Outcome { profit, optimal: true, ..Outcome::default() };
        for (own, rival) in [(1e10 + 4.0, 1e10 + 13.0), (1e15, 1e15 + 1.0), (1e8 + 0.25, 1e8 + 0.5)] {
            assert!(is_refuted(false, rival, &optimal(own)) && !is_refuted(false, own, &optimal(rival)));
            assert!(is_refuted(true, own, &optimal(rival)) && !is_refuted(true, rival, &optimal(own)));
            assert!(is_refuted(false, rival, &Outcome { profit: own, guarantee: Some(1.0), ..Outcome::default() }));
        }
        assert!(is_refuted(false, 1e10 + 13.0, &Outcome { upper_bound: Some(1e10 + 4.0), ..Outcome::default() }));
        assert!(!is_refuted(false, 0.1 + 0.2, &optimal(0.3)));
    }
}
