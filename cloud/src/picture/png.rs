//! SVG to PNG, with the embedded font for all text.

use std::sync::{Arc, Mutex};

use resvg::tiny_skia::{Color, Pixmap, Transform};
use resvg::usvg::{self, FontData, FontKey, FontResolver};

use crate::font::{Face, system};

const MAX_PIXELS: f32 = 100e6;

/// Why a picture was not rendered.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum PngError {
    #[error("cannot read the SVG: {0}")]
    Svg(String),
    #[error("cannot make a PNG of {width} by {height} pixels; the limit is 100 million pixels")]
    Size { width: f32, height: f32 },
    #[error("cannot encode the PNG: {0}")]
    Encode(String),
}

/// Renders `svg` on white, at `scale` pixels for each of its own.
///
/// Text of every family is set in the embedded DejaVu Sans. Only characters that it lacks are looked for in the
/// system's fonts; [`check_glyphs`](crate::check_glyphs) says whether that will succeed.
pub fn svg_to_png(svg: &str, scale: f32) -> Result<Vec<u8>, PngError> {
    let fonts = Fonts(Mutex::new(vec![Face::regular().clone(), Face::bold().clone()]));
    let resolvers = usvg::Resolvers { font: &fonts, ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers)
        .map_err(|error| PngError::Svg(error.to_string()))?;
    let (width, height) = ((tree.size().width() * scale).round(), (tree.size().height() * scale).round());
    let pixmap = (width * height <= MAX_PIXELS).then(|| Pixmap::new(width as u32, height as u32)).flatten();
    let mut pixmap = pixmap.ok_or(PngError::Size { width, height })?;
    pixmap.fill(Color::WHITE);
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| PngError::Encode(error.to_string()))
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
