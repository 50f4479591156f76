//! `crown report`.

use std::path::PathBuf;

use crown_experiments::{PrintOptions, ProfileRange, ReportOptions, Width};

const EXAMPLES: &str = "Examples:
  crown report results/ratio-vs-n                   # also while the experiment is running
  crown report results/published/hardness --out mine
  crown report ours theirs --out both               # the rows of both together
  crown report results/mine --width 240pt --max-tau profit=1.2,time=100";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A results folder, finished or not. Several are merged into --out
    #[arg(required = true, value_name = "FOLDER")]
    folders: Vec<PathBuf>,
    /// Write there instead, and leave FOLDER as it is
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Make the tables and charts of this analysis [default: the spec's]
    #[arg(long, value_name = "NAME")]
    analysis: Option<String>,
    /// What was run, if FOLDER has nothing but its journal
    #[arg(long, value_name = "NAME|SPEC.toml")]
    spec: Option<String>,
    #[command(flatten)]
    print: Print,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "For a paper")]
pub(super) struct Print {
    /// The width of LaTeX tables and PDF charts, such as 240pt for one column of two [default: 345pt]
    #[arg(long, value_name = "LENGTH")]
    width: Option<Width>,
    /// Where performance profiles end: all of them, as with 2, or some, as with profit=1.2,time=100
    #[arg(long, value_name = "[NAME=]TAU,...", value_delimiter = ',')]
    max_tau: Vec<ProfileRange>,
}

impl Print {
    pub(super) fn options(self) -> PrintOptions {
        let mut options = PrintOptions::default();
        options.width = self.width.unwrap_or_default();
        options.max_tau = self.max_tau;
        options
    }
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let mut options = ReportOptions::default();
    options.out = args.out;
    options.analysis = args.analysis;
    options.spec = args.spec;
    options.print = args.print.options();
    let conclusion = match &args.folders[..] {
        [folder] => crown_experiments::report(folder, &options)?,
        folders => crown_experiments::merged_report(folders, &options)?,
    };
    super::experiment::conclude(&conclusion)
}
