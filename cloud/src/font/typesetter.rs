//! From a word to its outline: direction, choice of font, and shaping.

use std::path::Path as FilePath;
use std::sync::Arc;

use harfrust::Direction;
use resvg::tiny_skia::{Path, PathBuilder, Transform};
use rustc_hash::FxHashSet;
use unicode_bidi::ParagraphBidiInfo;
use unicode_normalization::char::is_combining_mark;

use super::face::is_invisible;
use super::system::{self, Taste};
use super::{Face, FontError, Shaper};

/// Sets words in the first of its faces that has them, and takes on system faces as it needs them.
pub(crate) struct Typesetter {
    shapers: Vec<Shaper>,
    taste: Taste,
    /// The characters that no face has. Each search for one opens every installed font.
    lacking: FxHashSet<char>,
}

impl Typesetter {
    /// `font` is a font file or the name of an installed family. The embedded faces come after it.
    pub fn new(font: Option<&str>, region: &'static str) -> Result<Self, FontError> {
        let chosen = font.map(open).transpose()?;
        let faces = chosen.into_iter().chain([Face::display().clone(), Face::regular().clone()]);
        Ok(Self {
            shapers: faces.map(Shaper::new).collect(),
            taste: Taste { bold: true, region },
            lacking: FxHashSet::default(),
        })
    }

    /// Whether the first face has all of `word`.
    pub fn first_face_covers(&self, word: &str) -> bool {
        word.chars().all(|letter| self.shapers[0].face.covers(letter))
    }

    /// The outline of `word` in ems, from the left end of its baseline and with y downwards.
    pub fn outline(&mut self, word: &str) -> Result<Path, FontError> {
        let whole = self.face_for(word);
        let bidi = ParagraphBidiInfo::new(word, None);
        let (levels, runs) = bidi.visual_runs(0..word.len());
        let (mut outline, mut pen) = (PathBuilder::new(), 0.0);
        for run in runs {
            let (text, rightwards) = (&word[run.clone()], levels[run.start].is_ltr());
            let mut pieces = match whole {
                Some(face) => vec![(face, text.to_owned())],
                None => self.split_by_face(text, word)?,
            };
            if !rightwards {
                pieces.reverse();
            }
            for (face, text) in pieces {
                let shaper = &mut self.shapers[face];
                let direction = if rightwards { Direction::LeftToRight } else { Direction::RightToLeft };
                let (shaped, scale) = (shaper.shape(&text, Some(direction)), 1.0 / shaper.face.em());
                for placed in &shaped.glyphs {
                    let place = Transform::from_row(scale, 0.0, 0.0, -scale, pen + scale * placed.x, -scale * placed.y);
                    if let Some(glyph) = shaper.face.outline(placed.glyph).and_then(|glyph| glyph.transform(place)) {
                        outline.push_path(&glyph);
                    }
                }
                pen += scale * shaped.advance;
            }
        }
        outline.finish().ok_or_else(|| FontError::missing(word.chars().next().unwrap_or_default(), word))
    }

    /// Cuts text that no one face has into the longest pieces that some face has. Marks stay with their letter.
    fn split_by_face(&mut self, text: &str, word: &str) -> Result<Vec<(usize, String)>, FontError> {
        let letters: Vec<char> = text.chars().collect();
        let mut pieces: Vec<(usize, String)> = Vec::new();
        for cluster in letters.chunk_by(|_, &next| is_combining_mark(next) || is_invisible(next)) {
            let together = self.face_for(&String::from_iter(cluster));
            for &letter in cluster {
                let face = together.or_else(|| self.face_for(&letter.to_string()));
                let face = face.ok_or_else(|| FontError::missing(letter, word))?;
                match pieces.last_mut() {
                    Some((last, piece)) if *last == face => piece.push(letter),
                    _ => pieces.push((face, letter.into())),
                }
            }
        }
        Ok(pieces)
    }

    fn face_for(&mut self, text: &str) -> Option<usize> {
        let letters: Vec<char> = text.chars().collect();
        let covers = |shaper: &Shaper| letters.iter().all(|&letter| shaper.face.covers(letter));
        self.shapers.iter().position(covers).or_else(|| {
            let is_hopeless = letters.iter().any(|letter| self.lacking.contains(letter));
            let found = if is_hopeless { None } else { system::face_covering(&letters, self.taste) };
            if let (None, &[letter]) = (&found, letters.as_slice()) {
                self.lacking.insert(letter);
            }
            self.shapers.push(Shaper::new(found?.emboldened()));
            Some(self.shapers.len() - 1)
        })
    }
}

fn open(font: &str) -> Result<Face, FontError> {
    let path = FilePath::new(font);
    if !path.is_file() {
        return system::face_named(font, Taste::default()).ok_or_else(|| FontError::Unknown { name: font.into() });
    }
    let bytes = std::fs::read(path).map_err(|cause| FontError::Unreadable { path: path.into(), cause })?;
    let usable = |face: &Face| face.font.charmap().has_unicode();
    Face::new(Arc::new(bytes), 0).filter(usable).ok_or_else(|| FontError::NotAFont { path: path.into() })
}
