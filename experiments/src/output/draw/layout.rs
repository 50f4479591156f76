//! Where the parts of a chart go. From the top: heading, legend, panels, the label of x, and the notice.

use plotters::prelude::Ranged;

use super::axis::Axis;
use super::lettering::{EM, LINE, TITLE_SCALE, height, width, wrap};
use super::pen::{self, Pen};
use super::{Medium, Point};
use crate::output::{Chart, Scale, Style};

/// The length of a legend's sample of a line.
pub(super) const SAMPLE: i32 = 2 * EM;
/// Between panels, and between a panel and its labels.
pub(super) const GAP: i32 = 12;
const GUTTER: i32 = 24;
/// Lower panels would show nothing.
const LEAST_PLOT_HEIGHT: i32 = 150;

pub(super) struct Layout<'a> {
    pub size: Point,
    pub margin: i32,
    pub title: Vec<String>,
    pub subtitle: Vec<String>,
    pub legend: Vec<(&'a str, Pen, Vec<String>, Point)>,
    pub grid: Grid,
    pub x_label: Vec<String>,
    pub y_label: Vec<String>,
    pub notice: Vec<String>,
}

/// The panels, which share their axes.
pub(super) struct Grid {
    pub columns: usize,
    /// The upper left corner of the first panel's title.
    pub origin: Point,
    pub plot: Point,
    pub titles: Vec<Vec<String>>,
    pub title_height: i32,
    pub x: Axis,
    pub y: Axis,
    /// The lines of each label of y.
    pub y_ticks: Vec<Vec<String>>,
}

impl<'a> Layout<'a> {
    pub fn new(chart: &'a Chart, medium: Medium) -> Self {
        let (full_width, margin) = (medium.width(chart), medium.margin());
        let inner = full_width - 2 * margin;
        let heading = |text: &str, room| if medium == Medium::Screen { wrap(text, room) } else { Vec::new() };
        let title = heading(&chart.title, (f64::from(inner) / TITLE_SCALE) as i32);
        let subtitle = heading(&chart.subtitle, inner);
        let top = margin + title_height(&title) + height(&subtitle) + if title.is_empty() { 0 } else { GAP };
        let (legend, top) = legend(chart, (margin, top), inner);
        let notice = wrap(&notice(chart), inner);
        let x_label = wrap(&chart.x.0, inner * 3 / 4);
        let below = GAP + height(&x_label) + height(&notice) + margin;

        // A label of y that is longer than a panel is high takes two lines.
        let y_label = wrap(&chart.y.0, if chart.panels.len() > 3 { 20 * EM } else { 15 * EM });
        let left = margin + height(&y_label) + if y_label.is_empty() { 0 } else { GAP };
        let room = (full_width - margin - left, medium.most_height() - top - below);
        let grid = Grid::new(chart, (left, top), room);
        let size = (full_width, grid.bottom() + below);
        Self { size, margin, title, subtitle, legend, grid, x_label, y_label, notice }
    }

    pub fn pen(&self, label: &str) -> Pen {
        self.legend.iter().find(|entry| entry.0 == label).expect("the legend has every label").1
    }
}

pub(super) fn title_height(lines: &[String]) -> i32 {
    (f64::from(height(lines)) * TITLE_SCALE) as i32
}

fn notice(chart: &Chart) -> String {
    let whiskers = chart.series().any(|series| !series.intervals.is_empty());
    let whiskers = if whiskers { "Whiskers are 95% confidence intervals over instances." } else { "" };
    format!("{whiskers} {}", chart.notice.as_deref().unwrap_or_default()).trim().to_owned()
}

/// The entries, flowing like words from `start`, and where they end.
#[expect(clippy::type_complexity, reason = "it is that of `Layout::legend`")]
fn legend(chart: &Chart, start: Point, room: i32) -> (Vec<(&str, Pen, Vec<String>, Point)>, i32) {
    let (mut next, mut bottom) = (start, start.1);
    let place = |(label, pen)| {
        let lines = wrap(label, room - SAMPLE - GAP);
        let length = SAMPLE + GAP + lines.iter().map(|line| width(line)).max().unwrap_or(0);
        let place = if next.0 + length > start.0 + room { (start.0, bottom) } else { next };
        next = (place.0 + length + EM, place.1);
        bottom = bottom.max(place.1 + height(&lines));
        (label, pen, lines, place)
    };
    let entries = pen::assign(chart).into_iter().map(place).collect();
    (entries, bottom + GAP)
}

impl Grid {
    /// With the fewest columns at which the panels fit the room, or else with as many as are legible.
    fn new(chart: &Chart, corner: Point, room: Point) -> Self {
        let count = chart.panels.len();
        let most_columns =
            if matches!(chart.y.1, Scale::Names(_)) { 2 } else { room.0 / (10 * EM) }.clamp(1, count as i32);
        let usual = match count {
            4 => 2,
            0..=9 => 3,
            _ => count.isqrt() as i32,
        };
        let grids = (usual.min(most_columns)..=most_columns).map(|columns| Self::with(columns, chart, corner, room));
        let mut grids = grids.peekable();
        loop {
            let grid = grids.next().expect("the last is always taken");
            let is_roomy = grid.bottom() <= corner.1 + room.1 && 5 * grid.plot.1 >= 2 * grid.plot.0;
            if is_roomy || grids.peek().is_none() {
                return grid;
            }
        }
    }

    fn with(columns: i32, chart: &Chart, corner: Point, room: Point) -> Self {
        let lines = chart.panels.len().div_ceil(columns as usize) as i32;
        let y = axis(chart, &chart.y.1, |point| point.1, if columns > 2 { 5 } else { 8 });
        let y_ticks: Vec<Vec<String>> = y.ticks.iter().map(|tick| wrap(&tick.1, room.0 * 9 / 20)).collect();
        let labels = GAP + y_ticks.iter().flatten().map(|line| width(line)).max().unwrap_or(0);
        let plot_width = (room.0 - labels - GAP - GUTTER * (columns - 1)) / columns;

        let titles: Vec<Vec<String>> = chart.panels.iter().map(|panel| wrap(&panel.title, plot_width + GAP)).collect();
        let title_height = titles.iter().map(|title| height(title)).max().unwrap_or(0) + 2 * GAP;
        let plot_height = if let Scale::Names(names) = &chart.y.1 {
            (y_ticks.iter().map(|tick| height(tick)).fold(LINE, i32::max) + 4) * (names.len() as i32 + 1)
        } else {
            let wanted = if columns == 1 { plot_width / 2 } else { plot_width * 4 / 5 };
            let wanted = if lines == 1 { wanted.max(16 * EM) } else { wanted };
            wanted.min((room.1 - LINE - GAP) / lines - title_height).max(LEAST_PLOT_HEIGHT)
        };
        let legible = |x: &Axis| {
            let place = |tick: &(f64, String)| x.map(&tick.0, (0, plot_width));
            let needed = |pair: &[(f64, String)]| (width(&pair[0].1) + width(&pair[1].1) + EM) / 2;
            x.ticks.windows(2).all(|pair| place(&pair[1]) - place(&pair[0]) >= needed(pair))
        };
        let with_ticks = |most| axis(chart, &chart.x.1, |point| point.0, most);
        let x = (3..=10).rev().map(with_ticks).find(legible).unwrap_or_else(|| with_ticks(2));
        let (origin, plot) = ((corner.0 + labels, corner.1), (plot_width, plot_height));
        Self { columns: columns as usize, origin, plot, titles, title_height, x, y, y_ticks }
    }

    /// The upper left corner of a panel's plot.
    pub fn corner(&self, index: usize) -> Point {
        let (line, column) = ((index / self.columns) as i32, (index % self.columns) as i32);
        let top = self.origin.1 + line * (self.title_height + self.plot.1) + self.title_height;
        (self.origin.0 + column * (self.plot.0 + GUTTER), top)
    }

    pub fn right(&self) -> i32 {
        self.corner(self.columns - 1).0 + self.plot.0
    }

    /// Below the labels of x.
    pub fn bottom(&self) -> i32 {
        self.corner(self.titles.len() - 1).1 + self.plot.1 + GAP / 2 + LINE
    }
}

fn axis(chart: &Chart, scale: &Scale, coordinate: fn(&(f64, f64)) -> f64, ticks: usize) -> Axis {
    let mut values: Vec<f64> = chart.series().flat_map(|series| &series.points).map(coordinate).collect();
    let bars = chart.series().filter(|series| series.style == Style::Bar).flat_map(|series| &series.points);
    // A bar starts at a ratio of 1, and its value is written beyond its end.
    let end = bars.map(coordinate).filter(|end| end.is_finite()).reduce(f64::max);
    values.extend(end.into_iter().flat_map(|end| [1.0, end.powf(1.0 + 0.1 * chart.panels.len().min(2) as f64)]));
    let ends: Vec<f64> = chart.series().flat_map(|series| series.intervals.iter().flatten()).map(coordinate).collect();
    Axis::fit(scale, &values, &ends, ticks)
}
