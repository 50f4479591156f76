//! Finds an external solver's program and hashes what it is made of.

use std::path::{Path, PathBuf};

use crate::digest;
use crate::error::{Error, Result, file_error};
use crate::spec::{SolverBlock, Spec};
use crate::task::External;

pub(super) fn resolve(name: &str, solver: &SolverBlock, spec: &Spec) -> Result<External> {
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
    let arguments = solver.command[1..].iter().map(|argument| folder.join(argument)).filter(|path| path.is_file());
    let mut content = solver.version.clone().unwrap_or_default();
    for path in std::iter::once(executable).chain(arguments) {
        content += &digest::of_file(&path).map_err(file_error("read", &path))?;
    }
    Ok(External { command: solver.command.clone(), folder, digest: digest::of_bytes(content) })
}

fn locate(program: &str, folder: &Path) -> Option<PathBuf> {
    if program.contains('/') {
        return Some(folder.join(program)).filter(|path| path.is_file());
    }
    std::env::split_paths(&std::env::var_os("PATH")?).map(|place| place.join(program)).find(|path| path.is_file())
}
