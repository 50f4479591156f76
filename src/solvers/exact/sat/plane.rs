//! What the literals mean in the plane: each adds difference constraints, and shortest paths imply further literals.

use super::trail::{Conflict, Lit, Reason, Trail};
use crate::solvers::exact::bodies::{Bodies, Tie};
use crate::solvers::exact::differences::Differences;
use crate::{Instance, Layout};

#[derive(Clone, Copy)]
enum Meaning {
    /// `u` ends where `v` starts or earlier.
    Before { axis: u8, u: u16, v: u16 },
    /// The boxes share a point.
    Contact { u: u16, v: u16 },
}

/// What a bound on `x[to] - x[from]` can decide.
#[derive(Clone, Copy)]
struct Cell {
    from_extent: i64,
    to_extent: i64,
    from_before: Lit,
    to_before: Lit,
    contact: Lit,
}

#[derive(Clone)]
pub struct Plane {
    n: usize,
    pub(in crate::solvers::exact) bodies: Bodies,
    differences: [Differences; 2],
    cells: [Vec<Cell>; 2],
    /// By variable, from variable 1 on. Later variables have no meaning here.
    meanings: Vec<Meaning>,
    level_marks: Vec<[usize; 2]>,
}

impl Plane {
    /// Numbers the variables: one for each edge with a profit, and four for each pair of bodies.
    pub(super) fn new(instance: &Instance) -> Self {
        let bodies = Bodies::of(instance);
        let (n, extents) = (bodies.count(), &bodies.extents);
        let mut meanings = Vec::new();
        let mut variable = |meaning| {
            meanings.push(meaning);
            Lit::positive(meanings.len())
        };
        let mut cells = [0, 1].map(|axis| {
            let cell = |index: usize| Cell {
                from_extent: extents[axis][index / n],
                to_extent: extents[axis][index % n],
                from_before: Lit::FALSE,
                to_before: Lit::FALSE,
                contact: Lit::FALSE,
            };
            (0..n * n).map(cell).collect::<Vec<_>>()
        });
        for edge in instance.edges().iter().filter(|edge| edge.profit > 0.0) {
            let (u, v) = (edge.source, edge.target);
            let contact = variable(Meaning::Contact { u: u as u16, v: v as u16 });
            for cells in &mut cells {
                cells[u * n + v].contact = contact;
                cells[v * n + u].contact = contact;
            }
        }
        for (u, v) in (0..n * n).map(|index| (index / n, index % n)).filter(|(u, v)| u != v) {
            for (axis, cells) in (0..).zip(&mut cells) {
                let before = variable(Meaning::Before { axis, u: u as u16, v: v as u16 });
                cells[u * n + v].from_before = before;
                cells[v * n + u].to_before = before;
            }
        }
        let differences = [Differences::new(n), Differences::new(n)];
        Self { n, bodies, differences, cells, meanings, level_marks: Vec::new() }
    }

    pub(super) fn variable_count(&self) -> usize {
        self.meanings.len()
    }

    pub(super) fn is_contact(&self, lit: Lit) -> bool {
        matches!(self.meaning(lit), Some(Meaning::Contact { .. }))
    }

    pub(super) fn is_relation(&self, lit: Lit) -> bool {
        matches!(self.meaning(lit), Some(Meaning::Before { .. }))
    }

    fn meaning(&self, lit: Lit) -> Option<&Meaning> {
        self.meanings.get(lit.var().wrapping_sub(1))
    }

    /// Box `u` ends where box `v` starts along `axis`, or earlier.
    pub fn before(&self, axis: usize, u: usize, v: usize) -> Lit {
        self.cells[axis][u * self.n + v].from_before
    }

    /// The boxes are required to share a point. Always false unless an edge with a profit joins them.
    pub fn contact(&self, u: usize, v: usize) -> Lit {
        self.cells[0][u * self.n + v].contact
    }

    /// Positions that meet every constraint so far.
    pub(super) fn layout(&self) -> Layout {
        self.bodies.layout([self.differences[0].solution(), self.differences[1].solution()])
    }

    /// Adds the constraints of the fixed space, for good.
    pub(super) fn tie_bodies(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        let ties = self.bodies.ties().to_vec();
        ties.into_iter()
            .try_for_each(|Tie { axis, from, to, length }| self.constrain(axis, from, to, length, Lit::TRUE, trail))
    }

    /// Keeps the centre of `v` from lying before that of `u`, on both axes and for good.
    pub(super) fn order_centres(&mut self, u: usize, v: usize, trail: &mut Trail) -> Result<(), Conflict> {
        (0..2).try_for_each(|axis| {
            let length = (self.bodies.extents[axis][v] - self.bodies.extents[axis][u]) / 2;
            self.constrain(axis, v, u, length, Lit::TRUE, trail)
        })
    }

    /// Adds the constraints of a true literal, and assigns all that follows from them.
    #[inline]
    pub(super) fn propagate(&mut self, lit: Lit, trail: &mut Trail) -> Result<(), Conflict> {
        let positive = lit == Lit::positive(lit.var());
        match self.meaning(lit) {
            Some(&Meaning::Before { axis, u, v }) => {
                let (axis, u, v) = (usize::from(axis), usize::from(u), usize::from(v));
                let extent = self.bodies.extents[axis][u];
                let (from, to, length) = if positive { (v, u, -extent) } else { (u, v, extent - self.bodies.margin) };
                self.constrain(axis, from, to, length, lit, trail)
            }
            Some(&Meaning::Contact { u, v }) if positive => {
                let (u, v) = (usize::from(u), usize::from(v));
                [(0, u, v), (0, v, u), (1, u, v), (1, v, u)]
                    .into_iter()
                    .try_for_each(|(axis, u, v)| self.constrain(axis, u, v, self.bodies.extents[axis][u], lit, trail))
            }
            _ => Ok(()),
        }
    }

    /// No constraint can close a negative cycle here: the path that it would close has already refuted its literal.
    #[inline]
    fn constrain(
        &mut self,
        axis: usize,
        from: usize,
        to: usize,
        length: i64,
        cause: Lit,
        trail: &mut Trail,
    ) -> Result<(), Conflict> {
        let differences = &mut self.differences[axis];
        let known = differences.history().len();
        differences.add(from, to, length, cause.0);
        for (path, index) in differences.history()[known..].iter().zip(known as u32..) {
            let (cell, reason) = (&self.cells[axis][path.cell as usize], Reason::Path(axis as u8, index));
            if path.length < cell.from_extent {
                trail.imply(!cell.from_before, reason)?;
                if path.length <= -cell.to_extent {
                    trail.imply(cell.to_before, reason)?;
                    if path.length < -cell.to_extent {
                        trail.imply(!cell.contact, reason)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Lists the true literals along the path that implied `lit`.
    pub(super) fn explain(&self, lit: Lit, axis: usize, path: u32, trail: &Trail, causes: &mut Vec<Lit>) {
        let found = self.differences[axis].history()[path as usize];
        let cell = self.cells[axis][found.cell as usize];
        let enough = match lit {
            _ if lit == cell.to_before => -cell.to_extent,
            _ if lit == !cell.from_before => cell.from_extent - 1,
            _ => -cell.to_extent - 1,
        };
        let mut slack = enough - found.length;
        self.differences[axis].spell(path, &mut |tag| {
            let mut cause = Lit(tag);
            // A contact says almost as much as "not before", and holds in far more of the search.
            if slack >= self.bodies.margin
                && cause != Lit::positive(cause.var())
                && let Meaning::Before { u, v, .. } = self.meanings[cause.var() - 1]
                && trail.holds_before(self.contact(u.into(), v.into()), lit)
            {
                cause = self.contact(u.into(), v.into());
                slack -= self.bodies.margin;
            }
            causes.push(cause);
        });
    }

    pub(super) fn open_level(&mut self) {
        self.level_marks.push([0, 1].map(|axis| self.differences[axis].history().len()));
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        for (differences, mark) in self.differences.iter_mut().zip(self.level_marks[level]) {
            differences.undo_to(mark);
        }
        self.level_marks.truncate(level);
    }
}
