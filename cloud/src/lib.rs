//! Text to MAX-CROWN instance, and layout to picture.

mod font;
mod labels;
mod picture;

pub use font::{FontError, check_glyphs};
pub use labels::{read_instance, read_instance_with};
pub use picture::{LayoutPicture, PngError, escape_markup, side_by_side, svg_to_png};
