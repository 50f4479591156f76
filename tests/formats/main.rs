//! The readers and writers, tested from outside.

mod as_they_come;
mod dialects;
mod layouts;
mod properties;
mod refusals;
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
