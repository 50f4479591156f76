//! The text that Graphviz shows for a label: its escapes, entities, records and HTML.

use crate::formats::{MAX_LABEL_CHARS, entities};

/// Stands for the node's id in a [`Template`]. No text file has it.
const ID: char = '\0';

/// A label that only lacks its node's id. A default label is resolved once and then filled in for each node.
pub(super) struct Template {
    text: String,
    ids: usize,
}

impl Template {
    pub fn new(label: &str, graph_name: &str, is_record: bool) -> Self {
        let (mut text, mut rest, mut depth) = (String::new(), label, 0_usize);
        // Beyond this it is cut anyway.
        while text.len() <= 4 * MAX_LABEL_CHARS
            && let Some(letter) = take(&mut rest)
        {
            match letter {
                '\\' => match take(&mut rest) {
                    Some('n' | 'l' | 'r') => text.push('\n'),
                    Some('N') => text.push(ID),
                    Some('G') => text.extend(graph_name.chars().take(MAX_LABEL_CHARS + 1)),
                    escaped => text.push(escaped.unwrap_or(letter)),
                },
                '&' => {
                    let (resolved, after) = entities::split(rest).unwrap_or((letter, rest));
                    text.push(resolved);
                    rest = after;
                }
                // A record's fields stand side by side, and each pair of braces turns them.
                '{' if is_record => (depth, rest) = (depth + 1, rest.trim_start()),
                '}' if is_record => (depth, rest) = (depth.saturating_sub(1), rest.trim_start()),
                '<' if is_record => rest = rest.split_once('>').map_or("", |(_port, after)| after).trim_start(),
                '|' if is_record => {
                    text.truncate(text.trim_end().len());
                    text.push(if depth % 2 == 0 { ' ' } else { '\n' });
                    rest = rest.trim_start();
                }
                _ => text.push(letter),
            }
        }
        Self { text: if is_record { text.trim() } else { text.trim_end() }.into(), ids: text.matches(ID).count() }
    }

    /// About the number of bytes that [`Self::fill`] gives.
    pub fn size(&self, id: &str) -> usize {
        (self.text.len() + self.ids * id.len()).min(MAX_LABEL_CHARS)
    }

    /// The label of a node, or enough of it to see that it is too long.
    pub fn fill(&self, id: &str) -> String {
        let mut parts = self.text.split(ID);
        let mut label = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            if label.len() <= 4 * MAX_LABEL_CHARS {
                label.extend([id, part]);
            }
        }
        label
    }
}

fn take(rest: &mut &str) -> Option<char> {
    let mut letters = rest.chars();
    let letter = letters.next();
    *rest = letters.as_str();
    letter
}

/// The text of an HTML label, with a line for each `<br>` and table row. Entities stay as they are.
pub(super) fn without_markup(html: &str) -> String {
    let (mut text, mut rest) = (String::new(), html);
    while let Some((before, tag)) = rest.split_once('<') {
        text.extend(before.chars().map(|letter| if letter == '\n' { ' ' } else { letter }));
        let end = if tag.starts_with("!--") { "-->" } else { ">" };
        let (tag, after) = tag.split_once(end).unwrap_or((tag, ""));
        match tag.split(char::is_whitespace).next().unwrap_or_default().trim_end_matches('/').to_lowercase().as_str() {
            "br" => text.push('\n'),
            "/tr" if !text.trim_end_matches([' ', '\t']).ends_with('\n') => text.push('\n'),
            "/td" => text.push(' '),
            _ => {}
        }
        rest = after;
    }
    text += &rest.replace('\n', " ");
    let lines: Vec<String> =
        text.lines().map(|line| line.split_ascii_whitespace().collect::<Vec<_>>().join(" ")).collect();
    lines.join("\n").trim().into()
}

/// An HTML label as an ordinary one that shows the same text in any shape.
pub(super) fn from_markup(html: &str) -> String {
    without_markup(html).replace('{', "\\{").replace('}', "\\}").replace('|', "\\|")
}
