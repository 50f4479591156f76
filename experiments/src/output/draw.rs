//! Draws a chart as SVG with plotters.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::{Axis, Scale};
use super::chart::{Chart, Panel, Series, Style};
use super::text::printable;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;
type Pixel = (i32, i32);

const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
const INK: RGBColor = RGBColor(34, 34, 34);
const MUTED: RGBColor = RGBColor(100, 100, 100);
const GRID: RGBColor = RGBColor(230, 230, 230);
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

const WIDTH: i32 = 1100;
const MARGIN: i32 = 20;
const LEGEND_TOP: i32 = 76;
const LEGEND_LINE: i32 = 22;
const TITLE_LINE: i32 = 16;
/// About how wide a character of a label is. The SVG back end cannot measure text.
const CHARACTER: i32 = 8;

pub(super) fn svg(chart: &Chart) -> Result<String, String> {
    let mut svg = String::new();
    draw(chart, &mut svg).map_err(|error| error.to_string())?;
    Ok(svg)
}

fn text_style(size: i32, colour: &'static RGBColor, across: HPos) -> TextStyle<'static> {
    (FONT, size).into_font().color(colour).pos(Pos::new(across, VPos::Center))
}

fn draw(chart: &Chart, svg: &mut String) -> Drawn {
    let count = chart.panels.len();
    let columns = match count {
        0..=3 => count.max(1),
        4 => 2,
        5 | 6 | 9 => 3,
        7..=16 => 4,
        _ => 5,
    };
    let lines = count.div_ceil(columns);
    let plot_height = match &chart.y.1 {
        Scale::Names(names) => 44 + 22 * names.len() as i32,
        _ => [454, 354, 254, 174, 159][columns - 1],
    };
    let title_lines = chart.panels.iter().map(|panel| panel.title.lines().count()).max().unwrap_or(1);
    let title_height = 12 + TITLE_LINE * title_lines as i32;
    let panel_height = title_height + plot_height;
    let legend = Legend::new(chart);
    let top = legend.bottom() + 6;
    let height = top + lines as i32 * panel_height + 40;

    let root = SVGBackend::with_string(svg, (WIDTH as u32, height as u32)).into_drawing_area();
    root.fill(&WHITE)?;
    root.draw_text(&printable(&chart.title), &text_style(24, &INK, HPos::Left), (MARGIN, 24))?;
    root.draw_text(&printable(&chart.subtitle), &text_style(15, &MUTED, HPos::Left), (MARGIN, 50))?;
    root.draw_text(&chart.x.0, &text_style(17, &INK, HPos::Center), (WIDTH / 2, height - 22))?;
    let upright = text_style(17, &INK, HPos::Center).transform(FontTransform::Rotate270);
    root.draw_text(&chart.y.0, &upright, (MARGIN, (top + height - 40) / 2))?;
    legend.draw(&root)?;

    let points = || chart.panels.iter().flat_map(|panel| &panel.series).flat_map(|series| &series.points);
    let x = Axis::fit(&chart.x.1, points().map(|point| point.0), [12, 7, 5, 4, 4][columns - 1]);
    let y = Axis::fit(&chart.y.1, points().map(|point| point.1), [10, 9, 8, 6, 6][columns - 1]);
    // The panels share their axes, so only the first column labels y.
    let label_width = (14 + (CHARACTER - 1) * y.longest_label() as i32).min(WIDTH / 2);
    let panel_width = (WIDTH - 2 * MARGIN - 8 - label_width) / columns as i32;
    for (index, panel) in chart.panels.iter().enumerate() {
        let (line, column) = ((index / columns) as i32, (index % columns) as i32);
        let labels = if column == 0 { label_width } else { 0 };
        let (left, top) = (MARGIN + 16 + label_width + column * panel_width, top + line * panel_height);
        for (text, row) in panel.title.lines().zip(0..) {
            // A long title shrinks until it fits.
            let size = (2 * (panel_width - 8) / text.chars().count().max(1) as i32).clamp(8, 16);
            let style = text_style(size, if row == 0 { &INK } else { &MUTED }, HPos::Center);
            root.draw_text(&printable(text), &style, (left + (panel_width - 14) / 2, top + 14 + TITLE_LINE * row))?;
        }
        let area = root.clone().shrink((left - labels, top + title_height), (panel_width + labels, plot_height));
        draw_panel(&root, &area, panel, (&x, &y), labels, &legend)?;
    }
    root.present()
}

fn draw_panel(root: &Area, area: &Area, panel: &Panel, (x, y): (&Axis, &Axis), labels: i32, legend: &Legend) -> Drawn {
    let mut plot = ChartBuilder::on(area)
        .margin_right(14)
        .x_label_area_size(26)
        .y_label_area_size(labels)
        .build_cartesian_2d(x.clone(), y.clone())?;
    plot.configure_mesh()
        .bold_line_style(GRID)
        .axis_style(RGBColor(170, 170, 170))
        .set_all_tick_mark_size(3)
        .label_style((FONT, 14).into_font().color(&MUTED))
        .draw()?;
    for series in &panel.series {
        let pen = legend.pen(series);
        let pixel = |point: &(f64, f64)| plot.backend_coord(point);
        for stretch in series.points.split(|point| !(point.0 + point.1).is_finite()) {
            pen.line(root, &stretch.iter().map(pixel).collect::<Vec<_>>())?;
        }
        for point in &series.points {
            let (left, top) = pixel(point);
            if point.1 == f64::INFINITY {
                root.draw(&Polygon::new([(left, top - 4), (left - 4, top + 4), (left + 4, top + 4)], pen.colour))?;
            } else if point.0 == f64::INFINITY {
                root.draw(&Polygon::new([(left + 5, top), (left - 4, top - 5), (left - 4, top + 5)], pen.colour))?;
            } else if pen.marked() || series.points.len() == 1 {
                pen.mark(root, (left, top))?;
            }
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Pen {
    style: Style,
    colour: RGBColor,
    /// How often the palette has been gone through. Each round has its own mark.
    round: usize,
}

impl Pen {
    fn marked(self) -> bool {
        !matches!(self.style, Style::Dashed | Style::Steps)
    }

    fn line(self, root: &Area, pixels: &[Pixel]) -> Drawn {
        let stroke = self.colour.stroke_width(if self.style == Style::Thin { 1 } else { 2 });
        match self.style {
            _ if pixels.len() < 2 => Ok(()),
            Style::Marks | Style::HollowMarks => Ok(()),
            Style::Line | Style::Thin => root.draw(&PathElement::new(pixels, stroke)),
            Style::Dashed => root.draw(&plotters::element::DashedPathElement::new(pixels.to_vec(), 6, 4, stroke)),
            Style::Steps => {
                let corners = pixels.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
                root.draw(&PathElement::new(corners.collect::<Vec<_>>(), stroke))
            }
        }
    }

    fn mark(self, root: &Area, (x, y): Pixel) -> Drawn {
        let (size, shape) = match self.style {
            Style::Dashed => {
                return root.draw(&PathElement::new([(x - 5, y), (x + 5, y)], self.colour.stroke_width(2)));
            }
            Style::Thin => (2, self.colour.stroke_width(1)),
            Style::HollowMarks => (6, self.colour.stroke_width(2)),
            Style::Marks => (4, self.colour.filled()),
            Style::Line | Style::Steps => (3, self.colour.filled()),
        };
        match self.round % 3 {
            0 => root.draw(&Circle::new((x, y), size, shape)),
            1 => root.draw(&Rectangle::new([(x - size - 1, y - size - 1), (x + size + 1, y + size + 1)], shape)),
            _ => root.draw(&Cross::new((x, y), size + 1, self.colour.stroke_width(2))),
        }
    }
}

/// Each label once, with its pen and its place.
struct Legend<'a>(Vec<(&'a str, Pen, Pixel)>);

impl<'a> Legend<'a> {
    fn new(chart: &'a Chart) -> Self {
        let mut distinct: Vec<&Series> = Vec::new();
        for series in chart.panels.iter().flat_map(|panel| &panel.series) {
            if distinct.iter().all(|other| other.label != series.label) {
                distinct.push(series);
            }
        }
        distinct.sort_by_key(|series| series.tone);
        let mut next = (MARGIN, LEGEND_TOP);
        let place = |(index, series): (usize, &'a Series)| {
            let width = 52 + (CHARACTER - 1) * series.label.chars().count() as i32;
            let place = if next.0 + width > WIDTH { (MARGIN, next.1 + LEGEND_LINE) } else { next };
            next = (place.0 + width, place.1);
            let tone = series.tone.unwrap_or(index);
            let pen = Pen { style: series.style, colour: PALETTE[tone % PALETTE.len()], round: tone / PALETTE.len() };
            (series.label.as_str(), pen, place)
        };
        Self(distinct.into_iter().enumerate().map(place).collect())
    }

    fn pen(&self, series: &Series) -> Pen {
        self.0.iter().find(|entry| entry.0 == series.label).expect("the legend has every label").1
    }

    fn bottom(&self) -> i32 {
        self.0.last().map_or(LEGEND_TOP, |entry| entry.2.1) + LEGEND_LINE / 2
    }

    fn draw(&self, root: &Area) -> Drawn {
        for &(label, pen, (x, y)) in &self.0 {
            pen.line(root, &[(x, y), (x + 26, y)])?;
            if pen.marked() {
                pen.mark(root, (x + 13, y))?;
            }
            root.draw_text(&printable(label), &text_style(15, &INK, HPos::Left), (x + 32, y))?;
        }
        Ok(())
    }
}
