//! The tokens of the DOT language.

use crate::formats::FormatError;
use crate::formats::error::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name, number or keyword.
    Bare(&'a str),
    /// A string in quotation marks, with `\"` resolved.
    Quoted(String),
    /// What is between angle brackets.
    Markup(&'a str),
    /// `--` or `->`.
    Edge,
    Symbol(char),
    End,
}

impl Token<'_> {
    pub fn is_keyword(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    pub token: Token<'a>,
    /// Where the current token starts.
    pub offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Result<Self, FormatError> {
        let mut lexer = Self { text, rest: text, token: Token::End, offset: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Moves on, and returns the token that was current.
    pub fn advance(&mut self) -> Result<Token<'a>, FormatError> {
        self.skip_blanks()?;
        self.offset = self.text.len() - self.rest.len();
        let is_word = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '_' | '.' | '\u{80}'..);
        let next = match self.rest.chars().next() {
            None => Token::End,
            Some('"') => Token::Quoted(self.quoted()?),
            Some('<') => Token::Markup(self.markup()?),
            Some('-') if self.rest[1..].starts_with(['-', '>']) => {
                self.take(2);
                Token::Edge
            }
            Some(first) if first == '-' || is_word(first) => {
                let end_from = |from: usize| {
                    self.rest[from..].find(|letter| !is_word(letter)).map_or(self.rest.len(), |end| from + end)
                };
                let mut end = end_from(first.len_utf8());
                // DOT has no exponents, but programs that write it print them: 1e-05.
                let (word, after) = self.rest.split_at(end);
                let mantissa = word.strip_suffix(['e', 'E']).is_some_and(|digits| digits.parse::<f64>().is_ok());
                if mantissa && matches!(after.as_bytes(), [b'-' | b'+', b'0'..=b'9', ..]) {
                    end = end_from(end + 1);
                }
                if self.rest[end..].strip_prefix('-').is_some_and(|after| after.starts_with(is_word)) {
                    let whole = self.rest.split(|letter| !is_word(letter) && letter != '-').next();
                    return Err(self.hyphen(whole.unwrap_or_default()));
                }
                Token::Bare(self.take(end))
            }
            Some(symbol) => {
                self.take(symbol.len_utf8());
                Token::Symbol(symbol)
            }
        };
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// Moves on if the current token is `symbol`.
    pub fn accept(&mut self, symbol: char) -> Result<bool, FormatError> {
        Ok(self.token == Token::Symbol(symbol) && self.advance().map(|_| true)?)
    }

    /// Only a number may start with a hyphen. Anything else is the rest of a name, or half an edge.
    pub fn refuse_leading_hyphen(&self) -> Result<(), FormatError> {
        match self.token {
            Token::Bare(word) if word.starts_with('-') && word.parse::<f64>().is_err() => Err(self.hyphen(word)),
            _ => Ok(()),
        }
    }

    fn hyphen(&self, name: &str) -> FormatError {
        self.fault(&format!("a name with a hyphen needs quotes: {}", excerpt(name)))
    }

    pub fn expected(&self, what: &str) -> FormatError {
        let found = match self.token {
            Token::End => "the end of the file".into(),
            _ => excerpt(&self.text[self.offset..self.text.len() - self.rest.len()]),
        };
        self.fault(&format!("expected {what}, found {found}"))
    }

    fn fault(&self, message: &str) -> FormatError {
        FormatError::malformed(format!("invalid DOT: {message}")).at(self.text, self.offset)
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    fn skip_blanks(&mut self) -> Result<(), FormatError> {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.offset = self.text.len() - self.rest.len();
                self.rest = comment.split_once("*/").ok_or_else(|| self.fault("a comment is not closed"))?.1;
            } else {
                return Ok(());
            }
        }
    }

    fn quoted(&mut self) -> Result<String, FormatError> {
        let mut content = String::new();
        let mut letters = self.rest[1..].chars();
        loop {
            match letters.next().ok_or_else(|| self.fault("a quotation mark is not closed"))? {
                '"' => break,
                '\\' => match letters.next() {
                    Some('"') => content.push('"'),
                    Some('\n') | None => {}
                    Some(other) => content.extend(['\\', other]),
                },
                letter => content.push(letter),
            }
        }
        self.rest = letters.as_str();
        Ok(content)
    }

    fn markup(&mut self) -> Result<&'a str, FormatError> {
        let mut depth = 0_usize;
        let end = self.rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.fault("an angle bracket is not closed"))?;
        Ok(&self.take(end + 1)[1..end])
    }
}
