//! The problem and its verifier: exact geometry, instances, layouts, and what a layout earns.

pub(crate) mod contact_count;
pub(crate) mod geometry;
pub(crate) mod instance;
pub(crate) mod layout;
pub(crate) mod length;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod verify;
