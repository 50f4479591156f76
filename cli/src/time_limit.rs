//! The part of `--time-limit` that is kept back for writing the result. The estimates suit a slow machine.

use std::time::Duration;

use max_crown::{Budget, Instance};

use crate::io::SolutionKind;

/// Loading the executable and ending the process, which the budget's clock does not see.
const PROCESS: Duration = Duration::from_millis(8);
/// A limit too short for the output is overrun anyway, and the result should still be worth writing.
const LARGEST_RESERVE: f64 = 0.8;

/// `budget`, ending early enough for the command to spend `writing` afterwards.
pub fn before_writing(budget: &Budget, writing: Duration) -> Budget {
    let most = budget.remaining().unwrap_or_default().mul_f64(LARGEST_RESERVE);
    budget.sooner_by((PROCESS + writing).min(most))
}

/// What writing a layout of `instance` takes.
pub fn layout_writing(instance: &Instance, kind: SolutionKind) -> Duration {
    let (boxes, edges) = (instance.box_count() as u64, instance.edges().len() as u64);
    let nanoseconds = match kind {
        // The picture grows up to about 500 boxes, and has labels up to 2,000.
        SolutionKind::Png => 100_000_000 + 2_000_000 * boxes.min(500) + 400_000 * boxes.min(2_000) + 40_000 * boxes,
        SolutionKind::Svg => 1_000_000 + 5_000 * boxes + 500 * edges,
        SolutionKind::Json | SolutionKind::Csv => 1_500 * boxes,
    };
    Duration::from_nanos(nanoseconds)
}

/// What drawing a cloud and rendering `pngs` pictures of it takes.
pub fn cloud_writing(words: usize, pngs: usize) -> Duration {
    Duration::from_micros((150 * words + 200_000 * pngs) as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_output_leaves_some_time_to_solve() {
        let left = |writing| {
            let budget = before_writing(&Budget::within(Duration::from_secs(1000)), Duration::from_secs(writing));
            budget.remaining().unwrap().as_secs()
        };
        assert!((600..700).contains(&left(300)));
        assert!((100..200).contains(&left(5000)));
        assert!(before_writing(&Budget::default(), Duration::from_secs(1)).remaining().is_none());
    }
}
