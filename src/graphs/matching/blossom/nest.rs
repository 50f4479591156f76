//! A matching, its nested blossoms and their dual values.

use super::Weight;

pub(super) const NONE: usize = usize::MAX;

/// An edge, by its ends.
pub(super) type Link = (usize, usize);

/// A vertex, or an odd cycle of smaller blossoms. The numbers below the vertex count are the vertices.
#[derive(Clone, Copy)]
struct Blossom {
    parent: usize,
    /// The one vertex that is not matched inside.
    base: usize,
    /// A vertex that stands for all of them. It is that of the largest child, so that shrinking and expanding only
    /// touch the vertices of the others.
    leader: usize,
    size: usize,
}

/// The children of a blossom from its base on, each with the edge to the next. The edges at odd places are matched.
pub(super) type Cycle = Vec<(usize, Link)>;

pub(super) struct Nest {
    pub mate: Vec<usize>,
    blossoms: Vec<Blossom>,
    /// The dual value and the cycle of each blossom that is no vertex.
    cycles: Vec<(Weight, Cycle)>,
    unused: Vec<usize>,
    /// For each vertex, the leader of its outermost blossom and its dual value less that leader's offset.
    members: Vec<(usize, Weight)>,
    /// For each leader, its outermost blossom and the offset.
    leaders: Vec<(usize, Weight)>,
}

impl Nest {
    pub fn new(duals: Vec<Weight>, mate: Vec<usize>) -> Self {
        let vertices = 0..duals.len();
        Self {
            mate,
            blossoms: vertices.clone().map(|base| Blossom { parent: NONE, base, leader: base, size: 1 }).collect(),
            cycles: Vec::new(),
            unused: Vec::new(),
            members: vertices.clone().zip(duals).collect(),
            leaders: vertices.map(|vertex| (vertex, 0)).collect(),
        }
    }

    /// The outermost blossom that holds a vertex.
    pub fn top(&self, vertex: usize) -> usize {
        self.leaders[self.members[vertex].0].0
    }

    pub fn base(&self, blossom: usize) -> usize {
        self.blossoms[blossom].base
    }

    pub fn size(&self, blossom: usize) -> usize {
        self.blossoms[blossom].size
    }

    pub fn vertex_dual(&self, vertex: usize) -> Weight {
        let (leader, own) = self.members[vertex];
        own + self.leaders[leader].1
    }

    /// The dual value and the cycle, unless the blossom is a vertex.
    pub fn cycle(&self, blossom: usize) -> Option<&(Weight, Cycle)> {
        self.cycles.get(blossom.checked_sub(self.mate.len())?)
    }

    /// Raises the duals of all vertices of an outermost blossom, and lowers its own so that its edges stay tight.
    pub fn raise(&mut self, top: usize, amount: Weight) {
        self.leaders[self.blossoms[top].leader].1 += amount;
        if let Some(place) = top.checked_sub(self.mate.len()) {
            self.cycles[place].0 -= 2 * amount;
        }
    }

    /// Appends the vertices of a blossom.
    pub fn list_vertices(&self, blossom: usize, list: &mut Vec<usize>) {
        let mut next = list.len();
        list.push(blossom);
        while let Some(&entry) = list.get(next) {
            match self.cycle(entry) {
                Some((_, cycle)) => {
                    list[next] = cycle[0].0;
                    list.extend(cycle[1..].iter().map(|&(child, _)| child));
                }
                None => next += 1,
            }
        }
    }

    /// Makes a blossom of dual value zero from outermost ones.
    pub fn shrink(&mut self, cycle: Cycle) -> usize {
        let new = self.unused.pop().unwrap_or_else(|| {
            self.blossoms.push(self.blossoms[0]);
            self.cycles.push((0, Vec::new()));
            self.blossoms.len() - 1
        });
        let children = || cycle.iter().map(|&(child, _)| child);
        let leader = self.blossoms[children().max_by_key(|&child| self.size(child)).expect("a cycle has three")].leader;
        let size = children().map(|child| self.size(child)).sum();
        self.blossoms[new] = Blossom { parent: NONE, base: self.base(cycle[0].0), leader, size };
        for child in children() {
            self.blossoms[child].parent = new;
            if self.blossoms[child].leader != leader {
                self.follow(child, leader);
            }
        }
        self.leaders[leader].0 = new;
        self.cycles[new - self.mate.len()] = (0, cycle);
        new
    }

    /// Dissolves an outermost blossom of dual value zero into its children.
    pub fn expand(&mut self, top: usize) -> Cycle {
        let (dual, cycle) = std::mem::take(&mut self.cycles[top - self.mate.len()]);
        debug_assert_eq!(dual, 0);
        for &(child, _) in &cycle {
            let leader = self.blossoms[child].leader;
            self.blossoms[child].parent = NONE;
            self.leaders[leader].0 = child;
            if leader != self.blossoms[top].leader {
                self.follow(child, leader);
            }
        }
        self.unused.push(top);
        cycle
    }

    /// Puts the vertices of a blossom under another leader, with their duals unchanged.
    fn follow(&mut self, blossom: usize, leader: usize) {
        let mut vertices = Vec::new();
        self.list_vertices(blossom, &mut vertices);
        for vertex in vertices {
            self.members[vertex] = (leader, self.vertex_dual(vertex) - self.leaders[leader].1);
        }
    }

    /// Makes a vertex the base of its outermost blossom, by flipping the even path to the old base at every level.
    /// Returns the number of children that it passed.
    pub fn make_base(&mut self, vertex: usize) -> usize {
        let mut steps = 0;
        let mut pending = vec![(self.top(vertex), vertex)];
        while let Some((outermost, vertex)) = pending.pop() {
            let mut child = vertex;
            while child != outermost && self.base(outermost) != vertex {
                let blossom = self.blossoms[child].parent;
                let cycle = &mut self.cycles[blossom - self.mate.len()].1;
                let place = cycle.iter().position(|&(other, _)| other == child).expect("a child is on its cycle");
                let flipped = if place % 2 == 1 { place + 1..cycle.len() } else { 0..place };
                for at in flipped.step_by(2) {
                    let (from, (u, v)) = cycle[at];
                    (self.mate[u], self.mate[v]) = (v, u);
                    pending.extend([(from, u), (cycle[(at + 1) % cycle.len()].0, v)]);
                }
                cycle.rotate_left(place);
                steps += cycle.len();
                self.blossoms[blossom].base = vertex;
                child = blossom;
            }
        }
        steps
    }
}
