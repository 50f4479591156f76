//! `crown compare`: what stored results say side by side, from their `runs.csv` alone.

mod folders;
mod solvers;
mod stored;

pub use folders::{Comparison, compare};
pub use solvers::{HeadToHeadOptions, head_to_head};
