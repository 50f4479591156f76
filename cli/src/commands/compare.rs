//! `crown compare`.

use std::path::PathBuf;

use crate::io;

const EXAMPLES: &str = "Examples:
  crown experiment ratio-vs-n --out before    # then change the code and rebuild
  crown experiment ratio-vs-n --out after
  crown compare before after";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The results folder to compare against
    #[arg(value_name = "RESULTS_A")]
    a: PathBuf,
    /// The results folder whose changes are shown
    #[arg(value_name = "RESULTS_B")]
    b: PathBuf,
    /// Print the table as CSV
    #[arg(long)]
    csv: bool,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let comparison = crown_experiments::compare(&args.a, &args.b)?;
    comparison.messages.iter().for_each(io::tell);
    io::emit(None, if args.csv { comparison.csv } else { comparison.text }.as_bytes())
}
