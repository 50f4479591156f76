//! `crown experiment` and `crown compare`, run as a user would, with real processes and real kills.
//!
//! Tests that need more than Rust are ignored, and have the tool in their name: chromium, jq, python or slurm.

mod built_in;
mod compare;
mod external;
mod fair_play;
mod folders;
mod frames;
mod gap_specs;
mod instance_files;
mod kills;
mod limits;
mod measures;
mod merging;
mod mock_slurm;
mod rebuild;
mod report;
mod reuse;
mod robustness;
mod sets;
mod slurm;
mod solvers;
mod support;
