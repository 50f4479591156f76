//! The prose of a Markdown document, without its front matter, code blocks, images and link targets.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::html;

/// Whether a text of unknown kind has a link, a code fence, or front matter and a heading.
pub(super) fn is_likely(text: &str) -> bool {
    let head = &text[..text.floor_char_boundary(20_000)];
    let has_heading = head.lines().any(|line| line.starts_with('#') && line.trim_start_matches('#').starts_with(' '));
    let has_link =
        head.split("](").skip(1).any(|target| target.split_once(')').is_some_and(|it| it.0.contains(['/', '.'])));
    has_link || head.starts_with("```") || head.contains("\n```") || has_heading && head.starts_with("---\n")
}

pub(super) fn strip(markdown: &str) -> String {
    let extensions = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_MATH
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
    // Markdown may hold HTML, so the result is HTML at first.
    let (mut page, mut hidden) = (String::with_capacity(markdown.len()), 0_u32);
    for event in Parser::new_ext(markdown, extensions) {
        match event {
            Event::Start(Tag::CodeBlock(_) | Tag::Image { .. } | Tag::MetadataBlock(_)) => hidden += 1,
            Event::End(TagEnd::CodeBlock | TagEnd::Image | TagEnd::MetadataBlock(_)) => hidden -= 1,
            _ if hidden > 0 => {}
            Event::Text(text) | Event::Code(text) => page += &text.replace('&', "&amp;").replace('<', "&lt;"),
            Event::Html(html) | Event::InlineHtml(html) => page += &html,
            Event::SoftBreak | Event::HardBreak => page.push('\n'),
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough | Tag::Link { .. })
            | Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link) => {}
            Event::Start(_) | Event::End(_) => page += "\n\n",
            _ => page.push(' '),
        }
    }
    html::strip(&page)
}
