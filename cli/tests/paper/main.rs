//! What `crown experiment` and `crown compare` write for a paper: statistics, head-to-head, LaTeX and PDF.
//!
//! Tests that need more than Rust are ignored, and have the tool in their name.

mod cp_sat;
mod head_to_head;
mod print;
mod statistics;
#[allow(dead_code, reason = "it is shared with the tests of the runner")]
#[path = "../experiment/support.rs"]
mod support;
