//! The readers and writers, tested from outside.

mod as_they_come;
mod dialects;
mod dot;
mod edge_lists;
mod layouts;
mod limits;
mod markup;
mod matrices;
mod other_formats;
mod other_programs;
mod pajek;
mod properties;
mod refusals;
mod round_trips;
#[cfg(unix)]
mod writing;

use max_crown::formats::{FormatError, Loaded, ReadOptions, read_instance};
use max_crown::{Instance, Size};

/// Reads `content` from a file called `name`, with a box file if given. A label measures one unit a character and line.
fn load(name: &str, content: impl AsRef<[u8]>, boxes: Option<&[u8]>) -> Result<Loaded, FormatError> {
    load_with(name, content, boxes, ReadOptions::default())
}

fn load_with(
    name: &str,
    content: impl AsRef<[u8]>,
    boxes: Option<&[u8]>,
    options: ReadOptions<'_>,
) -> Result<Loaded, FormatError> {
    let folder = tempfile::tempdir().unwrap();
    let (path, boxes_path) = (folder.path().join(name), folder.path().join("boxes.csv"));
    std::fs::write(&path, content).unwrap();
    let measure = |label: &str| Size::from_units(label.chars().count() as i32, label.lines().count() as i32);
    let mut options = options;
    options.measure = Some(&measure);
    if let Some(boxes) = boxes {
        std::fs::write(&boxes_path, boxes).unwrap();
        options.boxes = Some(&boxes_path);
    }
    read_instance(&path, &options)
}

/// An instance in one line, such as `a 2x1, b 1x1; a-b 0.5`.
fn describe(instance: &Instance) -> String {
    let ids = instance.ids();
    let boxes = ids.iter().zip(instance.sizes()).map(|(id, size)| format!("{id} {}x{}", size.width, size.height));
    let edges =
        instance.edges().iter().map(|edge| format!("{}-{} {}", ids[edge.source], ids[edge.target], edge.profit));
    format!("{}; {}", boxes.collect::<Vec<_>>().join(", "), edges.collect::<Vec<_>>().join(", "))
}

fn read(name: &str, content: &str) -> String {
    describe(&load(name, content, None).unwrap_or_else(|error| panic!("{error}")).instance)
}

#[track_caller]
fn assert_mentions(message: impl ToString, parts: &[&str]) {
    let message = message.to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message:?} should mention {parts:?}");
}

/// The edges in one line, such as `a-b 0.5, b-c 1`.
fn edges_of(instance: &Instance) -> String {
    describe(instance).rsplit_once("; ").unwrap().1.into()
}

/// Asserts a file's edges, and that its warnings mention `parts`. Without `parts` it must have no warning.
#[track_caller]
fn assert_edges(name: &str, content: &str, edges: &str, parts: &[&str]) {
    assert_edges_with(name, content, ReadOptions::default(), edges, parts);
}

#[track_caller]
fn assert_edges_with(name: &str, content: &str, options: ReadOptions<'_>, edges: &str, parts: &[&str]) {
    let loaded = load_with(name, content, None, options).unwrap_or_else(|error| panic!("{error}\n{content}"));
    assert_eq!(edges_of(&loaded.instance), edges, "{content}");
    assert_eq!(loaded.warnings.is_empty(), parts.is_empty(), "{:?}\n{content}", loaded.warnings);
    assert_mentions(loaded.warnings.join("\n"), parts);
}

#[track_caller]
fn assert_refused(name: &str, content: &str, parts: &[&str]) {
    assert_mentions(load(name, content, None).expect_err(content), parts);
}

fn options<'a>(choose: impl FnOnce(&mut ReadOptions<'a>)) -> ReadOptions<'a> {
    let mut options = ReadOptions::default();
    choose(&mut options);
    options
}
