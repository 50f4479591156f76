//! Telling what kind of text an input is.

use std::borrow::Cow;

use super::content::{Content, answers};
use super::count_columns::is_none;
use super::{chat, count_lines, counts, html, json, lines, markdown, subtitles, table, wrappers};
use crate::remarks::{Remarks, quoted};
use crate::{CloudError, CloudOptions, Lines};

/// Tells what `text` is, from its file's lower-case `extension` or else from its content, and takes out its words.
pub(crate) fn interpret(
    text: &str,
    extension: &str,
    options: &CloudOptions,
    remarks: &mut Remarks,
) -> Result<Content, CloudError> {
    let content = read(text, extension, options, remarks)?;
    let Content::Passages(passages) = &content else { return Ok(content) };
    if let Some(name) = options.counts.as_ref().filter(|_| !is_none(&options.counts)) {
        return Err(CloudError::Input(format!("is no table of words, so it has no counts in {}", quoted(&[name]))));
    }
    if options.color_by.is_some() && !is_none(&options.color_by) {
        remarks.warnings.push("--color-by needs a table of words and counts, so it does not apply".into());
    }
    let is_chosen = options.counts.is_some() || options.lines.is_some() || options.column.is_some();
    if !is_chosen && count_lines::look_like_counts(passages.iter().map(|passage| passage.text.as_str())) {
        let way = "for counts, give one word and its number on each line, as in \"apple,90\"";
        remarks.warnings.push(format!("looks like words with numbers, but was read as prose; {way}"));
    }
    Ok(content)
}

fn read(text: &str, extension: &str, options: &CloudOptions, remarks: &mut Remarks) -> Result<Content, CloudError> {
    let text = text.trim_start_matches('\u{FEFF}');
    let text =
        if text.contains('\r') { Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n")) } else { text.into() };
    let text = wrappers::without_terminal_codes(&text, remarks);
    if let Some(content) = json::read(&text, extension, options, remarks)? {
        return Ok(content);
    }
    let is_html = ["html", "htm", "xhtml", "xml"].contains(&extension) || html::is_likely(&text);
    let may_be_counts = options.counts.is_some() || options.lines.is_none() && !options.items;
    let mut own = Remarks::default();
    if may_be_counts
        && !is_html
        && let Some(rows) = count_lines::rows(&text, &mut own)
        && let Some(content) = counts::of_rows(&rows, options, &mut own)?
    {
        remarks.notes.extend(own.notes);
        remarks.warnings.extend(own.warnings);
        return Ok(content);
    }
    // Items end with their line, however long it is.
    let given_lines = options.lines.or(options.items.then_some(Lines::Answers));
    let stripped = match extension {
        _ if options.column.is_some() => None,
        "csv" | "tsv" => None,
        "md" | "markdown" => Some(("Markdown", markdown::strip(&text), given_lines)),
        _ if ["srt", "vtt"].contains(&extension) || subtitles::is_likely(&text) => {
            Some(("subtitle", subtitles::strip(&text), Some(Lines::Wrapped)))
        }
        _ if is_html => Some(("HTML or XML", html::strip(&text.replace('\n', " ")), Some(Lines::Wrapped))),
        _ if markdown::is_likely(&text) => Some(("Markdown", markdown::strip(&text), given_lines)),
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
    Ok(Content::Passages(lines::passages(&html::strip_strays(text, remarks), given_lines, remarks)))
}
