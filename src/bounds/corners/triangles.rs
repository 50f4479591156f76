//! Lists the triangles of a graph.

use crate::basics::adjacency::Graph;

/// Edge `edges[i]` lies opposite box `boxes[i]`.
#[derive(Clone, Copy)]
pub(super) struct Triangle {
    pub boxes: [u32; 3],
    pub edges: [u32; 3],
}

/// All triangles, unless there are more than `most`.
pub(super) fn list(graph: &Graph, most: usize) -> Option<Vec<Triangle>> {
    // Scanning only the neighbours of higher rank takes O(m √m) steps at worst.
    let rank = |vertex: usize| (graph.degree(vertex), vertex);
    let above = |vertex: usize| graph.neighbours(vertex).iter().filter(move |next| rank(next.vertex()) > rank(vertex));
    let higher: Vec<Vec<_>> = (0..graph.vertex_count()).map(|vertex| above(vertex).collect()).collect();
    let mut spoke = vec![None; graph.vertex_count()];
    let mut found = Vec::new();
    for u in 0..graph.vertex_count() {
        higher[u].iter().for_each(|next| spoke[next.vertex()] = Some(next.edge()));
        for (v, w) in higher[u].iter().flat_map(|v| higher[v.vertex()].iter().map(move |w| (v, w))) {
            if let Some(closing) = spoke[w.vertex()] {
                let (boxes, edges) = ([u, v.vertex(), w.vertex()], [w.edge(), closing, v.edge()]);
                found.push(Triangle { boxes: boxes.map(|i| i as u32), edges: edges.map(|i| i as u32) });
            }
        }
        if found.len() > most {
            return None;
        }
        higher[u].iter().for_each(|next| spoke[next.vertex()] = None);
    }
    Some(found)
}
