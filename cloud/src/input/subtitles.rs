//! The spoken text of SRT and WebVTT subtitles.

use super::html;

fn is_timing(line: &str) -> bool {
    line.split_once("-->").is_some_and(|(start, _)| {
        start.contains(':') && start.trim().bytes().all(|byte| byte.is_ascii_digit() || b":.,".contains(&byte))
    })
}

pub(super) fn is_likely(text: &str) -> bool {
    text.starts_with("WEBVTT") || text.trim_start().lines().take(2).any(is_timing)
}

/// The cues' lines. A sentence may run over several cues.
pub(super) fn strip(subtitles: &str) -> String {
    let (mut spoken, mut last, mut in_cue) = (String::new(), String::new(), false);
    for line in subtitles.lines() {
        if is_timing(line) || line.is_empty() {
            in_cue = !line.is_empty();
        } else if in_cue {
            let line = html::strip(&without_codes(line)).split_whitespace().collect::<Vec<_>>().join(" ");
            // Rolling captions repeat a line in the next cue.
            if !line.is_empty() && line != last {
                spoken += &line;
                spoken.push('\n');
                last = line;
            }
        }
    }
    spoken
}

/// Takes out positions such as `{\an8}`.
fn without_codes(line: &str) -> String {
    let mut pieces = line.split("{\\");
    let first = pieces.next();
    first.into_iter().chain(pieces.map(|piece| piece.split_once('}').map_or(piece, |(_, text)| text))).collect()
}
