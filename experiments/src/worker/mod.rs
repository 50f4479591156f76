//! The worker process: reads jobs on standard input and answers on standard output, one JSON line each.

mod answer;
mod conversation;
mod cost;
mod external;
mod gap;
mod launcher;
mod layout;
mod mutate;
mod printed;
mod selection;
mod transcript;
mod worst_case;

use std::io::{self, BufRead, Write};
use std::sync::mpsc;

pub(crate) use external::SCRATCH_VARIABLE;
use max_crown::Instance;
use serde::{Deserialize, Serialize};
pub(crate) use transcript::RESULTS_VARIABLE;

use crate::process;
use crate::record::{Facts, Outcome, Record, Status, Usage};
use crate::source::Source;
use crate::task::{Job, Work};

/// The request to kill the external solver that is running, and to judge what it has printed.
pub(crate) const HALT: &str = "halt";

#[derive(Deserialize, Serialize)]
pub(crate) enum Reply {
    /// The instance is ready, and the run's clock starts.
    Loaded(Facts),
    /// An external solver starts under the launcher with this process id, and the clock starts again.
    Launched(u32),
    /// It has ended. Judging its answer is not its time.
    Judging,
    Done(Box<Record>),
}

impl Reply {
    /// Sets replies apart from whatever a solver library prints.
    const MARK: u8 = 0x1e;

    pub fn parse(line: &[u8]) -> Option<Self> {
        serde_json::from_slice(&line[line.iter().rposition(|&byte| byte == Self::MARK)? + 1..]).ok()
    }

    fn send(&self) -> io::Result<()> {
        let mut line = vec![Self::MARK];
        serde_json::to_writer(&mut line, self)?;
        line.push(b'\n');
        io::stdout().write_all(&line)
    }

    fn notify(&self) {
        // If the parent is gone, the thread that reads requests is about to end this process.
        let _ = self.send();
    }
}

/// A result, or the record of why there is none.
type Attempt = Result<Outcome, Box<Record>>;

fn fail(status: Status, message: impl ToString) -> Box<Record> {
    Box::new(Record::failure(status, message))
}

/// Serves jobs until standard input closes. That also happens when the parent dies, however it dies.
pub(crate) fn serve() -> io::Result<()> {
    if let Some(launched) = launcher::serve_if_asked() {
        return launched;
    }
    process::become_worker();
    // Without the thread id and the hints of the usual message, a row about a panic is the same every time.
    std::panic::set_hook(Box::new(|panic| drop(writeln!(io::stderr(), "{panic}"))));
    let (sender, requests) = mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        io::stdin().lock().lines().map_while(Result::ok).try_for_each(|line| sender.send(line).ok());
        let _ = std::env::var_os(SCRATCH_VARIABLE).map(std::fs::remove_dir_all);
        process::kill_tree(std::process::id());
    })?;
    let mut shelf = None;
    // No job is sent while another runs, so a request during a run can only be to halt it.
    let is_halted = || requests.try_recv().is_ok();
    for request in requests.iter().filter(|request| request != HALT) {
        let job: Job = serde_json::from_str(&request)?;
        let mut meter = Meter::default();
        let record = match attempt(&job, &mut shelf, &mut meter, &is_halted) {
            Ok(outcome) => Record { outcome: Some(outcome), ..Record::default() },
            Err(failure) => *failure,
        };
        let record = Record { usage: meter.usage, facts: meter.facts, ..record };
        Reply::Done(Box::new(record)).send()?;
    }
    Ok(())
}

/// The last instance, which the next job probably wants too.
type Shelf = Option<(Source, Instance, Facts)>;

fn load<'a>(source: &Source, shelf: &'a mut Shelf) -> Result<(&'a Instance, &'a Facts), Box<Record>> {
    let kept = shelf.take().filter(|(kept, ..)| kept == source);
    let (_, instance, facts) = shelf.insert(match kept {
        Some(kept) => kept,
        None => {
            let instance = source.instance().map_err(|cause| fail(Status::Error, cause))?;
            // This builds the adjacency lists, which only the first run on the instance would pay for otherwise.
            instance.max_degree();
            let facts = Facts::of(&instance);
            (source.clone(), instance, facts)
        }
    });
    Ok((instance, facts))
}

fn attempt(job: &Job, shelf: &mut Shelf, meter: &mut Meter, is_halted: &dyn Fn() -> bool) -> Attempt {
    let model = job.model;
    if let Work::Gap { .. } | Work::GapReference { .. } | Work::CostReference { .. } = job.work {
        *shelf = None;
        return if job.minimizes() { cost::attempt(job, meter) } else { gap::attempt(job, meter) };
    }
    let (instance, facts) = load(&job.source, shelf)?;
    let in_library = job.source.in_library().map(|entry| entry.record(model)).transpose();
    let record = in_library.map_err(|cause| fail(Status::Error, cause))?;
    meter.record = record.as_ref().map(|record| record.profit);
    let best_known = meter.record.or(instance.known_optimum().get(model));
    meter.announce(Facts { best_known, ..facts.clone() });
    match &job.work {
        Work::Reference { exact_seconds } => {
            meter.measure(|| layout::reference(instance, model, *exact_seconds, record))
        }
        Work::Solve { algorithm, settings } => layout::solve(instance, algorithm, model, settings, meter),
        Work::External { solver, settings } => external::solve(instance, job, solver, settings, meter, is_halted),
        Work::WorstCase { algorithm, settings, mutations, max_boxes } => {
            let search = worst_case::Search { algorithm, model, settings, max_boxes: *max_boxes };
            let (found, outcome) = meter.measure(|| search.run(instance, *mutations))?;
            meter.facts = Some(Facts::of(&found));
            Ok(outcome)
        }
        Work::Gap { .. } | Work::GapReference { .. } | Work::CostReference { .. } => unreachable!("handled above"),
    }
}

/// Measures the part of a job that is the run itself.
#[derive(Default)]
struct Meter {
    facts: Option<Facts>,
    usage: Usage,
    /// The profit of the library's layout. A better one is kept whatever its size.
    record: Option<f64>,
}

impl Meter {
    fn announce(&mut self, facts: Facts) {
        process::reset_peak_memory();
        Reply::Loaded(facts.clone()).notify();
        self.facts = Some(facts);
    }

    fn measure<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let (cpu_before, start) = (process::own_cpu_seconds(), process::awake_seconds());
        let result = work();
        self.usage = Usage {
            seconds: process::awake_seconds() - start,
            cpu_seconds: Some(process::own_cpu_seconds() - cpu_before),
            peak_megabytes: process::own_peak_megabytes(),
        };
        result
    }
}
