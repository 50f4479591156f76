//! How sparse the contacts of an optimal layout are, and the ratios that follow.

use std::f64::consts::E;

use super::orientation::orient;
use crate::basics::rounding::add_up;
use crate::graphs::decompose::SpanningForest;
use crate::{Budget, ContactModel, Instance};

/// What is known about the realized edges of every layout of an instance, or of a class of instances.
///
/// Each ratio takes the ratio of the GAP back end, and leaves out ε.
///
/// ```
/// use max_crown::{ContactModel, hosting::Sparsity};
///
/// let any_graph = Sparsity::of_class(ContactModel::Proper, false, None);
/// assert_eq!(any_graph.greedy_ratio(1.0), 8.0);
/// assert!(any_graph.lp_ratio(1.0) < 5.36);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sparsity {
    model: ContactModel,
    out_degree: usize,
    /// How many subgraphs of degree at most 2 must go, so that the rest can be oriented with out-degree 2.
    two_matchings: usize,
}

impl Sparsity {
    /// For all graphs, or all bipartite ones, whose edges can be oriented so that at most `out_degree` leave a box:
    /// 1 for forests, 2 for outerplanar graphs, 3 for planar ones, ⌈Δ/2⌉ at maximum degree Δ, and `None` for any.
    pub fn of_class(model: ContactModel, is_bipartite: bool, out_degree: Option<usize>) -> Self {
        let of_layouts = 2 + usize::from(!is_bipartite) + usize::from(model == ContactModel::Point);
        let out_degree = out_degree.unwrap_or(of_layouts).clamp(1, of_layouts);
        Self { model, out_degree, two_matchings: if out_degree <= 2 { 0 } else { of_layouts - 2 } }
    }

    /// For one instance, in near-linear time. This is what a run without a time limit goes by.
    pub fn of(instance: &Instance, model: ContactModel) -> Self {
        Self::within(instance, model, &Budget::default())
    }

    pub(crate) fn within(instance: &Instance, model: ContactModel, budget: &Budget) -> Self {
        let side = SpanningForest::new(instance.graph()).parities();
        let is_bipartite = instance.edges().iter().all(|edge| side[edge.source] != side[edge.target]);
        let mut lower = 1..Self::of_class(model, is_bipartite, None).out_degree;
        Self::of_class(model, is_bipartite, lower.find(|&degree| orient(instance.graph(), degree, budget).is_some()))
    }

    /// The number d such that the realized edges can be oriented with at most d leaving each box.
    pub fn out_degree(self) -> usize {
        self.out_degree
    }

    /// The ratio of `hosting-greedy`: 2(d + a).
    pub fn greedy_ratio(self, gap_ratio: f64) -> f64 {
        2.0 * (self.out_degree as f64 + gap_ratio)
    }

    /// The ratio of `hosting-lp`: 4.63a, plus 0.73 or 1.70 where d is above 2. For d = 1 it is 3.17a.
    pub fn lp_ratio(self, gap_ratio: f64) -> f64 {
        self.rounding_loss() * gap_ratio + self.matching_share()
    }

    /// A ratio of `general-single-gap` that is sharper than that of Theorem 6, which its runs report: 2da with point
    /// contacts and 8da/3 with proper ones, so at most 8a.
    pub fn single_gap_ratio(self, gap_ratio: f64) -> f64 {
        let with_point_contacts = 2.0 * self.out_degree as f64 * gap_ratio;
        if self.model == ContactModel::Point { with_point_contacts } else { with_point_contacts * 4.0 / 3.0 }
    }

    /// How many hosts a box may have in the linear program.
    pub(super) fn item_capacity(self) -> usize {
        self.out_degree.min(2)
    }

    pub(super) fn two_matchings(self) -> usize {
        self.two_matchings
    }

    /// The part δ = e^−2 (1 − e^−2k) / (k (1 − e^−2)) of its profit that a guest of the second class earns, for k = 1 or 2.
    pub(super) fn discount(self) -> f64 {
        let e_to_minus_2 = 1.0 / (E * E);
        if self.two_matchings == 1 { e_to_minus_2 } else { e_to_minus_2 * (1.0 + e_to_minus_2) / 2.0 }
    }

    /// How often the heaviest paths and cycles count in the bound: k (1 − 2δ), rounded up.
    pub(super) fn matching_share(self) -> f64 {
        self.two_matchings as f64 * add_up(1.0, -2.0 * self.discount())
    }

    /// What rounding and halving cost at item capacity c: 2c / (1 − e^−c).
    pub(super) fn rounding_loss(self) -> f64 {
        if self.item_capacity() == 1 { 2.0 / (1.0 - 1.0 / E) } else { 4.0 / (1.0 - 1.0 / (E * E)) }
    }
}
