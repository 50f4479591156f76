//! Means, intervals and fits.
//!
//! Runs on one instance are not independent, so whatever gets an interval goes through [`instance_means`] first.

use std::collections::HashMap;
use std::hash::Hash;

use polars::prelude::{ChunkAgg, ChunkQuantile, ChunkVar, Float64Chunked};
use statrs::distribution::{ContinuousCDF, StudentsT};

/// A sample in a few numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stats {
    pub mean: f64,
    pub median: f64,
    pub min: f64,
    pub max: f64,
    /// Half the width of the mean's 95% confidence interval.
    pub margin: Option<f64>,
}

impl Stats {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let column = Float64Chunked::from_vec("".into(), values.into_iter().collect());
        let count = column.len();
        Some(Self {
            mean: or_infinite(column.mean()?),
            median: or_infinite(column.median()?),
            min: column.min()?,
            max: column.max()?,
            margin: column.std(1).and_then(|deviation| margin(deviation, count)),
        })
    }
}

/// A geometric mean, and its 95% confidence interval by Student's t on the logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub mean: f64,
    /// Missing for a single instance, and if the mean is zero or infinite.
    pub interval: Option<(f64, f64)>,
}

impl Estimate {
    /// Of values that are not negative, each with its instance. Every instance counts once.
    pub fn of<K: Eq + Hash>(values: impl IntoIterator<Item = (K, f64)>) -> Option<Self> {
        Self::of_logs(instance_means(values.into_iter().map(|(instance, value)| (instance, value.ln()))))
    }

    /// Of the natural logarithms of independent values.
    pub fn of_logs(logs: Vec<f64>) -> Option<Self> {
        if logs.iter().any(|log| !log.is_finite()) {
            return Some(Self { mean: or_infinite(logs.iter().sum()).exp(), interval: None });
        }
        let Stats { mean, margin, .. } = Stats::of(logs)?;
        Some(Self { mean: mean.exp(), interval: margin.map(|margin| ((mean - margin).exp(), (mean + margin).exp())) })
    }
}

/// The mean of each instance's values, in the order in which the instances first occur.
pub(crate) fn instance_means<K: Eq + Hash>(values: impl IntoIterator<Item = (K, f64)>) -> Vec<f64> {
    let mut index_by_instance = HashMap::new();
    let mut sums: Vec<(f64, f64)> = Vec::new();
    for (instance, value) in values {
        let index = *index_by_instance.entry(instance).or_insert(sums.len());
        if index == sums.len() {
            sums.push((0.0, 0.0));
        }
        sums[index] = (sums[index].0 + value, sums[index].1 + 1.0);
    }
    sums.into_iter().map(|(sum, count)| sum / count).collect()
}

/// A ratio is infinite when the profit is zero. Compensated sums and interpolation turn that into NaN.
pub(crate) fn or_infinite(value: f64) -> f64 {
    if value.is_nan() { f64::INFINITY } else { value }
}

/// Half the width of the 95% confidence interval of a mean, by Student's t.
pub(crate) fn margin(deviation: f64, count: usize) -> Option<f64> {
    (count > 1 && deviation.is_finite()).then(|| student_t(count - 1) * deviation / (count as f64).sqrt())
}

/// The 97.5% quantile of Student's t, to the four decimals of printed tables, so that an interval can be checked by hand.
fn student_t(freedom: usize) -> f64 {
    // From here on the four decimals stay the same, and far beyond it statrs loses them.
    const MOST_FREEDOM: usize = 30_000;
    let freedom = freedom.min(MOST_FREEDOM) as f64;
    let distribution = StudentsT::new(0.0, 1.0, freedom).expect("there is at least one degree of freedom");
    (distribution.inverse_cdf(0.975) * 1e4).round() / 1e4
}

/// The least-squares line through points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Regression {
    pub slope: f64,
    /// Half the width of the slope's 95% confidence interval.
    pub margin: Option<f64>,
    /// Pearson's r, unless y is constant.
    pub correlation: Option<f64>,
}

impl Regression {
    /// Through one point for each instance, the mean of its runs. `None` if x is constant.
    pub fn over_instances<K: Copy + Eq + Hash>(points: &[(K, (f64, f64))]) -> Option<Self> {
        let xs = instance_means(points.iter().map(|&(instance, (x, _))| (instance, x)));
        let ys = instance_means(points.iter().map(|&(instance, (_, y))| (instance, y)));
        Self::of(&xs.into_iter().zip(ys).collect::<Vec<_>>())
    }

    /// Through independent points. `None` if x is constant.
    pub fn of(points: &[(f64, f64)]) -> Option<Self> {
        let first = *points.first()?;
        // Measuring from the first point makes a constant coordinate exactly zero.
        let shifted = || points.iter().map(|(x, y)| (x - first.0, y - first.1));
        let count = points.len() as f64;
        let (mean_x, mean_y) = shifted().fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x / count, sum.1 + y / count));
        let (xx, xy, yy) = shifted()
            .map(|(x, y)| (x - mean_x, y - mean_y))
            .fold((0.0, 0.0, 0.0), |(xx, xy, yy), (x, y)| (xx + x * x, xy + x * y, yy + y * y));
        let slope = xy / xx;
        let error = ((yy - slope * xy).max(0.0) / (count - 2.0) / xx).sqrt();
        (xx > 0.0).then(|| Self {
            slope,
            margin: (points.len() > 2).then(|| student_t(points.len() - 2) * error),
            correlation: (yy > 0.0).then(|| (xy / (xx * yy).sqrt()).clamp(-1.0, 1.0)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_match_the_tables() {
        for (freedom, quantile) in [(1, 12.706), (9, 2.262), (12, 2.179), (30, 2.042), (120, 1.980)] {
            assert!((student_t(freedom) - quantile).abs() < 6e-4, "{freedom}");
        }
    }

    #[test]
    fn quantiles_of_large_samples_match_the_cornish_fisher_expansion() {
        for freedom in (0..120).map(|step| (30.0 * 1.1_f64.powi(step)).round()) {
            let expansion = 1.959964 + (2.372271 + (2.822499 + 2.55585 / freedom) / freedom) / freedom;
            assert!((student_t(freedom as usize) - expansion).abs() < 6e-5, "{freedom}");
        }
    }

    #[test]
    fn a_small_sample_by_hand() {
        let stats = Stats::of([1.0, 2.0, 6.0]).unwrap();
        assert_eq!((stats.mean, stats.median, stats.min, stats.max), (3.0, 2.0, 1.0, 6.0));
        assert!((stats.margin.unwrap() - 4.3027 * (7.0_f64 / 3.0).sqrt()).abs() < 1e-9);
        assert!(Stats::of([]).is_none() && Stats::of([1.0]).unwrap().margin.is_none());
    }

    #[test]
    fn a_run_without_profit_is_not_averaged_away() {
        let stats = Stats::of([1.0, f64::INFINITY, 2.0, f64::INFINITY, 1.0]).unwrap();
        assert_eq!((stats.mean, stats.median, stats.margin), (f64::INFINITY, 2.0, None));
    }

    #[test]
    fn repeats_of_an_instance_do_not_narrow_an_interval() {
        let once = [("a", 1.0), ("b", 2.0), ("c", 4.0)];
        let repeated = once.into_iter().chain([("a", 1.0); 29]).chain([("b", 1.0), ("b", 4.0)]);
        for estimate in [Estimate::of(once), Estimate::of(repeated)].map(Option::unwrap) {
            let ((low, high), spread) = (estimate.interval.unwrap(), 4.3027 / 3_f64.sqrt());
            assert!((estimate.mean - 2.0).abs() < 1e-9 && (high.log2() - 1.0 - spread).abs() < 1e-9 && low > 0.0);
        }
        assert_eq!(Estimate::of([("a", 1.0), ("a", 9.0)]).unwrap().interval, None);
        assert_eq!(Estimate::of([("a", 0.0), ("b", 9.0)]), Some(Estimate { mean: 0.0, interval: None }));
        assert_eq!(Estimate::of([("a", f64::INFINITY), ("b", 9.0)]).unwrap().mean, f64::INFINITY);
    }

    #[test]
    fn the_fit_recovers_an_exponent() {
        let points: Vec<_> = [10.0_f64, 100.0, 1000.0].iter().map(|n| (n.ln(), (3.0 * n.powf(1.5)).ln())).collect();
        let fit = Regression::of(&points).unwrap();
        assert!((fit.slope - 1.5).abs() < 1e-9 && fit.margin.unwrap() < 1e-5);
        assert!(Regression::of(&[(1.0, 1.0), (1.0, 2.0)]).is_none());
    }
}
