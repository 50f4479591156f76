//! The benchmarking harness for MAX-CROWN.
//!
//! A [`Spec`] is planned into jobs, which [`run`] hands to worker processes, here or on Slurm. Each result is
//! appended to a journal. Rows, tables, charts and the report are all derived from that journal, so an interrupted
//! experiment loses nothing.

#[cfg(not(unix))]
compile_error!("the harness limits runs through Unix processes; on Windows, build it in WSL");

mod allowance;
mod analyses;
mod compare;
mod digest;
mod disguise;
mod dry_run;
mod error;
mod experiment;
mod framed;
mod load;
mod merge;
mod output;
mod placeholders;
mod plan;
mod process;
mod publish;
mod record;
mod report;
mod results;
mod run;
mod settings;
mod slurm;
mod solver;
mod source;
mod spec;
mod store;
mod task;
mod worker;

pub use analyses::{BuiltIn, built_in};
pub use compare::{Comparison, HeadToHeadOptions, compare, head_to_head};
pub use dry_run::dry_run;
pub use error::Error;
pub use experiment::{RunOptions, reproduce, run};
pub use output::{PrintOptions, ProfileRange, Width};
pub use publish::Conclusion;
pub use report::{ReportOptions, merged_report, report};
pub use slurm::SlurmOptions;
pub use spec::Spec;

/// The body of `crown worker`: serves the parent's jobs, or with a `shard` runs one element of a Slurm array.
///
/// # Errors
///
/// If the parent's requests or the shard cannot be read, or the element's journal cannot be written.
pub fn serve(shard: Option<&std::path::Path>) -> Result<(), Error> {
    match shard {
        Some(shard) => slurm::run_shard(shard),
        None => worker::serve().map_err(Error::Worker),
    }
}
