//! `crown compare`.

use std::path::PathBuf;

use crate::io;

const EXAMPLES: &str = "Examples:
  crown experiment ratio-vs-n --out before    # then change the code and rebuild
  crown experiment ratio-vs-n --out after
  crown compare before after
  crown compare after --solvers search,planar --out duel    # head to head, with charts";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The results folder to compare against. Given alone, its solvers are compared head to head
    #[arg(value_name = "RESULTS_A")]
    a: PathBuf,
    /// The results folder whose changes are shown
    #[arg(value_name = "RESULTS_B")]
    b: Option<PathBuf>,
    /// Compare these solvers head to head, from either folder [default with one folder: all]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    solvers: Vec<String>,
    /// Write the head-to-head tables, performance profiles and scatter plots to this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Print the table as CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    print: super::report::Print,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let comparison = match args.b {
        Some(b) if args.solvers.is_empty() && args.out.is_none() => crown_experiments::compare(&args.a, &b)?,
        b => {
            let mut options = crown_experiments::HeadToHeadOptions::default();
            (options.solvers, options.out) = (args.solvers, args.out);
            options.print = args.print.options();
            crown_experiments::head_to_head(&Vec::from_iter([args.a].into_iter().chain(b)), &options)?
        }
    };
    comparison.messages.iter().for_each(io::tell);
    io::emit(None, if args.csv { comparison.csv } else { comparison.text }.as_bytes())
}
