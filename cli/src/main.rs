//! The `crown` command.

mod commands;
mod interrupt;
mod io;
mod progress;
mod time_limit;
mod values;

use std::process::ExitCode;

use clap::Parser;

const EXAMPLES: &str = "\
Examples:
  crown experiment ratio-vs-n
  crown cloud speech.txt -o cloud.svg
  crown generate delaunay -n 50 -o planar.json
  crown solve planar.json -o layout.json
  crown verify planar.json layout.json

Exit status: 0 done, 1 bad input or a failed check, 2 bad usage.";

/// Place boxes so that the heaviest graph edges become contacts (MAX-CROWN), and measure how well algorithms do it
#[derive(Debug, Parser)]
#[command(name = "crown", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    match Cli::parse().command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            io::tell(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
