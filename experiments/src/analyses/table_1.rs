//! What the paper's Table 1 states.

use max_crown::ContactModel;
use max_crown::algorithms::{Algorithm, RatioTerms};
use max_crown::gap::Backend;

use crate::output::text::rounded_up;

/// How Table 1 states a ratio. The numbers come from the algorithm's own formula.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    Blank,
    /// With every GAP instance solved exactly.
    Plain,
    /// With the approximation scheme for GAP.
    PlusEpsilon,
    /// With GAP solved within α = e / (e - 1).
    WithAlpha,
    /// It depends on the maximum degree.
    ByDegree,
}

pub(super) struct Line {
    pub class: &'static str,
    pub weighted: bool,
    pub algorithm: &'static str,
    pub older: Entry,
    pub new: Entry,
}

pub(super) const TABLE_1: [Line; 11] = {
    use Entry::{Blank, ByDegree, Plain, PlusEpsilon, WithAlpha};
    const fn line(class: &'static str, weighted: bool, algorithm: &'static str, older: Entry, new: Entry) -> Line {
        Line { class, weighted, algorithm, older, new }
    }
    [
        line("cycle, path", true, "path-cycle", Plain, Blank),
        line("star", true, "star", WithAlpha, PlusEpsilon),
        line("tree", true, "tree", WithAlpha, PlusEpsilon),
        line("tree", false, "unweighted-tree", Blank, Plain),
        line("max-degree Δ", true, "max-degree", ByDegree, Blank),
        line("planar max-degree Δ", false, "unweighted-planar", Blank, PlusEpsilon),
        line("outerplanar", true, "outerplanar", Blank, PlusEpsilon),
        line("planar", true, "planar", WithAlpha, PlusEpsilon),
        line("bipartite", true, "bipartite", Blank, WithAlpha),
        line("general", true, "general-derandomized", Blank, WithAlpha),
        line("general", false, "unweighted-general", Blank, WithAlpha),
    ]
};

impl Entry {
    pub fn text(self, algorithm: &Algorithm, model: ContactModel) -> Option<String> {
        let ratio = |gap_ratio| algorithm.proven_ratio(RatioTerms::new(model, gap_ratio));
        Some(match self {
            Self::Blank => return None,
            Self::Plain => ratio(1.0)?.to_string(),
            Self::PlusEpsilon => format!("{}+ε", ratio(1.0)?),
            Self::WithAlpha => rounded_up(Some(ratio(Backend::Fgms.ratio(0.0))?)),
            Self::ByDegree => "ceil(Δ/2)".to_owned(),
        })
    }
}

#[cfg(test)]
mod tests {
    use max_crown::algorithms;

    use super::*;

    #[test]
    fn the_formulas_give_the_figures_of_the_paper_rounded_up() {
        let column = |pick: fn(&Line) -> Entry, model| -> Vec<String> {
            TABLE_1
                .iter()
                .filter_map(|line| pick(line).text(algorithms::find(line.algorithm).unwrap(), model))
                .collect()
        };
        assert_eq!(column(|line| line.older, ContactModel::Proper), ["1", "1.59", "3.17", "ceil(Δ/2)", "7.91"]);
        let new = |model| column(|line| line.new, model);
        assert_eq!(new(ContactModel::Proper), ["1+ε", "2+ε", "2", "1+ε", "3+ε", "5+ε", "8.44", "16.88", "13.44"]);
        assert_eq!(new(ContactModel::Point)[6..], ["9.50", "18.99", "16.50"]);
    }
}
