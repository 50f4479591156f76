//! The text that a browser would show of HTML.

use std::borrow::Cow;

use html5gum::{State, Token, Tokenizer};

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
    let starts_with_tag = || !matches!(Tokenizer::new(text.trim_start()).next(), Some(Ok(Token::String(_))) | None);
    text.trim_start().starts_with('<') && text.contains("</") && starts_with_tag()
}

/// Takes out tags and decodes entities. A blank line stands for the border of a block.
pub(super) fn strip(html: &str) -> String {
    // Feeds keep their HTML in CDATA sections.
    let html = html.replace("<![CDATA[", "").replace("]]>", "");
    let (mut text, mut is_hidden) = (String::with_capacity(html.len()), false);
    let mut tokens = Tokenizer::new(&html);
    while let Some(Ok(token)) = tokens.next() {
        let (name, opens) = match &token {
            Token::StartTag(tag) => (String::from_utf8_lossy(&tag.name), !tag.self_closing),
            Token::EndTag(tag) => (String::from_utf8_lossy(&tag.name), false),
            Token::String(string) if !is_hidden => {
                text += &String::from_utf8_lossy(string).replace('\u{A0}', " ");
                continue;
            }
            _ => continue,
        };
        is_hidden = opens && HIDDEN.contains(&&*name);
        // The end tag of a ruby's reading may be left out.
        if is_hidden && name != "rt" {
            tokens.set_state(State::RawText);
        }
        match &*name {
            "rt" => {}
            "br" => text.push('\n'),
            "img" | "sup" => text.push(' '),
            name if INLINE.contains(&name) => {}
            _ => text += "\n\n",
        }
    }
    text
}

/// A text that is not HTML, without the entities and the odd tags that came with it from a web page.
pub(super) fn strip_strays<'a>(text: &'a str, remarks: &mut Remarks) -> Cow<'a, str> {
    let has_tags = text.contains('<') && STRAYS.iter().any(|tag| text.contains(tag));
    let plain = if has_tags { strip(&with_lone_brackets_escaped(text)).into() } else { decode(text) };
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

/// Escapes each `<` that no `>` closes. In a post, `x<y` is no tag that runs on to the next one.
fn with_lone_brackets_escaped(text: &str) -> String {
    let escaped = |(index, piece): (usize, &str)| match index {
        0 => piece.to_owned(),
        _ if piece.contains('>') => format!("<{piece}"),
        _ => format!("&lt;{piece}"),
    };
    text.split('<').enumerate().map(escaped).collect()
}
