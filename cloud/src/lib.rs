//! Text to MAX-CROWN instance, and layout to picture.
//!
//! [`Cloud`] turns a text into boxes and profits, and their layout into a word cloud. [`LayoutPicture`] draws the
//! boxes and contacts of any layout, and [`svg_to_png`] and [`svg_to_pdf`] convert either without the system's fonts.

mod cloud;
mod error;
mod font;
mod input;
mod labels;
mod mask;
mod options;
mod picture;
mod relations;
mod remarks;
mod save;
mod style;
mod text;

pub use cloud::{Cloud, Word};
pub use error::CloudError;
pub use font::{FontError, check_glyphs};
pub use input::{StopWords, input_files};
pub use labels::{for_each_instance_with, parse_instance_with, read_instance, read_instance_with};
pub use mask::Mask;
pub use options::{CloudOptions, Lines};
pub use picture::{LayoutPicture, PdfError, PngError, escape_markup, side_by_side, svg_to_pdf, svg_to_png};
pub use relations::Relations;
pub use save::{LayoutFormat, Rendered, render_layout, six_digits};
pub use style::{Color, Palette, PictureFormat, Style, Width};
pub use text::{Language, Ranking, Similarity};
