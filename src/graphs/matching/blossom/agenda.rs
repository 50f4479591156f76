//! The events ahead, in the order of their times.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::Weight;

/// What may change the forest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Event {
    /// This edge at an outer vertex becomes tight.
    Tight(usize),
    /// The dual of this outer vertex, or of this inner blossom, reaches zero.
    Spent(usize),
}

/// Holds each event once, at the earliest time that it was given. Nothing is withdrawn, so an event may turn out not
/// to be due when it comes up.
pub(super) struct Agenda {
    pub now: Weight,
    present: VecDeque<Event>,
    future: BinaryHeap<Reverse<(Weight, Event)>>,
    edge_times: Vec<Weight>,
    blossom_times: Vec<Weight>,
}

impl Agenda {
    pub fn new(edge_count: usize, blossom_count: usize) -> Self {
        let [edge_times, blossom_times] = [edge_count, blossom_count].map(|count| vec![Weight::MAX; count]);
        Self { now: 0, present: VecDeque::new(), future: BinaryHeap::new(), edge_times, blossom_times }
    }

    fn time(&mut self, event: Event) -> &mut Weight {
        match event {
            Event::Tight(edge) => &mut self.edge_times[edge],
            Event::Spent(blossom) => &mut self.blossom_times[blossom],
        }
    }

    /// Events of the present are served in order, so that trees grow breadth first, but urgent ones go ahead.
    pub fn add(&mut self, event: Event, time: Weight, is_urgent: bool) {
        if time < *self.time(event) {
            *self.time(event) = time;
            match (time == self.now, is_urgent) {
                (true, true) => self.present.push_front(event),
                (true, false) => self.present.push_back(event),
                (false, _) => self.future.push(Reverse((time, event))),
            }
        }
    }

    /// Moves on to the next event.
    pub fn advance(&mut self) -> Option<Event> {
        while self.present.is_empty() {
            self.now = self.future.peek()?.0.0;
            while let Some(&Reverse((time, event))) = self.future.peek().filter(|next| next.0.0 == self.now) {
                self.future.pop();
                if *self.time(event) == time {
                    self.present.push_back(event);
                }
            }
        }
        let event = self.present.pop_front()?;
        *self.time(event) = Weight::MAX;
        Some(event)
    }
}
