//! MAX-CROWN: place rectangles of fixed size without overlap so that the heaviest set of graph edges become contacts.
//!
//! Build an [`Instance`], hand it to [`solve`] with the name of one of the [`algorithms`], and get a [`Solution`]
//! that has passed [`verify`].

pub mod algorithms;
pub mod bounds;
mod budget;
mod decompose;
mod error;
mod exact;
pub mod formats;
pub mod gap;
mod geometry;
mod graph;
mod instance;
mod layout;
mod length;
mod options;
mod pack;
mod realize;
mod rng;
mod search;
mod solve;
#[cfg(test)]
mod testing;
mod verify;

pub use budget::Budget;
pub use error::SolveError;
pub use geometry::{ContactModel, Point, Rect, Size};
pub use instance::{Edge, Instance, InstanceBuilder, InstanceError, KnownOptimum};
pub use layout::Layout;
pub use length::{Length, ParseLengthError};
pub use options::{Aspect, Options};
pub use solve::{Progress, Solution, solve};
pub use verify::{Fault, Realized, verify};
