//! The two classes of guests in the linear program of Theorem B.
//!
//! ```text
//! class     earns       hosts a box    stands for
//! first     p(u, v)     2              an edge of the orientation
//! second    δ p(u, v)   2k             one end of an edge of the k sets of paths and cycles
//! ```
//! Rounding the first class leaves a box without a host with a chance of about e^−2. The second class uses that chance.

use super::Sparsity;
use crate::Instance;
use crate::drawing::realize::Leaf;
use crate::gap::configuration_lp::Entry;

#[derive(Clone, Copy)]
struct Class {
    hosts: usize,
    /// The part of its profit that a guest earns.
    discount: f64,
}

/// The items of the program: one for each box and class.
pub(super) struct Classes(Vec<Class>);

/// A leaf in one class.
#[derive(Clone, Copy)]
pub(super) struct Guest {
    pub leaf: Leaf,
    item: usize,
    discounted: f64,
}

impl Entry for Guest {
    fn item(&self) -> usize {
        self.item
    }

    fn profit(&self) -> f64 {
        self.discounted
    }
}

impl Classes {
    /// There is no second class where k = 0.
    pub fn of(sparsity: Sparsity) -> Self {
        let first = Class { hosts: sparsity.item_capacity(), discount: 1.0 };
        let second = Class { hosts: 2 * sparsity.two_matchings(), discount: sparsity.discount() };
        Self([first, second].into_iter().filter(|class| class.hosts > 0).collect())
    }

    /// The items of a hosting: each box once, at its true profit.
    pub fn forgotten() -> Self {
        Self(vec![Class { hosts: 1, discount: 1.0 }])
    }

    /// How many hosts each item may have.
    pub fn capacities(&self, box_count: usize) -> impl Iterator<Item = usize> {
        (0..box_count).flat_map(|_| self.0.iter().map(|class| class.hosts))
    }

    /// The most that a box is worth to a host in any class, given what an item and its profit are worth.
    pub fn worth(&self, vertex: usize, profit: f64, worth: impl Fn(usize, f64) -> f64) -> f64 {
        self.offers(vertex, profit).map(|(item, discounted)| worth(item, discounted)).fold(0.0, f64::max)
    }

    /// The leaf in the class in which it is worth most.
    pub fn guest(&self, leaf: Leaf, worth: impl Fn(usize, f64) -> f64) -> Guest {
        let best = self.offers(leaf.vertex, leaf.profit).max_by(|a, b| worth(a.0, a.1).total_cmp(&worth(b.0, b.1)));
        let (item, discounted) = best.expect("there is a class");
        Guest { leaf, item, discounted }
    }

    /// The item and the profit of a box in each class. Profits are rounded up, so that a bound on them holds.
    fn offers(&self, vertex: usize, profit: f64) -> impl Iterator<Item = (usize, f64)> {
        let discounted = move |class: &Class| {
            if class.discount < 1.0 && profit > 0.0 { (class.discount * profit).next_up() } else { profit }
        };
        (vertex * self.0.len()..).zip(self.0.iter().map(discounted))
    }

    /// Prices at which a box's best neighbours want it in the first class, the next ones in the second, and no others.
    /// They are optimal if all of those have room.
    pub fn first_prices(&self, instance: &Instance) -> Vec<f64> {
        let mut prices = vec![0.0; instance.box_count() * self.0.len()];
        for (vertex, prices) in prices.chunks_mut(self.0.len()).enumerate() {
            let edges = instance.graph().neighbours(vertex).iter().map(|next| instance.edges()[next.edge()]);
            let mut profits: Vec<f64> = edges.map(|edge| edge.profit).collect();
            let mut hosts: usize = self.0.iter().map(|class| class.hosts).sum();
            // At the profit that divides two classes, both leave a host the same surplus.
            let (mut price, mut discount_below) = (0.0, 0.0);
            for (class, of_class) in self.0.iter().zip(prices).rev() {
                price += (class.discount - discount_below) * dividing_profit(&mut profits, hosts);
                (*of_class, discount_below, hosts) = (price, class.discount, hosts - class.hosts);
            }
        }
        prices
    }
}

/// A profit between the `count` highest and the others, or zero if there are no others.
fn dividing_profit(profits: &mut [f64], count: usize) -> f64 {
    if profits.len() <= count {
        return 0.0;
    }
    let (higher, &mut next, _) = profits.select_nth_unstable_by(count, |a, b| b.total_cmp(a));
    f64::midpoint(higher.iter().copied().fold(f64::INFINITY, f64::min), next)
}
