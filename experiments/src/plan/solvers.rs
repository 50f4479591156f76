//! Finds an external solver's program and hashes what it is made of.

use std::collections::BTreeMap;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::digest;
use crate::error::{Error, Result, file_error};
use crate::placeholders::fill;
use crate::solver::{External, Part};
use crate::spec::{SolverBlock, Spec, Stop};

pub(super) type Parameters = BTreeMap<String, String>;

/// The solver under each combination of its parameters, any of which may name a file.
pub(super) fn resolve(name: &str, solver: &SolverBlock, spec: &Spec) -> Result<Vec<(Parameters, External)>> {
    let folder = std::path::absolute(Path::new(".").join(&spec.folder)).map_err(file_error("find", &spec.folder))?;
    let refuse =
        |cause: String| Error::Spec { origin: spec.origin.clone(), cause: format!("solver {name:?}: {cause}") };
    if folder.to_str().is_none() {
        return Err(refuse(format!("the path {folder:?} is not UTF-8")));
    }
    let program = &solver.command[0];
    let executable = locate(program, &folder).ok_or_else(|| {
        let place = if program.contains('/') { format!("from {}", folder.display()) } else { "on the PATH".into() };
        refuse(format!("cannot find the program {program:?} {place}"))
    })?;
    if executable.to_str().is_none() {
        return Err(refuse(format!("the path {executable:?} is not UTF-8")));
    }
    let part = |path: PathBuf, on_path| Part::new(path.clone(), on_path).map_err(file_error("read", &path));
    let under = |parameters: Parameters| {
        let mut parts = vec![part(executable.clone(), !program.contains('/'))?];
        for word in solver.files.as_deref().unwrap_or(&solver.command[1..]) {
            let path = folder.join(fill(word, |name| parameters.get(name)));
            if solver.files.is_some() || path.is_file() {
                parts.push(part(path, false)?);
            }
        }
        let content: String = solver.version.iter().chain(parts.iter().map(|part| &part.digest)).cloned().collect();
        let (command, folder) = (solver.command.clone(), folder.clone());
        Ok((
            parameters,
            External {
                command,
                folder,
                digest: digest::of_bytes(content),
                parts,
                soft_stop: solver.stop == Stop::Sigterm,
            },
        ))
    };
    solver.combinations().map_err(refuse)?.into_iter().map(under).collect()
}

fn locate(program: &str, folder: &Path) -> Option<PathBuf> {
    if program.contains('/') {
        return Some(folder.join(program)).filter(|path| path.is_file());
    }
    // As the system will, from the folder that the solver runs in.
    let can_run = |path: &PathBuf| path.metadata().is_ok_and(|file| file.is_file() && file.mode() & 0o111 != 0);
    std::env::split_paths(&std::env::var_os("PATH")?).map(|place| folder.join(place).join(program)).find(can_run)
}
