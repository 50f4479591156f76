//! The choice of leaves for a free stretch of a hub's side.
//!
//! ```text
//!  ┌───────┐┌──┐┌────┐┌─┐ ┃
//!  │  end  ││  ││    ││ │ ┃ wall
//!  └─────┬─┴┴──┴┴────┴┴─┴─┸────┐
//!        │ hub                 │
//! ```
//!
//! A leaf at an open end overhangs the corner and uses next to none of the length. The others are a 0-1 knapsack
//! problem, of which only the core is solved exactly: the items whose density is near that of the first item that
//! greedy packing leaves out (Balas and Zemel, 1980).

use crate::basics::sort_key::SortKey;
use crate::gap::{Knapsack, Method, Offer};
use crate::solvers::search::random::Random;

/// The core has this many items before the first that does not fit, and this many from there on.
const CORE: [usize; 2] = [6, 12];

/// A free part of a side.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub length: i64,
    /// How far a leaf may reach beyond the low and the high end.
    pub overhang: [i64; 2],
    pub least_contact: i64,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    leaf: usize,
    length: i64,
    gain: f64,
    density: f64,
}

impl Candidate {
    pub fn new(leaf: usize, length: i64, gain: f64) -> Self {
        Self { leaf, length, gain, density: gain / length as f64 }
    }
}

/// The input, the output and the buffers of the choice.
pub(super) struct Seating {
    pub candidates: Vec<Candidate>,
    /// The chosen leaves, each with its offset from the start of the stretch.
    pub seats: Vec<(usize, i64)>,
    offers: Vec<Offer>,
    knapsack: Knapsack,
}

impl Seating {
    pub fn new() -> Self {
        Self { candidates: Vec::new(), seats: Vec::new(), offers: Vec::new(), knapsack: Knapsack::new(Method::Search) }
    }

    /// Fills `seats` from `candidates`. `is_clear` says whether an overhanging leaf may lie at an offset.
    pub fn choose(&mut self, stretch: Stretch, random: &mut Random, is_clear: impl Fn(usize, i64) -> bool) {
        self.seats.clear();
        self.candidates.sort_unstable_by_key(|candidate| std::cmp::Reverse(SortKey::new(candidate.density)));
        let mut used = [0; 2];
        let first_end = random.below(2);
        for end in [first_end, 1 - first_end].into_iter().filter(|&end| stretch.overhang[end] > 0) {
            let room = stretch.length - used[1 - end];
            // With length priced at the critical density, the end goes to the leaf that overhanging helps most.
            let price = self.candidates.get(self.fitting(room)).map_or(0.0, |critical| critical.density);
            let (mut best, mut best_benefit) = (None, 0.0);
            for (place, &Candidate { leaf, length, gain, .. }) in self.candidates.iter().enumerate() {
                let on_side = (length - stretch.overhang[end]).max(stretch.least_contact);
                let inside = if length <= room { (gain - price * length as f64).max(0.0) } else { 0.0 };
                let benefit = gain - price * on_side as f64 - inside;
                let offset = [on_side - length, stretch.length - on_side][end];
                if benefit > best_benefit && on_side <= room.min(length) && is_clear(leaf, offset) {
                    (best, best_benefit) = (Some((place, on_side, offset)), benefit);
                }
            }
            if let Some((place, on_side, offset)) = best {
                self.seats.push((self.candidates.remove(place).leaf, offset));
                used[end] = on_side;
            }
        }

        let at_ends = self.seats.len();
        self.pack(stretch.length - used[0] - used[1]);
        random.shuffle(&mut self.seats[at_ends..]);
        let mut next = used[0];
        for (_, length_then_offset) in &mut self.seats[at_ends..] {
            next += std::mem::replace(length_then_offset, next);
        }
    }

    /// How many of the densest candidates fit together.
    fn fitting(&self, mut room: i64) -> usize {
        let fits = |candidate: &&Candidate| {
            room -= candidate.length;
            room >= 0
        };
        self.candidates.iter().take_while(fits).count()
    }

    /// Adds the best candidates that fit into `room` to the seats, each with its length.
    fn pack(&mut self, mut room: i64) {
        self.candidates.retain(|candidate| candidate.length <= room);
        let (fixed, rest) = self.candidates.split_at(self.fitting(room).saturating_sub(CORE[0]));
        room -= fixed.iter().map(|candidate| candidate.length).sum::<i64>();
        let core = &rest[..rest.len().min(CORE[0] + CORE[1])];
        let offer = |candidate: &Candidate| Offer {
            item: candidate.leaf,
            size: candidate.length as u64,
            profit: candidate.gain,
        };
        self.offers.clear();
        self.offers.extend(core.iter().map(offer));
        self.knapsack.solve(room as u64, &self.offers, |offer| offer.profit);
        let chosen = fixed.iter().chain(self.knapsack.chosen().map(|place| &core[place]));
        self.seats.extend(chosen.map(|candidate| (candidate.leaf, candidate.length)));
    }
}
