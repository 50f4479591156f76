//! The clause store, with unit propagation over two watched literals.

use super::trail::{Conflict, Lit, Reason, Trail};

/// A clause is stored as its length, its place in `headers`, and its literals.
const PREFIX: usize = 2;
/// Clauses last used within about this many conflicts count as equally fresh.
const GRACE: u64 = 1000;

#[derive(Clone, Copy)]
struct Header {
    start: u32,
    /// Lower for a more promising learned clause, and 0 for a clause that must stay.
    grade: u32,
    /// The last conflict that it took part in.
    used: u64,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another literal of the clause. While it is true, the clause need not be read.
    blocker: Lit,
}

#[derive(Clone, Default)]
pub(super) struct Clauses {
    arena: Vec<Lit>,
    headers: Vec<Header>,
    watches: Vec<Vec<Watch>>,
    pub learned: usize,
}

impl Clauses {
    pub fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
    }

    /// Stores a clause of two or more literals, and watches the first two.
    pub fn add(&mut self, lits: &[Lit], grade: u32, now: u64) -> u32 {
        let start = self.arena.len() as u32;
        self.arena.extend([Lit(lits.len() as u32), Lit(self.headers.len() as u32)]);
        self.arena.extend_from_slice(lits);
        self.headers.push(Header { start, grade, used: now });
        self.watches[lits[0].index()].push(Watch { clause: start, blocker: lits[1] });
        self.watches[lits[1].index()].push(Watch { clause: start, blocker: lits[0] });
        self.learned += usize::from(grade > 0);
        start
    }

    pub fn lits(&self, clause: u32) -> &[Lit] {
        stored(&self.arena, clause)
    }

    pub fn mark_used(&mut self, clause: u32, now: u64) {
        self.headers[self.arena[clause as usize + 1].index()].used = now;
    }

    /// Visits the clauses that watch a literal which has just become false.
    pub fn propagate(&mut self, falsified: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        let (mut next, mut result) = (0, Ok(()));
        while let Some(watch) = watches.get_mut(next) {
            if trail.holds(watch.blocker) {
                next += 1;
                continue;
            }
            let start = watch.clause as usize;
            let length = self.arena[start].index();
            let lits = &mut self.arena[start + PREFIX..][..length];
            let other = Lit(lits[0].0 ^ lits[1].0 ^ falsified.0);
            watch.blocker = other;
            if trail.holds(other) {
                next += 1;
                continue;
            }
            if let Some(offset) = lits[2..].iter().position(|&lit| !trail.holds(!lit)) {
                let replacement = lits[2 + offset];
                if trail.holds(replacement) {
                    watch.blocker = replacement;
                    next += 1;
                    continue;
                }
                (lits[0], lits[1], lits[2 + offset]) = (other, replacement, falsified);
                self.watches[replacement.index()].push(watches.swap_remove(next));
                continue;
            }
            result = trail.imply(other, Reason::Clause(watch.clause));
            if result.is_err() {
                break;
            }
            next += 1;
        }
        self.watches[falsified.index()] = watches;
        result
    }

    /// Forgets the less useful half of the learned clauses. The trail must be fully propagated at level 0.
    pub fn reduce(&mut self, trail: &Trail, now: u64) {
        let (arena, mut headers) = (std::mem::take(&mut self.arena), std::mem::take(&mut self.headers));
        headers.sort_by_key(|header| u64::from(header.grade).pow(2) * (now - header.used + GRACE));
        headers.truncate(headers.len() - self.learned / 2);
        self.learned = 0;
        self.watches.iter_mut().for_each(Vec::clear);
        let mut open = Vec::new();
        for header in headers {
            let lits = stored(&arena, header.start);
            if !lits.iter().any(|&lit| trail.holds(lit)) {
                open.clear();
                open.extend(lits.iter().filter(|&&lit| !trail.holds(!lit)));
                self.add(&open, header.grade, header.used);
            }
        }
    }
}

fn stored(arena: &[Lit], clause: u32) -> &[Lit] {
    &arena[clause as usize + PREFIX..][..arena[clause as usize].index()]
}
