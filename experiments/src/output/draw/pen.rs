//! How a series is drawn. No two labels get the same marks, so colour is never needed to tell them apart.

use std::f64::consts::TAU;

use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::{Area, Drawn, Point};
use crate::output::{Chart, Series, Style};

/// The first six are Okabe and Ito's colours, which stay apart under colour blindness.
const PALETTE: [RGBColor; 9] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(60, 60, 60),
    RGBColor(120, 70, 190),
    RGBColor(140, 130, 40),
];

/// Each mark is a polygon: the distances of its corners from the middle, which repeat until there are so many
/// corners, and the angle of the first in turns from the top.
const SHAPES: [(&[f64], usize, f64); 10] = [
    (&[1.0], 16, 0.0),                // circle
    (&[1.4], 3, 0.0),                 // triangle
    (&[1.25], 4, 0.125),              // square
    (&[1.3], 4, 0.0),                 // diamond
    (&[1.4], 3, 0.5),                 // triangle, pointing down
    (&[1.5, 0.6], 10, 0.0),           // star
    (&[1.35, 1.35, 0.5], 12, 0.083),  // cross
    (&[1.35, 1.35, 0.5], 12, -0.042), // plus
    (&[1.4], 3, 0.25),                // triangle, pointing right
    (&[1.4], 3, 0.75),                // triangle, pointing left
];

/// The lengths of dash and gap, for lines without marks.
const DASHES: [(i32, i32); 4] = [(14, 9), (4, 7), (30, 9), (9, 20)];
const BAND: RGBAColor = RGBAColor(120, 120, 120, 0.3);
pub(super) const BAR_HALF_HEIGHT: i32 = 13;

#[derive(Clone, Copy, PartialEq)]
enum Fill {
    Solid,
    Hollow,
    Dotted,
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub style: Style,
    colour: RGBColor,
    /// An index of [`SHAPES`], or for a dashed line of [`DASHES`].
    pub pattern: usize,
    fill: Fill,
}

/// Each label once, in the order of the legend.
pub(super) fn assign(chart: &Chart) -> Vec<(&str, Pen)> {
    let mut distinct: Vec<&Series> = Vec::new();
    for series in chart.series() {
        if distinct.iter().all(|other| other.label != series.label) {
            distinct.push(series);
        }
    }
    distinct.sort_by_key(|series| series.tone);
    let mut pens: Vec<(&str, Pen)> = Vec::new();
    let mut marked_tones: Vec<usize> = Vec::new();
    for (index, series) in distinct.into_iter().enumerate() {
        let (tone, style) = (series.tone.unwrap_or(index), series.style);
        let mut pen = Pen { style, colour: PALETTE[tone % PALETTE.len()], pattern: 0, fill: Fill::Solid };
        if pen.has_marks() {
            if marked_tones.last() != Some(&tone) {
                marked_tones.push(tone);
            }
            let hollow = matches!(style, Style::Thin | Style::HollowMarks);
            let wanted = marked_tones.len() - 1 + if hollow { SHAPES.len() } else { 0 };
            let look = |number: usize| {
                (number % SHAPES.len(), [Fill::Solid, Fill::Hollow, Fill::Dotted][number / SHAPES.len() % 3])
            };
            let is_free = |look: &_| pens.iter().all(|(_, pen)| !pen.has_marks() || (pen.pattern, pen.fill) != *look);
            (pen.pattern, pen.fill) =
                (wanted..wanted + 3 * SHAPES.len()).map(look).find(is_free).unwrap_or(look(wanted));
        } else {
            pen.pattern = pens.iter().filter(|(_, pen)| pen.style == Style::Dashed).count() % DASHES.len();
        }
        pens.push((&series.label, pen));
    }
    pens
}

impl Pen {
    pub fn has_marks(self) -> bool {
        !matches!(self.style, Style::Dashed | Style::Bar | Style::Band)
    }

    fn thin(self, root: &Area, points: impl Into<Vec<Point>>) -> Drawn {
        root.draw(&PathElement::new(points, self.colour.stroke_width(2)))
    }

    pub fn line(self, root: &Area, points: &[Point]) -> Drawn {
        let stroke = self.colour.stroke_width(4);
        match (self.style, points) {
            (Style::Dashed, &[(x, y)]) => root.draw(&PathElement::new([(x - 12, y), (x + 12, y)], stroke)),
            (Style::Marks | Style::HollowMarks, _) | (_, [] | [_]) => Ok(()),
            // The legend's sample is a line, and a panel passes the whole outline.
            (Style::Band, &[_, _]) => root.draw(&PathElement::new(points, BAND.stroke_width(20))),
            (Style::Band, _) => root.draw(&Polygon::new(points, BAND)),
            (Style::Thin, _) => self.thin(root, points),
            (Style::Line, _) => root.draw(&PathElement::new(points, stroke)),
            (Style::Dashed, _) => {
                let (dash, gap) = DASHES[self.pattern];
                root.draw(&DashedPathElement::new(points.to_vec(), dash, gap, stroke))
            }
            (Style::Steps, _) => {
                let corners = points.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
                let mut corners: Vec<Point> = corners.collect();
                corners.dedup();
                root.draw(&PathElement::new(corners, stroke))
            }
            (Style::Bar, &[(left, y), .., (right, _)]) => {
                let pale = |channel: u8| 255 - (255 - channel) / 4;
                let RGBColor(red, green, blue) = self.colour;
                let (top, bottom) = (y - BAR_HALF_HEIGHT, y + BAR_HALF_HEIGHT);
                root.draw(&Rectangle::new(
                    [(left, top), (right, bottom)],
                    RGBColor(pale(red), pale(green), pale(blue)).filled(),
                ))?;
                root.draw(&PathElement::new([(right, top), (right, bottom)], stroke))
            }
        }
    }

    pub fn mark(self, root: &Area, (x, y): Point) -> Drawn {
        let size = match self.style {
            Style::HollowMarks => 11.0,
            Style::Marks | Style::Steps => 8.0,
            _ => 6.5,
        };
        let (radii, count, first) = SHAPES[self.pattern];
        let corner = |index: usize| {
            let (across, up) = (TAU * (first + index as f64 / count as f64)).sin_cos();
            let radius = size * radii[index % radii.len()];
            (x + (radius * across).round() as i32, y - (radius * up).round() as i32)
        };
        // The second corner comes twice, so that the outline has a join at the first.
        let outline = || (0..count + 2).map(corner).collect::<Vec<Point>>();
        match (self.pattern, self.fill) {
            (0, Fill::Solid) => root.draw(&Circle::new((x, y), size, self.colour.filled()))?,
            (0, _) => root.draw(&Circle::new((x, y), size, self.colour.stroke_width(2)))?,
            (_, Fill::Solid) => root.draw(&Polygon::new(outline(), self.colour))?,
            _ => self.thin(root, outline())?,
        }
        if self.fill == Fill::Dotted { root.draw(&Circle::new((x, y), 2, self.colour.filled())) } else { Ok(()) }
    }

    /// An arrowhead just beyond a mark, in the direction of the value that it stands for.
    pub fn arrow(self, root: &Area, (x, y): Point, (right, down): Point) -> Drawn {
        let at = |ahead: i32, aside: i32| (x + ahead * right + aside * down, y + ahead * down - aside * right);
        root.draw(&PathElement::new([at(9, -7), at(16, 0), at(9, 7)], self.colour.stroke_width(3)))
    }

    /// An interval, with a cap on each end that is on the scale.
    pub fn whisker(self, root: &Area, ends: [(Point, bool); 2]) -> Drawn {
        let [(first, _), (last, _)] = ends;
        if first == last {
            return Ok(());
        }
        self.thin(root, [first, last])?;
        let (wide, high) = if first.0 == last.0 { (6, 0) } else { (0, 8) };
        let mut capped = ends.into_iter().filter(|end| end.1);
        capped.try_for_each(|((x, y), _)| self.thin(root, [(x - wide, y - high), (x + wide, y + high)]))
    }
}
