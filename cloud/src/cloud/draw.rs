//! The cloud as SVG, and the files made from that. Words are outlines, so the picture needs no font.

use std::fmt;

use max_crown::{Aspect, Rect, Solution};
use resvg::tiny_skia::{Path, PathSegment, Point};

use super::Cloud;
use crate::picture::svg::{Area, Projection, Px};
use crate::picture::{rasterize, with_resolution};
use crate::style::PRINT_DPI;
use crate::{CloudError, PictureFormat, escape_markup, svg_to_pdf};

const LONG_SIDE: f64 = 1920.0;
/// The share of the shorter side that stays empty all round.
const MARGIN: f64 = 0.04;
/// Pixels per unit at most, so that a lone short word does not fill the slide.
const MOST_MAGNIFIED: f64 = 3.0;

impl Cloud {
    /// The picture of a solution of [`Cloud::instance`], in the solution's aspect or else that of the mask.
    ///
    /// # Panics
    ///
    /// If the solution belongs to an instance with fewer boxes.
    pub fn svg(&self, solution: &Solution) -> String {
        self.draw(solution, |out, index, _, outline| {
            writeln!(out, "<path {outline}><title>{}</title></path>", escape_markup(&self.words[index].text))
        })
    }

    /// The picture of [`Cloud::svg`] as the content of a file.
    ///
    /// # Errors
    ///
    /// If a PNG would have more than 100 million pixels.
    ///
    /// # Panics
    ///
    /// If the solution belongs to an instance with fewer boxes.
    pub fn render(&self, solution: &Solution, format: PictureFormat) -> Result<Vec<u8>, CloudError> {
        Ok(match format {
            PictureFormat::Svg => self.svg(solution).into_bytes(),
            PictureFormat::Html => self.html(solution).into_bytes(),
            PictureFormat::Pdf => svg_to_pdf(&self.svg(solution))?,
            PictureFormat::Png => {
                let scale = self.style.width.map_or(1.0, |width| width.png_pixels() / width.svg_pixels());
                let png = rasterize(&self.svg(solution), scale as f32, resvg::tiny_skia::Color::TRANSPARENT)?;
                let is_for_print = self.style.width.is_some_and(|width| !width.unit.is_empty());
                if is_for_print { with_resolution(png, PRINT_DPI) } else { png }
            }
        })
    }

    /// Frames the words. `write_word` gets each one's index, its box, and the attributes of its `<path>`.
    pub(super) fn draw(
        &self,
        solution: &Solution,
        write_word: impl Fn(&mut fmt::Formatter<'_>, usize, Area, &str) -> fmt::Result,
    ) -> String {
        let rects: Vec<Rect> = solution.layout.rects(&self.instance).collect();
        let mask = self.instance.space().frame;
        let frame = mask.map_or_else(
            || rects.iter().copied().fold(rects[0], Rect::union),
            |size| Rect::at(Default::default(), size),
        );
        let own_aspect = mask.and_then(|size| Aspect::new(size.width.to_f64(), size.height.to_f64()));
        let ratio = solution.aspect.or(own_aspect).unwrap_or(Aspect::WIDESCREEN).ratio();
        let (width, height) = ((LONG_SIDE * ratio.min(1.0)).round(), (LONG_SIDE / ratio.max(1.0)).round());
        let (margins, size) = (2.0 * MARGIN * width.min(height), frame.size());
        let fit = ((width - margins) / size.width.to_f64()).min((height - margins) / size.height.to_f64());
        let projection = Projection::centred(frame, fit.min(MOST_MAGNIFIED), Area { x: 0.0, y: 0.0, width, height });
        let body = fmt::from_fn(|out| {
            if !self.style.background.is_none() {
                writeln!(out, r#"<rect width="{width}" height="{height}" fill="{}"/>"#, self.style.background)?;
            }
            if self.style.show_contacts {
                self.write_contacts(out, solution, &projection)?;
            }
            self.letterings.iter().enumerate().try_for_each(|(index, lettering)| {
                let area = projection.area(rects[index]);
                let path = fmt::from_fn(|out| write_path(out, &lettering.outline, area, projection.scale));
                write_word(out, index, area, &format!(r#"fill="{}" d="{path}""#, self.colours[index]))
            })
        });
        let first: Vec<&str> = self.words.iter().take(10).map(|word| word.text.as_str()).collect();
        let (outer, unit) = self.style.width.map_or((width, ""), |given| (given.number, given.unit));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{outer}{unit}\" height=\"{}{unit}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"Word cloud: {}\">\n{body}</svg>\n",
            (1e4 * outer * height / width).round() / 1e4,
            escape_markup(&first.join(", ")),
        )
    }

    /// Tints the boxes, and puts a dot on each side that two related words share. More profit makes it larger.
    fn write_contacts(
        &self,
        out: &mut fmt::Formatter<'_>,
        solution: &Solution,
        projection: &Projection,
    ) -> fmt::Result {
        let rects: Vec<Rect> = solution.layout.rects(&self.instance).collect();
        let ink = if self.style.background.is_dark() { "#fff" } else { "#1f2933" };
        writeln!(out, r#"<g class="boxes" fill-opacity="0.1" stroke-opacity="0.35">"#)?;
        for (&rect, colour) in rects.iter().zip(&self.colours) {
            writeln!(out, r#"<rect {} fill="{colour}" stroke="{colour}"/>"#, projection.area(rect).attributes())?;
        }
        writeln!(out, "</g>\n<g class=\"contacts\" fill=\"{ink}\">")?;
        let edges = self.instance.edges().iter();
        let realized: Vec<_> =
            edges.filter(|edge| solution.model.touches(rects[edge.source], rects[edge.target])).collect();
        let most = realized.iter().map(|edge| edge.profit).fold(f64::MIN_POSITIVE, f64::max);
        for edge in realized {
            let Some(side) = rects[edge.source].intersection(rects[edge.target]) else { continue };
            let (x, y) = projection.area(side).centre();
            let radius = projection.scale * (1.5 + 2.0 * (edge.profit / most).sqrt());
            writeln!(out, r#"<circle cx="{}" cy="{}" r="{}"/>"#, Px(x), Px(y), Px(radius))?;
        }
        writeln!(out, "</g>")
    }
}

fn write_path(out: &mut fmt::Formatter<'_>, outline: &Path, area: Area, scale: f64) -> fmt::Result {
    for segment in outline.segments() {
        let (command, points): (char, &[Point]) = match segment {
            PathSegment::MoveTo(to) => ('M', &[to]),
            PathSegment::LineTo(to) => ('L', &[to]),
            PathSegment::QuadTo(control, to) => ('Q', &[control, to]),
            PathSegment::CubicTo(first, second, to) => ('C', &[first, second, to]),
            PathSegment::Close => ('Z', &[]),
        };
        write!(out, "{command}")?;
        for (index, point) in points.iter().enumerate() {
            let (x, y) = (Px(area.x + scale * f64::from(point.x)), Px(area.y + scale * f64::from(point.y)));
            write!(out, "{}{x} {y}", if index == 0 { "" } else { " " })?;
        }
    }
    Ok(())
}
