//! What an algorithm declares, what it is asked, and what it returns.

pub(crate) mod entry;
pub(crate) mod error;
pub(crate) mod input_class;
pub(crate) mod options;
pub(crate) mod proposal;
pub(crate) mod solution;
