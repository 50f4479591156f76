//! How a cloud looks: its colours and its size.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

const PIXELS_PER_INCH: f64 = 96.0;
/// The resolution of a PNG whose width is a length on paper.
pub(crate) const PRINT_DPI: f64 = 300.0;

/// How a cloud looks. Start from `Style::default()` and assign fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Style {
    /// The colours of the words, or `None` for ones that suit the background.
    pub colors: Option<Palette>,
    /// The colour behind the words, which may be `none`.
    pub background: Color,
    /// The picture's width, or `None` for 1920 pixels on its longer side.
    pub width: Option<Width>,
    /// Whether to draw the boxes and mark where related words touch.
    pub show_contacts: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { colors: None, background: Color::WHITE, width: None, show_contacts: false }
    }
}

/// A colour as CSS writes it, such as `navy`, `#1b4f8a` or `rgb(27, 79, 138)`, or `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color([u8; 4]);

impl Color {
    pub(crate) const WHITE: Self = Self([255; 4]);

    pub(crate) const fn opaque(rgb: u32) -> Self {
        Self((rgb << 8 | 0xFF).to_be_bytes())
    }

    pub(crate) fn is_none(self) -> bool {
        self.0[3] == 0
    }

    /// The relative luminance of WCAG 2, from 0 to 1, when laid over white.
    fn luminance(self) -> f64 {
        let [red, green, blue, alpha] = self.0.map(|channel| f64::from(channel) / 255.0);
        let linear = |value: f64| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
        let [red, green, blue] = [red, green, blue].map(|value| linear(alpha * value + 1.0 - alpha));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// From 1 for equally bright colours to 21 for black and white.
    pub(crate) fn contrast(self, other: Self) -> f64 {
        let ratio = (self.luminance() + 0.05) / (other.luminance() + 0.05);
        ratio.max(1.0 / ratio)
    }

    pub(crate) fn is_dark(self) -> bool {
        self.luminance() < 0.25
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [255, 255, 255, 255] => formatter.write_str("#fff"),
            [.., 0] => formatter.write_str("none"),
            [red, green, blue, 255] => write!(formatter, "#{red:02x}{green:02x}{blue:02x}"),
            channels => write!(formatter, "#{:08x}", u32::from_be_bytes(channels)),
        }
    }
}

impl FromStr for Color {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let name = text.trim().to_lowercase();
        let name = if name == "none" { "transparent" } else { &name };
        // A shell takes an unquoted # for a comment, so it may be left out.
        let parsed = svgtypes::Color::from_str(name).or_else(|_| format!("#{name}").parse());
        parsed
            .map(|color| Self([color.red, color.green, color.blue, color.alpha]))
            .map_err(|_| format!("{text:?} is not a colour; use a CSS name such as navy, or a code such as #1b4f8a"))
    }
}

/// What a table says about a word's colour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Tint {
    Colour(Color),
    /// Words of one category share a colour of the palette.
    Category(String),
}

/// One or more colours, written with commas between them. The first goes to the largest word's group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Palette(pub(crate) Vec<Color>);

impl FromStr for Palette {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut in_brackets = false;
        let separates = |letter: char| {
            in_brackets = letter == '(' || in_brackets && letter != ')';
            letter == ',' && !in_brackets
        };
        let colors: Vec<Color> = text.split(separates).map(str::parse).collect::<Result<_, _>>()?;
        if colors.iter().any(|color| color.is_none()) {
            return Err("words without a colour would be invisible".into());
        }
        Ok(Self(colors))
    }
}

/// A picture's width in pixels, such as `3000`, or on paper, such as `180mm`, `18cm`, `7in` or `345pt`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Width {
    pub(crate) number: f64,
    /// Empty for pixels.
    pub(crate) unit: &'static str,
    /// The width in the pixels of SVG, which has 96 to the inch.
    pixels: f64,
}

impl Width {
    /// How many pixels wide a PNG is.
    pub fn png_pixels(self) -> f64 {
        if self.unit.is_empty() { self.pixels } else { self.pixels * PRINT_DPI / PIXELS_PER_INCH }
    }

    pub(crate) fn svg_pixels(self) -> f64 {
        self.pixels
    }
}

impl FromStr for Width {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let units = [("mm", 25.4), ("cm", 2.54), ("in", 1.0), ("pt", 72.0), ("", PIXELS_PER_INCH)];
        let written = text.trim().to_lowercase();
        let parse = |(unit, per_inch): (&'static str, f64)| {
            let number = written.strip_suffix(unit)?;
            let number: f64 =
                number.strip_suffix("px").filter(|_| unit.is_empty()).unwrap_or(number).trim().parse().ok()?;
            Some(Self { number, unit, pixels: number * PIXELS_PER_INCH / per_inch })
        };
        // A PDF page is at most 200 inches wide.
        units.into_iter().find_map(parse).filter(|width| (48.0..=19_200.0).contains(&width.pixels)).ok_or_else(|| {
            format!("{text:?} is not a width from 48 to 19200 pixels, or from 0.5in to 200in, such as 3000 or 180mm")
        })
    }
}

/// A kind of file that a cloud can be drawn as, parsed from its extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// Outlines, which look the same without the font.
    Svg,
    /// Pixels.
    Png,
    /// A page on which pointing at a word shows its related words.
    Html,
    /// Outlines on one page.
    Pdf,
}

impl PictureFormat {
    /// The format that the extension of `path` names. Without one, as in `/dev/stdout`, SVG.
    ///
    /// # Errors
    ///
    /// If the extension is unknown.
    pub fn of_path(path: &Path) -> Result<Self, String> {
        let format = path.extension().map_or(Ok(Self::Svg), |extension| extension.to_string_lossy().parse());
        format.map_err(|_| {
            format!("cannot write {}: its extension must be one of .svg, .png, .html, .pdf", path.display())
        })
    }
}

impl FromStr for PictureFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "png" => Ok(Self::Png),
            "html" | "htm" => Ok(Self::Html),
            "pdf" => Ok(Self::Pdf),
            _ => Err(format!("unknown picture format {name:?}; use svg, png, html or pdf")),
        }
    }
}
