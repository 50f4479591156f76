//! Pictures of layouts, as SVG, PNG and PDF.

mod layers;
mod layout;
mod pdf;
mod png;
pub(crate) mod svg;
mod tree;

pub use layout::{LayoutPicture, side_by_side};
pub use pdf::{PdfError, svg_to_pdf};
pub use png::{PngError, svg_to_png};
pub(crate) use png::{rasterize, with_resolution};
pub use svg::escape_markup;
