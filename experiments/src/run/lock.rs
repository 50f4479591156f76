//! One process at a time in a results folder.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::Duration;

use super::Session;
use crate::error::{Result, file_error};

/// There are two locks, so that a report can be made while an experiment runs.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Running,
    Publishing,
}

/// Waits until the folder is ours. The system drops the lock with its holder, so none is ever left stale.
pub(crate) fn lock_folder(folder: &Path, purpose: Purpose, session: &Session) -> Result<File> {
    std::fs::create_dir_all(folder).map_err(file_error("create", folder))?;
    let path = folder.join(if purpose == Purpose::Running { ".lock" } else { ".report.lock" });
    let file = File::options().create(true).append(true).open(&path).map_err(file_error("open", &path))?;
    let mut announced = false;
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            // Lustre and some NFS mounts have no locks, and each says so with an error of its own.
            Err(TryLockError::Error(cause)) => {
                if purpose == Purpose::Running {
                    let path = path.display();
                    session.say(format_args!("warning: cannot lock {path} ({cause}); run one crown at a time there"));
                }
                return Ok(file);
            }
            Err(TryLockError::WouldBlock) => {
                if !std::mem::replace(&mut announced, true) {
                    session.say(format_args!("waiting for another crown that is using {}", folder.display()));
                }
                session.pause(Duration::from_millis(50))?;
            }
        }
    }
}
