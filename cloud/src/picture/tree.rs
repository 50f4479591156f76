//! SVG text to a tree of shapes, with the embedded font for all text.

use std::sync::{Arc, Mutex};

use resvg::usvg::{self, FontData, FontKey, FontResolver, Tree};

use crate::font::{Face, system};

/// Parses `svg` and lays out its text. A glyph's font key is an index into the returned faces.
pub(super) fn parse(svg: &str) -> Result<(Tree, Vec<Face>), String> {
    let fonts = Fonts(Mutex::new(vec![Face::regular().clone(), Face::bold().clone()]));
    let resolvers = usvg::Resolvers { font: &fonts, ..Default::default() };
    let tree = Tree::from_str(svg, &usvg::Options::default(), &resolvers).map_err(|error| error.to_string())?;
    Ok((tree, fonts.0.lock().map(|faces| faces.clone()).unwrap_or_default()))
}

/// The faces in use, keyed by their index: regular, bold, then fallbacks.
struct Fonts(Mutex<Vec<Face>>);

impl FontResolver for Fonts {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        Some(FontKey(u64::from(font.weight() >= 600)))
    }

    fn select_fallback(&self, character: char, font: &usvg::Font, used: &[FontKey]) -> Option<FontKey> {
        let mut faces = self.0.lock().ok()?;
        let untried = |key: &FontKey| !used.contains(key) && faces[key.0 as usize].covers(character);
        (0..faces.len() as u64).map(FontKey).find(untried).or_else(|| {
            let taste = system::Taste { bold: font.weight() >= 600, ..Default::default() };
            let found = system::face_covering(&[character], taste);
            let new = found.filter(|found| !faces.iter().any(|face| face.is_same(found)))?;
            faces.push(new);
            Some(FontKey(faces.len() as u64 - 1))
        })
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let faces = self.0.lock().ok()?;
        faces.get(key.0 as usize).map(|face| FontData { data: Arc::clone(&face.bytes), index: face.index })
    }
}
