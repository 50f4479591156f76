//! Data as Python prints it and as JavaScript is written, which is JSON with liberties.
//!
//! ```text
//! Counter({'fig': 3, ('star', 'fruit'): np.int64(2)})      const words = [{text: 'fig', size: 3},];
//! ```

use max_crown::formats::MAX_NESTING;
use serde_json::{Map, Value};

/// The lists and objects that `text` consists of, if it has nothing else.
pub(super) fn parse(text: &str) -> Option<Vec<Value>> {
    let mut parser = Parser { rest: without_assignment(after_comments(unfenced(text.trim()))) };
    let mut values = Vec::new();
    while !parser.rest.is_empty() {
        values.push(parser.value(0).filter(|value| value.is_array() || value.is_object())?);
        let _ = parser.skip(",") || parser.skip(";");
    }
    Some(values).filter(|values| !values.is_empty())
}

/// Without the fence of a Markdown code block.
fn unfenced(text: &str) -> &str {
    let inside = || Some(text.strip_prefix("```")?.split_once('\n')?.1.strip_suffix("```")?.trim());
    inside().unwrap_or(text)
}

/// What follows the white space and the comments that `text` starts with.
fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match () {
            () if text.starts_with("//") || text.starts_with('#') => "\n",
            () if text.starts_with("/*") => "*/",
            () => return text,
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}

/// What follows `words =`, `const words =` or a notebook's `Out[3]:`.
fn without_assignment(text: &str) -> &str {
    let is_name = |letter: char| letter.is_alphanumeric() || " _.$".contains(letter);
    let after_prompt = || Some(text.strip_prefix("Out[")?.split_once("]:")?.1);
    text.trim_start_matches(is_name).strip_prefix('=').or_else(after_prompt).map_or(text, str::trim_start)
}

/// A word, or the words of a tuple such as a bigram.
pub(super) fn as_text(value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::String(text) => Some(text.clone()),
        Value::Bool(_) | Value::Number(_) => Some(value.to_string()),
        Value::Array(parts) => Some(parts.iter().map(Value::as_str).collect::<Option<Vec<_>>>()?.join(" ")),
        Value::Object(_) => None,
    }
}

struct Parser<'a> {
    /// It never starts with white space.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn skip(&mut self, sign: &str) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = after_comments(rest)).is_some()
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        if depth == MAX_NESTING {
            return None;
        }
        if self.skip("[") {
            return self.list("]", depth).map(Value::Array);
        }
        if self.skip("(") {
            return self.list(")", depth).map(Value::Array);
        }
        if self.skip("{") {
            return self.object(depth);
        }
        // The first argument of a defaultdict, `<class 'int'>`.
        if self.skip("<class ") {
            self.rest = self.rest.split_once('>')?.1;
            return Some(Value::Null);
        }
        if let Some(string) = self.string() {
            return Some(string.into());
        }
        let name = self.name()?;
        // A call such as `Counter(…)` or `np.int64(…)` stands for its argument. Prose has a blank before a bracket.
        if self.rest.starts_with('(') && self.skip("(") {
            return self.list(")", depth)?.pop();
        }
        self.rest = self.rest.trim_start();
        match name {
            "None" | "null" | "undefined" | "nan" | "NaN" => Some(Value::Null),
            "True" | "true" | "False" | "false" => Some(name.eq_ignore_ascii_case("true").into()),
            _ => name.parse::<i64>().map(Value::from).or_else(|_| name.parse::<f64>().map(Value::from)).ok(),
        }
    }

    /// A number or an identifier. The white space after it is left.
    fn name(&mut self) -> Option<&'a str> {
        let after = self.rest.trim_start_matches(|letter: char| letter.is_alphanumeric() || "_$.+-".contains(letter));
        let name = &self.rest[..self.rest.len() - after.len()];
        self.rest = after;
        Some(name).filter(|name| !name.is_empty())
    }

    /// Calls `entry` between commas until `end`. Long outputs are cut short with `...`.
    fn entries(&mut self, end: &str, mut entry: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        while !self.skip(end) {
            if !self.skip("...") {
                entry(self)?;
            }
            if !self.skip(",") && !self.rest.starts_with(end) {
                return None;
            }
        }
        Some(())
    }

    fn list(&mut self, end: &str, depth: usize) -> Option<Vec<Value>> {
        let mut values = Vec::new();
        self.entries(end, |parser| parser.value(depth + 1).map(|value| values.push(value)))?;
        Some(values)
    }

    fn object(&mut self, depth: usize) -> Option<Value> {
        let mut members = Map::new();
        self.entries("}", |parser| {
            let start = parser.rest;
            let key = parser.value(depth + 1).as_ref().and_then(as_text).or_else(|| {
                parser.rest = start;
                parser.name().map(String::from)
            })?;
            parser.rest = parser.rest.trim_start();
            parser.skip(":").then_some(())?;
            members.insert(key, parser.value(depth + 1)?);
            Some(())
        })?;
        Some(members.into())
    }

    fn string(&mut self) -> Option<String> {
        // Python 2 marks its strings with a u.
        let mut letters = self.rest.strip_prefix('u').unwrap_or(self.rest).chars();
        let quote = letters.next().filter(|quote| "'\"".contains(*quote))?;
        let mut string = String::new();
        loop {
            match letters.next()? {
                letter if letter == quote => break,
                '\\' => string.push(escaped(&mut letters)?),
                letter => string.push(letter),
            }
        }
        self.rest = letters.as_str().trim_start();
        Some(string)
    }
}

/// The character that follows a backslash.
fn escaped(letters: &mut std::str::Chars<'_>) -> Option<char> {
    let digits = match letters.next()? {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'n' | 'r' | 't' => return Some(' '),
        letter => return Some(letter),
    };
    char::from_u32(u32::from_str_radix(&letters.take(digits).collect::<String>(), 16).ok()?)
}
