//! What a layout picture shows: the fixed space, boxes, missed edges, contacts and labels, from the bottom up.

use std::fmt::{self, Formatter};

use max_crown::{ContactModel, Edge, Instance, Layout, Point, Rect, Size, Space};

use super::svg::{Projection, Px, escape_markup};
use crate::labels::LabelRuler;

pub(super) const CONTACT_COLOUR: &str = "#00876c";
pub(super) const MISSED_COLOUR: &str = "#d1495b";
const BOX_COLOUR: &str = "#eef2f7";
const PINNED_COLOUR: &str = "#ffe2a8";
const OBSTACLE_COLOUR: &str = "#aab2bd";

/// Beyond this many boxes, shapes are merged into long paths and labels are left out.
const MOST_LABELLED: usize = 2000;
/// XML parsers limit the length of an attribute.
const SHAPES_PER_PATH: usize = 2000;
/// How far, in pixels, a missed edge's control point lies off the straight line. More would leave the margin.
const MOST_BEND: f64 = 28.0;

pub(super) struct Layers<'a> {
    space: &'a Space,
    rects: Vec<Rect>,
    labels: &'a [String],
    realized: Vec<Edge>,
    /// The heaviest missed edges. All of a dense graph's would hide the boxes.
    missed: Vec<Edge>,
    missed_count: usize,
    heaviest: f64,
}

impl<'a> Layers<'a> {
    pub fn new(instance: &'a Instance, layout: &Layout, model: ContactModel, labels: &'a [String]) -> Self {
        let rects: Vec<Rect> = layout.rects(instance).collect();
        let placed = instance.edges().iter().filter(|edge| edge.source.max(edge.target) < rects.len());
        let (realized, mut missed): (Vec<Edge>, Vec<Edge>) =
            placed.partition(|edge| model.touches(rects[edge.source], rects[edge.target]));
        let missed_count = missed.len();
        missed.sort_by(|a, b| b.profit.total_cmp(&a.profit));
        missed.truncate(rects.len().clamp(60, 300));
        let heaviest = instance.edges().iter().map(|edge| edge.profit).fold(f64::MIN_POSITIVE, f64::max);
        Self { space: instance.space(), rects, labels, realized, missed, missed_count, heaviest }
    }

    /// The legend's texts for contacts and for missed edges.
    pub fn legend(&self) -> [String; 2] {
        let count = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let mut missed = count(self.missed_count, "missed edge");
        if self.missed.len() < self.missed_count {
            missed += &format!(", the heaviest {} drawn", self.missed.len());
        }
        [count(self.realized.len(), "realized contact"), missed]
    }

    pub fn write(&self, out: &mut Formatter<'_>, projection: &Projection, ruler: &LabelRuler) -> fmt::Result {
        let pen = self.pen(projection);
        self.write_space(out, projection, pen)?;
        self.write_boxes(out, projection, pen)?;
        self.write_missed(out, projection, pen)?;
        self.write_contacts(out, projection, pen)?;
        if self.rects.len() > MOST_LABELLED {
            return Ok(());
        }
        self.write_corners(out, projection, pen)?;
        self.write_labels(out, projection, ruler)
    }

    /// The width of a box's outline, which keeps thin beside the median box.
    fn pen(&self, projection: &Projection) -> f64 {
        let mut sides: Vec<_> = self.rects.iter().map(|rect| rect.size().width.min(rect.size().height)).collect();
        sides.sort_unstable();
        sides.get(sides.len() / 2).map_or(1.0, |side| (projection.scale * side.to_f64() / 24.0).clamp(0.02, 1.1))
    }

    fn label(&self, index: usize) -> &str {
        self.labels.get(index).map_or("", String::as_str)
    }

    fn tooltip(&self, edge: &Edge) -> String {
        escape_markup(&format!("{} – {}: {}", self.label(edge.source), self.label(edge.target), edge.profit))
    }

    fn weight(&self, edge: &Edge) -> f64 {
        (edge.profit / self.heaviest).sqrt()
    }

    fn write_space(&self, out: &mut Formatter<'_>, projection: &Projection, pen: f64) -> fmt::Result {
        let frame = self.space.frame.map(|size| Rect::at(Point::default(), size));
        let visible = |&obstacle: &Rect| frame.map_or(Some(obstacle), |frame| frame.intersection(obstacle));
        let obstacles: Vec<Rect> = self.space.obstacles.iter().filter_map(visible).collect();
        if !obstacles.is_empty() {
            writeln!(out, r#"<g class="obstacles" fill="{OBSTACLE_COLOUR}"><title>obstacle</title>"#)?;
            write_rects(out, &obstacles, projection)?;
            writeln!(out, "</g>")?;
        }
        frame.map_or(Ok(()), |frame| {
            let (place, width) = (projection.area(frame).attributes(), Px(3.0 * pen.max(0.5)));
            writeln!(out, r##"<rect class="frame" {place} fill="none" stroke="#1f2933" stroke-width="{width}"/>"##)
        })
    }

    fn write_boxes(&self, out: &mut Formatter<'_>, projection: &Projection, pen: f64) -> fmt::Result {
        writeln!(out, r##"<g class="boxes" fill="{BOX_COLOUR}" stroke="#8795a7" stroke-width="{}">"##, Px(pen))?;
        if self.rects.len() > MOST_LABELLED {
            write_rects(out, &self.rects, projection)?;
        }
        for (index, &rect) in self.rects.iter().enumerate() {
            let (place, label) = (|| projection.area(rect).attributes(), || escape_markup(self.label(index)));
            if self.space.pins.contains_key(&index) {
                let (place, label) = (place(), label());
                writeln!(
                    out,
                    r#"<rect class="pinned" {place} fill="{PINNED_COLOUR}"><title>{label}, pinned</title></rect>"#
                )?;
            } else if self.rects.len() <= MOST_LABELLED {
                writeln!(out, "<rect {}><title>{}</title></rect>", place(), label())?;
            }
        }
        writeln!(out, "</g>")
    }

    fn write_missed(&self, out: &mut Formatter<'_>, projection: &Projection, pen: f64) -> fmt::Result {
        let pen = pen.max(0.5);
        let opacity = Px((3.5 / (self.missed.len() as f64).sqrt()).clamp(0.3, 0.85));
        write!(out, r#"<g class="missed" fill="none" stroke="{MISSED_COLOUR}" stroke-opacity="{opacity}""#)?;
        writeln!(out, r#" stroke-dasharray="{} {}">"#, Px(5.0 * pen), Px(3.0 * pen))?;
        for edge in &self.missed {
            let [(x1, y1), (x2, y2)] = [edge.source, edge.target].map(|end| projection.area(self.rects[end]).centre());
            // A slight bend keeps the edges of boxes in one row apart.
            let bend = (MOST_BEND / (x2 - x1).hypot(y2 - y1)).min(0.1);
            let (x, y) = ((x1 + x2) / 2.0 + bend * (y2 - y1), (y1 + y2) / 2.0 - bend * (x2 - x1));
            let [x1, y1, x, y, x2, y2, width] = [x1, y1, x, y, x2, y2, pen * (0.6 + self.weight(edge))].map(Px);
            write!(out, r#"<path d="M{x1} {y1}Q{x} {y} {x2} {y2}" stroke-width="{width}">"#)?;
            writeln!(out, "<title>{}</title></path>", self.tooltip(edge))?;
        }
        writeln!(out, "</g>")
    }

    /// Round caps turn point contacts and hairlines into dots.
    fn write_contacts(&self, out: &mut Formatter<'_>, projection: &Projection, pen: f64) -> fmt::Result {
        let segment = |out: &mut Formatter<'_>, edge: &Edge| {
            let Some(shared) = self.rects[edge.source].intersection(self.rects[edge.target]) else { return Ok(()) };
            let area = projection.area(shared);
            let (axis, length) = if area.width > area.height { ('h', area.width) } else { ('v', area.height) };
            // Stopping short of the ends keeps neighbouring contacts apart.
            let inset = (3.5 * pen).min(0.35 * length);
            let (x, y) = if axis == 'h' { (area.x + inset, area.y) } else { (area.x, area.y + inset) };
            write!(out, "M{} {}{axis}{}", Px(x), Px(y), Px((length - 2.0 * inset).max(0.01)))
        };
        write!(out, r#"<g class="contacts" fill="none" stroke="{CONTACT_COLOUR}" stroke-linecap="round""#)?;
        writeln!(out, r#" stroke-width="{}">"#, Px(4.0 * pen))?;
        if self.rects.len() > MOST_LABELLED {
            write_merged(out, &self.realized, segment)?;
        } else {
            for edge in &self.realized {
                let (path, width) = (fmt::from_fn(|out| segment(out, edge)), Px(pen * (2.5 + 2.5 * self.weight(edge))));
                writeln!(
                    out,
                    r#"<path d="{path}" stroke-width="{width}"><title>{}</title></path>"#,
                    self.tooltip(edge)
                )?;
            }
        }
        writeln!(out, "</g>")
    }

    /// Rings the contacts that are a single point, which the ends of their neighbours would hide.
    fn write_corners(&self, out: &mut Formatter<'_>, projection: &Projection, pen: f64) -> fmt::Result {
        for edge in &self.realized {
            let shared = self.rects[edge.source].intersection(self.rects[edge.target]);
            if let Some(corner) = shared.filter(|shared| shared.size() == Size::from_units(0, 0)) {
                let area = projection.area(corner);
                let [x, y, radius, width] = [area.x, area.y, 4.5 * pen, 2.5 * pen].map(Px);
                write!(out, r##"<circle cx="{x}" cy="{y}" r="{radius}" fill="#fff" stroke="{CONTACT_COLOUR}""##)?;
                writeln!(out, r#" stroke-width="{width}"><title>{}</title></circle>"#, self.tooltip(edge))?;
            }
        }
        Ok(())
    }

    fn write_labels(&self, out: &mut Formatter<'_>, projection: &Projection, ruler: &LabelRuler) -> fmt::Result {
        writeln!(out, r#"<g class="labels" text-anchor="middle" pointer-events="none">"#)?;
        for (index, &rect) in self.rects.iter().enumerate() {
            let (label, area) = (self.label(index), projection.area(rect));
            let rows = label.lines().count() as f64;
            let size =
                (0.84 * area.width / f64::from(ruler.width_in_ems(label))).min(0.66 * area.height / rows).min(32.0);
            let (x, middle) = area.centre();
            for (row, line) in label.lines().enumerate().filter(|_| size >= 0.5) {
                let y = middle + size * (0.35 + 1.15 * (row as f64 - (rows - 1.0) / 2.0));
                let [x, y, size] = [x, y, size].map(Px);
                writeln!(out, r#"<text x="{x}" y="{y}" font-size="{size}">{}</text>"#, escape_markup(line))?;
            }
        }
        writeln!(out, "</g>")
    }
}

fn write_rects(out: &mut Formatter<'_>, rects: &[Rect], projection: &Projection) -> fmt::Result {
    write_merged(out, rects, |out, &rect| {
        let area = projection.area(rect);
        let [x, y, width, height] = [area.x, area.y, area.width, area.height].map(Px);
        write!(out, "M{x} {y}h{width}v{height}h-{width}z")
    })
}

fn write_merged<T>(
    out: &mut Formatter<'_>,
    shapes: &[T],
    write_one: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    for chunk in shapes.chunks(SHAPES_PER_PATH) {
        out.write_str("<path d=\"")?;
        chunk.iter().try_for_each(|shape| write_one(out, shape))?;
        out.write_str("\"/>\n")?;
    }
    Ok(())
}
