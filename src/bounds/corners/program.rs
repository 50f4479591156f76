//! A linear program over choices, solved approximately by the augmented Lagrangian method.
//!
//! ```text
//! maximise   Σ_c profit_c · Σ_o x_co
//! subject to Σ_o x_co ≤ 1                 for each choice c, over its options o
//!            Σ_co a_rco · x_co ≤ limit_r  for each row r, with weights a of either sign
//! ```
//!
//! Any prices y ≥ 0 bound the optimum by `Σ_r y_r limit_r + Σ_c max(0, profit_c − min_o Σ_r y_r a_rco)`, so the bound
//! does not depend on convergence. A sweep does block coordinate ascent on x, one choice at a time, and then sets
//! `y_r = max(0, y_r + penalty_r · (load_r − limit_r))` (the method of multipliers, by Hestenes and Powell).

pub(super) const OPTIONS: usize = 6;
/// Steps go this much further than the curvature suggests, which speeds up convergence.
const OVER_RELAXATION: f32 = 1.3;
/// The part of its penalty with which a slack row resists a step that might tighten it.
const SLACK_PENALTY: f32 = 0.03;
const LONGEST_BACKOFF: u8 = 12;

#[derive(Clone, Copy)]
pub(super) struct RowId(u32);

impl RowId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ChoiceId(u32);

impl ChoiceId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// A row and a weight in it.
pub(super) type Entry = (RowId, f32);

struct Choice {
    profit: f64,
    /// The entries that all options have.
    shared: Vec<Entry>,
    /// Where each option's own entries start and end.
    starts: [u32; OPTIONS + 1],
    /// The last amount is that of choosing nothing.
    amounts: [f32; OPTIONS + 1],
}

#[derive(Clone, Copy)]
struct Multiplier {
    /// The price plus `penalty` times the excess over the limit, before it is clipped at zero.
    next_price: f32,
    penalty: f32,
}

/// A choice that does not move skips ever more sweeps.
#[derive(Clone, Copy, Default)]
struct Backoff {
    length: u8,
    left: u8,
}

#[derive(Default)]
pub(super) struct Program {
    choices: Vec<Choice>,
    backoffs: Vec<Backoff>,
    entries: Vec<Entry>,
    limits: Vec<f64>,
    multipliers: Vec<Multiplier>,
    prices: Vec<f32>,
    /// A running mean of the prices, which swing less and so give a better bound.
    mean_prices: Vec<f32>,
}

impl Program {
    /// Adds an empty row. `penalty` is how fast its price moves, so it should be near the profits at stake.
    pub fn add_row(&mut self, limit: f64, penalty: f32, price: f32) -> RowId {
        self.limits.push(limit);
        self.multipliers.push(Multiplier { next_price: price - penalty * limit as f32, penalty });
        self.prices.push(price);
        self.mean_prices.push(price);
        RowId(self.limits.len() as u32 - 1)
    }

    pub fn add_choice<Own: IntoIterator<Item = Entry>>(&mut self, profit: f64, options: [Own; OPTIONS]) -> ChoiceId {
        let mut starts = [self.entries.len() as u32; OPTIONS + 1];
        for (option, own) in options.into_iter().enumerate() {
            self.entries.extend(own.into_iter().filter(|entry| entry.1 != 0.0));
            starts[option + 1] = self.entries.len() as u32;
        }
        let amounts = std::array::from_fn(|option| if option == OPTIONS { 1.0 } else { 0.0 });
        self.choices.push(Choice { profit, shared: Vec::new(), starts, amounts });
        self.backoffs.push(Backoff::default());
        ChoiceId(self.choices.len() as u32 - 1)
    }

    /// Gives all options of a choice the same weight in a row.
    pub fn attach(&mut self, choice: ChoiceId, row: RowId, weight: f32) {
        let amount = self.amount(choice);
        let multiplier = &mut self.multipliers[row.index()];
        multiplier.next_price += multiplier.penalty * weight * amount;
        self.choices[choice.index()].shared.push((row, weight));
    }

    pub fn amount(&self, choice: ChoiceId) -> f32 {
        1.0 - self.choices[choice.index()].amounts[OPTIONS]
    }

    /// Steps every choice that is not backing off, then the prices. Their mean keeps the part `memory` of its old value.
    pub fn sweep(&mut self, memory: f32) {
        for (choice, backoff) in self.choices.iter_mut().zip(&mut self.backoffs) {
            if backoff.left > 0 {
                backoff.left -= 1;
            } else if choice.step(&self.entries, &mut self.multipliers) {
                backoff.length = 0;
            } else {
                backoff.length = LONGEST_BACKOFF.min(backoff.length + 3);
                backoff.left = backoff.length;
            }
        }
        for ((multiplier, price), mean) in self.multipliers.iter_mut().zip(&mut self.prices).zip(&mut self.mean_prices)
        {
            let next = positive_part(multiplier.next_price);
            multiplier.next_price += next - std::mem::replace(price, next);
            // The floor keeps a fading mean out of the slow subnormal range.
            *mean = (next + memory * (*mean - next)).max(1e-20);
        }
    }

    /// What the entries cost at the prices from which the bound is read.
    fn cost(&self, entries: &[Entry]) -> f64 {
        entries.iter().map(|&(row, weight)| f64::from(self.mean_prices[row.index()]) * f64::from(weight)).sum()
    }

    pub fn raise_price(&mut self, row: RowId, rise: f64) {
        self.mean_prices[row.index()] += rise as f32;
    }

    /// The profit of a choice less the cost of its cheapest option.
    pub fn surplus(&self, choice: ChoiceId) -> f64 {
        let choice = &self.choices[choice.index()];
        let costs = (0..OPTIONS).map(|option| self.cost(choice.own(option, &self.entries)));
        choice.profit - self.cost(&choice.shared) - costs.fold(f64::INFINITY, f64::min)
    }

    pub fn bound(&self) -> f64 {
        let limits = self.limits.iter().zip(&self.mean_prices).map(|(limit, &price)| limit * f64::from(price));
        limits.chain((0..self.choices.len() as u32).map(|choice| self.surplus(ChoiceId(choice)).max(0.0))).sum()
    }
}

impl Choice {
    fn own<'a>(&self, option: usize, entries: &'a [Entry]) -> &'a [Entry] {
        if option == OPTIONS { &[] } else { &entries[self.starts[option] as usize..self.starts[option + 1] as usize] }
    }

    /// Shifts some amount from the worst option in use to the best one, and says whether it did.
    fn step(&mut self, entries: &[Entry], multipliers: &mut [Multiplier]) -> bool {
        let cost = |entries: &[Entry]| {
            entries
                .iter()
                .map(|&(row, weight)| weight * positive_part(multipliers[row.index()].next_price))
                .sum::<f32>()
        };
        let base = self.profit as f32 - cost(&self.shared);
        let (mut best, mut worst) =
            ((0.0, OPTIONS), (if self.amounts[OPTIONS] > 0.0 { 0.0 } else { f32::MAX }, OPTIONS));
        for option in 0..OPTIONS {
            let gain = base - cost(self.own(option, entries));
            if gain > best.0 {
                best = (gain, option);
            }
            if gain < worst.0 && self.amounts[option] > 0.0 {
                worst = (gain, option);
            }
        }
        if best.0 <= worst.0 {
            return false;
        }
        let shared_sign = f32::from(u8::from(worst.1 == OPTIONS)) - f32::from(u8::from(best.1 == OPTIONS));
        let shared: &[Entry] = if shared_sign == 0.0 { &[] } else { &self.shared };
        let moves = [(self.own(best.1, entries), 1.0), (self.own(worst.1, entries), -1.0), (shared, shared_sign)];
        let mut curvature = f32::MIN_POSITIVE;
        for &(row, weight) in moves.iter().flat_map(|(entries, _)| *entries) {
            let Multiplier { next_price, penalty } = multipliers[row.index()];
            curvature += weight * weight * penalty * if next_price > 0.0 { 1.0 } else { SLACK_PENALTY };
        }
        let shift = (OVER_RELAXATION * (best.0 - worst.0) / curvature).min(self.amounts[worst.1]);
        self.amounts[best.1] += shift;
        self.amounts[worst.1] -= shift;
        for (entries, sign) in moves {
            for &(row, weight) in entries {
                let multiplier = &mut multipliers[row.index()];
                multiplier.next_price += multiplier.penalty * weight * sign * shift;
            }
        }
        true
    }
}

/// Faster than `max`, which has to care for NaN.
fn positive_part(value: f32) -> f32 {
    if value > 0.0 { value } else { 0.0 }
}
