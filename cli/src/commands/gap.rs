//! `crown gap`: solves the problems of an OR-Library file.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use max_crown::gap::{self, Backend};
use max_crown::{Budget, Options, formats};

use crate::{interrupt, io, values};

const EXAMPLES: &str = "\
Prints one line of JSON for each problem: profit, upper_bound, guarantee, and each item's bin (from 0) or null.
Profits are maximised, and an item may stay out.

Examples:
  crown gap gap12.txt --backend exact
  crown gap gap12.txt --backend ptas --epsilon 0.01 --time-limit 5";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An OR-Library file with one problem or several, or - for standard input
    file: PathBuf,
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
    let formats::Decoded { text, warning, .. } = formats::read_text(&args.file, None)?;
    let name = io::input_name(&args.file);
    io::warn(warning.map(|warning| format!("{name}: {warning}")));
    let problems = gap::read_or_library(&text).with_context(|| format!("{name} is not an OR-Library GAP file"))?;
    let interrupted = interrupt::flag()?;
    for (problem, number) in problems.iter().zip(1..) {
        let budget = args
            .time_limit
            .map(Duration::from_secs_f64)
            .map_or_else(Budget::default, Budget::within)
            .with_interrupt(interrupted.clone());
        let solution = gap::solve(problem, args.backend, args.epsilon, &budget)
            .with_context(|| format!("problem {number} of {name}"))?;
        if budget.expired() && solution.guarantee.is_none_or(|earned| earned > args.backend.ratio(args.epsilon)) {
            io::tell(format_args!("note: problem {number} was stopped before `{}` reached its ratio", args.backend));
        }
        io::emit(None, (serde_json::to_string(&solution)? + "\n").as_bytes())?;
    }
    Ok(())
}
