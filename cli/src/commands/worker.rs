//! `crown worker`, which `crown experiment` starts for itself.

use std::path::PathBuf;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The jobs of one element of a Slurm array. Without it, jobs come on standard input
    shard: Option<PathBuf>,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    Ok(crown_experiments::serve(args.shard.as_deref())?)
}
