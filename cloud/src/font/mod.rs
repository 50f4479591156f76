//! Fonts: the embedded ones, the user's and the system's, and shaping text with them.

mod face;
mod shaper;
pub(crate) mod system;
mod typesetter;

use std::path::PathBuf;

pub(crate) use face::Face;
pub(crate) use shaper::Shaper;
pub(crate) use typesetter::Typesetter;
use unicode_script::{Script, UnicodeScript};

use crate::remarks::quoted;

/// Why text cannot be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum FontError {
    #[error(
        "no installed font has the {script} character U+{:04X} of {} (on Debian or Ubuntu, try the package {})",
        u32::from(*character), quoted(&[word]), package(*character)
    )]
    MissingGlyph { character: char, script: &'static str, word: String },
    #[error("cannot read the font {}: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: std::io::Error },
    #[error("{} is not a TrueType or OpenType font (.ttf, .otf or .ttc)", path.display())]
    NotAFont { path: PathBuf },
    #[error("{name:?} is neither a font file nor an installed font family")]
    Unknown { name: String },
}

impl FontError {
    fn missing(character: char, word: &str) -> Self {
        let script = match character.script() {
            Script::Han => "Han (Chinese or Japanese)",
            Script::Hangul => "Hangul (Korean)",
            Script::Hiragana => "Hiragana (Japanese)",
            Script::Katakana => "Katakana (Japanese)",
            Script::Common | Script::Inherited | Script::Unknown => "symbol",
            script => script.full_name(),
        };
        Self::MissingGlyph { character, script, word: word.into() }
    }
}

/// The Debian package that is likeliest to have an outline for `character`.
fn package(character: char) -> &'static str {
    match character.script() {
        Script::Han | Script::Hangul | Script::Hiragana | Script::Katakana | Script::Bopomofo => "fonts-noto-cjk",
        Script::Common if character >= '\u{2600}' && !character.is_alphabetic() => "fonts-symbola",
        _ => "fonts-noto-core",
    }
}

/// Checks that the embedded font or one of the system's has every character of `text`, as a PNG of it needs.
///
/// # Errors
///
/// Names the first character that none has.
pub fn check_glyphs(text: &str) -> Result<(), FontError> {
    let lacking = |&character: &char| {
        !Face::regular().covers(character) && system::face_covering(&[character], system::Taste::default()).is_none()
    };
    text.chars().find(lacking).map_or(Ok(()), |character| Err(FontError::missing(character, text)))
}
