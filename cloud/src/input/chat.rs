//! The messages of a chat export, whose lines start with a time and a sender.
//!
//! ```text
//! 3/1/24, 6:02 PM - Name: message
//! [01.03.24, 18:02:11] Name: message
//! [18:02] <name> message
//! ```

/// How many lines decide whether a text is a chat.
const PROBED_LINES: usize = 200;
const LONGEST_SENDER: usize = 40;
const NOTICES: [&str; 4] = [" omitted", "message was deleted", "deleted this message", "(file attached)"];

/// What follows the date and time that `line` starts with.
fn after_time(line: &str) -> Option<&str> {
    let line = line.trim_start_matches(['\u{200E}', '\u{200F}']);
    let rest = line.trim_start_matches(|it: char| it.is_ascii_digit() || it.is_whitespace() || "[(/.,:-".contains(it));
    let time = &line[..line.len() - rest.len()];
    let has_time =
        time.as_bytes().windows(3).any(|it| it[0].is_ascii_digit() && it[1] == b':' && it[2].is_ascii_digit());
    let is_whole = |rest: &&str| rest.starts_with([' ', ']', ')']);
    let halves = ["AM", "PM", "am", "pm", "a.m.", "p.m.", "a. m.", "p. m."];
    let rest = halves.iter().find_map(|half| rest.strip_prefix(half).filter(is_whole)).unwrap_or(rest);
    has_time.then(|| rest.trim_start_matches([']', ')', ' ', '-', '–']))
}

fn after_sender(line: &str) -> Option<&str> {
    let split = line.strip_prefix('<').map_or_else(|| line.split_once(": "), |line| line.split_once("> "));
    split.filter(|(sender, _)| sender.chars().count() <= LONGEST_SENDER).map(|(_, message)| message.trim())
}

fn is_notice(message: &str) -> bool {
    let message = message.trim_matches(['\u{200E}', '.']);
    let is_short = message.split(' ').count() <= 5;
    message.starts_with('<') && message.ends_with('>') || is_short && NOTICES.iter().any(|it| message.ends_with(it))
}

/// The messages, if `text` is a chat. A line without a time continues a message.
pub(super) fn messages(text: &str) -> Option<Vec<String>> {
    let probed = || text.lines().filter(|line| !line.trim().is_empty()).take(PROBED_LINES);
    let sent = probed().filter_map(after_time).filter_map(after_sender).count();
    if sent < 2 || 3 * sent < probed().count() {
        return None;
    }
    let mut messages = vec![String::new()];
    for line in text.lines() {
        match (after_time(line), messages.last_mut()) {
            (None, Some(last)) => last.extend(["\n", line]),
            (rest, _) => {
                let message = rest.and_then(after_sender).filter(|message| !is_notice(message)).unwrap_or_default();
                messages.push(message.trim_end_matches("<This message was edited>").into());
            }
        }
    }
    Some(messages)
}
