//! Difference constraints along one axis, with all their consequences kept up to date.

use crate::Length;

const UNBOUNDED: i64 = i64::MAX;

/// One improvement of a shortest path: the path `head`, then the constraint `tag`, then the path `tail`.
///
/// Paths are named by their place in the history, so an old path can still be spelt out after it has been beaten.
#[derive(Clone, Copy, Default)]
pub(super) struct Path {
    pub length: i64,
    /// `from * n + to`.
    pub cell: u32,
    replaced: u32,
    head: u32,
    tail: u32,
    tag: u32,
}

/// Constraints `x[to] - x[from] <= length`, in ticks, and the shortest path between every two variables.
///
/// Adding a constraint costs O(n) plus the paths that it may shorten, O(n²) at worst. Undoing it costs the same.
#[derive(Clone)]
pub(super) struct Differences {
    n: usize,
    distance: Vec<i64>,
    current: Vec<u32>,
    /// Entry 0 stands for both the empty path and no path.
    history: Vec<Path>,
    targets: Vec<(usize, i64, u32)>,
}

impl Differences {
    pub fn new(n: usize) -> Self {
        let mut distance = vec![UNBOUNDED; n * n];
        distance.iter_mut().step_by(n + 1).for_each(|diagonal| *diagonal = 0);
        let history = vec![Path { length: UNBOUNDED, ..Path::default() }];
        Self { n, distance, current: vec![0; n * n], history, targets: Vec::new() }
    }

    /// Whether the constraint would close no negative cycle.
    pub fn allows(&self, from: usize, to: usize, length: i64) -> bool {
        self.distance[to * self.n + from] >= -length
    }

    /// Adds the constraint if it is allowed, and says whether it was.
    pub fn try_add(&mut self, from: usize, to: usize, length: i64) -> bool {
        let allowed = self.allows(from, to, length);
        if allowed {
            self.add(from, to, length, 0);
        }
        allowed
    }

    /// Adds an allowed constraint. `tag` is what [`spell`](Self::spell) reports for it.
    #[inline]
    pub fn add(&mut self, from: usize, to: usize, length: i64, tag: u32) {
        debug_assert!(self.allows(from, to, length));
        if self.distance[from * self.n + to] > length {
            self.shorten(from, to, length, tag);
        }
    }

    fn shorten(&mut self, from: usize, to: usize, length: i64, tag: u32) {
        let Self { n, distance, current, history, targets } = self;
        let n = *n;
        targets.clear();
        for (target, (&onward, &direct)) in distance[to * n..][..n].iter().zip(&distance[from * n..][..n]).enumerate() {
            if onward.saturating_add(length) < direct && onward != UNBOUNDED {
                targets.push((target, onward + length, current[to * n + target]));
            }
        }
        for (source, (row, paths)) in distance.chunks_exact_mut(n).zip(current.chunks_exact_mut(n)).enumerate() {
            let lead = row[from];
            if lead == UNBOUNDED || lead + length >= row[to] {
                continue;
            }
            let head = paths[from];
            for &(target, onward, tail) in targets.iter() {
                if lead + onward < row[target] {
                    row[target] = lead + onward;
                    let replaced = std::mem::replace(&mut paths[target], history.len() as u32);
                    let cell = (source * n + target) as u32;
                    history.push(Path { length: lead + onward, cell, replaced, head, tail, tag });
                }
            }
        }
    }

    /// Every path found so far, oldest first. Its length is a mark for [`undo_to`](Self::undo_to).
    pub fn history(&self) -> &[Path] {
        &self.history
    }

    pub fn undo_to(&mut self, mark: usize) {
        for path in self.history[mark..].iter().rev() {
            self.distance[path.cell as usize] = self.history[path.replaced as usize].length;
            self.current[path.cell as usize] = path.replaced;
        }
        self.history.truncate(mark);
    }

    /// Reports the tag of each constraint on a path of the history.
    pub fn spell(&self, mut path: u32, report: &mut impl FnMut(u32)) {
        while path != 0 {
            let Path { head, tail, tag, .. } = self.history[path as usize];
            if head != 0 {
                self.spell(head, report);
            }
            report(tag);
            path = tail;
        }
    }

    /// The solution with the smallest values that are not negative.
    pub fn solution(&self) -> Vec<Length> {
        let lowest = |row: &[i64]| Length::from_ticks(-row.iter().copied().min().unwrap_or(0));
        self.distance.chunks_exact(self.n.max(1)).map(lowest).collect()
    }
}
