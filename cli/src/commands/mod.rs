//! One file for each subcommand.

mod cloud;
#[cfg(feature = "harness")]
mod compare;
mod completions;
#[cfg(feature = "harness")]
mod experiment;
mod gap;
mod generate;
mod library;
mod list;
#[cfg(feature = "harness")]
mod report;
mod solve;
mod verify;
#[cfg(feature = "harness")]
mod worker;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Run a built-in experiment or a TOML spec
    #[cfg(feature = "harness")]
    Experiment(experiment::Args),
    /// Make a results folder's tables, charts and report again, without running anything
    #[cfg(feature = "harness")]
    Report(report::Args),
    /// Lay out an instance
    Solve(solve::Args),
    /// Check a layout against its instance
    Verify(verify::Args),
    /// Make a seeded instance of a family
    Generate(generate::Args),
    /// List, export or check the benchmark library
    Library(library::Args),
    /// Solve generalized assignment problems from an OR-Library file
    Gap(gap::Args),
    /// Turn a text into a word cloud in which related words touch
    Cloud(cloud::Args),
    /// Compare the runs of two result folders
    #[cfg(feature = "harness")]
    Compare(compare::Args),
    /// List the algorithms, GAP back ends, families and experiments
    List(list::Args),
    /// Print a shell's completion script
    Completions(completions::Args),
    #[command(hide = true)]
    #[cfg(feature = "harness")]
    Worker(worker::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            #[cfg(feature = "harness")]
            Self::Experiment(args) => experiment::run(args),
            #[cfg(feature = "harness")]
            Self::Report(args) => report::run(args),
            Self::Solve(args) => solve::run(args),
            Self::Verify(args) => verify::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Library(args) => library::run(args),
            Self::Gap(args) => gap::run(args),
            Self::Cloud(args) => cloud::run(args),
            #[cfg(feature = "harness")]
            Self::Compare(args) => compare::run(args),
            Self::List(args) => list::run(args),
            Self::Completions(args) => completions::run(args),
            #[cfg(feature = "harness")]
            Self::Worker(args) => worker::run(args),
        }
    }
}
