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
    rasterize(svg, scale, Color::WHITE)
}

pub(crate) fn rasterize(svg: &str, scale: f32, background: Color) -> Result<Vec<u8>, PngError> {
    let (tree, _) = tree::parse(svg).map_err(PngError::Svg)?;
    let (width, height) = ((tree.size().width() * scale).round(), (tree.size().height() * scale).round());
    let pixmap = (width * height <= MAX_PIXELS).then(|| Pixmap::new(width as u32, height as u32)).flatten();
    let mut pixmap = pixmap.ok_or(PngError::Size { width, height })?;
    pixmap.fill(background);
    // Each side is scaled to its whole number of pixels, so that the last row is not left half covered.
    let fit = Transform::from_scale(width / tree.size().width(), height / tree.size().height());
    resvg::render(&tree, fit, &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| PngError::Encode(error.to_string()))
}

/// Adds a `pHYs` chunk, from which other programs know how large to print the picture.
pub(crate) fn with_resolution(mut png: Vec<u8>, dots_per_inch: f64) -> Vec<u8> {
    /// The signature and the `IHDR` chunk.
    const HEADER_BYTES: usize = 33;
    const METRE: u8 = 1;
    let per_metre = ((dots_per_inch / 0.0254).round() as u32).to_be_bytes();
    let chunk = [b"pHYs".as_slice(), &per_metre, &per_metre, &[METRE]].concat();
    let framed = [9_u32.to_be_bytes().as_slice(), &chunk, &crc32fast::hash(&chunk).to_be_bytes()].concat();
    png.splice(HEADER_BYTES..HEADER_BYTES, framed);
    png
}
