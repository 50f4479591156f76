//! Verifies every layout that an external solver printed, and picks the one that counts.

use std::collections::HashSet;
use std::ops::Range;

use super::layout::{FINE_STEPS, thinned};
use super::printed::Printed;
use crate::record::Outcome;
use crate::results::Known;
use crate::task::Limits;
use crate::{allowance, process};

/// Verifying a flood of layouts must end well before the judging itself times out.
const MOST_SECONDS: f64 = Limits::DEFAULT.seconds / 2.0;

/// The seconds by which a layout must have come.
#[derive(Clone, Copy)]
pub(super) struct Deadlines {
    pub budget: Option<f64>,
    pub time_limit: f64,
}

impl Deadlines {
    /// 2 within the budget, 1 within the time limit, and 0 beyond it.
    fn punctuality(self, seconds: f64) -> u8 {
        match self.budget.is_none_or(|budget| seconds <= allowance::deadline(budget)) {
            _ if seconds > self.time_limit => 0,
            in_budget => 1 + u8::from(in_budget),
        }
    }
}

/// The best of the most punctual layouts, with the profit over time. One false layout or claim refutes them all.
pub(super) fn select(
    printed: &Printed,
    places: &[Range<usize>],
    deadlines: Deadlines,
    judge: impl Fn(&[u8]) -> Result<Outcome, String>,
) -> Result<Option<Outcome>, String> {
    let punctuality = |place: &Range<usize>| deadlines.punctuality(printed.arrival(place.end));
    let Some(best_punctuality) = places.first().map(punctuality) else { return Ok(None) };
    // Times only grow, so the most punctual come first.
    let counting = places.partition_point(|place| punctuality(place) == best_punctuality);
    let numbered = |index: usize, fault: String| match places.len() {
        1 => fault,
        count => format!("layout {} of {count}: {fault}", index + 1),
    };

    let (mut chosen, mut steps, mut claims) = (None::<Outcome>, Vec::new(), Vec::new());
    let (mut known, mut seen, mut unverified) = (Known::nothing(false), HashSet::new(), 0);
    let give_up_at = process::awake_seconds() + MOST_SECONDS;
    for (index, place) in places.iter().enumerate() {
        if index + 1 != counting && process::awake_seconds() > give_up_at {
            unverified += 1;
            continue;
        }
        if !seen.insert(&printed.bytes[place.clone()]) {
            continue;
        }
        let outcome = judge(&printed.bytes[place.clone()]).map_err(|fault| numbered(index, fault))?;
        known.learn(&outcome);
        let Outcome { profit, optimal, upper_bound, guarantee, in_expectation, .. } = outcome;
        if optimal || upper_bound.is_some() || guarantee.is_some() {
            claims.push((
                index,
                Outcome { profit, optimal, upper_bound, guarantee, in_expectation, ..Outcome::default() },
            ));
        }
        // Of equal layouts the last counts, since it has the proof and the final metrics.
        if index < counting && chosen.as_ref().is_none_or(|best| profit >= best.profit) {
            let seconds = printed.arrival(place.end);
            steps.extend(chosen.is_none_or(|best| profit > best.profit).then_some((seconds, profit)));
            chosen = Some(Outcome { answered: Some(seconds), ..outcome });
        }
    }
    if let Some(fault) = claims.iter().find_map(|(index, claim)| Some(numbered(*index, known.refute(claim, None)?))) {
        return Err(fault);
    }
    Ok(chosen.map(|mut chosen| {
        if places.len() > 1 {
            chosen.progress = thinned(steps.into_iter(), FINE_STEPS);
        }
        let late = places.len() - counting;
        chosen.notes.extend((late > 0).then(|| format!("{late} of its {} layouts came too late", places.len())));
        chosen.notes.extend((unverified > 0).then(|| format!("left out {unverified} layouts for lack of time")));
        chosen
    }))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::io::Read;

    use super::*;

    /// What counts of three "layouts" worth 2, 3 and 4, which come after 1, 2 and 3 seconds.
    fn counted(budget: Option<f64>, time_limit: f64) -> (f64, Option<f64>, usize) {
        let seconds = Cell::new(0.0);
        let stream = b"[2]\n".chain(&b"[3]\n"[..]).chain(&b"[4]\n"[..]);
        let printed = Printed::read(stream, || seconds.replace(seconds.get() + 1.0) + 1.0).unwrap();
        let judge = |text: &[u8]| Ok(Outcome { profit: f64::from(text[1] - b'0'), ..Outcome::default() });
        let chosen = select(&printed, &printed.values(None).places, Deadlines { budget, time_limit }, judge);
        let Outcome { profit, answered, progress, .. } = chosen.unwrap().unwrap();
        (profit, answered, progress.len())
    }

    #[test]
    fn the_best_layout_within_the_budget_counts_and_else_a_late_one_is_shown() {
        assert_eq!(counted(None, 9.0), (4.0, Some(3.0), 3));
        assert_eq!(counted(None, 2.5), (3.0, Some(2.0), 2));
        assert_eq!(counted(Some(1.7), 9.0), (3.0, Some(2.0), 2));
        assert_eq!(counted(Some(1.6), 9.0), (2.0, Some(1.0), 1));
        assert_eq!(counted(Some(0.1), 2.5), (3.0, Some(2.0), 2));
    }
}
