//! Pictures of layouts, as SVG and PNG.

mod layers;
mod layout;
mod png;
pub(crate) mod svg;

pub use layout::{LayoutPicture, side_by_side};
pub use png::{PngError, svg_to_png};
pub use svg::escape_markup;
