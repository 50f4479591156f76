//! Gives coordinates to stars, paths and cycles.

mod chain;
mod star;
#[cfg(test)]
mod tests;

pub(crate) use star::{Axis, Leaf, Seat, Star};

use crate::drawing::pack::pack;
use crate::{Instance, Layout};

/// Contacts that can all be realized. No two of its stars, paths and cycles share a box.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    pub stars: Vec<Star>,
    /// The edges of the paths and cycles, by index.
    pub chain_edges: Vec<usize>,
}

impl Plan {
    pub fn of_stars(stars: Vec<Star>) -> Self {
        Self { stars, chain_edges: Vec::new() }
    }

    pub fn of_chains(chain_edges: Vec<usize>) -> Self {
        Self { stars: Vec::new(), chain_edges }
    }

    pub fn profit(&self, instance: &Instance) -> f64 {
        let chains = self.chain_edges.iter().map(|&edge| instance.edges()[edge].profit);
        self.stars.iter().map(Star::profit).chain(chains).fold(0.0, |sum, profit| sum + profit)
    }

    /// Draws each piece and packs them with the remaining boxes.
    pub fn draw(&self, instance: &Instance) -> Layout {
        let stars = self.stars.iter().filter(|star| !star.leaves.is_empty());
        let mut pieces: Vec<_> = stars.map(|star| star.draw(instance.sizes())).collect();
        pieces.extend(chain::draw_all(instance, &self.chain_edges));
        let layout = pack(instance, pieces);
        debug_assert!(
            crate::verify(instance, &layout, crate::ContactModel::Point)
                .is_ok_and(|realized| realized.profit >= self.profit(instance) * (1.0 - 1e-9))
        );
        layout
    }
}
