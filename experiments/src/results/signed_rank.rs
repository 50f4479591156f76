//! Wilcoxon's signed-rank test, the paired test of two solvers over their common instances.

use statrs::distribution::{ContinuousCDF, Normal};

/// The exact distribution costs n³ steps. Beyond this many pairs, the normal one is close to it.
const MAX_EXACT: usize = 200;

/// The two-sided p-value of the hypothesis that the differences are symmetric about zero.
///
/// Zeros are dropped, equal magnitudes share their mean rank, and infinite ones rank highest. Under the hypothesis
/// each rank is positive or negative by the toss of a coin, and p is twice the chance that the positive ranks sum to
/// no more than the smaller of the two sums seen.
pub(crate) fn p_value(differences: &[f64]) -> f64 {
    let mut sorted: Vec<f64> = differences.iter().copied().filter(|difference| difference.abs() > 0.0).collect();
    sorted.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // Ranks are doubled, so that a mean rank is a whole number.
    let mut ranks: Vec<usize> = Vec::new();
    for tied in sorted.chunk_by(|a, b| a.abs() == b.abs() || b.abs() - a.abs() < 1e-12) {
        ranks.extend(std::iter::repeat_n(2 * ranks.len() + tied.len() + 1, tied.len()));
    }
    let positive: usize = ranks.iter().zip(&sorted).filter(|pair| *pair.1 > 0.0).map(|pair| pair.0).sum();
    let smaller = positive.min(ranks.iter().sum::<usize>() - positive);
    let tail = if ranks.len() <= MAX_EXACT { exact_tail(&ranks, smaller) } else { normal_tail(&ranks, smaller) };
    (2.0 * tail).min(1.0)
}

/// The chance that a random subset of the ranks sums to at most `limit`.
fn exact_tail(ranks: &[usize], limit: usize) -> f64 {
    let mut chance_of_sum = vec![0.0; limit + 1];
    chance_of_sum[0] = 1.0;
    for &rank in ranks {
        for sum in (0..=limit).rev() {
            let with_rank = sum.checked_sub(rank).map_or(0.0, |rest| chance_of_sum[rest]);
            chance_of_sum[sum] = (chance_of_sum[sum] + with_rank) / 2.0;
        }
    }
    chance_of_sum.iter().sum()
}

/// The same by the normal distribution with mean Σr / 2 and variance Σr² / 4.
fn normal_tail(ranks: &[usize], limit: usize) -> f64 {
    let mean = ranks.iter().sum::<usize>() as f64 / 2.0;
    let deviation = ranks.iter().map(|&rank| (rank as f64).powi(2)).sum::<f64>().sqrt() / 2.0;
    Normal::standard().cdf((limit as f64 - mean) / deviation)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_trying_every_choice_of_signs() {
        let differences = [0.5, -0.5, 1.0, 2.0, 2.0, -3.0, 4.0, f64::INFINITY, 0.0];
        let ranks = [1.5, 1.5, 3.0, 4.5, 4.5, 6.0, 7.0, 8.0];
        let sum = |signs: u32| (0..8).filter(|bit| signs >> bit & 1 == 1).map(|bit| ranks[bit]).sum::<f64>();
        let as_extreme = (0..256).filter(|&signs| sum(signs).min(36.0 - sum(signs)) <= 7.5).count();
        assert!((p_value(&differences) - as_extreme as f64 / 256.0).abs() < 1e-12);
    }

    #[test]
    fn six_wins_are_the_fewest_that_are_significant_and_ties_say_nothing() {
        assert_eq!([5, 6].map(|wins| p_value(&vec![1.0; wins])), [0.0625, 0.03125]);
        assert_eq!([p_value(&[]), p_value(&[0.0; 30])], [1.0, 1.0]);
    }

    #[test]
    fn the_normal_tail_meets_the_exact_one() {
        let ranks: Vec<usize> = (1..=MAX_EXACT).map(|rank| 2 * rank).collect();
        for limit in [16_000, 17_000, 20_000] {
            assert!((normal_tail(&ranks, limit) / exact_tail(&ranks, limit) - 1.0).abs() < 0.02, "{limit}");
        }
    }
}
