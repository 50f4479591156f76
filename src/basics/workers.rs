//! The one way to run things side by side. No result depends on the number of threads.

use std::ops::Range;

use rayon::prelude::*;

/// That of a main thread, which is where the work otherwise runs.
pub(crate) const STACK_BYTES: usize = 8 << 20;

/// The threads of one run.
pub(crate) struct Workers(Option<rayon::ThreadPool>);

impl Workers {
    /// Only the calling thread.
    pub const NONE: Self = Self(None);

    /// Falls back on the calling thread if the system starts no others.
    pub fn new(threads: usize) -> Self {
        Self(
            (threads > 1)
                .then(|| rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).num_threads(threads).build().ok())
                .flatten(),
        )
    }

    /// The result of `work` for each number, in order, or an error that it met.
    pub fn try_map<T: Send, E: Send>(
        &self,
        numbers: Range<usize>,
        work: impl Fn(usize) -> Result<T, E> + Sync,
    ) -> Result<Vec<T>, E> {
        match &self.0 {
            Some(pool) => pool.install(|| numbers.into_par_iter().map(&work).collect()),
            None => numbers.map(work).collect(),
        }
    }

    pub fn for_each<T: Send>(&self, items: &mut [T], work: impl Fn(&mut T) + Sync) {
        match &self.0 {
            Some(pool) if items.len() > 1 => pool.install(|| items.par_iter_mut().for_each(&work)),
            _ => items.iter_mut().for_each(work),
        }
    }

    /// Runs `task` on one of the threads, from where handing out many short pieces of work is quickest.
    pub fn enter<T: Send>(&self, task: impl FnOnce() -> T + Send) -> T {
        match &self.0 {
            Some(pool) => pool.install(task),
            None => task(),
        }
    }

    pub fn join<A: Send, B: Send>(
        &self,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match &self.0 {
            Some(pool) => pool.join(first, second),
            None => (first(), second()),
        }
    }
}
