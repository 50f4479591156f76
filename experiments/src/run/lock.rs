//! One process at a time in a results folder.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::Duration;

use super::Session;
use crate::error::{Result, file_error};

/// Waits until the folder is ours. The system drops the lock with its holder, so none is ever left stale.
pub(crate) fn lock_folder(folder: &Path, session: &Session) -> Result<File> {
    std::fs::create_dir_all(folder).map_err(file_error("create", folder))?;
    let path = folder.join(".lock");
    let file = File::options().create(true).append(true).open(&path).map_err(file_error("open", &path))?;
    let mut announced = false;
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(file),
            Err(TryLockError::Error(cause)) => return Err(file_error("lock", &path)(cause)),
            Err(TryLockError::WouldBlock) => {
                if !std::mem::replace(&mut announced, true) {
                    session.say(format_args!("waiting for another crown that is using {}", folder.display()));
                }
                session.pause(Duration::from_millis(50))?;
            }
        }
    }
}
