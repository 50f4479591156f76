//! The quick linear relaxation, which every instance gets, solved approximately through its dual.
//!
//! ```text
//! maximise   sum_e profit_e x_e
//! subject to sum_e a_re x_e <= limit_r   for each row r, with all a_re >= 0
//!            0 <= x_e <= 1
//! ```
//!
//! Any prices y_r >= 0 give the bound `sum_r y_r limit_r + sum_e max(0, profit_e - sum_r y_r a_re)`. So validity never
//! depends on convergence.
//!
//! This is the one first-order solver beside the [method of multipliers](crate::gap::multipliers). It stays because it
//! runs on millions of edges, again after each round of new rows, and so can afford only a few sweeps. With weights of
//! one sign it can set each row's price outright, and two to five sweeps do. The method of multipliers moves a price one
//! step a sweep: on the same rows its bound is up to 3% higher after five sweeps, and comes within 0.2% after twenty.

use crate::Budget;

/// The sweeps in one call of [`Relaxation::optimise`] are this divided by the number of edges, within [`SWEEPS`].
const SWEEP_WORK: usize = 250_000;
const SWEEPS: (usize, usize) = (2, 5);
/// A surplus of this part of its profit takes an edge from 0 to 1.
const SMOOTHING: f64 = 0.25;

struct Row {
    /// Edges and their coefficients.
    entries: Vec<(u32, f64)>,
    limit: f64,
    price: f64,
}

#[derive(Clone, Copy)]
struct Column {
    profit: f64,
    /// The profit less the prices of its rows.
    surplus: f64,
    /// The value around which the objective is smoothed.
    centre: f64,
    /// How fast the value follows the surplus.
    slope: f64,
}

impl Column {
    fn value_at(self, surplus: f64) -> f64 {
        (self.centre + surplus * self.slope).clamp(0.0, 1.0)
    }
}

/// The proximal point method: coordinate descent on the dual of a smoothed objective, whose centre follows the solution.
pub(super) struct Relaxation {
    columns: Vec<Column>,
    rows: Vec<Row>,
}

impl Relaxation {
    pub fn new(profits: Vec<f64>) -> Self {
        let column = |profit| Column { profit, surplus: profit, centre: 0.5, slope: 1.0 / (SMOOTHING * profit) };
        Self { columns: profits.into_iter().map(column).collect(), rows: Vec::new() }
    }

    /// How much of the edge the current solution takes.
    pub fn value(&self, edge: usize) -> f64 {
        self.columns[edge].value_at(self.columns[edge].surplus)
    }

    /// Adds a row, given as distinct edges with their coefficients, if the current solution breaks it.
    pub fn add_if_broken(&mut self, entries: impl Iterator<Item = (usize, f64)> + Clone, limit: f64) {
        if entries.clone().map(|(edge, weight)| weight * self.value(edge)).sum::<f64>() > limit * (1.0 + 1e-3) {
            let mut entries: Vec<_> =
                entries.filter(|&(_, weight)| weight > 0.0).map(|(edge, weight)| (edge as u32, weight)).collect();
            // Long rows are read several times faster in the order of memory.
            entries.sort_unstable_by_key(|&(edge, _)| edge);
            self.rows.push(Row { entries, limit, price: 0.0 });
        }
    }

    /// The entries and the limit of each row.
    pub fn rows(&self) -> impl Iterator<Item = (&[(u32, f64)], f64)> {
        self.rows.iter().map(|row| (&row.entries[..], row.limit))
    }

    pub fn optimise(&mut self, budget: &Budget) {
        for _ in 0..(SWEEP_WORK / self.columns.len()).clamp(SWEEPS.0, SWEEPS.1) {
            self.sweep(budget, Row::balance);
            self.columns.iter_mut().for_each(|column| column.centre = column.value_at(column.surplus));
        }
    }

    fn sweep(&mut self, budget: &Budget, mut best_price: impl FnMut(&Row, &[Column]) -> f64) {
        for rows in self.rows.chunks_mut(64).take_while(|_| !budget.expired()) {
            for row in rows {
                let price = best_price(row, &self.columns);
                let rise = price - std::mem::replace(&mut row.price, price);
                if rise != 0.0 {
                    row.entries.iter().for_each(|&(edge, weight)| self.columns[edge as usize].surplus -= rise * weight);
                }
            }
        }
    }

    /// Sets each price to its best value without smoothing, and adds up the bound afresh.
    pub fn bound(&mut self, budget: &Budget) -> f64 {
        self.sweep(budget, Row::critical_price);
        let mut surpluses: Vec<f64> = self.columns.iter().map(|column| column.profit).collect();
        let mut bound = 0.0;
        for row in self.rows.iter().filter(|row| row.price > 0.0) {
            bound += row.price * row.limit;
            row.entries.iter().for_each(|&(edge, weight)| surpluses[edge as usize] -= row.price * weight);
        }
        surpluses.into_iter().fold(bound, |bound, surplus| bound + surplus.max(0.0))
    }
}

impl Row {
    /// The price at which the smoothed solution about meets the limit, by Newton steps within a shrinking bracket.
    fn balance(&self, columns: &[Column]) -> f64 {
        let (mut price, mut low, mut high) = (self.price, 0.0, f64::INFINITY);
        for _ in 0..30 {
            let (mut excess, mut slope, mut steepest) = (-self.limit, 0.0, 0.0);
            for &(edge, weight) in &self.entries {
                let column = columns[edge as usize];
                let value = column.value_at(column.surplus - (price - self.price) * weight);
                excess += weight * value;
                let rate = weight * weight * column.slope;
                steepest += rate;
                slope += if value > 0.0 && value < 1.0 { rate } else { 0.0 };
            }
            if excess.abs() <= 1e-3 * self.limit || excess < 0.0 && price == 0.0 {
                break;
            }
            *(if excess > 0.0 { &mut low } else { &mut high }) = price;
            let next =
                if slope > 0.0 { price + excess / slope } else { price + excess / steepest + price * excess.signum() };
            price = if next <= 0.0 && low == 0.0 && high == self.price {
                0.0
            } else if low < next && next < high {
                next
            } else {
                (low + high.min(2.0 * low + 1.0)) / 2.0
            };
        }
        price
    }

    /// The price that minimises the bound while the others stay: that of the critical item of a fractional knapsack.
    fn critical_price(&self, columns: &[Column]) -> f64 {
        let worth = |&(edge, weight): &(u32, f64)| (self.price + columns[edge as usize].surplus / weight, weight);
        let mut items: Vec<(f64, f64)> = self.entries.iter().map(worth).filter(|item| item.0 > 0.0).collect();
        items.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.total_cmp(&a.1)));
        let mut room = self.limit;
        let critical = items.into_iter().find(|&(_, weight)| {
            room -= weight;
            room < 0.0
        });
        critical.map_or(0.0, |(price, _)| price)
    }
}
