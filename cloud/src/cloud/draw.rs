//! The cloud as SVG. Words are outlines, so the picture needs no font.

use std::fmt;

use max_crown::{Aspect, Rect, Solution};
use resvg::tiny_skia::{Path, PathSegment, Point};

use super::Cloud;
use super::colours::colours;
use crate::escape_markup;
use crate::picture::svg::{Area, Projection, Px, document};

const LONG_SIDE: f64 = 1920.0;
/// The share of the shorter side that stays empty all round.
const MARGIN: f64 = 0.04;
/// Pixels per unit at most, so that a lone short word does not fill the slide.
const MOST_MAGNIFIED: f64 = 3.0;

impl Cloud {
    /// The picture of a solution of [`Cloud::instance`], 1920 pixels on its longer side, in the solution's aspect.
    ///
    /// # Panics
    ///
    /// If the solution belongs to an instance with fewer boxes.
    pub fn svg(&self, solution: &Solution) -> String {
        self.draw(solution, |out, index, _, outline| {
            writeln!(out, "<path {outline}><title>{}</title></path>", escape_markup(&self.words[index].text))
        })
    }

    /// Frames the words. `write_word` gets each one's index, its box, and the attributes of its `<path>`.
    pub(super) fn draw(
        &self,
        solution: &Solution,
        write_word: impl Fn(&mut fmt::Formatter<'_>, usize, Area, &str) -> fmt::Result,
    ) -> String {
        let rects: Vec<Rect> = solution.layout.rects(&self.instance).collect();
        let frame = rects.iter().copied().fold(rects[0], Rect::union);
        let ratio = solution.aspect.unwrap_or(Aspect::WIDESCREEN).ratio();
        let (width, height) = ((LONG_SIDE * ratio.min(1.0)).round(), (LONG_SIDE / ratio.max(1.0)).round());
        let (margins, size) = (2.0 * MARGIN * width.min(height), frame.size());
        let fit = ((width - margins) / size.width.to_f64()).min((height - margins) / size.height.to_f64());
        let projection = Projection::centred(frame, fit.min(MOST_MAGNIFIED), Area { x: 0.0, y: 0.0, width, height });
        let colours = colours(&self.instance, &rects);
        let body = fmt::from_fn(|out| {
            self.letterings.iter().enumerate().try_for_each(|(index, lettering)| {
                let area = projection.area(rects[index]);
                let path = fmt::from_fn(|out| write_path(out, &lettering.outline, area, projection.scale));
                write_word(out, index, area, &format!(r#"fill="{}" d="{path}""#, colours[index]))
            })
        });
        let first: Vec<&str> = self.words.iter().take(10).map(|word| word.text.as_str()).collect();
        document(width, height, &format!("Word cloud: {}", first.join(", ")), body)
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
