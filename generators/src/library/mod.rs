//! The benchmark library: named sets of instances, each with the best layout known and a certified bound.
//!
//! ```
//! use crown_generators::library;
//!
//! for entry in library::find("delaunay")?.entries().iter().filter(|entry| entry.size() == 30) {
//!     let record = entry.record()?;
//!     let realized = max_crown::verify(&record.instance, &record.layout, library::MODEL)?;
//!     assert!(realized.profit == record.best_known && record.best_known <= record.upper_bound);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certificate;
mod positions;
mod record;
mod record_file;
mod set;

pub use certificate::{Certificate, Method};
use max_crown::ContactModel;
pub use record::Record;
pub use record_file::RecordFile;
use set::Contents::{Generated, Stored};
pub use set::{Entry, Set};

/// The contact model of every record. With point contacts its layout earns at least as much, but its bound is void.
pub const MODEL: ContactModel = ContactModel::Proper;

const SIZES: &[usize] = &[8, 16, 30, 100, 300, 1000];
/// The reduction is made of gadgets. It reaches these sizes exactly, and smaller instances are all alike.
const REDUCTION_SIZES: &[usize] = &[42, 84, 126, 210, 420, 999];

macro_rules! embedded {
    ($set:literal, $part:literal) => {
        include_str!(concat!("../../library/", $set, ".", $part, ".jsonl"))
    };
}

macro_rules! set {
    ($name:literal, $sizes:ident, $summary:literal) => {
        Set::new($name, $summary, Generated($sizes), embedded!($name, "records"))
    };
    ($name:literal, $summary:literal) => {
        Set::new($name, $summary, Stored(embedded!($name, "instances")), embedded!($name, "records"))
    };
}

static SETS: [Set; 9] = [
    set!("tree", SIZES, "random trees"),
    set!("outerplanar", SIZES, "random maximal outerplanar graphs"),
    set!("delaunay", SIZES, "Delaunay triangulations of random points"),
    set!("bipartite", SIZES, "random bipartite graphs with up to 3n edges"),
    set!("sparse", SIZES, "random graphs with up to 3n edges"),
    set!("3dm", REDUCTION_SIZES, "Theorem 10's reductions from 3-dimensional matching"),
    set!("words", "the commonest words of State of the Union addresses, related by shared sentences"),
    set!("maps", "Demers cartograms: a square for each region, by population, and an edge for each border"),
    set!("networks", "social and co-occurrence networks, with labels as boxes"),
];

/// Why the library has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum LibraryError {
    #[error("the library has no set {name:?}; the sets are {known}")]
    UnknownSet { name: String, known: String },
    #[error("{instance}: {cause}")]
    Entry { instance: String, cause: String },
    #[error("{path}: {cause}")]
    File { path: String, cause: String },
}

impl LibraryError {
    fn about(instance: &str, cause: impl std::fmt::Display) -> Self {
        Self::Entry { instance: instance.to_owned(), cause: cause.to_string() }
    }
}

/// Every set, the generated ones first.
pub fn sets() -> &'static [Set] {
    &SETS
}

/// The set with this name.
pub fn find(name: &str) -> Result<&'static Set, LibraryError> {
    SETS.iter().find(|set| set.name() == name).ok_or_else(|| LibraryError::UnknownSet {
        name: name.to_owned(),
        known: SETS.iter().map(Set::name).collect::<Vec<_>>().join(", "),
    })
}
