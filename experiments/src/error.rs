//! Why an experiment could not be carried out.

use std::io;
use std::path::{Path, PathBuf};

/// Why an experiment or a comparison could not be carried out. A run that fails is a row, not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error("{name:?} is neither a spec file nor a built-in experiment; the built-in ones are {known}")]
    UnknownExperiment { name: String, known: String },
    #[error("{origin}: {cause}")]
    Spec { origin: String, cause: String },
    #[error("{0}")]
    Input(String),
    #[error("cannot {action} {}: {cause}", path.display())]
    File { action: &'static str, path: PathBuf, cause: io::Error },
    #[error("cannot write {}: {cause}; finished runs are kept, and the same command carries on", path.display())]
    Journal { path: PathBuf, cause: io::Error },
    #[error("cannot run a worker process: {0}")]
    Worker(io::Error),
    #[error("Slurm: {0}")]
    Slurm(String),
    #[error("cannot summarise the runs: {0}")]
    Summary(String),
    #[error("cannot draw {name}: {cause}")]
    Drawing { name: String, cause: String },
    #[error("interrupted; finished runs are kept, and the same command carries on")]
    Interrupted,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// For `map_err`: names the file and what was being done to it.
pub(crate) fn file_error(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::File { action, path: path.to_owned(), cause }
}
