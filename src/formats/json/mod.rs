//! Instances and layouts as JSON.

mod document;
mod instance;
mod layout;
mod native;
mod node_link;
mod write;

pub(super) use instance::parse as parse_instance;
pub(super) use layout::parse as parse_layout;
pub use write::{instance_to_json, layout_to_json};

/// The newest version of the instance and layout formats.
const VERSION: u64 = 1;
