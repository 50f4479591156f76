//! Instances and layouts as JSON.

mod document;
mod instance;
mod layout;
mod native;
mod node_link;
mod space;
mod write;

pub(super) use instance::parse as parse_instance;
pub(super) use layout::parse as parse_layout;
pub use write::{instance_to_json, layout_to_json};

/// The version of layouts, and of instances in the free plane.
const VERSION: u64 = 1;
/// The version of instances with a frame, obstacles or pins, which is the newest.
const SPACE_VERSION: u64 = 2;
