//! `crown experiment`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, bail};
use crown_experiments::{Conclusion, Error, RunOptions, SlurmOptions, Spec};

use crate::{interrupt, io};

const EXAMPLES: &str = "Examples:
  crown experiment ratio-vs-n                       # results land in results/ratio-vs-n/
  crown experiment paper-tables --quick
  crown experiment word-graphs --instances my-graphs/
  crown experiment ratio-vs-n --print-spec > mine.toml
  crown experiment mine.toml --dry-run
  crown experiment mine.toml --slurm --partition short --job-time 30

`crown list` names the built-in experiments. After an interruption, the same command carries on.";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A built-in experiment, or a TOML spec
    #[arg(value_name = "NAME|SPEC.toml")]
    experiment: String,
    /// The results folder [default: results/NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run a small version that takes seconds
    #[arg(long)]
    quick: bool,
    /// Compute every run again instead of reusing the folder's
    #[arg(long)]
    fresh: bool,
    /// Also repeat the runs that timed out, although their limit has not risen
    #[arg(long)]
    retry_timeouts: bool,
    /// Say what would run and what would be reused, and change nothing
    #[arg(long, conflicts_with = "row")]
    dry_run: bool,
    /// The cores to use [default: all], or with --slurm the size of the array
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run on your own files (for gap-backends, OR-Library files)
    #[arg(long, value_name = "DIR|GLOB", num_args = 1..)]
    instances: Vec<String>,
    /// Compute one row again and print it; runs.csv gives each row's command
    #[arg(long, value_name = "ID", conflicts_with_all = ["slurm", "fresh"])]
    row: Option<String>,
    /// Print the spec instead of running it
    #[arg(long)]
    print_spec: bool,
    #[command(flatten)]
    cluster: Cluster,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Slurm")]
struct Cluster {
    /// Submit the runs as a job array and follow it
    #[arg(long)]
    slurm: bool,
    /// The partition to submit to
    #[arg(long, requires = "slurm")]
    partition: Option<String>,
    /// The account to charge
    #[arg(long, requires = "slurm")]
    account: Option<String>,
    /// The time limit of each element of the array, as for sbatch --time
    #[arg(long, value_name = "TIME", requires = "slurm")]
    job_time: Option<String>,
    /// The memory of each element of the array, as for sbatch --mem
    #[arg(long, value_name = "SIZE", requires = "slurm")]
    job_memory: Option<String>,
    /// Any other argument for sbatch, such as --sbatch=--qos=long, --sbatch=--clusters=NAME or --sbatch=--array=%4
    #[arg(long, value_name = "ARGUMENT", requires = "slurm", allow_hyphen_values = true)]
    sbatch: Vec<String>,
}

impl Cluster {
    fn options(self) -> Option<SlurmOptions> {
        let mut options = SlurmOptions::default();
        options.partition = self.partition;
        options.account = self.account;
        options.time = self.job_time;
        options.memory = self.job_memory;
        options.extra = self.sbatch;
        self.slurm.then_some(options)
    }
}

pub fn run(args: Args) -> Result<()> {
    let spec = Spec::load(&args.experiment)?;
    if args.print_spec {
        return io::emit(None, spec.text().as_bytes());
    }
    let mut options = RunOptions::default();
    options.out = args.out;
    options.quick = args.quick;
    options.fresh = args.fresh;
    options.retry_timeouts = args.retry_timeouts;
    options.jobs = args.jobs.map(usize::from);
    options.instances = args.instances;
    options.slurm = args.cluster.options();
    options.interrupt = interrupt::flag()?;
    let conclusion = match args.row {
        Some(id) => crown_experiments::reproduce(&spec, &options, &id),
        None if args.dry_run => crown_experiments::dry_run(&spec, &options),
        None => crown_experiments::run(&spec, &options),
    };
    if let Err(interrupted @ Error::Interrupted) = conclusion {
        io::tell(interrupted);
        std::process::exit(130);
    }
    conclude(&conclusion?)
}

/// Prints the results and messages, and fails if the experiment did.
pub(super) fn conclude(conclusion: &Conclusion) -> Result<()> {
    io::emit(None, conclusion.results.as_bytes())?;
    conclusion.messages.iter().for_each(io::tell);
    if !conclusion.faults.is_empty() {
        bail!("the experiment failed: {}", conclusion.faults.join("; "));
    }
    Ok(())
}
