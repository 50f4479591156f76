//! Means, intervals and fits.

use polars::prelude::{ChunkAgg, ChunkQuantile, ChunkVar, Float64Chunked};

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

    /// The geometric mean of positive values, and its 95% confidence interval.
    pub fn geometric(values: impl IntoIterator<Item = f64>) -> Option<(f64, Option<(f64, f64)>)> {
        let logs = Self::of(values.into_iter().map(f64::ln))?;
        Some((logs.mean.exp(), logs.margin.map(|margin| ((logs.mean - margin).exp(), (logs.mean + margin).exp()))))
    }
}

/// A ratio is infinite when the profit is zero. Compensated sums and interpolation turn that into NaN.
pub(crate) fn or_infinite(value: f64) -> f64 {
    if value.is_nan() { f64::INFINITY } else { value }
}

/// Half the width of the 95% confidence interval of a mean, by Student's t.
pub(crate) fn margin(deviation: f64, count: usize) -> Option<f64> {
    (count > 1 && deviation.is_finite()).then(|| student_t(count - 1) * deviation / (count as f64).sqrt())
}

/// The 97.5% quantile of Student's t: tabulated for few degrees of freedom, else by the Cornish-Fisher expansion.
fn student_t(freedom: usize) -> f64 {
    const FIRST: [f64; 8] = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060];
    let v = freedom as f64;
    FIRST.get(freedom - 1).copied().unwrap_or(1.959964 + (2.372271 + (2.822499 + (2.55585 + 1.58953 / v) / v) / v) / v)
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
    /// `None` if x is constant.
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
    fn the_fit_recovers_an_exponent() {
        let points: Vec<_> = [10.0_f64, 100.0, 1000.0].iter().map(|n| (n.ln(), (3.0 * n.powf(1.5)).ln())).collect();
        let fit = Regression::of(&points).unwrap();
        assert!((fit.slope - 1.5).abs() < 1e-9 && fit.margin.unwrap() < 1e-5);
        assert!(Regression::of(&[(1.0, 1.0), (1.0, 2.0)]).is_none());
    }
}
