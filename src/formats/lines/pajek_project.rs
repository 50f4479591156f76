//! The networks in a Pajek file. A project also holds partitions, vectors and the like, in any order.
//!
//! ```text
//! *Partition kinds     an object that is no network
//! *Vertices 3          ... and its own count of vertices
//! 1
//! *Network pond        a name, which may be left out
//! *Vertices 3          a network runs from here to the first line of the next one
//! ```

use super::records;
use crate::formats::FormatError;
use crate::formats::error::offset_of;
use crate::formats::format::Part;

/// The headings of what a project holds beside networks.
const OTHER_OBJECTS: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];
pub(super) const EDGE_HEADINGS: [&str; 5] = ["*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"];
/// How many lines may come before the first heading, in a file whose extension does not say Pajek.
const MOST_TITLE_LINES: usize = 200;

/// The lines that are no comments. DOS ends a file with Ctrl-Z.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    records(text.trim_end().trim_end_matches('\u{1A}'), "%")
        .filter(|line| !line.starts_with('#') && !line.starts_with("/*"))
}

/// The keyword of a heading with its star and in lower case, and what follows it.
pub(super) fn heading(line: &str) -> Option<(String, &str)> {
    let unstarred = line.strip_prefix('*')?.trim_start();
    let rest = unstarred.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let keyword = unstarred[..unstarred.len() - rest.len()].to_ascii_lowercase();
    Some((format!("*{keyword}"), rest.trim_start_matches([' ', '\t', ':'])))
}

pub(super) fn is_other_object(keyword: &str) -> bool {
    OTHER_OBJECTS.contains(&keyword)
}

/// Whether one of the first lines counts vertices, or any line of a file that `is_named` like Pajek's is a heading.
pub(super) fn looks_like_pajek(text: &str, is_named: bool) -> bool {
    // A word of an edge list may have a star too, and so may its header.
    let is_telling = |(keyword, rest): (String, &str)| {
        let is_known = keyword == "*network" || is_other_object(&keyword) || EDGE_HEADINGS.contains(&keyword.as_str());
        let has_count = rest.starts_with(|letter: char| letter.is_ascii_digit());
        if keyword == "*vertices" { is_named || has_count } else { is_named && is_known }
    };
    lines(text).take(if is_named { usize::MAX } else { MOST_TITLE_LINES }).filter_map(heading).any(is_telling)
}

/// The networks of `text`, each from its `*Vertices` line on. There is at least one.
pub(in crate::formats) fn networks(text: &str) -> Result<Vec<Part<'_>>, FormatError> {
    let mut networks: Vec<Part<'_>> = Vec::new();
    let (mut name, mut other_object, mut follows_other_heading) = ("", None, false);
    for line in lines(text) {
        let counts_other_object = std::mem::take(&mut follows_other_heading);
        let Some((keyword, rest)) = heading(line) else { continue };
        match keyword.as_str() {
            "*network" => name = rest.trim_matches('"'),
            "*description" => follows_other_heading = counts_other_object,
            "*vertices" if !counts_other_object => {
                if let Some(last) = networks.last_mut() {
                    last.text = &last.text[..offset_of(last.text, line)];
                }
                networks.push(Part { name: std::mem::take(&mut name), text: &text[offset_of(text, line)..] });
            }
            keyword if is_other_object(keyword) => (other_object, follows_other_heading) = (Some(line), true),
            keyword if networks.is_empty() && EDGE_HEADINGS.contains(&keyword) => {
                return Err(FormatError::malformed("has no *Vertices line before its edges").at_part(text, line));
            }
            _ => {}
        }
    }
    match other_object.and_then(heading) {
        _ if !networks.is_empty() => Ok(networks),
        Some((keyword, _)) => Err(FormatError::malformed(format!("holds a Pajek {}, but no network", &keyword[1..]))),
        None => Err(FormatError::malformed("has no *Vertices line")),
    }
}
