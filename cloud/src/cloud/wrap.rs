//! Long labels on several lines. On one, they would make the picture a strip and all other words small.

use resvg::tiny_skia::{Path, PathBuilder, Rect, Transform};

use crate::FontError;
use crate::font::Typesetter;
use crate::text::is_unspaced;

/// A label of more ems than this wraps. That is about 27 letters.
const WIDEST: f32 = 14.0;
/// The ems from one baseline to the next.
const LINE_PITCH: f32 = 1.05;
/// A wrapped label is about this many times as wide as high.
const SHAPE: f32 = 3.0;

/// The shape of a label in ems, with y downwards.
pub(super) struct Outline {
    pub path: Path,
    /// What the lines after the first add to its height. It is 0 unless the label wraps.
    pub further_height: f32,
}

pub(super) fn ink(path: &Path) -> Rect {
    path.compute_tight_bounds().unwrap_or(path.bounds())
}

/// Sets `label` on one line, or on centred lines of about equal length.
pub(super) fn outline(label: &str, typesetter: &mut Typesetter) -> Result<Outline, FontError> {
    let whole = typesetter.outline(label)?;
    let width = ink(&whole).width();
    // k lines are width / k wide and k · LINE_PITCH high.
    let lines =
        if width > WIDEST { balanced(label, (width / (SHAPE * LINE_PITCH)).sqrt().round() as usize) } else { vec![] };
    let mut block = PathBuilder::new();
    for (index, line) in lines.iter().enumerate() {
        let path = typesetter.outline(line)?;
        let middle = (ink(&path).left() + ink(&path).right()) / 2.0;
        path.transform(Transform::from_translate(-middle, LINE_PITCH * index as f32)).inspect(|it| block.push_path(it));
    }
    let further_height = LINE_PITCH * lines.len().saturating_sub(1) as f32;
    Ok(Outline { path: block.finish().unwrap_or(whole), further_height })
}

/// At most `count` lines, of which the longest is as short as it can be.
fn balanced(label: &str, count: usize) -> Vec<&str> {
    let length = label.chars().count();
    let mut tries = (length.div_ceil(count)..).map(|longest| filled(label, longest));
    tries.find(|lines| lines.len() <= count).expect("one line holds a label of its own length")
}

/// Lines of at most `longest` characters, as far as the places to break allow.
fn filled(label: &str, longest: usize) -> Vec<&str> {
    let pairs = label.chars().zip(label.char_indices().skip(1));
    let may_break = |before: char, after: char| {
        let is_between_ideographs = is_unspaced(before) && is_unspaced(after) && after >= '\u{3000}';
        after.is_alphanumeric() && (" -‐/_，、".contains(before) || is_between_ideographs) || before == ' '
    };
    let breaks = pairs.filter(|&(before, (_, after))| may_break(before, after)).map(|(_, (at, _))| at);
    let (mut lines, mut start, mut last) = (Vec::new(), 0, 0);
    for end in breaks.chain([label.len()]) {
        if last > start && label[start..end].trim_end().chars().count() > longest {
            lines.push(label[start..last].trim_end());
            start = last;
        }
        last = end;
    }
    lines.push(&label[start..]);
    lines
}
