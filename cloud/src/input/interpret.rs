//! Telling what kind of text an input is.

use std::borrow::Cow;

use super::content::{Content, answers};
use super::{chat, html, json, lines, markdown, subtitles, table, wrappers};
use crate::remarks::Remarks;
use crate::{CloudError, CloudOptions, Lines};

/// Tells what `text` is, from its file's lower-case `extension` or else from its content, and takes out its words.
pub(crate) fn interpret(
    text: &str,
    extension: &str,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Content, CloudError> {
    let text = text.trim_start_matches('\u{FEFF}');
    let text =
        if text.contains('\r') { Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")) } else { text.into() };
    let text = wrappers::without_terminal_codes(&text, remarks);
    if let Some(content) = json::read(&text, extension, options.column.as_deref(), remarks)? {
        return Ok(content);
    }
    let stripped = match extension {
        _ if options.column.is_some() => None,
        "csv" | "tsv" => None,
        "md" | "markdown" => Some(("Markdown", markdown::strip(&text), options.lines)),
        _ if ["srt", "vtt"].contains(&extension) || subtitles::is_likely(&text) => {
            Some(("subtitle", subtitles::strip(&text), Some(Lines::Wrapped)))
        }
        _ if ["html", "htm", "xhtml", "xml"].contains(&extension) || html::is_likely(&text) => {
            Some(("HTML or XML", html::strip(&text.replace('\n', " ")), Some(Lines::Wrapped)))
        }
        _ if markdown::is_likely(&text) => Some(("Markdown", markdown::strip(&text), options.lines)),
        _ => None,
    };
    if let Some((markup, text, lines)) = stripped {
        remarks.notes.push(format!("left out the {markup} markup"));
        return Ok(Content::Passages(lines::passages(wrappers::without_gutenberg(&text, remarks), lines, remarks)));
    }
    if let Some(messages) = chat::messages(&text).filter(|_| options.column.is_none() && options.lines.is_none()) {
        remarks.warnings.push("read as a chat export: times, senders and notices of media are left out".into());
        return Ok(answers(messages, remarks));
    }
    if let Some(content) = table::read(&text, ["csv", "tsv"].contains(&extension), options, remarks)? {
        return Ok(content);
    }
    let text = wrappers::without_gutenberg(&text, remarks);
    Ok(Content::Passages(lines::passages(&html::strip_strays(text, remarks), options.lines, remarks)))
}
