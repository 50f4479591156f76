//! Cube and conquer (Heule, Kullmann, Wieringa and Biere): copies of one prover share out a proof.
//!
//! A cube fixes a few contacts, and the open cubes together hold every layout that could beat the best one. The copies
//! work in rounds of a fixed number of conflicts. Only between rounds do they exchange layouts, short clauses and cubes,
//! so the result does not depend on how many threads run them, or how fast.

use super::prove::Prover;
use super::sat::Lit;
use crate::Budget;
use crate::basics::workers::Workers;

/// The conflicts of each member between two exchanges.
const ROUND: u64 = 3000;

pub(crate) struct Team<'a> {
    members: Vec<Member<'a>>,
    workers: Workers,
}

struct Member<'a> {
    prover: Prover<'a>,
    cube: Option<Vec<Lit>>,
}

impl<'a> Team<'a> {
    /// `prover` must be past its search for cores, which adds variables.
    pub fn new(prover: &Prover<'a>, size: usize, threads: usize) -> Self {
        let mut members: Vec<_> = (0..size).map(|_| Member { prover: prover.clone(), cube: None }).collect();
        members[0].cube = Some(Vec::new());
        Self { members, workers: Workers::new(threads.min(size)) }
    }

    /// Works for about `conflicts` more conflicts in all, and tells `prover` the best layout and whether it is proven.
    pub fn run(&mut self, prover: &mut Prover<'a>, conflicts: u64, budget: &Budget) {
        for _ in 0..conflicts.div_ceil(ROUND * self.members.len() as u64) {
            self.members.iter_mut().for_each(|member| member.prover.offer(prover.best().clone()));
            self.share_clauses();
            self.share_cubes();
            self.work(budget);
            self.members.iter().for_each(|member| prover.offer(member.prover.best().clone()));
            let members = || self.members.iter();
            if members().all(|member| member.cube.is_none()) || members().any(|member| member.prover.is_proven()) {
                prover.accept_proof();
            }
            if prover.is_proven() || budget.expired() {
                return;
            }
        }
    }

    /// A learned clause holds for every layout that beats its learner's best, and by now all have the same best.
    fn share_clauses(&mut self) {
        for learner in 0..self.members.len() {
            let clauses = self.members[learner].prover.take_short_clauses();
            for (_, other) in self.members.iter_mut().enumerate().filter(|&(number, _)| number != learner) {
                other.prover.adopt_clauses(&clauses);
            }
        }
    }

    /// Each idle member gets one half of the widest cube, split on the contact that its owner has met most.
    fn share_cubes(&mut self) {
        while let Some(idle) = self.members.iter().position(|member| member.cube.is_none()) {
            let busy = self.members.iter_mut().filter_map(|member| Some((&member.prover, member.cube.as_mut()?)));
            let Some((owner, cube)) = busy.min_by_key(|(_, cube)| cube.len()) else { return };
            let Some(contact) = owner.busiest_contact(cube) else { return };
            let half = [&cube[..], &[!contact]].concat();
            cube.push(contact);
            self.members[idle].cube = Some(half);
        }
    }

    fn work(&mut self, budget: &Budget) {
        self.workers.for_each(&mut self.members, |Member { prover, cube }| {
            cube.take_if(|cube| prover.exhaust(cube, prover.conflicts() + ROUND, budget));
        });
    }
}
