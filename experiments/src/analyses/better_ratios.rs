//! The second table of `paper-tables`: this project's ratios beside the paper's.

use max_crown::ContactModel;
use max_crown::algorithms::{self, RatioTerms};
use max_crown::gap::Backend;
use max_crown::hosting::Sparsity;

use super::cases::{case, in_prose, mean_ratio, worst_run};
use super::{Findings, has_default_backend};
use crate::output::text::{NONE, fixed, rounded_up};
use crate::output::{Table, cells};
use crate::results::{Group, Row};

struct Class {
    name: &'static str,
    is_bipartite: bool,
    /// The paper's best algorithm for the class comes first, and this project's best last.
    algorithms: &'static [&'static str],
    /// The families whose runs count, or none for all. The mean is taken on the first.
    families: &'static [&'static str],
}

const CLASSES: [Class; 2] = [
    Class {
        name: "general",
        is_bipartite: false,
        algorithms: &["general-derandomized", "general-random", "general-single-gap", "hosting-greedy", "hosting-lp"],
        families: &["planted"],
    },
    Class {
        name: "bipartite",
        is_bipartite: true,
        algorithms: &["bipartite", "hosting-greedy", "hosting-lp"],
        families: &[
            "planted-bipartite",
            "bipartite",
            "square-grid",
            "king-bipartite",
            "flower-bipartite",
            "crowded-hubs-planted",
        ],
    },
];

/// The ratio that the paper proves for the algorithm, and the one that this project does, rounded up.
fn proven(name: &str, class: &Class, model: ContactModel) -> [Option<String>; 2] {
    let (alpha, sparsity) = (Backend::Fgms.ratio(0.0), Sparsity::of_class(model, class.is_bipartite, None));
    let plus_epsilon = |ratio| Some(format!("{}+ε", rounded_up(Some(ratio)).trim_end_matches(".00")));
    let ours = match name {
        "hosting-greedy" => return [None, plus_epsilon(sparsity.greedy_ratio(1.0))],
        "hosting-lp" => return [None, plus_epsilon(sparsity.lp_ratio(1.0))],
        "general-single-gap" => Some(rounded_up(Some(sparsity.single_gap_ratio(alpha)))),
        _ => None,
    };
    let papers = algorithms::find(name).ok().and_then(|entry| entry.proven_ratio(RatioTerms::new(model, alpha)));
    [papers.map(|ratio| rounded_up(Some(ratio))), ours]
}

pub(super) fn analyse<'a>(rows: &'a [Row<'a>], findings: &mut Findings) {
    let header = ["graph class", "contacts", "algorithm", "source", "paper", "ours", "worst exhibited", "on", "mean"];
    let mut table = Table::new("better-ratios", "This project's ratios beside the paper's", &header).with_note(
        "Ours are this project's own results, which have had no peer review. For Theorem 6 that is a sharper analysis \
         of the same algorithm. Theorem 3's ratio holds in expectation, and its runs are single seeds. The worst is \
         optimum / profit in this experiment; worst-case looks further. The geometric mean is over the same instances \
         of planted, or of planted-bipartite, with uniform profits.",
    );
    for (class, model) in CLASSES.iter().flat_map(|class| ContactModel::ALL.map(|model| (class, model))) {
        let mut summaries = Vec::new();
        for &name in class.algorithms {
            let in_class = |row: &&Row| !class.is_bipartite || class.families.contains(&row.family());
            let own =
                rows.iter().filter(|row| (row.algorithm(), row.model()) == (name, model) && has_default_backend(row));
            let runs: Vec<&Row> = own.filter(in_class).collect();
            let Some(worst) = worst_run(runs.iter().copied()) else { continue };
            let usual =
                Group { key: (), rows: runs.into_iter().filter(|row| case(row) == class.families[0]).collect() };
            let [paper, ours] = proven(name, class, model).map(|ratio| ratio.unwrap_or(NONE.into()));
            let (exhibited, mean) = (fixed(worst.ratio(), 2), fixed(mean_ratio(&usual), 2));
            let source = algorithms::find(name).map_or(NONE, |algorithm| algorithm.source());
            table.push(cells![class.name, model, name, source, paper, ours, exhibited, worst.family(), mean]);
            summaries.push(format!(
                "{name} proves {}, reaches {exhibited} on {} and averages {mean} on {}",
                if paper == NONE { &ours } else { &paper },
                in_prose(&case(worst)),
                class.families[0]
            ));
        }
        if let [first, .., last] = &summaries[..] {
            findings.say(format!("On {} graphs with {model} contacts, {first}; {last}.", class.name));
        }
    }
    findings.tables.push(table);
}
