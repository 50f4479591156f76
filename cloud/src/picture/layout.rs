//! The picture of a layout: its frame, caption and legend.

use std::fmt;

use max_crown::{ContactModel, Instance, Layout, Point, Rect, Size};

use super::layers::{CONTACT_COLOUR, Layers, MISSED_COLOUR};
use super::svg::{Area, Projection, Px, document, escape_markup};
use crate::labels::LabelRuler;

const MARGIN: f64 = 16.0;
const LINE: f64 = 22.0;
const CAPTION_SIZE: f64 = 15.0;
const LEGEND_SIZE: f64 = 12.0;

/// Draws boxes with their labels, realized contacts as green marks and missed edges as dashed red lines. A frame
/// is a dark line, obstacles are grey, and pinned boxes are amber.
///
/// The SVG has no ids, style sheet or prologue, so any number of them can stand in one HTML page.
///
/// ```
/// use crown_cloud::LayoutPicture;
/// use max_crown::{ContactModel, Instance, Layout, Point, Size};
///
/// let instance = Instance::from_parts("one", [Size::from_units(3, 1)], [])?;
/// let layout = Layout::new(vec![Point::default()]);
/// let svg = LayoutPicture::new(&instance, &layout, ContactModel::Proper).caption("One box").svg();
/// assert!(svg.contains(">b0</text>"));
/// # Ok::<(), max_crown::InstanceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct LayoutPicture<'a> {
    instance: &'a Instance,
    layout: &'a Layout,
    model: ContactModel,
    labels: &'a [String],
    caption: String,
}

impl<'a> LayoutPicture<'a> {
    /// A picture of `layout` in which each box shows its id.
    pub fn new(instance: &'a Instance, layout: &'a Layout, model: ContactModel) -> Self {
        Self { instance, layout, model, labels: instance.ids(), caption: String::new() }
    }

    /// Puts text above the picture. It may have several lines.
    pub fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Shows these texts, one for each box, instead of the ids.
    pub fn labels(self, labels: &'a [String]) -> Self {
        Self { labels, ..self }
    }

    /// The picture as SVG.
    pub fn svg(&self) -> String {
        side_by_side(std::slice::from_ref(self))
    }

    fn frame(&self) -> Rect {
        let space = self.instance.space();
        let all = || self.layout.rects(self.instance).chain(space.obstacles.iter().copied()).reduce(Rect::union);
        space
            .frame
            .map(|size| Rect::at(Point::default(), size))
            .or_else(all)
            .unwrap_or(Rect::at(Point::default(), Size::from_units(1, 1)))
    }

    /// Pixels per unit. More boxes get a larger picture, up to a limit.
    fn scale(&self) -> f64 {
        let side = (130.0 * (self.instance.box_count() as f64).sqrt()).clamp(480.0, 2000.0);
        let size = self.frame().size();
        (side / size.width.to_f64()).min(0.75 * side / size.height.to_f64())
    }
}

/// Draws the pictures in a row and to one scale, as one SVG.
pub fn side_by_side(pictures: &[LayoutPicture<'_>]) -> String {
    let ruler = LabelRuler::default();
    let scale = pictures.iter().map(LayoutPicture::scale).fold(f64::INFINITY, f64::min);
    let caption_lines = pictures.iter().map(|picture| picture.caption.lines().count()).max().unwrap_or(0);
    let top = MARGIN + LINE * caption_lines as f64 + if caption_lines > 0 { 6.0 } else { 0.0 };
    let height = pictures.iter().map(|picture| scale * picture.frame().size().height.to_f64()).fold(0.0, f64::max);
    let mut left = MARGIN;
    let mut body = String::from("<g font-family=\"DejaVu Sans, Verdana, sans-serif\" fill=\"#1f2933\">\n");
    for picture in pictures {
        let layers = Layers::new(picture.instance, picture.layout, picture.model, picture.labels);
        let legend = layers.legend();
        let text_width = |text: &str, size: f64| size * f64::from(ruler.width_in_ems(text));
        let width = (scale * picture.frame().size().width.to_f64())
            .max(text_width(&picture.caption, CAPTION_SIZE).min(2000.0))
            .max(30.0 + text_width(&legend.join("\n"), LEGEND_SIZE));
        let projection = Projection::centred(picture.frame(), scale, Area { x: left, y: top, width, height });
        let panel = fmt::from_fn(|out| {
            write_caption(out, &picture.caption, left)?;
            layers.write(out, &projection, &ruler)?;
            write_legend(out, &legend, left, top + height + LINE)
        });
        body += &panel.to_string();
        left += width + 3.0 * MARGIN;
    }
    let captions: Vec<&str> = pictures.iter().flat_map(|picture| picture.caption.lines()).collect();
    let description = if captions.is_empty() { "A layout of boxes".into() } else { captions.join("; ") };
    document((left - 2.0 * MARGIN).max(MARGIN), top + height + 2.0 * LINE + MARGIN, &description, body + "</g>\n")
}

fn write_caption(out: &mut fmt::Formatter<'_>, caption: &str, left: f64) -> fmt::Result {
    for (row, line) in caption.lines().enumerate() {
        let (x, y, line) = (Px(left), Px(MARGIN + CAPTION_SIZE + LINE * row as f64), escape_markup(line));
        writeln!(out, r#"<text x="{x}" y="{y}" font-size="{CAPTION_SIZE}">{line}</text>"#)?;
    }
    Ok(())
}

fn write_legend(out: &mut fmt::Formatter<'_>, legend: &[String; 2], left: f64, top: f64) -> fmt::Result {
    let strokes = [
        format!(r#"stroke="{CONTACT_COLOUR}" stroke-width="4" stroke-linecap="round""#),
        format!(r#"stroke="{MISSED_COLOUR}" stroke-width="1.5" stroke-dasharray="5 3""#),
    ];
    for ((stroke, text), y) in strokes.iter().zip(legend).zip([top, top + 0.9 * LINE]) {
        writeln!(out, r#"<path d="M{} {}h20" {stroke}/>"#, Px(left + 2.0), Px(y))?;
        writeln!(out, r#"<text x="{}" y="{}" font-size="{LEGEND_SIZE}">{text}</text>"#, Px(left + 30.0), Px(y + 4.0))?;
    }
    Ok(())
}
