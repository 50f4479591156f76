//! A tree of shapes as the operators of a page (sections 8 and 9.4).

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use resvg::tiny_skia::{self, PathSegment, Point, Transform};
use resvg::usvg::layout::Span;
use resvg::usvg::{BlendMode, Fill, FillRule, Group, LineCap, LineJoin, Node, Paint, PaintOrder, Path, Stroke};

use super::PdfError;
use super::fonts::Subset;
use crate::font::Face;

pub(super) struct Content<'a> {
    faces: &'a [Face],
    pub operators: String,
    /// The glyphs in use, by the index of their face.
    pub subsets: BTreeMap<usize, Subset>,
    /// The opacities of fill and stroke that occur together, in 255ths.
    pub opacities: BTreeSet<(u8, u8)>,
}

impl<'a> Content<'a> {
    pub fn new(faces: &'a [Face]) -> Self {
        Self { faces, operators: String::new(), subsets: BTreeMap::new(), opacities: BTreeSet::new() }
    }

    pub fn group(&mut self, group: &Group, opacity: f32) -> Result<(), PdfError> {
        let blends = group.blend_mode() != BlendMode::Normal;
        if group.clip_path().is_some() || group.mask().is_some() || !group.filters().is_empty() || blends {
            return Err(PdfError::Unsupported("clip paths, masks, filters or blending"));
        }
        let opacity = opacity * group.opacity().get();
        self.put(&[], "q");
        if !group.transform().is_identity() {
            self.put_matrix(group.transform(), "cm");
        }
        for node in group.children() {
            match node {
                Node::Group(inner) => self.group(inner, opacity)?,
                Node::Path(path) => self.path(path, opacity)?,
                Node::Text(text) => text.layouted().iter().try_for_each(|span| self.span(span, opacity))?,
                Node::Image(_) => return Err(PdfError::Unsupported("images")),
            }
        }
        self.put(&[], "Q");
        Ok(())
    }

    fn path(&mut self, path: &Path, opacity: f32) -> Result<(), PdfError> {
        let (fill, stroke) = (path.fill(), path.stroke());
        let passes = match path.paint_order() {
            PaintOrder::FillAndStroke => [(fill, stroke), (None, None)],
            PaintOrder::StrokeAndFill => [(None, stroke), (fill, None)],
        };
        for (fill, stroke) in passes.into_iter().filter(|_| path.is_visible()) {
            let operator = match (fill.map(Fill::rule), stroke) {
                (None, None) => continue,
                (None, Some(_)) => "S",
                (Some(FillRule::NonZero), None) => "f",
                (Some(FillRule::EvenOdd), None) => "f*",
                (Some(FillRule::NonZero), Some(_)) => "B",
                (Some(FillRule::EvenOdd), Some(_)) => "B*",
            };
            self.put(&[], "q");
            self.style(fill, stroke, opacity)?;
            self.outline(path.data());
            self.put(&[], operator);
            self.put(&[], "Q");
        }
        Ok(())
    }

    fn outline(&mut self, path: &tiny_skia::Path) {
        let (mut pen, mut start) = (Point::zero(), Point::zero());
        for segment in path.segments() {
            pen = match segment {
                PathSegment::MoveTo(to) => {
                    start = to;
                    self.draw([to], "m")
                }
                PathSegment::LineTo(to) => self.draw([to], "l"),
                // PDF has only cubics. Their controls lie two thirds of the way from each end to the quadratic's.
                PathSegment::QuadTo(control, to) => {
                    let raised =
                        |end: Point| Point::from_xy((end.x + 2.0 * control.x) / 3.0, (end.y + 2.0 * control.y) / 3.0);
                    self.draw([raised(pen), raised(to), to], "c")
                }
                PathSegment::CubicTo(first, second, to) => self.draw([first, second, to], "c"),
                PathSegment::Close => {
                    self.put(&[], "h");
                    start
                }
            };
        }
    }

    /// Returns the last point, where the pen then is.
    fn draw<const N: usize>(&mut self, points: [Point; N], operator: &str) -> Point {
        self.put(points.map(|point| [point.x, point.y]).as_flattened(), operator);
        points[N - 1]
    }

    fn span(&mut self, span: &Span, opacity: f32) -> Result<(), PdfError> {
        if span.stroke.is_some() {
            return Err(PdfError::Unsupported("outlined text"));
        }
        if span.visible && span.fill.is_some() {
            self.put(&[], "q");
            self.style(span.fill.as_ref(), None, opacity)?;
            self.put(&[], "BT");
            let mut current = None;
            for glyph in &span.positioned_glyphs {
                let key = glyph.font.0 as usize;
                if current.replace(key) != Some(key) {
                    self.put(&[], &format!("/F{key} 1 Tf"));
                }
                let code = self.subsets.entry(key).or_default().code(glyph.id.0 as u16, &glyph.text);
                let em = self.faces[key].em();
                self.put_matrix(glyph.outline_transform().pre_scale(em, em), &format!("Tm <{code:04X}> Tj"));
            }
            self.put(&[], "ET Q");
        }
        let lines = [&span.underline, &span.overline, &span.line_through];
        lines.into_iter().flatten().try_for_each(|line| self.path(line, opacity))
    }

    fn style(&mut self, fill: Option<&Fill>, stroke: Option<&Stroke>, opacity: f32) -> Result<(), PdfError> {
        let level = |own: Option<f32>| own.map_or(255, |own| (255.0 * own * opacity).round() as u8);
        let levels = (level(fill.map(|fill| fill.opacity().get())), level(stroke.map(|line| line.opacity().get())));
        if levels != (255, 255) {
            self.opacities.insert(levels);
            self.put(&[], &format!("/A{}_{} gs", levels.0, levels.1));
        }
        if let Some(fill) = fill {
            self.put(&rgb(fill.paint())?, "rg");
        }
        let Some(stroke) = stroke else { return Ok(()) };
        self.put(&rgb(stroke.paint())?, "RG");
        self.put(&[stroke.width().get()], "w");
        let cap = match stroke.linecap() {
            LineCap::Butt => "0 J",
            LineCap::Round => "1 J",
            LineCap::Square => "2 J",
        };
        let join = match stroke.linejoin() {
            LineJoin::Miter | LineJoin::MiterClip => "0 j",
            LineJoin::Round => "1 j",
            LineJoin::Bevel => "2 j",
        };
        self.put(&[stroke.miterlimit().get()], &format!("M {cap} {join}"));
        if let Some(dashes) = stroke.dasharray() {
            self.put(&[], "[");
            self.put(dashes, "]");
            self.put(&[stroke.dashoffset()], "d");
        }
        Ok(())
    }

    /// Keeps every digit, since a small scale factor magnifies its rounding.
    fn put_matrix(&mut self, Transform { sx, ky, kx, sy, tx, ty }: Transform, operator: &str) {
        let _ = writeln!(self.operators, "{sx} {ky} {kx} {sy} {tx} {ty} {operator}");
    }

    fn put(&mut self, operands: &[f32], operator: &str) {
        for &operand in operands {
            let _ = write!(self.operators, "{} ", (f64::from(operand) * 1000.0).round() / 1000.0);
        }
        let _ = writeln!(self.operators, "{operator}");
    }
}

fn rgb(paint: &Paint) -> Result<[f32; 3], PdfError> {
    let Paint::Color(colour) = paint else { return Err(PdfError::Unsupported("gradients or patterns")) };
    Ok([colour.red, colour.green, colour.blue].map(|channel| f32::from(channel) / 255.0))
}
