//! A linear program over choices, solved approximately by the [method of multipliers](crate::gap::multipliers).
//!
//! ```text
//! maximise   Σ_c profit_c · Σ_o x_co
//! subject to Σ_o x_co ≤ 1                 for each choice c, over its options o
//!            Σ_co a_rco · x_co ≤ limit_r  for each row r, with weights a of either sign
//! ```
//!
//! Any prices y ≥ 0 bound the optimum by `Σ_r y_r limit_r + Σ_c max(0, profit_c − min_o Σ_r y_r a_rco)`, so the bound
//! does not depend on convergence.

use std::ops::Range;

use crate::gap::multipliers::{Multipliers, Pace};

const PACE: Pace = Pace { damping: 1.0, over_relaxation: 1.3, slack_penalty: 0.03 };
const LONGEST_BACKOFF: u8 = 12;
/// Smaller amounts and excesses are noise.
pub(super) const NOISE: f64 = 0.03;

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
    options: Range<usize>,
    /// The amount that no option has.
    unused: f64,
}

/// One of the options of a choice.
struct Variable {
    entries: Range<u32>,
    amount: f64,
}

/// A choice that does not move skips ever more sweeps.
#[derive(Clone, Copy, Default)]
struct Backoff {
    length: u8,
    left: u8,
}

pub(super) struct Program {
    /// The profit of a marginal edge, which is the unit of all penalties and first prices.
    scale: f64,
    choices: Vec<Choice>,
    backoffs: Vec<Backoff>,
    variables: Vec<Variable>,
    entries: Vec<Entry>,
    limits: Vec<f64>,
    multipliers: Multipliers,
    /// A running mean of the multipliers, which swings less and so gives a better bound.
    mean_prices: Vec<f64>,
    sweeps: usize,
}

impl Program {
    pub fn new(scale: f64) -> Self {
        Self {
            scale,
            choices: Vec::new(),
            backoffs: Vec::new(),
            variables: Vec::new(),
            entries: Vec::new(),
            limits: Vec::new(),
            multipliers: Multipliers::new(PACE),
            mean_prices: Vec::new(),
            sweeps: 0,
        }
    }

    /// Adds an empty row, with its penalty and its first price as parts of the scale.
    pub fn add_row(&mut self, limit: f64, penalty: f64, price: f64) -> RowId {
        self.limits.push(limit);
        self.mean_prices.push(price * self.scale);
        RowId(self.multipliers.add_row(limit, penalty * self.scale, price * self.scale) as u32)
    }

    pub fn add_choice<Own: IntoIterator<Item = Entry>>(
        &mut self,
        profit: f64,
        options: impl IntoIterator<Item = Own>,
    ) -> ChoiceId {
        let first = self.variables.len();
        for own in options {
            let start = self.entries.len() as u32;
            self.entries.extend(own.into_iter().filter(|entry| entry.1 != 0.0));
            self.variables.push(Variable { entries: start..self.entries.len() as u32, amount: 0.0 });
        }
        self.choices.push(Choice { profit, shared: Vec::new(), options: first..self.variables.len(), unused: 1.0 });
        self.backoffs.push(Backoff::default());
        ChoiceId(self.choices.len() as u32 - 1)
    }

    /// Gives all options of a choice the same weight in a row.
    pub fn attach(&mut self, choice: ChoiceId, row: RowId, weight: f32) {
        self.multipliers.add_load(row.index(), f64::from(weight) * self.amount(choice));
        self.choices[choice.index()].shared.push((row, weight));
    }

    pub fn amount(&self, choice: ChoiceId) -> f64 {
        1.0 - self.choices[choice.index()].unused
    }

    /// Steps every choice that is not backing off, and then the prices.
    pub fn sweep(&mut self) {
        for (choice, backoff) in self.choices.iter_mut().zip(&mut self.backoffs) {
            if backoff.left > 0 {
                backoff.left -= 1;
            } else if choice.step(&mut self.variables[choice.options.clone()], &self.entries, &mut self.multipliers) {
                backoff.length = 0;
            } else {
                backoff.length = LONGEST_BACKOFF.min(backoff.length + 3);
                backoff.left = backoff.length;
            }
        }
        self.multipliers.follow_prices();
        self.sweeps += 1;
        // The mean weighs sweep t by about t⁴, and so soon forgets the first ones.
        let memory = 1.0 - 5.0 / (5 + self.sweeps) as f64;
        for (mean, next) in self.mean_prices.iter_mut().zip(self.multipliers.multipliers()) {
            *mean = (next + memory * (*mean - next)).max(0.0);
        }
    }

    /// What the entries cost at the prices from which the bound is read, less all that rounding can have added.
    fn cost(&self, entries: &[Entry]) -> f64 {
        let terms = entries.iter().map(|&(row, weight)| self.mean_prices[row.index()] * f64::from(weight));
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        sum - size * f64::EPSILON * (entries.len() + 2) as f64
    }

    /// The profit of a choice less the cost of its cheapest option.
    fn surplus(&self, choice: ChoiceId) -> f64 {
        let choice = &self.choices[choice.index()];
        let costs = self.variables[choice.options.clone()].iter().map(|option| self.cost(option.own(&self.entries)));
        choice.profit - self.cost(&choice.shared) - costs.fold(f64::INFINITY, f64::min)
    }

    /// A surplus counts in the bound, and a deficit does not. So this raises the price of `row`, which says
    /// `choice ≤ times · other`, until the surplus of `choice` or the deficit of `other` is gone.
    pub fn offset_surplus(&mut self, choice: ChoiceId, row: RowId, times: f64, other: ChoiceId) {
        let surplus = self.surplus(choice);
        if surplus > 0.0 {
            self.mean_prices[row.index()] += surplus.min(-self.surplus(other) / times).max(0.0);
        }
    }

    pub fn bound(&self) -> f64 {
        let limits = self.limits.iter().zip(&self.mean_prices).map(|(limit, price)| limit * price);
        limits.chain((0..self.choices.len() as u32).map(|choice| self.surplus(ChoiceId(choice)).max(0.0))).sum()
    }
}

impl Variable {
    fn own<'a>(&self, entries: &'a [Entry]) -> &'a [Entry] {
        &entries[self.entries.start as usize..self.entries.end as usize]
    }
}

impl Choice {
    /// Shifts some amount from the worst option in use to the best one, and says whether it did. `None` stands for
    /// choosing nothing.
    fn step(&mut self, options: &mut [Variable], entries: &[Entry], multipliers: &mut Multipliers) -> bool {
        let cost = |entries: &[Entry]| {
            entries.iter().map(|&(row, weight)| f64::from(weight) * multipliers.price(row.index())).sum::<f64>()
        };
        let base = self.profit - cost(&self.shared);
        let (mut best, mut to) = (0.0, None);
        let (mut worst, mut from) = (if self.unused > 0.0 { 0.0 } else { f64::MAX }, None);
        for (place, option) in options.iter().enumerate() {
            let surplus = base - cost(option.own(entries));
            if surplus > best {
                (best, to) = (surplus, Some(place));
            }
            if surplus < worst && option.amount > 0.0 {
                (worst, from) = (surplus, Some(place));
            }
        }
        if best <= worst {
            return false;
        }

        let own = |place: Option<usize>| place.map_or(&[][..], |place| options[place].own(entries));
        let shared = match (from, to) {
            (Some(_), Some(_)) => signed(&[], 0.0),
            (None, _) => signed(&self.shared, 1.0),
            (_, None) => signed(&self.shared, -1.0),
        };
        let changes = signed(own(to), 1.0).chain(signed(own(from), -1.0)).chain(shared);
        let amount = multipliers.shift(best - worst, from.map_or(self.unused, |place| options[place].amount), changes);
        *from.map_or(&mut self.unused, |place| &mut options[place].amount) -= amount;
        *to.map_or(&mut self.unused, |place| &mut options[place].amount) += amount;
        true
    }
}

fn signed(entries: &[Entry], sign: f64) -> impl Iterator<Item = (usize, f64)> + Clone {
    entries.iter().map(move |&(row, weight)| (row.index(), sign * f64::from(weight)))
}
