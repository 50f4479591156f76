//! A linear program over choices, solved approximately by an augmented Lagrangian.
//!
//! A choice spreads an amount of at most 1 over its options. Rows limit weighted sums of amounts, with weights of
//! either sign. For any prices of the rows, the priced limits plus each choice's best surplus bound the optimum.

pub(super) const OPTIONS: usize = 6;
/// Steps go this much further than the curvature suggests, which speeds up convergence.
const OVERSHOOT: f32 = 1.3;
/// The part of its stiffness with which a slack row resists a step that might tighten it.
const SLACK_STIFFNESS: f32 = 0.03;
const LONGEST_REST: u8 = 12;

/// A row and a weight in it.
pub(super) type Entry = (u32, f32);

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
struct Tension {
    /// The price plus `stiffness` times the excess over the limit. Its positive part is the next price.
    pull: f32,
    stiffness: f32,
}

/// A choice that does not move skips ever more sweeps.
#[derive(Clone, Copy, Default)]
struct Rest {
    length: u8,
    left: u8,
}

#[derive(Default)]
pub(super) struct Program {
    choices: Vec<Choice>,
    rests: Vec<Rest>,
    entries: Vec<Entry>,
    limits: Vec<f64>,
    tensions: Vec<Tension>,
    prices: Vec<f32>,
    /// A running mean of the prices, which swing less and so give a better bound.
    mean_prices: Vec<f32>,
}

impl Program {
    /// Adds an empty row. `stiffness` is how fast its price moves, so it should be near the profits at stake.
    pub fn add_row(&mut self, limit: f64, stiffness: f32, price: f32) -> u32 {
        self.limits.push(limit);
        self.tensions.push(Tension { pull: price - stiffness * limit as f32, stiffness });
        self.prices.push(price);
        self.mean_prices.push(price);
        self.limits.len() as u32 - 1
    }

    pub fn add_choice<Own: IntoIterator<Item = Entry>>(&mut self, profit: f64, options: [Own; OPTIONS]) -> usize {
        let mut starts = [self.entries.len() as u32; OPTIONS + 1];
        for (option, own) in options.into_iter().enumerate() {
            self.entries.extend(own.into_iter().filter(|entry| entry.1 != 0.0));
            starts[option + 1] = self.entries.len() as u32;
        }
        let amounts = std::array::from_fn(|option| if option == OPTIONS { 1.0 } else { 0.0 });
        self.choices.push(Choice { profit, shared: Vec::new(), starts, amounts });
        self.rests.push(Rest::default());
        self.choices.len() - 1
    }

    /// Gives all options of a choice the same weight in a row.
    pub fn attach(&mut self, choice: usize, row: u32, weight: f32) {
        let amount = self.amount(choice);
        let tension = &mut self.tensions[row as usize];
        tension.pull += tension.stiffness * weight * amount;
        self.choices[choice].shared.push((row, weight));
    }

    pub fn amount(&self, choice: usize) -> f32 {
        1.0 - self.choices[choice].amounts[OPTIONS]
    }

    /// Steps every choice that is not resting, then the prices. Their mean keeps the part `memory` of its old value.
    pub fn sweep(&mut self, memory: f32) {
        for (choice, rest) in self.choices.iter_mut().zip(&mut self.rests) {
            if rest.left > 0 {
                rest.left -= 1;
            } else if choice.step(&self.entries, &mut self.tensions) {
                rest.length = 0;
            } else {
                rest.length = LONGEST_REST.min(rest.length + 3);
                rest.left = rest.length;
            }
        }
        for ((tension, price), mean) in self.tensions.iter_mut().zip(&mut self.prices).zip(&mut self.mean_prices) {
            let next = positive_part(tension.pull);
            tension.pull += next - std::mem::replace(price, next);
            // The floor keeps a fading mean out of the slow subnormal range.
            *mean = (next + memory * (*mean - next)).max(1e-20);
        }
    }

    /// What the entries cost at the prices from which the bound is read.
    fn cost(&self, entries: &[Entry]) -> f64 {
        entries.iter().map(|&(row, weight)| f64::from(self.mean_prices[row as usize]) * f64::from(weight)).sum()
    }

    pub fn raise_price(&mut self, row: u32, rise: f64) {
        self.mean_prices[row as usize] += rise as f32;
    }

    /// The profit of a choice less the cost of its cheapest option.
    pub fn surplus(&self, choice: usize) -> f64 {
        let choice = &self.choices[choice];
        let costs = (0..OPTIONS).map(|option| self.cost(choice.own(option, &self.entries)));
        choice.profit - self.cost(&choice.shared) - costs.fold(f64::INFINITY, f64::min)
    }

    pub fn bound(&self) -> f64 {
        let limits = self.limits.iter().zip(&self.mean_prices).map(|(limit, &price)| limit * f64::from(price));
        limits.chain((0..self.choices.len()).map(|choice| self.surplus(choice).max(0.0))).sum()
    }
}

impl Choice {
    fn own<'a>(&self, option: usize, entries: &'a [Entry]) -> &'a [Entry] {
        if option == OPTIONS { &[] } else { &entries[self.starts[option] as usize..self.starts[option + 1] as usize] }
    }

    /// Shifts some amount from the worst option in use to the best one, and says whether it did.
    fn step(&mut self, entries: &[Entry], tensions: &mut [Tension]) -> bool {
        let cost = |entries: &[Entry]| {
            entries.iter().map(|&(row, weight)| weight * positive_part(tensions[row as usize].pull)).sum::<f32>()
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
            let Tension { pull, stiffness } = tensions[row as usize];
            curvature += weight * weight * stiffness * if pull > 0.0 { 1.0 } else { SLACK_STIFFNESS };
        }
        let shift = (OVERSHOOT * (best.0 - worst.0) / curvature).min(self.amounts[worst.1]);
        self.amounts[best.1] += shift;
        self.amounts[worst.1] -= shift;
        for (entries, sign) in moves {
            for &(row, weight) in entries {
                let tension = &mut tensions[row as usize];
                tension.pull += tension.stiffness * weight * sign * shift;
            }
        }
        true
    }
}

/// Faster than `max`, which has to care for NaN.
fn positive_part(value: f32) -> f32 {
    if value > 0.0 { value } else { 0.0 }
}
