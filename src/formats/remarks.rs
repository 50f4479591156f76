//! What the user should hear about a file that was read.

use super::advice::{self, Advice, Remedy};
use super::error::excerpt;

/// Numbers on edges that are no profits, as the programs that write graphs name them.
const BOOKKEEPING: [&str; 14] = [
    "",
    "id",
    "key",
    "index",
    "suid",
    "networkx_key",
    "_igraph_index",
    "fontsize",
    "labelfontsize",
    "arrowsize",
    "minlen",
    "len",
    "unnamed0",
    "timestamp",
];

/// The first of several like events and their number, so that a large file earns one warning and not thousands.
#[derive(Clone, Default)]
pub(super) struct Tally {
    first: Option<String>,
    pub count: usize,
}

impl Tally {
    pub fn add(&mut self, describe: impl FnOnce() -> String) {
        self.first.get_or_insert_with(describe);
        self.count += 1;
    }

    pub fn warning(self) -> Option<String> {
        let more = if self.count > 1 { format!(" (and {} more like it)", self.count - 1) } else { String::new() };
        self.first.map(|first| first + &more)
    }
}

#[derive(Default)]
pub(super) struct Remarks {
    pub plain: Vec<String>,
    pub rounded: Tally,
    pub measured: Tally,
    pub cut_labels: Tally,
    pub loops: Tally,
    pub missing_profits: Tally,
    pub negative: Tally,
    pub repeats: Repeats,
    /// A numeric field that may have been meant as the profit.
    unread_number: Option<String>,
    pub any_profit: bool,
    pub any_size: bool,
    pub edge_records: usize,
}

impl Remarks {
    /// Notes an edge's field that no reader knows. If no edge has a profit, this may be a misspelt one.
    pub fn note_unread(&mut self, name: &str, value: &str) {
        if self.unread_number.is_none()
            && !self.any_profit
            && value.trim().parse::<f64>().is_ok_and(f64::is_finite)
            && !BOOKKEEPING.iter().any(|known| name.eq_ignore_ascii_case(known))
        {
            self.unread_number = Some(name.into());
        }
    }

    pub fn into_warnings(self, edge_count: usize, advice: Advice) -> Vec<String> {
        let advised = |message: Option<String>, remedy: &Remedy| message.map(|message| advice.on(message, remedy));
        let unread = self.unread_number.filter(|_| !self.any_profit);
        let unread = unread.map(|name| format!("every edge has profit 1, although {} holds numbers", excerpt(&name)));
        let measured = self.measured.warning().filter(|_| self.any_size);
        let tallied = [self.rounded, self.cut_labels, self.loops, self.missing_profits, self.negative];
        let last = [
            advised(self.repeats.warning(edge_count), &advice::DUPLICATES),
            measured,
            advised(unread, &advice::COLUMNS),
        ];
        self.plain.into_iter().chain(tallied.map(Tally::warning).into_iter().chain(last).flatten()).collect()
    }
}

/// The edges that were listed again.
#[derive(Default)]
pub(super) struct Repeats {
    merged: Tally,
    /// For each edge, whether it came in the other direction too.
    mirrored: Vec<bool>,
}

impl Repeats {
    pub fn add(&mut self, edge: usize, reversed: bool, describe: impl FnOnce() -> String) {
        self.merged.add(describe);
        self.mirrored.resize(self.mirrored.len().max(edge + 1), false);
        self.mirrored[edge] |= reversed;
    }

    /// Listing every edge once in each direction is just a way to write an undirected graph.
    fn warning(self, edge_count: usize) -> Option<String> {
        let Tally { first, count } = self.merged;
        let symmetric = count == edge_count && self.mirrored.iter().filter(|&&both| both).count() == edge_count;
        let edges = if count == 1 { "edge" } else { "edges" };
        first.filter(|_| !symmetric).map(|first| format!("merged {count} repeated {edges}, starting with {first}"))
    }
}
