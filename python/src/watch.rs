//! Long work without the interpreter's lock, stopped by Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use max_crown::Budget;
use pyo3::prelude::*;

const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Looks for signals on the calling thread, which is the only one where Python delivers them.
#[derive(Default)]
pub struct Watch {
    stop: Arc<AtomicBool>,
    raised: Option<PyErr>,
}

impl Watch {
    /// `budget`, which now also ends when this watch says so.
    pub fn guard(&self, budget: Budget) -> Budget {
        budget.with_interrupt(self.stop.clone())
    }

    /// Stops the work if a signal handler or `ask` raises, or if `ask` returns true.
    pub fn look(&mut self, ask: impl FnOnce(Python) -> PyResult<bool>) {
        if self.raised.is_none() {
            let answer = Python::attach(|py| py.check_signals().and_then(|()| ask(py)));
            self.stop.fetch_or(!matches!(answer, Ok(false)), Ordering::Relaxed);
            self.raised = answer.err();
        }
    }

    /// The work's result, unless something was raised meanwhile.
    pub fn finish<T>(self, result: T) -> PyResult<T> {
        self.raised.map_or(Ok(result), Err)
    }

    /// Does `work` on another thread, and looks for signals until it ends.
    pub fn run<T: Send>(mut self, py: Python, work: impl FnOnce() -> T + Send) -> PyResult<T> {
        let (running, ended) = mpsc::channel::<()>();
        py.detach(move || {
            std::thread::scope(|scope| {
                let worker = scope.spawn(move || {
                    let _running = running;
                    work()
                });
                while ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                    self.look(|_| Ok(false));
                }
                self.finish(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            })
        })
    }
}
