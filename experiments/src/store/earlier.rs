//! Keeps the rows that a narrower or unfinished experiment is about to replace.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::{RUNS, runs_csv, table_path};
use crate::error::{Result, file_error};
use crate::output::{Folder, PROGRESS, manifest};
use crate::results::Row;

/// If `runs.csv` has a row that `rows` lack, copies it, its progress and its manifest to a new folder, and returns that.
pub(crate) fn keep_if_rows_are_lost(folder: &Path, rows: &[Row]) -> Result<Option<PathBuf>> {
    let runs = table_path(folder, RUNS);
    if !runs.exists() {
        return Ok(None);
    }
    let ids: HashSet<&str> = rows.iter().map(|row| row.job.id.as_str()).collect();
    let mut loses = false;
    let read = runs_csv::each_line(&runs, |line| {
        loses |= !ids.contains(line.id()?.as_str());
        Ok(())
    });
    if read.is_ok() && !loses {
        return Ok(None);
    }
    let kept = Folder::new_place_for_earlier(folder)?;
    for file in
        [runs, table_path(folder, PROGRESS), folder.join(manifest::FILE)].into_iter().filter(|file| file.exists())
    {
        let copy = kept.join(file.file_name().unwrap_or_default());
        std::fs::copy(&file, &copy).map_err(file_error("write", &copy))?;
    }
    Ok(Some(kept))
}
