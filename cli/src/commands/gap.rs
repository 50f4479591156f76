//! `crown gap`: solves the problems of an OR-Library file.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use max_crown::gap::{self, Backend};
use max_crown::{Budget, Options, formats};

use crate::{interrupt, io};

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
    /// The method
    #[arg(long, visible_alias = "gap", default_value_t = Backend::Fgms, value_parser = backend_parser())]
    backend: Backend,
    /// The ε of local-ratio and ptas, above 0 and at most 1
    #[arg(long, value_name = "E", default_value_t = Options::default().epsilon, value_parser = parse_epsilon)]
    epsilon: f64,
    /// Stop each problem after this long, and report the guarantee earned by then
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time_limit: Option<Duration>,
}

pub fn run(args: Args) -> Result<()> {
    let formats::Decoded { text, warning, .. } = formats::read_text(&args.file, None)?;
    let name = if args.file.as_os_str() == "-" { "standard input".into() } else { args.file.display().to_string() };
    if let Some(warning) = warning {
        io::tell(format_args!("warning: {name}: {warning}"));
    }
    let problems = gap::read_or_library(&text).with_context(|| format!("{name} is not an OR-Library GAP file"))?;
    let interrupted = interrupt::flag()?;
    for (problem, number) in problems.iter().zip(1..) {
        let budget = args.time_limit.map_or_else(Budget::default, Budget::within).with_interrupt(interrupted.clone());
        let solution = gap::solve(problem, args.backend, args.epsilon, &budget)
            .with_context(|| format!("problem {number} of {name}"))?;
        if budget.expired() && solution.guarantee.is_none_or(|earned| earned > args.backend.ratio(args.epsilon)) {
            io::tell(format_args!("note: problem {number} was stopped before `{}` reached its ratio", args.backend));
        }
        io::emit(None, (serde_json::to_string(&solution)? + "\n").as_bytes())?;
    }
    Ok(())
}

fn backend_parser() -> impl TypedValueParser<Value = Backend> {
    let values = Backend::ALL.map(|backend| PossibleValue::new(backend.name()).help(backend.summary()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Backend>())
}

fn parse_epsilon(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&epsilon| epsilon > 0.0 && epsilon <= 1.0).ok_or("it must be above 0 and at most 1")
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("it must be a number of seconds above 0")
}
