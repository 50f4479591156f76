//! How many contacts a set of boxes can have, whatever their sizes. `docs/bounds.md` derives the counts.

use crate::ContactModel;

/// The most contacts among `n` boxes. With `bipartite`, only those between two classes count.
pub(crate) fn most_contacts(n: usize, bipartite: bool, model: ContactModel) -> usize {
    if n < 4 {
        return n * n.saturating_sub(1) / 2;
    }
    let planar = if bipartite { 2 * n - 4 } else { 3 * n - 7 };
    match model {
        ContactModel::Proper => planar,
        // Boxes that touch pairwise share a point, and five cannot.
        ContactModel::Point if n == 5 && !bipartite => 9,
        // Each point where four corners meet adds one edge to a planar graph.
        ContactModel::Point => planar + n - 3,
    }
}
