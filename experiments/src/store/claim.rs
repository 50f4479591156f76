//! Whether an experiment may write to a folder.

use std::io::Read;
use std::path::Path;

use serde::de::IgnoredAny;

use super::{JOURNAL, PLAN, RUNS, read_plan_file};
use crate::error::{Error, Result};
use crate::output::manifest::Manifest;

/// The experiment that has results in the folder, finished or not.
fn owner(folder: &Path) -> Result<Option<Manifest>> {
    let finished = Manifest::read(folder)?;
    let planned = match read_plan_file::<IgnoredAny>(folder) {
        Ok(planned) => planned.map(|(manifest, _)| manifest),
        // In a folder that is ours, a damaged plan is simply written again.
        Err(_) if finished.is_some() || has_own_journal(folder) => None,
        Err(_) => return Err(foreign(folder, PLAN)),
    };
    let planned = planned.filter(|_| has_own_journal(folder));
    // If the two differ, the full run has more to lose.
    Ok([finished, planned].into_iter().flatten().min_by_key(|manifest| manifest.quick))
}

/// Whether the journal starts as one does, with a checksum.
fn has_own_journal(folder: &Path) -> bool {
    let mut start = Vec::new();
    let read = std::fs::File::open(folder.join(JOURNAL)).and_then(|file| file.take(4096).read_to_end(&mut start));
    let is_record = |line: &[u8]| {
        line.split_at_checked(20)
            .is_some_and(|(sum, rest)| sum.iter().all(u8::is_ascii_hexdigit) && rest.starts_with(b" {"))
    };
    read.is_ok() && start.split(|&byte| byte == b'\n').any(is_record)
}

fn foreign(folder: &Path, name: &str) -> Error {
    Error::Input(format!("crown did not write {}; move it away, or use another folder", folder.join(name).display()))
}

/// Whether a `--quick` run of the experiment `name` would replace its full results.
pub(crate) fn holds_full_run(folder: &Path, name: &str) -> Result<bool> {
    Ok(owner(folder)?.is_some_and(|owner| !owner.quick && owner.name == name))
}

/// Refuses a folder in which the experiment that `new` describes would replace what is not its own.
pub(crate) fn check_claim(folder: &Path, new: &Manifest) -> Result<()> {
    let place = folder.display();
    match owner(folder)? {
        Some(owner) if owner.merged.is_empty() != new.merged.is_empty() => Err(Error::Input(format!(
            "{place} holds {}; use another folder with --out",
            if new.merged.is_empty() { "merged results" } else { "an experiment's own results" }
        ))),
        Some(owner) if owner.name != new.name && owner.spec != new.spec => Err(Error::Input(format!(
            "{place} holds the results of {name:?}; use another folder with --out, or to carry on from them put \
             `name = {name:?}` in the spec",
            name = owner.name
        ))),
        Some(owner) if new.quick && !owner.quick => Err(Error::Input(format!(
            "{place} holds a full run, whose rows --quick would replace; use another folder with --out"
        ))),
        Some(_) => Ok(()),
        None if folder.join(PLAN).exists() || has_own_journal(folder) => Ok(()),
        None => {
            let has_content = |name: &&str| folder.join(name).metadata().is_ok_and(|file| file.len() > 0);
            // A command that has only just begun may have torn its first line.
            let journal = (!folder.join(".lock").exists()).then_some(JOURNAL);
            let mut names = [RUNS, "summary.csv", "report.html"].into_iter().chain(journal);
            names.find(has_content).map_or(Ok(()), |name| Err(foreign(folder, name)))
        }
    }
}
