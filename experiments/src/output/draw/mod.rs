//! Draws a chart as SVG with plotters, for a screen or for print.

mod axis;
mod layout;
mod lettering;
mod pen;
mod plot;

use layout::{GAP, Layout, SAMPLE, title_height};
use lettering::{EM, INK, LINE, MUTED, TITLE_SCALE, height, write};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{Chart, Scale, Width};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;
type Point = (i32, i32);

/// In PostScript points: the text height of LaTeX's `article` less a caption, and the size of type.
const PRINT_HEIGHT: f64 = 500.0;
const PRINT_TYPE: f64 = 7.2;
/// In pixels.
const SCREEN_TYPE: f64 = 14.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    Screen,
    /// At text width and without a heading, which is the caption's job.
    Print(Width),
}

impl Medium {
    fn width(self, chart: &Chart) -> i32 {
        match self {
            Self::Screen if chart.panels.len() == 1 => 60 * EM,
            Self::Screen => 78 * EM,
            // The SVG states it to a hundredth of a point, which must not round it up past the text.
            Self::Print(width) => ((width.big_points() - 0.01) / PRINT_TYPE * f64::from(EM)) as i32,
        }
    }

    fn most_height(self) -> i32 {
        if self == Self::Screen { 80 * EM } else { (PRINT_HEIGHT / PRINT_TYPE * f64::from(EM)) as i32 }
    }

    fn margin(self) -> i32 {
        if self == Self::Screen { EM } else { 4 }
    }

    /// A length in the SVG's own terms.
    fn length(self, units: i32) -> String {
        let ems = f64::from(units) / f64::from(EM);
        if self == Self::Screen { format!("{:.0}", ems * SCREEN_TYPE) } else { format!("{:.2}pt", ems * PRINT_TYPE) }
    }
}

/// The chart in parts that each fit a printed page: it is halved by its panels, or else by its names.
pub(super) fn pages(chart: &Chart, width: Width) -> Vec<Chart> {
    let print = Medium::Print(width);
    let fits = Layout::new(chart, print).size.1 <= print.most_height();
    let halves = match &chart.y.1 {
        _ if fits => None,
        Scale::Names(names) if names.len() > 1 && chart.panels.len() <= 2 => {
            Some([0..names.len() / 2, names.len() / 2..names.len()].map(|lines| with_names(chart, names, lines)))
        }
        _ if chart.panels.len() > 1 => {
            let (first, second) = chart.panels.split_at(chart.panels.len().div_ceil(2));
            Some([first, second].map(|panels| Chart { panels: panels.to_vec(), ..chart.clone() }))
        }
        _ => None,
    };
    halves.map_or_else(|| vec![chart.clone()], |halves| halves.iter().flat_map(|half| pages(half, width)).collect())
}

fn with_names(chart: &Chart, names: &[String], lines: std::ops::Range<usize>) -> Chart {
    let mut part = chart.clone();
    part.y.1 = Scale::Names(names[lines.clone()].to_vec());
    for series in part.panels.iter_mut().flat_map(|panel| &mut panel.series) {
        series.points.retain(|point| lines.contains(&(point.1 as usize)));
        series.intervals.retain(|ends| lines.contains(&(ends[0].1 as usize)));
        series
            .points
            .iter_mut()
            .chain(series.intervals.iter_mut().flatten())
            .for_each(|point| point.1 -= lines.start as f64);
    }
    part
}

pub(super) fn svg(chart: &Chart, medium: Medium) -> Result<String, String> {
    let (mut svg, layout) = (String::new(), Layout::new(chart, medium));
    draw(chart, &layout, &mut svg).map_err(|error| error.to_string())?;
    // The `viewBox` keeps the fine units.
    let size = |width: &str, height: &str| format!("width=\"{width}\" height=\"{height}\"");
    let (width, height) = layout.size;
    let sized = svg.replacen(
        &size(&width.to_string(), &height.to_string()),
        &size(&medium.length(width), &medium.length(height)),
        1,
    );
    Ok(sized.replace(" opacity=\"1\"", ""))
}

fn draw(chart: &Chart, layout: &Layout, svg: &mut String) -> Drawn {
    let Layout { size, margin, grid, .. } = layout;
    let root = SVGBackend::with_string(svg, (size.0 as u32, size.1 as u32)).into_drawing_area();
    root.fill(&WHITE)?;
    for (index, line) in layout.title.iter().enumerate() {
        let middle = margin + title_height(&layout.title[..index]) + LINE / 2;
        root.draw_text(line, &lettering::style(TITLE_SCALE, &INK, HPos::Left), (*margin, middle))?;
    }
    write(&root, &layout.subtitle, (*margin, margin + title_height(&layout.title)), &MUTED, HPos::Left)?;
    for (_, pen, lines, (left, top)) in &layout.legend {
        let middle = top + LINE / 2;
        pen.line(&root, &[(*left, middle), (left + SAMPLE, middle)])?;
        if pen.has_marks() {
            pen.mark(&root, (left + SAMPLE / 2, middle))?;
        }
        write(&root, lines, (left + SAMPLE + GAP, *top), &INK, HPos::Left)?;
    }
    for (index, panel) in chart.panels.iter().enumerate() {
        plot::draw(&root, layout, index, panel)?;
    }
    let upright = lettering::style(1.0, &INK, HPos::Center).transform(FontTransform::Rotate270);
    let middle = (grid.corner(0).1 + grid.bottom() - LINE) / 2;
    for (line, column) in layout.y_label.iter().zip(0..) {
        root.draw_text(line, &upright, (margin + LINE / 2 + column * LINE, middle))?;
    }
    let half_label = layout.x_label.iter().map(|line| lettering::width(line)).max().unwrap_or(0) / 2;
    let middle = ((grid.origin.0 + grid.right()) / 2).min(size.0 - half_label);
    write(&root, &layout.x_label, (middle, grid.bottom()), &INK, HPos::Center)?;
    write(&root, &layout.notice, (*margin, grid.bottom() + height(&layout.x_label) + GAP), &MUTED, HPos::Left)?;
    root.present()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::{Series, Style};

    #[test]
    fn a_chart_too_large_for_a_page_is_split_and_loses_no_point() {
        let mut panels = Chart::new("panels", "Title", ("x", Scale::Log), ("y", Scale::Linear));
        (0..70).for_each(|index| {
            panels.add_panel(format!("panel {index}"), [Series::new("a", Style::Line, [(1.0, 2.0)])])
        });
        let mut names = Chart::ranking("names", "Title", "x", (0..70).map(|index| index.to_string()).collect());
        names.add_panel("", [Series::new("a", Style::Bar, (0..70).map(|index| (2.0, f64::from(index))))]);
        for chart in [panels, names] {
            let (pages, print) = (pages(&chart, Width::default()), Medium::Print(Width::default()));
            assert!(pages.iter().all(|page| Layout::new(page, print).size.1 <= print.most_height()));
            assert_eq!(pages.iter().flat_map(Chart::series).map(|series| series.points.len()).sum::<usize>(), 70);
            assert!(pages.len() > 1 && !svg(&pages[0], print).unwrap().contains("Title"));
        }
    }

    #[test]
    fn thirty_series_look_different_without_colour() {
        let mut chart = Chart::new("", "", ("x", Scale::Linear), ("y", Scale::Linear));
        chart.add_panel("", (0..30).map(|index| Series::new(index.to_string(), Style::Marks, [(1.0, 1.0)])));
        let look = |(_, pen): (&str, pen::Pen)| {
            let mut svg = String::new();
            pen.mark(&SVGBackend::with_string(&mut svg, (99, 99)).into_drawing_area(), (50, 50)).unwrap();
            svg.split('"').filter(|value| !value.starts_with('#')).collect::<String>()
        };
        assert_eq!(pen::assign(&chart).into_iter().map(look).collect::<std::collections::HashSet<_>>().len(), 30);
    }
}
