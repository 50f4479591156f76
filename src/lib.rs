//! MAX-CROWN: place rectangles of fixed size without overlap so that the heaviest set of graph edges become contacts.
//!
//! Build an [`Instance`], hand it to [`solve`] with the name of one of the [`algorithms`], and get a [`Solution`]
//! that has passed [`verify`].
//!
//! ```
//! use max_crown::{InstanceBuilder, Options, Size, solve};
//!
//! let mut builder = InstanceBuilder::new("fruit");
//! for (word, width) in [("apple", 52.5), ("pear", 40.0), ("plum", 43.2)] {
//!     builder.add_box(word, Size::from_f64(width, 12.0)?)?;
//! }
//! builder.add_edge("apple", "pear", 2.0)?;
//! builder.add_edge("pear", "plum", 1.5)?;
//! let solution = solve(&builder.build(), "auto", &Options::default().with_seed(7))?;
//! assert_eq!((solution.profit, solution.optimal, solution.realized_edges), (3.5, true, vec![0, 1]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Read or write files | [`formats`] |
//! | Limit the time, or keep the layout in a frame | [`Options::with_time_limit`], [`Options::with_aspect`] |
//! | Fix a frame, obstacles or pins | [`Instance::with_space`] |
//! | Go on from an earlier layout | [`Options::with_start`] |
//! | Watch a long run | [`solve_with_progress`] |
//! | Get the rectangles | [`Layout::rects`] on [`Solution::layout`] |
//! | Solve an assignment problem on its own | [`gap`] |

pub mod algorithms;
mod basics;
pub mod bounds;
mod contract;
mod drawing;
mod drivers;
pub mod formats;
pub mod gap;
mod graphs;
mod problem;
mod solvers;

pub use algorithms::solve::{solve, solve_with_progress};
pub use basics::budget::Budget;
pub use basics::progress::{Progress, Status};
pub use contract::error::SolveError;
pub use contract::options::{Aspect, Options};
pub use contract::solution::Solution;
pub use problem::geometry::{ContactModel, Point, Rect, Size};
pub use problem::instance::{Edge, Instance, InstanceBuilder, InstanceError, KnownOptimum};
pub use problem::layout::Layout;
pub use problem::length::{Length, ParseLengthError};
pub use problem::space::Space;
pub use problem::start::Start;
pub use problem::verify::{Fault, Realized, verify};
pub use solvers::hosting;
