//! The `crown` command.

mod commands;
mod interrupt;
mod io;

use std::process::ExitCode;

use clap::Parser;

/// Place boxes so that the heaviest graph edges become contacts (MAX-CROWN), and measure how well algorithms do it
#[derive(Debug, Parser)]
#[command(name = "crown", version)]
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
