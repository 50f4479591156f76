//! A run's profit over time, and its primal integral.

/// Seconds and the best profit by then, both rising. Before the first step there is no layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Steps(pub Vec<(f64, f64)>);

impl Steps {
    /// The share of `best` that the run has by then.
    pub fn share_at(&self, seconds: f64, best: f64) -> f64 {
        self.0.iter().rfind(|step| step.0 <= seconds).map_or(0.0, |step| super::ratio(step.1, best))
    }

    /// Berthold's primal integral: ∫ (1 - profit(t) / best) dt from 0 to `horizon`, with no profit before the first
    /// layout. It is in seconds, and lower is better.
    pub fn primal_integral(&self, best: f64, horizon: f64) -> f64 {
        let (mut integral, mut since, mut gap) = (0.0, 0.0, 1.0);
        for &(seconds, profit) in self.0.iter().take_while(|step| step.0 < horizon) {
            integral += gap * (seconds - since);
            (since, gap) = (seconds, 1.0 - super::ratio(profit, best));
        }
        integral + gap * (horizon - since)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_integral_is_the_area_above_the_staircase() {
        let steps = Steps(vec![(1.0, 2.0), (3.0, 6.0), (7.0, 8.0)]);
        let horizons = [0.5, 2.0, 5.0, 9.0];
        assert_eq!(horizons.map(|horizon| steps.primal_integral(8.0, horizon)), [0.5, 1.75, 3.0, 3.5]);
        assert_eq!(horizons.map(|seconds| steps.share_at(seconds, 8.0)), [0.0, 0.25, 0.75, 1.0]);
        assert_eq!(Steps(vec![(1.0, 0.0)]).primal_integral(0.0, 9.0), 1.0);
    }
}
