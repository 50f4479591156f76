//! `crown gap`: solves the problems of an OR-Library file.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use max_crown::gap::{self, Backend};
use max_crown::{Budget, Options, formats};

use crate::{interrupt, io, values};

const EXAMPLES: &str = "\
Prints one line of JSON for each problem: profit, upper_bound, guarantee, and each item's bin (from 0) or null.
Profits are maximised, and an item may stay out.

With --minimize the first matrix holds costs, and every item needs a bin. The line then has cost, lower_bound, optimal
and assignment. If no full assignment was found, cost and assignment are null and the exit status is 1.

Examples:
  crown gap gap12.txt --backend exact
  crown gap gap12.txt --backend ptas --epsilon 0.01 --time-limit 5
  crown gap c10100.txt --minimize --backend exact --time-limit 60";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An OR-Library file with one problem or several, or - for standard input
    file: PathBuf,
    /// Read the profits as costs, and give every item a bin at the least cost
    #[arg(long, visible_alias = "minimise")]
    minimize: bool,
    /// The back end; `crown list` describes them
    #[arg(long, visible_alias = "gap", default_value_t = Backend::Fgms)]
    #[arg(value_parser = values::one_of::<Backend>(Backend::ALL.map(Backend::name)))]
    backend: Backend,
    /// The ε of local-ratio and ptas, above 0 and at most 1
    #[arg(long, value_name = "E", default_value_t = Options::default().epsilon, value_parser = values::positive_up_to(1.0))]
    epsilon: f64,
    /// Stop each problem after this long, and report the guarantee earned by then
    #[arg(long, value_name = "SECONDS", value_parser = values::positive_up_to(1e9))]
    time_limit: Option<f64>,
}

pub fn run(args: Args) -> Result<()> {
    let mut reading = formats::ReadOptions::default();
    reading.advice = formats::Advice::NO_OPTIONS;
    let formats::Decoded { text, warning, .. } = formats::read_text_with(&args.file, &reading)?;
    let name = io::input_name(&args.file);
    io::warn(warning.map(|warning| format!("{name}: {warning}")));
    if args.minimize { minimize(&args, &text, &name) } else { maximize(&args, &text, &name) }
}

fn maximize(args: &Args, text: &str, name: &str) -> Result<()> {
    let problems = gap::read_or_library(text).with_context(|| format!("{name} is not an OR-Library GAP file"))?;
    io::tell(format_args!("note: maximising profit, and items may stay out; for a file of costs, use --minimize"));
    let interrupted = interrupt::flag()?;
    for (problem, number) in problems.iter().zip(1..) {
        let budget = args.budget(&interrupted);
        let solution = gap::solve(problem, args.backend, args.epsilon, &budget)
            .with_context(|| format!("problem {number} of {name}"))?;
        solution.notes.iter().for_each(|note| io::tell(format_args!("note: problem {number}: {note}")));
        if solution.guarantee.is_none_or(|earned| earned > args.backend.ratio(args.epsilon)) {
            let how = if budget.expired() { "was stopped" } else { "ended" };
            io::tell(format_args!("note: problem {number} {how} before `{}` reached its ratio", args.backend));
        }
        io::emit(None, (serde_json::to_string(&solution)? + "\n").as_bytes())?;
    }
    Ok(())
}

fn minimize(args: &Args, text: &str, name: &str) -> Result<()> {
    let problems = gap::read_or_library_costs(text).with_context(|| format!("{name} is not an OR-Library GAP file"))?;
    io::tell(format_args!("note: minimising cost, and every item needs a bin"));
    let interrupted = interrupt::flag()?;
    let mut unsolved = 0;
    for (problem, number) in problems.iter().zip(1..) {
        let solution = gap::minimize(problem, args.backend, args.epsilon, &args.budget(&interrupted))
            .with_context(|| format!("problem {number} of {name}"))?;
        solution.notes.iter().for_each(|note| io::tell(format_args!("note: problem {number}: {note}")));
        match (solution.cost, solution.lower_bound) {
            (_, None) => io::tell(format_args!("note: problem {number} is proven to have no full assignment")),
            (None, Some(_)) => io::tell(format_args!(
                "note: problem {number}: `{}` found no full assignment, but one may exist",
                args.backend
            )),
            (Some(cost), Some(bound)) if !solution.optimal => io::tell(format_args!(
                "note: problem {number} is not proven optimal: the least cost is between {bound} and {cost}"
            )),
            _ => {}
        }
        unsolved += usize::from(solution.cost.is_none());
        io::emit(None, (serde_json::to_string(&solution)? + "\n").as_bytes())?;
    }
    ensure!(unsolved == 0, "{name}: no full assignment was found for {unsolved} of {} problems", problems.len());
    Ok(())
}

impl Args {
    /// The budget of a problem that starts now.
    fn budget(&self, interrupted: &Arc<AtomicBool>) -> Budget {
        let limit = self.time_limit.map(Duration::from_secs_f64);
        limit.map_or_else(Budget::default, Budget::within).with_interrupt(interrupted.clone())
    }
}
