//! SVG to PNG, with the embedded font for all text.

use resvg::tiny_skia::{Color, Pixmap, Transform};

use super::tree;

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
///
/// # Errors
///
/// If `svg` is no SVG, or the picture would have more than 100 million pixels.
pub fn svg_to_png(svg: &str, scale: f32) -> Result<Vec<u8>, PngError> {
    let (tree, _) = tree::parse(svg).map_err(PngError::Svg)?;
    let (width, height) = ((tree.size().width() * scale).round(), (tree.size().height() * scale).round());
    let pixmap = (width * height <= MAX_PIXELS).then(|| Pixmap::new(width as u32, height as u32)).flatten();
    let mut pixmap = pixmap.ok_or(PngError::Size { width, height })?;
    pixmap.fill(Color::WHITE);
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| PngError::Encode(error.to_string()))
}
