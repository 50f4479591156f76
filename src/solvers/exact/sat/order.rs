//! Which variable to decide next: the one most involved in recent conflicts, with the value that it last had.

use super::trail::{Lit, Trail};

const ABSENT: u32 = u32::MAX;
/// What is left of an activity after one more conflict.
const DECAY: f64 = 0.97;

/// A binary heap of variables by activity.
#[derive(Clone)]
pub(super) struct Order {
    activity: Vec<f64>,
    increment: f64,
    heap: Vec<u32>,
    place: Vec<u32>,
    preferred: Vec<Lit>,
    /// How much a conflict adds to each variable's activity, relative to the others.
    emphasis: Vec<f64>,
}

impl Order {
    pub fn new() -> Self {
        Self {
            activity: Vec::new(),
            increment: 1.0,
            heap: Vec::new(),
            place: Vec::new(),
            preferred: Vec::new(),
            emphasis: Vec::new(),
        }
    }

    pub fn add_variable(&mut self, lit: Lit, emphasis: f64) {
        self.emphasis.push(emphasis);
        self.activity.push(0.0);
        self.place.push(ABSENT);
        self.preferred.push(lit);
        self.offer(!lit);
    }

    /// Makes the literal's variable a candidate again, to be tried with this value first.
    #[inline]
    pub fn offer(&mut self, lit: Lit) {
        self.preferred[lit.var()] = lit;
        if self.place[lit.var()] == ABSENT {
            self.heap.push(lit.var() as u32);
            self.sift_up(self.heap.len() - 1);
        }
    }

    pub fn bump(&mut self, lit: Lit) {
        self.activity[lit.var()] += self.increment * self.emphasis[lit.var()];
        if self.place[lit.var()] != ABSENT {
            self.sift_up(self.place[lit.var()] as usize);
        }
    }

    pub fn activity(&self, lit: Lit) -> f64 {
        self.activity[lit.var()]
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > 1e100 {
            self.activity.iter_mut().for_each(|activity| *activity *= 1e-100);
            self.increment *= 1e-100;
        }
    }

    pub fn next_open(&mut self, trail: &Trail) -> Option<Lit> {
        std::iter::from_fn(|| self.pop()).find(|&lit| trail.is_open(lit))
    }

    fn pop(&mut self) -> Option<Lit> {
        let top = *self.heap.first()? as usize;
        let last = self.heap.pop()?;
        self.place[top] = ABSENT;
        if !self.heap.is_empty() {
            let mut hole = 0;
            while 2 * hole + 1 < self.heap.len() {
                let (left, right) = (2 * hole + 1, (2 * hole + 2).min(self.heap.len() - 1));
                let child = if self.activity_at(right) > self.activity_at(left) { right } else { left };
                if self.activity_at(child) <= self.activity[last as usize] {
                    break;
                }
                self.put(hole, self.heap[child]);
                hole = child;
            }
            self.put(hole, last);
        }
        Some(self.preferred[top])
    }

    fn sift_up(&mut self, mut hole: usize) {
        let var = self.heap[hole];
        while hole > 0 && self.activity_at((hole - 1) / 2) < self.activity[var as usize] {
            self.put(hole, self.heap[(hole - 1) / 2]);
            hole = (hole - 1) / 2;
        }
        self.put(hole, var);
    }

    fn activity_at(&self, place: usize) -> f64 {
        self.activity[self.heap[place] as usize]
    }

    fn put(&mut self, place: usize, var: u32) {
        self.heap[place] = var;
        self.place[var as usize] = place as u32;
    }
}
