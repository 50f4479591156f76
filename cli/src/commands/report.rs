//! `crown report`.

use std::path::PathBuf;

use crown_experiments::ReportOptions;

const EXAMPLES: &str = "Examples:
  crown report results/ratio-vs-n                   # also while the experiment is running
  crown report results/published/hardness --out mine";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A results folder, finished or not
    folder: PathBuf,
    /// Write there instead, and leave FOLDER as it is
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Make the tables and charts of this analysis [default: the spec's]
    #[arg(long, value_name = "NAME")]
    analysis: Option<String>,
    /// What was run, if FOLDER has nothing but its journal
    #[arg(long, value_name = "NAME|SPEC.toml")]
    spec: Option<String>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let mut options = ReportOptions::default();
    options.out = args.out;
    options.analysis = args.analysis;
    options.spec = args.spec;
    super::experiment::conclude(&crown_experiments::report(&args.folder, &options)?)
}
