//! The method of multipliers (Hestenes; Powell), for the configuration LP and for the upper bound's program.
//!
//! Both maximise a profit under rows `load(r) ≤ limit(r)`, and in both the variables come in groups that share a fixed
//! amount. The rows give way to prices that rise with the load:
//!
//! ```text
//! price(r) = max(0, λ(r) + penalty(r) · (load(r) − limit(r)))
//! ```
//! In a sweep, each group in turn shifts some of its amount to the variable with the best surplus at these prices. Then
//! the multipliers λ move towards the prices. At a fixed point no row is overloaded, only full rows have a price, and
//! only best variables have an amount: an optimum. The callers keep the variables, and this file keeps the rows.

/// How boldly amounts and multipliers move.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    /// The part of its way to the price that a multiplier moves after a sweep.
    pub damping: f64,
    /// A shift goes this many times as far as the curvature suggests.
    pub over_relaxation: f64,
    /// The part of its penalty with which a row without a price resists a shift that might fill it.
    pub slack_penalty: f64,
}

pub(crate) struct Multipliers {
    pace: Pace,
    rows: Vec<Row>,
    /// Apart from the rows, since a sweep does not read them.
    multipliers: Vec<f64>,
}

#[derive(Clone, Copy)]
struct Row {
    /// The price before it is clipped at zero.
    raw_price: f64,
    penalty: f64,
}

impl Multipliers {
    pub fn new(pace: Pace) -> Self {
        Self { pace, rows: Vec::new(), multipliers: Vec::new() }
    }

    /// Adds a row without load, and returns its number. `penalty` is how fast its price moves, so it should be near the
    /// profits at stake.
    pub fn add_row(&mut self, limit: f64, penalty: f64, multiplier: f64) -> usize {
        self.rows.push(Row { raw_price: multiplier - penalty * limit, penalty });
        self.multipliers.push(multiplier);
        self.rows.len() - 1
    }

    pub fn add_load(&mut self, row: usize, load: f64) {
        let row = &mut self.rows[row];
        row.raw_price += row.penalty * load;
    }

    pub fn price(&self, row: usize) -> f64 {
        positive_part(self.rows[row].raw_price)
    }

    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// Shifts at most `available` from one variable to another whose surplus is higher by `advantage`, until both would
    /// have about the same. `changes` has the rows, with what a unit shifted adds to their load. Returns the amount.
    pub fn shift(
        &mut self,
        advantage: f64,
        available: f64,
        changes: impl Iterator<Item = (usize, f64)> + Clone,
    ) -> f64 {
        let curvature = changes.clone().fold(0.0, |sum, (row, change)| {
            let Row { raw_price, penalty } = self.rows[row];
            sum + change * change * penalty * if raw_price > 0.0 { 1.0 } else { self.pace.slack_penalty }
        });
        let amount = available.min(self.pace.over_relaxation * advantage / curvature);
        changes.for_each(|(row, change)| self.add_load(row, change * amount));
        amount
    }

    /// Ends a sweep.
    pub fn follow_prices(&mut self) {
        for (row, multiplier) in self.rows.iter_mut().zip(&mut self.multipliers) {
            let rise = self.pace.damping * (positive_part(row.raw_price) - *multiplier);
            *multiplier += rise;
            row.raw_price += rise;
        }
    }
}

/// Faster than `max`, which has to care for NaN.
fn positive_part(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}
