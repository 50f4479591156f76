//! SVG to PDF, for the flat shapes and text that charts and clouds consist of. Sections are those of ISO 32000-1.

mod content;
mod file;
mod fonts;

use self::content::Content;
use self::file::File;
use super::tree;

/// An SVG pixel is 1/96 inch, and a PDF point 1/72.
const POINTS_PER_PIXEL: f32 = 0.75;

/// Why a picture was not converted to PDF.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum PdfError {
    #[error("cannot read the SVG: {0}")]
    Svg(String),
    #[error("cannot write {0} to a PDF")]
    Unsupported(&'static str),
    #[error("cannot embed a font in the PDF: {0}")]
    Font(String),
}

/// Converts `svg` to one page of its own size, at 96 pixels an inch. The same SVG gives the same bytes.
///
/// Shapes stay vectors. Text stays text, in an embedded subset of the fonts that [`svg_to_png`](crate::svg_to_png)
/// uses. The opacity of a group is applied to each of its shapes.
///
/// # Errors
///
/// If `svg` is no SVG, or has gradients, patterns, clip paths, masks, filters, blending, images or outlined text.
pub fn svg_to_pdf(svg: &str) -> Result<Vec<u8>, PdfError> {
    let (tree, faces) = tree::parse(svg).map_err(PdfError::Svg)?;
    let (width, height) = (POINTS_PER_PIXEL * tree.size().width(), POINTS_PER_PIXEL * tree.size().height());
    let mut content = Content::new(&faces);
    content.operators = format!("{POINTS_PER_PIXEL} 0 0 -{POINTS_PER_PIXEL} 0 {height} cm\n");
    content.group(tree.root(), 1.0)?;

    let mut file = File::new();
    let (mut fonts, mut opacities) = (String::new(), String::new());
    for (key, subset) in &content.subsets {
        fonts += &format!("/F{key} {} ", subset.embed(&faces[*key], &mut file)?);
    }
    for &(fill, stroke) in &content.opacities {
        let [ca, stroke_ca] = [fill, stroke].map(|level| f32::from(level) / 255.0);
        opacities += &format!("/A{fill}_{stroke} << /ca {ca} /CA {stroke_ca} >> ");
    }
    let contents = file.stream("", content.operators.as_bytes());
    let page = format!(
        "/MediaBox [0 0 {width} {height}] /Contents {contents} \
         /Resources << /Font << {fonts}>> /ExtGState << {opacities}>> >>"
    );
    Ok(file.finish(&page))
}
