//! A scratch folder to run `crown` in, and readers for what it writes.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

pub const CROWN: &str = env!("CARGO_BIN_EXE_crown");

/// Three unit squares on a path. Its optimum is 5.
pub const PATH: &str = r#"{"boxes": [{"id": "a", "width": 1, "height": 1}, {"id": "b", "width": 1, "height": 1},
    {"id": "c", "width": 1, "height": 1}],
    "edges": [{"source": "a", "target": "b", "profit": 2}, {"source": "b", "target": "c", "profit": 3}]}"#;

/// A layout of [`PATH`] with `c` at `x`: optimal at 2, worth 2 further right, and overlapping further left.
pub fn layout(x: f64, claims: &str) -> String {
    format!(r#"{{{claims} "boxes": [{{"id":"a","x":0,"y":0}}, {{"id":"b","x":1,"y":0}}, {{"id":"c","x":{x},"y":0}}]}}"#)
}

pub type Row = BTreeMap<String, String>;

pub struct Lab(tempfile::TempDir);

impl Lab {
    /// A folder with `path.json` and its optimal layout `best.json`.
    pub fn new() -> Self {
        let lab = Self(tempfile::tempdir().unwrap());
        lab.write("path.json", PATH);
        lab.write("best.json", &layout(2.0, ""));
        lab
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The lines of a file that may not exist yet.
    pub fn lines(&self, name: &str) -> Vec<String> {
        fs::read_to_string(self.path(name)).unwrap_or_default().lines().map(str::to_owned).collect()
    }

    /// Writes `spec.toml`: the keys, and each shell script as a solver to run on `path.json`.
    pub fn script_spec(&self, keys: &str, scripts: &[(&str, &str)]) {
        let names: Vec<&str> = scripts.iter().map(|script| script.0).collect();
        let solver =
            |(name, script): &(&str, &str)| format!("[solvers.{name}]\ncommand = ['sh', '-c', '''{script} ''']\n");
        let solvers: String = scripts.iter().map(solver).collect();
        self.write("spec.toml", &format!("instances = 'path.json'\nalgorithms = {names:?}\n{keys}\n{solvers}"));
    }

    /// Runs a shell command here, with `crown` on the PATH. It replaces the shell if it starts with `exec`.
    pub fn shell(&self, line: &str) -> Command {
        let folder = std::path::Path::new(CROWN).parent().unwrap();
        let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(self.0.path()).env("PATH", path);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, arguments: &str) -> Child {
        self.shell(&format!("exec crown {arguments}")).spawn().unwrap()
    }

    pub fn crown(&self, arguments: &str) -> Ended {
        end(self.start(arguments))
    }

    /// Runs `spec.toml` into `out`, which must succeed.
    pub fn run(&self, out: &str) -> Ended {
        self.crown(&format!("experiment spec.toml --out {out}")).expect(0)
    }

    pub fn rows(&self, out: &str) -> Vec<Row> {
        parse_csv(&self.read(&format!("{out}/runs.csv")))
    }

    /// The rows without the columns that measure the machine.
    pub fn stable_rows(&self, out: &str) -> Vec<Row> {
        self.rows(out).into_iter().map(without_timings).collect()
    }
}

pub fn without_timings(mut row: Row) -> Row {
    for column in ["seconds", "cpu_seconds", "peak_megabytes"] {
        row.remove(column).unwrap();
    }
    row
}

pub fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

pub fn number(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap_or_else(|_| panic!("{name} in {row:?}"))
}

pub struct Ended {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn end(child: Child) -> Ended {
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    Ended {
        code: status.code(),
        stdout: String::from_utf8(stdout).unwrap(),
        stderr: String::from_utf8(stderr).unwrap(),
    }
}

impl Ended {
    #[track_caller]
    pub fn expect(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "no {words:?} in: {}", self.stderr);
        self
    }
}

pub fn signal(child: &Child, name: &str) {
    assert!(Command::new("sh").args(["-c", &format!("kill -s {name} {}", child.id())]).status().unwrap().success());
}

pub fn is_alive(id: &str) -> bool {
    let state = Command::new("ps").args(["-o", "state=", "-p", id]).output().unwrap().stdout;
    !String::from_utf8_lossy(&state).trim().trim_start_matches('Z').is_empty()
}

#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// RFC 4180, written out so that it does not share the writer's faults.
pub fn parse_csv(text: &str) -> Vec<Row> {
    let mut lines = vec![vec![String::new()]];
    let (mut quoted, mut previous) = (false, ' ');
    for character in text.trim_end_matches('\n').chars() {
        let line = lines.last_mut().unwrap();
        match character {
            '"' => {
                quoted = !quoted;
                line.last_mut().unwrap().extend((quoted && previous == '"').then_some('"'));
            }
            ',' if !quoted => line.push(String::new()),
            '\n' if !quoted => lines.push(vec![String::new()]),
            _ => line.last_mut().unwrap().push(character),
        }
        previous = character;
    }
    let header = lines.remove(0);
    assert!(lines.iter().all(|line| line.len() == header.len()));
    lines.into_iter().map(|line| header.iter().cloned().zip(line).collect()).collect()
}
