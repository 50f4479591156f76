//! The problem and its verifier: exact geometry, instances, layouts, and what a layout earns.

pub(crate) mod contact_count;
pub(crate) mod geometry;
pub(crate) mod instance;
pub(crate) mod layout;
pub(crate) mod length;
pub(crate) mod overlap;
pub(crate) mod space;
pub(crate) mod start;
#[cfg(test)]
pub(crate) mod testing;
pub(crate) mod verify;
