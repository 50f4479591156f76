//! What all SVG output shares: numbers, escaping, and the map from layout to pixels.

use std::fmt;

use max_crown::Rect;

/// Makes `text` safe as the content or a quoted attribute of an XML or HTML element.
///
/// ```
/// assert_eq!(crown_cloud::escape_markup("<b> & \"c\""), "&lt;b&gt; &amp; &quot;c&quot;");
/// ```
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\t' | '\n' | '\r' => escaped.push(character),
            // XML cannot hold these, not even as references.
            '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => escaped.push('\u{FFFD}'),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// Displays a number with at most two decimals.
#[derive(Clone, Copy)]
pub(crate) struct Px(pub f64);

impl fmt::Display for Px {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        ((self.0 * 100.0).round() / 100.0 + 0.0).fmt(formatter)
    }
}

/// A rectangle in pixels, with y downwards.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Area {
    pub fn centre(self) -> (f64, f64) {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// The attributes of a `<rect>`.
    pub fn attributes(self) -> String {
        let [x, y, width, height] = [self.x, self.y, self.width, self.height].map(Px);
        format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
    }
}

/// Maps a layout, whose y grows upwards, to pixels.
#[derive(Clone, Copy)]
pub(crate) struct Projection {
    frame: Rect,
    pub scale: f64,
    left: f64,
    top: f64,
}

impl Projection {
    /// Puts `frame` in the middle of `target`.
    pub fn centred(frame: Rect, scale: f64, target: Area) -> Self {
        let (x, y) = target.centre();
        let size = frame.size();
        Self { frame, scale, left: x - scale * size.width.to_f64() / 2.0, top: y - scale * size.height.to_f64() / 2.0 }
    }

    pub fn area(&self, rect: Rect) -> Area {
        let size = rect.size();
        Area {
            x: self.left + self.scale * (rect.left - self.frame.left).to_f64(),
            y: self.top + self.scale * (self.frame.top - rect.top).to_f64(),
            width: self.scale * size.width.to_f64(),
            height: self.scale * size.height.to_f64(),
        }
    }
}

/// Wraps `body` in a root element on white. There is no XML prologue, so that the text can also stand inside HTML.
pub(crate) fn document(width: f64, height: f64, description: &str, body: impl fmt::Display) -> String {
    let (width, height, description) = (width.ceil(), height.ceil(), escape_markup(description));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{description}\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
    )
}
