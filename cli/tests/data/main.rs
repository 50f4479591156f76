//! `crown cloud`, `crown verify`, and the files that the commands read and write.

#[cfg(unix)]
mod browser;
mod cloud;
mod files;

use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

/// A scratch folder to run `crown` in. On Linux its `fonts` folder holds the only system fonts.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        std::fs::create_dir(desk.path("fonts")).unwrap();
        desk.write("fonts.conf", format!("<fontconfig><dir>{}</dir></fontconfig>", desk.path("fonts").display()));
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.path(name)).unwrap()).into()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_crown"));
        command.args(line.split(' ')).current_dir(&self.0).env("FONTCONFIG_FILE", self.path("fonts.conf"));
        command
    }

    /// Runs a command that must succeed, and returns its standard output and error.
    #[track_caller]
    fn run(&self, line: &str) -> (String, String) {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(status.success(), "{line}: {stderr}");
        (stdout, stderr)
    }

    /// Runs a command that must end with status 1, no result, and a message that holds all of `parts`.
    #[track_caller]
    fn refuses(&self, line: &str, parts: &[&str]) {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        let message = String::from_utf8(stderr).unwrap();
        assert_eq!((status.code(), stdout.len()), (Some(1), 0), "{line}: {message}");
        assert!(parts.iter().all(|part| message.contains(part)), "{line}: {message}");
    }
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}
