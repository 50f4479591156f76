//! From an algorithm's proposal to a verified solution.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use crate::basics::progress::Monitor;
use crate::basics::workers::STACK_BYTES;
use crate::contract::entry::Procedure;
use crate::contract::proposal::Proposal;
use crate::{Fault, Instance, Options, Solution, SolveError, Status, algorithms, drivers, verify};

const BETWEEN_STATUSES: Duration = Duration::from_millis(100);

/// Runs the named algorithm and verifies its layout.
///
/// # Errors
///
/// If the name is unknown, an option is out of range, the instance is outside the algorithm's class, or the budget
/// expired before there was a layout. `auto` takes every instance, and always has a layout unless it finds no packing
/// of a frame.
///
/// ```
/// use max_crown::{Edge, Instance, Options, Size, solve};
///
/// // Four boxes cannot all touch along segments, so the lightest of the six edges is given up.
/// let pairs = [(0, 1, 6.0), (0, 2, 5.0), (0, 3, 4.0), (1, 2, 3.0), (1, 3, 2.0), (2, 3, 1.0)];
/// let edges = pairs.map(|(source, target, profit)| Edge { source, target, profit });
/// let instance = Instance::from_parts("four", [Size::from_units(3, 1); 4], edges)?;
/// let solution = solve(&instance, "auto", &Options::default())?;
/// assert_eq!((solution.profit, solution.optimal), (20.0, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(instance: &Instance, algorithm: &str, options: &Options) -> Result<Solution, SolveError> {
    options.validate()?;
    let options = &options.within(options.budget.at_most(options.time_limit.unwrap_or(Duration::MAX)));
    let algorithm = algorithms::find(algorithm)?;
    algorithm.check(instance)?;
    let proposal = match algorithm.procedure {
        _ if !instance.space().is_free() => drivers::fixed_space::run(algorithm, instance, options, algorithms::all())?,
        Procedure::Construct(construct) => drivers::plain::run(algorithm.name, construct, instance, options)?,
        Procedure::Schedule(schedule) => schedule(instance, options, algorithms::all())?,
    };
    judge(algorithm.name, instance, options, proposal)
        .map_err(|fault| SolveError::Invalid { algorithm: algorithm.name, fault })
}

/// Like [`solve`], and calls `on_status` about ten times a second, on the calling thread, while another one solves.
///
/// The layout is the one that [`solve`] gives. To stop early, set the flag of [`Budget::with_interrupt`](crate::Budget::with_interrupt).
///
/// # Errors
///
/// As for [`solve`].
///
/// ```
/// # use max_crown::{Instance, Options, Size, solve_with_progress};
/// # let instance = Instance::from_parts("one", [Size::from_units(3, 1)], [])?;
/// let solution = solve_with_progress(&instance, "auto", &Options::default(), |status| {
///     eprintln!("{:.1} s: {:?} of at most {:?}", status.seconds, status.profit, status.upper_bound);
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_with_progress(
    instance: &Instance,
    algorithm: &str,
    options: &Options,
    mut on_status: impl FnMut(Status),
) -> Result<Solution, SolveError> {
    let (started, options) = (Instant::now(), &Options { monitor: Monitor::watched(), ..options.clone() });
    // Nothing is sent. The channel closes when the solver ends, in whatever way.
    let (running, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        let solver = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
            let _running = running;
            solve(instance, algorithm, options)
        });
        let Ok(solver) = solver else { return solve(instance, algorithm, options) };
        while ended.recv_timeout(BETWEEN_STATUSES) == Err(RecvTimeoutError::Timeout) {
            on_status(options.monitor.status(started.elapsed().as_secs_f64()));
        }
        solver.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Verifies the layout and holds the claims against it, with no tolerance.
fn judge(
    algorithm: &'static str,
    instance: &Instance,
    options: &Options,
    proposal: Proposal,
) -> Result<Solution, Fault> {
    let Proposal { layout, guarantee, in_expectation, upper_bound, optimal, gap_backend, notes, progress } = proposal;
    let layout = if instance.space().is_free() && options.stability == 0.0 { layout.at_origin() } else { layout };
    let realized = verify(instance, &layout, options.model)?;
    if let Some(bound) = upper_bound.filter(|&bound| bound.is_nan() || bound < realized.profit) {
        return Err(Fault::BoundBelowProfit { bound, realized: realized.profit });
    }
    realized.check_min_contact(instance, &layout, options.min_contact)?;
    let optimal = optimal || realized.is_optimal(instance, upper_bound);
    Ok(Solution {
        algorithm,
        gap_backend,
        model: options.model,
        layout,
        profit: realized.profit,
        upper_bound: if optimal { Some(realized.profit) } else { upper_bound },
        realized_edges: realized.edges,
        optimal,
        guarantee,
        guarantee_in_expectation: in_expectation,
        aspect: options.aspect,
        min_contact: options.min_contact,
        notes,
        progress,
    })
}
