//! The text that a browser would show of HTML.

use std::borrow::Cow;

use crate::remarks::Remarks;

/// Elements that may stand inside a sentence. All others end it.
const INLINE: [&str; 28] = [
    "a", "abbr", "b", "bdi", "bdo", "big", "c", "cite", "code", "del", "dfn", "em", "font", "i", "ins", "kbd", "mark",
    "q", "ruby", "s", "small", "span", "strong", "sub", "time", "tt", "u", "wbr",
];
/// Elements whose content is not read.
const HIDDEN: [&str; 6] = ["script", "style", "svg", "template", "noscript", "rt"];
/// Tags that posts and exported answers are strewn with.
const STRAYS: [&str; 8] = ["<br>", "<br/>", "<br />", "</p>", "</a>", "</b>", "</i>", "</div>"];

pub(super) fn is_likely(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('<') && tag_length(text).is_some() && text.contains("</")
}

/// Takes out tags and decodes entities. A blank line stands for the border of a block.
pub(super) fn strip(html: &str) -> String {
    let (mut text, mut rest) = (String::with_capacity(html.len()), html);
    while let Some(start) = rest.find('<') {
        text += &decode(&rest[..start]);
        rest = &rest[start..];
        if let Some((data, after)) =
            rest.strip_prefix("<![CDATA[").map(|data| data.split_once("]]>").unwrap_or((data, "")))
        {
            text += &strip(&data.replace("<![CDATA[", ""));
            rest = after;
            continue;
        }
        let Some(length) = tag_length(rest) else {
            text.push('<');
            rest = &rest[1..];
            continue;
        };
        let (tag, after) = rest.split_at(length);
        let name = tag[1..].trim_start_matches('/').split(|it: char| !it.is_ascii_alphanumeric()).next();
        let name = name.unwrap_or_default().to_ascii_lowercase();
        let hides = HIDDEN.contains(&name.as_str()) && !tag.starts_with("</") && !tag.ends_with("/>");
        rest = if hides { from_closing_tag(after, &name) } else { after };
        match name.as_str() {
            "" | "rt" => {}
            "br" => text.push('\n'),
            "img" | "sup" => text.push(' '),
            name if INLINE.contains(&name) => {}
            _ => text += "\n\n",
        }
    }
    text + &*decode(rest)
}

/// A text that is not HTML, without the entities and the odd tags that came with it from a web page.
pub(super) fn strip_strays<'a>(text: &'a str, remarks: &mut Remarks) -> Cow<'a, str> {
    let has_tags = text.contains('<') && STRAYS.iter().any(|tag| text.contains(tag));
    let plain = if has_tags { strip(text).into() } else { decode(text) };
    if plain != text {
        remarks.note_once("decoded HTML entities and left out tags");
    }
    plain
}

/// Pages use `&nbsp;` for layout, so it is no sign of a phrase.
fn decode(text: &str) -> Cow<'_, str> {
    match html_escape::decode_html_entities(text) {
        Cow::Owned(decoded) => decoded.replace('\u{A0}', " ").into(),
        unchanged => unchanged,
    }
}

/// The length of the tag or comment that `text` starts with. The `<` of `a < b` starts none.
fn tag_length(text: &str) -> Option<usize> {
    if text.starts_with("<!--") {
        return Some(text.find("-->").map_or(text.len(), |end| end + 3));
    }
    if !text[1..].trim_start_matches(['/', '!', '?']).starts_with(|letter: char| letter.is_ascii_alphabetic()) {
        return None;
    }
    let (mut quote, mut last) = (None, b'<');
    for (at, byte) in text.bytes().enumerate().skip(1) {
        match (quote, byte) {
            (Some(open), _) if byte == open => quote = None,
            (None, b'"' | b'\'') if last == b'=' => quote = Some(byte),
            (None, b'>') => return Some(at + 1),
            (None, b'<') => return None,
            _ => {}
        }
        last = if byte == b' ' { last } else { byte };
    }
    None
}

fn from_closing_tag<'a>(html: &'a str, name: &str) -> &'a str {
    let closes = |&at: &usize| html.get(at + 2..at + 2 + name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
    html.match_indices("</").map(|(at, _)| at).find(closes).map_or(html, |at| &html[at..])
}
